#include "io/distribution_text.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "core/decimal.h"
#include "core/limits.h"
#include "core/text.h"
#include "formula/scope.h"
#include "io/input.h"

typedef struct {
    lac_context *context;
    degree_table table;
    fmpq_t allowance; /* how far rounding could have moved the sum */
    fmpq_t fraction;
} reader;

/* A table rounds or cuts off each decimal at its last place. One place is taken as exact, two as
 * rounded to nearest. */
static void allow_for_rounding(reader *in, const char *text)
{
    fmpq_t value, place;
    fmpq_init(value);
    fmpq_init(place);
    text += strspn(text, " +({");
    if (strchr(text, '/') == NULL && number_starts(text) &&
        number_scan(in->context, value, place, &text) == LAC_OK) {
        fmpq_set_si(value, 1, 100);
        const int coarseness = fmpq_cmp(place, value);
        if (coarseness == 0)
            fmpq_set_si(place, 4, 1000);
        if (coarseness <= 0)
            fmpq_add(in->allowance, in->allowance, place);
    }
    fmpq_clear(place);
    fmpq_clear(value);
}

static lac_status read_fraction(reader *in, const char *text)
{
    allow_for_rounding(in, text);
    if (number_parse(in->context, in->fraction, text) == LAC_OK)
        return LAC_OK;
    expr_graph *graph = expr_graph_new(in->context);
    const expr *value = scope_parse(&(scope){.graph = graph}, text);
    const bool rational = value != NULL && value->op == OP_NUMBER;
    if (rational)
        fmpq_set(in->fraction, value->number);
    expr_graph_free(graph);
    return rational ? LAC_OK : FAIL(in->context, LAC_BAD_INPUT, "'%.40s' is not a fraction", text);
}

/* What follows the x of a term: nothing, ^3, **3 or ^{3}. */
static lac_status read_power(reader *in, slong *power, const char **cursor)
{
    const char *text = text_skip_space(*cursor);
    *power = 1;
    if (*text != '^' && strncmp(text, "**", 2) != 0)
        return LAC_OK;
    text += strspn(text, "^* {(");
    char *digits = text_trimmed(text, strspn(text, "0123456789"));
    const lac_status status = number_parse_integer(in->context, power, digits, 0, MAX_DEGREE);
    text += strlen(digits);
    *cursor = text + strspn(text, " })");
    flint_free(digits);
    return status;
}

static lac_status read_term(reader *in, const char *term, perspective view)
{
    size_t length = strcspn(term, "xX");
    const char *rest = term + length;
    slong power = 0;
    if (*rest != '\0') {
        rest++;
        TRY(read_power(in, &power, &rest));
    }
    rest = text_skip_space(rest);
    if (*rest != '\0' && *rest != '/')
        return FAIL(in->context, LAC_BAD_INPUT, "expected a term such as 0.3x^2");
    while (length > 0 && strchr("* \t\n", term[length - 1]) != NULL)
        length--;
    const bool bare = strspn(term, "+- ") >= length;
    char *fraction = text_format("%.*s%s%s", (int)length, term, bare ? "1" : "", rest);
    const lac_status status = read_fraction(in, fraction);
    flint_free(fraction);
    TRY(status);
    return degree_table_add(in->context, &in->table, power + (view == EDGE_PERSPECTIVE ? 1 : 0),
                            in->fraction);
}

/* Up to the next sign that is outside brackets and is not part of an exponent. */
static size_t term_length(const char *text)
{
    int depth = 0;
    size_t length = 1;
    for (; text[length] != '\0'; length++) {
        const char before = text[length - 1];
        depth += strchr("({", before) != NULL ? 1 : strchr(")}", before) != NULL ? -1 : 0;
        if (strchr("+-", text[length]) != NULL && depth == 0 && strchr("eE^", before) == NULL)
            break;
    }
    return length;
}

static lac_status read_polynomial(reader *in, const char *text, perspective view)
{
    const char *equals = strchr(text, '=');
    text = text_skip_space(equals != NULL ? equals + 1 : text);
    for (size_t length = 0; *text != '\0'; text += length) {
        length = term_length(text);
        /* The full stop or comma of the sentence that it was copied from. */
        const bool punctuated = text[length] == '\0' && strchr(".,;", text[length - 1]) != NULL;
        char *term = text_trimmed(text, length - (punctuated ? 1 : 0));
        const lac_status status = read_term(in, term, view);
        if (status != LAC_OK)
            context_add_place(in->context, "the term '%.40s'", term);
        flint_free(term);
        TRY(status);
    }
    return LAC_OK;
}

static lac_status read_pair(reader *in, const char *degree_text, const char *fraction_text)
{
    slong degree = 0;
    TRY(number_parse_integer(in->context, &degree, degree_text, 1, MAX_DEGREE));
    TRY(read_fraction(in, fraction_text));
    return degree_table_add(in->context, &in->table, degree, in->fraction);
}

