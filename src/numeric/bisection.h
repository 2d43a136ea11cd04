/* Bisection, as a loop:
 *
 *     bisection span = {holds, fails, .steps = 60};
 *     while (bisection_next(&span))
 *         bisection_tell(&span, is_true_at(span.middle));
 */
#ifndef LACUNA_NUMERIC_BISECTION_H
#define LACUNA_NUMERIC_BISECTION_H

#include <stdbool.h>

typedef enum {
    ARITHMETIC,
    GEOMETRIC,
    WHOLE_NUMBERS
} bisection_mean;

/* It stops at whichever limit is given, or when nothing lies between the ends. */
typedef struct {
    double holds, fails; /* in either order */
    bisection_mean mean;
    int steps;
    double width; /* relative to the lower end */
    double middle;
    int taken;
} bisection;

bool bisection_next(bisection *span);
void bisection_tell(bisection *span, bool holds);

#endif
