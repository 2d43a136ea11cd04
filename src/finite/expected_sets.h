/* The expected numbers of small stopping sets, exactly, when the sockets of given bits and checks
 * are matched at random. Edges may then be repeated. */
#ifndef LACUNA_FINITE_EXPECTED_SETS_H
#define LACUNA_FINITE_EXPECTED_SETS_H

#include "code/degrees.h"

enum {
    LARGEST_COUNTED_SET = 32,
    HEAVIEST_COUNTED_BIT = 60 /* sets with a bit of higher degree are left out */
};

/* The coefficient of x^s is the number of size s. Returns the greatest size that was counted. */
slong expected_stopping_sets(fmpq_poly_t counts, const degree_plan *plan);

#endif
