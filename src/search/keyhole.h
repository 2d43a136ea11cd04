/* Finds the hints of the contour method. */
#ifndef LACUNA_SEARCH_KEYHOLE_H
#define LACUNA_SEARCH_KEYHOLE_H

#include "proof/all_orders.h"

enum {
    LONGEST_HEAD = 1 << 21
};

/* For a formula as prove_tail gives it to that method. */
lac_status find_keyhole(tail_hints *hints, const expr *formula);

#endif
