/* The finite code that an operation is about: a matrix, or one drawn from an ensemble. */
#ifndef LACUNA_API_FINITE_H
#define LACUNA_API_FINITE_H

#include "api/source.h"

/* Runs `body` on whichever the options name. Unless `needs_code`, an ensemble stays one. */
lac_status with_code(const call *in, bool needs_code,
                     lac_status (*body)(const call *in, code_source *source));

/* Sizes; and the rank, dimension and rate if the encoder is finished, and otherwise bounds on
 * them. */
void describe_code(json_t *report, const code_source *source);

/* Information bits, or a lower bound if the encoder is not finished. */
slong source_dimension(const code_source *source);

#endif
