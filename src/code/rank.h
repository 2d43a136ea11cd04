/* The rank of a matrix, where it is quickly found. */
#ifndef LACUNA_CODE_RANK_H
#define LACUNA_CODE_RANK_H

#include "code/code.h"

/* How many rows are sums of others; or -1 if that would take more than a moment to find. */
slong count_dependent_rows(const finite_code *code, lac_context *context);

#endif
