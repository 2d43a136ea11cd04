/* Enclosures of a noisy channel's capacity and Shannon limit. */
#ifndef LACUNA_NOISY_CAPACITY_H
#define LACUNA_NOISY_CAPACITY_H

#include "noisy/memoryless.h"

lac_status noisy_capacity_enclose(arb_t capacity, const noisy_channel *channels, slong precision);

/* A ball of about that accuracy, in which the capacity passes through `rate`. */
lac_status noisy_limit(arb_t limit, const noisy_channel *channels, const fmpq_t rate,
                       slong accuracy);

#endif
