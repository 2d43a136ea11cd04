#include "code/echelon.h"

#include "core/arithmetic.h"

enum {
    BLOCK = 2048, /* rows that join at once */
    PRODUCT_ROWS = 4096
};

mzd_t *dense_new(rci_t rows, rci_t columns)
{
    mzd_t *matrix = NULL;
#pragma omp critical(m4ri)
    matrix = mzd_init(rows, columns);
    return matrix;
}

void dense_free(mzd_t *matrix)
{
#pragma omp critical(m4ri)
    mzd_free(matrix);
}

void dense_reduce(mzd_t *matrix)
{
#pragma omp critical(m4ri)
    mzd_echelonize(matrix, 1);
}

/* From the first to before the end. */
typedef struct {
    rci_t first, end;
} row_span;

typedef struct {
    mzd_t *system;
    rci_t *pivots; /* by row */
    rci_t width;   /* past which the rows so far are 0 */
    lac_context *context;
    const char *task;
    double fraction;
} elimination;

static mzd_t *window_on(const elimination *work, row_span rows, rci_t column)
{
    return mzd_init_window(work->system, rows.first, column, rows.end, work->width);
}

/* The others are reduced among themselves, so one product clears all their pivots' columns. */
static void subtract_rows(const elimination *work, row_span rows, row_span others)
{
    const rci_t *pivots = work->pivots + others.first;
    mzd_t *factors = mzd_init(rows.end - rows.first, others.end - others.first);
    for (rci_t row = 0; row < factors->nrows; row++) {
        const word *from = mzd_row(work->system, rows.first + row);
        word *to = mzd_row(factors, row);
        for (rci_t k = 0; k < factors->ncols; k++)
            to[k / 64] |= (from[pivots[k] / 64] >> pivots[k] % 64 & 1) << k % 64;
    }
    /* A block's pivots rise, and its rows are 0 before the first. M4RI wants windows aligned. */
    const rci_t start = pivots[0] / 128 * 128;
    mzd_t *changed = window_on(work, rows, start);
    mzd_t *reduced = window_on(work, others, start);
    mzd_addmul(changed, factors, reduced, 0);
    mzd_free(reduced);
    mzd_free(changed);
    mzd_free(factors);
}

static lac_status clear_pivots(const elimination *work, row_span rows, row_span others)
{
    TRY(context_pulse(work->context, work->task, work->fraction));
#pragma omp critical(m4ri)
    subtract_rows(work, rows, others);
    return LAC_OK;
}

static void reduce_block(elimination *work, row_span rows)
{
    mzd_t *place = window_on(work, rows, 0);
    mzd_t *block = mzd_copy(NULL, place);
    mzd_echelonize(block, 1);
    mzd_copy(place, block);
    /* The identity gives every row a pivot. */
    for (rci_t row = 0, column = 0; row < block->nrows; row++) {
        while (mzd_read_bit(block, row, column) == 0)
            column++;
        work->pivots[rows.first + row] = column;
    }
    mzd_free(block);
    mzd_free(place);
}

/* Gauss and Jordan's method, by blocks of rows. */
static lac_status add_block(elimination *work, row_span rows)
{
    for (rci_t first = 0; first < rows.first; first += BLOCK)
        TRY(clear_pivots(work, rows, (row_span){first, first + BLOCK}));
#pragma omp critical(m4ri)
    reduce_block(work, rows);
    for (rci_t first = 0; first < rows.first; first += PRODUCT_ROWS)
        TRY(clear_pivots(work, (row_span){first, FLINT_MIN(first + PRODUCT_ROWS, rows.first)},
                         rows));
    return LAC_OK;
}

static void sort_by_pivot(elimination *work)
{
    rci_t *pivots = work->pivots;
    for (rci_t row = 0; row < work->system->nrows; row++) {
        rci_t least = row;
        for (rci_t other = row + 1; other < work->system->nrows && pivots[least] > row; other++)
            least = pivots[other] < pivots[least] ? other : least;
        mzd_row_swap(work->system, row, least);
        pivots[least] = pivots[row];
    }
}

lac_status dense_echelonize(mzd_t *system, lac_context *context, const char *task, double from)
{
    const rci_t rows = system->nrows;
    elimination work = {system, flint_calloc((size_t)rows, sizeof(rci_t)), 0, context, task, from};
    lac_status status = LAC_OK;
    for (rci_t first = 0; first < rows && status == LAC_OK; first += BLOCK) {
        const rci_t end = FLINT_MIN(first + BLOCK, rows);
        work.width = system->ncols - rows + end;
        work.fraction = from + (1 - from) * first / rows * first / rows;
        status = add_block(&work, (row_span){first, end});
    }
    if (status == LAC_OK)
        sort_by_pivot(&work);
    flint_free(work.pivots);
    return status;
}
