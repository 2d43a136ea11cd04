/* A set grows from one column. A check that it leaves open needs another of its columns, so those
 * are tried in turn, and each is barred from the later turns. */
#include "finite/stopping_sets.h"

enum {
    DEEPEST = 250, /* columns in a set, which bounds the recursion */
    MOST_OPEN_CHECKS = 6,
    WHOLE = 720720 /* a column, in units that many counts divide */
};

typedef struct {
    const finite_code *code;
    set_kind kind;
    column_set *best;
    allowance *limit;
    uint32_t most_size, most_columns, most_open;
    bool met_size, met_other_bound; /* something was given up for that reason */
    uint64_t *roots;                /* the columns, by rising degree */
    uint32_t chosen[DEEPEST], count, size;
    uint8_t *is_barred;           /* or chosen: by the depth at which that happened */
    uint32_t *weights, open;      /* by row: its chosen columns; and how many rows are open */
    uint32_t *open_rows, *places; /* those rows, and by row its place among them */
    uint32_t *covers;             /* by column, while a bound is found: its open rows */
} set_search;

static bool is_open(const set_search *search, uint32_t weight)
{
    return search->kind == CODEWORDS ? weight % 2 == 1 : weight == 1;
}

static void count_column(set_search *search, uint32_t column, int change)
{
    search->size += search->code->roles[column] == COLUMN_SENT ? (uint32_t)change : 0;
    FOR_EACH_ENTRY (row, &search->code->columns, column) {
        const bool was_open = is_open(search, search->weights[*row]);
        if (is_open(search, search->weights[*row] += (uint32_t)change) == was_open)
            continue;
        const uint32_t place = was_open ? search->places[*row] : search->open++;
        search->open_rows[place] = was_open ? search->open_rows[--search->open] : *row;
        search->places[search->open_rows[place]] = place;
    }
    search->limit->unbooked += 2 * (uint64_t)line_length(&search->code->columns, column);
}

static void count_covers(set_search *search, int change)
{
    for (uint32_t i = 0; i < search->open; i++)
        FOR_EACH_ENTRY (column, &search->code->rows, search->open_rows[i])
            search->covers[*column] += (uint32_t)change;
}

/* Finds the open row with the fewest columns left, or NO_INDEX if one has none. A column in k open
 * rows closes each for 1/k of its cost, so the cheapest such shares sum to a bound on what is still
 * to come. */
static uint32_t tightest_row(set_search *search, uint64_t *to_come)
{
    uint32_t tightest = NO_INDEX;
    uint32_t fewest = NO_INDEX;
    uint64_t shares = 0;
    count_covers(search, 1);
    for (uint32_t i = 0; i < search->open && fewest > 0; i++) {
        uint32_t left = 0;
        uint32_t widest = 0;
        bool is_free = false;
        FOR_EACH_ENTRY (column, &search->code->rows, search->open_rows[i]) {
            const bool is_left = !search->is_barred[*column];
            left += is_left;
            widest = FLINT_MAX(widest, is_left ? search->covers[*column] : 0);
            is_free |= is_left && search->code->roles[*column] != COLUMN_SENT;
        }
        shares += is_free ? 0 : WHOLE / FLINT_MAX(widest, 1);
        tightest = left < fewest ? search->open_rows[i] : tightest;
        fewest = FLINT_MIN(fewest, left);
        search->limit->unbooked +=
            2 * (uint64_t)line_length(&search->code->rows, search->open_rows[i]);
    }
    count_covers(search, -1);
    *to_come = (shares + WHOLE - 1) / WHOLE;
    return fewest > 0 ? tightest : NO_INDEX;
}

static void choose(set_search *search, uint32_t column);

