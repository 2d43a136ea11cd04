#include "sim/diversity.h"

#include <string.h>

#include "sim/elimination.h"
#include "sim/peeling.h"

static bool any_unknown(const uint8_t *bits, const uint32_t *columns, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (bits[columns != NULL ? columns[i] : i] == UNKNOWN_BIT)
            return true;
    return false;
}

static void try_pattern(diversity_orders *result, peeler *decoder, const block_layout *layout,
                        uint32_t erased)
{
    const finite_code *code = layout->coder->code;
    const int count = __builtin_popcount(erased);
    peeler_reset(decoder);
    for (uint32_t i = 0; i < code->columns.count; i++)
        if (code->roles[i] == COLUMN_PILOT ||
            (code->roles[i] == COLUMN_SENT && (erased >> layout->block_of[i] & 1) == 0))
            peeler_learn(decoder, i, 0);
    for (uint32_t found[BATCH]; peeler_step(decoder, found) > 0;)
        continue;
    if (any_unknown(decoder->bits, NULL, code->columns.count))
        result->peeling_all = FLINT_MIN(result->peeling_all, count);
    if (any_unknown(decoder->bits, layout->coder->information, layout->coder->dimension))
        result->peeling_information = FLINT_MIN(result->peeling_information, count);
    /* More unknown columns than rows cannot be independent. */
    uint32_t unknown = 0;
    for (uint32_t i = 0; i < code->columns.count; i++)
        unknown += decoder->bits[i] == UNKNOWN_BIT;
    if (unknown <= code->rows.count)
        eliminate_erasures(code, decoder->bits);
    if (any_unknown(decoder->bits, NULL, code->columns.count))
        result->maximum_likelihood = count;
}

lac_status diversity_find(diversity_orders *result, lac_context *context,
                          const block_layout *layout)
{
    const int blocks = layout->blocks;
    *result = (diversity_orders){blocks, blocks, blocks};
    peeler decoder;
    peeler_init(&decoder, layout->coder->code);
    lac_status status = LAC_OK;
    for (uint32_t erased = 0; erased < 1U << blocks && status == LAC_OK; erased++) {
        if (__builtin_popcount(erased) < result->maximum_likelihood)
            try_pattern(result, &decoder, layout, erased);
        status = context_progress(context, "erasing blocks", (double)erased / (1U << blocks));
    }
    peeler_clear(&decoder);
    return status;
}

static void hadamard_transform(int32_t *values, size_t count)
{
    for (size_t stride = 1; stride < count; stride *= 2) {
        for (size_t start = 0; start < count; start += 2 * stride) {
            for (size_t i = start; i < start + stride; i++) {
                const int32_t other = values[i + stride];
                values[i + stride] = values[i] - other;
                values[i] += other;
            }
        }
    }
}

/* The transform of a tally of the generator matrix's columns is, for every message at once, the
 * codeword's zeros less its ones. */
uint32_t least_blockwise_weight(const block_layout *layout)
{
    const encoder *coder = layout->coder;
    const uint32_t columns = coder->code->columns.count;
    const size_t messages = (size_t)1 << coder->dimension;
    uint32_t *generator = indices_new(columns);
    int32_t *balance = flint_calloc(messages, sizeof(int32_t));
    for (uint32_t i = 0; i < coder->dimension; i++)
        generator[coder->information[i]] = 1U << i;
    encoder_encode(coder, generator);
    uint32_t least = columns;
    for (int block = 0; block < layout->blocks; block++) {
        memset(balance, 0, messages * sizeof(int32_t));
        for (uint32_t i = 0; i < columns; i++)
            balance[generator[i]] +=
                coder->code->roles[i] == COLUMN_SENT && layout->block_of[i] == block;
        hadamard_transform(balance, messages);
        for (size_t message = 1; message < messages; message++)
            least = FLINT_MIN(least, (uint32_t)(balance[0] - balance[message]) / 2);
    }
    flint_free(balance);
    flint_free(generator);
    return least;
}
