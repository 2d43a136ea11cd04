#include "reading/range.h"

#include <string.h>

#include "core/text.h"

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
    if (fmpq_cmp_si(parts + STOP, most) >= 0)
        return FAIL(context, LAC_BAD_INPUT, "the range has more than the limit of %ld points",
                    most);
    while (fmpq_cmp_si(parts + STOP, *count) >= 0)
        (*count)++;
    return LAC_OK;
}

lac_status sequence_parse(lac_context *context, number_sequence *result, const char *text,
                          slong most)
{
    *result = (number_sequence){0};
    fmpq *parts = _fmpq_vec_init(PARTS);
    slong count = 0;
    const lac_status status = read_parts(context, parts, &count, text, most);
    if (status == LAC_OK) {
        *result = (number_sequence){_fmpq_vec_init(count), (size_t)count};
        for (slong i = 0; i < count; i++) {
            fmpq_mul_si(result->values + i, parts + STEP, i);
            fmpq_add(result->values + i, result->values + i, parts + START);
        }
    }
    _fmpq_vec_clear(parts, PARTS);
    return status;
}

void sequence_clear(number_sequence *sequence)
{
    if (sequence->values != NULL)
        _fmpq_vec_clear(sequence->values, (slong)sequence->count);
}
