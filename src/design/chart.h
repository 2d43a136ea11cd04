/* EXIT charts, on each kind of channel. */
#ifndef LACUNA_DESIGN_CHART_H
#define LACUNA_DESIGN_CHART_H

#include "channel/channel.h"
#include "design/curves.h"
#include "design/modulated.h"

enum {
    MOST_CHART_POINTS = 2001,
    MOST_SIDE_CURVES = 4
};

/* Information in, and information out of each decoder. Point i has the prior i/(count - 1). */
typedef struct {
    size_t count;
    double prior[MOST_CHART_POINTS], inner[MOST_CHART_POINTS], outer[MOST_CHART_POINTS];
    double gain[MOST_CHART_POINTS]; /* in one trip through both */
    struct {
        const char *name;
        double values[MOST_CHART_POINTS];
    } beside[MOST_SIDE_CURVES]; /* of the parts of a receiver */
} exit_chart;

/* Each fills a chart that is all zeros but for its count. With memory, the detector's curve is
 * given too, and it is also measured if `length` is not 0. */
lac_status chart_erasures(exit_chart *chart, const ensemble *code, const channel *over,
                          uint32_t length);
lac_status chart_noise(exit_chart *chart, lac_context *context, const profile *code,
                       const llr_law *law, design_method method);
lac_status chart_modulation(exit_chart *chart, lac_context *context, const profile *code,
                            const modulated_setup *setup);

#endif
