/* Whether a formula is continuous and nondecreasing. */
#ifndef LACUNA_PROOF_MONOTONE_H
#define LACUNA_PROOF_MONOTONE_H

#include "formula/expr.h"

/* In x, on [0, 1]. Unless the answer is LAC_OK, the context says what is wrong and where. */
lac_status prove_nondecreasing(const expr *formula);

/* In OP_X or OP_PARAMETER, for x in [0, 1] and the parameter between two numbers. Never refutes. */
lac_status prove_nondecreasing_throughout(const expr *formula, expr_op variable, const expr *low,
                                          const expr *high);

/* A polynomial with the sign of a rational function on (0, 1), wherever that is not zero, and
 * without zeros at 1 or of even multiplicity. NULL if the formula is not such a function. */
const expr *sign_of_rational(const expr *formula);

#endif
