/* The walk of proof/contour.h, rehearsed in doubles, to find how large a circle it can take. */
#ifndef LACUNA_SEARCH_SCOUT_H
#define LACUNA_SEARCH_SCOUT_H

#include "proof/singularity.h"

/* The most by which the radius seems able to exceed 1, up to `most`, before it meets another
 * singularity or, if that matters, a negative jump. 0 if even `least` is too much. */
double scout_clearance(const singularity *at, bool needs_jump, slong halvings, double least,
                       double most);

#endif
