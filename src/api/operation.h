/* How each public operation runs. */
#ifndef LACUNA_API_OPERATION_H
#define LACUNA_API_OPERATION_H

#include "api/accepted.h"
#include "check/verdict.h"
#include "ensemble/summary.h"
#include "io/report.h"
#include "reading/options.h"

enum {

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
 * body. If that fails with no verdict from the checker, the report says undecided, and why. */
lac_status run_operation(lac_context *context, const lac_options *options, lac_report **report,
                         const char *accepted, lac_status (*body)(const call *in));

/* The verdict on a claim, with its findings, and its certificate if --output asks for one. */
lac_status report_verdict(const call *in, const claim *what, const verdict *answer);

#endif
