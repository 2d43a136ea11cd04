/* Constants that are zero whatever values their transcendental parts have, as 3 log(2)/log(2) - 3
 * is. */
#ifndef LACUNA_FORMULA_CANCELLATION_H
#define LACUNA_FORMULA_CANCELLATION_H

#include "formula/expr.h"

/* For a constant that has a finite enclosure, so that none of its divisors is zero. */
bool constant_cancels(const expr *constant);

#endif
