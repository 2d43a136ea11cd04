/* Claims about capacity: its value on one channel, and where in a family it equals a rate. */
#include "check/inquiry.h"

#include "channel/symmetric.h"
#include "core/decimal.h"
#include "formula/ball.h"
#include "formula/calculus.h"
#include "formula/compare.h"

enum {
    MOST_SYMMETRIC_PRECISION = 2048
};

typedef struct {
    const expr *capacity; /* of an erasure channel, which may have t in it; else NULL */
    symmetric_channel noisy;
} any_channel;

static lac_status compare_symmetric(int *sign, const inquiry *work, bool is_gaussian,
                                    const expr *parameter, const expr *value)
{
    arb_t capacity, other;
    arb_init(capacity);
    arb_init(other);
    /* The digits of the claim's own number tell how near the two may be. */
    const expr *finest = work->what->kind == CLAIM_LIMIT ? parameter : value;
    const slong first =
        FLINT_MIN(48 + (slong)fmpz_bits(fmpq_denref(finest->number)), MOST_SYMMETRIC_PRECISION);
    bool is_known = false;
    FOR_RISING_PRECISION (precision, first, MOST_SYMMETRIC_PRECISION) {
        ball_constant(other, parameter, 4 * precision);
        symmetric_capacity(capacity, is_gaussian, other, precision);
        arb_set_fmpq(other, value->number, 2 * precision);
        arb_sub(capacity, capacity, other, 2 * precision);
        *sign = arb_sgn_nonzero(capacity);
        is_known = *sign != 0 || arb_is_zero(capacity);
        if (is_known)
            break;
    }
    arb_clear(other);
    arb_clear(capacity);
    return is_known ? LAC_OK
                    : FAIL(work->context, LAC_UNDECIDED, "the capacity is too near %.15g to tell",
                           fmpq_get_d(value->number));
}

/* That the capacity, at t if that is not NULL, is at least (`way` 1) or at most (-1) a value. */
static lac_status require_capacity(const inquiry *work, const any_channel *over, const expr *t,
                                   int way, const char *text)
{
    const expr *value = inquiry_number(work, text);
    TRY(expr_status(work->graph, value));
    /* Every capacity is in [0, 1], and no ball could show it equal to either. */
    if (way * fmpq_cmp_si(value->number, way > 0 ? 0 : 1) <= 0)
        return LAC_OK;
    int sign = 0;
    if (over->capacity != NULL)
        TRY(constant_compare(&sign, work->graph,
                             t != NULL ? expr_at_parameter(over->capacity, t) : over->capacity,
                             value));
    else
        TRY(compare_symmetric(&sign, work, over->noisy.is_gaussian,
                              t != NULL ? t : over->noisy.parameter, value));
    if (sign != -way)
        return LAC_OK;
    context_set_error(work->context, "the capacity is %s %.120s", way > 0 ? "below" : "above",
                      text);
    if (t != NULL)
        context_add_place(work->context, "at t = %.15g", fmpq_get_d(t->number));
    return LAC_REFUTED;
}

lac_status decide_capacity(inquiry *work)
{
    const claim *what = work->what;
    any_channel over = {0};
    const expr *rate = inquiry_number(work, what->rate != NULL ? what->rate : "0");
    TRY(expr_status(work->graph, rate));
    if (work->channel.facts->group == SYMMETRIC_CHANNELS) {
        TRY(symmetric_from_spec(&over.noisy, work->graph, &work->channel, rate->number));
        if (over.noisy.parameter == NULL)
            return FAIL(work->context, LAC_BAD_INPUT, "the channel needs its noise level");
    } else {
        channel erasures;
        TRY(channel_from_spec(&erasures, work->graph, &work->channel));
        over.capacity = erasures.capacity;
    }
    TRY(require_capacity(work, &over, NULL, 1, what->lower));
    TRY(require_capacity(work, &over, NULL, -1, what->upper));
    put_enclosure(work->findings, "capacity", text_copy(what->lower), text_copy(what->upper));
    return LAC_OK;
}

/* 10 log10(1/(2 sigma^2 rate)); with the rate 1 it is Es/N0. */
static void put_decibels(json_t *findings, const char *key, const arb_t sigma, const expr *rate,
                         slong digits)
{
    const slong precision = bits_for_digits(digits) + 64;
    arb_t ratio;
    arb_init(ratio);
    arb_set_fmpq(ratio, rate->number, precision);
    arb_mul(ratio, ratio, sigma, precision);
    arb_mul(ratio, ratio, sigma, precision);
    arb_mul_2exp_si(ratio, ratio, 1);
    arb_log_base_ui(ratio, ratio, 10, precision);
    arb_mul_si(ratio, ratio, -10, precision);
    if (arb_is_finite(ratio))
        put_ball(findings, key, ratio, digits);
    arb_clear(ratio);
}

static void put_symmetric_limit(const inquiry *work, const claimed_range *range, bool is_gaussian)
{
    const slong digits = work->what->digits > 0 ? work->what->digits : 20;
    const slong precision = bits_for_digits(digits) + 64;
    arb_t limit, upper;
    arb_init(limit);
    arb_init(upper);
    arb_set_fmpq(limit, range->lower->number, precision);
    arb_set_fmpq(upper, range->upper->number, precision);
    arb_union(limit, limit, upper, precision);
    put_ball(work->findings, "limit", limit, digits);
    if (is_gaussian) {
        put_decibels(work->findings, "limit_esn0_db", limit, expr_integer(work->graph, 1), digits);
        put_decibels(work->findings, "limit_ebn0_db", limit, inquiry_number(work, work->what->rate),
                     digits);
    }
    arb_clear(upper);
    arb_clear(limit);
}

static lac_status read_symmetric_family(const inquiry *work, symmetric_channel *channels,
                                        const claimed_range *range)
{
    TRY(symmetric_from_spec(channels, work->graph, &work->channel, NULL));
    if (channels->parameter != NULL)
        return FAIL(work->context, LAC_BAD_INPUT, "the noise level is the unknown here");
    if (channels->is_gaussian)
        return constant_require(work->graph, range->low, POSITIVE, "sigma");
    TRY(constant_require(work->graph, range->low, CLOSED_UNIT, "p"));
    return constant_require(work->graph, expr_add(range->high, range->high), CLOSED_UNIT, "2p");
}

/* The capacity falls as the channel worsens, so each end speaks for its side of the range. */
lac_status decide_limit(inquiry *work)
{
    const claim *what = work->what;
    any_channel over = {0};
    claimed_range range;
    TRY(inquiry_range(work, &range));
    if (work->channel.facts->group == SYMMETRIC_CHANNELS) {
        TRY(read_symmetric_family(work, &over.noisy, &range));
    } else {
        channel erasures;
        TRY(channel_family_from_spec(&erasures, work->graph, &work->channel));
        TRY(prove_worsening(&erasures, range.low, range.high));
        over.capacity = erasures.capacity;
    }
    TRY(require_capacity(work, &over, range.lower, 1, what->rate));
    TRY(require_capacity(work, &over, range.upper, -1, what->rate));
    put_rational(work->findings, "rate", inquiry_number(work, what->rate)->number);
    if (over.capacity != NULL)
        put_between(work->findings, "limit", range.lower->number, range.upper->number);
    else
        put_symmetric_limit(work, &range, over.noisy.is_gaussian);
    return LAC_OK;
}
