#include "ensemble/graph.h"

node_type *graph_add_type(ensemble_graph *graph, side kind, int block)
{
    graph->nodes = flint_realloc(graph->nodes, ((size_t)graph->node_types + 1) * sizeof(node_type));
    node_type *node = &graph->nodes[graph->node_types++];
    *node = (node_type){kind, kind, block, .spread = NO_EDGES};
    fmpq_init(&node->share);
    fmpq_one(&node->share);
    return node;
}

void graph_add_sockets(ensemble_graph *graph, int edge_type, int count)
{
    node_type *node = &graph->nodes[graph->node_types - 1];
    if (count == 0)
        return;
    node->fixed = flint_realloc(node->fixed, ((size_t)node->fixed_types + 1) * sizeof(sockets));
    node->fixed[node->fixed_types++] = (sockets){edge_type, count};
    graph->socket_count++;
    graph->edge_types = FLINT_MAX(graph->edge_types, edge_type + 1);
}

slong node_degree(const node_type *node)
{
    slong degree = 0;
    FOR_EACH_SOCKET (each, node)
        degree += each->count;
    return degree;
}

/* Each node of an accumulator joins two neighbours in the core. */
static void add_core(ensemble_graph *graph, const structure *shape, int blocks)
{
    const int lower = shape->accumulator[CHECK_SIDE] ? 2 : 0;
    const int upper = shape->accumulator[BIT_SIDE] ? 2 : 0;
    graph->edge_types = UPPER_EDGES + 1;
    graph_add_type(graph, CHECK_SIDE, NOT_SENT)->spread = CORE_EDGES;
    graph_add_sockets(graph, LOWER_EDGES, lower);
    if (lower > 0) {
        graph_add_type(graph, BIT_SIDE, 0)->half = CHECK_SIDE;
        graph_add_sockets(graph, LOWER_EDGES, lower);
    }
    if (upper > 0) {
        graph_add_type(graph, CHECK_SIDE, 0)->half = BIT_SIDE;
        graph_add_sockets(graph, UPPER_EDGES, upper);
    }
    for (int b = 0; b < blocks; b++) {
        node_type *bit = graph_add_type(graph, BIT_SIDE, shape->bits_sent ? b : NOT_SENT);
        bit->spread = CORE_EDGES;
        bit->carries_information = true;
        graph_add_sockets(graph, UPPER_EDGES, upper);
    }
}

/* Boutros, Guillen i Fabregas, Biglieri and Zemor. Edges of type b stay within block b, and those
 * of type 2 + b join its information bits to their rootchecks, which are on the other block. */
static void add_rooted(ensemble_graph *graph)
{
    for (int b = 0; b < 2; b++) {
        node_type *check = graph_add_type(graph, CHECK_SIDE, NOT_SENT);
        check->spread = b;
        check->lends_edge = true;
        graph_add_sockets(graph, 3 - b, 1);
    }
    for (int b = 0; b < 2; b++) {
        graph_add_type(graph, BIT_SIDE, b)->spread = b;
        node_type *bit = graph_add_type(graph, BIT_SIDE, b);
        bit->spread = b;
        bit->lends_edge = bit->carries_information = true;
        graph_add_sockets(graph, 2 + b, 1);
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
    for (int i = 0; i < graph->node_types; i++) {
        fmpq_clear(&graph->nodes[i].share);
        flint_free(graph->nodes[i].fixed);
    }
    flint_free(graph->nodes);
    *graph = (ensemble_graph){0};
}
