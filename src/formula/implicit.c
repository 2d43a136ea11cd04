#include "formula/implicit.h"

#include "formula/ball.h"
#include "formula/interval.h"

enum {
    /* Quadrature costs the cube of its precision or so. Past this, enclosures stop narrowing. */
    MAX_QUADRATURE_BITS = 3400
};

typedef struct {
    complex_evaluator evaluator;
    interval parameter;
    interval path;
} integrand_state;

/* Arb asks with order 0 for a bound on a piece of the path, and otherwise for an analytic value. */
static int evaluate_integrand(acb_ptr value, const acb_t at, void *data, slong order,
                              slong precision)
{
    integrand_state *state = data;
    if (complex_evaluate(&state->evaluator, value, at))
        return 0;
    acb_indeterminate(value);
    if (order > 0 || !acb_is_real(at))
        return 0;
    interval piece, range;
    interval_init(&piece);
    interval_init(&range);
    interval_set_ball(&piece, acb_realref(at), precision);
    arf_max(piece.low, piece.low, state->path.low);
    arf_min(piece.high, piece.high, state->path.high);
    if (arf_cmp(piece.low, piece.high) <= 0 &&
        interval_evaluate(&range, &state->evaluator.code, &piece, &state->parameter,
                          INTERVAL_CONTINUOUS, precision)) {
        acb_zero(value);
        arb_set_interval_arf(acb_realref(value), range.low, range.high, precision);
    }
    interval_clear(&range);
    interval_clear(&piece);
    return 0;
}

bool implicit_integral(arb_t value, const expr *integrand, const arb_t limit, arb_srcptr parameter,
                       slong precision)
{
    arb_zero(value);
    if (arb_is_zero(limit))
        return true;
    precision = FLINT_MIN(precision, MAX_QUADRATURE_BITS);
    integrand_state state;
    interval_init(&state.parameter);
    if (parameter != NULL)
        interval_set_ball(&state.parameter, parameter, precision);
    complex_evaluator_init(&state.evaluator, integrand, parameter, precision + 16);
    interval_init(&state.path);
    interval_set_ball(&state.path, limit, precision);
    if (arf_sgn(state.path.low) > 0)
        arf_zero(state.path.low);
    if (arf_sgn(state.path.high) < 0)
        arf_zero(state.path.high);

    acb_t from, to, total;
    mag_t tolerance;
    acb_init(from);
    acb_init(to);
    acb_init(total);
    mag_init(tolerance);
    acb_set_arb(to, limit);
    mag_set_ui_2exp_si(tolerance, 1, -precision);
    acb_calc_integrate_opt_t effort;
    acb_calc_integrate_opt_init(effort);
    effort->eval_limit = 50000;
    effort->use_heap = 1;
    acb_calc_integrate(total, evaluate_integrand, &state, from, to, precision, tolerance, effort,
                       precision + 16);
    arb_set(value, acb_realref(total));
    const bool done = acb_is_finite(total);
    mag_clear(tolerance);
    acb_clear(total);
    acb_clear(to);
    acb_clear(from);
    interval_clear(&state.path);
    interval_clear(&state.parameter);
    complex_evaluator_clear(&state.evaluator);
    return done;
}

static int evaluate_analytic(acb_ptr value, const acb_t at, void *integrand, slong order,
                             slong precision)
{
    (void)order;
    (void)precision;
    if (!complex_evaluate(integrand, value, at))
        acb_indeterminate(value);
    return 0;
}

bool implicit_complex_integral(acb_t value, complex_evaluator *integrand, const acb_t limit)
{
    const slong goal = integrand->precision - DEFAULT_PRECISION / 2;
    acb_t zero;
    mag_t tolerance;
    acb_init(zero);
    mag_init(tolerance);
    mag_set_ui_2exp_si(tolerance, 1, -goal);
    acb_calc_integrate_opt_t effort;
    acb_calc_integrate_opt_init(effort);
    effort->eval_limit = 2000;
    acb_calc_integrate(value, evaluate_analytic, integrand, zero, limit, goal, tolerance, effort,
                       integrand->precision);
    mag_clear(tolerance);
    acb_clear(zero);
    return acb_is_finite(value);
}

/* Interval Newton: a zero in `bracket` also lies in m - F(m) / F'(bracket). */
static void contract(arb_t bracket, const expr *root, arb_srcptr parameter, slong precision)
{
    arb_t middle, value, slope;
    arb_init(middle);
    arb_init(value);
    arb_init(slope);
    mag_t goal;
    mag_init(goal);
    do {
        mag_mul_ui(goal, arb_radref(bracket), 3);
        mag_mul_2exp_si(goal, goal, -2);
        arb_get_mid_arb(middle, bracket);
        if (!ball_value(value, root->body, middle, parameter, precision) ||
            !ball_value(slope, root->slope, bracket, parameter, precision) ||
            arb_contains_zero(slope))
            break;
        arb_div(value, value, slope, precision);
        arb_sub(value, middle, value, precision);
        arb_intersection(bracket, bracket, value, precision);
    } while (mag_cmp(arb_radref(bracket), goal) < 0);
    mag_clear(goal);
    arb_clear(slope);
    arb_clear(value);
    arb_clear(middle);
}

bool implicit_root(arb_t value, const expr *root, const arb_t low, const arb_t high,
                   arb_srcptr parameter, slong precision)
{
    arb_t at_low, at_high, slope;
    arb_init(at_low);
    arb_init(at_high);
    arb_init(slope);
    arb_union(value, low, high, precision);
    bool done = ball_value(at_low, root->body, low, parameter, precision) &&
                ball_value(at_high, root->body, high, parameter, precision) &&
                ball_value(slope, root->slope, value, parameter, precision) &&
                !arb_contains_zero(slope);
    arb_mul(at_low, at_low, at_high, precision);
    done = done && arb_is_nonpositive(at_low);
    if (done)
        contract(value, root, parameter, precision);
    arb_clear(slope);
    arb_clear(at_high);
    arb_clear(at_low);
    return done;
}
