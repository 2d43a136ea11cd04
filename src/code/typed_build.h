/* A code drawn at random from a multi-edge-type ensemble. */
#ifndef LACUNA_CODE_TYPED_BUILD_H
#define LACUNA_CODE_TYPED_BUILD_H

#include "code/ace.h"
#include "ensemble/multi_edge.h"

/* `length` bits are sent. Where rounding leaves the ends of a type of edge unequal, the checks make
 * up the difference. Clear the code whatever the status. */
lac_status typed_code_build(finite_code *code, lac_context *context, const ensemble_graph *graph,
                            uint32_t length, uint64_t seed, placement_rule method);

#endif
