/* Series whose signs follow from how they are built, such as exp(f) and 1/(1 - f) for f >= 0. */
#ifndef LACUNA_PROOF_CLOSURE_H
#define LACUNA_PROOF_CLOSURE_H

#include "formula/support.h"

/* For a formula in regular form: a degree above which the rules show that no coefficient is
 * negative, or SUPPORT_UNBOUNDED. */
slong closure_order(const expr *formula);

#endif
