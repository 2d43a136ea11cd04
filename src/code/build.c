#include "code/build.h"

#include <math.h>

#include "code/degrees.h"
#include "code/peg.h"

enum {
    SWAPS_TRIED = 20000 /* for one repeated edge */
};

/* The matrix by columns. In a core bit's column the accumulator's rows come first, and the others
 * hold one check for each of the core's edges. */
typedef struct {
    const structure *shape;
    sparse_lines columns;
    uint32_t core, upper, rows;
    random_stream random;
} draft_matrix;

#define TASK "drawing the code"

static uint32_t upper_degree(const draft_matrix *matrix, uint32_t bit)
{
    return matrix->upper == 0 ? 0 : bit + 1 < matrix->core ? 2 : 1;
}

static void lay_out_columns(draft_matrix *matrix, const uint32_t *bit_degrees)
{
    const uint32_t count =
        matrix->core + (matrix->shape->accumulator[CHECK_SIDE] ? matrix->rows : matrix->upper);
    uint32_t *lengths = indices_new(count);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t row = i - matrix->core;
        lengths[i] = i < matrix->core ? upper_degree(matrix, i) + bit_degrees[i]
                     : row >= matrix->upper && row + 1 < matrix->rows ? 2
                                                                      : 1;
    }
    sparse_init(&matrix->columns, count, lengths);
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t k = 0; k < (i < matrix->core ? upper_degree(matrix, i) : lengths[i]); k++)
            matrix->columns.entries[matrix->columns.start[i] + k] =
                (i < matrix->core ? i : i - matrix->core) + k;
    flint_free(lengths);
}

static uint32_t column_of(const sparse_lines *columns, uint32_t entry)
{
    uint32_t low = 0;
    for (uint32_t high = columns->count; high - low > 1;) {
        const uint32_t middle = (low + high) / 2;
        *(columns->start[middle] <= entry ? &low : &high) = middle;
    }
    return low;
}

static bool column_has(const sparse_lines *columns, uint32_t column, uint32_t row)
{
    FOR_EACH_ENTRY (entry, columns, column)
        if (*entry == row)
            return true;
    return false;
}

/* Trades a repeated edge's check for that of another edge, where neither bit has the new one. */
static bool swap_away(draft_matrix *matrix, uint32_t bit, uint32_t entry, const uint32_t *last_bit)
{
    uint32_t *entries = matrix->columns.entries;
    for (int i = 0; i < SWAPS_TRIED; i++) {
        const uint32_t other = random_index(&matrix->random, matrix->columns.start[matrix->core]);
        const uint32_t row = entries[other];
        if (row < matrix->upper || last_bit[row] == bit + 1 ||
            column_has(&matrix->columns, column_of(&matrix->columns, other), entries[entry]))
            continue;
        entries[other] = entries[entry];
        entries[entry] = row;
        return true;
    }
    return false;
}

static bool remove_repeated_edges(draft_matrix *matrix)
{
    uint32_t *last_bit = indices_new(matrix->rows); /* one more than the last bit seen in a row */
    const sparse_lines *columns = &matrix->columns;
    bool removed = true;
    for (uint32_t bit = 0; bit < matrix->core && removed; bit++) {
        for (uint32_t e = columns->start[bit]; e < columns->start[bit + 1] && removed; e++) {
            removed =
                last_bit[columns->entries[e]] != bit + 1 || swap_away(matrix, bit, e, last_bit);
            last_bit[columns->entries[e]] = bit + 1;
        }
    }
    flint_free(last_bit);
    return removed;
}

static lac_status connect_core(draft_matrix *matrix, lac_context *context, const degree_plan *plan,
                               const uint32_t *bit_degrees, bool uses_peg)
{
    uint32_t *sockets = indices_new(plan->edges);
    for (uint32_t check = 0, e = 0; check < plan->nodes[CHECK_SIDE]; check++)
        for (uint32_t k = 0; k < plan->degrees[CHECK_SIDE][check]; k++)
            sockets[e++] = matrix->upper + check;
    context_pulse(context, TASK, 0.2);
    random_shuffle(&matrix->random, sockets, plan->edges);
    for (uint32_t bit = 0, e = 0; bit < matrix->core; bit++)
        for (uint32_t k = bit_degrees[bit]; k > 0; k--)
            matrix->columns.entries[matrix->columns.start[bit + 1] - k] = sockets[e++];
    flint_free(sockets);
    TRY(context_pulse(context, TASK, 0.4));
    if (uses_peg)
        TRY(peg_place_edges(&matrix->columns, context, matrix->rows, bit_degrees, matrix->core,
                            &matrix->random));
    if (remove_repeated_edges(matrix))
        return context_pulse(context, TASK, 0.6);
    return FAIL(context, LAC_BAD_INPUT,
                "the code is too short to hold these degrees without repeated edges");
}

