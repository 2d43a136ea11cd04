/* Finds the area-theorem bound on a MAP threshold. */
#ifndef LACUNA_SEARCH_MAP_BOUND_H
#define LACUNA_SEARCH_MAP_BOUND_H

#include "search/threshold.h"

/* Starts as {0}. */
typedef struct {
    char *lower, *upper;
    double estimate,
        place; /* the erasure probability, and the x at which the trial entropy reaches 0 */
} map_bound;

/* Adds the bound to a threshold that was found on bec, and has the whole claim checked again. That
 * then borrows from the result. */
lac_status map_bound_find(map_bound *result, threshold *found);
void map_bound_clear(map_bound *bound);

#endif
