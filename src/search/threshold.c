/* Each x at which the tunnel is closed bounds the threshold from above, by the t at which it
 * opens there. The search descends through such bounds until none is left, and the checker
 * either accepts the bracket around it or supplies another x. */
#include "search/threshold.h"

#include <math.h>

#include "core/decimal.h"
#include "core/text.h"
#include "search/valleys.h"

enum {
    MAX_DESCENTS = 200
};

typedef struct {
    threshold *result;
    parameter_search *along;
    program margin;
    arb_t width, previous;
} descent;

void threshold_init(threshold *result, slong digits)
{
    *result = (threshold){.elsewhere = NAN};
    parameter_search_init(&result->along, digits);
    arb_init(result->estimate);
    arb_init(result->bottleneck);
}

void threshold_clear(threshold *result)
{
    flint_free(result->point);
    arb_clear(result->bottleneck);
    arb_clear(result->estimate);
    parameter_search_clear(&result->along);
}

static bool is_open_at_bottleneck(void *data, const arb_t t)
{
    descent *work = data;
    tunnel_width(work->width, &work->margin, work->result->bottleneck, t, work->along->precision);
    return arb_is_positive(work->width);
}

static bool has_just_fallen(descent *work)
{
    arb_sub(work->previous, work->previous, work->result->estimate, work->along->precision);
    return arf_cmp_2exp_si(arb_midref(work->previous),
                           -bits_for_digits(FLINT_MAX(work->along->places, ESTIMATE_PLACES)) - 4) >
           0;
}

/* Lowers the estimate until the bottleneck's valley is just open. */
static void open_valley(descent *work)
{
    threshold *result = work->result;
    for (int round = 0; round < MAX_DESCENTS; round++) {
        valley_polish(result->bottleneck, &work->margin, result->estimate, work->along->precision);
        arb_set(work->previous, result->estimate);
        parameter_descend(result->estimate, work->along, is_open_at_bottleneck, work);
        if (!has_just_fallen(work))
            return;
    }
}

static void open_all_valleys(descent *work)
{
    threshold *result = work->result;
    valleys found;
    valleys_init(&found);
    arb_t start;
    arb_init(start);
    for (int round = 0; round < MAX_DESCENTS; round++) {
        valleys_find(&found, &work->margin, result->estimate, work->along->precision);
        if (arb_is_positive(found.widths + found.deepest))
            break;
        arb_set(start, result->estimate);
        arb_swap(result->bottleneck, found.places + found.deepest);
        open_valley(work);
        arb_set(work->previous, start);
        if (!has_just_fallen(work))
            break;
    }
    arb_clear(start);
    valleys_clear(&found);
}

static lac_status check_bracket(threshold *result)
{
    parameter_search *along = &result->along;
    arb_t x;
    arb_init(x);
    arb_get_mid_arb(x, result->bottleneck);
    flint_free(result->point);
    result->point = decimal_bound(x, along->places + 5, ROUND_DOWN);
    arb_clear(x);
    along->what.points =
        (number_list){(const char *const *)&result->point,
                      !arb_is_zero(result->bottleneck) && !arb_is_one(result->bottleneck)};
    return parameter_check(along, along->below, along->above);
}

/* The bracket was refuted at an end of the range, so the claim becomes one about all of it. */
static lac_status check_whole_range(threshold *result, bool decodes)
{
    parameter_search *along = &result->along;
    fmpq_set(along->below, decodes ? along->high : along->low);
    fmpq_set(along->above, along->below);
    arb_set_fmpq(result->estimate, along->below, along->precision);
    along->what.points.count = 0;
    return parameter_check(along, decodes ? along->below : NULL, decodes ? NULL : along->above);
}

static void restart_from(descent *work, const positivity *tunnel)
{
    arb_ptr x = work->result->bottleneck;
    arb_set_fmpq(work->result->estimate, work->along->below, work->along->precision);
    arb_zero(x);
    if (tunnel->failure == FAILS_AT_POINT)
        arf_set(arb_midref(x), arb_midref(tunnel->point));
    open_valley(work);
    open_all_valleys(work);
}

static lac_status descend(descent *work)
{
    threshold *result = work->result;
    parameter_search *along = work->along;
    arb_set_fmpq(result->estimate, along->high, along->precision);
    open_all_valleys(work);
    for (int round = 0; round < MAX_DESCENTS; round++) {
        parameter_bracket(along, result->estimate);
        const lac_status status = check_bracket(result);
        if (status != LAC_REFUTED)
            return status;
        const evidence *seen = verdict_evidence(along->answer);
        if (seen->is_at_upper_end ? fmpq_equal(along->above, along->high)
                                  : fmpq_equal(along->below, along->low))
            return check_whole_range(result, seen->is_at_upper_end);
        if (seen->is_at_upper_end)
            break;
        restart_from(work, &seen->tunnel);
    }
    return LAC_REFUTED;
}

