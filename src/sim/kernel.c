#include "sim/kernel.h"
#include "core/nearest.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const soft_kernel *const KERNELS[] = {
#ifdef __x86_64__
    &AVX512_KERNEL, &AVX2_KERNEL,
#endif
    &PORTABLE_KERNEL};

const soft_kernel *kernel_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(KERNELS); i++)
        if ((strcasecmp(name, "auto") == 0 || strcasecmp(name, KERNELS[i]->name) == 0) &&
            KERNELS[i]->is_available())
            return KERNELS[i];
    return NULL;
}

lac_status kernel_refuse(lac_context *context, const char *name)
{
    nearest_name nearest = {.word = name};
    for (size_t i = 0; i < COUNT_OF(KERNELS); i++)
        if (KERNELS[i]->is_available())
            nearest_offer(&nearest, KERNELS[i]->name);
    context_set_error(
        context,
        "--kernel: this processor has no '%.20s'; the kernels are avx512, avx2 and portable", name);
    return nearest_suggest(&nearest, context);
}

/* Aligned to a cache line, and filled with the value that says nothing. */
static float *vectors_new(const simulation *setup, size_t count)
{
    const size_t floats = (count * (size_t)setup->kernel->lanes / MOST_LANES + 1) * MOST_LANES;
    float *vectors = aligned_alloc(MOST_LANES * sizeof(float), floats * sizeof(float));
    if (vectors == NULL)
        flint_abort();
    for (size_t i = 0; i < floats; i++)
        vectors[i] = setup->decoder == SUM_PRODUCT ? 1 : 0;
    return vectors;
}

static void copy_without_pilots(sparse_lines *rows, const finite_code *code)
{
    *rows = (sparse_lines){code->rows.count, indices_new(code->rows.count),
                           indices_new(sparse_size(&code->rows))};
    for (uint32_t row = 0, size = 0; row < rows->count; row++) {
        FOR_EACH_ENTRY (column, &code->rows, row)
            if (code->roles[*column] != COLUMN_PILOT)
                rows->entries[size++] = *column;
        rows->start[row + 1] = size;
    }
}

void lane_batch_init(lane_batch *batch, const simulation *setup)
{
    const finite_code *code = setup->code;
    const size_t columns = code->columns.count;
    *batch = (lane_batch){.setup = setup,
                          .core_bits = code_core_bits(code),
                          .upper_rows = code_upper_rows(code),
                          .channel = vectors_new(setup, keeps_channel(setup) ? columns : 0),
                          .posterior = vectors_new(setup, columns),
                          .spare = vectors_new(setup, setup->schedule == LAYERED ? 0 : columns),
                          .messages = vectors_new(setup, sparse_size(&code->rows)),
                          .scratch = vectors_new(setup, 3 * (size_t)longest_line(&code->rows)),
                          .truth = indices_new(columns + COLUMN_PADDING)};
    copy_without_pilots(&batch->rows, code);
}

void lane_batch_clear(lane_batch *batch)
{
    sparse_clear(&batch->rows);
    flint_free(batch->truth);
    free(batch->scratch);
    free(batch->messages);
    free(batch->spare);
    free(batch->posterior);
    free(batch->channel);
}
