/* The binary symmetric and the binary-input Gaussian channel, as far as their capacities go. Each
 * is degraded as its parameter rises: sigma without end, and p up to 1/2. */
#ifndef LACUNA_CHANNEL_SYMMETRIC_H
#define LACUNA_CHANNEL_SYMMETRIC_H

#include "channel/spec.h"
#include "formula/scope.h"

typedef struct {
    bool is_gaussian;
    const expr *parameter; /* sigma or p; NULL if it was left out, or is t */
} symmetric_channel;

/* `rate` is for Eb/N0, and may be NULL. */
lac_status symmetric_from_spec(symmetric_channel *result, expr_graph *graph,
                               const channel_spec *spec, const fmpq *rate);

/* Adds weight * p log p, for p in [0, 1]. */
void add_p_log_p(arb_t sum, const arb_t p, slong weight, slong precision);

/* 1 - J(mean), by Arb's integration, to about `precision` bits of relative accuracy. */
void gaussian_entropy_enclose(arb_t entropy, const arb_t mean, slong precision);

void symmetric_capacity(arb_t capacity, bool is_gaussian, const arb_t parameter, slong precision);

#endif