static void close_a_row(set_search *search)
{
    uint64_t to_come = 0;
    const uint32_t row = tightest_row(search, &to_come);
    if (row == NO_INDEX || search->size + to_come >= search->best->size)
        return;
    if (search->size + to_come > search->most_size) {
        search->met_size = true;
        return;
    }
    FOR_EACH_ENTRY (column, &search->code->rows, row) {
        if (!search->is_barred[*column]) {
            search->is_barred[*column] = (uint8_t)(search->count + 1);
            choose(search, *column);
        }
    }
    FOR_EACH_ENTRY (column, &search->code->rows, row)
        if (search->is_barred[*column] == search->count + 1)
            search->is_barred[*column] = 0;
}

static void choose(set_search *search, uint32_t column)
{
    if (!allowance_spend(search->limit, 4))
        return;
    search->chosen[search->count++] = column;
    count_column(search, column, 1);
    if (search->open == 0)
        column_set_offer(search->best, search->code, search->chosen, search->count);
    else if (search->count < search->most_columns && search->open <= search->most_open)
        close_a_row(search);
    else if (search->open <= search->most_open)
        search->met_other_bound = true;
    count_column(search, column, -1);
    search->count--;
}

/* False if the allowance ran out. */
static bool try_every_root(set_search *search)
{
    const finite_code *code = search->code;
    search->met_size = search->met_other_bound = false;
    for (uint32_t column = 0; column < code->columns.count; column++)
        search->is_barred[column] = code->roles[column] == COLUMN_PILOT;
    for (uint32_t i = 0; i < code->columns.count && allowance_spend(search->limit, 1); i++) {
        const uint32_t column = (uint32_t)search->roots[i];
        if (!search->is_barred[column]) {
            search->is_barred[column] = 1;
            choose(search, column);
        }
    }
    return allowance_spend(search->limit, 0);
}

static void search_init(set_search *search, column_set *best, const finite_code *code,
                        set_kind kind, allowance *limit)
{
    const uint32_t columns = code->columns.count;
    const uint32_t rows = code->rows.count;
    *search = (set_search){code,
                           kind,
                           best,
                           limit,
                           NO_INDEX,
                           DEEPEST,
                           NO_INDEX,
                           .roots = flint_malloc(columns * sizeof(uint64_t)),
                           .is_barred = flags_new(columns),
                           .weights = indices_new(rows),
                           .open_rows = indices_new(rows),
                           .places = indices_new(rows),
                           .covers = indices_new(columns)};
    for (uint32_t column = 0; column < columns; column++)
        search->roots[column] = (uint64_t)line_length(&code->columns, column) << 32 | column;
    sort_keys(search->roots, columns);
}

static void search_clear(set_search *search)
{
    void *const arrays[] = {search->roots,     search->is_barred, search->weights,
                            search->open_rows, search->places,    search->covers};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        flint_free(arrays[i]);
}

void search_narrowly(column_set *best, const finite_code *code, set_kind kind,
                     uint32_t most_columns, allowance *limit)
{
    set_search search;
    search_init(&search, best, code, kind, limit);
    for (search.most_open = 2; search.most_open <= MOST_OPEN_CHECKS && !is_settled(best);
         search.most_open++) {
        const double end = allowance_narrow(limit, 1.0 / (MOST_OPEN_CHECKS + 1 - search.most_open));
        search.most_columns = 0;
        do {
            search.most_columns += 2 + search.most_columns / 4;
            search.most_size = search.most_columns =
                FLINT_MIN(search.most_columns, FLINT_MIN(most_columns, DEEPEST));
        } while (try_every_root(&search) && (search.met_size || search.met_other_bound) &&
                 search.most_columns < FLINT_MIN(most_columns, DEEPEST));
        limit->end = end;
    }
    search_clear(&search);
}

void search_exhaustively(column_set *best, const finite_code *code, set_kind kind, allowance *limit)
{
    set_search search;
    search_init(&search, best, code, kind, limit);
    while (!is_settled(best)) {
        search.most_size = best->least_size;
        if (!try_every_root(&search) || search.met_other_bound)
            break;
        best->least_size =
            search.met_size ? FLINT_MIN(search.most_size + 1, best->size) : best->size;
    }
    search_clear(&search);
}
