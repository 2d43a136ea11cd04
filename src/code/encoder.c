#include "code/encoder.h"

#include <string.h>

#include "code/echelon.h"
#include "core/limits.h"

enum {
    STRIP = 4, /* 64-bit words of gap rows that are reduced in one pass */
    SPARE_CANDIDATES = 64,
    LOOKAHEAD = 8
};

#define TASK "finding the rank and the encoder"

typedef enum {
    NOT_FREE, /* a pilot, or a pivot */
    FREE,
    CANDIDATE /* free, and offered to the gap */
} column_state;

typedef struct {
    encoder *coder;
    lac_context *context;
    uint8_t *states;
    uint32_t *candidates;
    uint32_t candidate_count;
    uint64_t (*sums)[STRIP]; /* by column: its entries in some sums of gap rows */
} gap_solver;

static size_t words_for(uint32_t bits)
{
    return ((size_t)bits + 63) / 64;
}

static bool is_named_information(const finite_code *code, uint32_t column)
{
    return code->carries_information != NULL && code->carries_information[column];
}

void encoder_init(encoder *result, const finite_code *code)
{
    encoder_init_with_progress(result, code, NULL);
}

void encoder_init_with_progress(encoder *result, const finite_code *code, lac_context *context)
{
    *result = (encoder){.code = code};
    uint8_t *usable = flags_new(code->columns.count);
    for (uint32_t i = 0; i < code->columns.count; i++)
        usable[i] = code->roles[i] != COLUMN_PILOT && !is_named_information(code, i);
    triangle_init(&result->shape, &code->columns, &code->rows, usable, NULL, context);
    flint_free(usable);
}

void encoder_clear(encoder *coder)
{
    triangle_clear(&coder->shape);
    flint_free(coder->gap_columns);
    flint_free(coder->gap_inverse);
    flint_free(coder->information);
    *coder = (encoder){0};
}

uint32_t encoder_gap(const encoder *coder)
{
    return coder->shape.set_aside;
}

uint32_t encoder_rank(const encoder *coder)
{
    return coder->shape.pivots + coder->gap_rank;
}

static void add_row(gap_solver *solver, uint32_t row, const uint64_t *which)
{
    uint64_t copy[STRIP];
    memcpy(copy, which, sizeof copy);
    FOR_EACH_ENTRY (column, &solver->coder->code->rows, row)
        for (int w = 0; w < STRIP; w++)
            solver->sums[*column][w] ^= copy[w];
}

/* The triangle's rows are scattered over a long code, and waiting for memory would take most of the
 * time. So each link of the chain from a row to its columns' sums is asked for some rows ahead. */
static void clear_triangle(gap_solver *solver)
{
    const triangle *shape = &solver->coder->shape;
    const sparse_lines *rows = &solver->coder->code->rows;
    for (uint32_t i = 0; i < shape->pivots; i++) {
        if (i + 3 * LOOKAHEAD < shape->pivots) {
            __builtin_prefetch(&rows->start[shape->unknown[i + 3 * LOOKAHEAD]]);
            __builtin_prefetch(&rows->entries[rows->start[shape->unknown[i + 2 * LOOKAHEAD]]]);
            FOR_EACH_ENTRY (column, rows, shape->unknown[i + LOOKAHEAD])
                __builtin_prefetch(solver->sums[*column]);
        }
        add_row(solver, shape->unknown[i], solver->sums[shape->equation[i]]);
    }
}

/* Forms the sums of gap rows that `count` rows of `system` name, from its column `offset` on. The
 * triangle's rows then clear the pivots, which leaves each sum in terms of free columns. */
static void reduce_strip(gap_solver *solver, const mzd_t *system, rci_t first, int count,
                         rci_t offset)
{
    const triangle *shape = &solver->coder->shape;
    memset(solver->sums, 0, solver->coder->code->columns.count * sizeof *solver->sums);
    for (uint32_t g = 0; g < shape->set_aside; g++) {
        uint64_t which[STRIP] = {0};
        for (int k = 0; k < count; k++)
            which[k / 64] |= (uint64_t)mzd_read_bit(system, first + k, offset + (rci_t)g) << k % 64;
        add_row(solver, shape->aside[g], which);
    }
    clear_triangle(solver);
}

static void offer(gap_solver *solver, uint32_t column)
{
    solver->states[column] = CANDIDATE;
    solver->candidates[solver->candidate_count++] = column;
}

static void offer_evenly(gap_solver *solver)
{
    const finite_code *code = solver->coder->code;
    uint64_t eligible = 0;
    for (uint32_t i = 0; i < code->columns.count; i++)
        eligible += solver->states[i] == FREE && !is_named_information(code, i);
    uint64_t credit = 0;
    for (uint32_t i = code->columns.count; i-- > 0;) {
        if (solver->states[i] != FREE || is_named_information(code, i))
            continue;
        credit += encoder_gap(solver->coder) + SPARE_CANDIDATES;
        if (credit >= eligible || code->carries_information != NULL) {
            credit -= FLINT_MIN(credit, eligible);
            offer(solver, i);
        }
    }
}

