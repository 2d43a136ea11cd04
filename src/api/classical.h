/* construct, for a sequence of search/classical.h. */
#ifndef LACUNA_API_CLASSICAL_H
#define LACUNA_API_CLASSICAL_H

#include "api/call.h"
#include "search/construct.h"

lac_status construct_classical(const call *in, const cut_goal *asked);

#endif
