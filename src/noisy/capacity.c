#include "noisy/capacity.h"

#include "channel/symmetric.h"
#include "core/number.h"
#include "formula/ball.h"
#include "formula/coefficients.h"

enum {
    NEWTON_STEPS = 20
};

/* H(Y) - H(Y | X), for equally likely inputs. */
static void discrete_capacity(arb_t capacity, const noisy_channel *channels, const arb_t parameter,
                              slong precision)
{
    arb_t given, either;
    arb_init(given);
    arb_init(either);
    arb_zero(capacity);
    for (int y = 0; y < channels->outputs; y++) {
        arb_zero(either);
        for (int input = 0; input < 2; input++) {
            ball_value(given, channels->likelihood[y][input], parameter, parameter, precision);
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

static void noisy_capacity(arb_t capacity, const noisy_channel *channels, const arb_t parameter,
                           slong precision)
{
    if (channels->facts->group == TABLE_CHANNELS)
        discrete_capacity(capacity, channels, parameter, 2 * precision);
    else
        symmetric_capacity(capacity, channels->facts->is_gaussian, parameter, precision);
}

lac_status noisy_capacity_enclose(arb_t capacity, const noisy_channel *channels, slong precision)
{
    arb_t parameter;
    arb_init(parameter);
    const lac_status status = constant_enclose(parameter, channels->parameter, 2 * precision);
    if (status == LAC_OK)
        noisy_capacity(capacity, channels, parameter, precision);
    arb_clear(parameter);
    return status;
}

/* capacity - rate, at parameter + offset. */
static void excess_at(arb_t excess, const noisy_channel *channels, const fmpq_t rate,
                      const arb_t parameter, const arb_t offset, slong precision)
{
    arb_t other;
    arb_init(other);
    arb_add(other, parameter, offset, 2 * precision);
    noisy_capacity(excess, channels, other, precision);
    arb_set_fmpq(other, rate, 2 * precision);
    arb_sub(excess, excess, other, precision);
    arb_clear(other);
}

lac_status noisy_limit(arb_t limit, const noisy_channel *channels, const fmpq_t rate,
                       slong accuracy)
{
    const slong precision = accuracy + 48;
    arb_t move, value, slope, zero;
    arb_init(move);
    arb_init(value);
    arb_init(slope);
    arb_init(zero);
    /* Newton's method, keeping the slope at the first guess. */
    arb_set_d(limit, noisy_shannon_limit(channels, fmpq_get_d(rate)));
    arb_mul_2exp_si(move, limit, -precision / 2);
    excess_at(slope, channels, rate, limit, move, precision);
    excess_at(value, channels, rate, limit, zero, precision);
    arb_sub(slope, slope, value, precision);
    arb_div(slope, slope, move, precision);
    for (int i = 0; i < NEWTON_STEPS && arb_is_finite(slope) && !arb_contains_zero(value); i++) {
        arb_div(move, value, slope, precision);
        arb_sub(limit, limit, move, 2 * precision);
        arb_get_mid_arb(limit, limit);
        if (!(ball_midpoint(limit) >= channels->low && ball_midpoint(limit) <= channels->high))
            break;
        excess_at(value, channels, rate, limit, zero, precision);
    }
    bool enclosed = ball_midpoint(limit) > channels->low && ball_midpoint(limit) < channels->high;
    arb_mul_2exp_si(move, limit, -accuracy);
    for (int sign = -1; sign <= 1 && enclosed; sign += 2) {
        excess_at(value, channels, rate, limit, move, precision);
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
    return FAIL(expr_graph_context(channels->graph), LAC_BAD_INPUT,
                "no channel with %s between %.6g and %.6g was found to have capacity %.6g",
                noisy_parameter_name(channels), channels->low, channels->high, fmpq_get_d(rate));
}
