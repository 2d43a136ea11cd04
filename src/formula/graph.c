/* Storage for nodes. Equal nodes are one node, so equal subformulas are evaluated once. */
#include "formula/expr.h"

#include "core/limits.h"

enum {
    BUCKETS = 4096,
    /* Derivatives and regular forms multiply a parsed formula's size. */
    MAX_GRAPH_NODES = 20 * MAX_FORMULA_NODES,
    MAX_GRAPH_BITS = 1 << 30 /* in all its numbers */
};

struct expr_graph {
    lac_context *context;
    lac_status failure;
    expr **nodes;
    slong count;
    slong capacity;
    slong bits;
    const expr *buckets[BUCKETS];
};

expr_graph *expr_graph_new(lac_context *context)
{
    expr_graph *graph = flint_calloc(1, sizeof(expr_graph));
    graph->context = context;
    graph->failure = LAC_BAD_INPUT;
    return graph;
}

void expr_graph_free(expr_graph *graph)
{
    for (slong i = 0; i < graph->count; i++) {
        fmpq_clear(graph->nodes[i]->number);
        fmpq_poly_clear(graph->nodes[i]->polynomial);
        flint_free(graph->nodes[i]);
    }
    flint_free((void *)graph->nodes);
    flint_free(graph);
}

lac_context *expr_graph_context(const expr_graph *graph)
{
    return graph->context;
}

bool expr_is_overdue(const expr *node)
{
    return context_is_overdue(node->graph->context);
}

const expr *expr_graph_fail(expr_graph *graph, lac_status status)
{
    graph->failure = status;
    return NULL;
}

lac_status expr_status(const expr_graph *graph, const expr *node)
{
    return node != NULL ? LAC_OK : graph->failure;
}

static ulong id_or_zero(const expr *node)
{
    return node != NULL ? (ulong)node->id + 1 : 0;
}

static size_t bucket_of(const expr *node)
{
    const ulong prime = 1000003;
    ulong hash = (ulong)node->op + 31 * (ulong)node->count;
    hash = hash * prime + id_or_zero(node->a);
    hash = hash * prime + id_or_zero(node->b);
    hash = hash * prime + id_or_zero(node->body);
    if (node->op == OP_NUMBER) {
        hash = hash * prime + fmpz_fdiv_ui(fmpq_numref(node->number), prime);
        hash = hash * prime + fmpz_fdiv_ui(fmpq_denref(node->number), prime);
    }
    return hash % BUCKETS;
}

static bool same_node(const expr *left, const expr *right)
{
    return left->op == right->op && left->a == right->a && left->b == right->b &&
           left->body == right->body && left->slope == right->slope &&
           left->count == right->count &&
           (left->op != OP_NUMBER || fmpq_equal(left->number, right->number)) &&
           (left->op != OP_POLYNOMIAL || fmpq_poly_equal(left->polynomial, right->polynomial));
}

static void inherit_traits(expr *node)
{
    node->has_x = node->op == OP_X;
    node->has_parameter = node->op == OP_PARAMETER;
    node->varied = node->op == OP_VARIED ? node : NULL;
    node->binder_depth = 0;
    if (node->body != NULL) {
        node->has_parameter = node->body->has_parameter;
        node->varied = node->body->varied;
        node->binder_depth = node->body->binder_depth;
    }
    const expr *const operands[] = {node->a, node->b};
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        if (operands[i] == NULL)
            continue;
        node->has_x = node->has_x || operands[i]->has_x;
        node->has_parameter = node->has_parameter || operands[i]->has_parameter;
        node->varied = node->varied != NULL ? node->varied : operands[i]->varied;
        node->binder_depth = FLINT_MAX(node->binder_depth, operands[i]->binder_depth);
    }
    if (node->body != NULL)
        node->binder_depth++;
}

const expr *expr_intern(expr_graph *graph, const expr *model)
{
    const size_t bucket = bucket_of(model);
    for (const expr *known = graph->buckets[bucket]; known != NULL; known = known->next_in_bucket)
        if (same_node(known, model))
            return known;
    if (graph->count == MAX_GRAPH_NODES)
        return expr_graph_fail(graph, FAIL(graph->context, LAC_BAD_INPUT,
                                           "the formula expands past the limit of %d operations",
                                           MAX_GRAPH_NODES));
    graph->bits += model->op == OP_NUMBER ? (slong)fmpq_height_bits(model->number) : 0;
    if (model->op == OP_NUMBER && graph->bits > MAX_GRAPH_BITS &&
        fmpq_height_bits(model->number) > FLINT_BITS)
        return expr_graph_fail(
            graph, FAIL(graph->context, LAC_BAD_INPUT,
                        "the formula's constants are past the limit of 2^30 bits in all"));
    if (graph->count == graph->capacity) {
        graph->capacity = 2 * graph->capacity + 64;
        graph->nodes =
            flint_realloc((void *)graph->nodes, (size_t)graph->capacity * sizeof(expr *));
    }
    expr *node = flint_malloc(sizeof(expr));
    *node = *model;
    node->graph = graph;
    node->id = graph->count;
    fmpq_init(node->number);
    fmpq_poly_init(node->polynomial);
    if (model->op == OP_NUMBER)
        fmpq_set(node->number, model->number);
    if (model->op == OP_POLYNOMIAL)
        fmpq_poly_set(node->polynomial, model->polynomial);
    inherit_traits(node);
    node->next_in_bucket = graph->buckets[bucket];
    graph->buckets[bucket] = node;
    graph->nodes[graph->count++] = node;
    return node;
}
