/* The worst channel of a family on which an ensemble decodes. */
#ifndef LACUNA_SEARCH_THRESHOLD_H
#define LACUNA_SEARCH_THRESHOLD_H

#include "ensemble/evolution.h"
#include "search/parameter.h"

typedef enum {
    LIMITED_BY_FIXED_POINT,
    LIMITED_BY_STABILITY,
    LIMITED_AT_START, /* the tunnel closes at x = 1 */
    NEVER_STARTS,
    NEVER_FINISHES,
    ALWAYS_DECODES
} threshold_limit;

typedef struct {
    parameter_search along; /* its bracket is one point if the threshold is not inside the range */
    arb_t estimate;
    arb_t bottleneck; /* the x at which the tunnel closes; an estimate */
    char *point;      /* the same, as a hint */
    threshold_limit limit;
    const ensemble *degrees; /* of the matrix that a multi-edge-type ensemble stands for, or NULL */
    bool was_cut;            /* the range that was asked for goes past the last channel */
    double elsewhere;        /* an estimate of a threshold outside that range, or NaN */
} threshold;

void threshold_init(threshold *result, slong digits);
void threshold_clear(threshold *result);

/* In the range of result->along, which with `may_widen` grows while the ensemble decodes
 * throughout. LAC_OK if a claim was proved, which may be that the threshold lies outside. */
lac_status threshold_find(threshold *result, expr_graph *graph, const ensemble *code,
                          const channel_spec *channels, bool may_widen);

/* The same in a range that a user gave. A threshold on one of its ends cannot be enclosed from
 * inside it, so the result is then that of no range. */
lac_status threshold_find_within(threshold *result, expr_graph *graph, const ensemble *code,
                                 const channel_spec *channels, const fmpq_t low, const fmpq_t high);

bool threshold_is_enclosed(const threshold *found);

#endif
