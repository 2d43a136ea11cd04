/* The greatest noise level at which an ensemble decodes. */
#ifndef LACUNA_SEARCH_THRESHOLD_H
#define LACUNA_SEARCH_THRESHOLD_H

#include "ensemble/evolution.h"
#include "search/level.h"

typedef enum {
    LIMITED_BY_FIXED_POINT,
    LIMITED_BY_STABILITY,
    LIMITED_AT_START, /* the tunnel closes at x = 1 */
    NEVER_STARTS,
    NEVER_FINISHES,
    ALWAYS_DECODES
} threshold_limit;

/* The ensemble is proved to decode at `below`, unless that is the low end of the scale, and proved
 * not to at `above`, unless that is the high end or the two are equal. */
typedef struct {
    fmpq_t below, above;
    arb_t estimate;
    arb_t bottleneck; /* the x at which the tunnel closes; an estimate */
    threshold_limit limit;
} threshold;

void threshold_init(threshold *result);
void threshold_clear(threshold *result);
lac_status threshold_find(threshold *result, const ensemble *code, const level_scale *scale);

#endif
