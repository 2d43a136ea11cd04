/* Cuts a text into the rows and cells of a sheet. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "core/limits.h"
#include "core/members.h"
#include "core/text.h"
#include "ensemble/protograph.h"
#include "layout/punctuation.h"
#include "reading/lines.h"

#define FIELD_ENDS " \t\n\f\v;|:\"[]{}()"
#define PARSE_ERROR(in, format, ...)                                                               \
    FAIL((in)->to->context, LAC_BAD_INPUT, "line %u: " format, (in)->line, __VA_ARGS__)
#define LEFT_OUT "stands for entries that were left out; save the whole matrix"
#define NOT_JOINED "blocks within brackets are not joined; write out each row"

enum {
    PROGRESS_BYTES = 1 << 24,
    LONGEST_DASH = 3 /* in hyphens, as LaTeX has it */
};

typedef struct {
    sheet *to;
    punctuation marks;
    sheet_kind kind;
    const char *at, *start;
    uint32_t line;
    int depth;
    char outer; /* the last bracket that opened a row, or the matrix */
    size_t cells, terms, cell_room, term_room, row_room;
    sheet_row row;             /* being read */
    uint32_t rows_in_group;    /* since the last outermost bracket opened */
    uint32_t separators, tabs; /* since the last entry */
    bool was_separated;
    size_t sum_start; /* among the terms */
    bool in_sum;
    size_t thousands; /* entries such as 3.000 */
    const char *first_thousand;
} parser;

static void *with_room(void *array, size_t *room, size_t count, size_t size)
{
    if (count < *room)
        return array;
    *room = 2 * count + 16;
    return flint_realloc(array, *room * size);
}

static void end_row(parser *in)
{
    if (in->row.length > 0) {
        sheet *to = in->to;
        to->rows = with_room(to->rows, &in->row_room, to->count, sizeof(sheet_row));
        to->rows[to->count++] = in->row;
        in->row = (sheet_row){.first = (uint32_t)in->cells};
        in->rows_in_group++;
    }
    in->separators = in->tabs = 0;
}

static void weigh_separators(parser *in)
{
    sheet *to = in->to;
    const bool is_separated = in->separators > 0;
    const bool is_mixed = in->row.length > 1 && is_separated != in->was_separated &&
                          in->depth == 0 && !to->has_bars && !to->has_colons;
    if (in->row.length == 0) {
        in->row.line = in->line;
        in->row.indent = in->depth == 0 && !to->has_brackets ? in->separators : 0;
    } else if (in->separators > 1 || is_mixed) {
        to->gap_line = to->gap_line > 0 ? to->gap_line : in->line;
    } else if (in->tabs > 1 && !is_separated) {
        to->tab_gap_line = to->tab_gap_line > 0 ? to->tab_gap_line : in->line;
    }
    to->is_delimited |= in->row.length > 0 && in->depth == 0 && (is_separated || in->tabs > 0);
    in->was_separated = is_separated;
    in->separators = in->tabs = 0;
}

static inline void add_cell(parser *in, int32_t value)
{
    if (in->row.length == 0 || in->separators + in->tabs > 0 || in->was_separated)
        weigh_separators(in);
    in->to->cells = with_room(in->to->cells, &in->cell_room, in->cells, sizeof(int32_t));
    in->to->cells[in->cells++] = value;
    in->row.length++;
}

static void add_term(parser *in, int32_t value)
{
    in->to->terms = with_room(in->to->terms, &in->term_room, in->terms, sizeof(int32_t));
    in->to->terms[in->terms++] = value;
}

/* One term, or none, is no sum. */
static lac_status end_sum(parser *in)
{
    const size_t count = in->terms - in->sum_start;
    if (count > MAX_PARALLEL_EDGES)
        return PARSE_ERROR(in, "an entry is past the limit of %d shifts", MAX_PARALLEL_EDGES);
    for (size_t i = in->sum_start; i < in->terms && count > 1; i++)
        if (in->to->terms[i] < 0)
            return PARSE_ERROR(in, "%s; if the file has several matrices, give one alone",
                               "a sum of circulants has -1 in it");
    if (count > 1)
        add_term(in, NO_BLOCK);
    else
        in->terms = in->sum_start;
    in->to->has_sums |= count > 1;
    add_cell(in, count > 1    ? NO_BLOCK - 1 - (int32_t)in->sum_start
                 : count == 1 ? in->to->terms[in->sum_start]
                              : NO_BLOCK);
    in->sum_start = in->terms;
    return LAC_OK;
}

