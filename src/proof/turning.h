/* Where the inverse of a polynomial is singular: at a value that the polynomial takes as it turns.
 * docs/proofs.md, "A turning point", gives the identities. */
#ifndef LACUNA_PROOF_TURNING_H
#define LACUNA_PROOF_TURNING_H

#include "formula/expr.h"

/* The same series, with each such inverse() written so that a root shows its singularity. For a
 * formula, as parsed, that has a regular form; it is returned if the new one has none. */
const expr *with_turns_unfolded(const expr *formula);

#endif