/* Offers free columns on which the present sums are independent. False if only information would
 * do. */
static bool offer_independent(gap_solver *solver)
{
    const finite_code *code = solver->coder->code;
    uint64_t basis[STRIP * 64][STRIP] = {{0}}; /* at the index of its lowest bit */
    for (uint32_t column = code->columns.count; column-- > 0;) {
        uint64_t *vector = solver->sums[column];
        for (int w = 0; w < STRIP && solver->states[column] != NOT_FREE;) {
            if (vector[w] == 0) {
                w++;
                continue;
            }
            uint64_t *other = basis[64 * w + __builtin_ctzll(vector[w])];
            if (other[w] == 0 && is_named_information(code, column))
                return false;
            if (other[w] == 0 && solver->states[column] == FREE)
                offer(solver, column);
            if (other[w] == 0)
                memcpy(other, vector, sizeof basis[0]);
            for (int k = 0; k < STRIP; k++)
                vector[k] ^= other[k];
        }
    }
    return true;
}

/* Rows of the system, from the sums at the candidates, a word of each at a time. */
static void copy_strip(const gap_solver *solver, mzd_t *system, rci_t first, int count)
{
    for (uint32_t start = 0; start < solver->candidate_count; start += 64) {
        word words[64 * STRIP] = {0};
        for (uint32_t c = start; c < FLINT_MIN(start + 64, solver->candidate_count); c++)
            for (int w = 0; w < STRIP; w++)
                for (uint64_t bits = solver->sums[solver->candidates[c]][w]; bits != 0;
                     bits &= bits - 1)
                    words[64 * w + __builtin_ctzll(bits)] |= (word)1 << c % 64;
        for (int k = 0; k < count; k++)
            mzd_row(system, first + k)[start / 64] = words[k];
    }
}

/* [the gap rows on the candidates | the identity], in reduced echelon form. */
static lac_status eliminate(gap_solver *solver, mzd_t *system, rci_t offset)
{
    const rci_t gap = system->nrows;
    for (rci_t g = 0; g < gap; g++)
        mzd_write_bit(system, g, offset + g, 1);
    for (rci_t first = 0; first < gap; first += 64 * STRIP) {
        const int count = FLINT_MIN(gap - first, 64 * STRIP);
        TRY(context_pulse(solver->context, TASK, 0.5 * first / gap));
        reduce_strip(solver, system, first, count, offset);
        copy_strip(solver, system, first, count);
    }
    return dense_echelonize(system, solver->context, TASK, 0.5);
}

static void keep_inverse(gap_solver *solver, const mzd_t *system, rci_t offset)
{
    encoder *coder = solver->coder;
    const size_t words = words_for(encoder_gap(coder));
    coder->gap_rank = 0;
    for (uint32_t c = 0; c < solver->candidate_count && coder->gap_rank < encoder_gap(coder); c++) {
        const rci_t row = (rci_t)coder->gap_rank;
        if (mzd_read_bit(system, row, (rci_t)c) == 0)
            continue;
        for (size_t w = 0; w < words; w++)
            coder->gap_inverse[(size_t)row * words + w] = mzd_read_bits(
                system, row, offset + 64 * (rci_t)w, FLINT_MIN(64, system->nrows - 64 * (rci_t)w));
        coder->gap_columns[coder->gap_rank++] = solver->candidates[c];
    }
}

static lac_status refuse_information(lac_context *context)
{
    return FAIL(context, LAC_BAD_INPUT,
                "the columns named as information are not an information set");
}

/* The sums that vanish on the candidates are either redundant rows, or show that more are
 * needed. */
static lac_status try_candidates(gap_solver *solver, mzd_t *system, rci_t offset)
{
    const rci_t gap = system->nrows;
    TRY(eliminate(solver, system, offset));
    keep_inverse(solver, system, offset);
    for (rci_t first = (rci_t)solver->coder->gap_rank; first < gap; first += 64 * STRIP) {
        TRY(context_pulse(solver->context, TASK, 1));
        reduce_strip(solver, system, first, FLINT_MIN(gap - first, 64 * STRIP), offset);
        if (!offer_independent(solver))
            return refuse_information(solver->context);
    }
    return LAC_OK;
}

