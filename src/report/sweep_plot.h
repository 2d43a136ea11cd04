/* One picture for all the runs of a sweep. Each run adds to it, and with no sweep these do nothing.
 */
#ifndef LACUNA_REPORT_SWEEP_PLOT_H
#define LACUNA_REPORT_SWEEP_PLOT_H

#include "io/plot.h"
#include "reading/sweep.h"

enum {
    MOST_MARKS = 3,
    QUANTITY_BYTES = 64
};

/* Starts as {0}, but for its texts and its count. */
typedef struct {
    const char *title, *axis;
    size_t count, run;             /* of runs; and the present one, */
    const char *run_name;          /* and what it is called */
    char quantity[QUANTITY_BYTES]; /* a copy, since a run's texts end with it */
    const char *labels[MOST_MARKS];
    double marks[MOST_MARKS][MOST_SWEPT_POINTS];
    plot curves;
} sweep_plot;

/* A point at the run's place on the axis. The points with one label are joined. Only the first
 * quantity that is marked is drawn. The label must outlast the sweep. */
void sweep_mark(sweep_plot *picture, const char *quantity, const char *label, double value);

/* Or a whole curve, under the run's name. */
void sweep_curve(sweep_plot *picture, plot_axes axes, const double *x, const double *y,
                 size_t count);

/* Releases the picture, and first writes it unless the path is NULL. */
lac_status sweep_plot_finish(sweep_plot *picture, lac_context *context, const char *path,
                             const double *places);

#endif
