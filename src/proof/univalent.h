/* The solution y of F(y) = g(x), for any g, where F is injective on a convex set W that holds every
 * value of y. docs/proofs.md, "A univalent function", gives the argument. */
#ifndef LACUNA_PROOF_UNIVALENT_H
#define LACUNA_PROOF_UNIVALENT_H

#include "proof/primitive.h"

enum {
    HULL_SIDES = 9 /* in the upper half plane */
};

typedef struct {
    primitive function;
    acb_t region; /* in which the last solution was found */
    acb_t guess;
    arf_struct hull[HULL_SIDES]; /* how far W reaches in each direction */
} univalent;

/* For an inverse() whose primitive is supported. W starts as the point y(0). */
void univalent_init(univalent *sheet, const expr *inverse, slong precision);
void univalent_clear(univalent *sheet);

/* Encloses a solution for each g in `target`, and F' on a rectangle that holds them all. */
bool univalent_solve(univalent *sheet, acb_t y, acb_t slope, const acb_t target);

/* Widens W to hold the last solution. */
void univalent_accept(univalent *sheet);

/* Whether F is analytic on W, and Re F' has no zero there. Until then nothing is shown. */
bool univalent_holds(univalent *sheet);

#endif
