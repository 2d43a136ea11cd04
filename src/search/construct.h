/* Chooses where to cut a family, and proves that the result decodes. */
#ifndef LACUNA_SEARCH_CONSTRUCT_H
#define LACUNA_SEARCH_CONSTRUCT_H

#include "check/verdict.h"
#include "ensemble/evolution.h"
#include "search/draft.h"

/* A gap that is not asked for serves only where neither `max_degree` nor the family's parameters
 * fix the cut. One that is must be reached within the degree. */
typedef struct {
    arb_srcptr gap;
    bool is_asked;
    slong max_degree;        /* or 0 */
    const fmpq *margin;      /* 0 for none */
    const char *margin_text; /* NULL for none */
    bool skips_proof;        /* the cut is only to be compared with others */
} cut_goal;

typedef struct {
    family member;
    char *degree; /* the check degree, as text, if the search chose it */
    draft chosen;
    bool has_draft;
    verdict *answer; /* that it decodes, or after LAC_REFUTED that the family is no distribution */
    double nearest_gap; /* an estimate, where the one that was asked for is out of reach; else 0 */
} construction;

/* Clear the result whatever the status. */
lac_status construct(construction *result, lac_context *context, const family_request *request,
                     const cut_goal *asked);
void construction_clear(construction *result);

/* A gap to suggest: rounded up, to two digits. */
double gap_to_suggest(double gap);

#endif
