/* An upper bound on the rate of a design, checked independently of the solver. */
#ifndef LACUNA_DESIGN_DUAL_H
#define LACUNA_DESIGN_DUAL_H

#include "design/bits.h"

/* For a channel without memory. No ensemble without pilots that has this check side and bits up to
 * the design's degree, and that decodes, has a rate above the bound. */
lac_status dual_rate_bound(fmpq_t bound, const bit_design *design);

/* The same from any multipliers `prices` >= 0 at points `x` in [0, 1]. */
lac_status rate_bound_from_prices(fmpq_t bound, const ensemble *code, const channel *over,
                                  slong max_degree, const double *x, const double *prices,
                                  slong count);

#endif
