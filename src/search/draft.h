/* Finite ensembles cut from one family, not yet proved to decode. */
#ifndef LACUNA_SEARCH_DRAFT_H
#define LACUNA_SEARCH_DRAFT_H

#include "search/fractions.h"
#include "search/rounding.h"
#include "search/theorem2.h"

typedef struct {
    const family *member;
    grain fineness;
    const expr *kept;          /* 1 less the margin that is asked for */
    coefficients nodes[SIDES]; /* proved nonnegative, as far as they have been needed */
    family_signs signs;        /* says where, after LAC_REFUTED */
    bool by_theorem2;          /* else the tail of the bits becomes pilot nodes */
    truncation cut;
    const expr *rho; /* the ideal one, if by_theorem2 */
    ensemble code;
    arb_t gap; /* of `code` */
} draft;

/* Clear the draft whatever the status. */
lac_status draft_init(draft *result, const family *member, grain fineness, const fmpq_t margin);
void draft_clear(draft *work);

/* Whether the family's own parameters fix the truncation point, as alpha or rho does. */
bool draft_is_determined(const draft *work);

/* Cuts a determined family. Sets *fits, and makes no ensemble if it needs degrees past the
 * limit. */
lac_status draft_cut_determined(draft *work, slong degree_limit, bool *fits);

/* Cuts any other family at a degree. `starters` is as in round_checks_to_degree. */
lac_status draft_cut_at(draft *work, slong degree, arb_srcptr starters);

/* l/alpha, for a family that has an alpha. */
const expr *mean_per_alpha(const family *member);

#endif
