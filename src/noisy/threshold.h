/* Thresholds on noisy channels, between a degrading and an upgrading quantiser. In doubles. */
#ifndef LACUNA_NOISY_THRESHOLD_H
#define LACUNA_NOISY_THRESHOLD_H

#include "noisy/memoryless.h"
#include "noisy/profile.h"

typedef struct {
    double lower; /* degraded density evolution finishes here, unless it is the range's low end */
    double upper; /* upgraded density evolution does not, unless it is the high end */
    double estimate; /* extrapolated to step 0 */
    double stability_bound;
    double step;       /* the finest that was used */
    double bottleneck; /* the entropy of the bits' messages where decoding stalled */
} noisy_threshold;

/* Refines until the bracket is no wider than the tolerance, or the step can go no finer. With
 * `relative`, the tolerance is a share of the threshold. */
lac_status noisy_threshold_find(noisy_threshold *result, const profile *code,
                                const noisy_channel *channels, double rate, double tolerance,
                                bool relative);

#endif
