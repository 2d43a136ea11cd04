/* The threshold and the Shannon limit that go beside an error-rate curve. */
#ifndef LACUNA_DESIGN_LANDMARKS_H
#define LACUNA_DESIGN_LANDMARKS_H

#include "ensemble/multi_edge.h"
#include "sim/job.h"

/* In the units of the curve's axis. One that cannot be found is NaN. */
typedef struct {
    double threshold, limit;
    const char *analysed;     /* what the threshold is that of; NULL for a plain ensemble */
    bool is_detector_limited; /* the limit is that of the set detector */
} landmarks;

/* The threshold is that of `types` or else of `degrees`; both may be NULL. */
landmarks landmarks_find(const simulation_job *job, const ensemble *degrees,
                         const multi_edge *types, bool sorted_checks);

#endif
