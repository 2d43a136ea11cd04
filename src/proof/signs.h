/* Whether a series has a negative coefficient up to a given order. */
#ifndef LACUNA_PROOF_SIGNS_H
#define LACUNA_PROOF_SIGNS_H

#include "formula/coefficients.h"

typedef struct {
    lac_status status; /* LAC_OK, LAC_REFUTED or LAC_UNDECIDED */
    slong degree;      /* of a negative coefficient, or else of the first undecided one */
    bool has_doubt;    /* a coefficient below the negative one is undecided, */
    slong doubt;       /* and this is the first such */
    slong zeros;       /* exact zeros between nonzero coefficients */
    slong first_zero;
} sign_check;

/* Judges coefficients that are already enclosed. */
sign_check signs_judge(const coefficients *c);

/* Checks the degrees 0 to `order`. The status tells only whether the check could be run. */
lac_status signs_check(sign_check *result, const expr *formula, slong order);

/* The verdict, with its reason in the context unless it is LAC_OK. `side_name` may be NULL. */
lac_status signs_explain(lac_context *context, const sign_check *result, const char *side_name);

/* Encloses one coefficient to `accuracy` bits, where that can be reached. */
lac_status coefficient_enclose(arb_t value, const expr *formula, slong degree, slong accuracy);

/* Whether one coefficient has that sign, which may be 0. The context has the reason if not. */
lac_status coefficient_require_sign(const expr *formula, slong degree, int claimed);

#endif
