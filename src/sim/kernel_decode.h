/* A kernel's decoder. */
#ifndef LACUNA_SIM_KERNEL_DECODE_H
#define LACUNA_SIM_KERNEL_DECODE_H

#include <string.h>

/* A check's tanh is kept this far inside 1, so its message is a ratio within 2^24 of 1. A posterior
 * within 10^30 of 1 can then take one more message without overflow. */
static const float NEARLY_ONE = 1 - 0x1p-23F;
static const float LARGEST_RATIO = 1e30F;
static const float LARGEST_LOG = 1e4F;

enum {
    UNROLLED = 8, /* rows up to this length stay in registers */
    ROWS_BETWEEN_LOOKS = 32
};

/* The state of one pass over the rows. */
typedef struct {
    const floats *from; /* posteriors */
    floats *to;
    masks fresh;
    floats normalisation;
} pass;

INLINE floats silence(decoder_kind rule)
{
    return all(rule == SUM_PRODUCT ? 1 : 0);
}

INLINE floats without(decoder_kind rule, floats posterior, floats message)
{
    return rule == SUM_PRODUCT ? posterior / message : posterior - message;
}

INLINE floats with(decoder_kind rule, floats posterior, floats message)
{
    if (rule == MIN_SUM)
        return posterior + message;
    return greatest(least(posterior * message, all(LARGEST_RATIO)), all(1 / LARGEST_RATIO));
}

/* Replaces each input by the message back along its edge. For sum-product the inputs are
 * tanh(L/2). */
INLINE void answer(decoder_kind rule, floats *values, floats *partial, uint32_t degree,
                   floats normalisation)
{
    if (rule == SUM_PRODUCT) {
        floats product = all(NEARLY_ONE);
#pragma GCC unroll 8
        for (uint32_t k = 0; k < degree; k++) {
            partial[k] = product;
            product *= values[k];
        }
        product = all(1);
#pragma GCC unroll 8
        for (uint32_t k = degree; k > 0; k--) {
            const floats others = partial[k - 1] * product;
            product *= values[k - 1];
            values[k - 1] = (1 - others) / (1 + others);
        }
        return;
    }
    floats smallest = all(LARGEST_LOG);
    floats second = smallest;
    words signs = {0};
#pragma GCC unroll 8
    for (uint32_t k = 0; k < degree; k++) {
        second = least(second, greatest(smallest, magnitude(values[k])));
        smallest = least(smallest, magnitude(values[k]));
        signs ^= (words)values[k];
    }
    const floats usual = flipped(smallest * normalisation, signs);
    const floats to_smallest = flipped(second * normalisation, signs);
#pragma GCC unroll 8
    for (uint32_t k = 0; k < degree; k++)
        values[k] =
            flipped(choose(magnitude(values[k]) == smallest, to_smallest, usual), (words)values[k]);
}

INLINE floats input_from(decoder_kind rule, floats posterior, floats message)
{
    return rule == SUM_PRODUCT ? (message - posterior) / (message + posterior)
                               : posterior - message;
}

/* Flooding adds the new messages to another set of posteriors. Layered updates them in place. */
INLINE void update_row(decoder_kind rule, schedule_kind schedule, const pass *state,
                       const uint32_t *columns, floats *messages, uint32_t degree, floats *values,
                       floats *partial, floats *rest)
{
#pragma GCC unroll 8
    for (uint32_t k = 0; k < degree; k++) {
        const floats old = choose(state->fresh, silence(rule), messages[k]);
        values[k] = input_from(rule, state->from[columns[k]], old);
        if (schedule == LAYERED)
            rest[k] = without(rule, state->from[columns[k]], old);
    }
    answer(rule, values, partial, degree, state->normalisation);
#pragma GCC unroll 8
    for (uint32_t k = 0; k < degree; k++) {
        floats *posterior = &state->to[columns[k]];
        messages[k] = values[k];
        *posterior = with(rule, schedule == LAYERED ? rest[k] : *posterior, values[k]);
    }
}

INLINE void update_rows(decoder_kind rule, schedule_kind schedule, const lane_batch *batch,
                        pass state)
{
    const sparse_lines rows = batch->rows;
    floats *const all_messages = (floats *)batch->messages;
    floats *const scratch = (floats *)batch->scratch;
    for (uint32_t row = 0; row < rows.count; row++) {
        const uint32_t *columns = rows.entries + rows.start[row];
        floats *messages = all_messages + rows.start[row];
        const uint32_t degree = line_length(&rows, row);
        floats values[UNROLLED], partial[UNROLLED], rest[UNROLLED];
#define ROW_OF(length)                                                                             \
    case length:                                                                                   \
        update_row(rule, schedule, &state, columns, messages, length, values, partial, rest);      \
        break;
        switch (degree) {
            ROW_OF(3)
            ROW_OF(4)
            ROW_OF(5)
            ROW_OF(6)
            ROW_OF(7)
            ROW_OF(8)
        default:
            update_row(rule, schedule, &state, columns, messages, degree, scratch, scratch + degree,
                       scratch + (size_t)2 * degree);
        }
#undef ROW_OF
    }
}

/* A step of BCJR. Columns below `held` speak from state->from, and listen only if `outward`. */
INLINE void update_trellis_row(decoder_kind rule, const lane_batch *batch, const pass *state,
                               uint32_t row, uint32_t held, bool outward)
{
    const uint32_t *columns = batch->rows.entries + batch->rows.start[row];
    floats *messages = (floats *)batch->messages + batch->rows.start[row];
    floats *values = (floats *)batch->scratch;
    const uint32_t degree = line_length(&batch->rows, row);
    for (uint32_t k = 0; k < degree; k++)
        values[k] = input_from(rule, (columns[k] < held ? state->from : state->to)[columns[k]],
                               messages[k]);
    answer(rule, values, values + degree, degree, state->normalisation);
    for (uint32_t k = 0; k < degree; k++) {
        if (columns[k] < held && !outward)
            continue;
        state->to[columns[k]] =
            with(rule, without(rule, state->to[columns[k]], messages[k]), values[k]);
        messages[k] = values[k];
    }
}

