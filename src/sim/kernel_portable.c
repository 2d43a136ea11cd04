/* The kernel for any processor. The compiler makes of its four lanes what it can. */
#include <math.h>

#define WIDTH 4
#define TARGET
#include "sim/kernel_types.h"

INLINE floats least(floats a, floats b)
{
    return choose(a < b, a, b);
}

INLINE floats greatest(floats a, floats b)
{
    return choose(a > b, a, b);
}

INLINE floats square_root(floats a)
{
    return (floats){sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
}

#include "sim/kernel_decode.h"
#include "sim/kernel_noise.h"

static bool is_available(void)
{
    return true;
}

const soft_kernel PORTABLE_KERNEL = {"portable", WIDTH,   is_available, receive,
                                     adopt,      iterate, unsolved,     count};
