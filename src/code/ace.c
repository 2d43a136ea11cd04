#include "code/ace.h"

#include <string.h>

#include "code/frontier.h"
#include "code/growing.h"
#include "core/arithmetic.h"

const char *const CONSTRUCTION_NAMES[] = {"random", "peg", "ace", NULL};

enum {
    HEAVY_DEGREE = 16,     /* bits from this degree on are one group */
    LEAST_REACH = 1000,    /* edges that one search may follow, however large the code */
    FOR_DUE_DEGREE = 5,    /* a little over two bits of degree 2 */
    RETRIED_EDGES = 20000, /* that are placed in all further tries */
    TRADES_TRIED = 30,
    PARTNERS_TRIED = 20000
};

/* How good a place for an edge is. Between the second and the third it is the weight of the
 * lightest cycle that the edge would close, without its own bit. */
enum {
    REPEATED,
    IN_FOUR_CYCLE,
    NO_CYCLE_SEEN = UNREACHED,
    CLOSES_TREES = 2 * UNREACHED,
    JOINS_TREES = 3 * UNREACHED
};

static const double TOTAL_REACH = 1e9;

typedef struct {
    movable_edges given;
    growing_lines columns, rows;
    uint32_t *types;        /* by entry, in the columns' present order */
    uint32_t *degrees;      /* by column, without the upper rows */
    uint8_t *weights;       /* by column; 0 for a pilot, which no cycle passes */
    sparse_lines sockets;   /* by type: a row for each edge, in the order of offer */
    uint32_t *taken;        /* by type: how many of those are gone */
    uint32_t *owners;       /* by socket that is gone: the column that took it */
    uint32_t *parents;      /* by row: the trees that the bits of degree 2 form */
    uint32_t *open_sockets; /* by the root of such a tree */
    frontier search;        /* over the rows, and then the columns */
    uint32_t *near, stamp;  /* by row: the stamp if it is one bit away from the search's column */
    uint32_t reach;         /* edges that the searches from one column may follow */
    bool is_pinned; /* the search's column has a check of degree 1, so another would be wasted */
    uint32_t unplaced;
    bool has_room_for_forest;
    uint32_t goals[HEAVY_DEGREE + 1]; /* by degree: the worst place that was taken */
    random_stream *random;
} growth;

/* One for the bit and one for each extrinsic edge, up to four; doubled, to lie above the merits
 * of the worst places. */
uint32_t ace_weight(uint32_t degree)
{
    return 2 * (FLINT_MIN(FLINT_MAX(degree, 2), 6) - 1);
}

static uint32_t tree_of(const growth *graph, uint32_t row)
{
    while (graph->parents[row] != row)
        row = graph->parents[row] = graph->parents[graph->parents[row]];
    return row;
}

/* The first row that counts toward the column's degree, or NO_INDEX. */
static uint32_t first_row(const growth *graph, uint32_t column)
{
    for (uint32_t k = 0; k < graph->columns.filled[column]; k++)
        if (entries_of(&graph->columns, column)[k] >= graph->given.upper_rows)
            return entries_of(&graph->columns, column)[k];
    return NO_INDEX;
}

static bool is_branch(const growth *graph, uint32_t column)
{
    return graph->degrees[column] == 2 && graph->weights[column] > 0;
}

static void connect(growth *graph, uint32_t column, uint32_t row, uint32_t type)
{
    graph->types[graph->columns.lines.start[column] + graph->columns.filled[column]] = type;
    append_entry(&graph->columns, column, row);
    append_entry(&graph->rows, row, column);
}

static void disconnect(growth *graph, uint32_t column, uint32_t entry)
{
    const uint32_t last = graph->columns.lines.start[column] + --graph->columns.filled[column];
    uint32_t *rows = graph->columns.lines.entries;
    remove_entry(&graph->rows, rows[entry], column);
    rows[entry] = rows[last];
    graph->types[entry] = graph->types[last];
}

static void join_trees(growth *graph, uint32_t column, uint32_t row)
{
    const uint32_t other = is_branch(graph, column) ? first_row(graph, column) : NO_INDEX;
    if (other == NO_INDEX || row < graph->given.upper_rows)
        return;
    const uint32_t kept = tree_of(graph, other);
    const uint32_t joined = tree_of(graph, row);
    graph->parents[joined] = kept;
    graph->open_sockets[kept] += kept != joined ? graph->open_sockets[joined] : 0;
}