static threshold_limit classify(const parameter_search *along)
{
    const positivity *tunnel = &verdict_evidence(along->answer)->tunnel;
    const bool at_low_end = fmpq_equal(along->below, along->low);
    if (along->what.upper == NULL)
        return ALWAYS_DECODES;
    if (tunnel->failure == FAILS_NEAR_ZERO)
        return tunnel->order == 0 && at_low_end ? NEVER_FINISHES : LIMITED_BY_STABILITY;
    if (!arb_is_one(tunnel->point))
        return LIMITED_BY_FIXED_POINT;
    return at_low_end ? NEVER_STARTS : LIMITED_AT_START;
}

lac_status threshold_find(threshold *result, expr_graph *graph, const ensemble *code,
                          const channel_spec *channels, bool may_widen)
{
    parameter_search *along = &result->along;
    evolution maps;
    along->what = (claim){.kind = CLAIM_THRESHOLD, .code = code, .precision = along->precision};
    TRY(parameter_search_load(along, graph, channels));
    TRY(evolution_init(&maps, code, &along->channels));
    descent work = {.result = result, .along = along};
    program_init(&work.margin, maps.margin);
    arb_init(work.width);
    arb_init(work.previous);
    along->what.excludes_upper = fmpq_is_zero(along->low) && along->channels.facts->has_floor &&
                                 (never_starts(code) || never_finishes(code));
    lac_status status =
        along->what.excludes_upper ? check_whole_range(result, false) : descend(&work);
    while (status == LAC_OK && may_widen && along->what.upper == NULL &&
           parameter_search_widen(along))
        status = descend(&work);
    if (status == LAC_OK)
        result->limit = classify(along);
    arb_clear(work.previous);
    arb_clear(work.width);
    program_clear(&work.margin);
    return status == LAC_REFUTED ? FAIL(expr_graph_context(graph), LAC_UNDECIDED,
                                        "the search for the threshold did not settle")
                                 : status;
}

bool threshold_is_enclosed(const threshold *found)
{
    return found->along.answer != NULL && verdict_has_finding(found->along.answer, "threshold");
}

/* Whether the threshold and an end of the range agree to many more digits than that end has. */
static bool touches(double *estimate, expr_graph *graph, const ensemble *code,
                    const channel_spec *channels, const fmpq_t low, const fmpq_t high)
{
    const slong places = (slong)FLINT_MAX(fmpz_sizeinbase(fmpq_denref(low), 10),
                                          fmpz_sizeinbase(fmpq_denref(high), 10));
    threshold unbounded;
    threshold_init(&unbounded, FLINT_MIN(places + ESTIMATE_PLACES, MAX_PARAMETER_DIGITS));
    const bool is_found = threshold_find(&unbounded, graph, code, channels, true) == LAC_OK &&
                          threshold_is_enclosed(&unbounded);
    const bool meets = is_found && fmpq_cmp(unbounded.along.below, high) <= 0 &&
                       fmpq_cmp(unbounded.along.above, low) >= 0;
    *estimate = is_found ? ball_midpoint(unbounded.estimate) : NAN;
    threshold_clear(&unbounded);
    return meets;
}

lac_status threshold_find_within(threshold *result, expr_graph *graph, const ensemble *code,
                                 const channel_spec *channels, const fmpq_t low, const fmpq_t high)
{
    lac_context *context = expr_graph_context(graph);
    fmpq_set(result->along.low, low);
    fmpq_set(result->along.high, high);
    const lac_status status = threshold_find(result, graph, code, channels, false);
    result->was_cut = !fmpq_equal(result->along.high, high);
    if (!is_verdict(status) || threshold_is_enclosed(result))
        return status;
    char *reason = text_copy(lac_context_error(context));
    const bool is_on_end = touches(&result->elsewhere, graph, code, channels, low, high);
    context_set_error(context, "%s", reason);
    flint_free(reason);
    if (!is_on_end)
        return context->cancelled ? LAC_CANCELLED : status;
    const slong digits = result->along.places - 1;
    threshold_clear(result);
    threshold_init(result, digits);
    return threshold_find(result, graph, code, channels, true);
}
