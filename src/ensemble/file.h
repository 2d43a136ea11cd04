/* Reads the ensemble file of docs/formats.md. */
#ifndef LACUNA_ENSEMBLE_FILE_H
#define LACUNA_ENSEMBLE_FILE_H

#include "ensemble/ensemble.h"
#include "input/document.h"

#define ENSEMBLE_FORMAT "lacuna-ensemble"

enum {
    ENSEMBLE_VERSION = 1
};

/* Those with a meaning. Ends with NULL. */
extern const char *const ENSEMBLE_KEYS[];

/* *channel is borrowed from the document, and is NULL if the file claims nothing. */
lac_status ensemble_from_document(lac_context *context, ensemble *code, const char **channel,
                                  const json_t *document);

/* The same from the keys that describe the graph, wherever they stand. */
lac_status ensemble_from_object(lac_context *context, ensemble *code, const json_t *document);

#endif
