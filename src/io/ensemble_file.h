/* Writes the ensemble file of docs/formats.md. */
#ifndef LACUNA_IO_ENSEMBLE_FILE_H
#define LACUNA_IO_ENSEMBLE_FILE_H

#include "ensemble/file.h"

/* `channel` and `origin` may be NULL. */
json_t *ensemble_to_document(const ensemble *code, const char *channel, const char *origin);

/* Does nothing if `path` is NULL. */
lac_status ensemble_write(lac_context *context, const ensemble *code, const char *channel,
                          const char *origin, const char *path);

#endif
