#include "code/typed_build.h"

#include <math.h>
#include <string.h>

#include "numeric/random.h"

enum {
    SWAPS_TRIED = 20000 /* for one repeated edge */
};

typedef struct {
    const ensemble_graph *graph;
    uint32_t *firsts; /* by type of node: the first of its columns or rows */
    uint32_t *counts;
    uint32_t lines[SIDES];
    sparse_lines columns;
    uint32_t *owners;         /* by entry: its column */
    sparse_lines ends[SIDES]; /* by type of edge: entries of the columns, and rows */
    random_stream random;
} typed_draft;

/* Running sums are rounded, so that each role keeps its total. */
static lac_status count_nodes(typed_draft *work, lac_context *context, uint32_t length)
{
    double sent = 0;
    double sizes[SIDES + 1] = {0};
    FOR_EACH_NODE (node, work->graph) {
        sent += node->block == 0 ? fmpq_get_d(&node->share) : 0;
        sizes[node->kind] += fmpq_get_d(&node->share);
        sizes[SIDES] +=
            node->kind == BIT_SIDE ? fmpq_get_d(&node->share) * (double)node_degree(node) : 0;
    }
    const double scale = length / sent;
    TRY(code_check_size(context, scale * sizes[BIT_SIDE], scale * sizes[CHECK_SIDE],
                        scale * sizes[SIDES]));
    double sums[SIDES][1 - KNOWN_BIT] = {{0}};
    for (int i = 0; i < work->graph->node_types; i++) {
        const node_type *node = &work->graph->nodes[i];
        double *sum = &sums[node->kind][-node->block];
        const long before = lround(*sum);
        *sum += scale * fmpq_get_d(&node->share);
        work->firsts[i] = work->lines[node->kind];
        work->lines[node->kind] += work->counts[i] = (uint32_t)(lround(*sum) - before);
    }
    return LAC_OK;
}

static void lay_out_side(typed_draft *work, side of)
{
    const ensemble_graph *graph = work->graph;
    uint32_t *left = indices_new((size_t)graph->edge_types);
    FOR_EACH_NODE (node, graph)
        FOR_EACH_SOCKET (each, node)
            left[each->edge_type] +=
                node->kind == of ? work->counts[node - graph->nodes] * (uint32_t)each->count : 0;
    sparse_lines *ends = &work->ends[of];
    sparse_init(ends, (uint32_t)graph->edge_types, left);
    if (of == BIT_SIDE) {
        work->columns = (sparse_lines){work->lines[of], indices_new(work->lines[of]),
                                       indices_new(sparse_size(ends))};
        work->owners = indices_new(sparse_size(ends));
    }
    for (uint32_t i = 0, entry = 0; i < (uint32_t)graph->node_types; i++) {
        for (uint32_t line = work->firsts[i];
             graph->nodes[i].kind == of && line < work->firsts[i] + work->counts[i]; line++) {
            FOR_EACH_SOCKET (each, &graph->nodes[i])
                for (int k = 0; k < each->count; k++)
                    ends->entries[ends->start[each->edge_type] + --left[each->edge_type]] =
                        of == BIT_SIDE ? entry++ : line;
            if (of == CHECK_SIDE)
                continue;
            work->columns.start[line + 1] = entry;
            for (uint32_t k = work->columns.start[line]; k < entry; k++)
                work->owners[k] = line;
        }
    }
    flint_free(left);
}

static int occurrences(const typed_draft *work, uint32_t entry, uint32_t row)
{
    int count = 0;
    FOR_EACH_ENTRY (other, &work->columns, work->owners[entry])
        count += *other == row;
    return count;
}

static bool join(typed_draft *work, uint32_t type)
{
    const uint32_t count = line_length(&work->ends[CHECK_SIDE], type);
    uint32_t *rows = work->ends[CHECK_SIDE].entries + work->ends[CHECK_SIDE].start[type];
    if (count == 0)
        return line_length(&work->ends[BIT_SIDE], type) == 0;
    random_shuffle(&work->random, rows, count);
    uint32_t next = 0;
    FOR_EACH_ENTRY (entry, &work->ends[BIT_SIDE], type)
        work->columns.entries[*entry] = rows[next++ % count];
    return true;
}

