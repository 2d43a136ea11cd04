/* An ensemble on a modulated channel. */
#ifndef LACUNA_DESIGN_MODULATED_H
#define LACUNA_DESIGN_MODULATED_H

#include "design/fit.h"

/* A modulation and a receiver, ready to be measured. `how` points into it. */
typedef struct {
    modulation modem;
    j_table j;
    measurement how;
} modulated_setup;

lac_status modulated_setup_init(modulated_setup *setup, lac_context *context,
                                const channel_spec *spec, receiver_choice receiver,
                                bool sorted_checks);

/* In dB of Es/N0, as is all below. The rate is first brought within 0.001 to 0.999. */
estimate modulated_limit(const modulation *modem, double rate);

/* Searches from the setup's level. */
lac_status modulated_threshold(estimate *level, lac_context *context, const modulated_setup *setup,
                               const ensemble *code, double rate);

#endif
