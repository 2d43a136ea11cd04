#include "ensemble/multi_edge.h"

#include <math.h>
#include <string.h>

#include "core/members.h"

enum {
    LONGEST_STATED = 200 /* characters of a protograph */
};

/* Published tables are rounded. */
static const double MOST_IMBALANCE = 2e-3;

void multi_edge_clear(multi_edge *code)
{
    graph_clear(&code->graph);
    protograph_clear(&code->base);
}

static void add_nodes(ensemble_graph *graph, node_type model, const fmpq_t share, int core_degree,
                      sockets others)
{
    if (fmpq_is_zero(share))
        return;
    node_type *node = graph_add_type(graph, model.kind, model.block);
    node->carries_information = model.carries_information;
    fmpq_set(&node->share, share);
    graph_add_sockets(graph, CORE_EDGES, core_degree);
    graph_add_sockets(graph, others.edge_type, others.count);
}

/* Random puncturing splits a type that is sent in two. */
static void add_punctured_nodes(ensemble_graph *graph, const ensemble *code, node_type model,
                                const fmpq_t share, int core_degree, sockets others)
{
    fmpq_t part;
    fmpq_init(part);
    if (model.block == 0)
        fmpq_mul(part, share, code->punctured);
    node_type unsent = model;
    unsent.block = NOT_SENT;
    add_nodes(graph, unsent, part, core_degree, others);
    fmpq_sub(part, share, part);
    add_nodes(graph, model, part, core_degree, others);
    fmpq_clear(part);
}

/* The side has `edges` edges in the core, and *nodes receives its number of nodes. */
static lac_status add_degrees(ensemble_graph *graph, fmpq_t nodes, lac_context *context,
                              const ensemble *code, side of, const fmpq_t edges)
{
    const node_type model = {of, .block = of == BIT_SIDE && code->shape->bits_sent ? 0 : NOT_SENT,
                             .carries_information = of == BIT_SIDE};
    const sockets others = {of == BIT_SIDE ? UPPER_EDGES : LOWER_EDGES,
                            code->shape->accumulator[of] ? 2 : 0};
    fmpq_t share;
    fmpq_init(share);
    for (int degree = 1; degree <= code->edges[of]->length && graph->node_types <= MAX_NODE_TYPES;
         degree++) {
        fmpq_set_si(nodes, 1, (ulong)degree);
        fmpq_poly_get_coeff_fmpq(share, code->edges[of], degree - 1);
        fmpq_mul(share, share, nodes);
        fmpq_mul(share, share, edges);
        add_punctured_nodes(graph, code, model, share, degree, others);
    }
    distribution_mean_degree(share, code->edges[of]);
    fmpq_div(nodes, edges, share);
    fmpq_clear(share);
    return check_graph_size(context, graph->node_types, graph->socket_count);
}

/* Only their numbers of nodes and of edges matter, so each type of edge gets pilots of its own. */
static void add_pilots(ensemble_graph *graph, const ensemble *code, const fmpq_t edges)
{
    const sockets upper = {UPPER_EDGES, code->shape->accumulator[BIT_SIDE] ? 2 : 0};
    const node_type pilot = {BIT_SIDE, .block = KNOWN_BIT};
    add_nodes(graph, pilot, edges, 1, (sockets){0, 0});
    if (upper.count > 0)
        add_nodes(graph, pilot, code->pilot_nodes, 0, upper);
}