static void add_source(growth *graph, uint32_t column, uint32_t row)
{
    frontier_reach(&graph->search, row, 0);
    graph->is_pinned = graph->is_pinned || line_length(&graph->rows.lines, row) == 1;
    for (uint32_t k = 0; k < graph->rows.filled[row] && graph->weights[column] > 0; k++) {
        const uint32_t bit = entries_of(&graph->rows, row)[k];
        for (uint32_t i = 0;
             i < graph->columns.filled[bit] && graph->weights[bit] > 0 && bit != column; i++)
            graph->near[entries_of(&graph->columns, bit)[i]] = graph->stamp;
    }
}

/* Each column has the same to spend, so those of low degree look farthest. */
static uint32_t reach_of(const growth *graph, uint32_t column)
{
    return FLINT_MAX(graph->reach / (FLINT_MAX(graph->degrees[column], 2) - 1), LEAST_REACH);
}

/* Goes on from the sources that were added, to the rows nearer than `limit`. */
static void spread(growth *graph, uint32_t column, uint32_t limit)
{
    frontier *search = &graph->search;
    const uint32_t reach = graph->weights[column] > 0 ? reach_of(graph, column) : 0;
    uint32_t effort = 0;
    for (uint32_t row; effort < reach && (row = frontier_next(search)) != NO_INDEX &&
                       search->now + ace_weight(2) < limit;) {
        const uint32_t *bits = entries_of(&graph->rows, row);
        effort += graph->rows.filled[row];
        for (uint32_t k = graph->rows.filled[row]; k-- > 0;) {
            const uint32_t distance = search->now + graph->weights[bits[k]];
            if (graph->weights[bits[k]] == 0 ||
                !frontier_label(search, graph->given.rows + bits[k], distance))
                continue;
            const uint32_t *rows = entries_of(&graph->columns, bits[k]);
            effort += graph->columns.filled[bits[k]];
            for (uint32_t i = graph->columns.filled[bits[k]]; i-- > 0;)
                frontier_reach(search, rows[i], distance);
        }
    }
    frontier_rewind(search);
}

static void search_from(growth *graph, uint32_t column, uint32_t limit)
{
    frontier_forget(&graph->search);
    graph->stamp++;
    graph->is_pinned = false;
    frontier_label(&graph->search, graph->given.rows + column, 0);
    for (uint32_t k = 0; k < graph->columns.filled[column]; k++)
        add_source(graph, column, entries_of(&graph->columns, column)[k]);
    spread(graph, column, limit);
}

/* After a search from the column that would take the row. */
static uint32_t merit_of(const growth *graph, uint32_t row)
{
    const uint32_t distance = graph->search.distances[row];
    if (graph->is_pinned && line_length(&graph->rows.lines, row) == 1)
        return IN_FOUR_CYCLE;
    return distance == 0 ? REPEATED : graph->near[row] == graph->stamp ? IN_FOUR_CYCLE : distance;
}

static uint32_t *goal_of(growth *graph, uint32_t column)
{
    return &graph->goals[graph->weights[column] > 0
                             ? FLINT_MIN(FLINT_MAX(graph->degrees[column], 1), HEAVY_DEGREE)
                             : 0];
}

/* `own` is the tree that the edge starts from, if it is to leave that. A tree with no socket left
 * could join no other, so two last sockets are not spent on each other while there is a choice. */
static uint32_t appeal_of(const growth *graph, uint32_t row, uint32_t own)
{
    const uint32_t tree = own != NO_INDEX ? tree_of(graph, row) : own;
    if (tree == own)
        return merit_of(graph, row);
    return graph->open_sockets[own] + graph->open_sockets[tree] > 1 ? JOINS_TREES : CLOSES_TREES;
}

/* The first socket of the greatest appeal. Rows of low degree are always the farthest, and would
 * take the bits of low degree, which costs much of the threshold. So rows of the degree that is
 * next on offer are preferred, and an empty row, which only seems far, waits for its turn. */
