/* An ensemble's fractions as whole numbers of nodes. */
#ifndef LACUNA_CODE_DEGREES_H
#define LACUNA_CODE_DEGREES_H

#include "code/code.h"

/* The core's nodes, about in order of degree. The pilots are the last bits. Both sides have `edges`
 * edges. */
typedef struct {
    uint32_t nodes[SIDES];
    uint32_t *degrees[SIDES];
    uint32_t pilots, edges;
    uint32_t punctured; /* of the bits that the structure would send */
} degree_plan;

/* For exactly `length` code bits sent. Clear the plan whatever the status. */
lac_status degree_plan_init(degree_plan *plan, lac_context *context, const ensemble *source,
                            uint32_t length);
void degree_plan_clear(degree_plan *plan);

#endif
