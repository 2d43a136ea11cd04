#include "search/dominant.h"

#include <math.h>

#include "core/number.h"
#include "formula/compare.h"
#include "formula/program.h"
#include "formula/rational.h"
#include "numeric/bisection.h"

enum {
    LONGEST_FACTORED = 128,
    SAMPLES = 48,
    PLACES = 12
};

/* The range of the search, and the ratio between its samples, where nothing bounds it. */
static const double NEAREST = 1e-4;
static const double FARTHEST = 1e4;
static const double SPACING = 1.1;

typedef struct {
    double least; /* INFINITY for none */
    fmpq *point;
    bool is_exact;
} sighting;

void round_down_to_digits(fmpq_t result, double value, int digits)
{
    const double places = digits - 1 - floor(log10(value));
    fmpq_set_si(result, 10, 1);
    fmpq_pow_si(result, result, -(slong)places);
    fmpq_mul_si(result, result, (slong)(value * pow(10, places)));
}

static void take_roots_of_factor(sighting *best, const fmpz_poly_t factor)
{
    const slong degree = fmpz_poly_degree(factor);
    acb_ptr roots = _acb_vec_init(degree);
    arb_fmpz_poly_complex_roots(roots, factor, 0, 64);
    for (slong i = 0; i < degree; i++) {
        const double root = ball_midpoint(acb_realref(roots + i));
        if (!acb_is_real(roots + i) || root <= 0 || root >= best->least)
            continue;
        best->least = root;
        best->is_exact = degree == 1;
        fmpq_set_fmpz_frac(best->point, factor->coeffs, factor->coeffs + degree);
        fmpq_neg(best->point, best->point);
    }
    _acb_vec_clear(roots, degree);
}

static void take_roots(sighting *best, const fmpz_poly_t polynomial)
{
    if (polynomial->length < 2 || polynomial->length > LONGEST_FACTORED)
        return;
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, polynomial);
    for (slong i = 0; i < factors->num; i++)
        take_roots_of_factor(best, factors->p + i);
    fmpz_poly_factor_clear(factors);
}

static double value_at(const expr *node, double x)
{
    return formula_approximate(node, x, DEFAULT_PRECISION);
}

static void take_change_of_sign(sighting *best, const expr *node)
{
    const bool is_bounded = isfinite(best->least);
    const double end = is_bounded ? best->least * (1 - 1e-9) : FARTHEST;
    double x = is_bounded ? end / SAMPLES : NEAREST;
    const double first = value_at(node, x);
    while (x < end && isfinite(first)) {
        const double next = fmin(is_bounded ? x + end / SAMPLES : x * SPACING, end);
        if (value_at(node, next) * first < 0) {
            bisection span = {x, next, .steps = 50};
            while (bisection_next(&span))
                bisection_tell(&span, value_at(node, span.middle) * first > 0);
            *best = (sighting){span.holds, best->point, false};
            return;
        }
        x = next;
    }
}

/* Marks the guards, and in place of a product its factors, whose zeros are more often simple. */
static void mark_factors(bool *marked, const program *code)
{
    for (slong i = code->count - 1; i >= 0; i--) {
        const step *at = &code->steps[i];
        const expr_op op = at->node->op;
        const bool splits = op == OP_MUL || op == OP_DIV || op == OP_INTEGER_POWER ||
                            op == OP_POWER || op == OP_SHIFT;
        marked[at->a] |= op == OP_LOG || op == OP_POWER || (marked[i] && splits);
        marked[at->b] |= op == OP_DIV || (marked[i] && op == OP_MUL);
        marked[i] = marked[i] && !splits && at->node->has_x;
    }
}

bool find_dominant_singularity(fmpq_t point, bool *is_exact, const expr *regular)
{
    program code;
    fmpz_poly_q_t function;
    program_init(&code, regular);
    fmpz_poly_q_init(function);
    bool *marked = flint_calloc((size_t)code.count, sizeof(bool));
    mark_factors(marked, &code);
    sighting best = {INFINITY, point, false};
    for (slong i = 0; i < code.count; i++) {
        if (marked[i] && expr_as_rational_function(function, code.steps[i].node)) {
            take_roots(&best, function->num);
            marked[i] = false;
        }
    }
    for (slong i = 0; i < code.count; i++)
        if (marked[i] && !formula_uses(code.steps[i].node, OP_INVERSE))
            take_change_of_sign(&best, code.steps[i].node);
    flint_free(marked);
    fmpz_poly_q_clear(function);
    program_clear(&code);
    *is_exact = best.is_exact;
    if (isfinite(best.least) && !best.is_exact)
        round_down_to_digits(point, best.least, PLACES);
    return isfinite(best.least);
}
