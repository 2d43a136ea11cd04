/* Files that appear whole or not at all. */
#ifndef LACUNA_IO_OUTPUT_H
#define LACUNA_IO_OUTPUT_H

#include <jansson.h>

#include "core/context.h"

typedef struct {
    FILE *stream;
    char *path;
    char *temporary; /* NULL for a device or a pipe, which is written in place */
} output_file;

lac_status output_open(lac_context *context, output_file *file, const char *path);

/* Puts the file in place if `status` is LAC_OK and every write succeeded; else discards it. */
lac_status output_close(lac_context *context, output_file *file, lac_status status);

/* Finds out before long work whether a file could be written. NULL is no file, and passes. */
lac_status output_check(lac_context *context, const char *path);

/* One of Lacuna's JSON files, with its format and version filled in; and its writing. */
json_t *document_new(const char *format, int version);
lac_status document_write(lac_context *context, const json_t *document, const char *path);

#endif
