/* Time for expansions that no proof needs, and that may cost far more than their order suggests. */
#ifndef LACUNA_SEARCH_PATIENCE_H
#define LACUNA_SEARCH_PATIENCE_H

#include "core/arithmetic.h"
#include "core/context.h"

/* LAC_OK to go on. It must give LAC_CANCELLED if the context is overdue when it ends. */
typedef lac_status (*order_trial)(void *data, slong order);

/* Tries rising orders up to `last`, and takes the time out of *seconds. LAC_OK if no trial gave
 * anything else before the time ran out. */
lac_status climb_orders(lac_context *context, double *seconds, slong last, order_trial trial,
                        void *data);

#endif
