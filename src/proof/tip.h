/* The hypotheses of the tail bound that concern the slit disc of radius 2^-halvings around 1. */
#ifndef LACUNA_PROOF_TIP_H
#define LACUNA_PROOF_TIP_H

#include "proof/singularity.h"
#include "proof/tail_bound.h"
#include "proof/univalent.h"

/* What the tip and the walk must agree on about each inverse(). */
typedef struct {
    acb_t reach;        /* a square in which the followed equation has just one solution */
    univalent **sheets; /* by step: that of any other inverse(), or NULL */
} solutions;

/* Shows that the formula is analytic there. If it grows as fast as a pole, the bound is told how.
 * If not, its imaginary part is shown nonnegative on the upper lip. Otherwise LAC_UNDECIDED. */
lac_status tip_check(tail_bound *bound, solutions *chosen, const singularity *at, slong halvings,
                     slong precision);

#endif
