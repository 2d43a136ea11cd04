#include "noisy/decoder.h"
#include "ensemble/vanishing.h"
#include "numeric/team.h"

#include <math.h>
#include <string.h>

static const double LEAST_WORK_OF_A_THREAD = 25000; /* sockets times points of the grid */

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

static void weigh_edges(density_decoder *decoder)
{
    const ensemble_graph *graph = &decoder->graph;
    fmpq *totals = edge_totals(graph);
    bool *vanishes = find_vanishing(graph, false);
    const bool watches_all = decoder->code->target > 0 || !can_finish(graph, vanishes, false);
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        double sum = 0;
        for (int e = 0; e < graph->edge_types; e++)
            sum += decoder->edges[e].weight[of] =
                watches_all || vanishes[2 * e + (int)of] ? fmpq_get_d(&totals[2 * e + (int)of]) : 0;
        for (int e = 0; e < graph->edge_types && sum > 0; e++)
            decoder->edges[e].weight[of] /= sum;
    }
    flint_free(vanishes);
    _fmpq_vec_clear(totals, 2 * (slong)graph->edge_types);
}

/* Threads pay only where half an iteration takes far longer than waking them. */
static void make_rules(density_decoder *decoder)
{
    const ensemble_graph *graph = &decoder->graph;
    const double work = (double)graph->socket_count * decoder->grid.count;
    decoder->threads = decoder->code->types != NULL
                           ? (int)fmax(fmin(work / LEAST_WORK_OF_A_THREAD, team_usual_size()), 1)
                           : 1;
    decoder->first_sockets = flint_calloc((size_t)graph->node_types + 1, sizeof(int));
    int most_types = 0;
    for (int i = 0; i < graph->node_types; i++) {
        decoder->first_sockets[i + 1] = decoder->first_sockets[i] + graph->nodes[i].fixed_types;
        most_types = FLINT_MAX(most_types, graph->nodes[i].fixed_types);
    }
    decoder->rules = flint_malloc((size_t)decoder->threads * sizeof(node_rules));
    for (int i = 0; i < decoder->threads; i++)
        node_rules_init(&decoder->rules[i], decoder->grid.step, decoder->grain.top,
                        decoder->grain.rule, most_types);
    decoder->checks = decoder->rules->checks;
    decoder->bits = decoder->rules->bits;
    decoder->sent = flint_calloc((size_t)graph->socket_count + 1, sizeof(double *));
    for (int i = 0; i < graph->socket_count; i++)
        decoder->sent[i] = density_new(&decoder->grid);
}

