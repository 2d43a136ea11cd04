#include "layout/distribution.h"

#include <string.h>
#include <unistd.h>

#include "core/limits.h"
#include "input/file.h"
#include "layout/choice.h"
#include "layout/notation.h"
#include "layout/typeset.h"
#include "reading/lines.h"

enum {
    LONGEST_GUESS = 1 << 16 /* bytes; a longer file is a matrix, unless --format says otherwise */
};

static candidates *candidates_new(const distribution_request *request)
{
    candidates *all = flint_calloc(1, sizeof(candidates));
    all->context = request->context;
    all->notes = json_object();
    all->hints = &request->hints;
    all->usual_view = request->view;
    all->overall = NO_LABEL;
    return all;
}

/* A file that gives both sides is read twice, and its notes are wanted once. */
static void candidates_free(candidates *all, json_t *report)
{
    const json_t *notes = json_object_get(all->notes, "notes");
    for (size_t i = 0; i < json_array_size(notes) && report != NULL; i++) {
        const json_t *earlier = json_object_get(report, "notes");
        bool is_new = true;
        for (size_t k = 0; k < json_array_size(earlier); k++)
            is_new &= !json_equal(json_array_get(earlier, k), json_array_get(notes, i));
        if (is_new)
            json_array_append(put_list(report, "notes"), json_array_get(notes, i));
    }
    json_decref(all->notes);
    candidates_clear(all);
    flint_free(all);
}

/* Whether it starts as {2: 0.3 or 2:0.3,3:0.7 does. */
static bool is_list(const char *text)
{
    const char *colon = text + strcspn(text, ":\n");
    return number_starts(text) && *colon == ':' && colon[1 + strcspn(colon + 1, ":\n")] == ':';
}

/* Lines with no words, or that start with a power of x, would be data that no statement accounts
 * for. */
static lac_status set_aside_rest(candidates *all, const char *text, const char *end)
{
    for (size_t line = 1; text < end; text += line_span(text), line++) {
        const size_t length = strcspn(text, "\n");
        const bool starts_with_power = strncmp(text + strspn(text, " \t"), "x^", 2) == 0;
        if ((line_numbers(text) > 0 || starts_with_power) && has_digit(text, length)) {
            all->is_named = false;
            return FAIL(all->context, LAC_BAD_INPUT,
                        "line %zu has numbers that belong to no distribution", line);
        }
        candidates_set_aside(all, line, text, length);
    }
    return LAC_OK;
}

static bool precedes_data(const char *line)
{
    if (strchr("\n", line[strspn(line, " \t-=*")]) != NULL)
        return true;
    return line_is_title(line, "x") && strchr("[{", line[strspn(line, " \t")]) == NULL &&
           strncmp(line, "\\frac", 5) != 0;
}

/* It has several lines, and no sign joins its terms. */
static bool is_table_of_powers(const char *text)
{
    for (const char *sign = text; (sign = strpbrk(sign, "+-")) != NULL; sign++)
        if (sign == text || (*sign == '+' && strchr("eE", sign[-1]) == NULL))
            return false;
    return strpbrk(strpbrk(text, "xX") + 1, "xX") != NULL &&
           *text_skip_space(text + line_span(text)) != '\0';
}

static lac_status read_unnamed(candidates *all, char *plain, const char *text)
{
    char *start = plain;
    label name = NO_LABEL;
    for (; start < plain + LONGEST_GUESS && *start != '\0' && precedes_data(start);
         start += line_span(start))
        name = label_within(label_of_line(start, strcspn(start, "\n")), name);
    char *first = start + (text_skip_space(start) - start);
    const bool is_bracketed = *first == '[' || *first == '{';
    if ((is_polynomial(first) && !is_table_of_powers(first)) || is_bracketed || is_list(first)) {
        TRY(set_aside_rest(all, plain, start));
        return (is_polynomial(first) ? polynomial_read
                : is_bracketed       ? bracketed_read
                                     : list_read)(all, name, first);
    }
    char *cells = typeset_to_plain(text, '|', NULL);
    notation_to_plain(cells, NULL);
    char *heading = lines_leading_comment(text);
    const lac_status status = tables_read(all, NO_LABEL, cells, heading);
    flint_free(heading);
    flint_free(cells);
    return status;
}

static lac_status read_contents(candidates *all, const char *text)
{
    all->overall = label_of_title(text, strnlen(text, LONGEST_GUESS));
    char *plain = typeset_to_plain(text, ' ', all->notes);
    notation_to_plain(plain, all->notes);
    lac_status status = statements_read(all, plain);
    if (status == LAC_OK)
        status = all->count > 0 ? set_aside_rest(all, plain, plain + strlen(plain))
                                : read_unnamed(all, plain, text);
    flint_free(plain);
    return status;
}

