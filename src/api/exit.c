#include <math.h>

#include "api/describe.h"
#include "api/noisy.h"
#include "api/sweep.h"
#include "core/text.h"
#include "density/basin.h"
#include "design/curves.h"
#include "ensemble/evolution.h"
#include "formula/ball.h"
#include "io/plot.h"
#include "sim/detector.h"

enum {
    USUAL_POINTS = 101,
    MOST_POINTS = 2001,
    STAIRS = 100
};

/* Information in, and information out of each decoder. */
typedef struct {
    size_t count;
    double prior[MOST_POINTS], inner[MOST_POINTS], outer[MOST_POINTS];
    double round_trip[MOST_POINTS]; /* the outer decoder's answer to the inner one's */
} exit_chart;

static double interpolate(const exit_chart *chart, const double *curve, double prior)
{
    const double place = fmin(fmax(prior, 0), 1) * (double)(chart->count - 1);
    const size_t below = FLINT_MIN((size_t)place, chart->count - 2);
    return curve[below] + (curve[below + 1] - curve[below]) * (place - (double)below);
}

static lac_status draw_chart(const call *in, const exit_chart *chart, const char *channel_text)
{
    if (!option_given(in->options, "plot"))
        return LAC_OK;
    const char *const x_label = "information from the bits to the checks";
    plot picture = {0};
    char *title = text_format("EXIT chart on %.40s", channel_text);
    plot_panel(&picture, &(plot_axes){title, x_label, "information from the checks to the bits",
                                      .log_y = false});
    flint_free(title);
    plot_curve(&picture, "checks (inner)", PLOT_LINE, chart->prior, chart->inner, chart->count);
    plot_curve(&picture, "bits (outer)", PLOT_DASHES, chart->outer, chart->prior, chart->count);
    double x[MOST_POINTS] = {0};
    double y[MOST_POINTS] = {0};
    for (size_t i = 1; i < 2 * (size_t)STAIRS; i++) {
        x[i] = i % 2 == 1 ? interpolate(chart, chart->outer, y[i - 1]) : x[i - 1];
        y[i] = i % 2 == 1 ? y[i - 1] : interpolate(chart, chart->inner, x[i]);
    }
    plot_curve(&picture, "100 iterations", PLOT_THIN_LINE, x, y, 2 * (size_t)STAIRS);
    plot_panel(&picture, &(plot_axes){"Width of the tunnel", x_label, "gain in one iteration",
                                      .log_y = true});
    for (int sign = 1; sign >= -1; sign -= 2) {
        for (size_t i = 0; i < chart->count; i++) {
            const double gain = sign * (chart->round_trip[i] - chart->prior[i]);
            y[i] = gain > 1e-12 && i + 1 < chart->count ? gain : NAN;
        }
        plot_curve(&picture, sign > 0 ? "open" : "closed", sign > 0 ? PLOT_LINE : PLOT_POINTS,
                   chart->prior, y, chart->count);
    }
    return plot_write(in->context, &picture, option_text(in->options, "plot"));
}

/* `curve` maps entropy to entropy. */
static lac_status report_chart(const call *in, const ensemble *code, expr_graph *graph,
                               double (*curve)(void *, side, double), void *data)
{
    slong count = USUAL_POINTS;
    TRY(option_integer(in->context, in->options, "points", 2, MOST_POINTS, &count));
    exit_chart chart = {.count = (size_t)count};
    double narrowest = INFINITY;
    for (size_t i = 0; i < chart.count; i++) {
        TRY(context_progress(in->context, "tracing the curves", (double)i / (double)count));
        const double prior = chart.prior[i] = (double)i / (double)(count - 1);
        chart.inner[i] = 1 - curve(data, CHECK_SIDE, 1 - prior);
        chart.outer[i] = 1 - curve(data, BIT_SIDE, 1 - prior);
        chart.round_trip[i] = 1 - curve(data, BIT_SIDE, 1 - chart.inner[i]);
        if (prior < 1)
            narrowest = fmin(narrowest, chart.round_trip[i] - prior);
        json_t *row = add_row(put_list(in->report, "curves"));
        put_estimate(row, "prior", prior);
        put_estimate(row, "inner", chart.inner[i]);
        put_estimate(row, "outer", chart.outer[i]);
    }
    put_flag(in->report, "rigorous", false);
    put_flag(in->report, "open_at_these_points", narrowest > 1e-12);
    put_estimate(in->report, "narrowest_gain", narrowest);
    TRY(describe_ensemble(in->report, graph, code));
    describe_distributions(in->report, code);
    return draw_chart(in, &chart, json_string_value(json_object_get(in->report, "channel")));
}

