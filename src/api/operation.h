/* What the public operations share: reading their options, and running. */
#ifndef LACUNA_API_OPERATION_H
#define LACUNA_API_OPERATION_H

#include "api/accepted.h"
#include "core/options.h"
#include "ensemble/ensemble.h"
#include "family/family.h"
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

/* The options that name a family, with the storage that the request borrows. */
typedef struct {
    family_request request;
    const char **lets;
    char *rho;
} family_options;

/* Clear the result whatever the status. */
lac_status family_options_init(family_options *result, const call *in);
void family_options_clear(family_options *given);

/* Loads the family that the options name, and runs `body` on it. */
lac_status with_family(const call *in, lac_status (*body)(const call *in, const family *member));

/* Reads --lambda, or --rho or --grouping, noting in the report any normalisation. */
lac_status read_distribution(const call *in, fmpq_poly_t edges, side of);

/* A channel that refers to no names. Refuses NULL, asking for --channel. */
lac_status read_channel(channel *result, expr_graph *graph, const char *text);

/* A constant option, which must be rational. Leaves `value` alone if it is absent. */
lac_status read_rational(const call *in, fmpq_t value, const char *name);

/* --rate, strictly between 0 and 1. */
lac_status read_rate(const call *in, fmpq_t rate);

/* --vary t=LOW:HIGH. */
lac_status read_level_range(const call *in, fmpq_t low, fmpq_t high);

/* --vary NAME=LOW:HIGH. Free *name with flint_free whatever the status. */
lac_status read_variation(const call *in, char **name, fmpq_t low, fmpq_t high);

#endif
