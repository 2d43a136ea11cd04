/* The largest shape K at which the negative-binomial family has no negative coefficient. */
#ifndef LACUNA_SEARCH_SHAPE_H
#define LACUNA_SEARCH_SHAPE_H

#include "family/family.h"

typedef struct {
    char *text;       /* K, with three digits in K - 1; free it with flint_free */
    slong order;      /* to which it was checked */
    bool is_greatest; /* no larger one was tried: Poisson checks, their limit, may work too */
} shape_choice;

/* Whether the request is for that family, and leaves the shape open. */
bool shape_is_open(const family_request *request);

/* Checks to `order` at least, and well past the degree that binds. This is a search, whose result
 * is still to be proved. LAC_UNDECIDED if no shape works. */
lac_status shape_find(shape_choice *result, lac_context *context, const family_request *request,
                      slong order);

#endif
