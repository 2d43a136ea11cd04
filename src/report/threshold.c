#include "report/threshold.h"

#include <math.h>

#include "formula/ball.h"
#include "formula/calculus.h"
#include "noisy/spectral_radius.h"

static const struct {
    const char *name, *meaning;
} LIMITS[] = {
    [LIMITED_BY_FIXED_POINT] = {"fixed point", NULL},
    [LIMITED_BY_STABILITY] = {"stability", NULL},
    [LIMITED_AT_START] = {"start", "above the threshold, decoding does not get going"},
    [NEVER_STARTS] = {"never starts", "decoding never starts: bits that are not sent need checks "
                                      "that hold only one of them, or pilots"},
    [NEVER_FINISHES] = {"never finishes",
                        "decoding never finishes: bits of degree 1 keep sending erasures; --target "
                        "gives the threshold at an error rate above their floor"},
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

static void put_limit(json_t *report, const threshold *found)
{
    put_estimate(report, "estimate", ball_midpoint(found->estimate));
    verdict_put_findings(report, found->along.answer, NULL);
    put_text(report, "limited_by", "%s", LIMITS[found->limit].name);
    if (LIMITS[found->limit].meaning != NULL)
        add_line(report, "notes", "%s", LIMITS[found->limit].meaning);
    if (found->limit != ALWAYS_DECODES)
        put_estimate(report, "bottleneck",
                     found->limit == LIMITED_BY_FIXED_POINT ? ball_midpoint(found->bottleneck)
                     : found->limit == LIMITED_AT_START || found->limit == NEVER_STARTS ? 1
                                                                                        : 0);
}

/* It is numerical, and has the form of the enclosure that a plain ensemble gets. */
static void put_spectral_radius(json_t *report, const ensemble_graph *graph,
                                const parameter_search *along)
{
    const double least = types_stability(graph, fmpq_get_d(along->below), true);
    const double most = types_stability(graph, fmpq_get_d(along->above), true);
    if (most == 0)
        put_enclosure(report, "stability", text_copy("0"), text_copy("0"));
    else if (isfinite(most))
        put_with_error(report, "stability", (least + most) / 2,
                       fabs(most - least) / 2 + 1e-4 * most);
}

static lac_status put_gap(json_t *report, const ensemble *code, const threshold *found)
{
    const parameter_search *along = &found->along;
    const expr *capacity = along->channels.capacity;
    const multi_edge *types = along->what.types;
    if (found->limit != NEVER_FINISHES && along->what.target == NULL && types != NULL) {
        put_spectral_radius(report, &types->graph, along);
    } else if (found->limit != NEVER_FINISHES && along->what.target == NULL) {
        evolution maps;
        TRY(evolution_init(&maps, code, &along->channels));
        /* The slope at 0 rises with f(0), but bits of degree 1 bring in f'(0). */
        put_at_threshold(report, "stability", evolution_stability(&maps), !never_finishes(code),
                         along);
    }
    const expr *rate = code != NULL ? ensemble_rate(capacity->graph, code)
                                    : multi_edge_rate_in(capacity->graph, types);
    put_at_threshold(report, "capacity", capacity, true, along);
    put_at_threshold(report, "gap", expr_sub(capacity, rate), true, along);
    return LAC_OK;
}

static void explain_outside(json_t *report, const threshold *found, bool had_range)
{
    const parameter_search *along = &found->along;
    if (found->limit != ALWAYS_DECODES)
        add_line(report, "notes", "%s",
                 had_range ? "it decodes nowhere in the range, so any threshold is below it"
                           : "there is no threshold: no t decodes");
    else
        add_line(report, "notes", "it decodes up to t = %.12g, so any threshold is above that%s",
                 fmpq_get_d(along->high), had_range ? "" : "; --vary looks further");
    if (!isnan(found->elsewhere))
        add_line(report, "notes", "without --vary it is found near %.10g", found->elsewhere);
}

lac_status describe_threshold(lac_report *report, const threshold *found, bool had_range)
{
    const parameter_search *along = &found->along;
    const bool is_enclosed = threshold_is_enclosed(found);
    verdict_put_findings(report->root, along->answer, is_enclosed ? "threshold" : "outside");
    if (is_enclosed)
        put_limit(report->root, found);
    else
        explain_outside(report->root, found, had_range);
    put_text(report->root, "channel", "%s", along->what.channel);
    const ensemble *code = along->what.code != NULL ? along->what.code : found->degrees;
    if (code != NULL)
        TRY(describe_whole_ensemble(report, along->channels.f->graph, code));
    else
        describe_multi_edge(report->root, along->what.types);
    note_detector(report->root, &along->channels);
    if (is_enclosed)
        TRY(put_gap(report->root, code, found));
    if (found->was_cut)
        add_line(report->root, "notes", "the range was cut at t = %.12g, where f(1) reaches 1",
                 fmpq_get_d(along->high));
    return LAC_OK;
}

/* An ensemble that never decodes is drawn halfway, where its fault shows. */
lac_status draw_at_threshold(lac_context *context, const char *path, const threshold *found,
                             const char *analysed)
{
    const parameter_search *along = &found->along;
    if (path == NULL)
        return LAC_OK;
    expr_graph *graph = along->channels.f->graph;
    const expr *t = expr_number(graph, along->below);
    if (fmpq_equal(along->below, along->low))
        t = expr_div(expr_add(t, expr_number(graph, along->high)), expr_integer(graph, 2));
    channel over;
    const lac_status made = channel_at(&over, &along->channels, t);
    if (made != LAC_OK)
        return context_set_aside(context, made);
    char *title = text_format("%.25s at %.6g%s%s", along->what.channel, fmpq_get_d(t->number),
                              analysed != NULL ? ", by " : "", analysed != NULL ? analysed : "");
    const lac_status status = draw_ensemble(context, path, along->what.code, &over, title);
    flint_free(title);
    return status;
}
