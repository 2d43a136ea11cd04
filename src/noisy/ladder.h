/* Symmetric densities on a finite set of magnitudes, and the two ways to put one there.
 *
 * A symmetric density is a mixture of binary symmetric channels, so it is held as a weight for each
 * magnitude m. A magnitude is measured by its doubt s = 1 - tanh(m/2), which is twice its error
 * probability. Merging components into their mean doubt degrades a channel, and splitting one while
 * keeping its mean upgrades it. Both rules here keep the mean, and so err by O(step^2). */
#ifndef LACUNA_NOISY_LADDER_H
#define LACUNA_NOISY_LADDER_H

#include <stdbool.h>

#include "noisy/law.h"

typedef enum {
    DEGRADING,
    UPGRADING
} quantiser;

/* Rungs 0 to count - 1 are finite, from magnitude 0 up. Rung `count` is a known bit, so a density
 * has count + 1 weights. Cell j runs from rung j up to, but without, rung j + 1. */
typedef struct {
    int count;
    quantiser rule;
    double step;
    int *position; /* a rung's magnitude, in steps */
    double *doubt;
    double *mass; /* by cell: weight */
    double *rise; /* by cell: weight times its fall in doubt from the cell's foot */
    double *scratch;
} ladder;

/* Rungs up to `top`: at every step, or if `thinned` further apart as errors matter less. */
void ladder_init(ladder *rungs, double step, double top, bool thinned, quantiser rule);
void ladder_clear(ladder *rungs);

/* Zeroed. Free it with flint_free. */
double *density_new(const ladder *rungs);

/* Quantises what `mass` and `rise` hold, and clears them. */
void ladder_settle(ladder *rungs, double *density);

void density_from_law(double *density, ladder *rungs, const llr_law *law);
void density_from_other(double *density, ladder *rungs, const double *other,
                        const ladder *its_rungs);

/* density = (1 - share) density + share * (the single rung). */
void density_blend(double *density, const ladder *rungs, int rung, double share);

double density_mean(const double *density, const ladder *rungs, const double *by_rung);

#endif
