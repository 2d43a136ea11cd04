/* The signs of the coefficients on a family's two sides. */
#ifndef LACUNA_FAMILY_SIDES_H
#define LACUNA_FAMILY_SIDES_H

#include "family/family.h"
#include "proof/signs.h"

typedef struct {
    sign_check sides[SIDES];
    side worst; /* the side whose verdict is the family's */
} family_signs;

/* Checks both sides up to `order`, and returns the verdict. */
lac_status family_check_signs(family_signs *result, const family *member, slong order);

bool family_side_is_always_positive(const family *member, side of);

#endif
