#include "io/distribution_text.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "core/limits.h"
#include "core/number.h"
#include "core/text.h"
#include "formula/scope.h"
#include "input/file.h"
#include "reading/lines.h"
#include "reading/rows.h"

typedef struct {
    lac_context *context;
    degree_table table;
    fmpq_t allowance; /* how far rounding could have moved the sum */
    fmpq_t fraction;
    size_t title; /* the last line skipped that had a number */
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

static lac_status read_polynomial(reader *in, char *whole, perspective view)
{
    size_t end = strlen(whole);
    while (end > 0 && isspace((unsigned char)whole[end - 1]))
        whole[--end] = '\0';
    use_decimal_points(whole);
    const char *equals = strchr(whole, '=');
    const char *text = text_skip_space(equals != NULL ? equals + 1 : whole);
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
static lac_status read_list(reader *in, char *text)
{
    const char *separators = "{}\"':,; \t\n";
    if (strchr(text, ';') != NULL)
        use_decimal_points(text);
    char *state = NULL;
    for (const char *degree = strtok_r(text, separators, &state); degree != NULL;
         degree = strtok_r(NULL, separators, &state)) {
        const char *fraction = strtok_r(NULL, separators, &state);
        if (fraction == NULL)
            return FAIL(in->context, LAC_BAD_INPUT, "expected a degree and a fraction at '%.40s'",
                        degree);
        TRY(read_pair(in, degree, fraction));
    }
    return LAC_OK;
}

static lac_status read_row(void *data, char *const *cells, size_t count)
{
    reader *in = data;
    if (count == 2)
        return read_pair(in, cells[0], cells[1]);
    return FAIL(in->context, LAC_BAD_INPUT,
                "expected a degree and a fraction, and found %zu cells from '%.40s' on%s", count,
                cells[0],
                count == 3 ? "; a decimal comma needs a semicolon between the cells" : "");
}

/* Whether a file's data starts as {2: 0.3 or 2:0.3,3:0.7 does. */
static bool is_list(const char *text)
{
    text = text_skip_space(text);
    const char *colon = text + strcspn(text, ":\n");
    return *text == '{' || (*colon == ':' && colon[1 + strcspn(colon + 1, ":\n")] == ':');
}

static bool is_polynomial(const char *text)
{
    const char *equals = strchr(text, '=');
    text = equals != NULL ? equals + 1 : text;
    if (strpbrk(text, "xX") == NULL)
        return false;
    return strstr(text, "\\frac{") != NULL ||
           text[strspn(text, "0123456789xXeE+-*/^(){}.,; \t\n")] == '\0';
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

static lac_status read_file(reader *in, const char *path, perspective view)
{
    char *contents = NULL;
    TRY(input_read(in->context, &contents, path, MAX_FILE_BYTES));
    char *text = lines_without_comments(contents);
    flint_free(contents);
    if (!is_polynomial(text))
        in->title = lines_blank_titles(text, "x");
    const lac_status status = is_polynomial(text) ? read_polynomial(in, text, view)
                              : is_list(text)     ? read_list(in, text)
                                                  : rows_read(in->context, text, read_row, in);
    if (status != LAC_OK)
        input_add_place(in->context, path);
    flint_free(text);
    return status;
}

static lac_status read_typed(reader *in, const char *typed, perspective view)
{
    char *text = text_plain(typed);
    const bool has_colon = strchr(text, ':') != NULL;
    const bool is_unknown = !has_colon && !is_polynomial(text);
    const lac_status status = has_colon && strchr(text, '=') == NULL
                                  ? read_list(in, text)
                                  : read_polynomial(in, text, view);
    if (status != LAC_OK && is_unknown)
        context_set_error(in->context,
                          "'%.60s' is not a file, a polynomial such as 0.3x+0.7x^2 or a list such "
                          "as 2:0.3,3:0.7",
                          typed);
    flint_free(text);
    return status;
}

lac_status distribution_parse(lac_context *context, fmpq_poly_t edges, fmpq_t sum, const char *text,
                              perspective view)
{
    reader in = {.context = context};
    degree_table_init(&in.table);
    fmpq_init(in.allowance);
    fmpq_init(in.fraction);
    lac_status status = (names_a_file(text) ? read_file : read_typed)(&in, text, view);
    const bool was_read = status == LAC_OK;
    if (was_read)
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
    if (was_read && status != LAC_OK)
        lines_mention_title(context, in.title);
    fmpq_clear(in.fraction);
    fmpq_clear(in.allowance);
    degree_table_clear(&in.table);
    return status;
}
