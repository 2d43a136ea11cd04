#include "finite/degree_two.h"

/* The graph whose nodes are the rows, and whose edges are the bits of degree 2. */
typedef struct {
    const finite_code *code;
    sparse_lines edges; /* by row */
    uint32_t *degrees;  /* among the rows that are left; 0 for one that is gone */
    uint32_t *visit, *depth, *via, *queue;
} row_graph;

static uint32_t across(const row_graph *graph, uint32_t column, uint32_t row)
{
    const uint32_t *ends = graph->code->columns.entries + graph->code->columns.start[column];
    return ends[0] ^ ends[1] ^ row;
}

/* With it go the rows that it leaves on no cycle. */
static void remove_row(row_graph *graph, uint32_t first)
{
    uint32_t count = 1;
    graph->queue[0] = first;
    graph->degrees[first] = 0;
    while (count > 0) {
        const uint32_t row = graph->queue[--count];
        FOR_EACH_ENTRY (column, &graph->edges, row) {
            const uint32_t other = across(graph, *column, row);
            if (graph->degrees[other] > 0 && --graph->degrees[other] <= 1) {
                graph->degrees[other] = 0;
                graph->queue[count++] = other;
            }
        }
    }
}

/* The edge closes a cycle with the tree's paths from its ends, up to where those meet. */
static void keep_cycle(degree_two_cycle *best, const row_graph *graph, uint32_t column,
                       uint32_t row)
{
    uint32_t ends[] = {row, across(graph, column, row)};
    best->count = 0;
    best->columns[best->count++] = column;
    while (ends[0] != ends[1]) {
        uint32_t *deeper = &ends[graph->depth[ends[1]] > graph->depth[ends[0]]];
        best->columns[best->count++] = graph->via[*deeper];
        *deeper = across(graph, graph->via[*deeper], *deeper);
    }
}

/* Returns the steps that it took. */
static uint64_t search_from(degree_two_cycle *best, row_graph *graph, uint32_t root)
{
    uint32_t tail = 1;
    graph->queue[0] = root;
    graph->visit[root] = root + 1;
    graph->depth[root] = 0;
    graph->via[root] = NO_INDEX;
    for (uint32_t head = 0; head < tail; head++) {
        const uint32_t row = graph->queue[head];
        if (best->count > 0 && 2 * graph->depth[row] + 1 >= best->count)
            break;
        FOR_EACH_ENTRY (column, &graph->edges, row) {
            const uint32_t next = across(graph, *column, row);
            if (*column == graph->via[row] || graph->degrees[next] == 0)
                continue;
            if (graph->visit[next] != root + 1) {
                graph->visit[next] = root + 1;
                graph->depth[next] = graph->depth[row] + 1;
                graph->via[next] = *column;
                graph->queue[tail++] = next;
            } else if (best->count == 0 ||
                       graph->depth[row] + graph->depth[next] + 1 < best->count) {
                keep_cycle(best, graph, *column, row);
            }
        }
    }
    return 8 * (uint64_t)tail;
}

static void list_edges(row_graph *graph)
{
    const finite_code *code = graph->code;
    sparse_lines *edges = &graph->edges;
    *edges = (sparse_lines){code->rows.count, indices_new(code->rows.count),
                            indices_new(2 * (size_t)code->columns.count)};
    for (uint32_t row = 0, size = 0; row < code->rows.count; row++) {
        FOR_EACH_ENTRY (column, &code->rows, row)
            if (line_length(&code->columns, *column) == 2 && code->roles[*column] != COLUMN_PILOT)
                edges->entries[size++] = *column;
        edges->start[row + 1] = size;
        graph->degrees[row] = line_length(edges, row);
    }
}

degree_two_cycle shortest_degree_two_cycle(const finite_code *code, allowance *limit)
{
    const uint32_t rows = code->rows.count;
    row_graph graph = {code,
                       {0},
                       indices_new(rows),
                       indices_new(rows),
                       indices_new(rows),
                       indices_new(rows),
                       indices_new(rows)};
    degree_two_cycle best = {indices_new(rows), 0, true};
    list_edges(&graph);
    for (uint32_t row = 0; row < rows; row++)
        if (graph.degrees[row] == 1)
            remove_row(&graph, row);
    for (uint32_t row = 0; row < rows && best.is_shortest && best.count != 2; row++) {
        if (graph.degrees[row] == 0)
            continue;
        best.is_shortest = best.count == 0 || allowance_spend(limit, 0);
        limit->unbooked += best.is_shortest ? search_from(&best, &graph, row) : 0;
        remove_row(&graph, row);
    }
    uint32_t *const arrays[] = {graph.degrees, graph.visit, graph.depth, graph.via, graph.queue};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        flint_free(arrays[i]);
    sparse_clear(&graph.edges);
    return best;
}
