/* The criterion for a family whose regular side has an accumulator. */
#ifndef LACUNA_CHECK_MIXTURE_H
#define LACUNA_CHECK_MIXTURE_H

#include "family/family.h"

enum {
    LEAST_MIXTURE_ORDER = 7
};

/* Shows that no coefficient of the family is negative, provided that none of *head is up to that
 * order. *head is NULL if nothing is left to show. Otherwise LAC_UNDECIDED, with the reason. */
lac_status mixture_premise(const expr **head, const family *member, slong order);

/* The part of that which depends on the order, and costs little. */
lac_status mixture_covers_tail(const family *member, slong order);

#endif
