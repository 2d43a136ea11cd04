#include "noisy/profile.h"

void side_profile_set(side_profile *result, const double *edges, int max_degree)
{
    result->shares = flint_realloc(result->shares, (size_t)max_degree * sizeof(degree_share));
    result->count = 0;
    double total_edges = 0;
    double total_nodes = 0;
    for (int degree = 1; degree <= max_degree; degree++) {
        total_edges += edges[degree];
        total_nodes += edges[degree] / degree;
    }
    for (int degree = 1; degree <= max_degree; degree++)
        if (edges[degree] > 0)
            result->shares[result->count++] = (degree_share){degree, edges[degree] / total_edges,
                                                             edges[degree] / degree / total_nodes};
}

lac_status profile_init(profile *result, lac_context *context, const ensemble *code)
{
    *result = (profile){.shape = code->shape,
                        .pilot_nodes = fmpq_get_d(code->pilot_nodes),
                        .pilot_edges = fmpq_get_d(code->pilot_edges),
                        .punctured = fmpq_get_d(code->punctured)};
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        const slong max_degree = code->edges[of]->length;
        if (max_degree > MAX_NOISY_DEGREE)
            return FAIL(context, LAC_BAD_INPUT,
                        "degree %ld is past the limit of %d for noisy channels", max_degree,
                        MAX_NOISY_DEGREE);
        if (max_degree == 0)
            continue;
        double *edges = flint_calloc((size_t)max_degree + 1, sizeof(double));
        fmpq_t fraction;
        fmpq_init(fraction);
        for (slong degree = 1; degree <= max_degree; degree++) {
            fmpq_poly_get_coeff_fmpq(fraction, code->edges[of], degree - 1);
            edges[degree] = fmpq_get_d(fraction);
        }
        side_profile_set(&result->sides[of], edges, (int)max_degree);
        fmpq_clear(fraction);
        flint_free(edges);
    }
    return LAC_OK;
}

void profile_clear(profile *code)
{
    flint_free(code->sides[BIT_SIDE].shares);
    flint_free(code->sides[CHECK_SIDE].shares);
}

void side_profile_round(fmpq_poly_t edges, const side_profile *of)
{
    const slong whole = 10000000;
    fmpq_poly_zero(edges);
    slong left = whole;
    for (int i = 0; i < of->count; i++) {
        const slong parts = i + 1 < of->count ? (slong)(of->shares[i].edges * (double)whole) : left;
        fmpq_poly_set_coeff_si(edges, of->shares[i].degree - 1, parts);
        left -= parts;
    }
    fmpq_poly_scalar_div_si(edges, edges, whole);
}

double side_edges_at(const side_profile *of, int degree)
{
    for (int i = 0; i < of->count; i++)
        if (of->shares[i].degree == degree)
            return of->shares[i].edges;
    return 0;
}

double side_mean_degree(const side_profile *of)
{
    double mean = 0;
    for (int i = 0; i < of->count; i++)
        mean += of->shares[i].nodes * of->shares[i].degree;
    return mean;
}
