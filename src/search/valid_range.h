/* An estimate of the erasure probabilities at which a family has no negative coefficient. */
#ifndef LACUNA_SEARCH_VALID_RANGE_H
#define LACUNA_SEARCH_VALID_RANGE_H

#include "family/family.h"

typedef enum {
    RANGE_FOUND,
    RANGE_EMPTY,    /* no probability that was tried is valid */
    RANGE_UNSETTLED /* an end moves with the order, so it says little of the next coefficient */
} range_outcome;

/* For a family on bec, dec or pdec that has a negative coefficient. Every other parameter stays as
 * it is. The ends are rounded inward, and hold up to `order`; the family's own probability is not
 * between them. */
lac_status estimate_valid_range(range_outcome *outcome, fmpq_t from, fmpq_t to,
                                const family *member, slong order);

#endif
