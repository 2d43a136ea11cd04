/* Where density evolution starts to succeed in the plane of two blocks' Es/N0. The curve does not
 * depend on the mean ratio, so one curve gives the outage probability at all of them. */
#ifndef LACUNA_NOISY_FADING_BOUNDARY_H
#define LACUNA_NOISY_FADING_BOUNDARY_H

#include "noisy/gaussian.h"
#include "noisy/two_blocks.h"

enum {
    RAYS_PER_DECADE = 12,
    RAYS = 3 * RAYS_PER_DECADE + 1
};

/* The better block's Es/N0 along each ray, and when the other is gone. Either may be infinite. */
typedef struct {
    double reach[RAYS];
    double alone;
} fading_boundary;

/* The worse block's Es/N0 over the better's. It falls from 1. */
double ray_slope(double ray);

lac_status fading_boundary_trace(fading_boundary *result, lac_context *context,
                                 const two_block_model *model);

/* Under Rayleigh fading with that mean Es/N0. */
double fading_boundary_outage(const fading_boundary *boundary, double snr);

/* With the same Es/N0 on both blocks: one at which it fails, and one at which it decodes. */
lac_status ergodic_threshold(double ends[2], lac_context *context, const profile *code);

/* The better block's Es/N0 at which two blocks just carry the rate. */
double capacity_reach(const j_table *j, double rate, double slope);

#endif
