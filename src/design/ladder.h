/* The search for both sides. The highest degree of the bits is raised rung by rung, and the best
 * design so far is kept, so a higher rung never gives a worse one. */
#ifndef LACUNA_DESIGN_LADDER_H
#define LACUNA_DESIGN_LADDER_H

#include "check/verdict.h"
#include "design/improve.h"

static const double FINEST_LINEAR_GAP = 3e-7;

typedef struct {
    two_sided_problem problem;
    improver *local;
    two_sided_design best; /* or, until one meets the goal, the last attempt */
    int first_check;       /* the place of the highest degree that suits bits of degree 3 */
    int last_restart;
    double capacity; /* of a single channel */
} design_ladder;

/* Clear the ladder whatever the status. */
lac_status ladder_init(design_ladder *ladder, const two_sided_problem *problem);
void ladder_clear(design_ladder *ladder);

/* The degrees that a design may have: every one to 20, and then round numbers at most a tenth
 * apart. */
int next_rung(int degree);

/* Allows bits up to that degree, which is higher than the last. */
lac_status ladder_climb(design_ladder *ladder, int degree);

/* Lowers the highest degree of a side for as long as the best design keeps that rate. */
lac_status ladder_simplify(design_ladder *ladder, side of, double least_rate);

/* Rounds the best design into `code`, and has the checker decide `what`, which is about that. */
lac_status ladder_prove(verdict **answer, ensemble *code, const design_ladder *ladder,
                        const claim *what);

#endif
