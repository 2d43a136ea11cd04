#include "core/decimal.h"

#include <string.h>

#include "core/text.h"

/* Inside MPFR's default exponent range. */
static const slong WIDEST_EXPONENT = 1000000000;

slong bits_for_digits(slong digits)
{
    return digits * 3322 / 1000 + 8;
}

/* Lays out 0.<digits> * 10^exponent. Written by hand because printf follows the locale. */
static char *lay_out(bool negative, const char *digits, slong exponent)
{
    slong count = (slong)strlen(digits);
    while (count > 1 && digits[count - 1] == '0')
        count--;
    const char *sign = negative ? "-" : "";
    if (exponent < -4 || exponent > (slong)strlen(digits))
        return text_format("%s%c%s%.*se%ld", sign, digits[0], count > 1 ? "." : "", (int)count - 1,
                           digits + 1, exponent - 1);
    if (exponent <= 0)
        return text_format("%s0.%.*s%.*s", sign, (int)-exponent, "0000", (int)count, digits);
    if (count <= exponent)
        return text_format("%s%.*s", sign, (int)exponent, digits);
    return text_format("%s%.*s.%.*s", sign, (int)exponent, digits, (int)(count - exponent),
                       digits + exponent);
}

static char *format_end(const arf_t end, slong digits, rounding direction)
{
    const bool up = direction == ROUND_UP;
    const bool negative = arf_sgn(end) < 0;
    if (arf_is_zero(end))
        return text_copy("0");
    if (!arf_is_finite(end) || arf_cmpabs_2exp_si(end, WIDEST_EXPONENT) > 0) {
        if (arf_is_finite(end) && up == negative)
            return text_copy(up ? "-1e300000000" : "1e300000000");
        return text_copy(up ? "inf" : "-inf");
    }
    if (arf_cmpabs_2exp_si(end, -WIDEST_EXPONENT) < 0)
        return text_copy(up == negative ? "0" : up ? "1e-300000000" : "-1e-300000000");

    mpfr_t value;
    mpfr_init2(value, FLINT_MAX(arf_bits(end), 2));
    arf_get_mpfr(value, end, MPFR_RNDN);
    mpfr_exp_t exponent = 0;
    char *mantissa =
        mpfr_get_str(NULL, &exponent, 10, (size_t)digits, value, up ? MPFR_RNDU : MPFR_RNDD);
    char *text = lay_out(negative, mantissa + (negative ? 1 : 0), exponent);
    mpfr_free_str(mantissa);
    mpfr_clear(value);
    return text;
}

char *decimal_bound(const arb_t ball, slong digits, rounding direction)
{
    arf_t end;
    arf_init(end);
    const slong precision = bits_for_digits(digits) + 64;
    if (direction == ROUND_UP)
        arb_get_ubound_arf(end, ball, precision);
    else
        arb_get_lbound_arf(end, ball, precision);
    char *text = format_end(end, digits, direction);
    arf_clear(end);
    return text;
}

char *decimal_or_fraction(const fmpq_t value)
{
    fmpz_t rest, factor;
    fmpz_init(rest);
    fmpz_init_set_ui(factor, 2);
    const slong twos = fmpz_remove(rest, fmpq_denref(value), factor);
    fmpz_set_ui(factor, 5);
    const slong fives = fmpz_remove(rest, rest, factor);
    const slong places = FLINT_MAX(twos, fives);
    char *text = NULL;
    if (places == 0 || !fmpz_is_one(rest)) {
        text = fmpq_get_str(NULL, 10, value);
    } else {
        fmpz_set_ui(factor, 10);
        fmpz_pow_ui(factor, factor, (ulong)places);
        fmpz_divexact(rest, factor, fmpq_denref(value));
        fmpz_mul(rest, rest, fmpq_numref(value));
        fmpz_abs(rest, rest);
        char *digits = fmpz_get_str(NULL, 10, rest);
        text = lay_out(fmpq_sgn(value) < 0, digits, (slong)strlen(digits) - places);
        flint_free(digits);
    }
    fmpz_clear(factor);
    fmpz_clear(rest);
    return text;
}
