/* The kernel for AVX2. */
#include "sim/kernel.h"

#ifdef __x86_64__

#include <immintrin.h>

#define WIDTH 8
#define TARGET __attribute__((target("avx2")))
#include "sim/kernel_types.h"

INLINE floats least(floats a, floats b)
{
    return _mm256_min_ps(a, b);
}

INLINE floats greatest(floats a, floats b)
{
    return _mm256_max_ps(a, b);
}

INLINE floats square_root(floats a)
{
    return _mm256_sqrt_ps(a);
}

#include "sim/kernel_decode.h"
#include "sim/kernel_noise.h"

static bool is_available(void)
{
    return __builtin_cpu_supports("avx2");
}

const soft_kernel AVX2_KERNEL = {"avx2", WIDTH,   is_available, receive,
                                 adopt,  iterate, unsolved,     count};

#endif
