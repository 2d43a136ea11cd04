#include "proof/tip.h"

#include "formula/calculus.h"
#include "formula/complex.h"
#include "formula/rational.h"
#include "proof/branch.h"
#include "proof/germ.h"

typedef struct {
    germ_space tip;
    complex_evaluator constants;
    const germ *x;
    const singularity *at;
    solutions *chosen;
} tip_evaluation;

static const germ *rational_germ(germ_space *tip, const fmpq_t value)
{
    acb_t ball;
    acb_init(ball);
    acb_set_fmpq(ball, value, tip->precision);
    const germ *result = germ_real(tip, 0, ball);
    acb_clear(ball);
    return result;
}

static const germ *polynomial_germ(germ_space *tip, const fmpq_poly_t polynomial, const germ *at)
{
    fmpq_t coefficient;
    fmpq_init(coefficient);
    const germ *result = rational_germ(tip, coefficient);
    for (slong i = fmpq_poly_degree(polynomial); i >= 0; i--) {
        fmpq_poly_get_coeff_fmpq(coefficient, polynomial, i);
        result = germ_add(tip, germ_mul(tip, result, at), rational_germ(tip, coefficient));
    }
    fmpq_clear(coefficient);
    return result;
}

/* A polynomial's zero at the singularity is divided out exactly. */
static const germ *factored_polynomial(tip_evaluation *work, const fmpz_poly_t polynomial)
{
    const slong precision =
        work->tip.precision + polynomial->length + FLINT_ABS(fmpz_poly_max_bits(polynomial));
    const fmpz_poly_struct *minimal = work->at->minimal;
    fmpz_poly_t rest;
    arb_poly_t in_u, x;
    acb_t value;
    fmpz_poly_init(rest);
    arb_poly_init(in_u);
    arb_poly_init(x);
    acb_init(value);
    slong order = 0;
    fmpz_poly_set(rest, polynomial);
    while (minimal->length > 0 && fmpz_poly_divides(rest, rest, minimal))
        order++;
    arb_poly_set_coeff_si(x, 0, 1);
    arb_poly_set_coeff_si(x, 1, -1);
    arb_poly_scalar_mul(x, x, work->at->place, precision);
    arb_poly_set_fmpz_poly(in_u, polynomial, precision);
    arb_poly_compose(in_u, in_u, x, precision);
    arb_poly_shift_right(in_u, in_u, order);
    acb_add_error_arf(value, arb_midref(work->tip.radius));
    arb_poly_evaluate_acb(value, in_u, value, work->tip.precision);
    const germ *result = germ_real(&work->tip, order, value);
    acb_clear(value);
    arb_poly_clear(x);
    arb_poly_clear(in_u);
    fmpz_poly_clear(rest);
    return result;
}

/* The slope is analytic wherever the step is, so the step is -s u times a mean of its slope. */
static const germ *factored_by_slope(tip_evaluation *work, const expr *node)
{
    const expr *const parts[] = {node, expr_derivative(node, OP_X)};
    acb_t value;
    acb_init(value);
    bool analytic = parts[1] != NULL;
    for (size_t i = 0; i < COUNT_OF(parts) && analytic; i++) {
        complex_evaluator evaluator;
        complex_evaluator_init(&evaluator, parts[i], NULL, work->tip.precision);
        analytic = complex_evaluate(&evaluator, value, work->x->factor);
        complex_evaluator_clear(&evaluator);
    }
    acb_mul_arb(value, value, work->at->place, work->tip.precision);
    acb_neg(value, value);
    const germ *result = analytic ? germ_real(&work->tip, 1, value) : NULL;
    acb_clear(value);
    return result;
}

/* This is where powers of u come from. */
static const germ *factored(tip_evaluation *work, const expr *node, const germ *unfactored)
{
    germ_space *tip = &work->tip;
    fmpz_poly_q_t function;
    fmpz_poly_q_init(function);
    const germ *result = NULL;
    if (work->at->minimal->length == 0 && node == work->at->vanishing)
        result = factored_by_slope(work, node);
    else if (expr_as_rational_function(function, node) && !fmpz_poly_q_is_zero(function))
        result = germ_mul(tip, factored_polynomial(work, function->num),
                          germ_pow_si(tip, factored_polynomial(work, function->den), -1));
    fmpz_poly_q_clear(function);
    return result != NULL && acb_is_finite(result->factor) ? result : unfactored;
}

static const germ *inverse_germ(tip_evaluation *work, const expr *node, const germ *target)
{
    acb_t ratio;
    acb_init(ratio);
    if (!branch_near_zero(ratio, work->chosen->reach, node,
                          germ_bounded(&work->tip, target)->factor, work->tip.precision))
        acb_indeterminate(ratio);
    const germ *result = germ_times_unknown(&work->tip, target, ratio);
    acb_clear(ratio);
    return result;
}

