#include "api/chart.h"

#include <math.h>

#include "api/describe.h"
#include "core/text.h"
#include "io/plot.h"

enum {
    USUAL_POINTS = 101,
    STAIRS = 100
};

/* Information in, and information out of each decoder. */
typedef struct {
    size_t count;
    double prior[MOST_CHART_POINTS], inner[MOST_CHART_POINTS], outer[MOST_CHART_POINTS];
    double round_trip[MOST_CHART_POINTS]; /* the outer decoder's answer to the inner one's */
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
    double x[MOST_CHART_POINTS] = {0};
    double y[MOST_CHART_POINTS] = {0};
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

lac_status read_chart_points(const call *in, size_t *count)
{
    slong points = USUAL_POINTS;
    TRY(option_integer(in->context, in->options, "points", 2, MOST_CHART_POINTS, &points));
    *count = (size_t)points;
    return LAC_OK;
}

lac_status report_chart(const call *in, const ensemble *code, expr_graph *graph, exit_curve curve,
                        void *data)
{
    size_t count = 0;
    TRY(read_chart_points(in, &count));
    exit_chart chart = {.count = count};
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
    put_numerical(in->report);
    put_flag(in->report, "open_at_these_points", narrowest > 1e-12);
    put_estimate(in->report, "narrowest_gain", narrowest);
    TRY(describe_ensemble(in->report, graph, code));
    describe_distributions(in, code);
    return draw_chart(in, &chart, json_string_value(json_object_get(in->report, "channel")));
}
