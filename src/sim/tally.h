/* The counts at one point of a simulation, and the error rates that they give. */
#ifndef LACUNA_SIM_TALLY_H
#define LACUNA_SIM_TALLY_H

#include "sim/binomial.h"
#include "sim/setup.h"

typedef struct {
    uint64_t frames, frame_errors, bit_errors, iterations;
    /* Sums over the frames in error. Without importance sampling only the last is kept, with
     * weights of 1. */
    double weights, squared_weights, weighted_bits, squared_bits;
    uint64_t
        has_bound_for_squares; /* the last sum was not kept from the start, and is at most this */
} tally;

/* Counts the next frame. */
void tally_add(tally *counts, const simulation *setup, const channel_point *point,
               frame_outcome outcome);

typedef struct {
    double value;
    binomial_interval interval; /* at 95% */
} error_rate;

error_rate frame_error_rate(const tally *counts, const simulation *setup,
                            const channel_point *point);
error_rate bit_error_rate(const tally *counts, const simulation *setup, const channel_point *point);

#endif
