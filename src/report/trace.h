/* Density evolution by iteration, as a table and as a picture. */
#ifndef LACUNA_REPORT_TRACE_H
#define LACUNA_REPORT_TRACE_H

#include "io/report.h"
#include "noisy/trace.h"

/* On the BEC the columns are erasure probabilities. */
void put_error_trace(json_t *report, const error_trace *trace, bool erases);

/* Beside the degrees, if those are not NULL, or a chain's wave. `legend` names what was analysed,
 * or is NULL. */
lac_status draw_error_trace(lac_context *context, const char *path, const error_trace *trace,
                            const ensemble *degrees, const char *title, const char *legend,
                            bool erases);

#endif
