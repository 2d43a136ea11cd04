#include "ensemble/erasure_map.h"

#include <string.h>

static void weigh_sockets(erasure_map *map)
{
    const ensemble_graph *graph = map->graph;
    fmpq *totals = edge_totals(graph);
    fmpq_t edges;
    fmpq_init(edges);
    weighted_socket *next = map->sockets;
    FOR_EACH_NODE (node, graph) {
        FOR_EACH_SOCKET (each, node) {
            const fmpq *total = &totals[2 * each->edge_type + (int)node->kind];
            fmpq_mul_si(edges, &node->share, each->count);
            *next = (weighted_socket){each->edge_type,
                                      each->count,
                                      {chance_of_quotient(edges, total, ROUND_DOWN),
                                       chance_of_quotient(edges, total, ROUND_UP)}};
            /* A weight that rounds to 0 must put the sum out of reach. */
            map->whole[node->kind][each->edge_type] += chance_max(next++->weight[ROUND_DOWN], 1);
        }
    }
    fmpq_clear(edges);
    _fmpq_vec_clear(totals, 2 * (slong)graph->edge_types);
}

void erasure_map_init(erasure_map *map, const ensemble_graph *graph, judged_bits which)
{
    const size_t types = (size_t)graph->edge_types;
    *map = (erasure_map){graph,
                         flint_calloc((size_t)graph->socket_count, sizeof(weighted_socket)),
                         {flint_calloc(types, sizeof(chance)), flint_calloc(types, sizeof(chance))},
                         flint_calloc((size_t)graph->node_types, sizeof *map->shares),
                         flint_calloc(types, sizeof(chance))};
    weigh_sockets(map);
    fmpq_t total;
    fmpq_init(total);
    FOR_EACH_NODE (node, graph)
        if (is_judged(node, which))
            fmpq_add(total, total, &node->share);
    FOR_EACH_NODE (node, graph)
        for (rounding way = ROUND_DOWN; way <= ROUND_UP && is_judged(node, which); way++)
            map->shares[node - graph->nodes][way] = chance_of_quotient(&node->share, total, way);
    fmpq_clear(total);
}

void erasure_map_clear(erasure_map *map)
{
    flint_free(map->scratch);
    flint_free(map->shares);
    flint_free(map->whole[CHECK_SIDE]);
    flint_free(map->whole[BIT_SIDE]);
    flint_free(map->sockets);
}

/* factor * base^exponent */
static inline chance times_power(chance factor, chance base, int exponent, rounding way)
{
    for (; exponent > 1; exponent >>= 1) {
        if ((exponent & 1) != 0)
            factor = chance_product(factor, base, way);
        base = chance_product(base, base, way);
    }
    return exponent > 0 ? chance_product(factor, base, way) : factor;
}

static inline chance own_factor(const node_type *node, chance erasure)
{
    return node->block == KNOWN_BIT ? 0 : node->block == NOT_SENT ? CERTAIN : erasure;
}

/* Both kinds of node multiply the complements of their other inputs. It is inlined so that each way
 * of rounding gets its own code. */
static inline __attribute__((always_inline)) void
send(erasure_map *map, side kind, chance *out, const chance *in, chance erasure, rounding way)
{
    const size_t types = (size_t)map->graph->edge_types;
    chance *before = map->scratch;
    const weighted_socket *first = map->sockets;
    memset(out, 0, types * sizeof(chance));
    FOR_EACH_NODE (node, map->graph) {
        const int count = node->kind == kind ? node->fixed_types : 0;
        chance product = own_factor(node, erasure);
        for (int i = 0; i < count; i++) {
            const chance factor = CERTAIN - in[first[i].edge_type];
            before[i] = times_power(product, factor, first[i].count - 1, way);
            if (i + 1 < count)
                product = chance_product(before[i], factor, way);
        }
        chance after = CERTAIN;
        for (int i = count - 1; i >= 0; i--) {
            const weighted_socket *each = first + i;
            const chance sent = i == count - 1 ? before[i] : chance_product(before[i], after, way);
            out[each->edge_type] += each->weight[ROUND_DOWN] == CERTAIN
                                        ? sent
                                        : chance_product(each->weight[way], sent, way);
            if (i > 0)
                after = times_power(after, CERTAIN - in[each->edge_type], each->count, way);
        }
        first += node->fixed_types;
    }
    /* Rounding down reaches the sum of the weights only if every term is 1. */
    for (size_t e = 0; e < types; e++)
        out[e] = way == ROUND_UP                 ? chance_min(out[e], CERTAIN)
                 : out[e] == map->whole[kind][e] ? CERTAIN
                                                 : out[e];
}

static void send_either_way(erasure_map *map, side kind, chance *out, const chance *in,
                            chance erasure, rounding way)
{
    if (way == ROUND_UP)
        send(map, kind, out, in, erasure, ROUND_UP);
    else
        send(map, kind, out, in, erasure, ROUND_DOWN);
}

void erasure_map_checks(erasure_map *map, chance *k, const chance *x, rounding way)
{
    send_either_way(map, CHECK_SIDE, k, x, CERTAIN, way);
}

void erasure_map_bits(erasure_map *map, chance *x, const chance *k, chance erasure, rounding way)
{
    send_either_way(map, BIT_SIDE, x, k, erasure, way);
}

chance erasure_map_rate(const erasure_map *map, const chance *k, chance erasure, rounding way)
{
    chance rate = 0;
    FOR_EACH_NODE (node, map->graph) {
        chance erased = chance_product(map->shares[node - map->graph->nodes][way],
                                       own_factor(node, erasure), way);
        FOR_EACH_SOCKET (each, node)
            erased = times_power(erased, CERTAIN - k[each->edge_type], each->count, way);
        rate += erased;
    }
    return rate;
}

/* Anything past 1 is given as 2. */
static chance add_multiple(chance sum, chance term, int count)
{
    const bool overflows = sum > CERTAIN || (count > 0 && term > (CERTAIN - sum) / (chance)count);
    return overflows ? 2 * CERTAIN : sum + term * (chance)count;
}

bool erasure_map_union_bound(erasure_map *map, chance *k, const chance *x, const bool *vanishes)
{
    const ensemble_graph *graph = map->graph;
    for (int e = 0; e < graph->edge_types; e++)
        k[e] = vanishes[2 * e + CHECK_SIDE] ? CERTAIN : k[e];
    const weighted_socket *first = map->sockets;
    FOR_EACH_NODE (node, graph) {
        const weighted_socket *end = first + (node->kind == CHECK_SIDE ? node->fixed_types : 0);
        chance sum = 0;
        for (const weighted_socket *each = first; each < end; each++)
            if (vanishes[2 * each->edge_type + BIT_SIDE])
                sum = add_multiple(sum, x[each->edge_type], each->count);
        for (const weighted_socket *each = first; each < end; each++) {
            const int e = each->edge_type;
            if (!vanishes[2 * e + CHECK_SIDE])
                continue;
            if (sum > CERTAIN)
                return false;
            const chance term = chance_product(
                each->weight[ROUND_UP], sum - (vanishes[2 * e + BIT_SIDE] ? x[e] : 0), ROUND_UP);
            if (term > k[e])
                return false;
            k[e] -= term;
        }
        first += node->fixed_types;
    }
    return true;
}
