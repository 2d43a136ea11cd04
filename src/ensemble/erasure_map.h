/* Density evolution of a multi-edge-type ensemble on the BEC, bounded from above or from below.
 *
 * For each type of edge, x is the erasure probability from a bit to a check, and k = 1 - y the
 * chance that the answer is known. */
#ifndef LACUNA_ENSEMBLE_ERASURE_MAP_H
#define LACUNA_ENSEMBLE_ERASURE_MAP_H

#include "ensemble/chance.h"
#include "ensemble/multi_edge.h"

typedef struct {
    int edge_type, count;
    chance weight[2]; /* its share of that type's edges on its side, by rounding */
} weighted_socket;

typedef struct {
    const ensemble_graph *graph;
    weighted_socket *sockets; /* node by node */
    chance *whole[SIDES];     /* by type of edge: the sum of the weights that are rounded down */
    chance (*shares)[2];      /* by node, among the bits that are judged */
    chance *scratch;
} erasure_map;

/* Borrows the graph. */
void erasure_map_init(erasure_map *map, const ensemble_graph *graph, judged_bits which);
void erasure_map_clear(erasure_map *map);

/* From x to k, and from k to x. Each result is rounded the way given. */
void erasure_map_checks(erasure_map *map, chance *k, const chance *x, rounding way);
void erasure_map_bits(erasure_map *map, chance *x, const chance *k, chance erasure, rounding way);

/* The share of the judged bits that stay erased. */
chance erasure_map_rate(const erasure_map *map, const chance *k, chance erasure, rounding way);

/* Replaces k, on the types of edge whose answers can vanish, by a lower bound that is affine in x.
 * False if that is negative. */
bool erasure_map_union_bound(erasure_map *map, chance *k, const chance *x, const bool *vanishes);

#endif
