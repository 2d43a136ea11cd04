/* A code drawn from an ensemble. */
#ifndef LACUNA_CODE_BUILD_H
#define LACUNA_CODE_BUILD_H

#include "code/ace.h"
#include "code/degrees.h"

typedef struct {
    placement_rule method;
    bool sorted_checks; /* by degree along the accumulator, and not at random */
} placement;

/* `length` counts the code bits that are sent; channel pilots are added to it. Clear the code
 * whatever the status. */
lac_status code_build(finite_code *code, lac_context *context, const ensemble *source,
                      uint32_t length, uint64_t seed, placement how);

/* A plain graph with the plan's degrees, the bits in their order and the checks shuffled. Clear the
 * columns whatever the status. */
lac_status connect_plan(sparse_lines *columns, lac_context *context, degree_plan *plan,
                        random_stream *random, bool uses_peg);

#endif
