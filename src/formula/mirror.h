/* Recognises f(g) beside f(-g), of which cosh, sinh and atanh are made. */
#ifndef LACUNA_FORMULA_MIRROR_H
#define LACUNA_FORMULA_MIRROR_H

#include "formula/program.h"

/* If the two operands of a step are f(g) and f(-g) as written, the step of g; else -1. Where the
 * formula is in regular form and g(0) = 0, f is in regular form too. It is built, or NULL as the
 * builders give, unless `f` is NULL. */
slong mirrored_argument(const expr **f, const program *code, const step *pair);

#endif
