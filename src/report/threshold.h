/* A threshold on erasure channels, beside its verdict. */
#ifndef LACUNA_REPORT_THRESHOLD_H
#define LACUNA_REPORT_THRESHOLD_H

#include "report/ensemble.h"
#include "search/threshold.h"

/* All but the verdict. `had_range` says whether the user gave one. */
lac_status describe_threshold(lac_report *report, const threshold *found, bool had_range);

lac_status draw_at_threshold(lac_context *context, const char *path, const threshold *found,
                             const char *analysed);

#endif
