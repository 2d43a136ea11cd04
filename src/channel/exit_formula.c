#include "channel/exit_formula.h"

#include "channel/belief_chain.h"
#include "channel/elimination.h"
#include "core/limits.h"

enum {
    MOST_PLAIN_DEGREE = 2
};

/* Puts eps = p/q into the polynomial, and multiplies by q^degree. */
static void set_erasure(fmpz_mpoly_t result, const fmpz_mpoly_t polynomial, const fmpq_t erasure,
                        ulong degree, const fmpz_mpoly_ctx_t variables)
{
    fmpz_t term, power;
    fmpz_init(term);
    fmpz_init(power);
    for (slong i = 0; i < polynomial->length; i++) {
        ulong exponents[CHAIN_VARIABLES];
        fmpz_mpoly_get_term_exp_ui(exponents, polynomial, i, variables);
        fmpz_pow_ui(term, fmpq_numref(erasure), exponents[ERASURE_VARIABLE]);
        fmpz_pow_ui(power, fmpq_denref(erasure), degree - exponents[ERASURE_VARIABLE]);
        fmpz_mul(term, term, power);
        fmpz_mul(term, term, polynomial->coeffs + i);
        exponents[ERASURE_VARIABLE] = 0;
        fmpz_mpoly_push_term_fmpz_ui(result, term, exponents, variables);
    }
    fmpz_mpoly_sort_terms(result, variables);
    fmpz_mpoly_combine_like_terms(result, variables);
    fmpz_clear(power);
    fmpz_clear(term);
}

/* From coefficients of x^k to those of x^k (1 - x)^(degree - k). */
static void to_bernstein_basis(fmpq_poly_struct *coefficients, slong degree)
{
    for (slong pass = degree; pass > 0; pass--)
        for (slong k = 1; k <= pass; k++)
            fmpq_poly_add(coefficients + k, coefficients + k, coefficients + k - 1);
}

/* The polynomials are sums of chances, so in Bernstein's basis little cancels, and a ball for x
 * gives a narrow ball for the value. In powers of x it would be wide by many orders. */
static const expr *polynomial_formula(const fmpz_mpoly_t polynomial, const expr *erasure,
                                      const fmpz_mpoly_ctx_t variables)
{
    const slong degree = FLINT_MAX(fmpz_mpoly_degree_si(polynomial, PRIOR_VARIABLE, variables), 0);
    fmpq_poly_struct *coefficients = flint_malloc((size_t)(degree + 1) * sizeof(fmpq_poly_struct));
    for (slong k = 0; k <= degree; k++)
        fmpq_poly_init(coefficients + k);
    for (slong i = 0; i < polynomial->length; i++) {
        slong exponents[CHAIN_VARIABLES];
        fmpz_mpoly_get_term_exp_si(exponents, polynomial, i, variables);
        fmpq_poly_set_coeff_fmpz(coefficients + exponents[PRIOR_VARIABLE],
                                 exponents[ERASURE_VARIABLE], polynomial->coeffs + i);
    }
    const expr *x = expr_leaf(erasure->graph, OP_X);
    const expr *power = expr_integer(erasure->graph, 1);
    const expr *step = degree > MOST_PLAIN_DEGREE ? expr_one_minus(x) : power;
    const expr *sum = expr_integer(erasure->graph, 0);
    if (degree > MOST_PLAIN_DEGREE)
        to_bernstein_basis(coefficients, degree);
    for (slong k = degree; k >= 0; k--) {
        sum =
            expr_add(expr_mul(sum, x), expr_mul(expr_polynomial(coefficients + k, erasure), power));
        power = expr_mul(power, step);
        fmpq_poly_clear(coefficients + k);
    }
    flint_free(coefficients);
    return sum;
}

/* The two sides' chains often share their denominator, which is then taken once. */
static const expr *quotient_formula(const fmpz_mpoly_t numerator, const fmpz_mpoly_t denominator,
                                    const expr *erasure, const fmpz_mpoly_ctx_t variables)
{
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, variables);
    if (!fmpz_mpoly_factor_squarefree(factors, denominator, variables))
        context_distrust(expr_graph_context(erasure->graph), "the factors of an EXIT function");
    fmpq_t constant;
    fmpq_init(constant);
    fmpq_set_fmpz(constant, factors->constant);
    const expr *divisor = expr_number(erasure->graph, constant);
    for (slong i = 0; i < factors->num; i++)
        divisor =
            expr_mul(divisor, expr_pow_si(polynomial_formula(factors->poly + i, erasure, variables),
                                          fmpz_get_si(factors->exp + i)));
    fmpq_clear(constant);
    fmpz_mpoly_factor_clear(factors, variables);
    return expr_div(polynomial_formula(numerator, erasure, variables), divisor);
}

/* f is bounded, so once it is in lowest terms its denominator has no zero on [0, 1]. */
const expr *trellis_exit_formula(const trellis_exit *function, const expr *erasure)
{
    const fmpz_mpoly_ctx_struct *variables = function->variables;
    if (erasure->op != OP_NUMBER)
        return quotient_formula(function->numerator, function->denominator, erasure, variables);
    const slong degree =
        FLINT_MAX(fmpz_mpoly_degree_si(function->numerator, ERASURE_VARIABLE, variables),
                  fmpz_mpoly_degree_si(function->denominator, ERASURE_VARIABLE, variables));
    if (degree * (slong)fmpq_height_bits(erasure->number) > MAX_NUMBER_BITS / 2)
        return expr_graph_fail(
            erasure->graph,
            FAIL(expr_graph_context(erasure->graph), LAC_BAD_INPUT,
                 "eps has so many digits that f would pass the limit on exact numbers"));
    fmpz_mpoly_struct *parts = polynomials_new(5, variables);
    set_erasure(parts + 3, function->numerator, erasure->number, (ulong)degree, variables);
    set_erasure(parts + 4, function->denominator, erasure->number, (ulong)degree, variables);
    fmpz_mpoly_gcd_cofactors(parts + 2, parts, parts + 1, parts + 3, parts + 4, variables);
    const expr *formula = quotient_formula(parts, parts + 1, erasure, variables);
    polynomials_free(parts, 5, variables);
    return formula;
}
