#include "ensemble/multi_edge_file.h"

#include "core/limits.h"
#include "input/document.h"

const char *const NODE_LIST_NAMES[] = {"bits", "checks"};
const char *const ROLE_NAMES[] = {"sent", "punctured", "pilot", NULL};

static const char *const KEYS[] = {"format", "version",    "origin",    "channel", "bits",
                                   "checks", "protograph", "punctured", "couple",  NULL};
enum {
    FIRST_GRAPH_KEY = 4
};

static lac_status read_protograph(lac_context *context, multi_edge *result, const json_t *object)
{
    protograph *base = &result->base;
    const char *text = "";
    slong positions = 0;
    TRY(document_text(context, &text, object, "protograph"));
    TRY(document_integer(context, &positions, object, "couple", 1, MAX_NODE_TYPES));
    TRY(protograph_parse(base, context, text));
    const json_t *columns = json_object_get(object, "punctured");
    bool is_list = columns == NULL || json_is_array(columns);
    for (size_t i = 0; i < json_array_size(columns) && is_list; i++) {
        const json_int_t column = json_integer_value(json_array_get(columns, i));
        is_list = column >= 1 && column <= base->columns;
        if (is_list)
            base->is_punctured[column - 1] = true;
    }
    if (!is_list)
        return FAIL(context, LAC_BAD_INPUT, "\"punctured\" must be a list of columns from 1 to %d",
                    base->columns);
    if (positions > 0)
        protograph_couple(base, (int)positions);
    TRY(protograph_to_graph(&result->graph, context, base));
    return multi_edge_check(context, &result->graph, NULL);
}

/* `numbers` takes the name of each type of edge to its number. */
static lac_status read_sockets(lac_context *context, ensemble_graph *graph, json_t *numbers,
                               json_t *edges)
{
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (edges, name, value) {
        slong count = 0;
        TRY(document_integer(context, &count, edges, name, 0, MAX_DEGREE));
        TRY(check_graph_size(context, graph->node_types, graph->socket_count + 1));
        if (count > 0 && json_object_get(numbers, name) == NULL)
            json_object_set_new(numbers, name, json_integer(graph->edge_types));
        graph_add_sockets(graph, (int)json_integer_value(json_object_get(numbers, name)),
                          (int)count);
    }
    return graph->nodes[graph->node_types - 1].fixed_types > 0
               ? LAC_OK
               : FAIL(context, LAC_BAD_INPUT,
                      "\"edges\" must give some edges by type, as in {\"a\": 2, \"b\": 1}");
}

static lac_status read_node(lac_context *context, ensemble_graph *graph, json_t *numbers, side kind,
                            const json_t *object)
{
    static const char *const BIT_KEYS[] = {"role", "information", "share", "edges", NULL};
    const char *const *common_keys = BIT_KEYS + 2;
    TRY(document_check_keys(context, object, "type", kind == BIT_SIDE ? BIT_KEYS : common_keys));
    TRY(document_require(context, object, "type", common_keys));
    int role = kind == BIT_SIDE ? 0 : -NOT_SENT;
    TRY(document_choice(context, &role, object, "role", ROLE_NAMES));
    node_type *node = graph_add_type(graph, kind, -role);
    const json_t *information = json_object_get(object, "information");
    node->carries_information = json_is_true(information);
    if (information != NULL && !json_is_boolean(information))
        return FAIL(context, LAC_BAD_INPUT, "\"information\" must be true or false");
    TRY(document_rational(context, &node->share, object, "share"));
    if (fmpq_sgn(&node->share) <= 0)
        return FAIL(context, LAC_BAD_INPUT, "\"share\" must be positive");
    return read_sockets(context, graph, numbers, json_object_get(object, "edges"));
}

static lac_status read_nodes(lac_context *context, ensemble_graph *graph, json_t *numbers,
                             const json_t *object)
{
    for (side kind = BIT_SIDE; kind <= CHECK_SIDE; kind++) {
        const json_t *list = json_object_get(object, NODE_LIST_NAMES[kind]);
        if (json_array_size(list) == 0)
            return FAIL(context, LAC_BAD_INPUT,
                        "expected \"protograph\", or a list of types under \"%s\"",
                        NODE_LIST_NAMES[kind]);
        for (size_t i = 0; i < json_array_size(list); i++) {
            if (read_node(context, graph, numbers, kind, json_array_get(list, i)) != LAC_OK) {
                context_add_place(context, "type %zu of \"%s\"", i + 1, NODE_LIST_NAMES[kind]);
                return LAC_BAD_INPUT;
            }
        }
    }
    const char **names = flint_calloc((size_t)graph->edge_types, sizeof(const char *));
    const char *name = NULL;
    json_t *number = NULL;
    json_object_foreach (numbers, name, number)
        names[json_integer_value(number)] = name;
    const lac_status status = multi_edge_check(context, graph, names);
    flint_free((void *)names);
    return status;
}

static bool has_key(const json_t *object, const char *key)
{
    return json_object_get(object, key) != NULL;
}

static lac_status read_graph(lac_context *context, multi_edge *result, const json_t *object)
{
    if ((has_key(object, "bits") || has_key(object, "checks")) &&
        (has_key(object, "protograph") || has_key(object, "punctured") ||
         has_key(object, "couple")))
        return FAIL(
            context, LAC_BAD_INPUT,
            "\"protograph\", \"punctured\" and \"couple\" do not go with \"bits\" and \"checks\"");
    if (has_key(object, "protograph"))
        return read_protograph(context, result, object);
    json_t *numbers = json_object();
    const lac_status status = read_nodes(context, &result->graph, numbers, object);
    json_decref(numbers);
    return status;
}

lac_status multi_edge_from_object(lac_context *context, multi_edge *result, const json_t *object)
{
    TRY(document_check_keys(context, object, "multi_edge", KEYS + FIRST_GRAPH_KEY));
    return read_graph(context, result, object);
}

lac_status multi_edge_from_document(lac_context *context, multi_edge *result, const char **channel,
                                    const json_t *document)
{
    *channel = NULL;
    TRY(document_check(context, document, MULTI_EDGE_FORMAT, MULTI_EDGE_VERSION));
    TRY(document_check_keys(context, document, "ensemble", KEYS));
    TRY(read_graph(context, result, document));
    return document_text(context, channel, document, "channel");
}
