/* Whether quantised density evolution finishes on one channel. */
#ifndef LACUNA_NOISY_TRIAL_H
#define LACUNA_NOISY_TRIAL_H

#include "noisy/decoder.h"

typedef enum {
    TRIAL_DECODES,
    TRIAL_STALLS,
    TRIAL_UNFINISHED
} trial_outcome;

typedef struct {
    const profile *code;
    resolution grain;
    double least_progress;        /* per iteration, in log(entropy/(1 - entropy)) */
    const density_decoder *start; /* or NULL; where decoding had got to on a worse channel */
    /* Results. */
    trial_outcome outcome;
    density_decoder *end; /* for the caller to free */
    double slowest;       /* the least progress that was made */
} trial;

/* LAC_OK unless it is cancelled. */
lac_status trial_run(trial *run, lac_context *context, const llr_law *law, double progress);

#endif
