/* Exact numbers, from text and from balls. */
#ifndef LACUNA_CORE_NUMBER_H
#define LACUNA_CORE_NUMBER_H

#include "core/arithmetic.h"
#include "core/context.h"

/* Reads an unsigned decimal (12, 0.5, .5, 1e-3) at *cursor, and moves the cursor past it.
 * `last_place`, if not NULL, receives the worth of its last digit. */
lac_status number_scan(lac_context *context, fmpq_t value, fmpq *last_place, const char **cursor);

/* Whether number_scan would find a number here. */
bool number_starts(const char *text);

/* Reads a whole string: an optional sign, a decimal, and optionally "/" and another decimal. */
lac_status number_parse(lac_context *context, fmpq_t value, const char *text);

/* Reads a whole number in [least, most], in the forms of number_parse or as a power, 10^6. */
lac_status number_parse_integer(lac_context *context, slong *value, const char *text, slong least,
                                slong most);

/* Whether the text is just p/q, as reports give a rational. If so, `value` receives it. */
bool number_is_fraction(fmpq_t value, const char *text);

typedef enum {
    ROUND_DOWN,
    ROUND_UP
} rounding;

/* An integer at or beyond one end of a finite ball. */
void ball_round_to_integer(fmpz_t result, const arb_t ball, rounding direction);

/* A multiple of 10^-places at or beyond one end of a finite ball. */
void ball_round_to_decimal(fmpq_t result, const arb_t ball, slong places, rounding direction);

double ball_midpoint(const arb_t ball);

/* [index, index + 1] / 2^depth */
void ball_set_dyadic(arb_t piece, slong index, slong depth);

#endif
