#include "formula/complex.h"

#include "formula/ball.h"

void complex_evaluator_init(complex_evaluator *evaluator, const expr *formula, arb_srcptr parameter,
                            slong precision)
{
    program_init(&evaluator->code, formula);
    evaluator->values = _acb_vec_init(evaluator->code.count);
    evaluator->precision = precision;
    for (slong i = 0; i < evaluator->code.count; i++) {
        const expr *node = evaluator->code.steps[i].node;
        arb_ptr value = acb_realref(evaluator->values + i);
        if (!node->has_x)
            ball_value(value, node, value, parameter, precision);
    }
}

void complex_evaluator_clear(complex_evaluator *evaluator)
{
    _acb_vec_clear(evaluator->values, evaluator->code.count);
    program_clear(&evaluator->code);
}

static void take_log(acb_t result, const acb_t operand, acb_srcptr given, slong precision)
{
    if (given != NULL)
        acb_set(result, given);
    else
        acb_log_analytic(result, operand, 1, precision);
}

static void evaluate_polynomial(acb_t result, const fmpq_poly_t polynomial, const acb_t at,
                                slong precision)
{
    _arb_fmpz_poly_evaluate_acb(result, polynomial->coeffs, polynomial->length, at, precision);
    acb_div_fmpz(result, result, polynomial->den, precision);
}

bool complex_step(complex_evaluator *evaluator, slong index, const acb_t x,
                  acb_srcptr log_of_operand)
{
    const step *at = &evaluator->code.steps[index];
    acb_ptr result = evaluator->values + index;
    acb_srcptr a = evaluator->values + at->a;
    acb_srcptr b = evaluator->values + at->b;
    const slong precision = evaluator->precision;
    if (!at->node->has_x)
        return acb_is_finite(result);
    switch (at->node->op) {
    case OP_X:
        acb_set(result, x);
        break;
    case OP_ADD:
        acb_add(result, a, b, precision);
        break;
    case OP_SUB:
        acb_sub(result, a, b, precision);
        break;
    case OP_MUL:
        acb_mul(result, a, b, precision);
        break;
    case OP_DIV:
        acb_div(result, a, b, precision);
        break;
    case OP_INTEGER_POWER:
        acb_pow_si(result, a, at->node->count, precision);
        break;
    case OP_POWER:
        take_log(result, a, log_of_operand, precision);
        acb_mul(result, result, b, precision);
        acb_exp(result, result, precision);
        break;
    case OP_LOG:
        take_log(result, a, log_of_operand, precision);
        break;
    case OP_EXP:
        acb_exp(result, a, precision);
        break;
    case OP_SIN:
        acb_sin(result, a, precision);
        break;
    case OP_COS:
        acb_cos(result, a, precision);
        break;
    case OP_ATAN:
        /* Its cuts run up and down the imaginary axis from i and -i. */
        acb_get_mag(arb_radref(acb_realref(result)), a);
        if (arb_contains_zero(acb_realref(a)) &&
            mag_cmp_2exp_si(arb_radref(acb_realref(result)), 0) >= 0)
            return false;
        acb_atan(result, a, precision);
        break;
    case OP_POLYNOMIAL:
        evaluate_polynomial(result, at->node->polynomial, a, precision);
        break;
    case OP_SHIFT:
        acb_pow_si(result, x, at->node->count, precision);
        acb_div(result, a, result, precision);
        break;
    default:
        return false;
    }
    return acb_is_finite(result);
}

bool complex_evaluate(complex_evaluator *evaluator, acb_t value, const acb_t x)
{
    if (expr_is_overdue(evaluator->code.steps->node))
        return false;
    for (slong i = 0; i < evaluator->code.count; i++)
        if (!complex_step(evaluator, i, x, NULL))
            return false;
    acb_set(value, evaluator->values + evaluator->code.count - 1);
    return true;
}