static uint32_t best_socket(const growth *graph, uint32_t column, uint32_t type)
{
    const uint32_t anchor = is_branch(graph, column) && graph->has_room_for_forest
                                ? first_row(graph, column)
                                : NO_INDEX;
    const uint32_t own =
        anchor != NO_INDEX && graph->open_sockets[tree_of(graph, anchor)] < graph->unplaced
            ? tree_of(graph, anchor)
            : NO_INDEX;
    const uint32_t perfect = (own != NO_INDEX ? JOINS_TREES : NO_CYCLE_SEEN) + FOR_DUE_DEGREE;
    uint32_t best = graph->sockets.start[type] + graph->taken[type];
    const uint32_t due = line_length(&graph->rows.lines, graph->sockets.entries[best]);
    for (uint32_t i = best, most = 0; i < graph->sockets.start[type + 1] && most < perfect; i++) {
        const uint32_t row = graph->sockets.entries[i];
        uint32_t appeal = appeal_of(graph, row, own);
        if (line_length(&graph->rows.lines, row) == due)
            appeal += appeal > IN_FOUR_CYCLE ? FOR_DUE_DEGREE : 0;
        else if (graph->rows.filled[row] == 0 && appeal == NO_CYCLE_SEEN)
            appeal = IN_FOUR_CYCLE + 1;
        best = appeal > most ? i : best;
        most = FLINT_MAX(most, appeal);
    }
    return best;
}

/* Gives the column the row of another's edge, and that edge `row`, if both then meet their goals.
 */
static bool try_trade(growth *graph, uint32_t column, uint32_t row, uint32_t other, uint32_t entry,
                      uint32_t goal)
{
    const uint32_t its_row = graph->columns.lines.entries[entry];
    const uint32_t type = graph->types[entry];
    const uint32_t its_goal = goal <= IN_FOUR_CYCLE ? goal : *goal_of(graph, other);
    disconnect(graph, other, entry);
    connect(graph, column, its_row, type);
    search_from(graph, other, its_goal);
    const bool is_good = merit_of(graph, row) >= its_goal;
    if (!is_good)
        disconnect(graph, column,
                   graph->columns.lines.start[column] + graph->columns.filled[column] - 1);
    connect(graph, other, is_good ? row : its_row, type);
    return is_good;
}

/* The last edges have few rows to choose from, and so take those of earlier ones. Bits of degree 2
 * trade only among themselves, unless an edge would be repeated. */
static bool trade(growth *graph, uint32_t column, uint32_t row, uint32_t type, uint32_t goal)
{
    const bool insists = goal == IN_FOUR_CYCLE;
    const uint32_t draws =
        FLINT_MIN(insists ? PARTNERS_TRIED : graph->reach / 8, 8 * graph->taken[type]);
    for (uint32_t draw = 0, tried = 0; draw < draws && (insists || tried < TRADES_TRIED); draw++) {
        const uint32_t other = graph->owners[graph->sockets.start[type] +
                                             random_index(graph->random, graph->taken[type])];
        const uint32_t entry = graph->columns.lines.start[other] +
                               random_index(graph->random, graph->columns.filled[other]);
        if (graph->types[entry] != type ||
            merit_of(graph, graph->columns.lines.entries[entry]) < goal ||
            (is_branch(graph, other) != is_branch(graph, column) && (!insists || 2 * draw < draws)))
            continue;
        if (try_trade(graph, column, row, other, entry, goal))
            return true;
        tried++;
        search_from(graph, column, goal);
    }
    return false;
}

/* The search from the column is up to date before and after. False if the edge must be repeated. */
static bool place_edge(growth *graph, uint32_t column, uint32_t type)
{
    const uint32_t chosen = best_socket(graph, column, type);
    const uint32_t first = graph->sockets.start[type] + graph->taken[type];
    uint32_t *sockets = graph->sockets.entries;
    const uint32_t row = sockets[chosen];
    const uint32_t merit = merit_of(graph, row);
    memmove(sockets + first + 1, sockets + first, (chosen - first) * sizeof(uint32_t));
    graph->owners[first] = column;
    graph->open_sockets[tree_of(graph, row)]--;
    graph->unplaced--;
    join_trees(graph, column, row);
    bool is_traded = false;
    uint32_t *goal = goal_of(graph, column);
    if (merit < *goal && *goal == NO_CYCLE_SEEN)
        *goal = FLINT_MAX(merit, IN_FOUR_CYCLE) + 1;
    while (merit < *goal && !(is_traded = trade(graph, column, row, type, *goal))) {
        if (*goal == IN_FOUR_CYCLE)
            return false;
        *goal = *goal <= ace_weight(2) ? IN_FOUR_CYCLE : *goal - 1 - (*goal - merit) / 8;
    }
    graph->taken[type]++;
    if (!is_traded)
        connect(graph, column, row, type);
    if (graph->columns.filled[column] == line_length(&graph->columns.lines, column))
        return true;
    if (is_traded) {
        search_from(graph, column, UNREACHED);
    } else {
        add_source(graph, column, row);
        spread(graph, column, UNREACHED);
    }
    return true;
}

