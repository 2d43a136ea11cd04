/* Finds the proof of a claim about an interval, and the edges of the valid values in one. */
#ifndef LACUNA_SEARCH_INTERVAL_H
#define LACUNA_SEARCH_INTERVAL_H

#include "check/domain.h"
#include "check/verdict.h"
#include "search/critical.h"

typedef struct {
    lac_context *context;
    claim what;  /* the caller sets its subject, its interval and its order; the rest is found */
    slong reach; /* how far to look for a negative coefficient */
    piece_list pieces;
    critical_point points[EDGES];
    char *texts[EDGES][2], *witness;
    verdict *answer; /* or NULL */
} interval_search;

void interval_search_init(interval_search *work, lac_context *context);
void interval_search_clear(interval_search *work);

/* The checker's status for the claim: as it is, or with `has_edges` for the part that is valid. */
lac_status find_interval_proof(interval_search *work, bool has_edges);

/* After a claim about all orders was left undecided: the same claim up to an order. If that holds,
 * *partial is its verdict, to be freed. The status is still of the first claim, which a
 * counterexample refutes; otherwise its reason stays. */
lac_status find_interval_fallback(interval_search *work, verdict **partial, slong order,
                                  bool has_edges);

/* The value at a share of the way through the domain. */
void value_at_share(fmpq_t value, const domain *whole, slong share, slong whole_share);

#endif