/* The shares are per core bit. */
lac_status multi_edge_from_ensemble(multi_edge *result, lac_context *context, const ensemble *code)
{
    enum {
        OUTPUT_EDGES = UPPER_EDGES + 1
    };
    TRY(require_one_variable(context, code->shape));
    ensemble_graph *graph = &result->graph;
    const node_type sent = {BIT_SIDE, .block = 0};
    fmpq_t free_edges, edges, nodes;
    fmpq_init(free_edges);
    fmpq_init(edges);
    fmpq_init(nodes);
    distribution_mean_degree(free_edges, code->edges[BIT_SIDE]);
    fmpq_mul(edges, free_edges, code->pilot_nodes);
    fmpq_sub(free_edges, free_edges, edges);
    fmpq_one(edges);
    fmpq_sub(edges, edges, code->pilot_edges);
    fmpq_div(edges, free_edges, edges);
    lac_status status = add_degrees(graph, nodes, context, code, BIT_SIDE, free_edges);
    fmpq_sub(free_edges, edges, free_edges);
    add_pilots(graph, code, free_edges);
    if (status == LAC_OK)
        status = add_degrees(graph, nodes, context, code, CHECK_SIDE, edges);
    if (code->shape->accumulator[CHECK_SIDE])
        add_punctured_nodes(graph, code, sent, nodes, 0, (sockets){LOWER_EDGES, 2});
    fmpq_one(nodes);
    if (code->shape->accumulator[BIT_SIDE]) {
        add_punctured_nodes(graph, code, sent, nodes, 0, (sockets){OUTPUT_EDGES, 1});
        add_nodes(graph, (node_type){CHECK_SIDE, .block = NOT_SENT}, nodes, 0,
                  (sockets){OUTPUT_EDGES, 1});
        graph_add_sockets(graph, UPPER_EDGES, 2);
    }
    fmpq_clear(nodes);
    fmpq_clear(edges);
    fmpq_clear(free_edges);
    return status;
}

fmpq *edge_totals(const ensemble_graph *graph)
{
    fmpq *totals = _fmpq_vec_init(2 * (slong)graph->edge_types);
    fmpq_t edges;
    fmpq_init(edges);
    FOR_EACH_NODE (node, graph) {
        FOR_EACH_SOCKET (each, node) {
            fmpq *total = &totals[2 * each->edge_type + (int)node->kind];
            fmpq_mul_si(edges, &node->share, each->count);
            fmpq_add(total, total, edges);
        }
    }
    fmpq_clear(edges);
    return totals;
}

lac_status multi_edge_check(lac_context *context, const ensemble_graph *graph,
                            const char *const *names)
{
    bool sends = false;
    FOR_EACH_NODE (node, graph)
        sends = sends || (node->kind == BIT_SIDE && node->block == 0);
    if (!sends)
        return FAIL(context, LAC_BAD_INPUT, "no bit is sent");
    fmpq *totals = edge_totals(graph);
    lac_status status = LAC_OK;
    for (size_t e = 0; e < (size_t)graph->edge_types && status == LAC_OK; e++) {
        const fmpq *ends = totals + 2 * e;
        if (!fmpq_equal(ends + BIT_SIDE, ends + CHECK_SIDE) &&
            !(fabs(fmpq_get_d(ends + BIT_SIDE) / fmpq_get_d(ends + CHECK_SIDE) - 1) <=
              MOST_IMBALANCE))
            status = FAIL(context, LAC_BAD_INPUT,
                          "edges of type %.40s have %.6g ends at bits and %.6g at checks",
                          names != NULL ? names[e] : "?", fmpq_get_d(ends + BIT_SIDE),
                          fmpq_get_d(ends + CHECK_SIDE));
    }
    _fmpq_vec_clear(totals, 2 * (slong)graph->edge_types);
    return status;
}

void multi_edge_rate(fmpq_t rate, const ensemble_graph *graph)
{
    fmpq_t sent;
    fmpq_init(sent);
    fmpq_zero(rate);
    FOR_EACH_NODE (node, graph) {
        if (node->block != KNOWN_BIT)
            (node->kind == BIT_SIDE ? fmpq_add : fmpq_sub)(rate, rate, &node->share);
        if (node->block == 0)
            fmpq_add(sent, sent, &node->share);
    }
    fmpq_div(rate, rate, sent);
    fmpq_clear(sent);
}

const expr *multi_edge_rate_in(expr_graph *formulas, const multi_edge *code)
{
    fmpq_t rate;
    fmpq_init(rate);
    multi_edge_rate(rate, &code->graph);
    const expr *number = expr_number(formulas, rate);
    fmpq_clear(rate);
    return number;
}

int count_types(const ensemble_graph *graph, side kind)
{
    int count = 0;
    FOR_EACH_NODE (node, graph)
        count += node->kind == kind;
    return count;
}

