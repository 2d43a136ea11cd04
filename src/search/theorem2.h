/* Theorem 2 of Pfister and Siegel, and the bounds of their Lemmas 2, 7 and 8, as enclosures. */
#ifndef LACUNA_SEARCH_THEOREM2_H
#define LACUNA_SEARCH_THEOREM2_H

#include "ensemble/ensemble.h"
#include "family/family.h"
#include "formula/coefficients.h"

typedef struct {
    arb_t point; /* M, which may be fractional */
    arb_t delta; /* 1/(1 + delta) = L(1; M) */
    arb_t mean;  /* l = L'(1; M - 1) */
} truncation;

void truncation_init(truncation *cut);
void truncation_clear(truncation *cut);

/* False in the case f(1) = 1 and rho(0) = 0, where the whole series is already of the right
 * rate. */
lac_status truncation_is_needed(bool *needed, const family *member);

/* Cuts the node fractions after a whole degree. */
void truncation_at_degree(truncation *cut, const coefficients *nodes, slong degree);

/* Cuts them where the mean reaches cut->mean. False if those given do not reach it. */
bool truncation_at_mean(truncation *cut, const coefficients *nodes);

/* Lemma 2: the integral of the slack of a finite ensemble, which its gap is at least. */
const expr *lemma2_slack(const ensemble *code, const channel *over);

/* Lemma 8: a lower bound on M, from rho and the first node fractions. False if it gives none. */
bool lemma8_least_point(arb_t least, const channel *over, const expr *rho,
                        const coefficients *nodes, const arb_t mean);

#endif
