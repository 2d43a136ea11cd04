/* Writes a parity-check matrix for other programs. */
#ifndef LACUNA_IO_MATRIX_FILE_H
#define LACUNA_IO_MATRIX_FILE_H

#include "code/code.h"
#include "layout/format.h"

/* As ALIST, MATRIX_MARKET or DENSE. Leaves out the pilots' columns, since they are zero. */
lac_status matrix_write(lac_context *context, const finite_code *code, file_format format,
                        const char *path);

#endif
