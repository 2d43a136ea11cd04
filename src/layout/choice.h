/* Which of the distributions in a text is the one that is asked for. */
#ifndef LACUNA_LAYOUT_CHOICE_H
#define LACUNA_LAYOUT_CHOICE_H

#include "layout/candidates.h"
#include "layout/distribution.h"

/* Whether one is named for each side. */
bool candidates_have_both_sides(const candidates *all);

/* Checks its sum. `is_file` says that the decision is to be described. */
lac_status candidates_choose(fmpq_poly_t edges, const candidates *all,
                             const distribution_request *request, side of, bool is_file);

#endif
