/* Degree distributions that are given names, as in "lambda(x) = 0.3x + 0.7x^2" and "rho = [0 0
 * 1];". */
#include <ctype.h>
#include <string.h>

#include "core/text.h"
#include "layout/candidates.h"
#include "reading/lines.h"

#define VECTOR_GAPS "[]{}(),; \t\n"

typedef struct {
    label name;
    char *text; /* which the entries point into */
    char **entries;
    size_t count;
    bool is_used;
} vector;

typedef struct {
    candidates *all;
    vector vectors[MOST_CANDIDATES];
    int count;
} statement_reading;

static vector vector_of(label name, const char *text, size_t length)
{
    vector found = {name, text_trimmed(text, length),
                    .entries = flint_malloc((length / 2 + 1) * sizeof(char *))};
    char *state = NULL;
    for (char *entry = strtok_r(found.text, VECTOR_GAPS, &state); entry != NULL;
         entry = strtok_r(NULL, VECTOR_GAPS, &state))
        if (strcmp(entry, "...") != 0)
            found.entries[found.count++] = entry;
    return found;
}

static void vector_clear(vector *each)
{
    flint_free(each->entries);
    flint_free(each->text);
}

/* Rows are in brackets of their own, or end in semicolons or with their lines. But a vector may be
 * broken anywhere, and sums to 1. */
static bool has_rows(lac_context *context, const char *text, size_t length)
{
    if (strcspn(text + 1, "[({;\n") + 2 >= length)
        return false;
    vector all = vector_of(NO_LABEL, text, length);
    fmpq_t value;
    fmpq_init(value);
    double sum = 0;
    for (size_t i = 0; i < all.count; i++)
        sum += fraction_parse(context, value, all.entries[i]) ? fmpq_get_d(value) : 0;
    fmpq_clear(value);
    vector_clear(&all);
    return sum > 1.5;
}

lac_status bracketed_read(candidates *all, label name, char *text)
{
    if (strchr(text, ':') != NULL)
        return list_read(all, name, text);
    if (!has_rows(all->context, text, strlen(text))) {
        vector found = vector_of(name, text, strlen(text));
        const lac_status status = vector_read(all, name, found.entries, found.count);
        vector_clear(&found);
        return status;
    }
    for (char *at = text; (at = strpbrk(at, "[({,])};")) != NULL; at++)
        *at = strchr("[({,", *at) != NULL ? ' ' : '\n';
    return tables_read(all, name, text, NULL);
}

/* Up to the bracket that closes the first, or else to the end. */
static size_t bracketed_length(const char *text)
{
    size_t length = 0;
    for (int depth = 0; text[length] != '\0' && (length == 0 || depth > 0); length++)
        depth += (strchr("[({", text[length]) != NULL) - (strchr("])}", text[length]) != NULL);
    return length;
}

static char *skip_preamble(char *text)
{
    static const char *const PREAMBLES[] = {"@(x)",         "lambda x:", "np.array(",
                                            "numpy.array(", "array(",    "Counter("};
    text += text_skip_space(text) - text;
    for (size_t i = 0; i < COUNT_OF(PREAMBLES); i++)
        if (strncmp(text, PREAMBLES[i], strlen(PREAMBLES[i])) == 0)
            text += strlen(PREAMBLES[i]);
    return text + (text_skip_space(text) - text);
}

/* Whether a value may end here: with its line or its sentence, or before the next name. */
static bool ends_value(const char *text)
{
    text += strspn(text, " \t).");
    const size_t name = strcspn(text, "=^\n");
    return strchr(",;\n(}", *text) != NULL ||
           (text[name] == '=' && label_of_name(text, name).side != UNSTATED);
}

static lac_status read_bracketed(statement_reading *work, label name, char *value)
{
    if (strchr(value, ':') != NULL ||
        (!name.is_degree && has_rows(work->all->context, value, strlen(value))))
        return bracketed_read(work->all, name, value);
    if (work->count == MOST_CANDIDATES)
        return FAIL(work->all->context, LAC_BAD_INPUT, "it is past the limit of %d vectors",
                    MOST_CANDIDATES);
    work->vectors[work->count++] = vector_of(name, value, strlen(value));
    return LAC_OK;
}

