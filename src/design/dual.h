/* An upper bound on the rate of a design, from the solver's prices. */
#ifndef LACUNA_DESIGN_DUAL_H
#define LACUNA_DESIGN_DUAL_H

#include "design/bits.h"

/* Owns the texts of its claim, and is not to be moved. */
typedef struct {
    claim what;
    verdict *answer;
    char *rate, *points[MAX_DESIGN_POINTS], *prices[MAX_DESIGN_POINTS];
} dual_bound;

/* For a channel without memory, and a design with no margin or caps. Clear the result whatever the
 * status. */
lac_status dual_bound_find(dual_bound *result, const bit_design *design, const char *channel_text);
void dual_bound_clear(dual_bound *found);

#endif
