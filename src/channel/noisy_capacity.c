#include "channel/noisy_capacity.h"

#include "core/number.h"
#include "formula/ball.h"

enum {
    NEWTON_STEPS = 20
};

/* exp(-x^2/(4 mean)) (2 cosh(x/2) log(1 + e^-x) + x e^(-x/2)), which is even. */
static int entropy_integrand(acb_ptr value, const acb_t x, void *mean, slong order, slong precision)
{
    acb_t decay, part;
    acb_init(decay);
    acb_init(part);
    acb_mul_2exp_si(decay, x, -1);
    acb_cosh(value, decay, precision);
    acb_mul_2exp_si(value, value, 1);
    acb_neg(decay, decay);
    acb_exp(decay, decay, precision);
    acb_sqr(part, decay, precision);
    acb_add_si(part, part, 1, precision);
    acb_log_analytic(part, part, order != 0, precision);
    acb_mul(value, value, part, precision);
    acb_addmul(value, x, decay, precision);
    acb_sqr(part, x, precision);
    acb_div_arb(part, part, mean, precision);
    acb_mul_2exp_si(part, part, -2);
    acb_neg(part, part);
    acb_exp(part, part, precision);
    acb_mul(value, value, part, precision);
    acb_clear(part);
    acb_clear(decay);
    return 0;
}

/* The entropy is e^(-mean/4) / (2 log 2 sqrt(pi mean)) times the integral over x > 0. The integrand
 * is at most (x + 2) e^(-x/2), so the part beyond X is at most (2X + 8) e^(-X/2). */
void gaussian_entropy_enclose(arb_t entropy, const arb_t mean, slong precision)
{
    const slong reach = 2 * precision + 64;
    const slong working = 2 * precision + 64; /* log(1 + e^-x) cancels against cosh */
    acb_t zero, end, total;
    arb_t copy, factor;
    mag_t tolerance;
    acb_init(zero);
    acb_init(end);
    acb_init(total);
    arb_init(copy);
    arb_init(factor);
    mag_init(tolerance);
    arb_set(copy, mean);
    acb_set_si(end, reach);
    mag_set_ui_2exp_si(tolerance, 1, -precision - 24);
    acb_calc_integrate(total, entropy_integrand, copy, zero, end, precision, tolerance, NULL,
                       working);
    arb_set_si(factor, -reach / 2);
    arb_exp(factor, factor, precision);
    arb_mul_si(factor, factor, 2 * reach + 8, precision);
    arb_add_error(acb_realref(total), factor);
    arb_div_si(factor, copy, -4, working);
    arb_exp(factor, factor, working);
    arb_mul(entropy, acb_realref(total), factor, working);
    arb_const_pi(factor, working);
    arb_mul(factor, factor, copy, working);
    arb_sqrt(factor, factor, working);
    arb_div(entropy, entropy, factor, working);
    arb_log_ui(factor, 4, working);
    arb_div(entropy, entropy, factor, working);
    mag_clear(tolerance);
    arb_clear(factor);
    arb_clear(copy);
    acb_clear(total);
    acb_clear(end);
    acb_clear(zero);
}

/* Adds weight * p log p. Near 0, |p log p| is below sqrt(p). */
static void add_p_log_p(arb_t sum, const arb_t p, slong weight, slong precision)
{
    arb_t term;
    arb_init(term);
    if (arb_is_positive(p)) {
        arb_log(term, p, precision);
        arb_mul(term, term, p, precision);
    } else {
        arb_get_mag(arb_radref(term), p);
        mag_sqrt(arb_radref(term), arb_radref(term));
        if (mag_cmp_2exp_si(arb_radref(term), 0) > 0)
            arb_indeterminate(term);
    }
    arb_addmul_si(sum, term, weight, precision);
    arb_clear(term);
}

/* H(Y) - H(Y | X), for equally likely inputs. */
static void discrete_capacity(arb_t capacity, const noisy_channel *scale, const arb_t level,
                              slong precision)
{
    arb_t given, either;
    arb_init(given);
    arb_init(either);
    arb_zero(capacity);
    for (int y = 0; y < scale->outputs; y++) {
        arb_zero(either);
        for (int input = 0; input < 2; input++) {
            ball_value(given, scale->likelihood[y][input], level, level, precision);
            add_p_log_p(capacity, given, 1, precision);
            arb_add(either, either, given, precision);
        }
        arb_mul_2exp_si(either, either, -1);
        add_p_log_p(capacity, either, -2, precision);
    }
    arb_log_ui(given, 4, precision);
    arb_div(capacity, capacity, given, precision);
    arb_clear(either);
    arb_clear(given);
}

void noisy_capacity(arb_t capacity, const noisy_channel *scale, const arb_t level, slong precision)
{
    if (scale->kind != NOISY_AWGN) {
        discrete_capacity(capacity, scale, level, 2 * precision);
        return;
    }
    arb_sqr(capacity, level, 2 * precision);
    arb_ui_div(capacity, 2, capacity, 2 * precision);
    gaussian_entropy_enclose(capacity, capacity, precision);
    arb_sub_si(capacity, capacity, 1, 2 * precision);
    arb_neg(capacity, capacity);
}

/* capacity - rate, at level + offset. */
static void excess_at(arb_t excess, const noisy_channel *scale, const fmpq_t rate,
                      const arb_t level, const arb_t offset, slong precision)
{
    arb_t other;
    arb_init(other);
    arb_add(other, level, offset, 2 * precision);
    noisy_capacity(excess, scale, other, precision);
    arb_set_fmpq(other, rate, 2 * precision);
    arb_sub(excess, excess, other, precision);
    arb_clear(other);
}

lac_status noisy_limit(arb_t limit, const noisy_channel *scale, const fmpq_t rate, slong accuracy)
{
    const slong precision = accuracy + 48;
    arb_t move, value, slope, zero;
    arb_init(move);
    arb_init(value);
    arb_init(slope);
    arb_init(zero);
    /* Newton's method, keeping the slope at the first guess. */
    arb_set_d(limit, noisy_shannon_limit(scale, fmpq_get_d(rate)));
    arb_mul_2exp_si(move, limit, -precision / 2);
    excess_at(slope, scale, rate, limit, move, precision);
    excess_at(value, scale, rate, limit, zero, precision);
    arb_sub(slope, slope, value, precision);
    arb_div(slope, slope, move, precision);
    for (int i = 0; i < NEWTON_STEPS && arb_is_finite(slope) && !arb_contains_zero(value); i++) {
        arb_div(move, value, slope, precision);
        arb_sub(limit, limit, move, 2 * precision);
        arb_get_mid_arb(limit, limit);
        if (!(ball_midpoint(limit) >= scale->low && ball_midpoint(limit) <= scale->high))
            break;
        excess_at(value, scale, rate, limit, zero, precision);
    }
    bool enclosed = ball_midpoint(limit) > scale->low && ball_midpoint(limit) < scale->high;
    arb_mul_2exp_si(move, limit, -accuracy);
    for (int sign = -1; sign <= 1 && enclosed; sign += 2) {
        excess_at(value, scale, rate, limit, move, precision);
        enclosed = arb_sgn_nonzero(value) == sign;
        arb_neg(move, move);
    }
    arb_add_error(limit, move);
    arb_clear(zero);
    arb_clear(slope);
    arb_clear(value);
    arb_clear(move);
    if (enclosed)
        return LAC_OK;
    return FAIL(expr_graph_context(scale->graph), LAC_BAD_INPUT,
                "no channel with %s between %.6g and %.6g was found to have capacity %.6g",
                noisy_level_name(scale), scale->low, scale->high, fmpq_get_d(rate));
}
