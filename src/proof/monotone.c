#include "proof/monotone.h"

#include "core/number.h"
#include "formula/calculus.h"
#include "formula/interval.h"
#include "formula/rational.h"
#include "proof/positive.h"

enum {
    MAX_BOXES = 20000,
    MAX_DEPTH = 40
};

/* Boxes in (x, parameter) on which a formula is continuous and its slope is not negative. */
typedef struct {
    program value, slope;
    bool check_slope;
    bool has_parameter;
    slong boxes_left;
    interval box[2];
} box_cover;

static lac_status try_box(const box_cover *work)
{
    interval range;
    interval_init(&range);
    lac_status status = LAC_UNDECIDED;
    if (interval_evaluate(&range, &work->value, &work->box[0], &work->box[1], INTERVAL_CONTINUOUS,
                          DEFAULT_PRECISION)) {
        if (!work->check_slope)
            status = LAC_OK;
        else if (interval_evaluate(&range, &work->slope, &work->box[0], &work->box[1],
                                   INTERVAL_WHERE_FINITE, DEFAULT_PRECISION))
            status = arf_sgn(range.low) >= 0   ? LAC_OK
                     : arf_sgn(range.high) < 0 ? LAC_REFUTED
                                               : LAC_UNDECIDED;
    }
    interval_clear(&range);
    return status;
}

/* On failure, work->box is left at the place. */
static lac_status cover_box(box_cover *work, slong depth)
{
    lac_status status = try_box(work);
    if (status != LAC_UNDECIDED || depth == MAX_DEPTH || work->boxes_left-- <= 0)
        return status;
    interval *side = &work->box[work->has_parameter ? depth % 2 : 0];
    arf_t other;
    arf_init(other);
    arf_add(other, side->low, side->high, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_mul_2exp_si(other, other, -1);
    for (int half = 0; half < 2; half++) {
        arf_ptr end = half == 0 ? side->high : side->low;
        arf_swap(end, other);
        status = cover_box(work, depth + 1);
        if (status != LAC_OK)
            break;
        arf_swap(end, other);
    }
    arf_clear(other);
    return status;
}

/* `slope` may be NULL, to show continuity alone; `low` and `high`, if there is no parameter. */
static lac_status cover_square(double *place, const expr *formula, const expr *slope,
                               arb_srcptr low, arb_srcptr high)
{
    box_cover work = {
        .check_slope = slope != NULL, .has_parameter = low != NULL, .boxes_left = MAX_BOXES};
    program_init(&work.value, formula);
    program_init(&work.slope, slope != NULL ? slope : formula);
    interval_init(&work.box[0]);
    interval_init(&work.box[1]);
    arf_one(work.box[0].high);
    if (low != NULL) {
        arb_get_lbound_arf(work.box[1].low, low, DEFAULT_PRECISION);
        arb_get_ubound_arf(work.box[1].high, high, DEFAULT_PRECISION);
    }
    const lac_status status = cover_box(&work, 0);
    *place = arf_get_d(work.box[0].low, ARF_RND_NEAR);
    interval_clear(&work.box[1]);
    interval_clear(&work.box[0]);
    program_clear(&work.slope);
    program_clear(&work.value);
    return status;
}

/* A polynomial with the sign of a rational slope on (0, 1), wherever that is not zero, and without
 * zeros at 1 or of even multiplicity. NULL if the slope is not a rational function. */
static const expr *sign_of_rational(const expr *slope)
{
    fmpz_poly_q_t function;
    fmpz_poly_factor_t factors;
    fmpz_poly_t product, to_one;
    fmpq_poly_t sign;
    fmpz_poly_q_init(function);
    fmpz_poly_factor_init(factors);
    fmpz_poly_init(product);
    fmpz_poly_init(to_one);
    fmpq_poly_init(sign);
    const expr *result = NULL;
    if (expr_as_rational_function(function, slope)) {
        fmpz_poly_mul(product, function->num, function->den);
        if (fmpz_poly_is_zero(product))
            fmpz_poly_one(product);
        fmpz_poly_factor_squarefree(factors, product);
        fmpz_poly_set_si(product, fmpz_sgn(&factors->c));
        for (slong i = 0; i < factors->num; i++)
            if (factors->exp[i] % 2 != 0)
                fmpz_poly_mul(product, product, factors->p + i);
        fmpz_poly_set_coeff_si(to_one, 0, 1);
        fmpz_poly_set_coeff_si(to_one, 1, -1);
        const bool vanishes_at_one = fmpz_poly_divides(function->num, product, to_one);
        fmpq_poly_set_fmpz_poly(sign, vanishes_at_one ? function->num : product);
        result = expr_polynomial(sign, expr_leaf(slope->graph, OP_X));
    }
    fmpq_poly_clear(sign);
    fmpz_poly_clear(to_one);
    fmpz_poly_clear(product);
    fmpz_poly_factor_clear(factors);
    fmpz_poly_q_clear(function);
    return result;
}

/* Intervals cannot settle a slope that touches zero after cancellation; Taylor expansions can. */
static lac_status slope_is_positive(double *place, const expr *slope)
{
    positivity found;
    positivity_init(&found);
    lac_status status = prove_positive(&found, slope, DEFAULT_PRECISION, NULL);
    *place = found.failure == FAILS_NEAR_ZERO ? 0 : ball_midpoint(found.point);
    if (status == LAC_REFUTED && found.is_zero)
        status = LAC_UNDECIDED;
    positivity_clear(&found);
    return status;
}

lac_status prove_nondecreasing(const expr *formula)
{
    lac_context *context = expr_graph_context(formula->graph);
    double place = 0;
    if (cover_square(&place, formula, NULL, NULL, NULL) != LAC_OK)
        return FAIL(context, LAC_REFUTED, "it is not shown to be defined and bounded near x = %.6g",
                    place);
    const expr *slope = expr_derivative(formula, OP_X);
    TRY(expr_status(formula->graph, slope));
    const expr *rational_sign = sign_of_rational(slope);
    lac_status status =
        rational_sign == NULL ? cover_square(&place, formula, slope, NULL, NULL) : LAC_UNDECIDED;
    if (status == LAC_UNDECIDED)
        status = slope_is_positive(&place, rational_sign != NULL ? rational_sign : slope);
    if (status == LAC_REFUTED)
        context_set_error(context, "it decreases near x = %.6g", place);
    if (status == LAC_UNDECIDED)
        context_set_error(context, "it is not shown to be nondecreasing near x = %.6g", place);
    return status;
}

lac_status prove_nondecreasing_in_parameter(const expr *formula, const arb_t low, const arb_t high)
{
    const expr *slope = expr_derivative(formula, OP_PARAMETER);
    double place = 0;
    if (slope != NULL && cover_square(&place, formula, slope, low, high) == LAC_OK)
        return LAC_OK;
    return FAIL(expr_graph_context(formula->graph), LAC_UNDECIDED,
                "the EXIT function is not shown to rise with t near x = %.6g", place);
}
