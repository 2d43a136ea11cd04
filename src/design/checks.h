/* A search for the check side: two neighbouring degrees and, where decoding needs them to start,
 * some checks of degree 1. It claims no optimality. */
#ifndef LACUNA_DESIGN_CHECKS_H
#define LACUNA_DESIGN_CHECKS_H

#include "design/bits.h"

/* Sets the check side of `code`, whose structure is given. */
lac_status search_check_side(ensemble *code, const channel *over, int max_degree);

#endif
