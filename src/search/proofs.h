/* Finds proofs about a family at all orders. Each verdict comes from the checks in claim/. */
#ifndef LACUNA_SEARCH_PROOFS_H
#define LACUNA_SEARCH_PROOFS_H

#include "search/critical.h"

typedef struct {
    bool any_criterion; /* else only hints.by is tried */
    slong order;        /* to check directly if no proof is found; afterward, the order reached */
    proof_hints hints;
    family_signs signs; /* says where, if a coefficient is negative or undecided */
} proof_search;

void proof_search_init(proof_search *search);
void proof_search_clear(proof_search *search);

/* The verdict on "no coefficient of any degree is negative". */
lac_status find_proof(proof_search *search, const family *member);

/* The largest bend at which no early coefficient is negative. */
lac_status find_largest_bend(critical_point *point, const family *member);

#endif
