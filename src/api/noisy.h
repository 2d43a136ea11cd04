/* The operations on noisy channels, and what their reports share. */
#ifndef LACUNA_API_NOISY_H
#define LACUNA_API_NOISY_H

#include "api/reading.h"
#include "noisy/threshold.h"

/* Reads the channel, with its file and --vary. `rate` is for Eb/N0, and may be NULL. */
lac_status read_noisy_channel(const call *in, noisy_channel *result, expr_graph *graph,
                              const char *text, const fmpq *rate);

/* The channel's own level. Refuses a channel that was given without one. */
lac_status require_level(const call *in, double *level, const noisy_channel *scale);

/* A level under its name, and on AWGN as Es/N0 and, with a positive rate, Eb/N0. */
void put_level(json_t *report, const noisy_channel *scale, double level, double rate);

/* How far a level is from the Shannon limit of a positive rate: "gap_level", and on AWGN
 * "gap_db". */
void put_distance(json_t *report, const noisy_channel *scale, double level, double rate);

/* An ensemble on a noisy channel. */
typedef struct {
    const ensemble *exact;
    profile code;
    noisy_channel scale;
    double rate;
} noisy_subject;

lac_status with_noisy_subject(const call *in, const ensemble *code, const char *channel_text,
                              expr_graph *graph,
                              lac_status (*body)(const call *in, const noisy_subject *what));

/* --tolerance, in units of the level, or if *relative as a share of it. */
lac_status read_tolerance(const call *in, double *tolerance, bool *relative,
                          const noisy_channel *scale);

/* Finds the threshold, and reports it with its gap to the Shannon limit. */
lac_status report_noisy_threshold(const call *in, noisy_threshold *found,
                                  const noisy_subject *what);

/* --plot: the distributions, and the error rate by iteration at that level. */
lac_status draw_noisy_evolution(const call *in, const noisy_subject *what, double level);

lac_status noisy_threshold_operation(const call *in, const noisy_subject *what);
lac_status noisy_evolve_operation(const call *in, const noisy_subject *what);
lac_status noisy_optimize_operation(const call *in, ensemble *code, expr_graph *graph,
                                    int max_degree);

#endif
