#include "code/rank.h"

#include "code/encoder.h"

enum {
    QUICK_GAP = 3000,
    QUICK_EDGES = 1000000
};

slong count_dependent_rows(const finite_code *code, lac_context *context)
{
    if (sparse_size(&code->rows) > QUICK_EDGES)
        return -1;
    finite_code matrix = *code;
    matrix.carries_information = NULL;
    encoder coder;
    encoder_init(&coder, &matrix);
    const bool is_found =
        encoder_gap(&coder) <= QUICK_GAP && encoder_finish(&coder, context) == LAC_OK;
    const slong count = is_found ? (slong)code->rows.count - encoder_rank(&coder) : -1;
    encoder_clear(&coder);
    return count;
}
