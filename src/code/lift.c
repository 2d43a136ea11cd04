#include "code/lift.h"

#include <math.h>
#include <string.h>

#include "code/frontier.h"
#include "numeric/random.h"

enum {
    LARGEST_PLAIN_LIFT = 512,
    CANDIDATES = 12,
    WHOLE_EFFORT = 100000000, /* edges followed, in all searches */
    LEAST_EFFORT = 300,
    MOST_EFFORT = 100000, /* in one */
    FAR = UINT8_MAX
};

void base_matrix_clear(base_matrix *base)
{
    flint_free(base->roles);
    flint_free(base->blocks);
    *base = (base_matrix){0};
}

void base_matrix_expand(finite_code *code, const base_matrix *base)
{
    const uint32_t size = base->size;
    uint32_t *lengths = indices_new((size_t)base->rows * size);
    for (const circulant *each = base->blocks; each < base->blocks + base->count; each++)
        for (uint32_t i = 0; i < size; i++)
            lengths[each->row * size + i]++;
    sparse_lines rows;
    sparse_init(&rows, base->rows * size, lengths);
    for (const circulant *each = base->blocks; each < base->blocks + base->count; each++)
        for (uint32_t i = 0, row = each->row * size; i < size; i++, row++)
            rows.entries[rows.start[row] + --lengths[row]] =
                each->column * size + (i + each->shift) % size;
    flint_free(lengths);
    code_from_rows(code, &rows, base->columns * size);
    for (size_t column = 0; column < base->columns; column++)
        memset(code->roles + column * size, base->roles[column], size);
}

static uint32_t most_parallel_edges(const ensemble_graph *graph)
{
    int most = 0;
    FOR_EACH_NODE (node, graph)
        FOR_EACH_SOCKET (each, node)
            most = FLINT_MAX(most, each->count);
    return (uint32_t)most;
}

uint32_t choose_copies(const ensemble_graph *graph, uint32_t lift)
{
    const uint32_t parallel = most_parallel_edges(graph);
    const uint32_t wanted = parallel == 1 && lift <= LARGEST_PLAIN_LIFT
                                ? 1
                                : FLINT_MAX(parallel, (uint32_t)cbrt(lift + 0.5));
    uint32_t copies = 1;
    for (uint32_t divisor = 2; divisor <= lift / 2 && copies < wanted; divisor++)
        copies = lift % divisor == 0 ? divisor : copies;
    return copies;
}

/* Parallel edges turn one permutation by different amounts, so that they part if there are enough
 * copies. */
static void copy_edges(base_matrix *base, uint32_t row, uint32_t column, uint32_t count,
                       uint32_t copies, random_stream *random)
{
    uint32_t *space = indices_new(3 * (size_t)copies);
    uint32_t *orders[] = {space, space + copies, space + 2 * (size_t)copies};
    for (size_t k = 0; k < COUNT_OF(orders); k++) {
        for (uint32_t i = 0; i < copies; i++)
            orders[k][i] = i;
        random_shuffle(random, orders[k], copies);
    }
    for (uint32_t k = 0; k < count; k++)
        for (uint32_t i = 0; i < copies; i++)
            base->blocks[base->count++] = (circulant){
                row * copies + orders[0][(orders[1][i] + orders[2][k % copies]) % copies],
                column * copies + i, 0};
    flint_free(space);
}

static void copy_graph(base_matrix *base, const ensemble_graph *graph, uint32_t copies,
                       random_stream *random)
{
    const uint32_t bits = (uint32_t)count_types(graph, BIT_SIDE);
    uint32_t *rows = indices_new((size_t)graph->edge_types);
    for (uint32_t i = bits; i < (uint32_t)graph->node_types; i++)
        FOR_EACH_SOCKET (each, &graph->nodes[i])
            rows[each->edge_type] = i - bits;
    for (uint32_t column = 0; column < bits; column++) {
        FOR_EACH_SOCKET (each, &graph->nodes[column])
            copy_edges(base, rows[each->edge_type], column, (uint32_t)each->count, copies, random);
        for (uint32_t i = 0; i < copies; i++)
            base->roles[column * copies + i] =
                graph->nodes[column].block == 0 ? COLUMN_SENT : COLUMN_PUNCTURED;
    }
    flint_free(rows);
}

