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

/* A formula in t that is monotone, over the enclosure of the threshold. */
static void put_at_threshold(json_t *report, const char *key, const expr *formula,
                             const threshold *found, const level_scale *scale)
{
    arb_t one, other;
    arb_init(one);
    arb_init(other);
    expr_graph *graph = scale->channels.f->graph;
    if (ball_constant(one, expr_at_parameter(formula, expr_number(graph, found->below)),
                      scale->precision) &&
        ball_constant(other, expr_at_parameter(formula, expr_number(graph, found->above)),
                      scale->precision)) {
        arb_union(one, one, other, scale->precision);
        put_ball(report, key, one, scale->places);
    }
    arb_clear(other);
    arb_clear(one);
}

static lac_status report_threshold(const call *in, const ensemble *code, const level_scale *scale,
                                   const threshold *found)
{
    expr_graph *graph = scale->channels.f->graph;
    json_t *report = in->report;
    const double middle = ball_midpoint(found->estimate);
    put_between(report, "threshold", found->below, found->above);
    put_estimate(report, "estimate", middle);
    put_flag(report, "rigorous", true);
    put_text(report, "limited_by", "%s", LIMITS[found->limit].name);
    if (LIMITS[found->limit].meaning != NULL)
        add_line(report, "notes", "%s", LIMITS[found->limit].meaning);
    if (found->limit != ALWAYS_DECODES)
        put_estimate(report, "bottleneck",
                     found->limit == LIMITED_BY_FIXED_POINT ? ball_midpoint(found->bottleneck)
                     : found->limit == LIMITED_AT_START || found->limit == NEVER_STARTS ? 1
                                                                                        : 0);
    put_text(report, "channel", "%s", option_text(in->options, "channel"));
    TRY(describe_ensemble(report, graph, code));
    describe_distributions(in, code);
    evolution maps;
    TRY(evolution_init(&maps, code, &scale->channels));
    const expr *capacity = scale->channels.capacity;
    if (found->limit != NEVER_FINISHES)
        put_at_threshold(report, "stability", evolution_stability(&maps), found, scale);
    put_at_threshold(report, "capacity", capacity, found, scale);
    put_at_threshold(report, "gap", expr_sub(capacity, ensemble_rate(graph, code)), found, scale);
    if (!option_given(in->options, "plot"))
        return LAC_OK;

    /* An ensemble that never decodes is drawn halfway, where its fault shows. */
    channel over;
    const bool halfway = fmpq_equal(found->below, scale->low);
    const expr *level = expr_number(graph, halfway ? scale->high : found->below);
    TRY(channel_at(&over, &scale->channels, expr_div(level, expr_integer(graph, halfway ? 2 : 1))));
    char *title = text_format("%.25s at %.6g", option_text(in->options, "channel"),
                              halfway ? fmpq_get_d(scale->high) / 2 : middle);
    const lac_status status = draw_ensemble(in, code, &over, title);
    flint_free(title);
    return status;
}

static lac_status find_threshold(const call *in, const ensemble *code, const char *channel_text,
                                 expr_graph *graph)
{
    slong digits = 12;
    TRY(option_require(in->context, in->options, "channel", "bec"));
    if (code->shape == &ROOT_LDPC)
        return root_threshold_operation(in, code, channel_text, graph);
    if (channel_is_modulated(channel_text))
        return modulated_threshold_operation(in, code, channel_text, graph);
    TRY(options_exclude(in->context, in->options, MEASUREMENT_OPTIONS,
                        "a channel with no modulation"));
    if (channel_is_noisy(channel_text))
        return with_noisy_subject(in, code, channel_text, graph, noisy_threshold_operation);
    TRY(options_exclude(in->context, in->options, "tolerance",
                        "an erasure channel, which takes --digits"));
    TRY(option_integer(in->context, in->options, "digits", 1, MAX_LEVEL_DIGITS, &digits));
    level_scale scale;
    threshold found;
    level_scale_init(&scale, digits);
    threshold_init(&found);
    lac_status status =
        option_given(in->options, "vary") ? read_level_range(in, scale.low, scale.high) : LAC_OK;
    if (status == LAC_OK)
        status = level_scale_load(&scale, graph, channel_text, false);
    if (status == LAC_OK)
        status = threshold_find(&found, code, &scale);
    if (status == LAC_OK)
        status = report_threshold(in, code, &scale, &found);
    threshold_clear(&found);
    level_scale_clear(&scale);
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
