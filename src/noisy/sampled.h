/* Densities that come from a sample of beliefs, P(0) - P(1), and go back to one. Symmetry gives the
 * signs, so a sample need not estimate them. */
#ifndef LACUNA_NOISY_SAMPLED_H
#define LACUNA_NOISY_SAMPLED_H

#include "noisy/grid.h"
#include <stddef.h>

enum {
    QUANTILES = 1 << 16
};

/* The coarse and even grid that these functions need. Its top point takes all that lies beyond,
 * known bits too. */
void sampled_grid_init(llr_grid *grid);

/* The beliefs' mean square is kept, and with it the information of weak ones. */
void density_from_sample(double *density, const llr_grid *grid, const double *beliefs,
                         size_t count);

/* Beliefs about a 0, at QUANTILES even steps of probability. */
void density_quantiles(double *beliefs, const llr_grid *grid, const double *density);

/* The sum of two independent LLRs. `result` may be either. */
void density_convolve(double *result, const llr_grid *grid, const double *a, const double *b);

/* Brings the entropy to a target, by erasing some messages or by giving some a second opinion. */
void density_pin(double *density, const llr_grid *grid, double entropy);

/* A true belief tells its own entropy, with less noise than its errors would. */
double belief_entropy(double belief);

#endif
