/* Claims that an ensemble decodes: on one channel, and up to a threshold. Decoding is condition
 * (11) of Pfister and Siegel, that the margin is positive on (0, 1]. */
#include "check/inquiry.h"

#include "core/limits.h"
#include "ensemble/evolution.h"
#include "formula/ball.h"
#include "formula/compare.h"

static lac_status explain_failure(const inquiry *work)
{
    const positivity *tunnel = &work->seen.tunnel;
    if (tunnel->failure == FAILS_NEAR_ZERO)
        return FAIL(work->context, LAC_REFUTED, "decoding never finishes: %s",
                    tunnel->order == 0 ? "bits of degree 1 keep sending erasures"
                                       : "the fixed point at 0 is unstable");
    if (arb_is_one(tunnel->point))
        return FAIL(work->context, LAC_REFUTED,
                    "decoding never starts: from x = 1 no message is recovered");
    return FAIL(work->context, LAC_REFUTED,
                "decoding stalls: at x = %.12g the erasure probability does not fall",
                ball_midpoint(tunnel->point));
}

/* One hinted point with a negative margin saves the search for it. */
static bool stalls_at_hint(inquiry *work, const expr *margin, slong precision)
{
    const number_list *points = &work->what->points;
    const expr *x = points->count > 0 ? inquiry_number(work, points->texts[0]) : NULL;
    if (x == NULL || constant_require(work->graph, x, OPEN_UNIT, "a point") != LAC_OK)
        return false;
    arb_t value;
    arb_init(value);
    work->seen.tunnel.failure = FAILS_AT_POINT;
    arb_set_fmpq(work->seen.tunnel.point, x->number, precision);
    const bool stalls = ball_value(value, margin, work->seen.tunnel.point, NULL, precision) &&
                        arb_is_negative(value);
    arb_clear(value);
    return stalls;
}

static lac_status decodes_on(inquiry *work, const channel *over, slong least_precision,
                             slong most_precision)
{
    if (work->what->types != NULL || work->what->target != NULL)
        return decide_by_types(work, over);
    evolution maps;
    TRY(evolution_init(&maps, work->what->code, over));
    if (work->seen.is_at_upper_end && stalls_at_hint(work, maps.margin, least_precision))
        return explain_failure(work);
    FOR_RISING_PRECISION (precision, least_precision, most_precision) {
        const lac_status status =
            prove_positive(&work->seen.tunnel, maps.margin, precision, "proving that it decodes");
        if (status != LAC_UNDECIDED)
            return status == LAC_REFUTED ? explain_failure(work) : status;
    }
    return LAC_UNDECIDED;
}

lac_status decide_decoding(inquiry *work)
{
    const slong hint = work->what->precision;
    channel over;
    TRY(channel_from_spec(&over, work->graph, &work->channel));
    if (work->what->types != NULL && work->what->margin != NULL)
        return FAIL(work->context, LAC_BAD_INPUT,
                    "a margin is for an ensemble with one type of edge in its core");
    const slong least = hint > 0 ? hint : DEFAULT_PRECISION;
    const slong most = hint > 0 ? hint : 8 * (slong)DEFAULT_PRECISION;
    return work->what->margin != NULL ? decide_margin(work, &over, least, most)
                                      : decodes_on(work, &over, least, most);
}

/* A margin can be as narrow as the square of the last digit of t. */
static slong precision_at(const expr *t)
{
    return FLINT_MIN(
        FLINT_MAX(DEFAULT_PRECISION, 2 * (slong)fmpz_bits(fmpq_denref(t->number)) + 32),
        MAX_PRECISION / 8);
}

static lac_status decodes_at(inquiry *work, const channel *channels, const expr *t)
{
    channel over;
    TRY(channel_at(&over, channels, t));
    const slong precision = FLINT_MAX(precision_at(t), work->what->precision);
    const lac_status status = decodes_on(work, &over, precision, 8 * precision);
    if (status != LAC_OK)
        context_add_place(work->context, "at t = %.60s",
                          work->seen.is_at_upper_end ? work->what->upper : work->what->lower);
    return status;
}

static lac_status fails_above_zero(inquiry *work, const channel *channels, const expr *upper)
{
    const ensemble *code = work->what->code;
    bool never_decodes = false;
    if (code != NULL && work->what->target == NULL) {
        evolution maps;
        TRY(evolution_init(&maps, code, channels));
        work->seen.tunnel.failure = never_starts(code) ? FAILS_AT_POINT : FAILS_NEAR_ZERO;
        work->seen.tunnel.order = 0;
        arb_one(work->seen.tunnel.point);
        never_decodes = never_starts(code) || never_finishes(code);
    } else {
        never_decodes = types_never_decode(work, channels);
    }
    if (fmpq_is_zero(upper->number) && channels->facts->has_floor && never_decodes)
        return LAC_OK;
    return FAIL(work->context, LAC_UNDECIDED,
                "no fault is known that stops decoding for every t above %.60s", work->what->upper);
}

/* Every map of density evolution rises with f, so each end speaks for its side of the range. */
lac_status decide_threshold(inquiry *work)
{
    const claim *what = work->what;
    channel channels;
    claimed_range range;
    TRY(channel_family_from_spec(&channels, work->graph, &work->channel));
    TRY(inquiry_range(work, &range));
    if (range.upper == NULL && (range.lower == NULL || what->excludes_upper))
        return FAIL(work->context, LAC_BAD_INPUT, "a threshold needs \"lower\" or \"upper\"");
    TRY(prove_worsening(&channels, range.low, range.high));
    if (range.lower != NULL)
        TRY(decodes_at(work, &channels, range.lower));
    work->seen.is_at_upper_end = true;
    if (what->excludes_upper) {
        TRY(fails_above_zero(work, &channels, range.upper));
    } else if (range.upper != NULL) {
        const lac_status status = decodes_at(work, &channels, range.upper);
        if (status == LAC_OK)
            return FAIL(work->context, LAC_REFUTED, "it decodes at t = %.60s", what->upper);
        TRY(status == LAC_REFUTED ? LAC_OK : status);
    }

    /* No erasure probability is above 1, and an ensemble that cannot start or finish on any channel
     * has the threshold 0 by convention. */
    const bool is_one =
        channels.facts->by_probability && range.lower != NULL && fmpq_is_one(range.lower->number);
    if ((range.lower != NULL && range.upper != NULL) || is_one || what->excludes_upper)
        put_between(work->findings, "threshold",
                    (range.lower != NULL ? range.lower : range.upper)->number,
                    (range.upper != NULL ? range.upper : range.lower)->number);
    else if (range.lower == range.high || range.upper == range.low)
        put_text(work->findings, "outside", "%s", range.lower != NULL ? "above" : "below");
    put_flag(work->findings, "rigorous", true);
    if (what->map_lower != NULL || what->map_upper != NULL)
        TRY(decide_map_bound(work, &channels));
    return LAC_OK;
}
