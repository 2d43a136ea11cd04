/* The threshold and the Shannon limit that go beside an error-rate curve. */
#ifndef LACUNA_DESIGN_LANDMARKS_H
#define LACUNA_DESIGN_LANDMARKS_H

#include "sim/job.h"

/* In the units of the curve's axis. One that cannot be found is NaN. */
typedef struct {
    double threshold, limit;
    bool is_detector_limited; /* the limit is that of the set detector */
} landmarks;

/* `degrees` may be NULL. */
landmarks landmarks_find(const simulation_job *job, const ensemble *degrees, bool sorted_checks);

#endif