static lac_status solve_gap(gap_solver *solver)
{
    const rci_t gap = (rci_t)encoder_gap(solver->coder);
    lac_status status = LAC_OK;
    offer_evenly(solver);
    for (uint32_t offered = NO_INDEX; offered != solver->candidate_count && status == LAC_OK;) {
        offered = solver->candidate_count;
        const rci_t offset = 64 * (rci_t)words_for(offered);
        mzd_t *system = dense_new(gap, offset + gap);
        status = try_candidates(solver, system, offset);
        dense_free(system);
    }
    return status;
}

static bool list_information(encoder *coder, uint8_t *states)
{
    const finite_code *code = coder->code;
    for (uint32_t i = 0; i < coder->gap_rank; i++)
        states[coder->gap_columns[i]] = NOT_FREE;
    coder->information = indices_new(code->columns.count);
    bool as_named = true;
    for (uint32_t i = 0; i < code->columns.count; i++) {
        if (states[i] != NOT_FREE)
            coder->information[coder->dimension++] = i;
        as_named = as_named && (code->carries_information == NULL ||
                                is_named_information(code, i) == (states[i] != NOT_FREE));
    }
    return as_named;
}

bool encoder_fits(const encoder *coder)
{
    const double gap = encoder_gap(coder);
    return gap <= MAX_GAP && memory_allows(gap * gap + 100.0 * coder->code->columns.count);
}

lac_status encoder_finish(encoder *coder, lac_context *context)
{
    const finite_code *code = coder->code;
    const uint32_t columns = code->columns.count;
    const uint32_t gap = encoder_gap(coder);
    if (coder->information != NULL)
        return LAC_OK;
    if (!encoder_fits(coder))
        return FAIL(context, LAC_BAD_INPUT,
                    "%u rows would have to be solved densely, which is past the limit of %d or the "
                    "memory allowed",
                    gap, MAX_GAP);
    TRY(context_progress(context, TASK, 0));
    gap_solver solver = {.coder = coder, .context = context, .states = flags_new(columns)};
    for (uint32_t i = 0; i < columns; i++)
        solver.states[i] = code->roles[i] == COLUMN_PILOT ? NOT_FREE : FREE;
    for (uint32_t i = 0; i < coder->shape.pivots; i++)
        solver.states[coder->shape.equation[i]] = NOT_FREE;
    lac_status status = LAC_OK;
    if (gap > 0) {
        solver.candidates = indices_new(columns);
        solver.sums = flint_malloc(columns * sizeof *solver.sums);
        coder->gap_columns = indices_new(gap);
        coder->gap_inverse = flint_calloc(gap * words_for(gap), sizeof(uint64_t));
        status = solve_gap(&solver);
    }
    if (status == LAC_OK && !list_information(coder, solver.states))
        status = refuse_information(context);
    flint_free(solver.sums);
    flint_free(solver.candidates);
    flint_free(solver.states);
    return status;
}

static uint32_t row_sum(const finite_code *code, uint32_t row, const uint32_t *words)
{
    uint32_t sum = 0;
    FOR_EACH_ENTRY (column, &code->rows, row)
        sum ^= words[*column];
    return sum;
}

static void fill_triangle(const encoder *coder, uint32_t *words)
{
    for (uint32_t i = coder->shape.pivots; i-- > 0;)
        words[coder->shape.equation[i]] ^= row_sum(coder->code, coder->shape.unknown[i], words);
}

/* What the gap rows miss by, with the gap columns at 0, fixes those columns. The misses are summed
 * eight at a time, through a table. */
void encoder_encode(const encoder *coder, uint32_t *words)
{
    fill_triangle(coder, words);
    if (coder->gap_rank == 0)
        return;
    const uint32_t gap = encoder_gap(coder);
    const size_t width = words_for(gap);
    uint32_t *solution = indices_new(coder->gap_rank);
    for (size_t w = 0; w < width; w++) {
        uint32_t tables[8][256] = {{0}};
        for (size_t k = 0; k < 64 && 64 * w + k < gap; k++) {
            const uint32_t miss = row_sum(coder->code, coder->shape.aside[64 * w + k], words);
            for (uint32_t low = 0; low < 1U << k % 8; low++)
                tables[k / 8][low | 1U << k % 8] = tables[k / 8][low] ^ miss;
        }
        for (uint32_t i = 0; i < coder->gap_rank; i++)
            for (int byte = 0; byte < 8; byte++)
                solution[i] ^= tables[byte][coder->gap_inverse[i * width + w] >> 8 * byte & 255];
    }
    for (uint32_t i = 0; i < coder->gap_rank; i++)
        words[coder->gap_columns[i]] = solution[i];
    flint_free(solution);
    fill_triangle(coder, words);
}

slong encoder_least_dimension(const encoder *coder)
{
    const finite_code *code = coder->code;
    if (coder->information != NULL)
        return coder->dimension;
    return (slong)code->columns.count - code_count_role(code, COLUMN_PILOT) - code->rows.count;
}
