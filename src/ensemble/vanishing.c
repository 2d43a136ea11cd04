#include "ensemble/vanishing.h"

#include <string.h>

static bool is_known(const node_type *node, bool is_perfect)
{
    return node->block == KNOWN_BIT || (is_perfect && node->block == 0);
}

static slong vanishing_inputs(const node_type *node, const bool *vanishes)
{
    slong count = 0;
    FOR_EACH_SOCKET (each, node)
        count += vanishes[2 * each->edge_type + (int)other_side(node->kind)] ? each->count : 0;
    return count;
}

void prune_vanishing(bool *vanishes, const ensemble_graph *graph, bool is_perfect)
{
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        FOR_EACH_NODE (node, graph) {
            const slong inputs = vanishing_inputs(node, vanishes);
            const slong needed = node->kind == CHECK_SIDE     ? node_degree(node) - 1
                                 : is_known(node, is_perfect) ? 0
                                                              : 1;
            FOR_EACH_SOCKET (each, node) {
                bool *both = vanishes + 2 * (size_t)each->edge_type;
                if (both[node->kind] && inputs - both[other_side(node->kind)] < needed) {
                    both[node->kind] = false;
                    has_changed = true;
                }
            }
        }
    }
}

bool *find_vanishing(const ensemble_graph *graph, bool is_perfect)
{
    bool *vanishes = flint_malloc(2 * (size_t)graph->edge_types * sizeof(bool));
    memset(vanishes, true, 2 * (size_t)graph->edge_types * sizeof(bool));
    prune_vanishing(vanishes, graph, is_perfect);
    return vanishes;
}

bool can_finish(const ensemble_graph *graph, const bool *vanishes, bool is_perfect)
{
    const judged_bits which = bits_to_judge(graph, false);
    FOR_EACH_NODE (node, graph)
        if (is_judged(node, which) && !is_known(node, is_perfect) &&
            vanishing_inputs(node, vanishes) == 0)
            return false;
    return true;
}

bool graph_never_finishes(const ensemble_graph *graph)
{
    bool *vanishes = find_vanishing(graph, false);
    const bool finishes = can_finish(graph, vanishes, false);
    flint_free(vanishes);
    return !finishes;
}
