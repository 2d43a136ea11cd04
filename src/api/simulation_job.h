/* What a simulation is to do, from its options. */
#ifndef LACUNA_API_SIMULATION_JOB_H
#define LACUNA_API_SIMULATION_JOB_H

#include "api/finite.h"
#include "api/sweep.h"

typedef struct {
    const call *in;
    code_source *source;
    simulation setup;
    campaign plan;
    channel_sweep sweep;
    fmpq_t rate, normalisation;
    uint32_t *every_column; /* counted where there is no encoder */
    uint32_t *sent_columns;
    json_t *settings; /* all that the counts depend on */
    tally *counts;
} simulation_job;

/* Fills in all but the counts, for a job that has its call and its source. */
lac_status simulation_job_read(simulation_job *job);

#endif
