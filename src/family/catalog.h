/* The formulas of the two papers, for family.c. Each fills in both sides. */
#ifndef LACUNA_FAMILY_CATALOG_H
#define LACUNA_FAMILY_CATALOG_H

#include "family/family.h"

/* The parameters alpha, K, d, b and rho are defined already, where they were given. */
lac_status define_ldpc_family(family *member);
lac_status define_accumulator_family(family *member);

/* Q/Q(1) for checks of degree d, which is also the node distribution matched to x^(d-1). */
#define REGULAR_MATCH "x - (d - 1)*(1 - x)*(1 - (1 - x)^(1/(d - 1)))"

/* Condition 1 of Pfister and Siegel. Defines y0, the point where rho is 0. */
lac_status define_foot_of_rho(scope *names);

#endif
