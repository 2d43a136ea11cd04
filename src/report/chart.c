#include "report/chart.h"

#include <math.h>

#include "check/verdict.h"
#include "io/plot.h"

enum {
    STAIRS = 100
};

void put_chart(json_t *report, const exit_chart *chart)
{
    double narrowest = INFINITY;
    for (size_t i = 0; i < chart->count; i++) {
        json_t *row = add_row(put_list(report, "curves"));
        put_estimate(row, "prior", chart->prior[i]);
        put_estimate(row, "inner", chart->inner[i]);
        put_estimate(row, "outer", chart->outer[i]);
        for (int k = 0; k < MOST_SIDE_CURVES && chart->beside[k].name != NULL; k++)
            put_estimate(row, chart->beside[k].name, chart->beside[k].values[i]);
        if (i + 1 < chart->count)
            narrowest = fmin(narrowest, chart->gain[i]);
    }
    put_numerical(report);
    put_flag(report, "open_at_these_points", narrowest > 1e-12);
    put_estimate(report, "narrowest_gain", narrowest);
}

static double interpolate(const exit_chart *chart, const double *curve, double prior)
{
    const double place = fmin(fmax(prior, 0), 1) * (double)(chart->count - 1);
    const size_t below = FLINT_MIN((size_t)place, chart->count - 2);
    return curve[below] + (curve[below + 1] - curve[below]) * (place - (double)below);
}

lac_status draw_chart(lac_context *context, const char *path, const exit_chart *chart,
                      const char *channel_text, const char *legend)
{
    if (path == NULL)
        return LAC_OK;
    const char *const x_label = "information from the bits to the checks";
    plot picture = {0};
    char *title = text_format("EXIT chart on %.40s", channel_text);
    plot_panel(&picture, &(plot_axes){title, x_label, "information from the checks to the bits",
                                      .log_y = false});
    flint_free(title);
    char *label =
        text_format("%s%schecks (inner)", legend != NULL ? legend : "", legend != NULL ? ": " : "");
    plot_curve(&picture, label, PLOT_LINE, chart->prior, chart->inner, chart->count);
    flint_free(label);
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
            const double gain = sign * chart->gain[i];
            y[i] = gain > 1e-12 && i + 1 < chart->count ? gain : NAN;
        }
        plot_curve(&picture, sign > 0 ? "open" : "closed", sign > 0 ? PLOT_LINE : PLOT_POINTS,
                   chart->prior, y, chart->count);
    }
    return plot_write(context, &picture, path);
}