bool is_judged(const node_type *node, judged_bits which)
{
    return node->kind == BIT_SIDE && node->block != KNOWN_BIT &&
           (which == INFORMATION_BITS ? node->carries_information
                                      : which == ALL_BITS || node_degree(node) > 1);
}

judged_bits bits_to_judge(const ensemble_graph *graph, bool has_target)
{
    int counts[BITS_ABOVE_DEGREE_ONE + 1] = {0};
    FOR_EACH_NODE (node, graph)
        for (judged_bits which = INFORMATION_BITS; which <= BITS_ABOVE_DEGREE_ONE; which++)
            counts[which] += is_judged(node, which);
    if (counts[INFORMATION_BITS] > 0 && counts[INFORMATION_BITS] < counts[ALL_BITS])
        return INFORMATION_BITS;
    return has_target || counts[INFORMATION_BITS] > 0 || counts[BITS_ABOVE_DEGREE_ONE] == 0 ||
                   counts[BITS_ABOVE_DEGREE_ONE] == counts[ALL_BITS]
               ? ALL_BITS
               : BITS_ABOVE_DEGREE_ONE;
}

const char *judged_bits_name(judged_bits which)
{
    return which == INFORMATION_BITS ? "the information bits"
           : which == ALL_BITS       ? "all bits"
                                     : "all bits but those of degree 1";
}

static void append_punctured(text_buffer *text, const protograph *base, const char *first_joint)
{
    for (int column = 0, count = 0; column < base->columns; column++)
        if (base->is_punctured[column])
            text_append(text, "%s%d", count++ == 0 ? first_joint : ",", column + 1);
}

void append_multi_edge(text_buffer *text, const multi_edge *code)
{
    const protograph *base = &code->base;
    if (base->rows == 0) {
        text_append(text, "the multi-edge-type ensemble with %d types of bit and %d of check",
                    count_types(&code->graph, BIT_SIDE), count_types(&code->graph, CHECK_SIDE));
        return;
    }
    if (base->positions > 0)
        text_append(text, "the terminated chain of length %d of ", base->positions);
    char *entries = protograph_text(base);
    if (strlen(entries) <= LONGEST_STATED)
        text_append(text, "the protograph [%s]", entries);
    else
        text_append(text, "the given %d x %d protograph", base->rows, base->columns);
    flint_free(entries);
    append_punctured(text, base, " with punctured columns ");
}

/* The rate of one position is that of a chain with no ends. */
static void put_rate_loss(json_t *object, const protograph *base, const fmpq_t rate)
{
    ulong sent = 0;
    for (int column = 0; column < base->columns; column++)
        sent += !base->is_punctured[column];
    fmpq_t whole;
    fmpq_init(whole);
    fmpq_set_si(whole, base->columns - base->rows, sent);
    put_rational(object, "uncoupled_rate", whole);
    fmpq_sub(whole, whole, rate);
    put_rational(object, "rate_loss", whole);
    fmpq_clear(whole);
}

void describe_multi_edge(json_t *object, const multi_edge *code)
{
    const protograph *base = &code->base;
    put_text(object, "structure", "%s", base->rows > 0 ? "protograph" : "multi-edge");
    char *entries = protograph_text(base);
    if (entries != NULL && strlen(entries) <= LONGEST_STATED)
        put_text(object, "protograph", "%s", entries);
    flint_free(entries);
    text_buffer columns = {0};
    append_punctured(&columns, base, "");
    if (columns.length > 0)
        put_text(object, "punctured_columns", "%s", columns.bytes);
    flint_free(columns.bytes);
    if (base->positions > 0)
        put_integer(object, "positions", base->positions);
    put_integer(object, "bit_types", count_types(&code->graph, BIT_SIDE));
    put_integer(object, "check_types", count_types(&code->graph, CHECK_SIDE));
    fmpq_t rate;
    fmpq_init(rate);
    multi_edge_rate(rate, &code->graph);
    put_rational(object, "rate", rate);
    if (base->positions > 0)
        put_rate_loss(object, base, rate);
    if (fmpq_sgn(rate) <= 0)
        add_line(object, "notes",
                 "the design rate is not positive, so such a code need not carry any information");
    fmpq_clear(rate);
}
