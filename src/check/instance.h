/* The family that a claim about a series speaks of. */
#ifndef LACUNA_CHECK_INSTANCE_H
#define LACUNA_CHECK_INSTANCE_H

#include "check/claim.h"

/* A family, with a text that its request borrows. */
typedef struct {
    family member;
    char *text;
    bool is_borrowed; /* the family is a copy of another, which owns its formulas */
} instance;

/* The family at name = value, or as it is if there is no name. Clear the instance whatever the
 * status. */
lac_status instance_at(instance *result, lac_context *context, const family_request *request,
                       const char *name, const char *value);

/* The same for every value in a span. */
lac_status instance_over(instance *result, lac_context *context, const family_request *request,
                         family_span span);

/* The family that a claim's definitions come from: at the valid end of a boundary, and for a range
 * or an interval at parameters of no importance. */
lac_status instance_of_claim(instance *result, lac_context *context, const claim *what);
void instance_clear(instance *which);

#endif
