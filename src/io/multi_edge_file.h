/* Writes the multi-edge-type file of docs/formats.md. */
#ifndef LACUNA_IO_MULTI_EDGE_FILE_H
#define LACUNA_IO_MULTI_EDGE_FILE_H

#include "ensemble/multi_edge_file.h"

/* Adds the keys that describe the graph. */
void put_multi_edge(json_t *object, const multi_edge *code);

/* With its format and version. */
json_t *multi_edge_to_document(const multi_edge *code);

#endif
