/* The start of a kernel. The includer defines WIDTH, in lanes, and TARGET, the attribute that
 * enables its instructions. It then defines least, greatest and square_root, and includes the other
 * two parts. */
#ifndef LACUNA_SIM_KERNEL_TYPES_H
#define LACUNA_SIM_KERNEL_TYPES_H

#include "sim/kernel.h"

#define INLINE static inline __attribute__((always_inline)) TARGET

typedef float floats __attribute__((vector_size(4 * WIDTH), aligned(4), may_alias));
typedef int32_t masks __attribute__((vector_size(4 * WIDTH), aligned(4), may_alias));
typedef uint32_t words __attribute__((vector_size(4 * WIDTH), aligned(4), may_alias));

static const uint32_t SIGN = 0x80000000U;

INLINE floats all(float value)
{
    return (floats){0} + value;
}

INLINE floats choose(masks which, floats yes, floats no)
{
    return (floats)((which & (masks)yes) | (~which & (masks)no));
}

INLINE floats magnitude(floats value)
{
    return (floats)((words)value & ~SIGN);
}

/* Flips the sign where the top bit of `signs` is set. */
INLINE floats flipped(floats value, words signs)
{
    return (floats)((words)value ^ (signs & SIGN));
}

/* 1 in the lanes whose bit is set, and 0 elsewhere. */
INLINE words spread(uint32_t chosen)
{
    static const uint32_t INDICES[MOST_LANES] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                 8, 9, 10, 11, 12, 13, 14, 15};
    return ((words){0} + chosen) >> *(const words *)INDICES & 1;
}

#endif
