/* Where a series' first singularity on the positive axis seems to be. */
#ifndef LACUNA_SEARCH_DOMINANT_H
#define LACUNA_SEARCH_DOMINANT_H

#include "formula/expr.h"

/* For a formula in regular form: the least positive zero of a divisor, or of the argument of a
 * logarithm or a root. `point` is that zero if *is_exact, and otherwise a decimal near it. False if
 * none shows. */
bool find_dominant_singularity(fmpq_t point, bool *is_exact, const expr *regular);

/* A positive number, cut to so many significant digits. */
void round_down_to_digits(fmpq_t result, double value, int digits);

#endif
