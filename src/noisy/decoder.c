#include "noisy/decoder.h"

#include <math.h>
#include <string.h>

/* A lone magnitude cannot be degraded to second order, so the heaviest one is put on a step. */
static double step_for(const llr_law *law, double step)
{
    double heaviest = 0;
    double fitted = step;
    for (int i = 0; i < law->count; i++) {
        const double magnitude = law->magnitude[i];
        if (magnitude >= 2 * step && magnitude < TALL_TOP && law->weight[i] > heaviest) {
            heaviest = law->weight[i];
            fitted = magnitude / round(magnitude / step);
        }
    }
    return fitted;
}

static side_profile less_one_edge(const side_profile *whole)
{
    side_profile result = {flint_calloc((size_t)whole->count, sizeof(degree_share)), whole->count};
    const double mean = side_mean_degree(whole) - 1;
    for (int i = 0; i < whole->count; i++) {
        const degree_share share = whole->shares[i];
        result.shares[i] =
            (degree_share){share.degree - 1, share.nodes * (share.degree - 1) / mean, share.nodes};
    }
    return result;
}

density_decoder *decoder_on_blocks(const profile *code, const llr_law *laws, int blocks,
                                   resolution grain)
{
    density_decoder *decoder = flint_malloc(sizeof(density_decoder));
    *decoder = (density_decoder){.code = code, .grain = grain};
    llr_grid *grid = &decoder->grid;
    graph_init(&decoder->graph, code->shape, blocks);
    for (side of = BIT_SIDE; of <= CHECK_SIDE && code->shape->rootchecks; of++)
        decoder->lent[of] = less_one_edge(&code->sides[of]);
    grid_init(grid, step_for(laws, grain.step), grain.top, true, grain.rule);
    decoder->checks = check_rule_new(grid);
    decoder->bits = bit_rule_new(grid);
    for (int b = 0; b < blocks; b++) {
        llr_law received = laws[b];
        law_puncture(&received, code->punctured);
        decoder->channels[b] = density_new(grid);
        density_from_law(decoder->channels[b], grid, &received);
        decoder->channel_spectra[b] = spectrum_new(decoder->bits);
        spectrum_of_law(decoder->bits, &decoder->channel_spectra[b], &received);
    }
    const int types = decoder->graph.edge_types;
    decoder->messages = flint_calloc(2 * (size_t)types, sizeof(double *));
    decoder->edges = flint_calloc((size_t)types, sizeof(edge_state));
    for (int i = 0; i < 2 * types; i++) {
        decoder->messages[i] = density_new(grid);
        decoder->messages[i][0] = 1;
    }
    for (int e = 0; e < types; e++)
        decoder->edges[e].heard = spectrum_new(decoder->bits);
    decoder->besides = spectrum_new(decoder->bits);
    decoder->sum = spectrum_new(decoder->bits);
    decoder->by_edge = density_new(grid);
    decoder->by_node = density_new(grid);
    decoder->work = density_new(grid);
    return decoder;
}

density_decoder *decoder_new(const profile *code, const llr_law *law, resolution grain)
{
    return decoder_on_blocks(code, law, 1, grain);
}

void decoder_free(density_decoder *decoder)
{
    if (decoder == NULL)
        return;
    for (int i = 0; i < 2 * decoder->graph.edge_types; i++)
        flint_free(decoder->messages[i]);
    for (int e = 0; e < decoder->graph.edge_types; e++)
        flint_free(decoder->edges[e].heard.values);
    for (int b = 0; b < MOST_GRAPH_BLOCKS; b++) {
        flint_free(decoder->channels[b]);
        flint_free(decoder->channel_spectra[b].values);
    }
    void *const arrays[] = {(void *)decoder->messages,
                            decoder->edges,
                            decoder->besides.values,
                            decoder->sum.values,
                            decoder->by_edge,
                            decoder->by_node,
                            decoder->work,
                            decoder->lent[BIT_SIDE].shares,
                            decoder->lent[CHECK_SIDE].shares};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        flint_free(arrays[i]);
    bit_rule_free(decoder->bits);
    check_rule_free(decoder->checks);
    grid_clear(&decoder->grid);
    graph_clear(&decoder->graph);
    flint_free(decoder);
}

