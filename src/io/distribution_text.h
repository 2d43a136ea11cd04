/* Degree distributions as people paste them. */
#ifndef LACUNA_IO_DISTRIBUTION_TEXT_H
#define LACUNA_IO_DISTRIBUTION_TEXT_H

#include "ensemble/distribution.h"

/* Reads a polynomial, a degree:fraction list, or the name of a file that holds either or has two
 * columns. Fractions whose `sum` misses 1 by no more than their rounding are normalised. */
lac_status distribution_parse(lac_context *context, fmpq_poly_t edges, fmpq_t sum, const char *text,
                              perspective view);

/* Whether the text names a file, or is a list, and so cannot be a formula. */
bool distribution_is_tabular(const char *text);

#endif
