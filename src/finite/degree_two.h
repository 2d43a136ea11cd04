/* Cycles among the bits of degree 2. Each is a codeword. */
#ifndef LACUNA_FINITE_DEGREE_TWO_H
#define LACUNA_FINITE_DEGREE_TWO_H

#include "finite/allowance.h"
#include "finite/column_set.h"

/* Free `columns` with flint_free. */
typedef struct {
    uint32_t *columns, count; /* 0 only if those bits form a forest */
    bool is_shortest;
} degree_two_cycle;

degree_two_cycle shortest_degree_two_cycle(const finite_code *code, allowance *limit);

#endif
