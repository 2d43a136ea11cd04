/* Where, as one parameter varies, a family's coefficients up to some order stop being
 * nonnegative. */
#ifndef LACUNA_SEARCH_BOUNDARY_H
#define LACUNA_SEARCH_BOUNDARY_H

#include "check/instance.h"
#include "family/sides.h"

typedef struct {
    lac_context *context;
    family_request request; /* its texts use `name` */
    const char *name;
    slong order;
    const char *channel_class; /* if not NULL, what varies is its parameter */
    const family *bending;     /* if not NULL, what varies is its bend */
} variation;

typedef struct {
    fmpq_t valid;   /* no coefficient up to the order is negative here */
    fmpq_t invalid; /* this one is */
    side of;
    slong degree;
} bracket;

void bracket_init(bracket *ends);
void bracket_clear(bracket *ends);

/* The family at one value, given as a formula. Clear the instance whatever the status. */
lac_status variation_instance(instance *result, const variation *along, const char *value);

/* The verdict at one value. If it is LAC_REFUTED, the value becomes the bracket's invalid end, and
 * if LAC_OK its valid end. */
lac_status variation_probe(bracket *ends, const variation *along, const fmpq_t value);

/* Makes a bracket of two values, raising the order toward `last_order` while both are valid. */
lac_status bracket_open(bracket *ends, variation *along, const fmpq_t low, const fmpq_t high,
                        slong last_order);

/* Bisects until the ends are neighbouring multiples of 10^-places. */
lac_status bracket_narrow(bracket *ends, const variation *along, slong places);

#endif
