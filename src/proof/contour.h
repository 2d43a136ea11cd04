/* Cauchy's formula on the disc |x| <= R, slit along [1, R]. docs/proofs.md gives the argument. */
#ifndef LACUNA_PROOF_CONTOUR_H
#define LACUNA_PROOF_CONTOUR_H

#include "proof/singularity.h"
#include "proof/tail_bound.h"

typedef struct {
    fmpq_t radius;  /* R, in units of the singularity */
    slong halvings; /* at least 1; the tip has radius 2^-halvings, in those units */
    slong parts;    /* integrations by parts on the circle, from 0 to MOST_PARTS */
} contour_shape;

/* LAC_UNDECIDED, with the reason, unless the method can handle a formula in regular form. */
lac_status contour_admits(const expr *formula);

/* Proves the hypotheses, and fills in a fresh bound; or gives LAC_UNDECIDED. */
lac_status contour_check(tail_bound *bound, const singularity *at, const contour_shape *shape);

/* Those on the tip alone, which are quick. The bound is then good for nothing but a search. */
lac_status contour_check_tip(tail_bound *bound, const singularity *at, slong halvings);

#endif
