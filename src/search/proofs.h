/* Finds the hints with which a claim about all orders is proved. */
#ifndef LACUNA_SEARCH_PROOFS_H
#define LACUNA_SEARCH_PROOFS_H

#include "check/verdict.h"
#include "search/critical.h"

typedef struct {
    bool any_criterion;  /* else only hints.by is tried */
    slong order;         /* to check directly if no proof is found; afterward, the order reached */
    bool may_stop_early; /* short of that order, where it would take long */
    proof_hints hints;
    family_signs early; /* of the first few coefficients */
    verdict *answer;    /* the last one, or NULL */
} proof_search;

void proof_search_init(proof_search *search);
void proof_search_clear(proof_search *search);

/* The checker's status for `goal`, which is given the hints. `member` is the family whose signs it
 * speaks of. If it is undecided, the context tells why no proof was found. */
lac_status find_proof(proof_search *search, claim *goal, const family *member);

/* Hints for one criterion, and the series that they are for. With the mixture criterion there are
 * none, and the first series is its head, or NULL. */
lac_status find_criterion_hints(proof_hints *hints, premises *needed, const family *member,
                                criterion by);

/* The coefficient that stopped the last check; its status is LAC_OK if none did. */
sign_check proof_fault(const proof_search *search);

/* The largest bend at which no early coefficient is negative. */
lac_status find_largest_bend(critical_point *point, const family *member);

#endif
