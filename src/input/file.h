/* The one place where files are read. */
#ifndef LACUNA_INPUT_FILE_H
#define LACUNA_INPUT_FILE_H

#include "core/context.h"

/* Reads a file, or standard input for "-", as encoding_to_plain leaves it. Refuses one that is
 * empty or has more than `most_bytes`. Free *text with flint_free. */
lac_status input_read(lac_context *context, char **text, const char *path, size_t most_bytes);

/* Puts the file's name in front of the recorded reason. */
void input_add_place(lac_context *context, const char *path);

#endif
