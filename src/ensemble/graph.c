#include "ensemble/graph.h"

static void add_type(ensemble_graph *graph, node_type type)
{
    graph->nodes = flint_realloc(graph->nodes, ((size_t)graph->node_types + 1) * sizeof(node_type));
    graph->nodes[graph->node_types++] = type;
}

/* Each node of an accumulator joins two neighbours in the core. */
static void add_core(ensemble_graph *graph, const structure *shape, int blocks)
{
    const sockets lower = {LOWER_EDGES, shape->accumulator[CHECK_SIDE] ? 2 : 0};
    const sockets upper = {UPPER_EDGES, shape->accumulator[BIT_SIDE] ? 2 : 0};
    graph->edge_types = UPPER_EDGES + 1;
    add_type(graph, (node_type){CHECK_SIDE, CHECK_SIDE, NOT_SENT, CORE_EDGES, .fixed = lower});
    if (lower.count > 0)
        add_type(graph, (node_type){BIT_SIDE, CHECK_SIDE, 0, NO_EDGES, .fixed = lower});
    if (upper.count > 0)
        add_type(graph, (node_type){CHECK_SIDE, BIT_SIDE, 0, NO_EDGES, .fixed = upper});
    for (int b = 0; b < blocks; b++)
        add_type(graph, (node_type){BIT_SIDE, BIT_SIDE, shape->bits_sent ? b : NOT_SENT, CORE_EDGES,
                                    .fixed = upper, .carries_information = true});
}

/* Boutros, Guillen i Fabregas, Biglieri and Zemor. Edges of type b stay within block b, and those
 * of type 2 + b join its information bits to their rootchecks, which are on the other block. */
static void add_rooted(ensemble_graph *graph)
{
    graph->edge_types = 4;
    for (int b = 0; b < 2; b++)
        add_type(graph, (node_type){CHECK_SIDE, CHECK_SIDE, NOT_SENT, b, .lends_edge = true,
                                    .fixed = {3 - b, 1}});
    for (int b = 0; b < 2; b++) {
        add_type(graph, (node_type){BIT_SIDE, BIT_SIDE, b, .spread = b});
        add_type(graph, (node_type){BIT_SIDE, BIT_SIDE, b, b, .lends_edge = true,
                                    .fixed = {2 + b, 1}, .carries_information = true});
    }
}

void graph_init(ensemble_graph *graph, const structure *shape, int blocks)
{
    *graph = (ensemble_graph){0};
    if (shape->rootchecks)
        add_rooted(graph);
    else
        add_core(graph, shape, blocks);
}

void graph_clear(ensemble_graph *graph)
{
    flint_free(graph->nodes);
}
