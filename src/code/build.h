/* A code drawn from an ensemble. */
#ifndef LACUNA_CODE_BUILD_H
#define LACUNA_CODE_BUILD_H

#include "code/code.h"

/* `length` counts the code bits that are sent; channel pilots are added to it. With `grow_edges`,
 * edges are placed by progressive edge growth. Clear the code whatever the status. */
lac_status code_build(finite_code *code, lac_context *context, const ensemble *source,
                      uint32_t length, uint64_t seed, bool grow_edges);

#endif
