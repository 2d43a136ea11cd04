#include "numeric/bisection.h"

#include <math.h>

bool bisection_next(bisection *span)
{
    const double low = fmin(span->holds, span->fails);
    const double high = fmax(span->holds, span->fails);
    span->middle = span->mean == GEOMETRIC ? sqrt(low * high) : (low + high) / 2;
    if (span->mean == WHOLE_NUMBERS)
        span->middle = floor(span->middle);
    return low < span->middle && span->middle < high && high > low * (1 + span->width) &&
           (span->steps == 0 || span->taken++ < span->steps);
}

void bisection_tell(bisection *span, bool holds)
{
    *(holds ? &span->holds : &span->fails) = span->middle;
}
