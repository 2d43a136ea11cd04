/* Ways to reduce "this family is nonnegative at all orders" to the same for a few series. */
#ifndef LACUNA_CHECK_CRITERIA_H
#define LACUNA_CHECK_CRITERIA_H

#include "family/family.h"

typedef enum {
    DIRECT,      /* the two sides themselves */
    THEOREM4,    /* of Pfister and Siegel: Q, Q - gamma Q^2 and perhaps sqrt(Q) */
    RANGE_LEMMA, /* the same sides with a larger bend */
    MIXTURE      /* see check/mixture.h, which lists its own premise */
} criterion;

/* Ends with NULL. */
extern const char *const CRITERION_NAMES[];

enum {
    MOST_PREMISES = 4
};

typedef struct {
    const expr *series[MOST_PREMISES];
    const char *names[MOST_PREMISES];
    int count;
    const expr *gamma, *gamma_limit; /* for Theorem 4: the channel's, and the one used */
} premises;

/* Checks the criterion's other hypotheses, and gives LAC_UNDECIDED if one fails. `bend` is the
 * formula of the larger bend, for the range lemma. */
lac_status premises_list(premises *result, const family *member, criterion by, const char *bend);

/* Gives the bend `text` to every side that has one. Only the sides' signs stay meaningful. */
lac_status family_rebend(family *member, const char *text);

/* Whether the bend of a family that has been given one is beyond that of every channel of its
 * class. */
bool bend_covers_every_channel(const family *bent);

#endif
