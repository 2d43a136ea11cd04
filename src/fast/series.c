#include "fast/series.h"

#include <math.h>

#include "fast/flat.h"

enum {
    SHORTEST_PASS = 600,
    SHORTEST_OPERATION = 256, /* terms, below which Arb's own methods are as fast */
    HIGHEST_PRECISION = 640
};

/* One error bound serves all coefficients only if they look like a power of n. */
static slong first_precision(arb_srcptr first, slong known, slong length, slong accuracy,
                             double bits_lost)
{
    if (length < SHORTEST_PASS || known < 16)
        return 0;
    double size = -INFINITY;
    mag_t magnitude;
    mag_init(magnitude);
    for (slong i = known - 8; i < known; i++) {
        arb_get_mag(magnitude, first + i);
        if (mag_is_finite(magnitude) && !mag_is_zero(magnitude))
            size = fmax(size, log2(mag_get_d(magnitude)));
    }
    mag_clear(magnitude);
    const double decay = -size / log2((double)known);
    if (fabs(decay) > 6)
        return 0;
    const double bits = fmax(decay, 0) * log2((double)length) + fmax(bits_lost, 6) + 6;
    return FLINT_MAX((slong)bits + accuracy, 44);
}

static bool suits(slong length, slong precision)
{
    return precision > 0 && precision <= HIGHEST_PRECISION && length >= SHORTEST_PASS &&
           series_fits_in_memory(length, precision);
}

static bool apply(expr_op op, arb_poly_t result, const arb_poly_t a, const arb_poly_t b,
                  slong length, slong precision)
{
    /* Arb has linear-time recurrences for operands of one or two terms. */
    if (length < SHORTEST_OPERATION || (op == OP_DIV ? b : a)->length <= 2)
        return false;
    switch (op) {
    case OP_MUL:
        return flat_mul(result, a, b, length, precision);
    case OP_DIV:
        return flat_div(result, a, b, length, precision);
    case OP_LOG:
        return flat_log(result, a, length, precision);
    case OP_EXP:
        return flat_exp(result, a, length, precision);
    case OP_POWER:
        return b->length == 1 && flat_pow(result, a, b->coeffs, length, precision);
    default:
        return false;
    }
}

const series_accelerator FIXED_POINT_SERIES = {first_precision, suits, apply};
