/* Finds how the first coefficients are to be bounded on a piece of an interval. Nothing here is
 * trusted. */
#ifndef LACUNA_SEARCH_HEAD_H
#define LACUNA_SEARCH_HEAD_H

#include "check/piece.h"

/* Tries ways to cover the degrees of `series` up to `order`, and returns what piece_check says of
 * the last. A piece in which no series varies needs none; `series` may then be NULL. */
lac_status find_head_hints(head_fault *fault, lac_context *context, const domain *whole,
                           piece *part, const expr *series, slong order);

#endif
