/* The kernel for AVX-512. */
#include "sim/kernel.h"

#ifdef __x86_64__

#include <immintrin.h>

#define WIDTH 16
#define TARGET __attribute__((target("avx512f,avx512dq")))
#include "sim/kernel_types.h"

INLINE floats least(floats a, floats b)
{
    return _mm512_min_ps(a, b);
}

INLINE floats greatest(floats a, floats b)
{
    return _mm512_max_ps(a, b);
}

INLINE floats square_root(floats a)
{
    return _mm512_sqrt_ps(a);
}

#include "sim/kernel_decode.h"
#include "sim/kernel_noise.h"

static bool is_available(void)
{
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
}

const soft_kernel AVX512_KERNEL = {"avx512", WIDTH,   is_available, receive,
                                   adopt,    iterate, unsolved,     count};

#endif
