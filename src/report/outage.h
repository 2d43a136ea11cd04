/* Outage probabilities, as the table "points" and as a picture. */
#ifndef LACUNA_REPORT_OUTAGE_H
#define LACUNA_REPORT_OUTAGE_H

#include "design/outage_curve.h"
#include "io/report.h"

void put_outage(json_t *report, const outage_curve *found, double target);
lac_status draw_outage(lac_context *context, const char *path, const outage_curve *found);

#endif
