#include "report/sweep_plot.h"

#include <math.h>
#include <string.h>

void sweep_mark(sweep_plot *picture, const char *quantity, const char *label, double value)
{
    if (picture == NULL || (picture->labels[0] != NULL &&
                            strncmp(picture->quantity, quantity, QUANTITY_BYTES - 1) != 0))
        return;
    for (int k = 0; k < MOST_MARKS; k++) {
        for (size_t i = 0; picture->labels[k] == NULL && i < picture->count; i++)
            picture->marks[k][i] = NAN;
        if (picture->labels[k] != NULL && strcmp(picture->labels[k], label) != 0)
            continue;
        snprintf(picture->quantity, QUANTITY_BYTES, "%s", quantity);
        picture->labels[k] = label;
        picture->marks[k][picture->run] = value;
        return;
    }
}

void sweep_curve(sweep_plot *picture, plot_axes axes, const double *x, const double *y,
                 size_t count)
{
    if (picture == NULL)
        return;
    axes.title = picture->title;
    if (picture->curves.panels == 0)
        plot_panel(&picture->curves, &axes);
    plot_curve(&picture->curves, picture->run_name, PLOT_LINE, x, y, count);
}

lac_status sweep_plot_finish(sweep_plot *picture, lac_context *context, const char *path,
                             const double *places)
{
    plot *curves = &picture->curves;
    if (path == NULL) {
        plot_clear(curves);
        return LAC_OK;
    }
    if (curves->panels == 0)
        plot_panel(curves,
                   &(plot_axes){picture->title, picture->axis, picture->quantity, .log_y = false});
    for (int k = 0; k < MOST_MARKS && picture->labels[k] != NULL; k++)
        plot_curve(curves, picture->labels[k], PLOT_JOINED_POINTS, places, picture->marks[k],
                   picture->count);
    if (curves->curves > 0)
        return plot_write(context, curves, path);
    plot_clear(curves);
    return FAIL(context, LAC_BAD_INPUT, NOTHING_TO_DRAW);
}
