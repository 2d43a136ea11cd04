/* Finds hints for prove_all_orders. Nothing here is trusted. */
#ifndef LACUNA_SEARCH_TAIL_H
#define LACUNA_SEARCH_TAIL_H

#include "proof/all_orders.h"

/* LAC_UNDECIDED, with the reason, if no method was found to apply. */
lac_status find_tail_hints(tail_hints *hints, const expr *formula);

#endif
