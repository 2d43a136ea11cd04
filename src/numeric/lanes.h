/* Four doubles at a time, in whatever instructions the processor turns out to have. */
#ifndef LACUNA_NUMERIC_LANES_H
#define LACUNA_NUMERIC_LANES_H

#include <stdint.h> /* which says whether this is glibc */

enum {
    LANES = 4
};

/* May alias any array of doubles. */
typedef double lanes
    __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double)), may_alias));

/* Compiles a function once more for AVX2. The loader chooses. The function must be static, as Clang
 * 14 gives it a name that other files cannot call. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define VECTORISED
#endif

#endif
