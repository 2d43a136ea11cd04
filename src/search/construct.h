/* Chooses where to cut a family, and proves that the result decodes. */
#ifndef LACUNA_SEARCH_CONSTRUCT_H
#define LACUNA_SEARCH_CONSTRUCT_H

#include "check/verdict.h"
#include "ensemble/evolution.h"
#include "search/draft.h"

typedef struct {
    family member;
    char *degree; /* the check degree, as text, if the search chose it */
    draft chosen;
    bool has_draft;
    verdict *answer; /* that it decodes, or after LAC_REFUTED that the family is no distribution */
} construction;

/* A gap that is not asked for serves only where neither `max_degree`, which may be 0, nor the
 * family's parameters fix the cut. One that is must be reached within the degree. Clear the result
 * whatever the status.  */
lac_status construct(construction *result, lac_context *context, const family_request *request,
                     const arb_t gap, bool is_asked, slong max_degree);
void construction_clear(construction *result);

#endif
