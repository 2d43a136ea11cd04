/* Writes the ensemble file of docs/formats.md. */
#ifndef LACUNA_IO_ENSEMBLE_FILE_H
#define LACUNA_IO_ENSEMBLE_FILE_H

#include "check/claim.h"
#include "ensemble/file.h"

/* The channel and `origin` may be NULL. */
json_t *ensemble_to_document(const ensemble *code, const char *channel_text, const char *origin);

/* Of a claim that it decodes, with its channel and any margin. */
lac_status ensemble_write_claim(lac_context *context, const claim *what, const char *origin,
                                const char *path);

/* Does nothing if `path` is NULL. */
lac_status ensemble_write(lac_context *context, const ensemble *code, const char *channel_text,
                          const char *origin, const char *path);

#endif
