/* When density evolution is sure to finish.
 *
 * Bhattacharyya parameters multiply at a bit, and at a check combine no worse than erasure
 * probabilities do. So the erasure recursion, run on them, bounds the true one. At zero error the
 * two have the same slope, which gives the stability condition, Theorem 1 of Roumy et al. */
#ifndef LACUNA_NOISY_BASIN_H
#define LACUNA_NOISY_BASIN_H

#include "ensemble/descent.h"
#include "noisy/decoder.h"

/* The factor by which rare errors grow in an iteration, with the accumulators run to their fixed
 * points. Decoding needs it below 1. It is infinite if there are bits of degree 1. */
double stability_slope(const profile *code, const llr_law *law);

/* The same for lambda_2 = 1, whatever the bit side. */
double stability_per_lambda2(const profile *code, const llr_law *law);

/* Messages whose parameters are all at most these lead to zero error. */
typedef struct {
    double bound[MESSAGE_KINDS];
} basin;

basin basin_find(const profile *code, const llr_law *law);
bool basin_holds(const basin *safe, const density_decoder *decoder);

/* The same test for a multi-edge-type ensemble, with a run on its graph. */
bool erasures_would_finish(descent *run, const density_decoder *decoder, const llr_law *law);

#endif
