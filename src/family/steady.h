/* The catalog's series, rewritten for a parameter that is a wide ball. The definitions as published
 * divide by it, or cancel it, which a ball cannot follow. */
#ifndef LACUNA_FAMILY_STEADY_H
#define LACUNA_FAMILY_STEADY_H

#include "family/family.h"

/* Replaces a side's `signs`, and any `base`, by equal formulas, if they depend on a varied
 * constant. That may give way to another, which rises with it and takes at least its values. */
lac_status family_steady(family *member);

#endif
