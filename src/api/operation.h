/* How each public operation runs. */
#ifndef LACUNA_API_OPERATION_H
#define LACUNA_API_OPERATION_H

#include "api/accepted.h"
#include "core/options.h"
#include "io/report.h"

enum {
    USUAL_DIGITS = 15,
    USUAL_ITERATIONS = 50
};

typedef struct {
    lac_context *context;
    const lac_options *options;
    json_t *report;
    fmpq_poly_struct *edges; /* the report's own, or NULL where it is one row of another */
} call;

/* The same call, reporting into another object. */
static inline call call_into(const call *in, json_t *report)
{
    return (call){in->context, in->options, report, NULL};
}

/* Checks the options against the space-separated list, and the files to be written, then runs the
 * body. If that is refuted or undecided, the report gets the verdict and the context's reason. */
lac_status run_operation(lac_context *context, const lac_options *options, lac_report **report,
                         const char *accepted, lac_status (*body)(const call *in));

#endif