/* A repeated edge trades checks with another of its type. */
static bool part_repeats(typed_draft *work, uint32_t type)
{
    const sparse_lines *ends = &work->ends[BIT_SIDE];
    uint32_t *rows = work->columns.entries;
    FOR_EACH_ENTRY (entry, ends, type) {
        for (int tries = 0; occurrences(work, *entry, rows[*entry]) > 1; tries++) {
            const uint32_t other =
                ends->entries[ends->start[type] +
                              random_index(&work->random, line_length(ends, type))];
            const uint32_t row = rows[other];
            if (tries == SWAPS_TRIED)
                return false;
            if (occurrences(work, *entry, row) == 0 &&
                occurrences(work, other, rows[*entry]) == 0) {
                rows[other] = rows[*entry];
                rows[*entry] = row;
            }
        }
    }
    return true;
}

static lac_status regrow(typed_draft *work, lac_context *context, const uint8_t *roles)
{
    const sparse_lines *ends = &work->ends[BIT_SIDE];
    uint32_t *types = indices_new(sparse_size(ends));
    for (uint32_t type = 0; type < ends->count; type++)
        FOR_EACH_ENTRY (entry, ends, type)
            types[*entry] = type;
    const lac_status status = ace_place_edges(
        (movable_edges){&work->columns, work->lines[CHECK_SIDE], 0, roles, types, ends->count},
        context, &work->random);
    flint_free(types);
    return status;
}

static void mark_roles(uint8_t *roles, const typed_draft *work)
{
    FOR_EACH_NODE (node, work->graph)
        if (node->kind == BIT_SIDE)
            memset(roles + work->firsts[node - work->graph->nodes],
                   node->block == 0          ? COLUMN_SENT
                   : node->block == NOT_SENT ? COLUMN_PUNCTURED
                                             : COLUMN_PILOT,
                   work->counts[node - work->graph->nodes]);
}

static lac_status draw(finite_code *code, lac_context *context, typed_draft *work, uint32_t length,
                       placement_rule method)
{
    const ensemble_graph *graph = work->graph;
    TRY(count_nodes(work, context, length));
    lay_out_side(work, BIT_SIDE);
    lay_out_side(work, CHECK_SIDE);
    bool fits = true;
    for (uint32_t type = 0; type < (uint32_t)graph->edge_types && fits; type++)
        fits = join(work, type);
    for (uint32_t type = 0; type < (uint32_t)graph->edge_types && fits; type++)
        fits = part_repeats(work, type);
    if (!fits)
        return FAIL(context, LAC_BAD_INPUT, "length %u is too short for this ensemble's types",
                    length);
    uint8_t *roles = flags_new(work->columns.count);
    mark_roles(roles, work);
    const lac_status status = method == BY_ACE ? regrow(work, context, roles) : LAC_OK;
    if (status == LAC_OK) {
        sparse_lines rows;
        sparse_transpose(&rows, &work->columns, work->lines[CHECK_SIDE]);
        code_from_rows(code, &rows, work->columns.count);
        memcpy(code->roles, roles, work->columns.count);
    }
    flint_free(roles);
    return status;
}

lac_status typed_code_build(finite_code *code, lac_context *context, const ensemble_graph *graph,
                            uint32_t length, uint64_t seed, placement_rule method)
{
    typed_draft work = {graph, indices_new((size_t)graph->node_types),
                        indices_new((size_t)graph->node_types),
                        .random = random_open(seed, FOR_GRAPH, 0, 0)};
    const lac_status status = draw(code, context, &work, length, method);
    sparse_clear(&work.ends[CHECK_SIDE]);
    sparse_clear(&work.ends[BIT_SIDE]);
    sparse_clear(&work.columns);
    flint_free(work.owners);
    flint_free(work.counts);
    flint_free(work.firsts);
    return status;
}