/* Even spacing beyond degree 2 would cost more of the threshold, and do little for the floor. */
static void shuffle_open_sockets(growth *graph)
{
    const sparse_lines *sockets = &graph->sockets;
    for (uint32_t type = 0; type < sockets->count; type++)
        random_shuffle(graph->random, sockets->entries + sockets->start[type] + graph->taken[type],
                       line_length(sockets, type) - graph->taken[type]);
}

/* Bits of low degree suffer most from light cycles, so they choose first, and pilots last. Those of
 * one degree come at random, or neighbours along an accumulator would get checks that are alike. */
static uint32_t *order_columns(const growth *graph)
{
    const uint32_t count = graph->given.columns->count;
    uint32_t *shuffled = indices_new(count);
    uint32_t *order = indices_new(count);
    uint64_t *keys = flint_malloc(count * sizeof(uint64_t));
    for (uint32_t i = 0; i < count; i++)
        shuffled[i] = i;
    random_shuffle(graph->random, shuffled, count);
    for (uint32_t i = 0; i < count; i++)
        keys[i] =
            (uint64_t)(graph->weights[shuffled[i]] > 0 ? graph->degrees[shuffled[i]] : NO_INDEX)
                << 32 |
            i;
    sort_keys(keys, count);
    for (uint32_t i = 0; i < count; i++)
        order[i] = shuffled[(uint32_t)keys[i]];
    flint_free(keys);
    flint_free(shuffled);
    return order;
}

static lac_status place_all_edges(growth *graph, lac_context *context)
{
    const sparse_lines *columns = graph->given.columns;
    uint32_t *order = order_columns(graph);
    bool is_past_degree_two = false;
    lac_status status = LAC_OK;
    for (uint32_t i = 0; i < columns->count && status == LAC_OK; i++) {
        const uint32_t column = order[i];
        if (graph->columns.filled[column] == line_length(columns, column))
            continue;
        if (!is_past_degree_two && graph->degrees[column] > 2) {
            is_past_degree_two = true;
            shuffle_open_sockets(graph);
        }
        search_from(graph, column, UNREACHED);
        for (uint32_t e = columns->start[column];
             e < columns->start[column + 1] && status == LAC_OK; e++) {
            status = context_pulse(context, "growing edges",
                                   1 - (double)graph->unplaced / sparse_size(&graph->sockets));
            if (graph->given.types[e] != NO_INDEX &&
                !place_edge(graph, column, graph->given.types[e]))
                status = LAC_UNDECIDED;
        }
    }
    flint_free(order);
    return status;
}

/* A row's sockets are spaced evenly through the order of offer. So every check gets its share of
 * the bits of degree 2, and those lie along paths, where fewest are near one another. */
static void offer_sockets(growth *graph)
{
    const movable_edges *given = &graph->given;
    const uint32_t size = sparse_size(given->columns);
    uint32_t *counts = graph->taken;
    for (uint32_t e = 0; e < size; e++)
        if (given->types[e] != NO_INDEX)
            counts[given->types[e]]++;
    sparse_init(&graph->sockets, given->type_count, counts);
    graph->unplaced = sparse_size(&graph->sockets);
    uint64_t *keys = flint_malloc((graph->unplaced + 1) * sizeof(uint64_t));
    for (uint32_t e = 0; e < size; e++) {
        if (given->types[e] == NO_INDEX)
            continue;
        keys[graph->sockets.start[given->types[e]] + --counts[given->types[e]]] =
            given->columns->entries[e];
        graph->open_sockets[given->columns->entries[e]]++;
    }
    for (uint32_t type = 0; type < given->type_count; type++) {
        uint64_t *own = keys + graph->sockets.start[type];
        const uint32_t count = line_length(&graph->sockets, type);
        sort_keys(own, count);
        for (uint32_t first = 0, end = 0; first < count; first = end) {
            while (end < count && own[end] == own[first])
                end++;
            const uint64_t phase = random_word(graph->random);
            for (uint64_t k = 0; k < end - first; k++)
                own[first + k] |= (k << 32 | phase) / (end - first) << 32;
        }
        sort_keys(own, count);
    }
    for (uint32_t i = 0; i < graph->unplaced; i++)
        graph->sockets.entries[i] = (uint32_t)keys[i];
    flint_free(keys);
}

