/* Protographs, and the terminated chains that couple them. */
#ifndef LACUNA_ENSEMBLE_PROTOGRAPH_H
#define LACUNA_ENSEMBLE_PROTOGRAPH_H

#include "core/text.h"
#include "ensemble/graph.h"

enum {
    MAX_NODE_TYPES = 8192, /* on both sides together, in any graph */
    MAX_SOCKETS = 32768,   /* types of edge, summed over the types of node */
    MAX_PARALLEL_EDGES = 1000,
    MAX_COMPONENTS = 64
};

/* Component k has the edges from the bits at one position to the checks k positions on. Starts as
 * {0}. */
typedef struct {
    int rows, columns, components;
    int *edges;         /* by component, row and column */
    bool *is_punctured; /* by column */
    int positions;      /* of a chain; else 0, and there is one component */
} protograph;

/* Rows of edge counts with semicolons between them, and bars between components. Clear the result
 * whatever the status. */
lac_status protograph_parse(protograph *result, lac_context *context, const char *text);
void protograph_clear(protograph *base);

/* Makes it a chain. A lone component is first spread over as many as its largest entry, and at
 * least two. */
void protograph_couple(protograph *base, int positions);

/* A type of node for each row and column at each position, and a type of edge for each entry. */
lac_status protograph_to_graph(ensemble_graph *graph, lac_context *context, const protograph *base);

/* In the form that is parsed. Free it with flint_free. */
char *protograph_text(const protograph *base);

static inline int *protograph_entry(const protograph *base, int component, int row, int column)
{
    return base->edges +
           ((size_t)component * (size_t)base->rows + (size_t)row) * (size_t)base->columns + column;
}

lac_status check_graph_size(lac_context *context, double node_types, double socket_count);

#endif
