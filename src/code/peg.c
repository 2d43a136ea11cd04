#include "code/peg.h"

#include "code/growing.h"
#include "core/arithmetic.h"

enum {
    FAR = 1 << 30,
    LEAST_REACH = 400, /* edges that one search may follow, however large the code */
    TRADES_TRIED = 200,
    PROGRESS_EVERY = 1024
};

static const double TOTAL_REACH = 1e9; /* edges followed by all searches together */

typedef struct {
    growing_lines columns, rows;
    uint32_t *column_visit, *row_visit; /* the last search that came there */
    const uint32_t *degrees;
    uint32_t bits;
    uint32_t *sockets; /* a row for each edge that is still to be placed, in random order */
    uint32_t spare;
    uint32_t *distance, *queue; /* of rows; the distance counts the rows passed on the way */
    uint32_t search;
    uint32_t reach;
    random_stream *random;
} growth;

static void connect(growth *graph, uint32_t column, uint32_t row)
{
    append_entry(&graph->columns, column, row);
    append_entry(&graph->rows, row, column);
}

static void disconnect(growth *graph, uint32_t column, uint32_t row)
{
    remove_entry(&graph->columns, column, row);
    remove_entry(&graph->rows, row, column);
}

static void visit_column(growth *graph, uint32_t column, uint32_t distance, uint32_t *tail)
{
    graph->column_visit[column] = graph->search;
    for (uint32_t k = 0; k < graph->columns.filled[column]; k++) {
        const uint32_t row = entries_of(&graph->columns, column)[k];
        if (graph->row_visit[row] != graph->search) {
            graph->row_visit[row] = graph->search;
            graph->distance[row] = distance;
            graph->queue[(*tail)++] = row;
        }
    }
}

/* Finds the rows nearer than `limit`, as far as the reach allows. */
static void search_from(growth *graph, uint32_t column, uint32_t limit)
{
    uint32_t tail = 0;
    uint32_t effort = 0;
    graph->search++;
    visit_column(graph, column, 0, &tail);
    for (uint32_t head = 0; head < tail && effort < graph->reach; head++) {
        const uint32_t row = graph->queue[head];
        for (uint32_t k = 0; k < graph->rows.filled[row] && graph->distance[row] + 1 < limit; k++) {
            const uint32_t next = entries_of(&graph->rows, row)[k];
            effort += graph->columns.filled[next];
            if (graph->column_visit[next] != graph->search)
                visit_column(graph, next, graph->distance[row] + 1, &tail);
        }
    }
}

static uint32_t distance_to(const growth *graph, uint32_t row)
{
    return graph->row_visit[row] == graph->search ? graph->distance[row] : FAR;
}

static bool is_far(growth *graph, uint32_t column, uint32_t row, uint32_t goal)
{
    search_from(graph, column, goal);
    return distance_to(graph, row) >= goal;
}

/* The last edges have few rows to choose from. One that would close a short cycle takes over
 * another edge's row, and gives that edge its own. */
static bool trade(growth *graph, uint32_t column, uint32_t row, uint32_t goal)
{
    for (int i = 0; i < TRADES_TRIED; i++) {
        const uint32_t other = random_index(graph->random, graph->bits);
        const uint32_t fixed = line_length(&graph->columns.lines, other) - graph->degrees[other];
        if (graph->columns.filled[other] == fixed)
            continue;
        const uint32_t its_row = entries_of(
            &graph->columns,
            other)[fixed + random_index(graph->random, graph->columns.filled[other] - fixed)];
        disconnect(graph, other, its_row);
        if (is_far(graph, column, its_row, goal)) {
            connect(graph, column, its_row);
            if (is_far(graph, other, row, goal)) {
                connect(graph, other, row);
                return true;
            }
            disconnect(graph, column, its_row);
        }
        connect(graph, other, its_row);
    }
    return false;
}

/* `goal` is the least distance at which any edge has been placed. */
static void place_edge(growth *graph, uint32_t column, uint32_t *goal)
{
    search_from(graph, column, FAR);
    uint32_t best = graph->spare - 1;
    for (uint32_t i = best; i-- > 0 && distance_to(graph, graph->sockets[best]) != FAR;)
        if (distance_to(graph, graph->sockets[i]) > distance_to(graph, graph->sockets[best]))
            best = i;
    const uint32_t row = graph->sockets[best];
    const uint32_t distance = distance_to(graph, row);
    graph->sockets[best] = graph->sockets[--graph->spare];
    for (; distance < *goal; *goal = *goal == FAR ? distance + 1 : *goal - 1)
        if (*goal != FAR && trade(graph, column, row, *goal))
            return;
    connect(graph, column, row);
}

/* Bits of low degree suffer most from short cycles, so they choose first. */
static lac_status place_all_edges(growth *graph, lac_context *context)
{
    uint64_t *order = flint_malloc(graph->bits * sizeof(uint64_t));
    for (uint32_t bit = 0; bit < graph->bits; bit++)
        order[bit] = (uint64_t)graph->degrees[bit] << 32 | bit;
    sort_keys(order, graph->bits);
    const uint32_t edges = graph->spare;
    uint32_t goal = FAR;
    lac_status status = LAC_OK;
    for (uint32_t i = 0; i < graph->bits && status == LAC_OK; i++) {
        for (uint64_t k = order[i] >> 32; k > 0; k--)
            place_edge(graph, (uint32_t)order[i], &goal);
        if (i % PROGRESS_EVERY == 0)
            status = context_progress(context, "growing edges", 1 - (double)graph->spare / edges);
    }
    flint_free(order);
    return status;
}

lac_status peg_place_edges(sparse_lines *columns, lac_context *context, uint32_t rows,
                           const uint32_t *degrees, uint32_t bits, random_stream *random)
{
    const uint32_t size = sparse_size(columns);
    growth graph = {.columns = {*columns, indices_new(columns->count)},
                    .rows = {.filled = indices_new(rows)},
                    .column_visit = indices_new(columns->count),
                    .row_visit = indices_new(rows),
                    .degrees = degrees,
                    .bits = bits,
                    .sockets = indices_new(size),
                    .distance = indices_new(rows),
                    .queue = indices_new(rows),
                    .reach = (uint32_t)FLINT_MAX(TOTAL_REACH / size, LEAST_REACH),
                    .random = random};
    sparse_transpose(&graph.rows.lines, columns, rows);
    for (uint32_t column = 0; column < columns->count; column++) {
        const uint32_t fixed = line_length(columns, column) - (column < bits ? degrees[column] : 0);
        FOR_EACH_ENTRY (row, columns, column) {
            if (graph.columns.filled[column] < fixed)
                connect(&graph, column, *row);
            else
                graph.sockets[graph.spare++] = *row;
        }
    }
    const lac_status status = place_all_edges(&graph, context);
    uint32_t *const arrays[] = {graph.columns.filled, graph.column_visit, graph.rows.filled,
                                graph.row_visit,      graph.sockets,      graph.distance,
                                graph.queue};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        flint_free(arrays[i]);
    sparse_clear(&graph.rows.lines);
    return status;
}