static void keep_fixed_edges(growth *graph, uint32_t column)
{
    const movable_edges *given = &graph->given;
    FOR_EACH_ENTRY (row, given->columns, column)
        graph->degrees[column] += *row >= given->upper_rows;
    if (given->roles == NULL || given->roles[column] != COLUMN_PILOT)
        graph->weights[column] = (uint8_t)ace_weight(graph->degrees[column]);
    FOR_EACH_ENTRY (row, given->columns, column) {
        if (given->types[row - given->columns->entries] == NO_INDEX) {
            join_trees(graph, column, *row);
            connect(graph, column, *row, NO_INDEX);
        }
    }
}

/* Trades may have moved edges since the trees were joined, so they are joined afresh. */
static bool has_forest(growth *graph)
{
    for (uint32_t row = 0; row < graph->given.rows; row++)
        graph->parents[row] = row;
    for (uint32_t column = 0; column < graph->given.columns->count; column++) {
        const uint32_t first = is_branch(graph, column) ? first_row(graph, column) : NO_INDEX;
        FOR_EACH_ENTRY (row, graph->given.columns, column) {
            if (first == NO_INDEX || *row == first || *row < graph->given.upper_rows)
                continue;
            if (tree_of(graph, *row) == tree_of(graph, first))
                return false;
            graph->parents[tree_of(graph, *row)] = tree_of(graph, first);
        }
    }
    return true;
}

/* LAC_UNDECIDED if an edge would have to be repeated. */
static lac_status grow_once(movable_edges edges, lac_context *context, random_stream *random,
                            bool *misses_forest)
{
    const uint32_t size = sparse_size(edges.columns);
    const uint32_t columns = edges.columns->count;
    growth graph = {.given = edges,
                    .columns = {*edges.columns, indices_new(columns)},
                    .rows = {.filled = indices_new(edges.rows)},
                    .types = indices_new(size),
                    .degrees = indices_new(columns),
                    .weights = flags_new(columns),
                    .taken = indices_new(edges.type_count),
                    .owners = indices_new(size),
                    .parents = indices_new(edges.rows),
                    .open_sockets = indices_new(edges.rows),
                    .near = indices_new(edges.rows),
                    .reach = (uint32_t)FLINT_MAX(TOTAL_REACH / (columns + 1), LEAST_REACH),
                    .random = random};
    sparse_transpose(&graph.rows.lines, edges.columns, edges.rows);
    frontier_init(&graph.search, (size_t)edges.rows + columns);
    for (uint32_t row = 0; row < edges.rows; row++)
        graph.parents[row] = row;
    for (int degree = 0; degree <= HEAVY_DEGREE; degree++)
        graph.goals[degree] = NO_CYCLE_SEEN;
    offer_sockets(&graph);
    uint32_t branches = 0;
    for (uint32_t column = 0; column < columns; column++) {
        keep_fixed_edges(&graph, column);
        branches += is_branch(&graph, column);
    }
    graph.has_room_for_forest = branches < edges.rows - edges.upper_rows;
    const lac_status status = place_all_edges(&graph, context);
    *misses_forest = status == LAC_OK && graph.has_room_for_forest && !has_forest(&graph);
    void *const arrays[] = {graph.columns.filled, graph.rows.filled, graph.types,  graph.degrees,
                            graph.weights,        graph.taken,       graph.owners, graph.parents,
                            graph.open_sockets,   graph.near};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        flint_free(arrays[i]);
    frontier_clear(&graph.search);
    sparse_clear(&graph.sockets);
    sparse_clear(&graph.rows.lines);
    return status;
}

/* A small dense code leaves little choice, and may need several tries. If none works, the edges
 * stay as they came. */
lac_status ace_place_edges(movable_edges edges, lac_context *context, random_stream *random)
{
    const uint32_t size = sparse_size(edges.columns);
    uint32_t *entries = edges.columns->entries;
    uint32_t *given = memcpy(indices_new(size), entries, size * sizeof(uint32_t));
    uint32_t *kept = memcpy(indices_new(size), entries, size * sizeof(uint32_t));
    bool misses_forest = false;
    lac_status status = LAC_UNDECIDED;
    for (uint32_t tries = 0;
         tries <= RETRIED_EDGES / (size + 100) && (status == LAC_UNDECIDED || misses_forest);
         tries++) {
        memcpy(entries, given, size * sizeof(uint32_t));
        status = grow_once(edges, context, random, &misses_forest);
        if (status == LAC_OK)
            memcpy(kept, entries, size * sizeof(uint32_t));
    }
    memcpy(entries, kept, size * sizeof(uint32_t));
    flint_free(kept);
    flint_free(given);
    return status == LAC_UNDECIDED ? LAC_OK : status;
}
