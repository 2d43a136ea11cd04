/* The threshold of a multi-edge-type ensemble on the BEC, by bisection. */
#ifndef LACUNA_SEARCH_TYPE_THRESHOLD_H
#define LACUNA_SEARCH_TYPE_THRESHOLD_H

#include "search/threshold.h"

enum {
    MAX_TYPE_DIGITS = 12
};

/* To within 10^-digits, or NaN if it was cancelled. `target` is 0 for none. */
double type_threshold_estimate(lac_context *context, const ensemble_graph *graph, double target,
                               int digits);

/* The search must be loaded with bec, and its claim must have the ensemble and any target; `graph`
 * is that ensemble's. As threshold_find_within, for the search's range. */
lac_status type_threshold_find(threshold *result, const ensemble_graph *graph, double target);

#endif