/* Cuts `text` into fields in place, and reads them two by two. */
static lac_status read_pairs(reader *in, char *text, const char *separators, bool one_pair)
{
    char *state = NULL;
    for (char *degree = strtok_r(text, separators, &state); degree != NULL;) {
        const char *fraction = strtok_r(NULL, separators, &state);
        char *next = fraction != NULL ? strtok_r(NULL, separators, &state) : NULL;
        if (fraction == NULL || (one_pair && next != NULL))
            return FAIL(in->context, LAC_BAD_INPUT, "expected a degree and a fraction at '%.40s'",
                        degree);
        TRY(read_pair(in, degree, fraction));
        degree = next;
    }
    return LAC_OK;
}

/* A comma is a decimal comma if something else has already separated the two columns. */
static void resolve_decimal_comma(char *row)
{
    char *second = row + strspn(row, "\"'; \t");
    second += strspn(second, "0123456789.");
    const size_t gap = strspn(second, "\"'; \t|,:");
    if (gap == 0)
        return;
    char *comma = second + gap + strspn(second + gap, "0123456789");
    const bool comma_separated = memchr(second, ',', gap) != NULL && second[gap - 1] != '"';
    if (*comma == ',' && isdigit((unsigned char)comma[1]) && !comma_separated)
        *comma = '.';
}

static lac_status read_rows(reader *in, char *text)
{
    const char *const separators = "\"'; \t|,:";
    slong line = 0;
    for (char *row = text, *next = NULL; row != NULL; row = next) {
        line++;
        next = strchr(row, '\n');
        if (next != NULL)
            *next++ = '\0';
        row[strcspn(row, "#")] = '\0';
        const char *first = row + strspn(row, separators);
        /* Titles and headers come before the first degree. */
        if (*first == '\0' || (in->table.capacity == 0 && !number_starts(first + (*first == '-'))))
            continue;
        const bool is_list = strchr(row, ':') != strrchr(row, ':');
        if (!is_list)
            resolve_decimal_comma(row);
        const lac_status status = read_pairs(in, row, separators, !is_list);
        if (status != LAC_OK) {
            context_add_place(in->context, "line %ld", line);
            return status;
        }
    }
    return LAC_OK;
}

static bool is_polynomial(const char *text)
{
    const char *equals = strchr(text, '=');
    text = equals != NULL ? equals + 1 : text;
    if (strpbrk(text, "xX") == NULL)
        return false;
    return strstr(text, "\\frac{") != NULL ||
           text[strspn(text, "0123456789xXeE+-*/^(){}., \t\n")] == '\0';
}

static bool names_a_file(const char *text)
{
    return strcmp(text, "-") == 0 ||
           (!is_polynomial(text) && strcmp(text, "1") != 0 && access(text, F_OK) == 0);
}

bool distribution_is_tabular(const char *text)
{
    return strchr(text, ':') != NULL || names_a_file(text);
}

static lac_status read_source(reader *in, const char *text, perspective view)
{
    char *contents = NULL;
    const bool from_file = names_a_file(text);
    if (from_file)
        TRY(input_read(in->context, &contents, text));
    char *typed = text_plain(from_file ? contents : text);
    char *plain = text_trimmed(typed, strlen(typed));
    lac_status status = LAC_OK;
    if (from_file && !is_polynomial(plain))
        status = read_rows(in, typed);
    else if (strchr(plain, ':') != NULL && strchr(plain, '=') == NULL)
        status = read_pairs(in, plain, "{}\"':,; \t\n", false);
    else
        status = read_polynomial(in, plain, view);
    if (status != LAC_OK && from_file)
        context_add_place(in->context, "%s", text);
    else if (status != LAC_OK && !is_polynomial(plain) && strchr(text, ':') == NULL)
        context_set_error(in->context,
                          "'%.60s' is not a file, a polynomial such as 0.3x+0.7x^2 or a list such "
                          "as 2:0.3,3:0.7",
                          text);
    flint_free(plain);
    flint_free(typed);
    flint_free(contents);
    return status;
}

lac_status distribution_parse(lac_context *context, fmpq_poly_t edges, fmpq_t sum, const char *text,
                              perspective view)
{
    reader in = {.context = context};
    degree_table_init(&in.table);
    fmpq_init(in.allowance);
    fmpq_init(in.fraction);
    lac_status status = read_source(&in, text, view);
    if (status == LAC_OK)
        status = distribution_from_table(context, edges, &in.table, view);
    if (status == LAC_OK) {
        degree_table_sum(sum, &in.table);
        fmpq_sub_si(in.fraction, sum, 1);
        fmpq_abs(in.fraction, in.fraction);
        if (fmpq_cmp(in.fraction, in.allowance) > 0 || fmpq_get_d(in.fraction) > 0.02)
            status = FAIL(context, LAC_BAD_INPUT,
                          "the fractions sum to %.12g, further from 1 than rounding explains",
                          fmpq_get_d(sum));
    }
    fmpq_clear(in.fraction);
    fmpq_clear(in.allowance);
    degree_table_clear(&in.table);
    return status;
}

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
