/* Designs of both degree distributions at once, on an erasure channel. Nothing here is proved. */
#ifndef LACUNA_DESIGN_TWO_SIDED_H
#define LACUNA_DESIGN_TWO_SIDED_H

#include "design/erasure_model.h"
#include "design/goal.h"
#include "ensemble/ensemble.h"

typedef struct {
    const structure *shape;
    const channel *over;
    const design_goal *goal;
    const fmpq_poly_struct *rho; /* if the checks are given; else NULL */

    /* If this is not NULL, `over` is a family, and its worst channel at this rate is sought. */
    const fmpq *rate;
    double highest_parameter; /* at which the capacity is that rate */
} two_sided_problem;

typedef struct {
    sparse_side sides[SIDES];
    double parameter;
    double merit; /* -INFINITY unless it meets the goal */
} two_sided_design;

/* The design rate, with so many bits to a check. Every structure's rises with that. */
double rate_of_counts(const structure *shape, double bits);
double two_sided_rate(const structure *shape, const two_sided_design *design);

/* The highest degree that has a share. */
int highest_degree(const sparse_side *of);

/* Rounds a design to a rational ensemble, of exactly the problem's rate if it has one. Moving the
 * share `safety` of the bits' edges to their highest degree widens the tunnel. */
void two_sided_round(ensemble *code, const two_sided_problem *problem,
                     const two_sided_design *design, double safety);

/* Refuses a structure that the channel does not allow, and a single channel with nothing to design
 * for. */
lac_status require_designable(const structure *shape, const channel *over);

#endif
