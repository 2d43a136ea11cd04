/* A file that one operation asks for repeatedly, since a pipe can be read only once. */
#ifndef LACUNA_READING_SHARED_FILE_H
#define LACUNA_READING_SHARED_FILE_H

#include "core/context.h"

/* As input_read. The context owns *text, which lasts until another file is read this way. */
lac_status shared_file_read(lac_context *context, const char **text, const char *path,
                            size_t most_bytes);
void shared_file_forget(lac_context *context);

#endif
