/* Finds and proves the boundary of a family's valid parameters. */
#ifndef LACUNA_SEARCH_LOCATE_H
#define LACUNA_SEARCH_LOCATE_H

#include "search/proofs.h"

/* Not to be moved. */
typedef struct {
    variation along; /* its order is the first that is tried */
    fmpq_t low, high;
    slong places;
    bool all_orders;
    critical_point point;
    char *invalid;
    claim what;
    proof_search search; /* its answer is the verdict on `what` */
    char *shortfall; /* why the claim stops at a finite order when all were asked for; or NULL */
} boundary_search;

void boundary_search_init(boundary_search *work);
void boundary_search_clear(boundary_search *work);

/* LAC_OK if a claim was proved. */
lac_status boundary_locate(boundary_search *work);

#endif
