/* An ensemble as types of nodes, joined by types of edges. A bit is a variable node. */
#ifndef LACUNA_ENSEMBLE_GRAPH_H
#define LACUNA_ENSEMBLE_GRAPH_H

#include "ensemble/structure.h"

enum {
    NO_EDGES = -1,
    NOT_SENT = -1,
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
    sockets fixed;   /* and the edges that all nodes of the type have */
    bool carries_information;
} node_type;

/* The types are in the order of their updates. Those that share a type of edge are equally many. */
typedef struct {
    node_type *nodes;
    int node_types, edge_types;
} ensemble_graph;

/* For codewords that are sent in that many blocks: 2 with rootchecks, 1 with accumulators, and
 * otherwise either. */
void graph_init(ensemble_graph *graph, const structure *shape, int blocks);
void graph_clear(ensemble_graph *graph);

#endif
