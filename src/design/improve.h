/* Moves a design to a local optimum, by successive linear programs. */
#ifndef LACUNA_DESIGN_IMPROVE_H
#define LACUNA_DESIGN_IMPROVE_H

#include "design/two_sided.h"

typedef struct improver improver;

/* Borrows what the problem points to. */
improver *improver_new(const two_sided_problem *problem);
void improver_free(improver *search);

/* Uses the degrees that the design's sides allow, and need not start from one that decodes. A first
 * step changes the tunnel's two halves by at most the share `reach`. */
lac_status improve(improver *search, two_sided_design *design, double reach);

#endif
