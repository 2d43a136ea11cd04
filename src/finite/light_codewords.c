#include "finite/light_codewords.h"

#include <math.h>
#include <string.h>

#include "code/echelon.h"
#include "core/limits.h"
#include "numeric/random.h"

static const double MOST_ENTRIES = 2e8; /* which are reduced in about a second */

/* The matrix in reduced echelon form, with its columns in a random order. */
typedef struct {
    const finite_code *code;
    uint64_t *order; /* the columns that are no pilots, in the low halves */
    uint32_t count;
    uint32_t *pivots, rank;
    uint32_t *others, dimension;
    size_t words;
    uint64_t
        *sums; /* for each other column, the pivots that sum to it; and then those that are sent */
    uint32_t *support;
} systematic_form;

/* A codeword shows if at most two of its columns miss the pivots, which come early in the order.
 * Light ones are rich in bits of low degree and in those that are not sent, so `bias` favours them.
 */
static void draw_order(systematic_form *form, random_stream *random, uint32_t bias)
{
    const finite_code *code = form->code;
    form->count = 0;
    for (uint32_t column = 0; column < code->columns.count; column++) {
        const double degree =
            code->roles[column] == COLUMN_SENT ? line_length(&code->columns, column) : 1;
        const double rank = log(random_uniform(random)) + bias * log(degree + 1);
        if (code->roles[column] != COLUMN_PILOT)
            form->order[form->count++] = (uint64_t)((rank + 64) * 0x1p24) << 32 | column;
    }
    sort_keys(form->order, form->count);
}

static void read_form(systematic_form *form, const mzd_t *matrix)
{
    uint64_t *sent = form->sums + form->count * form->words;
    memset(form->sums, 0, (form->count + 1) * form->words * sizeof(uint64_t));
    form->rank = form->dimension = 0;
    for (rci_t at = 0; at < matrix->ncols; at++) {
        const uint32_t column = (uint32_t)form->order[at];
        if ((rci_t)form->rank < matrix->nrows && mzd_read_bit(matrix, (rci_t)form->rank, at)) {
            sent[form->rank / 64] |= (uint64_t)(form->code->roles[column] == COLUMN_SENT)
                                     << form->rank % 64;
            form->pivots[form->rank++] = column;
            continue;
        }
        uint64_t *sum = form->sums + form->dimension * form->words;
        for (uint32_t row = 0; row < form->rank; row++)
            sum[row / 64] |= (uint64_t)mzd_read_bit(matrix, (rci_t)row, at) << row % 64;
        form->others[form->dimension++] = column;
    }
}

static void reduce(systematic_form *form)
{
    mzd_t *matrix = dense_new((rci_t)form->code->rows.count, (rci_t)form->count);
    for (uint32_t at = 0; at < form->count; at++)
        FOR_EACH_ENTRY (row, &form->code->columns, (uint32_t)form->order[at])
            mzd_write_bit(matrix, (rci_t)*row, (rci_t)at, 1);
    dense_reduce(matrix);
    read_form(form, matrix);
    dense_free(matrix);
}

/* The codeword with those of the other columns; just the first, if they are the same. */
static void try_pair(column_set *best, const systematic_form *form, uint32_t one, uint32_t two)
{
    const uint64_t *sent = form->sums + form->count * form->words;
    const uint64_t *first = form->sums + one * form->words;
    const uint64_t *second = form->sums + two * form->words;
    const uint64_t both = one != two ? UINT64_MAX : 0;
    uint32_t weight = 0;
    for (size_t w = 0; w < form->words && weight < best->size; w++)
        weight += (uint32_t)__builtin_popcountll((first[w] ^ (second[w] & both)) & sent[w]);
    if (weight >= best->size)
        return;
    uint32_t count = 0;
    form->support[count++] = form->others[one];
    if (one != two)
        form->support[count++] = form->others[two];
    for (size_t w = 0; w < form->words; w++)
        for (uint64_t bits = first[w] ^ (second[w] & both); bits != 0; bits &= bits - 1)
            form->support[count++] = form->pivots[64 * w + (size_t)__builtin_ctzll(bits)];
    column_set_offer(best, form->code, form->support, count);
}

void search_information_sets(column_set *best, const finite_code *code, allowance *limit)
{
    const uint32_t columns = code->columns.count;
    const uint32_t rows = code->rows.count;
    const double entries = (double)rows * columns;
    const double steps = 100.0 * columns + entries * (1 + rows / 4000.0) + 2000;
    if (rows == 0 || entries > MOST_ENTRIES || steps > allowance_left(limit) ||
        !memory_allows(entries))
        return;
    systematic_form form = {code,
                            flint_malloc(columns * sizeof(uint64_t)),
                            .pivots = indices_new(rows),
                            .others = indices_new(columns),
                            .words = (rows + 63) / 64,
                            .support = indices_new(columns)};
    form.sums = flint_malloc((columns + 1) * form.words * sizeof(uint64_t));
    random_stream random = random_open(0, FOR_INFORMATION, 0, 0);
    /* A short code has few information sets to try. */
    for (uint32_t round = 0; round < exp2(columns / 8.0) && steps < allowance_left(limit);
         round++) {
        draw_order(&form, &random, (round + 2) % 3);
        reduce(&form);
        limit->unbooked += (uint64_t)steps;
        for (uint32_t one = 0; one < form.dimension; one++)
            try_pair(best, &form, one, one);
        for (uint32_t one = 1;
             one < form.dimension && allowance_spend(limit, one * (2 + (uint64_t)best->size / 16));
             one++)
            for (uint32_t two = 0; two < one; two++)
                try_pair(best, &form, one, two);
    }
    void *const arrays[] = {form.order, form.pivots, form.others, form.sums, form.support};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        flint_free(arrays[i]);
}
