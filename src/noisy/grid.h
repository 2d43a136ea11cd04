/* Symmetric densities on a finite set of magnitudes, and the two ways to put one there.
 *
 * A symmetric density is a mixture of binary symmetric channels, so it is held as a weight for each
 * magnitude m. A magnitude is measured by its doubt s = 1 - tanh(m/2), which is twice its error
 * probability. Merging components into their mean doubt degrades a channel, and splitting one while
 * keeping its mean upgrades it. Both rules here keep the mean, and so err by O(step^2). */
#ifndef LACUNA_NOISY_GRID_H
#define LACUNA_NOISY_GRID_H

#include <stdbool.h>

#include "noisy/law.h"

typedef enum {
    DEGRADING,
    UPGRADING
} quantiser;

/* Points 0 to count - 1 are finite, from magnitude 0 up. Point `count` is a known bit, so a density
 * has count + 1 weights. Cell j runs from point j up to, but without, point j + 1. */
typedef struct {
    int count;
    quantiser rule;
    double step;
    int *position; /* a point's magnitude, in steps */
    double *doubt, *entropy, *bhattacharyya;
    double *mass; /* by cell: weight */
    double *rise; /* by cell: weight times its fall in doubt from the cell's foot */
    double *scratch;
} llr_grid;

/* Points up to `top`: at every step, or if `thinned` further apart as errors matter less. */
void grid_init(llr_grid *grid, double step, double top, bool thinned, quantiser rule);
void grid_clear(llr_grid *grid);

/* Zeroed. Free it with flint_free. */
double *density_new(const llr_grid *grid);

/* Quantises what `mass` and `rise` hold, and clears them. */
void grid_settle(llr_grid *grid, double *density);

void density_from_law(double *density, llr_grid *grid, const llr_law *law);
void density_from_other(double *density, llr_grid *grid, const double *other,
                        const llr_grid *its_grid);

/* density = (1 - share) density + share * (the single point). */
void density_blend(double *density, const llr_grid *grid, int point, double share);

double density_mean(const double *density, const llr_grid *grid, const double *by_point);

/* density = kept density + weight other */
void density_mix(double *density, const llr_grid *grid, double kept, const double *other,
                 double weight);

#endif