static void puncture_at_random(finite_code *code, uint32_t count, uint64_t seed)
{
    random_stream random = random_open(seed, FOR_PUNCTURES, 0, 0);
    uint32_t left = code_count_role(code, COLUMN_SENT);
    for (uint32_t i = 0; count > 0; i++) {
        if (code->roles[i] == COLUMN_SENT && random_index(&random, left--) < count) {
            code->roles[i] = COLUMN_PUNCTURED;
            count--;
        }
    }
}

/* With an accumulator on the checks, the free bits or their differences can be anything. */
static void mark_information(finite_code *code, uint32_t core, uint32_t upper)
{
    code->carries_information = flags_new(code->columns.count);
    for (uint32_t bit = 0; bit < core; bit++)
        code->carries_information[upper + bit] = code->roles[bit] != COLUMN_PILOT;
}

static lac_status regrow_core(draft_matrix *matrix, lac_context *context, const uint8_t *roles)
{
    const sparse_lines *columns = &matrix->columns;
    uint32_t *types = indices_new(sparse_size(columns));
    for (uint32_t e = 0; e < sparse_size(columns); e++)
        types[e] =
            e < columns->start[matrix->core] && columns->entries[e] >= matrix->upper ? 0 : NO_INDEX;
    const lac_status status = ace_place_edges(
        (movable_edges){&matrix->columns, matrix->rows, matrix->upper, roles, types, 1}, context,
        &matrix->random);
    flint_free(types);
    return status;
}

/* Neighbours along an accumulator or a channel with memory must have independent degrees, so both
 * sides are shuffled. */
static lac_status assemble(finite_code *code, lac_context *context, const structure *shape,
                           degree_plan *plan, uint64_t seed, placement how)
{
    const uint32_t core = plan->nodes[BIT_SIDE];
    const uint32_t upper = shape->accumulator[BIT_SIDE] ? core : 0;
    draft_matrix matrix = {shape,
                           {0},
                           core,
                           upper,
                           upper + plan->nodes[CHECK_SIDE],
                           random_open(seed, FOR_GRAPH, 0, 0)};
    uint32_t *planned = indices_new(core);
    uint32_t *bit_degrees = indices_new(core);
    for (uint32_t bit = 0; bit < core; bit++)
        planned[bit] = bit;
    random_shuffle(&matrix.random, planned, core);
    if (!how.sorted_checks)
        random_shuffle(&matrix.random, plan->degrees[CHECK_SIDE], plan->nodes[CHECK_SIDE]);
    for (uint32_t bit = 0; bit < core; bit++)
        bit_degrees[bit] = plan->degrees[BIT_SIDE][planned[bit]];
    lay_out_columns(&matrix, bit_degrees);
    *code = (finite_code){.shape = shape, .roles = flags_new(matrix.columns.count)};
    for (uint32_t bit = 0; bit < core; bit++)
        code->roles[bit] = planned[bit] >= core - plan->pilots ? COLUMN_PILOT
                           : shape->bits_sent                  ? COLUMN_SENT
                                                               : COLUMN_PUNCTURED;
    lac_status status = connect_core(&matrix, context, plan, bit_degrees, how.method == BY_PEG);
    if (status == LAC_OK && how.method == BY_ACE)
        status = regrow_core(&matrix, context, code->roles);
    if (status == LAC_OK) {
        sparse_transpose(&code->rows, &matrix.columns, matrix.rows);
        context_pulse(context, TASK, 0.8);
        sparse_transpose(&code->columns, &code->rows, matrix.columns.count);
        puncture_at_random(code, plan->punctured, seed);
        if (shape->accumulator[CHECK_SIDE])
            mark_information(code, core, upper);
    }
    sparse_clear(&matrix.columns);
    flint_free(bit_degrees);
    flint_free(planned);
    return status;
}

lac_status code_build(finite_code *code, lac_context *context, const ensemble *source,
                      uint32_t length, uint64_t seed, placement how)
{
    *code = (finite_code){0};
    const double channel_pilots = ceil(length * fmpq_get_d(source->channel_pilots) - 1e-9);
    TRY(code_check_size(context, length + channel_pilots, 0, 0));
    TRY(context_pulse(context, TASK, 0));
    degree_plan plan;
    lac_status status = degree_plan_init(&plan, context, source, length);
    if (status == LAC_OK)
        status = assemble(code, context, source->shape, &plan, seed, how);
    code->channel_pilots = (uint32_t)fmax(channel_pilots, 0);
    degree_plan_clear(&plan);
    return status;
}

lac_status connect_plan(sparse_lines *columns, lac_context *context, degree_plan *plan,
                        random_stream *random, bool uses_peg)
{
    random_shuffle(random, plan->degrees[CHECK_SIDE], plan->nodes[CHECK_SIDE]);
    draft_matrix matrix = {NULL, {0}, plan->nodes[BIT_SIDE], 0, plan->nodes[CHECK_SIDE], *random};
    structure_find(context, &matrix.shape, "ldpc");
    lay_out_columns(&matrix, plan->degrees[BIT_SIDE]);
    const lac_status status =
        connect_core(&matrix, context, plan, plan->degrees[BIT_SIDE], uses_peg);
    *columns = matrix.columns;
    return status;
}
