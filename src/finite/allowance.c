#include "finite/allowance.h"

#include <math.h>

#include "core/clock.h"

allowance allowance_of_steps(lac_context *context, const char *task, double steps)
{
    return (allowance){context, task, .end = steps, .total = steps};
}

allowance allowance_of_seconds(lac_context *context, const char *task, double seconds)
{
    const double now = wall_seconds();
    return (allowance){context, task, true, now, now + seconds, now + seconds, now, 0};
}

double allowance_left(allowance *limit)
{
    limit->now =
        fmax(limit->now, limit->is_timed ? wall_seconds() : limit->now + (double)limit->unbooked);
    limit->unbooked = 0;
    if (limit->now < limit->total &&
        context_pulse(limit->context, limit->task,
                      (limit->now - limit->start) / (limit->total - limit->start)) != LAC_OK)
        limit->now = limit->total;
    return fmax(limit->end - limit->now, 0) * (limit->is_timed ? STEPS_PER_SECOND : 1);
}

double allowance_narrow(allowance *limit, double share)
{
    const double end = limit->end;
    if (allowance_left(limit) > 0)
        limit->end = limit->now + share * (end - limit->now);
    return end;
}