/* NumPy and MATLAB write 3 as 3. or 3.000000e+00. Gives the end, or NULL if it is no whole number.
 */
static const char *scan_decimal(const char *text, int64_t *value, char other_point)
{
    const char *point = text + strspn(text, "0123456789");
    const bool has_point = (*point == '.' && point[1] != '.') || *point == other_point;
    const char *end = has_point ? point + 1 + strspn(point + 1, "0123456789") : point;
    const char *after = end;
    long places = point - text;
    if (*end == 'e' || *end == 'E') {
        const char *digits = end + 1 + (end[1] == '+' || end[1] == '-');
        const size_t length = strspn(digits, "0123456789");
        if (length == 0 || length > 3)
            return NULL;
        places += strtol(end + 1, NULL, 10);
        after = digits + length;
    }
    for (*value = 0; text < end || places > 0; text += text < end) {
        if (text == point && has_point)
            continue;
        const int digit = text < end ? *text - '0' : 0;
        if (places-- > 0)
            *value = 10 * *value + digit;
        else if (digit != 0)
            return NULL;
        if (*value > INT32_MAX)
            return NULL;
    }
    return after;
}

/* A comma is part of a number between semicolons, and in a quoted cell such as "1,0". */
static bool keeps_commas(const parser *in, const char *field)
{
    if (in->marks.semicolons_divide)
        return true;
    const char *comma = field + strspn(field, "-0123456789");
    return field > in->start && field[-1] == '"' && *comma == ',' &&
           isdigit((unsigned char)comma[1]) && comma[1 + strspn(comma + 1, "0123456789")] == '"';
}

static lac_status read_number(parser *in, int32_t *result)
{
    const char *field = in->at;
    const bool has_commas = keeps_commas(in, field);
    const char *digits = field + (*field == '-' || *field == '+');
    int64_t value = 1;
    const char *end = isdigit((unsigned char)*digits)
                          ? scan_decimal(digits, &value, has_commas ? ',' : '.')
                      : *field == '-' ? field + FLINT_MIN(strspn(field, "-"), LONGEST_DASH)
                                      : NULL;
    value = *field == '-' ? -value : value;
    if (end == NULL || value < NO_BLOCK ||
        (strchr(FIELD_ENDS ",", *end) == NULL && (*end != '+' || value < 0) &&
         strncmp(end, "...", 3) != 0) ||
        (*end == ',' && has_commas))
        return PARSE_ERROR(
            in, "'%.*s' is not a whole number from -1 to %d%s",
            (int)FLINT_MIN(FLINT_MAX(strcspn(field, has_commas ? FIELD_ENDS : FIELD_ENDS ","), 1),
                           20),
            field, INT32_MAX,
            in->kind == SHEET_OF_SHIFTS && !isdigit((unsigned char)*field)
                ? "; a block of zeros is written -1"
                : "");
    if (end - digits > 4 && strchr(".,", end[-4]) != NULL && strncmp(end - 3, "000", 3) == 0 &&
        in->thousands++ == 0)
        in->first_thousand = field;
    *result = (int32_t)value;
    in->at = end;
    return LAC_OK;
}

/* An entry such as 3+17 is a sum of circulants. */
static lac_status read_entry(parser *in)
{
    for (bool goes_on = true; goes_on;) {
        int32_t value = 0;
        TRY(read_number(in, &value));
        add_term(in, value);
        const char *plus = in->at + strspn(in->at, " ");
        goes_on = *plus == '+' && (plus == in->at || plus[1] == ' ');
        if (goes_on)
            in->at = plus + 1 + strspn(plus + 1, " ");
    }
    return in->in_sum ? LAC_OK : end_sum(in);
}

static lac_status open_bracket(parser *in)
{
    const char bracket = *in->at;
    if (++in->depth <= in->marks.row_depth) {
        end_row(in);
        in->outer = bracket;
        in->rows_in_group = in->depth == 1 ? 0 : in->rows_in_group;
        return LAC_OK;
    }
    if (in->in_sum || in->kind == SHEET_OF_COMPONENTS ||
        (!in->marks.rows_by_brackets && bracket == '[' && in->outer == '['))
        return PARSE_ERROR(in, "%s", NOT_JOINED);
    const size_t digits = strspn(in->at + 1, "0123456789");
    if (bracket == '(' && digits > 0 && in->at[digits + 1] == ')')
        return PARSE_ERROR(in, "'%.*s' may be a spreadsheet's negative number; write it plainly",
                           (int)FLINT_MIN(digits + 2, 20), in->at);
    in->in_sum = true;
    return LAC_OK;
}

