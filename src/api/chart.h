/* EXIT charts, whatever their curves come from. */
#ifndef LACUNA_API_CHART_H
#define LACUNA_API_CHART_H

#include "api/reading.h"

enum {
    MOST_CHART_POINTS = 2001
};

/* From entropy to entropy. */
typedef double (*exit_curve)(void *data, side of, double entropy);

/* --points. Point i has the prior information i/(count - 1). */
lac_status read_chart_points(const call *in, size_t *count);

/* The table "curves", the ensemble, and --plot. The checks' curve is asked for at those points
 * only. */
lac_status report_chart(const call *in, const ensemble *code, expr_graph *graph, exit_curve curve,
                        void *data);

lac_status chart_modulated(const call *in, const ensemble *code, const char *channel_text,
                           expr_graph *graph);

#endif
