#include "ensemble/protograph.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_ENTRIES = 1 << 22
};

lac_status check_graph_size(lac_context *context, double node_types, double socket_count)
{
    if (node_types <= MAX_NODE_TYPES && socket_count <= MAX_SOCKETS)
        return LAC_OK;
    return FAIL(context, LAC_BAD_INPUT,
                "it is past the limits of %d types of node, and of %d pairs of a type of node and "
                "a type of edge",
                MAX_NODE_TYPES, MAX_SOCKETS);
}

static lac_status parse_row(protograph *result, size_t *count, lac_context *context,
                            const char **cursor)
{
    const size_t first = *count;
    for (*cursor = text_skip_space(*cursor); strchr(";|", **cursor) == NULL;
         *cursor = text_skip_space(*cursor)) {
        const size_t digits = strspn(*cursor, "0123456789");
        const size_t length = strcspn(*cursor, " \t\n;|");
        const long edges = strtol(*cursor, NULL, 10);
        if (digits != length || edges > MAX_PARALLEL_EDGES)
            return FAIL(
                context, LAC_BAD_INPUT, "'%.*s' is not a number of edges from 0 to %d%s",
                (int)FLINT_MIN(length, 20), *cursor, MAX_PARALLEL_EDGES,
                **cursor == '-' ? "; a base matrix of shifts is given as a file, with --lift" : "");
        if (*count == MAX_ENTRIES)
            return FAIL(context, LAC_BAD_INPUT, "it is past the limit of %d entries", MAX_ENTRIES);
        if ((*count & (*count - 1)) == 0)
            result->edges = flint_realloc(result->edges, (2 * *count + 1) * sizeof(int));
        result->edges[(*count)++] = (int)edges;
        *cursor += length;
    }
    if (*count == first)
        return FAIL(context, LAC_BAD_INPUT, "it is empty");
    if (first == 0)
        result->columns = (int)*count;
    if (*count - first != (size_t)result->columns)
        return FAIL(context, LAC_BAD_INPUT, "%zu entries, where the first row has %d",
                    *count - first, result->columns);
    return LAC_OK;
}

lac_status protograph_parse(protograph *result, lac_context *context, const char *text)
{
    *result = (protograph){0};
    size_t count = 0;
    int rows = 0;
    do {
        rows++;
        if (parse_row(result, &count, context, &text) != LAC_OK) {
            context_add_place(context, "row %d", rows);
            return LAC_BAD_INPUT;
        }
        if (*text == ';')
            continue;
        if (result->components++ > 0 && rows != result->rows)
            return FAIL(context, LAC_BAD_INPUT, "component %d has %d rows, and the first has %d",
                        result->components, rows, result->rows);
        result->rows = rows;
        rows = 0;
    } while (*text++ != '\0');
    if (result->components > MAX_COMPONENTS)
        return FAIL(context, LAC_BAD_INPUT, "it is past the limit of %d components",
                    MAX_COMPONENTS);
    result->is_punctured = flint_calloc((size_t)result->columns, sizeof(bool));
    return check_graph_size(context, result->rows + result->columns, 0);
}

void protograph_clear(protograph *base)
{
    flint_free(base->is_punctured);
    flint_free(base->edges);
    *base = (protograph){0};
}

/* Parallel edges go to evenly spaced components. The first one's place turns with the row and the
 * column, so that single edges couple too. */
void protograph_couple(protograph *base, int positions)
{
    base->positions = positions;
    if (base->components > 1)
        return;
    const protograph whole = *base;
    const slong size = (slong)base->rows * base->columns;
    base->components = 2;
    for (slong i = 0; i < size; i++)
        base->components = FLINT_MAX(base->components, FLINT_MIN(whole.edges[i], MAX_COMPONENTS));
    base->edges = flint_calloc((size_t)(base->components * size), sizeof(int));
    for (int row = 0; row < base->rows; row++) {
        for (int column = 0; column < base->columns; column++) {
            const slong edges = *protograph_entry(&whole, 0, row, column);
            const slong turn = size + (slong)column * base->rows - (slong)row * base->columns;
            for (slong k = 0; k < edges; k++) {
                const slong phase = (turn * edges + k * size) % (size * edges);
                ++*protograph_entry(base, (int)(phase * base->components / (size * edges)), row,
                                    column);
            }
        }
    }
    flint_free(whole.edges);
}

/* The types of edge at a position are numbered as its entries that are not zero. */
static void add_node(ensemble_graph *graph, const protograph *base, const protograph *numbers,
                     int per_position, side kind, int line)
{
    const int position = graph->nodes[graph->node_types - 1].position;
    for (int component = 0; component < base->components; component++) {
        const int from = kind == BIT_SIDE ? position : position - component;
        for (int other = 0; other < (kind == BIT_SIDE ? base->rows : base->columns) && from >= 0 &&
                            from < FLINT_MAX(base->positions, 1);
             other++) {
            const int row = kind == BIT_SIDE ? other : line;
            const int column = kind == BIT_SIDE ? line : other;
            graph_add_sockets(
                graph, from * per_position + *protograph_entry(numbers, component, row, column),
                *protograph_entry(base, component, row, column));
        }
    }
}

static lac_status add_nodes(ensemble_graph *graph, lac_context *context, const protograph *base,
                            const protograph *numbers, int per_position)
{
    const int length = FLINT_MAX(base->positions, 1);
    TRY(check_graph_size(
        context, (double)length * base->columns + (length + base->components - 1.0) * base->rows,
        2.0 * length * per_position));
    for (int i = 0; i < length * base->columns; i++) {
        const int column = i % base->columns;
        graph_add_type(graph, BIT_SIDE, base->is_punctured[column] ? NOT_SENT : 0)->position =
            i / base->columns;
        add_node(graph, base, numbers, per_position, BIT_SIDE, column);
        if (graph->nodes[i].fixed_types == 0)
            return FAIL(context, LAC_BAD_INPUT, "column %d is in no check", column + 1);
    }
    for (int i = 0; i < (length + base->components - 1) * base->rows; i++) {
        graph_add_type(graph, CHECK_SIDE, NOT_SENT)->position = i / base->rows;
        add_node(graph, base, numbers, per_position, CHECK_SIDE, i % base->rows);
        /* A row with no edges is no check. Its share is small, and holds no memory. */
        if (graph->nodes[graph->node_types - 1].fixed_types == 0)
            graph->node_types--;
    }
    return LAC_OK;
}

lac_status protograph_to_graph(ensemble_graph *graph, lac_context *context, const protograph *base)
{
    if (base->positions == 0 && base->components > 1)
        return FAIL(context, LAC_BAD_INPUT,
                    "components are for a coupled chain; give its length, as in --couple 10");
    const size_t size = (size_t)base->components * (size_t)base->rows * (size_t)base->columns;
    protograph numbers = *base;
    numbers.edges = flint_calloc(size, sizeof(int));
    int per_position = 0;
    for (size_t i = 0; i < size; i++)
        numbers.edges[i] = base->edges[i] > 0 ? per_position++ : 0;
    const lac_status status = add_nodes(graph, context, base, &numbers, per_position);
    flint_free(numbers.edges);
    return status;
}

char *protograph_text(const protograph *base)
{
    text_buffer text = {0};
    for (int i = 0; i < base->components * base->rows * base->columns; i++)
        text_append(&text, "%s%d",
                    i == 0                                  ? ""
                    : i % (base->rows * base->columns) == 0 ? " | "
                    : i % base->columns == 0                ? "; "
                                                            : " ",
                    base->edges[i]);
    return text.bytes;
}
