/* Series whose signs follow from how they are built, such as exp(f) and 1/(1 - f) for f >= 0. */
#ifndef LACUNA_PROOF_CLOSURE_H
#define LACUNA_PROOF_CLOSURE_H

#include "formula/expr.h"

/* For a formula in regular form: whether the rules show that no coefficient past the constant term
 * is negative. */
bool closure_shows_nonnegative(const expr *formula);

#endif
