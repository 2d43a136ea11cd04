#include "formula/jet.h"

typedef struct {
    const acb_poly_struct *x;
    slong length, precision;
} jet_space;

/* Each round of y = y(0) + the integral of g'/F'(y) settles one more term. */
static bool inverse_jet(const jet_space *in, acb_poly_t y, const expr *node, const acb_t start,
                        const acb_poly_t g)
{
    complex_evaluator slope;
    acb_poly_t speed, divisor;
    acb_t scratch;
    complex_evaluator_init(&slope, node->slope, NULL, in->precision);
    acb_poly_init(speed);
    acb_poly_init(divisor);
    acb_init(scratch);
    acb_poly_derivative(speed, g, in->precision);
    acb_poly_set_acb(y, start);
    bool done = complex_evaluate(&slope, scratch, start);
    for (slong known = 1; known < in->length && done; known++) {
        done = jet_evaluate(divisor, &slope, y, known);
        acb_poly_div_series(y, speed, divisor, known, in->precision);
        acb_poly_integral(y, y, in->precision);
        acb_poly_set_coeff_acb(y, 0, start);
    }
    acb_clear(scratch);
    acb_poly_clear(divisor);
    acb_poly_clear(speed);
    complex_evaluator_clear(&slope);
    return done;
}

/* a^b = a(0)^b exp(b log(a/a(0))), in which only the first factor depends on the branch. */
static void power_jet(const jet_space *in, acb_poly_t result, const acb_t value, const acb_poly_t a,
                      const acb_poly_t exponent)
{
    acb_poly_log_series(result, a, in->length, in->precision);
    acb_poly_set_coeff_si(result, 0, 0);
    acb_poly_mullow(result, result, exponent, in->length, in->precision);
    acb_poly_exp_series(result, result, in->length, in->precision);
    acb_poly_scalar_mul(result, result, value, in->precision);
}

static void polynomial_jet(const jet_space *in, acb_poly_t result, const fmpq_poly_t outer,
                           const acb_poly_t a)
{
    acb_poly_t term;
    acb_poly_init(term);
    for (slong i = fmpq_poly_degree(outer); i >= 0; i--) {
        acb_poly_one(term);
        acb_set_fmpz(term->coeffs, outer->coeffs + i);
        acb_div_fmpz(term->coeffs, term->coeffs, outer->den, in->precision);
        acb_poly_mullow(result, result, a, in->length, in->precision);
        acb_poly_add(result, result, term, in->precision);
    }
    acb_poly_clear(term);
}

/* The constant term is left to the caller. */
static bool step_jet(const jet_space *in, acb_poly_t result, const expr *node, const acb_t value,
                     const acb_poly_t a, const acb_poly_t b)
{
    const slong length = in->length;
    const slong precision = in->precision;
    switch (node->op) {
    case OP_X:
        acb_poly_set_trunc(result, in->x, length);
        break;
    case OP_ADD:
        acb_poly_add(result, a, b, precision);
        break;
    case OP_SUB:
        acb_poly_sub(result, a, b, precision);
        break;
    case OP_MUL:
        acb_poly_mullow(result, a, b, length, precision);
        break;
    case OP_DIV:
        acb_poly_div_series(result, a, b, length, precision);
        break;
    case OP_INTEGER_POWER:
        acb_poly_pow_ui_trunc_binexp(result, a, (ulong)node->count, length, precision);
        break;
    case OP_POWER:
        power_jet(in, result, value, a, b);
        break;
    case OP_LOG:
        acb_poly_log_series(result, a, length, precision);
        break;
    case OP_EXP:
        acb_poly_exp_series(result, a, length, precision);
        break;
    case OP_SIN:
        acb_poly_sin_series(result, a, length, precision);
        break;
    case OP_COS:
        acb_poly_cos_series(result, a, length, precision);
        break;
    case OP_ATAN:
        acb_poly_atan_series(result, a, length, precision);
        break;
    case OP_POLYNOMIAL:
        polynomial_jet(in, result, node->polynomial, a);
        break;
    case OP_SHIFT:
        acb_poly_pow_ui_trunc_binexp(result, in->x, (ulong)node->count, length, precision);
        acb_poly_div_series(result, a, result, length, precision);
        break;
    default:
        return node->op == OP_INVERSE && inverse_jet(in, result, node, value, a);
    }
    return true;
}

bool jet_evaluate(acb_poly_t result, const complex_evaluator *at, const acb_poly_t x, slong length)
{
    const jet_space in = {x, length, at->precision};
    const program *code = &at->code;
    acb_poly_struct *jets = flint_malloc((size_t)code->count * sizeof(acb_poly_struct));
    slong done = 0;
    bool finite = true;
    for (; done < code->count && finite; done++) {
        const step *next = &code->steps[done];
        acb_poly_struct *jet = jets + done;
        acb_poly_init(jet);
        finite = !next->node->has_x ||
                 step_jet(&in, jet, next->node, at->values + done, jets + next->a, jets + next->b);
        acb_poly_set_coeff_acb(jet, 0, at->values + done);
        for (slong k = 0; k < jet->length; k++)
            finite = finite && acb_is_finite(jet->coeffs + k);
    }
    if (finite)
        acb_poly_swap(result, jets + done - 1);
    for (slong i = 0; i < done; i++)
        acb_poly_clear(jets + i);
    flint_free(jets);
    return finite;
}
