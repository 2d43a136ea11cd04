/* An EXIT chart, as the table "curves" and as a picture. */
#ifndef LACUNA_REPORT_CHART_H
#define LACUNA_REPORT_CHART_H

#include "design/chart.h"
#include "io/report.h"

void put_chart(json_t *report, const exit_chart *chart);
/* `legend` names what was analysed, or is NULL. */
lac_status draw_chart(lac_context *context, const char *path, const exit_chart *chart,
                      const char *channel_text, const char *legend);

#endif
