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

double mean_degree(const ensemble *source, side of);

/* In rising order. Returns their sum. */
uint64_t assign_degrees(uint32_t *degrees, uint32_t count, const ensemble *source, side of);

/* Gives the checks `missing` more edges, or fewer. False if they cannot have so few. */
bool match_edges(degree_plan *plan, int64_t missing);

#endif
