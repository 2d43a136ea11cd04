#include "channel/noisy_capacity.h"
#include "api/noisy.h"
#include "core/decimal.h"
#include "formula/coefficients.h"

/* 10 log10(1/(2 sigma^2 rate)); with no rate, Es/N0. */
static void put_decibels(json_t *report, const char *key, const arb_t sigma, const fmpq *rate,
                         slong digits)
{
    const slong precision = bits_for_digits(digits) + 64;
    arb_t ratio, factor;
    arb_init(ratio);
    arb_init(factor);
    arb_one(factor);
    if (rate != NULL)
        arb_set_fmpq(factor, rate, precision);
    arb_sqr(ratio, sigma, precision);
    arb_mul(ratio, ratio, factor, precision);
    arb_mul_2exp_si(ratio, ratio, 1);
    arb_log_base_ui(ratio, ratio, 10, precision);
    arb_mul_si(ratio, ratio, -10, precision);
    put_ball(report, key, ratio, digits);
    arb_clear(factor);
    arb_clear(ratio);
}

static lac_status report_capacity(const call *in, const noisy_channel *scale, arb_t level,
                                  slong digits)
{
    const slong precision = bits_for_digits(digits) + 48;
    TRY(constant_enclose(level, scale->level, 2 * precision));
    arb_t capacity;
    arb_init(capacity);
    noisy_capacity(capacity, scale, level, precision);
    put_ball(in->report, "capacity", capacity, digits);
    put_ball(in->report, noisy_level_name(scale), level, digits);
    arb_clear(capacity);
    return LAC_OK;
}

static lac_status report_channel(const call *in, expr_graph *graph, fmpq_t rate, arb_t level,
                                 slong digits)
{
    const bool has_rate = option_given(in->options, "rate");
    if (has_rate)
        TRY(read_rate(in, rate));
    noisy_channel scale;
    TRY(read_noisy_channel(in, &scale, graph, option_text(in->options, "channel"),
                           has_rate ? rate : NULL));
    double unused = 0;
    if (!has_rate)
        TRY(require_level(in, &unused, &scale));
    if (scale.level != NULL)
        TRY(report_capacity(in, &scale, level, digits));
    if (!has_rate)
        return LAC_OK;
    TRY(noisy_limit(level, &scale, rate, bits_for_digits(digits) + 16));
    put_rational(in->report, "rate", rate);
    put_ball(in->report, "limit", level, digits);
    if (scale.kind == NOISY_AWGN) {
        put_decibels(in->report, "limit_esn0_db", level, NULL, digits);
        put_decibels(in->report, "limit_ebn0_db", level, rate, digits);
    }
    return LAC_OK;
}

lac_status noisy_capacity_operation(const call *in, expr_graph *graph, slong digits)
{
    fmpq_t rate;
    arb_t level;
    fmpq_init(rate);
    arb_init(level);
    const lac_status status = report_channel(in, graph, rate, level, digits);
    arb_clear(level);
    fmpq_clear(rate);
    return status;
}
