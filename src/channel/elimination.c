#include "channel/elimination.h"

#include <math.h>

fmpz_mpoly_struct *polynomials_new(slong count, const fmpz_mpoly_ctx_t variables)
{
    fmpz_mpoly_struct *polynomials = flint_malloc((size_t)count * sizeof(fmpz_mpoly_struct));
    for (slong i = 0; i < count; i++)
        fmpz_mpoly_init(polynomials + i, variables);
    return polynomials;
}

void polynomials_free(fmpz_mpoly_struct *polynomials, slong count, const fmpz_mpoly_ctx_t variables)
{
    for (slong i = 0; i < count; i++)
        fmpz_mpoly_clear(polynomials + i, variables);
    flint_free(polynomials);
}

enum {
    MOST_TERMS = 4000 /* in an entry that is divided by */
};

typedef struct {
    const fmpz_mpoly_ctx_struct *variables;
    slong size;
    fmpz_mpoly_struct *rows;
    bool *is_done;
    fmpz_mpoly_t common, scale, factor, product;
} system_of_rows;

/* Divides out the greatest common divisor, starting from the shortest entry. */
static void make_primitive(system_of_rows *work, fmpz_mpoly_struct *row)
{
    fmpz_mpoly_zero(work->common, work->variables);
    for (slong j = 0; j < work->size; j++)
        if (row[j].length > 0 &&
            (work->common->length == 0 || row[j].length < work->common->length))
            fmpz_mpoly_set(work->common, row + j, work->variables);
    for (slong j = 0; j < work->size && !fmpz_mpoly_is_one(work->common, work->variables); j++)
        if (row[j].length > 0 &&
            !fmpz_mpoly_divides(work->product, row + j, work->common, work->variables))
            fmpz_mpoly_gcd(work->common, work->common, row + j, work->variables);
    for (slong j = 0; j < work->size; j++)
        if (row[j].length > 0)
            fmpz_mpoly_divides(row + j, row + j, work->common, work->variables);
}

/* Markowitz's rule, with entries weighed by their numbers of terms. */
static slong cheapest_pivot(const system_of_rows *work)
{
    slong best = 0;
    double least = INFINITY;
    for (slong k = 0; k < work->size; k++) {
        double across = 0;
        double down = 0;
        for (slong j = 0; j < work->size && !work->is_done[k]; j++) {
            across += (double)work->rows[k * work->size + j].length;
            down += j == k || work->is_done[j] ? 0 : (double)work->rows[j * work->size + k].length;
        }
        const double cost = across * down * (double)work->rows[k * work->size + k].length;
        if (!work->is_done[k] && cost < least) {
            best = k;
            least = cost;
        }
    }
    return best;
}

static void eliminate(system_of_rows *work, fmpz_mpoly_struct *row, slong pivot)
{
    const fmpz_mpoly_struct *used = work->rows + pivot * work->size;
    fmpz_mpoly_gcd_cofactors(work->common, work->scale, work->factor, used + pivot, row + pivot,
                             work->variables);
    for (slong j = 0; j < work->size; j++) {
        fmpz_mpoly_mul(row + j, row + j, work->scale, work->variables);
        fmpz_mpoly_mul(work->product, used + j, work->factor, work->variables);
        fmpz_mpoly_sub(row + j, row + j, work->product, work->variables);
    }
    make_primitive(work, row);
}

/* Leaves the product of a row and the vector in work->factor. */
static void apply_row(system_of_rows *work, const fmpz_mpoly_struct *row,
                      const fmpz_mpoly_struct *vector)
{
    fmpz_mpoly_zero(work->factor, work->variables);
    for (slong j = 0; j < work->size; j++) {
        fmpz_mpoly_mul(work->product, row + j, vector + j, work->variables);
        fmpz_mpoly_add(work->factor, work->factor, work->product, work->variables);
    }
}

static void substitute(system_of_rows *work, fmpz_mpoly_struct *vector, slong pivot)
{
    const fmpz_mpoly_struct *row = work->rows + pivot * work->size;
    apply_row(work, row, vector);
    fmpz_mpoly_gcd_cofactors(work->common, work->scale, work->product, row + pivot, work->factor,
                             work->variables);
    for (slong j = 0; j < work->size; j++)
        fmpz_mpoly_mul(vector + j, vector + j, work->scale, work->variables);
    fmpz_mpoly_neg(vector + pivot, work->product, work->variables);
}

static lac_status solve(system_of_rows *work, fmpz_mpoly_struct *vector, slong *order,
                        lac_context *context)
{
    const slong size = work->size;
    for (slong step = 0; step < size; step++) {
        const slong pivot = order[step] = cheapest_pivot(work);
        work->is_done[pivot] = true;
        if (work->rows[pivot * size + pivot].length > MOST_TERMS)
            return FAIL(context, LAC_BAD_INPUT,
                        "its EXIT function is past the limit of %d terms in a factor", MOST_TERMS);
        fmpz_mpoly_set_si(vector + pivot, step == size - 1 ? 1 : 0, work->variables);
        for (slong i = 0; i < size; i++) {
            TRY(context_progress(context, "deriving the EXIT function",
                                 (double)step / (double)size));
            if (!work->is_done[i] && work->rows[i * size + pivot].length > 0)
                eliminate(work, work->rows + i * size, pivot);
        }
    }
    for (slong step = size - 2; step >= 0; step--)
        substitute(work, vector, order[step]);
    return LAC_OK;
}

lac_status kernel_vector(fmpz_mpoly_struct *vector, lac_context *context,
                         const fmpz_mpoly_struct *matrix, slong size,
                         const fmpz_mpoly_ctx_t variables)
{
    system_of_rows work = {variables, size, polynomials_new(size * size, variables),
                           .is_done = flint_calloc((size_t)size, sizeof(bool))};
    fmpz_mpoly_struct *const scratch[] = {work.common, work.scale, work.factor, work.product};
    for (size_t i = 0; i < COUNT_OF(scratch); i++)
        fmpz_mpoly_init(scratch[i], variables);
    for (slong i = 0; i < size * size; i++)
        fmpz_mpoly_set(work.rows + i, matrix + i, variables);
    slong *order = flint_malloc((size_t)size * sizeof(slong));
    lac_status status = solve(&work, vector, order, context);
    for (slong i = 0; i < size && status == LAC_OK; i++) {
        apply_row(&work, matrix + i * size, vector);
        if (work.factor->length > 0 || vector[i].length == 0)
            status = context_distrust(context, "the steady state of a detector");
    }
    flint_free(order);
    for (size_t i = 0; i < COUNT_OF(scratch); i++)
        fmpz_mpoly_clear(scratch[i], variables);
    flint_free(work.is_done);
    polynomials_free(work.rows, size * size, variables);
    return status;
}
