/* Probabilities as whole multiples of 2^-126, with every rounding in a stated direction. */
#ifndef LACUNA_ENSEMBLE_CHANCE_H
#define LACUNA_ENSEMBLE_CHANCE_H

#include "core/number.h"

__extension__ typedef unsigned __int128 chance;

enum {
    CHANCE_BITS = 126
};
#define CERTAIN ((chance)1 << CHANCE_BITS)

static inline chance chance_min(chance a, chance b)
{
    return a < b ? a : b;
}

static inline chance chance_max(chance a, chance b)
{
    return a > b ? a : b;
}

/* For a and b up to CERTAIN. The low halves' product is under 4 units, and the shift drops under 1.
 * A factor of 0 or 1 gives an exact result. */
static inline chance chance_product(chance a, chance b, rounding way)
{
    const uint64_t a_high = (uint64_t)(a >> 64);
    const uint64_t b_high = (uint64_t)(b >> 64);
    const chance below = ((chance)a_high * b_high << 2) +
                         (((chance)a_high * (uint64_t)b + (chance)b_high * (uint64_t)a) >> 62);
    return way == ROUND_DOWN ? below : chance_min(below + 5, chance_min(a, b));
}

/* One end of a finite ball, cut to [0, 1]. */
chance chance_of_ball(const arb_t value, rounding way);
chance chance_of_quotient(const fmpq_t part, const fmpq_t whole, rounding way);

/* For searches and messages. */
static inline chance chance_near(double value)
{
    return value >= 1 ? CERTAIN : value > 0 ? (chance)(value * 0x1p126) : 0;
}

static inline double chance_value(chance value)
{
    return (double)value * 0x1p-126;
}

#endif
