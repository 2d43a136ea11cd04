/* Writes a quasi-cyclic code as its base matrix of shifts. docs/formats.md gives the layout. */
#ifndef LACUNA_IO_BASE_MATRIX_H
#define LACUNA_IO_BASE_MATRIX_H

#include "code/lift.h"

/* Puts its circulants in order. */
lac_status base_matrix_write(lac_context *context, base_matrix *base, const char *path);

#endif
