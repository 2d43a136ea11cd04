#include "proof/tip.h"

#include "formula/complex.h"
#include "formula/rational.h"
#include "proof/branch.h"
#include "proof/germ.h"

typedef struct {
    germ_space tip;
    complex_evaluator constants;
    const germ *x;
    acb_ptr reach;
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

/* A polynomial's zero at 1 is divided out exactly. This is where powers of u come from. */
static const germ *factored(tip_evaluation *work, const expr *node, const germ *unfactored)
{
    fmpq_poly_t polynomial, u;
    acb_t value;
    fmpq_poly_init(polynomial);
    fmpq_poly_init(u);
    acb_init(value);
    fmpq_poly_set_coeff_si(u, 0, 1);
    fmpq_poly_set_coeff_si(u, 1, -1);
    const germ *result = unfactored;
    if (expr_as_polynomial(polynomial, node) && !fmpq_poly_is_zero(polynomial)) {
        fmpq_poly_compose(polynomial, polynomial, u);
        slong order = 0;
        while (fmpz_is_zero(polynomial->coeffs + order))
            order++;
        acb_add_error_arf(value, arb_midref(work->tip.radius));
        _arb_fmpz_poly_evaluate_acb(value, polynomial->coeffs + order, polynomial->length - order,
                                    value, work->tip.precision);
        acb_div_fmpz(value, value, polynomial->den, work->tip.precision);
        result = germ_real(&work->tip, order, value);
    }
    acb_clear(value);
    fmpq_poly_clear(u);
    fmpq_poly_clear(polynomial);
    return result;
}

static const germ *inverse_germ(tip_evaluation *work, const expr *node, const germ *target)
{
    acb_t ratio;
    acb_init(ratio);
    if (!branch_near_zero(ratio, work->reach, node, germ_bounded(&work->tip, target)->factor,
                          work->tip.precision))
        acb_indeterminate(ratio);
    const germ *result = germ_times_unknown(&work->tip, target, ratio);
    acb_clear(ratio);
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
        result = at->node->has_x ? step_germ(work, at->node, germs[at->a], germs[at->b])
                                 : germ_real(&work->tip, 0, work->constants.values + i);
        if (result != NULL && !acb_is_finite(result->factor))
            result = NULL;
        if (result != NULL && at->node->has_x && acb_contains_zero(result->factor))
            result = factored(work, at->node, result);
        germs[i] = result;
    }
    flint_free((void *)germs);
    return result;
}

static const char *tip_fault(tip_evaluation *work)
{
    const germ *whole = formula_germ(work);
    if (whole == NULL)
        return "the formula could not be shown to behave like a power times a power of the "
               "logarithm beside its singularity";
    if (fmpq_cmp_si(whole->power, -1) <= 0)
        return "the formula may grow as fast as a pole at its singularity";
    const germ *jump = germ_jump(&work->tip, whole);
    if (!acb_is_finite(jump->factor) || !arb_is_nonnegative(acb_realref(jump->factor)))
        return "the jump across the cut could not be shown nonnegative beside the singularity";
    return NULL;
}

lac_status tip_check(acb_t reach, const expr *formula, slong halvings, slong precision)
{
    tip_evaluation work = {.reach = reach};
    germ_space_init(&work.tip, halvings, precision);
    complex_evaluator_init(&work.constants, formula, NULL, precision);
    acb_t x;
    acb_init(x);
    acb_one(x);
    acb_add_error_arf(x, arb_midref(work.tip.radius));
    work.x = germ_real(&work.tip, 0, x);
    const char *fault = tip_fault(&work);
    acb_clear(x);
    complex_evaluator_clear(&work.constants);
    germ_space_clear(&work.tip);
    return fault == NULL ? LAC_OK
                         : FAIL(expr_graph_context(formula->graph), LAC_UNDECIDED, "%s", fault);
}
