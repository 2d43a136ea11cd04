#include "proof/monotone.h"

#include "core/number.h"
#include "formula/calculus.h"
#include "formula/coefficients.h"
#include "formula/interval.h"
#include "formula/rational.h"
#include "proof/positive.h"

enum {
    MAX_BOXES = 20000,
    MAX_DEPTH = 40,
    MOST_DERIVATIVES = 3 /* the order of a zero on an edge */
};

static const expr_op VARIABLES[] = {OP_X, OP_PARAMETER};

/* Boxes in (x, parameter) on which a formula is continuous and its slope is not negative. */
typedef struct {
    const expr *formula;
    const expr *slope;      /* NULL, to show continuity alone */
    const expr *ends[2][2]; /* numbers; NULL for a parameter that there is not */
    interval whole[2];      /* the same, rounded outward */
    interval box[2];
    slong boxes_left;
} box_cover;

/* LAC_OK if the formula is nonnegative on the box, and LAC_REFUTED if it is negative. Sets *defined
 * as the mode asks. */
static lac_status sign_on_box(bool *defined, const box_cover *work, const expr *formula,
                              interval_mode mode)
{
    program code;
    interval range;
    program_init(&code, formula);
    interval_init(&range);
    *defined =
        interval_evaluate(&range, &code, &work->box[0], &work->box[1], mode, DEFAULT_PRECISION);
    const lac_status status = !*defined                 ? LAC_UNDECIDED
                              : arf_sgn(range.low) >= 0 ? LAC_OK
                              : arf_sgn(range.high) < 0 ? LAC_REFUTED
                                                        : LAC_UNDECIDED;
    interval_clear(&range);
    program_clear(&code);
    return status;
}

static bool is_continuous(const box_cover *work, const expr *formula)
{
    bool defined = false;
    sign_on_box(&defined, work, formula, INTERVAL_CONTINUOUS);
    return defined;
}

/* No box, however small, settles a formula that falls to zero on an edge of the region. But it is
 * nonnegative if it is so on that edge, and does not decrease inward from there. */
static lac_status show_nonnegative(const box_cover *work, const expr *formula, int derivatives)
{
    int sign = -1;
    bool defined = false;
    if (formula == NULL)
        return LAC_UNDECIDED;
    const lac_status status = sign_on_box(&defined, work, formula, INTERVAL_WHERE_FINITE);
    if (status != LAC_UNDECIDED || !is_continuous(work, formula))
        return status;
    if (expr_is_constant(formula))
        return constant_sign(&sign, formula) == LAC_OK && sign >= 0 ? LAC_OK : LAC_UNDECIDED;
    for (int edge = 0; edge < 4 && derivatives > 0; edge++) {
        const int v = edge / 2;
        const bool is_high = edge % 2 == 1;
        if (!(v == 0 ? formula->has_x : formula->has_parameter) ||
            !(is_high ? arf_equal(work->box[v].high, work->whole[v].high)
                      : arf_equal(work->box[v].low, work->whole[v].low)))
            continue;
        const expr *slope = expr_derivative(formula, VARIABLES[v]);
        const expr *on_edge =
            (v == 0 ? expr_compose : expr_at_parameter)(formula, work->ends[v][is_high]);
        if (show_nonnegative(work, on_edge, derivatives) == LAC_OK &&
            show_nonnegative(work, is_high ? expr_neg(slope) : slope, derivatives - 1) == LAC_OK)
            return LAC_OK;
    }
    return LAC_UNDECIDED;
}

/* On failure, work->box is left at the place. */
static lac_status cover_box(box_cover *work, slong depth)
{
    lac_status status = !is_continuous(work, work->formula) ? LAC_UNDECIDED
                        : work->slope == NULL
                            ? LAC_OK
                            : show_nonnegative(work, work->slope, MOST_DERIVATIVES);
    if (status != LAC_UNDECIDED || depth == MAX_DEPTH || work->boxes_left-- <= 0)
        return status;
    interval *side = &work->box[work->formula->has_parameter ? depth % 2 : 0];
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

/* `low` and `high` may be NULL if there is no parameter. `place` receives x and the parameter. */
static lac_status cover_square(double place[2], const expr *formula, const expr *slope,
                               const expr *low, const expr *high)
{
    box_cover work = {
        formula,
        slope,
        {{expr_integer(formula->graph, 0), expr_integer(formula->graph, 1)}, {low, high}},
        .boxes_left = MAX_BOXES};
    for (int v = 0; v < 2; v++) {
        interval *const both[] = {&work.whole[v], &work.box[v]};
        for (size_t i = 0; i < COUNT_OF(both); i++) {
            interval_init(both[i]);
            if (work.ends[v][0] == NULL)
                continue;
            arf_set_fmpq(both[i]->low, work.ends[v][0]->number, DEFAULT_PRECISION, ARF_RND_FLOOR);
            arf_set_fmpq(both[i]->high, work.ends[v][1]->number, DEFAULT_PRECISION, ARF_RND_CEIL);
        }
    }
    const lac_status status = cover_box(&work, 0);
    for (int v = 0; v < 2; v++) {
        place[v] = arf_get_d(work.box[v].low, ARF_RND_NEAR);
        interval_clear(&work.box[v]);
        interval_clear(&work.whole[v]);
    }
    return status;
}

const expr *sign_of_rational(const expr *formula)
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
    if (expr_as_rational_function(function, formula)) {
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
        result = expr_polynomial(sign, expr_leaf(formula->graph, OP_X));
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
    double place[2] = {0};
    const expr *slope = expr_derivative(formula, OP_X);
    int sign = -1;
    /* Boxes cannot reach the open end of a varied constant. */
    if (formula->varied != NULL && slope != NULL && !slope->has_x &&
        constant_sign(&sign, slope) == LAC_OK && sign >= 0)
        return LAC_OK;
    if (cover_square(place, formula, NULL, NULL, NULL) != LAC_OK)
        return FAIL(context, LAC_REFUTED, "it is not shown to be defined and bounded near x = %.6g",
                    place[0]);
    TRY(expr_status(formula->graph, slope));
    const expr *rational_sign = sign_of_rational(slope);
    lac_status status =
        rational_sign == NULL ? cover_square(place, formula, slope, NULL, NULL) : LAC_UNDECIDED;
    if (status == LAC_UNDECIDED)
        status = slope_is_positive(place, rational_sign != NULL ? rational_sign : slope);
    if (status == LAC_REFUTED)
        context_set_error(context, "it decreases near x = %.6g", place[0]);
    if (status == LAC_UNDECIDED)
        context_set_error(context, "it is not shown to be nondecreasing near x = %.6g", place[0]);
    return status;
}

lac_status prove_nondecreasing_throughout(const expr *formula, expr_op variable, const expr *low,
                                          const expr *high)
{
    const expr *slope = expr_derivative(formula, variable);
    double place[2] = {0};
    if (slope != NULL && cover_square(place, formula, slope, low, high) == LAC_OK)
        return LAC_OK;
    return FAIL(expr_graph_context(formula->graph), LAC_UNDECIDED,
                "the EXIT function is not shown to rise with %s near x = %.6g, t = %.6g",
                variable == OP_X ? "x" : "t", place[0], place[1]);
}