/* If F(0) = 0 and the solutions are found about 0, then g/y is a mean of F' there. */
static const germ *univalent_germ(germ_space *tip, univalent *sheet, const expr *node,
                                  const germ *target)
{
    acb_t y, slope;
    acb_init(y);
    acb_init(slope);
    const germ *result = NULL;
    const germ *bounded = germ_bounded(tip, target);
    if (acb_is_finite(bounded->factor) && univalent_solve(sheet, y, slope, bounded->factor)) {
        univalent_accept(sheet);
        acb_inv(slope, slope, tip->precision);
        const bool vanishes = fmpq_sgn(target->power) > 0 && acb_contains_zero(sheet->region) &&
                              node->body->op == OP_MUL && node->body->a->op == OP_X;
        result = vanishes ? germ_times_unknown(tip, target, slope)
                          : germ_compose(tip, y, slope, bounded);
    }
    acb_clear(slope);
    acb_clear(y);
    return result;
}

static const germ *step_germ(tip_evaluation *work, const expr *node, const germ *a, const germ *b)
{
    germ_space *tip = &work->tip;
    switch (node->op) {
    case OP_X:
        return work->x;
    case OP_ADD:
        return germ_add(tip, a, b);
    case OP_SUB:
        return germ_add(tip, a, germ_neg(tip, b));
    case OP_MUL:
        return germ_mul(tip, a, b);
    case OP_DIV:
        return germ_mul(tip, a, germ_pow_si(tip, b, -1));
    case OP_INTEGER_POWER:
        return germ_pow_si(tip, a, node->count);
    case OP_POWER:
        return node->b->op == OP_NUMBER
                   ? germ_pow(tip, a, node->b->number)
                   : germ_apply(tip, OP_EXP, germ_mul(tip, b, germ_log(tip, a)));
    case OP_LOG:
        return germ_log(tip, a);
    case OP_EXP:
    case OP_SIN:
    case OP_COS:
    case OP_ATAN:
        return germ_apply(tip, node->op, a);
    case OP_POLYNOMIAL:
        return polynomial_germ(tip, node->polynomial, a);
    case OP_SHIFT:
        return germ_mul(tip, a, germ_pow_si(tip, work->x, -node->count));
    case OP_INVERSE:
        return inverse_germ(work, node, a);
    default:
        return NULL;
    }
}

/* NULL unless every step is analytic on the tip. */
static const germ *formula_germ(tip_evaluation *work)
{
    const program *code = &work->constants.code;
    const germ **germs = flint_calloc((size_t)code->count, sizeof(const germ *));
    const germ *result = work->x;
    for (slong i = 0; i < code->count && result != NULL; i++) {
        const step *at = &code->steps[i];
        if (!at->node->has_x)
            result = germ_real(&work->tip, 0, work->constants.values + i);
        else if (work->chosen->sheets[i] != NULL)
            result = univalent_germ(&work->tip, work->chosen->sheets[i], at->node, germs[at->a]);
        else
            result = step_germ(work, at->node, germs[at->a], germs[at->b]);
        if (result != NULL && !acb_is_finite(result->factor))
            result = NULL;
        if (result != NULL && at->node->has_x && acb_contains_zero(result->factor))
            result = factored(work, at->node, result);
        germs[i] = result;
    }
    flint_free((void *)germs);
    return result;
}

static const char *tip_fault(tip_evaluation *work, tail_bound *bound)
{
    const germ *whole = formula_germ(work);
    if (whole == NULL)
        return "the formula could not be shown to behave like a power times a power of the "
               "logarithm beside its singularity";
    bound->is_pole = fmpq_cmp_si(whole->power, -1) <= 0;
    if (bound->is_pole) {
        fmpq_neg(bound->growth, whole->power);
        acb_set(bound->factor, whole->factor);
        if (!fmpq_is_zero(whole->logs))
            return "the formula may grow like a pole times a logarithm at its singularity";
        return arb_is_positive(acb_realref(whole->factor))
                   ? NULL
                   : "the leading term at the singularity could not be shown positive";
    }
    const germ *jump = germ_jump(&work->tip, whole);
    if (!acb_is_finite(jump->factor) || !arb_is_nonnegative(acb_realref(jump->factor)))
        return "the jump across the cut could not be shown nonnegative beside the singularity";
    return NULL;
}

lac_status tip_check(tail_bound *bound, solutions *chosen, const singularity *at, slong halvings,
                     slong precision)
{
    const expr *formula = at->formula;
    tip_evaluation work = {.at = at, .chosen = chosen};
    bound->halvings = halvings;
    germ_space_init(&work.tip, halvings, precision);
    complex_evaluator_init(&work.constants, formula, NULL, precision);
    acb_t x;
    acb_init(x);
    acb_one(x);
    acb_add_error_arf(x, arb_midref(work.tip.radius));
    acb_mul_arb(x, x, at->place, precision);
    work.x = germ_real(&work.tip, 0, x);
    const char *fault = tip_fault(&work, bound);
    acb_clear(x);
    complex_evaluator_clear(&work.constants);
    germ_space_clear(&work.tip);
    return fault == NULL ? LAC_OK
                         : FAIL(expr_graph_context(formula->graph), LAC_UNDECIDED, "%s", fault);
}
