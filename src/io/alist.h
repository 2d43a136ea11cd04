/* MacKay's alist format: the sizes, the weights, each column's rows, and each row's columns. */
#ifndef LACUNA_IO_ALIST_H
#define LACUNA_IO_ALIST_H

#include "code/code.h"
#include "reading/scanner.h"

lac_status alist_parse(finite_code *code, scanner *in);

/* Leaves out the pilots' columns, since they are zero. */
lac_status alist_write(lac_context *context, const finite_code *code, const char *path);

#endif