/* The lifted graph so far. Its nodes are the bits and then the checks, each block by block. */
typedef struct {
    base_matrix *base;
    sparse_lines edges; /* the circulants at each column, and then at each row */
    uint8_t *is_placed; /* by circulant */
    uint8_t *distances; /* 0 if it was not reached, and else one more */
    uint32_t *queue, reached;
    slong effort;
    bool weighs_cycles; /* by extrinsic degree, with this search in place of `distances` */
    frontier search;
} growth;

static uint32_t check_at(const base_matrix *base, const circulant *edge, uint32_t copy)
{
    return (base->columns + edge->row) * base->size +
           (copy + base->size - edge->shift) % base->size;
}

static uint32_t other_end(const base_matrix *base, const circulant *edge, uint32_t node)
{
    const uint32_t copy = node % base->size;
    return node / base->size < base->columns
               ? check_at(base, edge, copy)
               : edge->column * base->size + (copy + edge->shift) % base->size;
}

/* A check that would close a cycle of four edges is left as near as can be. */
static void explore_by_weight(growth *work, uint32_t index)
{
    const base_matrix *base = work->base;
    frontier *search = &work->search;
    const uint32_t root = base->blocks[index].column * base->size;
    frontier_forget(search);
    frontier_reach(search, root, 0);
    work->reached = 0;
    slong effort = 0;
    for (uint32_t node; effort < work->effort && (node = frontier_next(search)) != NO_INDEX;) {
        const bool is_bit = node / base->size < base->columns;
        FOR_EACH_ENTRY (each, &work->edges, node / base->size) {
            const circulant *edge = &base->blocks[*each];
            effort++;
            if (!work->is_placed[*each] || (node == root && *each == index))
                continue;
            const uint32_t other = other_end(base, edge, node);
            if (!is_bit && search->now == 0 && search->distances[other] == UNREACHED)
                work->queue[work->reached++] = other;
            frontier_reach(search, other,
                           search->now +
                               (is_bit ? 0 : ace_weight(line_length(&work->edges, edge->column))));
        }
    }
    for (uint32_t i = 0; i < work->reached; i++)
        FOR_EACH_ENTRY (each, &work->edges, work->queue[i] / base->size)
            if (work->is_placed[*each])
                frontier_label(search, other_end(base, &base->blocks[*each], work->queue[i]), 1);
}

/* Breadth first from the circulant's first bit, leaving out that bit's edge in it. Every edge of a
 * circulant is like every other. */
static void explore(growth *work, uint32_t index)
{
    const base_matrix *base = work->base;
    if (work->weighs_cycles) {
        explore_by_weight(work, index);
        return;
    }
    while (work->reached > 0)
        work->distances[work->queue[--work->reached]] = 0;
    work->queue[work->reached++] = base->blocks[index].column * base->size;
    work->distances[work->queue[0]] = 1;
    slong effort = 0;
    for (uint32_t next = 0; next < work->reached && effort < work->effort; next++) {
        const uint32_t node = work->queue[next];
        const uint32_t block = node / base->size;
        FOR_EACH_ENTRY (each, &work->edges, block) {
            const circulant *edge = &base->blocks[*each];
            effort++;
            if (!work->is_placed[*each] || (next == 0 && *each == index))
                continue;
            const uint32_t other = other_end(base, edge, node);
            if (work->distances[other] == 0) {
                work->distances[other] = (uint8_t)FLINT_MIN(work->distances[node] + 1, FAR - 1);
                work->queue[work->reached++] = other;
            }
        }
    }
}

static int cycle_closed(const growth *work, const circulant *edge)
{
    const uint32_t check = check_at(work->base, edge, 0);
    if (work->weighs_cycles)
        return FLINT_MIN(work->search.distances[check] + 1, UNREACHED);
    return work->distances[check] > 0 ? work->distances[check] : UNREACHED;
}

/* The farthest checks come first. A cycle may also use the new circulant twice, which shows only
 * once it is placed. */