/* An accumulator's checks form a chain, on which a forward and a backward sweep are exactly
 * BCJR. */
INLINE void turbo_iteration(decoder_kind rule, const lane_batch *batch, const pass *state)
{
    floats *messages = (floats *)batch->messages;
    for (uint32_t e = 0; e < sparse_size(&batch->rows) && batch->fresh != 0; e++)
        messages[e] = choose(state->fresh, silence(rule), messages[e]);
    for (uint32_t row = 0; row < batch->upper_rows; row++)
        update_trellis_row(rule, batch, state, row, 0, true);
    for (uint32_t row = batch->upper_rows; row-- > 0;)
        update_trellis_row(rule, batch, state, row, 0, true);
    memcpy(batch->spare, batch->posterior, batch->core_bits * sizeof(floats));
    const bool has_chain = batch->setup->code->shape->accumulator[CHECK_SIDE];
    for (uint32_t row = batch->upper_rows; row < batch->rows.count && has_chain; row++)
        update_trellis_row(rule, batch, state, row, batch->core_bits, false);
    for (uint32_t row = batch->rows.count; row-- > batch->upper_rows;)
        update_trellis_row(rule, batch, state, row, batch->core_bits, true);
}

/* A ratio that is updated in place forgets what its bound cut off, and a bit of high degree would
 * in time lose its certainty. So the posteriors are multiplied out afresh. */
INLINE void restore_ratios(const lane_batch *batch)
{
    floats *posterior = memcpy(batch->posterior, batch->channel,
                               batch->setup->code->columns.count * sizeof(floats));
    const floats *messages = (const floats *)batch->messages;
    const sparse_lines rows = batch->rows;
    for (uint32_t e = 0, edges = sparse_size(&rows); e < edges; e++)
        posterior[rows.entries[e]] = with(SUM_PRODUCT, posterior[rows.entries[e]], messages[e]);
}

INLINE void iterate_by(decoder_kind rule, lane_batch *batch)
{
    const simulation *setup = batch->setup;
    pass state = {(floats *)batch->posterior, (floats *)batch->posterior, spread(batch->fresh) != 0,
                  all(setup->normalisation)};
    if (setup->schedule == LAYERED) {
        update_rows(rule, LAYERED, batch, state);
    } else if (setup->schedule == TURBO) {
        state.from = (floats *)batch->spare;
        turbo_iteration(rule, batch, &state);
    } else {
        float *next =
            memcpy(batch->spare, batch->channel, setup->code->columns.count * sizeof(floats));
        state.to = (floats *)next;
        update_rows(rule, FLOODING, batch, state);
        batch->spare = batch->posterior;
        batch->posterior = next;
    }
    if (rule == SUM_PRODUCT && setup->schedule != FLOODING)
        restore_ratios(batch);
    batch->fresh = 0;
}

static TARGET void iterate(lane_batch *batch)
{
    if (batch->setup->decoder == SUM_PRODUCT)
        iterate_by(SUM_PRODUCT, batch);
    else
        iterate_by(MIN_SUM, batch);
}

/* Negative for a 1, and zero for a tie. */
INLINE floats leaning(const lane_batch *batch, bool as_ratios, uint32_t column)
{
    const floats posterior = ((const floats *)batch->posterior)[column];
    if (as_ratios)
        return 1 - posterior;
    return posterior;
}

/* Most lanes fail within the first rows, so it stops as soon as all have. */
static TARGET uint32_t unsolved(const lane_batch *batch, uint32_t chosen)
{
    const bool as_ratios = batch->setup->decoder == SUM_PRODUCT;
    words failed = {0};
    floats weakest = all(1);
    uint32_t result = 0;
    for (uint32_t first = 0; first < batch->rows.count && result != chosen;
         first += ROWS_BETWEEN_LOOKS) {
        for (uint32_t row = first; row < FLINT_MIN(first + ROWS_BETWEEN_LOOKS, batch->rows.count);
             row++) {
            words parity = {0};
            floats row_weakest = all(1);
            FOR_EACH_ENTRY (column, &batch->rows, row) {
                const floats value = leaning(batch, as_ratios, *column);
                parity ^= (words)value;
                row_weakest = least(row_weakest, magnitude(value));
            }
            failed |= parity;
            weakest = least(weakest, row_weakest);
        }
        const words bad = (failed | (words)(weakest == 0)) >> 31;
        for (int lane = 0; lane < WIDTH; lane++)
            result |= bad[lane] << lane & chosen;
    }
    return result;
}

static TARGET void count(const lane_batch *batch, uint32_t *wrong, uint32_t *ties)
{
    const simulation *setup = batch->setup;
    const bool as_ratios = setup->decoder == SUM_PRODUCT;
    words wrongs = {0};
    words tied = {0};
    for (uint32_t i = 0; i < setup->counted_count; i++) {
        const floats value = leaning(batch, as_ratios, setup->counted[i]);
        const words tie = (words)(value == 0) & 1;
        tied += tie;
        wrongs += ((words)value >> 31 ^ spread(batch->truth[setup->counted[i]])) & ~tie;
    }
    *(words *)wrong = wrongs;
    *(words *)ties = tied;
}

#endif
