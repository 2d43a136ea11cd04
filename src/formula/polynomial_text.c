#include "formula/polynomial_text.h"

#include "core/decimal.h"
#include "core/text.h"

char *polynomial_text(const fmpq_poly_t polynomial)
{
    text_buffer text = {0};
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong power = 0; power < polynomial->length; power++) {
        fmpq_poly_get_coeff_fmpq(coefficient, polynomial, power);
        if (fmpq_is_zero(coefficient))
            continue;
        const bool negative = fmpq_sgn(coefficient) < 0;
        fmpq_abs(coefficient, coefficient);
        text_append(&text, "%s", text.length > 0 ? negative ? " - " : " + " : negative ? "-" : "");
        char *number = decimal_or_fraction(coefficient);
        if (power == 0 || !fmpq_is_one(coefficient))
            text_append(&text, "%s%s", number, power > 0 ? "*" : "");
        flint_free(number);
        if (power > 0)
            text_append(&text, power > 1 ? "x^%ld" : "x", power);
    }
    fmpq_clear(coefficient);
    return text.bytes != NULL ? text.bytes : text_copy("0");
}
