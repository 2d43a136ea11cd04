/* Values as LaTeX that needs no package. */
#ifndef LACUNA_IO_LATEX_H
#define LACUNA_IO_LATEX_H

#include "core/arithmetic.h"

/* A number, an interval or a polynomial as reports give it is set as mathematics, and a fraction
 * that is too long for a page is rounded. Anything else stays text. */
void latex_write(FILE *stream, const char *text);

/* Degree by degree, in tables that each fit on a page. */
void latex_write_distributions(FILE *stream, const fmpq_poly_t lambda, const fmpq_poly_t rho);

#endif