static void place(growth *work, uint32_t index, random_stream *random)
{
    circulant *edge = &work->base->blocks[index];
    const uint32_t size = work->base->size;
    struct {
        uint32_t shift;
        int length;
    } candidates[CANDIDATES];
    int count = 0;
    explore(work, index);
    const uint32_t first = random_index(random, size);
    uint32_t stride = 1 + random_index(random, size);
    while (n_gcd(stride, size) > 1)
        stride++;
    for (uint64_t i = 0;
         i < size && (count < CANDIDATES || candidates[count - 1].length < UNREACHED); i++) {
        edge->shift = (uint32_t)((first + i * stride) % size);
        const int length = cycle_closed(work, edge);
        if (count == CANDIDATES && length <= candidates[count - 1].length)
            continue;
        int k = count < CANDIDATES ? count++ : count - 1;
        for (; k > 0 && candidates[k - 1].length < length; k--)
            candidates[k] = candidates[k - 1];
        candidates[k].shift = edge->shift;
        candidates[k].length = length;
    }
    work->is_placed[index] = true;
    uint32_t best = 0;
    for (int k = 0, longest = 0; k < count && longest < candidates[k].length; k++) {
        edge->shift = candidates[k].shift;
        explore(work, index);
        best = cycle_closed(work, edge) > longest ? edge->shift : best;
        longest = FLINT_MAX(longest, cycle_closed(work, edge));
    }
    edge->shift = best;
}

static void growth_init(growth *work, base_matrix *base, placement_rule method)
{
    const uint32_t lines = base->columns + base->rows;
    *work = (growth){
        base, .is_placed = flags_new(base->count),
        .distances = flags_new((size_t)lines * base->size),
        .queue = indices_new((size_t)lines * base->size),
        .effort = FLINT_MAX(FLINT_MIN(WHOLE_EFFORT / 2 / base->count, MOST_EFFORT), LEAST_EFFORT)};
    work->weighs_cycles = method == BY_ACE;
    frontier_init(&work->search, work->weighs_cycles ? (size_t)lines * base->size : 0);
    sparse_lines ends = {base->count, indices_new(base->count),
                         indices_new(2 * (size_t)base->count)};
    for (size_t i = 0; i < base->count; i++) {
        ends.entries[2 * i] = base->blocks[i].column;
        ends.entries[2 * i + 1] = base->columns + base->blocks[i].row;
        ends.start[i + 1] = 2 * (uint32_t)i + 2;
    }
    sparse_transpose(&work->edges, &ends, lines);
    sparse_clear(&ends);
}

/* Bits of low degree go first, since cycles among them do most harm. */
static lac_status choose_shifts(base_matrix *base, lac_context *context, random_stream *random,
                                placement_rule method)
{
    growth work;
    growth_init(&work, base, method);
    lac_status status = LAC_OK;
    for (uint32_t degree = 1, done = 0; done < base->count && status == LAC_OK; degree++) {
        for (uint32_t column = 0; column < base->columns && status == LAC_OK; column++) {
            if (line_length(&work.edges, column) != degree)
                continue;
            FOR_EACH_ENTRY (each, &work.edges, column)
                place(&work, *each, random);
            done += degree;
            status = context_progress(context, "choosing shifts", (double)done / base->count);
        }
    }
    frontier_clear(&work.search);
    sparse_clear(&work.edges);
    flint_free(work.queue);
    flint_free(work.distances);
    flint_free(work.is_placed);
    return status;
}

lac_status protograph_lift(base_matrix *result, lac_context *context, const ensemble_graph *graph,
                           uint32_t copies, uint32_t size, uint64_t seed, placement_rule method)
{
    const double lift = (double)copies * size;
    double edges = 0;
    FOR_EACH_NODE (node, graph)
        edges += node->kind == BIT_SIDE ? (double)node_degree(node) : 0;
    TRY(code_check_size(context, lift * count_types(graph, BIT_SIDE),
                        lift * count_types(graph, CHECK_SIDE), lift * edges));
    if (lift < most_parallel_edges(graph))
        return FAIL(context, LAC_BAD_INPUT, "a lift of %.0f cannot part %u parallel edges", lift,
                    most_parallel_edges(graph));
    *result = (base_matrix){copies * (uint32_t)count_types(graph, CHECK_SIDE),
                            copies * (uint32_t)count_types(graph, BIT_SIDE), size,
                            .blocks = flint_calloc((size_t)edges * copies, sizeof(circulant))};
    result->roles = flags_new(result->columns);
    random_stream random = random_open(seed, FOR_GRAPH, 0, 0);
    copy_graph(result, graph, copies, &random);
    return choose_shifts(result, context, &random, method);
}
