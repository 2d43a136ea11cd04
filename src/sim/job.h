/* A whole simulation: a code, a decoder and a curve of channels, with its counts. */
#ifndef LACUNA_SIM_JOB_H
#define LACUNA_SIM_JOB_H

#include "sim/campaign.h"
#include "sim/curve.h"

/* These end with NULL. */
extern const char *const DECODER_NAMES[], *const SCHEDULE_NAMES[], *const CODEWORD_NAMES[];

/* Not to be moved. */
typedef struct {
    simulation setup;
    campaign plan;
    channel_curve curve;
    fmpq_t rate, normalisation;
    uint32_t *every_column; /* counted where there is no encoder */
    uint32_t *sent_columns;
    tally *counts;
    double seconds, new_frames; /* of this run */
} simulation_job;

void job_init(simulation_job *job, lac_context *context, const finite_code *code, uint64_t seed);
void job_clear(simulation_job *job);

/* Chooses the bits whose errors count, and so the rate. With the zero word, an encoder that would
 * take long is left unfinished. */
lac_status job_count_bits(simulation_job *job, encoder *coder, bool sends_zeros);

/* Each refuses a code that such channels cannot carry. */
lac_status job_prepare_modulation(simulation_job *job);
lac_status job_prepare_blocks(simulation_job *job);

/* False if every check on an unsent bit has another one. */
bool decoding_can_start(const finite_code *code);

/* Goes on from the first process's counts. */
lac_status job_run(simulation_job *job);

#endif
