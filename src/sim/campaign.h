/* Runs a point until it has enough errors or frames.
 *
 * Frames are decoded in rounds, in any order, by any thread of any process. Their outcomes are then
 * counted in order, up to the frame that meets a limit. So the counts do not depend on how the work
 * was shared. */
#ifndef LACUNA_SIM_CAMPAIGN_H
#define LACUNA_SIM_CAMPAIGN_H

#include "sim/tally.h"

typedef struct {
    lac_context *context;
    const simulation *setup;
    uint64_t min_errors, max_frames;
    int threads;
    uint32_t points; /* for progress reports */
    /* Called between rounds, about twice a second, and at the end. */
    void (*save)(void *data);
    void *data;
} campaign;

/* Refuses a simulation that would not fit in memory, and leaves out threads that have no room. */
lac_status campaign_check(campaign *plan, const channel_point *point);

/* Goes on from the counts given. */
lac_status campaign_run(const campaign *plan, const channel_point *point, tally *counts);

#endif
