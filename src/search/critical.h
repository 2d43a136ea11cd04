/* The parameter at which a coefficient passes through zero, exactly where it is algebraic. */
#ifndef LACUNA_SEARCH_CRITICAL_H
#define LACUNA_SEARCH_CRITICAL_H

#include "search/boundary.h"

typedef struct {
    bracket ends;
    char *value;      /* a formula for the valid end */
    char *polynomial; /* if not NULL, `value` is its root, where the coefficient is exactly zero */
} critical_point;

void critical_point_init(critical_point *point);
void critical_point_clear(critical_point *point);

/* Narrows point->ends to 10^-places, and names the valid end. */
lac_status critical_point_find(critical_point *point, const variation *along, slong places);

#endif