density_decoder *decoder_on_blocks(const profile *code, const llr_law *laws, int blocks,
                                   resolution grain)
{
    density_decoder *decoder = flint_malloc(sizeof(density_decoder));
    *decoder = (density_decoder){.code = code, .owns_graph = code->types == NULL, .grain = grain};
    llr_grid *grid = &decoder->grid;
    if (code->types != NULL)
        decoder->graph = *code->types;
    else
        graph_init(&decoder->graph, code->shape, blocks);
    for (side of = BIT_SIDE; of <= CHECK_SIDE && code->types == NULL && code->shape->rootchecks;
         of++)
        decoder->lent[of] = less_one_edge(&code->sides[of]);
    grid_init(grid, step_for(laws, grain.step), grain.top, true, grain.rule);
    make_rules(decoder);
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
    decoder->heard = flint_calloc((size_t)types, sizeof(spectrum));
    for (int e = 0; e < types; e++)
        decoder->heard[e] = spectrum_new(decoder->bits);
    if (code->types != NULL)
        weigh_edges(decoder);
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
        flint_free(decoder->heard[e].values);
    for (int i = 0; i < decoder->graph.socket_count; i++)
        flint_free(decoder->sent[i]);
    for (int i = 0; i < decoder->threads; i++)
        node_rules_clear(&decoder->rules[i]);
    for (int b = 0; b < MOST_GRAPH_BLOCKS; b++) {
        flint_free(decoder->channels[b]);
        flint_free(decoder->channel_spectra[b].values);
    }
    void *const arrays[] = {(void *)decoder->messages,
                            (void *)decoder->sent,
                            decoder->first_sockets,
                            decoder->heard,
                            decoder->rules,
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

    grid_clear(&decoder->grid);
    if (decoder->owns_graph)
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
static void deliver(density_decoder *decoder, const node_type *node, sockets on,
                    const double *density)
{
    const int edge_type = on.edge_type;
    const double edges =
        fmpq_get_d(&node->share) *
        (edge_type == node->spread ? side_mean_degree(degrees_of(decoder, node)) : on.count);
    double *earlier = &decoder->edges[edge_type].senders[node->kind];
    const double share = *earlier > 0 ? edges / (*earlier + edges) : 1;
    density_mix(message(decoder, edge_type, node->kind), &decoder->grid, 1 - share, density, share);
    *earlier += edges;
}

/* A node with edges that are spread has at most one other type. */
static sockets fixed_of(const node_type *node)
{
    return node->fixed_types > 0 ? node->fixed[0] : (sockets){NO_EDGES, 0};
}

/* Combines a density with the messages on that many of a check's fixed edges, in place. */
static void join_fixed(density_decoder *decoder, const node_type *check, double *density, int count)
{
    for (int i = 0; i < count; i++)
        check_combine(decoder->checks, density, density,
                      message(decoder, fixed_of(check).edge_type, BIT_SIDE));
}

static void update_checks(density_decoder *decoder, const node_type *check)
{
    const sockets fixed = fixed_of(check);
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
        deliver(decoder, check, fixed, decoder->work);
        join_fixed(decoder, check, decoder->by_edge, 1);
    }
    deliver(decoder, check, (sockets){check->spread, 0}, decoder->by_edge);
}

static const spectrum *hear(density_decoder *decoder, const node_rules *rules, int edge_type)
{
    edge_state *edge = &decoder->edges[edge_type];
    if (!edge->is_heard)
        spectrum_of_density(rules->bits, &decoder->heard[edge_type],
                            message(decoder, edge_type, CHECK_SIDE));
    edge->is_heard = true;
    return &decoder->heard[edge_type];
}

static const spectrum *heard_on(density_decoder *decoder, int edge_type)
{
    return hear(decoder, decoder->rules, edge_type);
}

/* The sum of a bit's channel and of that many of its fixed edges. NULL if that is nothing. */
static const spectrum *heard_besides(density_decoder *decoder, const node_type *bit, int count)
{
    const spectrum *sum = bit->block != NOT_SENT ? &decoder->channel_spectra[bit->block] : NULL;
    for (int i = 0; i < count; i++) {
        const spectrum *term = heard_on(decoder, fixed_of(bit).edge_type);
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
    const spectrum *besides = heard_besides(decoder, bit, fixed_count);
    spectrum_mix(decoder->bits, &decoder->sum, degrees_of(decoder, bit), view, pilots,
                 heard_on(decoder, bit->spread));
    if (besides != NULL)
        spectrum_add(decoder->bits, &decoder->sum, &decoder->sum, besides);
    density_of_spectrum(decoder->bits, decoder->work, &decoder->sum);
    return decoder->work;
}

static void update_bits(density_decoder *decoder, const node_type *bit)
{
    const profile *code = decoder->code;
    const sockets fixed = fixed_of(bit);
    if (fixed.count > 0)
        deliver(decoder, bit, fixed,
                sum_at_bits(decoder, bit, fixed.count - 1, NODE_PERSPECTIVE, code->pilot_nodes));
    deliver(decoder, bit, (sockets){bit->spread, 0},
            sum_at_bits(decoder, bit, fixed.count, EDGE_PERSPECTIVE, code->pilot_edges));
}

static const spectrum *spectrum_at(const density_decoder *decoder, const node_type *bit)
{
    return bit->block >= 0 ? &decoder->channel_spectra[bit->block] : NULL;
}

static void hear_at(density_decoder *decoder, const node_type *node)
{
    FOR_EACH_SOCKET (each, node)
        if (node->kind == BIT_SIDE)
            heard_on(decoder, each->edge_type);
}

/* For a node with nothing spread. Nodes write apart, so threads may do this side by side. */
static void prepare(const density_decoder *decoder, node_rules *rules, int index)
{
    const node_type *node = &decoder->graph.nodes[index];
    double *const *sent = decoder->sent + decoder->first_sockets[index];
    if (node->kind == BIT_SIDE)
        bit_sends(rules, sent, node, decoder->heard, spectrum_at(decoder, node));
    else
        check_sends(rules, sent, node, decoder->messages,
                    node->block >= 0 ? decoder->channels[node->block] : NULL);
}

typedef struct {
    density_decoder *decoder;
    side half;
} half_iteration;

static void hear_task(void *data, size_t edge_type, const team_member *by)
{
    density_decoder *decoder = data;
    hear(decoder, &decoder->rules[team_number(by)], (int)edge_type);
}

static void prepare_task(void *data, size_t index, const team_member *by)
{
    const half_iteration *step = data;
    if (step->decoder->graph.nodes[index].half == step->half)
        prepare(step->decoder, &step->decoder->rules[team_number(by)], (int)index);
}

static void prepare_side(density_decoder *decoder, side half)
{
    const ensemble_graph *graph = &decoder->graph;
    if (half == BIT_SIDE)
        team_run((team_work){.tasks = (size_t)graph->edge_types,
                             .run = hear_task,
                             .data = decoder,
                             .threads = decoder->threads});
    team_run((team_work){.tasks = (size_t)graph->node_types,
                         .run = prepare_task,
                         .data = &(half_iteration){decoder, half},
                         .threads = decoder->threads});
}

void decoder_update(density_decoder *decoder, side half)
{
    const ensemble_graph *graph = &decoder->graph;
    for (edge_state *edge = decoder->edges; edge < decoder->edges + graph->edge_types; edge++) {
        edge->is_heard = false;
        edge->senders[BIT_SIDE] = edge->senders[CHECK_SIDE] = 0;
    }
    if (decoder->threads > 1)
        prepare_side(decoder, half);
    for (int i = 0; i < graph->node_types; i++) {
        const node_type *node = &graph->nodes[i];
        if (node->half != half)
            continue;
        if (node->spread != NO_EDGES) {
            (node->kind == CHECK_SIDE ? update_checks : update_bits)(decoder, node);
            continue;
        }
        if (decoder->threads == 1) {
            hear_at(decoder, node);
            prepare(decoder, decoder->rules, i);
        }
        for (int k = 0; k < node->fixed_types; k++)
            deliver(decoder, node, node->fixed[k], decoder->sent[decoder->first_sockets[i] + k]);
    }
}

void decoder_iterate(density_decoder *decoder)
{
    decoder_update(decoder, CHECK_SIDE);
    decoder_update(decoder, BIT_SIDE);
}

static double message_mean(const density_decoder *decoder, message_kind kind,
                           const double *by_point)
{
    if (decoder->owns_graph)
        return density_mean(decoder->messages[kind], &decoder->grid, by_point);
    const side from = kind == BIT_TO_CHECK ? BIT_SIDE : CHECK_SIDE;
    double mean = 0;
    for (int e = 0; e < decoder->graph.edge_types; e++)
        mean += decoder->edges[e].weight[from] *
                density_mean(message(decoder, e, from), &decoder->grid, by_point);
    return mean;
}

double decoder_entropy(const density_decoder *decoder, message_kind kind)
{
    return message_mean(decoder, kind, decoder->grid.entropy);
}

double decoder_bhattacharyya(const density_decoder *decoder, message_kind kind)
{
    return message_mean(decoder, kind, decoder->grid.bhattacharyya);
}

double decoder_message_error(const density_decoder *decoder, message_kind kind)
{
    return message_mean(decoder, kind, decoder->grid.doubt) / 2;
}

void decoder_hold(density_decoder *decoder, side from, double entropy)
{
    const double present = decoder_entropy(decoder, from == BIT_SIDE ? BIT_TO_CHECK : CHECK_TO_BIT);
    const bool too_high = present > entropy;
    for (int e = 0; e < decoder->graph.edge_types && present != entropy; e++)
        if (decoder->owns_graph ? e == CORE_EDGES : decoder->edges[e].weight[from] > 0)
            density_blend(message(decoder, e, from), &decoder->grid,
                          too_high ? decoder->grid.count : 0,
                          too_high ? 1 - entropy / present : (entropy - present) / (1 - present));
}

double decoder_type_error(density_decoder *decoder, const node_type *bit)
{
    if (bit->spread != NO_EDGES) {
        sum_at_bits(decoder, bit, fixed_of(bit).count, NODE_PERSPECTIVE, 0);
    } else {
        hear_at(decoder, bit);
        bit_posterior(decoder->rules, decoder->work, bit, decoder->heard,
                      spectrum_at(decoder, bit));
    }
    return density_mean(decoder->work, &decoder->grid, decoder->grid.doubt) / 2;
}

double decoder_bit_error(density_decoder *decoder)
{
    const judged_bits which =
        decoder->owns_graph ? INFORMATION_BITS : bits_to_judge(&decoder->graph, true);
    double errors = 0;
    double bits = 0;
    FOR_EACH_NODE (bit, &decoder->graph) {
        if (!is_judged(bit, which))
            continue;
        errors += fmpq_get_d(&bit->share) * decoder_type_error(decoder, bit);
        bits += fmpq_get_d(&bit->share);
    }
    return errors / bits;
}

void decoder_degree_entropies(density_decoder *decoder, double *by_degree, int max_degree)
{
    const node_type *bit = &decoder->graph.nodes[decoder->graph.node_types - 1];
    const spectrum *base = heard_besides(decoder, bit, fixed_of(bit).count);
    /* A type of edge that is unused carries erasures. */
    spectrum_entropies(decoder->bits, by_degree, max_degree,
                       base != NULL ? base : heard_on(decoder, UPPER_EDGES),
                       heard_on(decoder, bit->spread));
}
