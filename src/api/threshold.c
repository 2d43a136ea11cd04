#include "search/threshold.h"
#include "api/describe.h"
#include "api/modulated.h"
#include "api/noisy.h"
#include "api/pictures.h"
#include "api/root_threshold.h"
#include "core/text.h"
#include "formula/ball.h"
#include "formula/calculus.h"

static const struct {
    const char *name, *meaning;
} LIMITS[] = {
    [LIMITED_BY_FIXED_POINT] = {"fixed point", NULL},
    [LIMITED_BY_STABILITY] = {"stability", NULL},
    [LIMITED_AT_START] = {"start", "above the threshold, decoding does not get going"},
    [NEVER_STARTS] = {"never starts",
                      "decoding never starts: it needs checks of degree 1, or pilots"},
    [NEVER_FINISHES] = {"never finishes",
                        "decoding never finishes: bits of degree 1 keep sending erasures"},
    [ALWAYS_DECODES] = {"nothing", "it decodes on every channel of the range"},
};

/* A formula in t, over the whole enclosure of the threshold. One that is monotone needs only the
 * ends. */
static void put_at_threshold(json_t *report, const char *key, const expr *formula, bool is_monotone,
                             const parameter_search *along)
{
    arb_t one, other, t;
    arb_init(one);
    arb_init(other);
    arb_init(t);
    expr_graph *graph = along->channels.f->graph;
    const slong precision = along->precision;
    bool is_known =
        formula != NULL &&
        ball_constant(one, expr_at_parameter(formula, expr_number(graph, along->below)),
                      precision) &&
        ball_constant(other, expr_at_parameter(formula, expr_number(graph, along->above)),
                      precision);
    arb_union(one, one, other, precision);
    if (is_known && !is_monotone) {
        arb_set_fmpq(t, along->below, precision);
        arb_set_fmpq(other, along->above, precision);
        arb_union(t, t, other, precision);
        is_known = ball_value(one, formula, other, t, precision);
    }
    if (is_known)
        put_ball(report, key, one, along->places);
    arb_clear(t);
    arb_clear(other);
    arb_clear(one);
}

/* An ensemble that never decodes is drawn halfway, where its fault shows. */
static lac_status draw_at_threshold(const call *in, const ensemble *code,
                                    const parameter_search *along)
{
    if (!option_given(in->options, "plot"))
        return LAC_OK;
    expr_graph *graph = along->channels.f->graph;
    const expr *t = expr_number(graph, along->below);
    if (fmpq_equal(along->below, along->low))
        t = expr_div(expr_add(t, expr_number(graph, along->high)), expr_integer(graph, 2));
    channel over;
    TRY(channel_at(&over, &along->channels, t));
    char *title = text_format("%.25s at %.6g", along->what.channel, fmpq_get_d(t->number));
    const lac_status status = draw_ensemble(in, code, &over, title);
    flint_free(title);
    return status;
}

static void put_limit(const call *in, const threshold *found)
{
    put_estimate(in->report, "estimate", ball_midpoint(found->estimate));
    verdict_put_findings(in->report, found->along.answer, NULL);
    put_text(in->report, "limited_by", "%s", LIMITS[found->limit].name);
    if (LIMITS[found->limit].meaning != NULL)
        add_line(in->report, "notes", "%s", LIMITS[found->limit].meaning);
    if (found->limit != ALWAYS_DECODES)
        put_estimate(in->report, "bottleneck",
                     found->limit == LIMITED_BY_FIXED_POINT ? ball_midpoint(found->bottleneck)
                     : found->limit == LIMITED_AT_START || found->limit == NEVER_STARTS ? 1
                                                                                        : 0);
}

static lac_status put_gap(const call *in, const ensemble *code, const threshold *found)
{
    const parameter_search *along = &found->along;
    const expr *capacity = along->channels.capacity;
    evolution maps;
    TRY(evolution_init(&maps, code, &along->channels));
    /* The slope at 0 rises with f(0), but bits of degree 1 bring in f'(0). */
    if (found->limit != NEVER_FINISHES)
        put_at_threshold(in->report, "stability", evolution_stability(&maps), !never_finishes(code),
                         along);
    put_at_threshold(in->report, "capacity", capacity, true, along);
    put_at_threshold(in->report, "gap", expr_sub(capacity, ensemble_rate(capacity->graph, code)),
                     true, along);
    return LAC_OK;
}

static bool is_enclosed(const threshold *found)
{
    return verdict_has_finding(found->along.answer, "threshold");
}