/* Sets *length to that of the value, or to 0 if it is no distribution. */
static lac_status read_value(statement_reading *work, label name, const char *text, size_t *length)
{
    const bool is_list = isdigit((unsigned char)*text) && text[strspn(text, "0123456789 ")] == ':';
    const bool is_bracketed =
        *text == '[' ||
        (*text == '{' && tolower((unsigned char)text[strcspn(text, "xX}\n")]) != 'x');
    *length = is_bracketed ? bracketed_length(text)
              : is_list    ? strspn(text, "0123456789:.,;/eE+- ")
                           : polynomial_length(text);
    const bool has_x = mentions(text, *length, "x");
    const bool is_one = *length > 0 && *text == '1' && strspn(text + 1, ".0 ") + 1 >= *length &&
                        name.side != UNSTATED && name.view == UNSTATED && !name.is_degree &&
                        !name.is_doubtful;
    if (!is_bracketed && !is_list && !has_x && !is_one &&
        (name.subscript == 0 || !has_digit(text, *length)))
        *length = 0;
    if (*length == 0)
        return LAC_OK;
    if (!ends_value(text + *length) && (is_bracketed || name.side != UNSTATED))
        return FAIL(work->all->context, LAC_BAD_INPUT,
                    "'%.*s' is no part of a distribution, and would not be read",
                    (int)FLINT_MIN(strcspn(text + *length, "\n"), 20), text + *length);
    if (!ends_value(text + *length)) {
        *length = 0;
        return LAC_OK;
    }
    char *value = text_trimmed(text, *length);
    work->all->is_named |= name.side != UNSTATED && !name.is_doubtful;
    const lac_status status = is_bracketed ? read_bracketed(work, name, value)
                              : is_list    ? list_read(work->all, name, value)
                              : has_x || name.subscript == 0
                                  ? polynomial_read(work->all, name, value)
                                  : candidates_add_subscripted(work->all, name, 1, value);
    flint_free(value);
    return status;
}

/* A name goes back to the start of its line or statement, but not for long. */
static char *name_before(char *from, char *sign)
{
    enum {
        LONGEST_NAME = 120
    };
    char *name = sign;
    while (name > from && sign - name < LONGEST_NAME && strchr("\n;,", name[-1]) == NULL)
        name--;
    return name + strspn(name, " \t.");
}

/* MATLAB's "lambda([2 3]) = [0.3 0.7]" fills only some places of a vector. */
static lac_status refuse_indexed(const statement_reading *work, label name, const char *start,
                                 const char *sign)
{
    const size_t length = (size_t)(sign - start);
    if (name.side == UNSTATED || !(mentions(start, length, "([") || mentions(start, length, "[[")))
        return LAC_OK;
    work->all->is_named = true;
    return FAIL(work->all->context, LAC_BAD_INPUT,
                "the indices before the equals sign would not be read; give the degrees as a "
                "vector of their own, as in dv = [2 3]");
}

static lac_status read_statements(statement_reading *work, char *text)
{
    for (char *from = text, *sign = text; (sign = strpbrk(sign, "=:")) != NULL; sign++) {
        char *start = name_before(from, sign);
        start += strncmp(start, "and ", 4) == 0 ? 4 : 0;
        const label name = label_of_name(start, start < sign ? (size_t)(sign - start) : 0);
        const char *value = skip_preamble(sign + 1);
        size_t length = 0;
        if (start >= sign || (*sign == ':' && (name.side == UNSTATED || name.subscript > 0 ||
                                               lines_between(sign, value) > 0)))
            continue;
        if (refuse_indexed(work, name, start, sign) != LAC_OK ||
            read_value(work, name, value, &length) != LAC_OK) {
            if (strchr(text, '\n') != NULL)
                context_add_place(work->all->context, "line %zu", 1 + lines_between(text, sign));
            return LAC_BAD_INPUT;
        }
        if (length == 0)
            continue;
        from = sign + (value - sign) + length;
        lines_blank(start, (size_t)(from - start));
        sign = from - 1;
    }
    return LAC_OK;
}

/* A vector of degrees goes with the first vector of fractions that is as long, and is not of the
 * other side. */
static lac_status read_vector(statement_reading *work, const vector *fractions)
{
    for (vector *degrees = work->vectors; degrees < work->vectors + work->count; degrees++) {
        const bool is_other_side = degrees->name.side != fractions->name.side &&
                                   degrees->name.side != UNSTATED &&
                                   fractions->name.side != UNSTATED;
        if (!degrees->name.is_degree || degrees->is_used || degrees->count != fractions->count ||
            is_other_side)
            continue;
        candidate *to = NULL;
        degrees->is_used = true;
        if (degrees->name.is_power)
            return FAIL(work->all->context, LAC_BAD_INPUT,
                        "give the degrees, and not the powers, beside a vector of fractions");
        TRY(candidate_start(
            &to, work->all,
            label_within(fractions->name, (label){degrees->name.side, .view = UNSTATED}),
            "a vector beside its degrees"));
        for (size_t i = 0; i < degrees->count; i++)
            TRY(candidate_add_pair(to, work->all->context, degrees->entries[i],
                                   fractions->entries[i]));
        return LAC_OK;
    }
    return vector_read(work->all, fractions->name, fractions->entries, fractions->count);
}

lac_status statements_read(candidates *all, char *text)
{
    statement_reading work = {.all = all};
    const char *unnamed = skip_preamble(text);
    if (*unnamed == '[' || *unnamed == '{')
        lines_blank(text, (size_t)(unnamed - text));
    lac_status status = read_statements(&work, text);
    for (int i = 0; i < work.count && status == LAC_OK; i++)
        if (!work.vectors[i].name.is_degree)
            status = read_vector(&work, &work.vectors[i]);
    for (int i = 0; i < work.count; i++) {
        if (status == LAC_OK && work.vectors[i].name.is_degree && !work.vectors[i].is_used)
            status = FAIL(all->context, LAC_BAD_INPUT,
                          "a vector of %zu degrees has no vector of as many fractions",
                          work.vectors[i].count);
        vector_clear(&work.vectors[i]);
    }
    return status;
}
