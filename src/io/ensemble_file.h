/* The ensemble file of docs/formats.md. */
#ifndef LACUNA_IO_ENSEMBLE_FILE_H
#define LACUNA_IO_ENSEMBLE_FILE_H

#include "ensemble/ensemble.h"
#include "io/document.h"

#define ENSEMBLE_FORMAT "lacuna-ensemble"

/* Those with a meaning. Ends with NULL. */
extern const char *const ENSEMBLE_KEYS[];

/* *channel is borrowed from the document, and is NULL if the file claims nothing. */
lac_status ensemble_from_document(lac_context *context, ensemble *code, const char **channel,
                                  const json_t *document);

/* `channel` and `origin` may be NULL. */
json_t *ensemble_to_document(const ensemble *code, const char *channel, const char *origin);

/* Does nothing if `path` is NULL. */
lac_status ensemble_write(lac_context *context, const ensemble *code, const char *channel,
                          const char *origin, const char *path);

#endif