void decoder_adopt(density_decoder *decoder, const density_decoder *other)
{
    for (int i = 0; i < 2 * decoder->graph.edge_types; i++)
        density_from_other(decoder->messages[i], &decoder->grid, other->messages[i], &other->grid);
}

static const side_profile *degrees_of(const density_decoder *decoder, const node_type *node)
{
    return node->lends_edge ? &decoder->lent[node->kind] : &decoder->code->sides[node->kind];
}

static double *message(const density_decoder *decoder, int edge_type, side from)
{
    return decoder->messages[2 * edge_type + (int)from];
}

/* Types of nodes that send on one type of edge are mixed by their numbers of edges. */
static void deliver(density_decoder *decoder, const node_type *node, int edge_type,
                    const double *density)
{
    const double edges =
        edge_type == node->spread ? side_mean_degree(degrees_of(decoder, node)) : node->fixed.count;
    double *earlier = &decoder->edges[edge_type].senders[node->kind];
    const double share = *earlier > 0 ? edges / (*earlier + edges) : 1;
    density_mix(message(decoder, edge_type, node->kind), &decoder->grid, 1 - share, density, share);
    *earlier += edges;
}

/* Combines a density with the messages on that many of a check's fixed edges, in place. */
static void join_fixed(density_decoder *decoder, const node_type *check, double *density, int count)
{
    for (int i = 0; i < count; i++)
        check_combine(decoder->checks, density, density,
                      message(decoder, check->fixed.edge_type, BIT_SIDE));
}

static void update_checks(density_decoder *decoder, const node_type *check)
{
    const sockets fixed = check->fixed;
    if (check->spread == NO_EDGES) {
        density_mix(decoder->work, &decoder->grid, 0, decoder->channels[check->block], 1);
        join_fixed(decoder, check, decoder->work, fixed.count - 1);
        deliver(decoder, check, fixed.edge_type, decoder->work);
        return;
    }
    const side_profile *degrees = degrees_of(decoder, check);
    const double *incoming = message(decoder, check->spread, BIT_SIDE);
    /* With one degree the two mixtures are the same, and share their steps. */
    const bool differ = degrees->count > 1 && fixed.count > 0;
    check_mix(decoder->checks, decoder->by_edge, differ ? decoder->by_node : NULL, degrees,
              incoming);
    if (fixed.count > 0) {
        join_fixed(decoder, check, decoder->by_edge, fixed.count - 1);
        join_fixed(decoder, check, decoder->by_node, differ ? fixed.count - 1 : 0);
        check_combine(decoder->checks, decoder->work, differ ? decoder->by_node : decoder->by_edge,
                      incoming);
        deliver(decoder, check, fixed.edge_type, decoder->work);
        join_fixed(decoder, check, decoder->by_edge, 1);
    }
    deliver(decoder, check, check->spread, decoder->by_edge);
}

static const spectrum *heard_on(density_decoder *decoder, int edge_type)
{
    edge_state *edge = &decoder->edges[edge_type];
    if (!edge->is_heard)
        spectrum_of_density(decoder->bits, &edge->heard, message(decoder, edge_type, CHECK_SIDE));
    edge->is_heard = true;
    return &edge->heard;
}

/* The sum of a bit's channel and of that many of its fixed edges. NULL if that is nothing. */
static const spectrum *heard_besides(density_decoder *decoder, const node_type *bit, int count)
{
    const spectrum *sum = bit->block != NOT_SENT ? &decoder->channel_spectra[bit->block] : NULL;
    for (int i = 0; i < count; i++) {
        const spectrum *term = heard_on(decoder, bit->fixed.edge_type);
        if (sum != NULL)
            spectrum_add(decoder->bits, &decoder->besides, sum, term);
        sum = sum != NULL ? &decoder->besides : term;
    }
    return sum;
}

