/* The hints for one series, as certificates and reports hold them. */
#ifndef LACUNA_CHECK_TAIL_HINTS_H
#define LACUNA_CHECK_TAIL_HINTS_H

#include "input/document.h"
#include "proof/all_orders.h"

void put_tail_hints(json_t *object, const tail_hints *hints);
lac_status read_tail_hints(lac_context *context, tail_hints *hints, const json_t *object);

#endif
