#include "report/outage.h"

#include <math.h>

#include "check/verdict.h"
#include "io/plot.h"

void put_outage(json_t *report, const outage_curve *found, double target)
{
    const block_channel *fading = &found->curve.points->fading;
    put_numerical(report);
    put_rational(report, "rate", found->rate);
    put_integer(report, "blocks", fading->blocks);
    put_integer(report, "singleton_bound", singleton_bound(fading->blocks, found->rate));
    put_text(report, "method", "%s",
             found->has_ensemble                       ? "density evolution"
             : fading->erases                          ? "sum"
             : fading->blocks > MOST_INTEGRATED_BLOCKS ? "sampling"
                                                       : "quadrature");
    if (found->has_ensemble) {
        put_estimate(report, "target", target);
        put_estimate(report, "ergodic_ebn0_db",
                     10 * log10(found->boundary.reach[0] / fmpq_get_d(found->rate)));
    }
    for (size_t i = 0; i < found->curve.sweep.count; i++) {
        const estimate limit = found->limits[i];
        json_t *row = add_row(put_list(report, "points"));
        put_text(row, "channel", "%s", found->curve.sweep.points[i].text);
        put_estimate(row, "outage", found->outages[i]);
        if (found->has_ensemble)
            put_estimate(row, "outage_limit", limit.value);
        else
            put_chances(row, "outage_interval", limit.value - limit.error,
                        limit.value + limit.error, digits_worth_giving(limit.value, limit.error));
    }
}

static void draw_boundary(plot *picture, const outage_curve *found, bool of_code)
{
    double x[2 * RAYS];
    double y[2 * RAYS];
    for (int ray = 0; ray < RAYS; ray++) {
        const double reach =
            of_code ? found->boundary.reach[ray]
                    : capacity_reach(&found->j, fmpq_get_d(found->rate), ray_slope(ray));
        x[RAYS + ray] = y[RAYS - 1 - ray] = reach < 25 ? sqrt(reach) : NAN;
        y[RAYS + ray] = x[RAYS - 1 - ray] = sqrt(reach * ray_slope(ray));
    }
    plot_curve(picture, of_code ? "density evolution" : "outage limit", PLOT_LINE, x, y,
               COUNT_OF(x));
}

lac_status draw_outage(lac_context *context, const char *path, const outage_curve *found)
{
    if (path == NULL)
        return LAC_OK;
    const channel_sweep *sweep = &found->curve.sweep;
    const block_channel *fading = &found->curve.points->fading;
    double places[MOST_SWEPT_POINTS];
    double limits[MOST_SWEPT_POINTS];
    for (size_t i = 0; i < sweep->count; i++) {
        const block_channel *each = &found->curve.points[i].fading;
        places[i] = each->erases ? each->erasure : each->level.decibels;
        limits[i] = found->limits[i].value;
    }
    plot picture = {0};
    const char *axis = fading->erases             ? "erasure probability"
                       : fading->level.is_per_bit ? "Eb/N0, dB"
                                                  : "Es/N0, dB";
    plot_panel(&picture, &(plot_axes){"Outage", axis, "probability", .log_y = true});
    plot_curve(&picture, "outage limit", PLOT_JOINED_POINTS, places, limits, sweep->count);
    if (found->has_ensemble)
        plot_curve(&picture, "density evolution", PLOT_JOINED_POINTS, places, found->outages,
                   sweep->count);
    if (fading->blocks == 2 && !fading->erases) {
        plot_panel(&picture, &(plot_axes){.title = "Outage boundary",
                                          "first gain times the root of Es/N0",
                                          "second gain times the root of Es/N0"});
        draw_boundary(&picture, found, false);
        if (found->has_ensemble)
            draw_boundary(&picture, found, true);
    }
    return plot_write(context, &picture, path);
}
