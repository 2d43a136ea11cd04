/* Dense elimination over GF(2), in steps between which it can be cancelled. */
#ifndef LACUNA_CODE_ECHELON_H
#define LACUNA_CODE_ECHELON_H

#include <m4ri/m4ri.h>

#include "core/context.h"

/* M4RI keeps global caches, so threads take turns in these. */
mzd_t *dense_new(rci_t rows, rci_t columns);
void dense_free(mzd_t *matrix);

/* Brings any matrix to reduced echelon form, in one step. */
void dense_reduce(mzd_t *matrix);

/* Brings [A | I] to reduced echelon form. Progress runs from that fraction to 1. */
lac_status dense_echelonize(mzd_t *system, lac_context *context, const char *task, double from);

#endif
