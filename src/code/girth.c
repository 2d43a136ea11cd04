#include "code/girth.h"

#include <math.h>

static const uint64_t MOST_EFFORT = 1000000000; /* edges followed */

/* Columns and then rows, as the nodes of one graph. */
typedef struct {
    const finite_code *code;
    uint32_t *visit, *depth, *parent, *queue;
    uint8_t *removed;
    uint64_t effort;
} cycle_search;

/* A breadth-first search meets itself no sooner than on the shortest cycle, and exactly there if it
 * starts on it. */
static uint32_t shortest_from(cycle_search *search, uint32_t root, uint32_t shortest)
{
    const uint32_t columns = search->code->columns.count;
    uint32_t tail = 0;
    search->queue[tail++] = root;
    search->visit[root] = root + 1;
    search->depth[root] = 0;
    search->parent[root] = NO_INDEX;
    for (uint32_t head = 0; head < tail; head++) {
        const uint32_t node = search->queue[head];
        const uint32_t depth = search->depth[node] + 1;
        if (2 * depth >= shortest)
            break;
        const bool is_row = node >= columns;
        FOR_EACH_ENTRY (entry, is_row ? &search->code->rows : &search->code->columns,
                        is_row ? node - columns : node) {
            const uint32_t next = *entry + (is_row ? 0 : columns);
            search->effort++;
            if (next == search->parent[node] || search->removed[next])
                continue;
            if (search->visit[next] == root + 1)
                return 2 * depth;
            search->visit[next] = root + 1;
            search->depth[next] = depth;
            search->parent[next] = node;
            search->queue[tail++] = next;
        }
    }
    return shortest;
}

static bool may_go_on(const cycle_search *search, lac_context *context, uint32_t root)
{
    const double done = fmax((double)search->effort / (double)MOST_EFFORT,
                             (double)root / search->code->columns.count);
    return search->effort < MOST_EFFORT &&
           (context == NULL || context_pulse(context, "finding the girth", done) == LAC_OK);
}

girth code_girth(const finite_code *code)
{
    return girth_with_progress(code, NULL);
}

girth girth_with_progress(const finite_code *code, lac_context *context)
{
    const uint32_t columns = code->columns.count;
    const size_t nodes = (size_t)columns + code->rows.count;
    cycle_search search = {code,
                           indices_new(nodes),
                           indices_new(nodes),
                           indices_new(nodes),
                           indices_new(nodes),
                           flags_new(nodes),
                           0};
    for (uint32_t column = 0; column < columns; column++)
        search.removed[column] =
            code->roles[column] == COLUMN_PILOT || line_length(&code->columns, column) < 2;
    uint32_t shortest = NO_INDEX;
    uint32_t root = 0;
    for (; root < columns && shortest > 4 && may_go_on(&search, context, root); root++) {
        if (!search.removed[root])
            shortest = shortest_from(&search, root, shortest);
        search.removed[root] = true;
    }
    flint_free(search.removed);
    flint_free(search.queue);
    flint_free(search.parent);
    flint_free(search.depth);
    flint_free(search.visit);
    return (girth){shortest != NO_INDEX ? shortest : 0, root == columns || shortest == 4};
}
