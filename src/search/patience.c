#include "search/patience.h"

#include "core/clock.h"

enum {
    LEAST_ORDER = 64,
    GROWTH = 4,
    COST_GROWTH = 8 /* the terms grow longer as well as more */
};

/* One step of arithmetic cannot be interrupted, so an order that looks too costly is not begun. */
lac_status climb_orders(lac_context *context, double *seconds, slong last, order_trial trial,
                        void *data)
{
    const double outer = context->deadline;
    slong divisor = 1;
    while (last / divisor >= (slong)GROWTH * LEAST_ORDER)
        divisor *= GROWTH;
    lac_status status = LAC_OK;
    for (double cost = 0; divisor >= 1 && status == LAC_OK && COST_GROWTH * cost < *seconds;
         divisor /= GROWTH) {
        const double start = wall_seconds();
        if (outer == 0 || start + *seconds < outer)
            context_limit_time(context, *seconds);
        status = trial(data, last / divisor);
        context->deadline = outer;
        cost = wall_seconds() - start;
        *seconds -= cost;
    }
    return status == LAC_CANCELLED && !context_is_overdue(context) ? LAC_OK : status;
}
