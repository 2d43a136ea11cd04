/* Pictures, drawn by gnuplot. */
#ifndef LACUNA_IO_PLOT_H
#define LACUNA_IO_PLOT_H

#include "core/text.h"

typedef enum {
    PLOT_LINE,
    PLOT_DASHES,
    PLOT_POINTS,
    PLOT_JOINED_POINTS, /* in the order of x */
    PLOT_THIN_LINE,
    PLOT_REGION, /* the inside of a polygon */
    PLOT_THEORY, /* these two are black, to stand apart from what was measured */
    PLOT_THEORY_DOTS
} plot_style;

typedef struct {
    const char *title, *x_label, *y_label;
    bool log_x, log_y;
} plot_axes;

/* Panels stand side by side. Starts as {0}; plot_write or plot_clear releases it. */
typedef struct {
    text_buffer data, commands, panel; /* the last has the curves of the open panel */
    int panels, curves, curves_in_panel;
    bool log_y, has_positive; /* of the open panel */
} plot;

void plot_panel(plot *picture, const plot_axes *axes);

/* Points that are not finite are left out, and so is a curve with no others. */
void plot_curve(plot *picture, const char *label, plot_style style, const double *x,
                const double *y, size_t count);

void plot_clear(plot *picture);

/* Leaves the picture in the context, to be drawn once the results are out. The format follows the
 * name: .svg, .pdf or .png. An empty picture is a failure that is set aside. */
lac_status plot_write(lac_context *context, plot *picture, const char *path);

/* Draws what was left in the context, if anything, and sets any failure aside. A NULL path discards
 * it. */
void plot_draw(lac_context *context, const char *path);

/* Finds out before long work whether the name will do, and gnuplot is there. NULL is no plot, and
 * passes. */
lac_status plot_check(lac_context *context, const char *path);

#define NOTHING_TO_DRAW "--plot: there is nothing to draw"

enum {
    MOST_POINTS = 4000 /* of degrees that are thinned as below */
};

/* Every degree at first, and then evenly on a logarithmic axis. */
static inline long next_plotted_degree(long degree)
{
    return degree + 1 + degree / 200;
}

#endif
