/* The coefficients of a family's two sides, and their signs. */
#ifndef LACUNA_FAMILY_SIDES_H
#define LACUNA_FAMILY_SIDES_H

#include "ensemble/distribution.h"
#include "family/family.h"
#include "proof/signs.h"

/* The fractions of nodes, or of edges, at the index of their degree. */
lac_status family_coefficients(coefficients *c, const family *member, side of, perspective view,
                               slong order, slong accuracy, coefficient_goal goal);

typedef struct {
    sign_check sides[SIDES];
    side worst; /* the side whose verdict is the family's */
} family_signs;

/* Checks both sides up to `order`, and returns the verdict. */
lac_status family_check_signs(family_signs *result, const family *member, slong order);

#endif
