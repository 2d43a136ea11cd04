/* Reads the multi-edge-type file of docs/formats.md. */
#ifndef LACUNA_ENSEMBLE_MULTI_EDGE_FILE_H
#define LACUNA_ENSEMBLE_MULTI_EDGE_FILE_H

#include "ensemble/multi_edge.h"

#define MULTI_EDGE_FORMAT "lacuna-multi-edge"
enum {
    MULTI_EDGE_VERSION = 1
};

/* "bits", "checks" */
extern const char *const NODE_LIST_NAMES[];

/* By the negative of a node's block: "sent", "punctured", "pilot", NULL */
extern const char *const ROLE_NAMES[];

/* Clear the result whatever the status. *channel is borrowed from the document, and is NULL if the
 * file claims nothing. */
lac_status multi_edge_from_document(lac_context *context, multi_edge *result, const char **channel,
                                    const json_t *document);

/* The same from an object that has only the keys that describe the graph. */
lac_status multi_edge_from_object(lac_context *context, multi_edge *result, const json_t *object);

#endif
