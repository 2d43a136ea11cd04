#include "core/number.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "core/limits.h"
#include "core/text.h"

#define DIGITS "0123456789"

bool number_starts(const char *text)
{
    return isdigit((unsigned char)text[text[0] == '.' ? 1 : 0]);
}

static void power_of_ten(fmpq_t power, slong exponent)
{
    fmpq_set_si(power, 10, 1);
    fmpq_pow_si(power, power, exponent);
}

/* An "e" with no digits after it is not an exponent: it belongs to whatever follows. */
static slong scan_exponent(const char **cursor)
{
    const char *text = *cursor;
    if (*text != 'e' && *text != 'E')
        return 0;
    if (!isdigit((unsigned char)text[text[1] == '+' || text[1] == '-' ? 2 : 1]))
        return 0;
    char *end = NULL;
    const slong exponent = strtol(text + 1, &end, 10);
    *cursor = end;
    return exponent;
}

lac_status number_scan(lac_context *context, fmpq_t value, fmpq *last_place, const char **cursor)
{
    const char *whole = *cursor;
    if (!number_starts(whole))
        return FAIL(context, LAC_BAD_INPUT, "expected a number");
    const size_t whole_digits = strspn(whole, DIGITS);
    const bool has_point = whole[whole_digits] == '.';
    const char *fraction = whole + whole_digits + (has_point ? 1 : 0);
    const size_t places = has_point ? strspn(fraction, DIGITS) : 0;
    const char *end = fraction + places;
    const slong exponent = scan_exponent(&end);
    if (exponent < -MAX_DECIMAL_EXPONENT || exponent > MAX_DECIMAL_EXPONENT)
        return FAIL(context, LAC_BAD_INPUT, "the exponent is past the limit of %d",
                    MAX_DECIMAL_EXPONENT);
    if (whole_digits + places > MAX_NUMBER_BITS / 4)
        return FAIL(context, LAC_BAD_INPUT, "the number has more than the limit of %d digits",
                    MAX_NUMBER_BITS / 4);

    char *digits = text_format("%.*s%.*s", (int)whole_digits, whole, (int)places, fraction);
    fmpq_t place;
    fmpq_init(place);
    power_of_ten(place, exponent - (slong)places);
    fmpq_one(value);
    fmpz_set_str(fmpq_numref(value), digits, 10);
    fmpq_mul(value, value, place);
    if (last_place != NULL)
        fmpq_set(last_place, place);
    fmpq_clear(place);
    flint_free(digits);
    *cursor = end;
    return LAC_OK;
}

/* Applies "/d" or "^n" to a number already read. */
static lac_status combine(lac_context *context, fmpq_t value, char operation, const fmpq_t operand)
{
    if (operation == '/') {
        if (fmpq_is_zero(operand))
            return FAIL(context, LAC_BAD_INPUT, "division by zero");
        fmpq_div(value, value, operand);
        return LAC_OK;
    }
    if (!fmpz_is_one(fmpq_denref(operand)) || fmpq_cmp_si(operand, 64) > 0)
        return FAIL(context, LAC_BAD_INPUT, "the power must be a whole number up to 64");
    fmpq_pow_si(value, value, fmpz_get_si(fmpq_numref(operand)));
    return LAC_OK;
}

static lac_status parse_plain(lac_context *context, fmpq_t value, fmpq_t operand, const char *text)
{
    text = text_skip_space(text);
    const bool negative = *text == '-';
    if (negative || *text == '+')
        text++;
    TRY(number_scan(context, value, NULL, &text));
    text = text_skip_space(text);
    const char operation = *text;
    if (operation == '/' || operation == '^') {
        text = text_skip_space(text + 1);
        TRY(number_scan(context, operand, NULL, &text));
        TRY(combine(context, value, operation, operand));
    }
    if (*text_skip_space(text) != '\0')
        return FAIL(context, LAC_BAD_INPUT, "expected a number such as 0.25, 1/4 or 25e-2");
    if (negative)
        fmpq_neg(value, value);
    return LAC_OK;
}

lac_status number_parse(lac_context *context, fmpq_t value, const char *text)
{
    char *plain = text_plain(text);
    fmpq_t operand;
    fmpq_init(operand);
    const lac_status status = parse_plain(context, value, operand, plain);
    if (status != LAC_OK)
        context_add_place(context, "'%.40s'", text);
    fmpq_clear(operand);
    flint_free(plain);
    return status;
}

lac_status number_parse_integer(lac_context *context, slong *value, const char *text, slong least,
                                slong most)
{
    fmpq_t number;
    fmpq_init(number);
    lac_status status = number_parse(context, number, text);
    if (status == LAC_OK && (!fmpz_is_one(fmpq_denref(number)) || fmpq_cmp_si(number, least) < 0))
        status = FAIL(context, LAC_BAD_INPUT, "'%.40s' is not a whole number from %ld to %ld", text,
                      least, most);
    else if (status == LAC_OK && fmpq_cmp_si(number, most) > 0)
        status = FAIL(context, LAC_BAD_INPUT, "%.40s is past the limit of %ld", text, most);
    else if (status == LAC_OK)
        *value = fmpz_get_si(fmpq_numref(number));
    fmpq_clear(number);
    return status;
}

bool number_is_fraction(fmpq_t value, const char *text)
{
    const char *above = text + (*text == '-');
    const char *slash = above + strspn(above, DIGITS);
    return slash > above && *slash == '/' && slash[1 + strspn(slash + 1, DIGITS)] == '\0' &&
           fmpq_set_str(value, text, 10) == 0 && !fmpz_is_zero(fmpq_denref(value));
}

void ball_round_to_integer(fmpz_t result, const arb_t ball, rounding direction)
{
    arf_t end;
    arf_init(end);
    const slong precision = arb_bits(ball) + DEFAULT_PRECISION;
    if (direction == ROUND_UP)
        arb_get_ubound_arf(end, ball, precision);
    else
        arb_get_lbound_arf(end, ball, precision);
    arf_get_fmpz(result, end, direction == ROUND_UP ? ARF_RND_CEIL : ARF_RND_FLOOR);
    arf_clear(end);
}

void ball_round_to_decimal(fmpq_t result, const arb_t ball, slong places, rounding direction)
{
    arb_t scaled;
    arb_init(scaled);
    fmpz_set_ui(fmpq_denref(result), 10);
    fmpz_pow_ui(fmpq_denref(result), fmpq_denref(result), (ulong)places);
    arb_mul_fmpz(scaled, ball, fmpq_denref(result), ARF_PREC_EXACT);
    ball_round_to_integer(fmpq_numref(result), scaled, direction);
    fmpq_canonicalise(result);
    arb_clear(scaled);
}

double ball_midpoint(const arb_t ball)
{
    return arf_get_d(arb_midref(ball), ARF_RND_NEAR);
}

void ball_set_dyadic(arb_t piece, slong index, slong depth)
{
    arb_set_si(piece, 2 * index + 1);
    mag_one(arb_radref(piece));
    arb_mul_2exp_si(piece, piece, -depth - 1);
}
