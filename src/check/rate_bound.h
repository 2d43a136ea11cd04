/* An upper bound on the rate of any bit side that decodes with given checks. */
#ifndef LACUNA_CHECK_RATE_BOUND_H
#define LACUNA_CHECK_RATE_BOUND_H

#include "check/claim.h"

/* What the points and prices of a CLAIM_RATE_BOUND give, rounded up. Its `rate` is not read. */
lac_status rate_bound_from_prices(fmpq_t bound, lac_context *context, const claim *what);

#endif