static lac_status close_bracket(parser *in)
{
    /* A table is often cut from a program with the bracket that ends it. */
    if (in->depth == 0) {
        const size_t rest = strspn(in->at, "]}); \t\n");
        if (in->at[rest] != '\0')
            return PARSE_ERROR(in, "this %c closes nothing", *in->at);
        in->at += rest - 1;
        return LAC_OK;
    }
    in->depth--;
    if (in->in_sum) {
        in->in_sum = false;
        return end_sum(in);
    }
    end_row(in);
    in->row.starts_component |= in->marks.row_depth == 3 && in->depth == 1;
    const bool is_barred = in->kind == SHEET_OF_COMPONENTS && in->to->has_bars;
    if (in->depth == 0 && in->marks.outermost > 1 && in->rows_in_group > 1 && !is_barred)
        return PARSE_ERROR(in, "%s", "there are several matrices; give one alone");
    return LAC_OK;
}

/* Lists that are long are broken anywhere. */
static bool row_runs_on(const parser *in)
{
    return in->in_sum || (in->marks.rows_by_brackets && in->depth == in->marks.row_depth &&
                          (in->depth > 1 || in->separators > 0));
}

/* MATLAB's dots continue a line. NumPy's stand for entries that it did not print. */
static lac_status read_dots(parser *in)
{
    const char *end = in->at + 3 + strspn(in->at + 3, " \t");
    const char *before = in->at;
    while (before > in->start && (before[-1] == ' ' || before[-1] == '\t'))
        before--;
    if (*end != '\n' || in->depth != 1 || before[-1] == '\n')
        return PARSE_ERROR(in, "%s", "'...' " LEFT_OUT);
    in->at = end;
    in->line++;
    return LAC_OK;
}

static lac_status read_separator(parser *in, bool is_packed)
{
    const char mark = *in->at;
    if (mark == ';' && in->depth > 1)
        return PARSE_ERROR(in, "%s", NOT_JOINED);
    if (mark == ':' && in->row.length == 0 && in->to->count > 0 && in->depth == 0)
        return PARSE_ERROR(in, "%s", "':' " LEFT_OUT);
    if (mark == ':' && (in->row.length != 1 || in->depth > 0 || isdigit((unsigned char)in->at[1])))
        return PARSE_ERROR(in, "%s", "a colon may only follow the number of a row");
    if (mark == ':') {
        in->to->has_colons = true;
    } else if (mark == '|' && in->kind == SHEET_OF_COMPONENTS) {
        end_row(in);
        in->row.starts_component = true;
    } else if (is_packed || (mark == ';' && !in->marks.semicolons_divide)) {
        end_row(in);
    } else if (!in->in_sum) {
        in->separators++;
    }
    return LAC_OK;
}

/* Most of a large file is this: short numbers, with one separator after each. */
static bool read_plain_number(parser *in)
{
    const char *end = in->at;
    int32_t value = 0;
    for (; *end >= '0' && *end <= '9' && end < in->at + 9; end++)
        value = 10 * value + (*end - '0');
    const bool is_spaced = *end == ' ' && end[1] != '+' && end[1] != ' ';
    if (end == in->at || in->in_sum || (in->at > in->start && in->at[-1] == '"') ||
        !(is_spaced || *end == '\n' || *end == '\t' ||
          (*end == ',' && !in->marks.semicolons_divide)))
        return false;
    add_cell(in, value);
    in->at = end + is_spaced;
    return true;
}

static lac_status read_next(parser *in)
{
    const bool is_packed = in->marks.packed_from != NULL && in->at >= in->marks.packed_from;
    if (!is_packed && read_plain_number(in))
        return LAC_OK;
    switch (*in->at) {
    case '\n':
        if (!row_runs_on(in))
            end_row(in);
        in->line++;
        break;
    case '\t':
        in->tabs++;
        break;
    case ' ':
    case '"':
    case '\f':
    case '\v':
        break;
    case ',':
    case ';':
    case '|':
    case ':':
        TRY(read_separator(in, is_packed));
        break;
    case '[':
    case '{':
    case '(':
        TRY(open_bracket(in));
        break;
    case ']':
    case '}':
    case ')':
        TRY(close_bracket(in));
        break;
    default:
        if (strncmp(in->at, "...", 3) == 0)
            TRY(read_dots(in));
        else if (!is_packed)
            return read_entry(in);
        else if (*in->at != '\'')
            add_cell(in, *in->at - '0');
    }
    in->at++;
    return LAC_OK;
}