static double noisy_curve(void *model, side of, double entropy)
{
    return of == CHECK_SIDE ? inner_curve(model, entropy) : outer_curve(model, entropy);
}

static lac_status chart_noisy(const call *in, const noisy_subject *what)
{
    int method = METHOD_GA_EXIT;
    double level = 0;
    TRY(options_exclude(in->context, in->options, "length", "a channel with no detector"));
    TRY(option_choice(in->context, in->options, "method", METHOD_NAMES, &method));
    if (method == METHOD_DE)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "true densities have no EXIT curves; see the command evolve");
    TRY(require_level(in, &level, &what->scale));
    const llr_law law = noisy_law(&what->scale, level);
    put_text(in->report, "method", "%s", METHOD_NAMES[method]);
    put_level(in->report, &what->scale, level, what->rate);
    put_estimate(in->report, "stability", stability_slope(&what->code, &law));
    j_table j;
    exit_model model;
    j_table_init(&j);
    exit_model_init(&model, &what->code, &law, (design_method)method, &j);
    const lac_status status = report_chart(in, what->exact, what->scale.graph, noisy_curve, &model);
    exit_model_clear(&model);
    return status;
}

static double value_at(const expr *formula, double erased)
{
    arb_t value;
    arb_init(value);
    arb_set_d(value, erased);
    ball_value(value, formula, value, NULL, DEFAULT_PRECISION);
    const double result = ball_midpoint(value);
    arb_clear(value);
    return result;
}

static double erasure_curve(void *data, side of, double erased)
{
    const evolution *maps = data;
    return value_at(of == CHECK_SIDE ? maps->check : maps->bit, erased);
}

/* The channel's own EXIT function beside the curves, and with --length what its detector does. */
static lac_status add_detector(const call *in, const channel *over)
{
    slong length = 0;
    TRY(option_integer(in->context, in->options, "length", 1, MAX_CODE_COLUMNS, &length));
    channel_point point = {0};
    detector receiver;
    point_from_channel(&point, over);
    detector_init(&receiver, &point, (uint32_t)length);
    const json_t *rows = json_object_get(in->report, "curves");
    lac_status status = LAC_OK;
    for (size_t i = 0; i < json_array_size(rows) && status == LAC_OK; i++) {
        json_t *row = json_array_get(rows, i);
        const double erased = 1 - json_number_value(json_object_get(row, "prior"));
        put_estimate(row, "detector", 1 - value_at(over->f, erased));
        if (length > 0)
            put_estimate(row, "detector_simulated", 1 - detector_measure(&receiver, 1, i, erased));
        status = context_progress(in->context, "running the detector",
                                  (double)i / (double)json_array_size(rows));
    }
    detector_clear(&receiver);
    return status;
}

static lac_status chart_ensemble(const call *in, const ensemble *code, const char *channel_text,
                                 expr_graph *graph)
{
    if (channel_is_noisy(channel_text))
        return with_noisy_subject(in, code, channel_text, graph, chart_noisy);
    TRY(options_exclude(in->context, in->options, "method",
                        "an erasure channel, whose curves are exact"));
    channel over;
    evolution maps;
    TRY(read_channel(&over, graph, channel_text));
    TRY(evolution_init(&maps, code, &over));
    put_text(in->report, "channel", "%s", channel_text);
    if (!over.f->has_x)
        TRY(options_exclude(in->context, in->options, "length", "a channel with no detector"));
    TRY(report_chart(in, code, graph, erasure_curve, &maps));
    return over.f->has_x ? add_detector(in, &over) : LAC_OK;
}

static lac_status run_exit(const call *in)
{
    return with_ensemble(in, chart_ensemble);
}

lac_status lac_exit(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report,
                         ENSEMBLE_OPTIONS MATRIX_OPTIONS "channel method points length plot",
                         run_exit);
}
