/* The chance that a channel with blocks cannot carry a rate, with inputs +1 and -1: equation (7) of
 * Boutros, Guillen i Fabregas, Biglieri and Zemor. */
#ifndef LACUNA_NOISY_OUTAGE_H
#define LACUNA_NOISY_OUTAGE_H

#include "core/arithmetic.h"
#include "noisy/fading.h"
#include "noisy/gaussian.h"
#include "numeric/quadrature.h"

enum {
    MOST_INTEGRATED_BLOCKS = 3
};

/* By a sum on erasures; else by quadrature for few blocks, and sampled for more. */
estimate outage_probability(const j_table *j, const block_channel *channel, const fmpq_t rate);
estimate outage_sampled(const j_table *j, const block_channel *channel, double rate);

/* The most diversity that a code of the rate can have: (6). */
int singleton_bound(int blocks, const fmpq_t rate);

#endif
