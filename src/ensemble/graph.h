/* An ensemble as types of nodes, joined by types of edges. A bit is a variable node. */
#ifndef LACUNA_ENSEMBLE_GRAPH_H
#define LACUNA_ENSEMBLE_GRAPH_H

#include "ensemble/structure.h"

enum {
    NO_EDGES = -1,
    NOT_SENT = -1,
    KNOWN_BIT = -2, /* a pilot */
    MOST_GRAPH_BLOCKS = 2
};

/* The types of edges of every structure with no rootchecks. An accumulator that is not there leaves
 * its type unused. */
enum {
    CORE_EDGES,
    LOWER_EDGES, /* between the checks and their accumulator's bits */
    UPPER_EDGES  /* between the bits and their accumulator's checks */
};

typedef struct {
    int edge_type, count;
} sockets;

typedef struct {
    side kind;
    side half;       /* of an iteration: an accumulator goes with the side that it serves */
    int block;       /* in which it is sent; a check that is sent has a bit of degree 1 */
    int spread;      /* the type of edge on which it has its side's distribution of degrees, */
    bool lends_edge; /* less the one edge that is counted in `fixed` */
    sockets *fixed;  /* and the edges that all nodes of the type have, */
    int fixed_types; /* on so many types of edge */
    bool carries_information;
    fmpq share;   /* of the nodes, on any scale; only for a graph with nothing spread */
    int position; /* in a coupled chain, from 0 */
} node_type;

/* The types are in the order of their updates. Starts as {0}. */
typedef struct {
    node_type *nodes;
    int node_types, edge_types;
    int socket_count; /* the sum of fixed_types */
} ensemble_graph;

/* For codewords that are sent in that many blocks: 2 with rootchecks, 1 with accumulators, and
 * otherwise either. */
void graph_init(ensemble_graph *graph, const structure *shape, int blocks);
void graph_clear(ensemble_graph *graph);

#define FOR_EACH_NODE(node, graph)                                                                 \
    for (const node_type *(node) = (graph)->nodes;                                                 \
         (node) != NULL && (node) < (graph)->nodes + (graph)->node_types; (node)++)

#define FOR_EACH_SOCKET(each, node)                                                                \
    for (const sockets *(each) = (node)->fixed;                                                    \
         (each) != NULL && (each) < (node)->fixed + (node)->fixed_types; (each)++)

/* A type with nothing spread, no edges yet and the share 1. The pointer lasts until the next is
 * added. */
node_type *graph_add_type(ensemble_graph *graph, side kind, int block);

/* Gives the last type that many edges of a type that it does not have yet. 0 adds nothing. */
void graph_add_sockets(ensemble_graph *graph, int edge_type, int count);

/* Of its fixed edges. */
slong node_degree(const node_type *node);

#endif
