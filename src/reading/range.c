#include "reading/range.h"

#include <math.h>
#include <string.h>

#include "core/decimal.h"
#include "core/text.h"
#include "formula/compare.h"
#include "formula/scope.h"

enum {
    START,
    STEP,
    STOP,
    PARTS
};

static lac_status read_parts(lac_context *context, fmpq *parts, slong *count, const char *text,
                             slong most)
{
    int given = 0;
    for (bool more = true; more; given++) {
        const size_t length = strcspn(text, ":");
        more = text[length] == ':';
        if (more ? given == STOP : given == STEP)
            return FAIL(context, LAC_BAD_INPUT, "a range is START:STEP:STOP");
        char *part = text_trimmed(text, length);
        const lac_status status = number_parse(context, parts + given, part);
        flint_free(part);
        TRY(status);
        text += length + 1;
    }
    *count = 1;
    if (given == 1)
        return LAC_OK;
    fmpq_sub(parts + STOP, parts + STOP, parts + START);
    if (fmpq_is_zero(parts + STEP) || fmpq_sgn(parts + STEP) * fmpq_sgn(parts + STOP) < 0)
        return FAIL(context, LAC_BAD_INPUT,
                    "in START:STEP:STOP, the step must lead from the start to the stop");
    fmpq_div(parts + STOP, parts + STOP, parts + STEP);
    /* Most likely START:STOP:STEP was meant. */
    if (!fmpq_is_zero(parts + STOP) && fmpq_cmp_si(parts + STOP, 1) < 0)
        return FAIL(context, LAC_BAD_INPUT,
                    "the step passes the stop, which leaves one point; a range is START:STEP:STOP, "
                    "with the step in the middle");
    if (fmpq_cmp_si(parts + STOP, most) >= 0)
        return FAIL(context, LAC_BAD_INPUT, "the range has more than the limit of %ld points",
                    most);
    while (fmpq_cmp_si(parts + STOP, *count) >= 0)
        (*count)++;
    return LAC_OK;
}

static void append_value(number_sequence *sequence, char *text, double value)
{
    const size_t count = ++sequence->count;
    sequence->texts = flint_realloc((void *)sequence->texts, count * sizeof(char *));
    sequence->values = flint_realloc(sequence->values, count * sizeof(double));
    sequence->texts[count - 1] = text;
    sequence->values[count - 1] = value;
}

static lac_status append_item(lac_context *context, number_sequence *sequence, const char *item,
                              slong most)
{
    fmpq *parts = _fmpq_vec_init(PARTS);
    slong count = 0;
    lac_status status = read_parts(context, parts, &count, item, most);
    for (slong i = 0; i < count && status == LAC_OK; i++) {
        append_value(sequence, decimal_or_fraction(parts + START), fmpq_get_d(parts + START));
        fmpq_add(parts + START, parts + START, parts + STEP);
    }
    _fmpq_vec_clear(parts, PARTS);
    if (status == LAC_OK || *item == '\0' || strchr(item, ':') != NULL)
        return status;
    expr_graph *graph = expr_graph_new(context);
    const expr *value = scope_parse_constant(&(scope){.graph = graph}, item);
    append_value(sequence, text_copy(item), value != NULL ? constant_approximate(value) : NAN);
    expr_graph_free(graph);
    return LAC_OK;
}

lac_status sequence_parse(lac_context *context, number_sequence *result, const char *text,
                          slong most)
{
    *result = (number_sequence){0};
    for (bool more = true; more; text++) {
        const size_t length = text_item_length(text);
        char *item = text_trimmed(text, length);
        const lac_status status = append_item(context, result, item, most);
        flint_free(item);
        TRY(status);
        if (result->count > (size_t)most)
            return FAIL(context, LAC_BAD_INPUT, "the list has more than the limit of %ld points",
                        most);
        text += length;
        more = *text != '\0';
    }
    return LAC_OK;
}

void sequence_clear(number_sequence *sequence)
{
    for (size_t i = 0; i < sequence->count; i++)
        flint_free(sequence->texts[i]);
    flint_free((void *)sequence->texts);
    flint_free(sequence->values);
}