static lac_status read_typed(candidates *all, const char *typed)
{
    char *text = text_plain(typed);
    typeset_plain_glyphs(text);
    notation_to_plain(text, all->notes);
    const char *first = text_skip_space(text);
    const bool is_vector =
        *first == '[' || (strpbrk(text, "xX:=") == NULL && strpbrk(first, ", ") != NULL &&
                          line_numbers(text) > 1 && strpbrk(text, "+*/") == NULL);
    const bool is_unknown = strpbrk(text, ":=") == NULL && !is_polynomial(text) && !is_vector;
    lac_status status = statements_read(all, text);
    if (status == LAC_OK && all->count > 0)
        status = set_aside_rest(all, text, text + strlen(text));
    else if (status == LAC_OK && strchr(text, '=') != NULL)
        status =
            polynomial_read(all, label_of_name(text, strcspn(text, "=")), strchr(text, '=') + 1);
    else if (status == LAC_OK)
        status = (is_vector || strchr(text, ':') != NULL ? bracketed_read
                                                         : polynomial_read)(all, NO_LABEL, text);
    if (status != LAC_OK && is_unknown)
        context_set_error(
            all->context,
            "'%.60s' is not a file, a polynomial such as 0.3x+0.7x^2 or a list such as 2:0.3,3:0.7",
            typed);
    flint_free(text);
    return status;
}

static bool names_a_file(const char *text)
{
    return strcmp(text, "-") == 0 ||
           (!is_polynomial(text) && strcmp(text, "1") != 0 && access(text, F_OK) == 0);
}

bool distribution_is_tabular(const char *text)
{
    return strpbrk(text, ":[") != NULL || names_a_file(text);
}

lac_status distribution_parse(const distribution_request *request, fmpq_poly_t edges,
                              fmpq_poly_struct *other, side of, const char *text)
{
    char *contents = NULL;
    const bool is_file = names_a_file(text);
    if (is_file)
        TRY(input_read(request->context, &contents, text, MAX_FILE_BYTES));
    candidates *all = candidates_new(request);
    lac_status status = is_file ? read_contents(all, contents) : read_typed(all, text);
    if (status == LAC_OK)
        status = candidates_choose(edges, all, request, of, is_file);
    if (status == LAC_OK && other != NULL && candidates_have_both_sides(all))
        status = candidates_choose(other, all, request, other_side(of), is_file);
    if (status != LAC_OK && is_file)
        input_add_place(request->context, text);
    candidates_free(all, request->notes);
    flint_free(contents);
    return status;
}

ensemble_evidence ensemble_evidence_in(const char *text, const format_hints *hints)
{
    if (strnlen(text, LONGEST_GUESS) == LONGEST_GUESS)
        return NO_DISTRIBUTION;
    lac_context scratch = {0};
    const distribution_request request = {&scratch, .hints = *hints, .view = EDGE_PERSPECTIVE};
    candidates *all = candidates_new(&request);
    const bool is_read = read_contents(all, text) == LAC_OK;
    const bool is_plain =
        is_read &&
        (all->is_named || (candidates_have_both_sides(all) && candidate_has_fractions(all->items)));
    const bool is_likely =
        all->is_named || (is_read && all->count > 0 &&
                          (candidate_has_fractions(all->items) || strstr(text, "x^") != NULL ||
                           all->items->name.side != UNSTATED));
    candidates_free(all, NULL);
    return is_plain ? PLAIN_DISTRIBUTIONS : is_likely ? SOME_DISTRIBUTION : NO_DISTRIBUTION;
}

lac_status ensemble_text_read(file_reading *file, const char *text)
{
    const distribution_request request = {file->context, file->notes, file->description,
                                          file->hints, .view = EDGE_PERSPECTIVE};
    candidates *all = candidates_new(&request);
    lac_status status = read_contents(all, text);
    if (status == LAC_OK && !candidates_have_both_sides(all))
        status = FAIL(
            file->context, LAC_BAD_INPUT,
            all->count == 1
                ? "it holds one degree distribution; give it by --lambda or --rho"
                : "it does not say which distribution is lambda and which is rho; label them so");
    for (side of = BIT_SIDE; of <= CHECK_SIDE && status == LAC_OK; of++)
        status = candidates_choose(file->degrees->edges[of], all, &request, of, true);
    candidates_free(all, file->notes);
    TRY(status);
    return structure_find(file->context, &file->degrees->shape, "ldpc");
}
