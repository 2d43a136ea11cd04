/* The degrees at which a series can be nonzero, read off the shape of its formula. This settles
 * the zeros of polynomials and of series in x^2, at any order and whatever their constants. */
#ifndef LACUNA_FORMULA_SUPPORT_H
#define LACUNA_FORMULA_SUPPORT_H

#include "formula/program.h"

#define SUPPORT_UNBOUNDED ((slong)1 << 40)

/* The degrees first, first + stride, ... up to last. A stride of 0 means `first` alone. */
typedef struct {
    slong first, stride, last;
    slong gap; /* less those from 1 to gap */
} support;

/* For a formula in regular form. */
support support_of(const expr *formula);
void support_of_steps(support *degrees, const program *code); /* one for each, zeroed on entry */
bool support_contains(support degrees, slong degree);

#endif