/* `unbounded` is the search with no range, if that enclosed a threshold. */
static void explain_outside(const call *in, const threshold *found, const threshold *unbounded)
{
    const bool decodes = found->limit == ALWAYS_DECODES;
    if (option_given(in->options, "vary"))
        add_line(in->report, "notes", "%s",
                 decodes ? "it decodes throughout the range, so the threshold is above it"
                         : "it decodes nowhere in the range, so any threshold is below it");
    else
        add_line(in->report, "notes", "there is no threshold: %s",
                 decodes ? "every t that was shown to give a channel decodes" : "no t decodes");
    if (unbounded != NULL)
        add_line(in->report, "notes", "without --vary it is found near %.10g",
                 ball_midpoint(unbounded->estimate));
}

static lac_status report_threshold(const call *in, const ensemble *code, const threshold *found,
                                   const threshold *unbounded)
{
    const parameter_search *along = &found->along;
    verdict_put_findings(in->report, along->answer, is_enclosed(found) ? "threshold" : "outside");
    if (is_enclosed(found))
        put_limit(in, found);
    else
        explain_outside(in, found, unbounded);
    put_text(in->report, "channel", "%s", along->what.channel);
    TRY(describe_ensemble(in->report, along->channels.f->graph, code));
    describe_distributions(in, code);
    if (is_enclosed(found))
        TRY(put_gap(in, code, found));
    TRY(report_verdict(in, &along->what, along->answer));
    return draw_at_threshold(in, code, along);
}

/* A threshold at an end of the range cannot be enclosed from inside it, so the search with no range
 * has a say. */
static lac_status search_range(const call *in, const ensemble *code, expr_graph *graph,
                               threshold *ranged, threshold *unbounded)
{
    const char *text = option_text(in->options, "channel");
    const parameter_search *range = &ranged->along;
    TRY(read_level_range(in, ranged->along.low, ranged->along.high));
    TRY(threshold_find(ranged, graph, code, text, false));
    if (is_enclosed(ranged))
        return report_threshold(in, code, ranged, NULL);
    const lac_status status = threshold_find(unbounded, graph, code, text, true);
    if (status == LAC_CANCELLED)
        return status;
    if (status != LAC_OK || !is_enclosed(unbounded))
        return report_threshold(in, code, ranged, NULL);
    const bool meets = fmpq_cmp(unbounded->along.below, range->high) <= 0 &&
                       fmpq_cmp(unbounded->along.above, range->low) >= 0;
    return meets ? report_threshold(in, code, unbounded, NULL)
                 : report_threshold(in, code, ranged, unbounded);
}

static lac_status find_threshold(const call *in, const ensemble *code, const char *channel_text,
                                 expr_graph *graph)
{
    slong digits = 12;
    TRY(option_require(in->context, in->options, "channel", "bec"));
    if (code->shape->rootchecks || channel_is_modulated(channel_text) ||
        channel_is_noisy(channel_text))
        TRY(options_exclude(in->context, in->options, "output",
                            "a numerical threshold, which has no certificate"));
    if (code->shape->rootchecks)
        return root_threshold_operation(in, code, channel_text, graph);
    if (channel_is_modulated(channel_text))
        return modulated_threshold_operation(in, code, channel_text, graph);
    TRY(options_exclude(in->context, in->options, MEASUREMENT_OPTIONS,
                        "a channel with no modulation"));
    if (channel_is_noisy(channel_text))
        return with_noisy_subject(in, code, channel_text, graph, noisy_threshold_operation);
    TRY(options_exclude(in->context, in->options, "tolerance",
                        "an erasure channel, which takes --digits"));
    TRY(option_integer(in->context, in->options, "digits", 1, MAX_PARAMETER_DIGITS, &digits));
    threshold ranged, unbounded;
    threshold_init(&ranged, digits);
    threshold_init(&unbounded, digits);
    const bool has_range = option_given(in->options, "vary");
    lac_status status = has_range ? search_range(in, code, graph, &ranged, &unbounded)
                                  : threshold_find(&unbounded, graph, code, channel_text, true);
    if (status == LAC_OK && !has_range)
        status = report_threshold(in, code, &unbounded, NULL);
    threshold_clear(&unbounded);
    threshold_clear(&ranged);
    return status;
}

static lac_status run_threshold(const call *in)
{
    return with_any_ensemble(in, find_threshold);
}

lac_status lac_threshold(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, THRESHOLD_OPTIONS, run_threshold);
}
