#include "io/latex.h"

#include <string.h>

#include "core/decimal.h"
#include "core/text.h"

#define DIGITS "0123456789"

enum {
    LONGEST_FRACTION = 16, /* characters */
    ROWS_ON_A_PAGE = 40
};

/* Each of these moves past what it recognises. */

static bool skip(const char **text, const char *token)
{
    const bool found = strncmp(*text, token, strlen(token)) == 0;
    *text += found ? strlen(token) : 0;
    return found;
}

static bool skip_digits(const char **text)
{
    const size_t count = strspn(*text, DIGITS);
    *text += count;
    return count > 0;
}

static bool skip_number(const char **text)
{
    if (!skip_digits(text))
        return false;
    if (skip(text, "/"))
        return skip_digits(text);
    return (!skip(text, ".") || skip_digits(text)) &&
           (!(skip(text, "e-") || skip(text, "e+") || skip(text, "e")) || skip_digits(text));
}

static bool skip_term(const char **text)
{
    skip(text, "-");
    if (**text != 'x' && !skip_number(text))
        return false;
    return !(skip(text, "*x") || skip(text, "x")) || !skip(text, "^") || skip_digits(text);
}

/* Only what reports give. A user's formula could change its meaning, or fail to compile. */
static bool is_mathematics(const char *text)
{
    if (skip(&text, "["))
        return skip_term(&text) && skip(&text, ", ") && skip_term(&text) && strcmp(text, "]") == 0;
    while (skip_term(&text))
        if (!skip(&text, " + ") && !skip(&text, " - "))
            return *text == '\0';
    return false;
}

static void write_mathematics(FILE *stream, const char *text, bool is_rounded)
{
    fputs(is_rounded ? "$\\approx " : "$", stream);
    while (*text != '\0') {
        const int whole = (int)strspn(text, DIGITS ".");
        if (whole > 0 && text[whole] == '/') {
            const int below = (int)strspn(text + whole + 1, DIGITS);
            fprintf(stream, "\\frac{%.*s}{%.*s}", whole, text, below, text + whole + 1);
            text += whole + 1 + below;
        } else if (*text == '^' || *text == 'e') {
            const char *power = text + 1 + (text[1] == '+');
            const int length = (*power == '-') + (int)strspn(power + (*power == '-'), DIGITS);
            const bool negative = *power == '-';
            const int padding = length > 1 + negative && power[negative] == '0';
            fprintf(stream, "%s^{%s%.*s}", *text == 'e' ? "\\cdot 10" : "", negative ? "-" : "",
                    length - negative - padding, power + negative + padding);
            text = power + length;
        } else {
            fprintf(stream, "%.*s", *text == '*' ? 0 : 1, text);
            text++;
        }
    }
    fputc('$', stream);
}

static void write_words(FILE *stream, const char *text)
{
    /* The braces keep a leading bracket or star from being read as part of the row before. */
    fputc('{', stream);
    for (; *text != '\0'; text++) {
        if (strchr("#$%&_{}", *text) != NULL)
            fprintf(stream, "\\%c", *text);
        else if (strchr("\\^~<>|", *text) != NULL)
            fprintf(stream, "\\texttt{\\symbol{%d}}", *text);
        else
            fputc((unsigned char)*text < ' ' || *text == '\x7f' ? ' ' : *text, stream);
    }
    fputc('}', stream);
}

void latex_write(FILE *stream, const char *text)
{
    fmpq_t value;
    fmpq_init(value);
    if (strlen(text) > LONGEST_FRACTION && number_is_fraction(value, text)) {
        arb_t ball;
        arb_init(ball);
        arb_set_fmpq(ball, value, DEFAULT_PRECISION);
        char *rounded = arb_get_str(ball, 10, ARB_STR_NO_RADIUS);
        write_mathematics(stream, rounded, true);
        flint_free(rounded);
        arb_clear(ball);
    } else if (is_mathematics(text)) {
        write_mathematics(stream, text, false);
    } else {
        char *plain = text_copy(text);
        text_plain_punctuation(plain);
        write_words(stream, plain);
        flint_free(plain);
    }
    fmpq_clear(value);
}

static void write_fraction(FILE *stream, const fmpq_t fraction)
{
    char *text = decimal_or_fraction(fraction);
    if (strlen(text) > LONGEST_FRACTION) {
        flint_free(text);
        text = fmpq_get_str(NULL, 10, fraction);
    }
    fputs(" & ", stream);
    if (!fmpq_is_zero(fraction))
        latex_write(stream, text);
    flint_free(text);
}

void latex_write_distributions(FILE *stream, const fmpq_poly_t lambda, const fmpq_poly_t rho)
{
    fmpq_t bits, checks;
    fmpq_init(bits);
    fmpq_init(checks);
    slong rows = 0;
    for (slong degree = 1; degree <= FLINT_MAX(lambda->length, rho->length); degree++) {
        fmpq_poly_get_coeff_fmpq(bits, lambda, degree - 1);
        fmpq_poly_get_coeff_fmpq(checks, rho, degree - 1);
        if (fmpq_is_zero(bits) && fmpq_is_zero(checks))
            continue;
        if (rows % ROWS_ON_A_PAGE == 0)
            fprintf(stream,
                    "%s\n\\begin{tabular}{rll}\n$i$ & $\\lambda_i$ & $\\rho_i$ \\\\ \\hline\n",
                    rows > 0 ? "\\end{tabular}\n" : "");
        rows++;
        fprintf(stream, "%ld", degree);
        write_fraction(stream, bits);
        write_fraction(stream, checks);
        fputs(" \\\\\n", stream);
    }
    fputs(rows > 0 ? "\\end{tabular}\n" : "", stream);
    fmpq_clear(checks);
    fmpq_clear(bits);
}
