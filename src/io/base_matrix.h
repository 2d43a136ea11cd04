/* Quasi-cyclic codes, given by a base matrix of shifts. docs/formats.md gives the layout. */
#ifndef LACUNA_IO_BASE_MATRIX_H
#define LACUNA_IO_BASE_MATRIX_H

#include "code/lift.h"
#include "reading/scanner.h"

/* With a `lift` of 0, the first line must give the sizes. */
lac_status base_matrix_parse(finite_code *code, scanner *in, slong lift);

/* Puts its circulants in order. */
lac_status base_matrix_write(lac_context *context, base_matrix *base, const char *path);

#endif
