/* FLINT, Arb and MPFR, and the one place that knows how their releases differ. */
#ifndef LACUNA_CORE_ARITHMETIC_H
#define LACUNA_CORE_ARITHMETIC_H

/* FLINT declares its stream and MPFR functions only if these come first. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h>

#include <mpfr.h>

/* FLINT 2 names some arguments I, which <complex.h> defines. */
#pragma push_macro("I")
#undef I

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_poly_q.h>
#include <flint/fmpz_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_calc.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arb_poly.h>
#else
#include <acb.h>
#include <acb_calc.h>
#include <acb_poly.h>
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <arb_poly.h>
#endif

#pragma pop_macro("I")

/* Bits for work that has no reason to ask for more. */
enum {
    DEFAULT_PRECISION = 128
};

/* The one way to raise precision: the loop's body runs at twice the bits each time, until it leaves
 * or has run at the most that is allowed. */
#define FOR_RISING_PRECISION(bits, first, most)                                                    \
    for (slong bits = (first); (bits) <= (most); (bits) *= 2)

#endif
