#include "sim/peeling.h"

#include <string.h>

void peeler_init(peeler *result, const finite_code *code)
{
    const size_t rows = code->rows.count;
    *result = (peeler){.code = code,
                       .bits = flags_new(code->columns.count),
                       .rows = graph_array_new(rows, sizeof(row_summary)),
                       .untouched = flint_calloc(rows + 1, sizeof(row_summary)),
                       .ready = indices_new(rows)};
    for (uint32_t row = 0; row < rows; row++) {
        result->untouched[row].state = 2 * line_length(&code->rows, row);
        FOR_EACH_ENTRY (column, &code->rows, row)
            result->untouched[row].columns ^= *column;
    }
}

void peeler_clear(peeler *decoder)
{
    flint_free(decoder->ready);
    flint_free(decoder->untouched);
    flint_free(decoder->rows);
    flint_free(decoder->bits);
}

static bool is_ready(row_summary row)
{
    return row.state / 2 == 1;
}

void peeler_reset(peeler *decoder)
{
    const uint32_t rows = decoder->code->rows.count;
    memset(decoder->bits, UNKNOWN_BIT, decoder->code->columns.count);
    memcpy(decoder->rows, decoder->untouched, rows * sizeof(row_summary));
    decoder->ready_head = decoder->ready_tail = 0;
    for (uint32_t row = 0; row < rows; row++)
        if (is_ready(decoder->rows[row]))
            decoder->ready[decoder->ready_tail++] = row;
}

void peeler_learn(peeler *decoder, uint32_t column, uint8_t bit)
{
    if (decoder->bits[column] != UNKNOWN_BIT)
        return;
    decoder->bits[column] = bit;
    uint32_t tail = decoder->ready_tail;
    FOR_EACH_ENTRY (row, &decoder->code->columns, column) {
        row_summary *summary = &decoder->rows[*row];
        *summary = (row_summary){summary->columns ^ column, (summary->state - 2) ^ bit};
        /* No branch waits for the row to come from memory. */
        decoder->ready[tail] = *row;
        tail += is_ready(*summary);
    }
    decoder->ready_tail = tail;
}

void peeler_learn_batch(peeler *decoder, const uint32_t *columns, const uint8_t *bits,
                        uint32_t count)
{
    const sparse_lines *lists = &decoder->code->columns;
    for (uint32_t i = 0; i < count; i++)
        __builtin_prefetch(&lists->start[columns[i]]);
    for (uint32_t i = 0; i < count; i++) {
        __builtin_prefetch(&lists->entries[lists->start[columns[i]]]);
        __builtin_prefetch(&decoder->bits[columns[i]]);
    }
    for (uint32_t i = 0; i < count; i++)
        FOR_EACH_ENTRY (row, lists, columns[i])
            __builtin_prefetch(&decoder->rows[*row]);
    for (uint32_t i = 0; i < count; i++)
        peeler_learn(decoder, columns[i], bits[i]);
}

uint32_t peeler_step(peeler *decoder, uint32_t *columns)
{
    uint8_t bits[BATCH];
    uint32_t count = 0;
    for (uint32_t i = decoder->ready_head;
         i < FLINT_MIN(decoder->ready_head + BATCH, decoder->ready_tail); i++)
        __builtin_prefetch(&decoder->rows[decoder->ready[i]]);
    while (count < BATCH && decoder->ready_head < decoder->ready_tail) {
        const row_summary row = decoder->rows[decoder->ready[decoder->ready_head++]];
        columns[count] = row.columns;
        bits[count] = row.state & 1;
        count += is_ready(row);
    }
    peeler_learn_batch(decoder, columns, bits, count);
    return count;
}

uint32_t peeler_sweep(peeler *decoder, uint32_t sweeps)
{
    for (uint32_t sweep = 0; sweep < sweeps; sweep++) {
        bool found = false;
        for (uint32_t row = 0; row < decoder->code->rows.count; row++) {
            if (is_ready(decoder->rows[row])) {
                peeler_learn(decoder, decoder->rows[row].columns, decoder->rows[row].state & 1);
                found = true;
            }
        }
        if (!found)
            return sweep;
    }
    return sweeps;
}
