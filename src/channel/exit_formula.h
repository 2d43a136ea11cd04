/* The EXIT function of a trellis, as a formula. */
#ifndef LACUNA_CHANNEL_EXIT_FORMULA_H
#define LACUNA_CHANNEL_EXIT_FORMULA_H

#include "channel/exit_function.h"
#include "formula/expr.h"

/* At an erasure probability, which is a constant or has the parameter in it. At 0 and 1 it is the
 * limit from inside. NULL as the builders give. */
const expr *trellis_exit_formula(const trellis_exit *function, const expr *erasure);

#endif
