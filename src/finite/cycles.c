#include "finite/cycles.h"

/* A cycle is walked from its first column, the root, and starts with the lower of its two rows
 * there. */
typedef struct {
    const finite_code *code;
    cycle_census *census;
    allowance *limit;
    uint32_t root, first_row;
    uint32_t horizon; /* rows that are more columns away from the root's rows have no distance */
    uint32_t *queue, reached;
    uint32_t *distances;           /* by row: one more than that number of columns, or 0 */
    uint8_t *has_row, *has_column; /* of the walk so far */
} cycle_walk;

static bool may_pass(const cycle_walk *walk, uint32_t column)
{
    return column > walk->root && !walk->has_column[column] &&
           walk->code->roles[column] != COLUMN_PILOT;
}

static void reach_rows(cycle_walk *walk, uint32_t column, uint32_t distance)
{
    walk->limit->unbooked += 2 * (uint64_t)line_length(&walk->code->columns, column);
    FOR_EACH_ENTRY (row, &walk->code->columns, column) {
        if (walk->distances[*row] == 0) {
            walk->distances[*row] = distance;
            walk->queue[walk->reached++] = *row;
        }
    }
}

static void measure_distances(cycle_walk *walk)
{
    while (walk->reached > 0)
        walk->distances[walk->queue[--walk->reached]] = 0;
    reach_rows(walk, walk->root, 1);
    for (uint32_t i = 0; i < walk->reached && walk->distances[walk->queue[i]] <= walk->horizon &&
                         allowance_spend(walk->limit, 1);
         i++)
        FOR_EACH_ENTRY (column, &walk->code->rows, walk->queue[i])
            if (may_pass(walk, *column))
                reach_rows(walk, *column, walk->distances[walk->queue[i]] + 1);
}

/* `left` more columns are to come after this row. */
static void walk_on(cycle_walk *walk, uint32_t row, uint32_t left, uint32_t ace)
{
    if (left == 0 && row > walk->first_row) {
        walk->census->count++;
        walk->census->least_ace = FLINT_MIN(walk->census->least_ace, ace);
    }
    if (left == 0)
        return;
    walk->has_row[row] = true;
    FOR_EACH_ENTRY (column, &walk->code->rows, row) {
        const uint32_t degree = line_length(&walk->code->columns, *column);
        if (!may_pass(walk, *column) || !allowance_spend(walk->limit, degree + 2))
            continue;
        walk->has_column[*column] = true;
        FOR_EACH_ENTRY (next, &walk->code->columns, *column)
            if (!walk->has_row[*next] &&
                (walk->distances[*next] > 0 ? walk->distances[*next] <= left
                                            : left > walk->horizon + 1))
                walk_on(walk, *next, left - 1, ace + degree - 2);
        walk->has_column[*column] = false;
    }
    walk->has_row[row] = false;
}

bool count_cycles(cycle_census *result, const finite_code *code, uint32_t length, allowance *limit)
{
    const uint32_t rows = code->rows.count;
    const uint32_t others = length / 2 - 1;
    *result = (cycle_census){0, UINT32_MAX};
    cycle_walk walk = {code,
                       result,
                       limit,
                       .horizon = others / 2,
                       .queue = indices_new(rows),
                       .distances = indices_new(rows),
                       .has_row = flags_new(rows),
                       .has_column = flags_new(code->columns.count)};
    for (; walk.root < code->columns.count && allowance_spend(limit, 1); walk.root++) {
        const uint32_t degree = line_length(&code->columns, walk.root);
        if (degree < 2 || code->roles[walk.root] == COLUMN_PILOT)
            continue;
        measure_distances(&walk);
        for (uint32_t k = 0; k + 1 < degree; k++) {
            walk.first_row = code->columns.entries[code->columns.start[walk.root] + k];
            walk_on(&walk, walk.first_row, others, degree - 2);
        }
    }
    flint_free(walk.has_column);
    flint_free(walk.has_row);
    flint_free(walk.distances);
    flint_free(walk.queue);
    return allowance_spend(limit, 0);
}
