#include "ensemble/distribution.h"

#include "core/limits.h"

const char *const PERSPECTIVE_NAMES[] = {"node", "edge", NULL};

void degree_table_init(degree_table *table)
{
    *table = (degree_table){0};
}

void degree_table_clear(degree_table *table)
{
    for (slong i = 0; i < table->capacity; i++)
        fmpq_clear(table->fractions + i);
    flint_free(table->fractions);
    flint_free(table->given);
}

lac_status degree_table_add(lac_context *context, degree_table *table, slong degree,
                            const fmpq_t fraction)
{
    if (degree < 1 || degree > MAX_DEGREE)
        return FAIL(context, LAC_BAD_INPUT, "degree %ld is not from 1 to %d", degree, MAX_DEGREE);
    if (fmpq_sgn(fraction) < 0)
        return FAIL(context, LAC_BAD_INPUT, "the fraction of degree %ld is negative", degree);
    if (degree >= table->capacity) {
        const size_t capacity = 2 * (size_t)degree;
        table->fractions = flint_realloc(table->fractions, capacity * sizeof(fmpq));
        table->given = flint_realloc(table->given, capacity * sizeof(bool));
        for (; table->capacity < (slong)capacity; table->capacity++) {
            fmpq_init(table->fractions + table->capacity);
            table->given[table->capacity] = false;
        }
    }
    if (table->given[degree])
        return FAIL(context, LAC_BAD_INPUT, "degree %ld is given twice", degree);
    table->given[degree] = true;
    fmpq_set(table->fractions + degree, fraction);
    return LAC_OK;
}

void degree_table_sum(fmpq_t sum, const degree_table *table)
{
    fmpq_zero(sum);
    for (slong i = 0; i < table->capacity; i++)
        if (table->given[i])
            fmpq_add(sum, sum, table->fractions + i);
}

static lac_status check_denominator(lac_context *context, const fmpz_t denominator, slong terms)
{
    const slong bits = (slong)fmpz_bits(denominator);
    if (bits <= MAX_NUMBER_BITS / 4 && bits * terms <= (slong)1 << 30)
        return LAC_OK;
    return FAIL(context, LAC_BAD_INPUT,
                "the fractions' common denominator is past the limit of %d bits, or of 2^30 bits "
                "over all degrees",
                MAX_NUMBER_BITS / 4);
}

/* Makes the numerators' sum the denominator. */
static void normalise(fmpq_poly_t polynomial, slong length)
{
    _fmpq_poly_set_length(polynomial, length);
    _fmpz_vec_sum(polynomial->den, polynomial->coeffs, length);
    if (fmpz_is_zero(polynomial->den))
        fmpz_one(polynomial->den);
    fmpq_poly_canonicalise(polynomial);
}

lac_status distribution_from_table(lac_context *context, fmpq_poly_t edges,
                                   const degree_table *table, perspective view)
{
    fmpz_t common;
    fmpz_init_set_ui(common, 1);
    lac_status status = LAC_OK;
    slong highest = 0;
    slong terms = 0;
    for (slong degree = 1; degree < table->capacity && status == LAC_OK; degree++) {
        if (fmpq_is_zero(table->fractions + degree))
            continue;
        highest = degree;
        fmpz_lcm(common, common, fmpq_denref(table->fractions + degree));
        status = check_denominator(context, common, ++terms);
    }
    if (status == LAC_OK && highest == 0)
        status = FAIL(context, LAC_BAD_INPUT, "the distribution is empty");
    if (status == LAC_OK) {
        fmpq_poly_fit_length(edges, highest);
        for (slong degree = 1; degree <= highest; degree++) {
            fmpz *weight = edges->coeffs + degree - 1;
            fmpz_set(weight, fmpq_numref(table->fractions + degree));
            if (fmpz_is_zero(weight))
                continue;
            fmpz_mul(weight, weight, common);
            fmpz_divexact(weight, weight, fmpq_denref(table->fractions + degree));
            fmpz_mul_si(weight, weight, view == NODE_PERSPECTIVE ? degree : 1);
        }
        normalise(edges, highest);
        status = distribution_check_size(context, edges);
    }
    fmpz_clear(common);
    return status;
}

void distribution_from_node_counts(fmpq_poly_t edges, const fmpz *counts, slong length)
{
    fmpq_poly_fit_length(edges, length - 1);
    for (slong degree = 1; degree < length; degree++)
        fmpz_mul_si(edges->coeffs + degree - 1, counts + degree, degree);
    normalise(edges, length - 1);
}

/* Multiplies `multiple` up until degree divides multiple * weight. */
static void absorb_degree(fmpz_t multiple, const fmpz_t weight, slong degree)
{
    const ulong rest = (ulong)degree / n_gcd((ulong)degree, fmpz_fdiv_ui(weight, (ulong)degree));
    fmpz_mul_ui(multiple, multiple, rest / n_gcd(rest, fmpz_fdiv_ui(multiple, rest)));
}

lac_status distribution_check_size(lac_context *context, const fmpq_poly_t edges)
{
    fmpz_t multiple;
    fmpz_init_set_ui(multiple, 1);
    lac_status status = LAC_OK;
    slong terms = 0;
    for (slong degree = 1; degree <= edges->length && status == LAC_OK; degree++) {
        if (fmpz_is_zero(edges->coeffs + degree - 1))
            continue;
        absorb_degree(multiple, edges->coeffs + degree - 1, degree);
        status = check_denominator(context, multiple, ++terms);
    }
    fmpz_clear(multiple);
    return status;
}

void distribution_nodes(fmpq_poly_t nodes, const fmpq_poly_t edges)
{
    /* The least common multiple that is needed, which is 1 when edge counts are multiples of their
     * degrees. That of all the degrees would have 1.44 bits for each of them. */
    fmpz_t multiple;
    fmpz_init_set_ui(multiple, 1);
    for (slong degree = 1; degree <= edges->length; degree++)
        absorb_degree(multiple, edges->coeffs + degree - 1, degree);
    fmpq_poly_fit_length(nodes, edges->length + 1);
    fmpz_zero(nodes->coeffs);
    for (slong degree = 1; degree <= edges->length; degree++) {
        fmpz_mul(nodes->coeffs + degree, edges->coeffs + degree - 1, multiple);
        fmpz_divexact_si(nodes->coeffs + degree, nodes->coeffs + degree, degree);
    }
    normalise(nodes, edges->length + 1);
    fmpz_clear(multiple);
}

void distribution_mean_degree(fmpq_t mean, const fmpq_poly_t edges)
{
    fmpq_poly_t nodes;
    fmpq_poly_init(nodes);
    distribution_nodes(nodes, edges);
    fmpq_zero(mean);
    for (slong degree = 1; degree < nodes->length; degree++)
        fmpz_addmul_ui(fmpq_numref(mean), nodes->coeffs + degree, (ulong)degree);
    fmpq_div_fmpz(mean, mean, nodes->den);
    fmpq_poly_clear(nodes);
}
