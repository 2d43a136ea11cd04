/* An EXIT chart of a multi-edge-type ensemble.
 *
 * Its state is a vector, so each curve follows the means along a path: the messages are evolved and
 * brought back to the prior until they settle, as in trajectory.h. With one type of edge that is
 * the usual chart. */
#ifndef LACUNA_DESIGN_HELD_CHART_H
#define LACUNA_DESIGN_HELD_CHART_H

#include "design/chart.h"

lac_status chart_types(exit_chart *chart, lac_context *context, const profile *code,
                       const llr_law *law);

#endif
