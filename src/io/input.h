/* The one place where files are read. */
#ifndef LACUNA_IO_INPUT_H
#define LACUNA_IO_INPUT_H

#include "core/context.h"

/* Reads a file, or standard input for "-", as UTF-8 with LF line ends, ordinary spaces and no
 * byte-order mark, whichever way it was saved. Free *text with flint_free. */
lac_status input_read(lac_context *context, char **text, const char *path);

#endif
