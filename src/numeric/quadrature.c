#include "numeric/quadrature.h"

#include <math.h>

double integrate(double (*f)(const void *data, double x), const void *data, double from, double to,
                 int fineness)
{
    double sum = 0;
    for (int i = -3 * fineness; i <= 3 * fineness && to > from; i++) {
        const double t = (double)i / fineness;
        const double part = 1 / (1 + exp(-M_PI * sinh(t)));
        sum += M_PI * cosh(t) * part * (1 - part) * f(data, from + (to - from) * part);
    }
    return sum * (to - from) / fineness;
}