/* A flat array whose lines are not its rows has fewer rows than columns, as a code's matrix has. */
static void declare_by_factors(sheet *to)
{
    const slong *factors = to->around.factors;
    const bool is_shaped =
        (to->count == factors[0] || to->count == factors[1]) && sheet_survey(to).uneven_row == 0;
    if (factors[0] == 0 || is_shaped)
        return;
    to->around.declared[0] = FLINT_MIN(factors[0], factors[1]);
    to->around.declared[1] = FLINT_MAX(factors[0], factors[1]);
}

/* C lets an array of two dimensions be filled from one list. */
static void fold_as_declared(parser *in)
{
    sheet *to = in->to;
    const slong *declared = to->around.declared;
    if (in->marks.rows_by_brackets || declared[0] * declared[1] != (slong)in->cells)
        return;
    sheet_row *rows = flint_calloc((size_t)declared[0], sizeof(sheet_row));
    for (uint32_t row = 0, old = 0; row < declared[0]; row++) {
        rows[row] = (sheet_row){row * (uint32_t)declared[1], (uint32_t)declared[1], .line = 0};
        while (old + 1 < to->count && to->rows[old + 1].first <= rows[row].first)
            old++;
        rows[row].line = to->rows[old].line;
    }
    flint_free(to->rows);
    to->rows = rows;
    to->count = (uint32_t)declared[0];
}

static lac_status check_whole(parser *in, json_t *notes)
{
    lac_context *context = in->to->context;
    if (in->in_sum)
        return FAIL(context, LAC_BAD_INPUT, "it ends within a sum");
    if (in->depth > 0)
        add_line(notes, "notes",
                 "the file ends before a bracket is closed, so rows may be missing");
    if (in->cells == 0 && in->to->around.title > 0)
        return FAIL(context, LAC_BAD_INPUT,
                    "it has no rows of numbers, and line %zu was taken for a title; entries must "
                    "be plain whole numbers, with no symbols or code among them",
                    in->to->around.title);
    if (in->cells == 0)
        return FAIL(context, LAC_BAD_INPUT, "it has no rows of numbers");
    if (in->thousands == 0 || in->thousands == in->cells)
        return LAC_OK;
    in->line = 1 + (uint32_t)lines_between(in->start, in->first_thousand);
    return PARSE_ERROR(in, "the mark in '%.*s' could be a decimal one, or could group thousands",
                       (int)(strstr(in->first_thousand, "000") + 3 - in->first_thousand),
                       in->first_thousand);
}

lac_status sheet_parse(sheet *result, lac_context *context, char *text, sheet_kind kind,
                       json_t *notes)
{
    *result = (sheet){.context = context};
    TRY(wrapping_remove(&result->around, context, text, notes));
    parser in = {result, punctuation_of(text, kind), kind, text, text, .line = 1};
    result->has_brackets = in.marks.row_depth > 0;
    result->has_bars = strchr(text, '|') != NULL;
    result->is_packed = in.marks.packed_from != NULL;
    /* A byte may be a cell, and two may be a row. Arrays grow by doubling. */
    const size_t bytes = strlen(text);
    if (!memory_allows((result->is_packed ? 11.0 : 7.0) * (double)bytes +
                       2.0 * sizeof(sheet_row) * (double)lines_between(text, text + bytes)))
        return FAIL(context, LAC_BAD_INPUT, "needs more memory than this process may use");
    for (size_t reported = 0; *in.at != '\0';) {
        TRY(read_next(&in));
        if ((size_t)(in.at - text) > reported + PROGRESS_BYTES) {
            reported = (size_t)(in.at - text);
            TRY(context_progress(context, "reading the matrix", (double)reported / (double)bytes));
        }
    }
    end_row(&in);
    TRY(check_whole(&in, notes));
    if (!in.marks.rows_by_brackets)
        declare_by_factors(result);
    fold_as_declared(&in);
    return LAC_OK;
}
