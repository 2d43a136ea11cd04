/* certify, for every value of a parameter. */
#ifndef LACUNA_API_CERTIFY_INTERVAL_H
#define LACUNA_API_CERTIFY_INTERVAL_H

#include "api/reading.h"

/* With --vary; or with `has_edges` and no --vary, over every channel of a class. `order` is the
 * claim's. */
lac_status certify_interval(const call *in, const family_request *request, claim_kind asked,
                            slong order);

#endif