/* Leaves in `work` the sum of those and of its other edges: all of them, or by edge all but one. */
static const double *sum_at_bits(density_decoder *decoder, const node_type *bit, int fixed_count,
                                 perspective view, double pilots)
{
    const spectrum *sum = heard_besides(decoder, bit, fixed_count);
    if (bit->spread != NO_EDGES) {
        spectrum_mix(decoder->bits, &decoder->sum, degrees_of(decoder, bit), view, pilots,
                     heard_on(decoder, bit->spread));
        if (sum != NULL)
            spectrum_add(decoder->bits, &decoder->sum, &decoder->sum, sum);
        sum = &decoder->sum;
    }
    density_of_spectrum(decoder->bits, decoder->work, sum);
    return decoder->work;
}

static void update_bits(density_decoder *decoder, const node_type *bit)
{
    const profile *code = decoder->code;
    const sockets fixed = bit->fixed;
    if (fixed.count > 0)
        deliver(decoder, bit, fixed.edge_type,
                sum_at_bits(decoder, bit, fixed.count - 1, NODE_PERSPECTIVE, code->pilot_nodes));
    if (bit->spread != NO_EDGES)
        deliver(decoder, bit, bit->spread,
                sum_at_bits(decoder, bit, fixed.count, EDGE_PERSPECTIVE, code->pilot_edges));
}

void decoder_update(density_decoder *decoder, side half)
{
    const ensemble_graph *graph = &decoder->graph;
    for (int e = 0; e < graph->edge_types; e++)
        decoder->edges[e] = (edge_state){.heard = decoder->edges[e].heard};
    for (int i = 0; i < graph->node_types; i++)
        if (graph->nodes[i].half == half)
            (graph->nodes[i].kind == CHECK_SIDE ? update_checks : update_bits)(decoder,
                                                                               &graph->nodes[i]);
}

void decoder_iterate(density_decoder *decoder)
{
    decoder_update(decoder, CHECK_SIDE);
    decoder_update(decoder, BIT_SIDE);
}

double decoder_entropy(const density_decoder *decoder, message_kind kind)
{
    return density_mean(decoder->messages[kind], &decoder->grid, decoder->grid.entropy);
}

double decoder_bhattacharyya(const density_decoder *decoder, message_kind kind)
{
    return density_mean(decoder->messages[kind], &decoder->grid, decoder->grid.bhattacharyya);
}

double decoder_message_error(const density_decoder *decoder, message_kind kind)
{
    return density_mean(decoder->messages[kind], &decoder->grid, decoder->grid.doubt) / 2;
}

double decoder_bit_error(density_decoder *decoder)
{
    double errors = 0;
    int types = 0;
    for (int i = 0; i < decoder->graph.node_types; i++) {
        const node_type *bit = &decoder->graph.nodes[i];
        if (!bit->carries_information)
            continue;
        const double *posterior = sum_at_bits(decoder, bit, bit->fixed.count, NODE_PERSPECTIVE, 0);
        errors += density_mean(posterior, &decoder->grid, decoder->grid.doubt) / 2;
        types++;
    }
    return errors / types;
}

void decoder_degree_entropies(density_decoder *decoder, double *by_degree, int max_degree)
{
    const node_type *bit = &decoder->graph.nodes[decoder->graph.node_types - 1];
    const spectrum *base = heard_besides(decoder, bit, bit->fixed.count);
    /* A type of edge that is unused carries erasures. */
    spectrum_entropies(decoder->bits, by_degree, max_degree,
                       base != NULL ? base : heard_on(decoder, UPPER_EDGES),
                       heard_on(decoder, bit->spread));
}
