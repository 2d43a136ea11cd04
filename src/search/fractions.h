/* A family's degree distributions, as enclosures. */
#ifndef LACUNA_SEARCH_FRACTIONS_H
#define LACUNA_SEARCH_FRACTIONS_H

#include "ensemble/distribution.h"
#include "family/sides.h"

/* The fractions of nodes, or of edges, at the index of their degree. */
lac_status family_coefficients(coefficients *c, const family *member, side of, perspective view,
                               slong order, slong accuracy, coefficient_goal goal);

#endif
