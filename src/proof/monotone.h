/* Whether a formula is continuous and nondecreasing. */
#ifndef LACUNA_PROOF_MONOTONE_H
#define LACUNA_PROOF_MONOTONE_H

#include "formula/expr.h"

/* In x, on [0, 1]. Unless the answer is LAC_OK, the context says what is wrong and where. */
lac_status prove_nondecreasing(const expr *formula);

/* In the parameter, on [low, high], for every x in [0, 1]. Never refutes. */
lac_status prove_nondecreasing_in_parameter(const expr *formula, const arb_t low, const arb_t high);

#endif
