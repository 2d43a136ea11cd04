/* The short cycles of a code's graph. Pilots are left out, since no message passes them. */
#ifndef LACUNA_FINITE_CYCLES_H
#define LACUNA_FINITE_CYCLES_H

#include "code/code.h"
#include "finite/allowance.h"

typedef struct {
    uint64_t count;
    uint32_t least_ace; /* a cycle's is the sum of its bits' degrees, each less 2 */
} cycle_census;

/* Of the cycles with that many edges. False if the allowance ran out. */
bool count_cycles(cycle_census *result, const finite_code *code, uint32_t length, allowance *limit);

#endif
