/* The peer for the dicode series: what one would write with arb_poly alone. It certifies the signs
 * of 6Q/(5 + Q) up to the order given, at the lowest precision that Arb's own limb size
 * suggests. */
#include <stdlib.h>

#include "core/arithmetic.h"

int main(int count, char **words)
{
    if (count != 2)
        return 2;
    const slong length = strtol(words[1], NULL, 10) + 1;
    const slong precision = 64;
    arb_poly_t series, divisor;
    arb_poly_init2(series, length);
    arb_poly_init(divisor);
    for (slong n = 2; n < length; n++) {
        arb_one(series->coeffs + n);
        arb_div_si(series->coeffs + n, series->coeffs + n, n * (n - 1), precision);
    }
    _arb_poly_set_length(series, length);
    arb_poly_add_si(divisor, series, 5, precision);
    arb_poly_div_series(series, series, divisor, length, precision);
    bool nonnegative = true;
    for (slong n = 0; n < series->length; n++)
        nonnegative = nonnegative && arb_is_nonnegative(series->coeffs + n);
    arb_poly_clear(divisor);
    arb_poly_clear(series);
    return nonnegative ? 0 : 1;
}
