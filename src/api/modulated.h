/* The operations on modulated channels. */
#ifndef LACUNA_API_MODULATED_H
#define LACUNA_API_MODULATED_H

#include "api/reading.h"
#include "design/fit.h"

/* Reads --receiver and --inner-iterations, and records them in `report`. */
lac_status read_receiver(const call *in, receiver_choice *receiver, json_t *report);

/* A modulation and a receiver, ready to be measured. `how` points into it. */
typedef struct {
    modulation modem;
    j_table j;
    measurement how;
} modulated_setup;

lac_status modulated_setup_init(modulated_setup *setup, const call *in, const char *channel_text);

/* An ensemble's threshold, in Es/N0. */
lac_status modulated_threshold(estimate *level, const call *in, modulated_setup *setup,
                               const ensemble *code, double rate);

lac_status modulated_capacity_operation(const call *in);
lac_status modulated_threshold_operation(const call *in, const ensemble *code,
                                         const char *channel_text, expr_graph *graph);
lac_status modulated_optimize_operation(const call *in, ensemble *code, expr_graph *graph,
                                        int max_degree);

#endif
