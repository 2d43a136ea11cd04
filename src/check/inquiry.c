#include "check/inquiry.h"

const expr *inquiry_number(const inquiry *work, const char *text)
{
    fmpq_t value;
    fmpq_init(value);
    const lac_status status = number_parse(work->context, value, text);
    const expr *number =
        status == LAC_OK ? expr_number(work->graph, value) : expr_graph_fail(work->graph, status);
    fmpq_clear(value);
    return number;
}

lac_status inquiry_range(const inquiry *work, claimed_range *range)
{
    const claim *what = work->what;
    const char *const texts[] = {what->low, what->lower, what->upper, what->high};
    const expr **const numbers[] = {&range->low, &range->lower, &range->upper, &range->high};
    const expr *last = NULL;
    *range = (claimed_range){0};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        if (texts[i] == NULL)
            continue;
        const expr *number = *numbers[i] = inquiry_number(work, texts[i]);
        TRY(expr_status(work->graph, number));
        if (last != NULL && fmpq_cmp(last->number, number->number) > 0)
            return FAIL(work->context, LAC_BAD_INPUT,
                        "\"low\", \"lower\", \"upper\" and \"high\" must be in that order");
        last = number;
    }
    return LAC_OK;
}
