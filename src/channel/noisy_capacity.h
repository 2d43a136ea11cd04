/* Rigorous enclosures of a noisy channel's capacity and Shannon limit. */
#ifndef LACUNA_CHANNEL_NOISY_CAPACITY_H
#define LACUNA_CHANNEL_NOISY_CAPACITY_H

#include "channel/noisy.h"

/* 1 - J(mean), by Arb's integration, to about `precision` bits of relative accuracy. */
void gaussian_entropy_enclose(arb_t entropy, const arb_t mean, slong precision);

void noisy_capacity(arb_t capacity, const noisy_channel *scale, const arb_t level, slong precision);

/* A ball of about that accuracy, in which the capacity passes through `rate`. */
lac_status noisy_limit(arb_t limit, const noisy_channel *scale, const fmpq_t rate, slong accuracy);

#endif
