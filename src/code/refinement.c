#include "code/refinement.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define TASK "looking for a protograph"

enum {
    NODES_BETWEEN_PULSES = 4096,
    TABLE_SIZE = 4 * MAX_SOCKETS
};

/* Colours are hashes, and a multiset's is the sum of its members'. Two that collided would only
 * merge two classes, and the ensemble that is analysed is the one in the certificate. */
static uint64_t mixed(uint64_t word)
{
    word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9U + 1;
    word = (word ^ word >> 27) * 0x94d049bb133111ebU;
    return word ^ word >> 31;
}

typedef struct {
    uint64_t colour;
    uint32_t size, member;
} colour_class;

/* Of colours, or of classes, which start with theirs. */
static int compare_colours(const void *one, const void *other)
{
    const uint64_t a = *(const uint64_t *)one;
    const uint64_t b = *(const uint64_t *)other;
    return (a > b) - (a < b);
}

/* The classes of some colours, in the order of those. Returns their number, or 0 if that is past
 * the limit. */
static int classify(colour_class *classes, const uint64_t *colours, uint32_t count, int most)
{
    memset(classes, 0, TABLE_SIZE * sizeof(colour_class));
    int found = 0;
    for (uint32_t i = 0; i < count; i++) {
        size_t slot = colours[i] % TABLE_SIZE;
        while (classes[slot].size > 0 && classes[slot].colour != colours[i])
            slot = (slot + 1) % TABLE_SIZE;
        if (classes[slot].size == 0 && ++found > most)
            return 0;
        classes[slot] = (colour_class){colours[i], classes[slot].size + 1, i};
    }
    for (size_t slot = 0, kept = 0; slot < TABLE_SIZE; slot++)
        if (classes[slot].size > 0)
            classes[kept++] = classes[slot];
    qsort(classes, (size_t)found, sizeof(colour_class), compare_colours);
    return found;
}

typedef struct {
    const finite_code *code;
    const sparse_lines *lines[SIDES];
    uint64_t *colours[SIDES], *next[SIDES];
    colour_class *classes[SIDES];
    int counts[SIDES];
    bool closes_ends;
} colouring;

static column_role role_of(const colouring *work, uint32_t column)
{
    return work->closes_ends && work->code->roles[column] == COLUMN_SENT &&
                   line_length(work->lines[BIT_SIDE], column) == 1
               ? COLUMN_PILOT
               : work->code->roles[column];
}

static void colouring_init(colouring *work, const finite_code *code, bool closes_ends)
{
    *work = (colouring){code, {&code->columns, &code->rows}, .closes_ends = closes_ends};
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        work->colours[of] = graph_array_new(work->lines[of]->count, sizeof(uint64_t));
        work->next[of] = graph_array_new(work->lines[of]->count, sizeof(uint64_t));
        work->classes[of] = flint_malloc(TABLE_SIZE * sizeof(colour_class));
    }
    for (uint32_t i = 0; i < code->columns.count; i++)
        work->colours[BIT_SIDE][i] = role_of(work, i);
}

static void colouring_clear(colouring *work)
{
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        flint_free(work->classes[of]);
        flint_free(work->next[of]);
        flint_free(work->colours[of]);
    }
}

static uint64_t edge_colour(const colouring *work, side of, uint32_t node, uint32_t other)
{
    return mixed(mixed(work->colours[BIT_SIDE][of == BIT_SIDE ? node : other]) ^
                 work->colours[CHECK_SIDE][of == BIT_SIDE ? other : node]);
}

/* Finds the next colours, from those of each node's edges, and their classes. False if there are
 * too many, or the work is cancelled. The context may be NULL. */
static bool split(colouring *work, lac_context *context, int most_types)
{
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        const sparse_lines *lines = work->lines[of];
        for (uint32_t node = 0; node < lines->count; node++) {
            if (context != NULL && node % NODES_BETWEEN_PULSES == 0 &&
                context_pulse(context, TASK, context->fraction) != LAC_OK)
                return false;
            uint64_t sum = 0;
            FOR_EACH_ENTRY (other, lines, node)
                sum += edge_colour(work, of, node, *other);
            work->next[of][node] = mixed(sum);
        }
        work->counts[of] = classify(work->classes[of], work->next[of], lines->count, most_types);
        most_types -= work->counts[of];
    }
    return work->counts[BIT_SIDE] > 0 && work->counts[CHECK_SIDE] > 0;
}

/* `numbers` takes an edge's colour to its type. */
static void add_class(ensemble_graph *graph, json_t *numbers, const colouring *work, side of,
                      const colour_class *alike)
{
    const uint32_t degree = line_length(work->lines[of], alike->member);
    if (degree == 0)
        return;
    const column_role role = of == BIT_SIDE ? role_of(work, alike->member) : COLUMN_PUNCTURED;
    fmpq_set_ui(&graph_add_type(graph, of,
                                role == COLUMN_SENT    ? 0
                                : role == COLUMN_PILOT ? KNOWN_BIT
                                                       : NOT_SENT)
                     ->share,
                alike->size, 1);
    uint64_t *colours = flint_malloc(degree * sizeof(uint64_t));
    uint32_t count = 0;
    FOR_EACH_ENTRY (other, work->lines[of], alike->member)
        colours[count++] = edge_colour(work, of, alike->member, *other);
    qsort(colours, degree, sizeof(uint64_t), compare_colours);
    for (uint32_t first = 0, end = 0; first < degree; first = end) {
        while (end < degree && colours[end] == colours[first])
            end++;
        char name[24];
        snprintf(name, sizeof name, "%" PRIx64, colours[first]);
        if (json_object_get(numbers, name) == NULL)
            json_object_set_new(numbers, name, json_integer(graph->edge_types));
        graph_add_sockets(graph, (int)json_integer_value(json_object_get(numbers, name)),
                          (int)(end - first));
    }
    flint_free(colours);
}

static void describe(multi_edge *result, const colouring *work, int most_sockets)
{
    json_t *numbers = json_object();
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        for (int i = 0; i < work->counts[of] && result->graph.socket_count <= most_sockets; i++)
            add_class(&result->graph, numbers, work, of, &work->classes[of][i]);
    json_decref(numbers);
    if (result->graph.socket_count > most_sockets)
        multi_edge_clear(result);
}

/* The edges keep their colours, so each class is punctured at random. */
static bool split_by_role(colouring *work)
{
    for (uint32_t i = 0; i < work->code->columns.count; i++)
        work->next[BIT_SIDE][i] += role_of(work, i);
    work->counts[BIT_SIDE] =
        classify(work->classes[BIT_SIDE], work->next[BIT_SIDE], work->code->columns.count,
                 MAX_NODE_TYPES - work->counts[CHECK_SIDE]);
    return work->counts[BIT_SIDE] > 0;
}

static lac_status refine(multi_edge *result, lac_context *context, colouring *work,
                         int most_sockets)
{
    for (int before = 0; split(work, context, MAX_NODE_TYPES) &&
                         (uint32_t)work->counts[BIT_SIDE] <= work->code->columns.count / 2;) {
        const int now = work->counts[BIT_SIDE] + work->counts[CHECK_SIDE];
        if (now == before) {
            if (split_by_role(work))
                describe(result, work, most_sockets);
            break;
        }
        before = now;
        for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
            memcpy(work->colours[of], work->next[of], work->lines[of]->count * sizeof(uint64_t));
        TRY(context_progress(context, TASK, (double)now / MAX_NODE_TYPES));
    }
    return context_unless_stopped(context, LAC_OK);
}

lac_status code_find_protograph(multi_edge *result, lac_context *context, const finite_code *code,
                                bool sees_roles, int most_sockets)
{
    colouring work;
    colouring_init(&work, code, false);
    if (!sees_roles)
        memset(work.colours[BIT_SIDE], 0, code->columns.count * sizeof(uint64_t));
    const lac_status status = refine(result, context, &work, most_sockets);
    colouring_clear(&work);
    return status;
}

void code_find_types(multi_edge *result, const finite_code *code, uint32_t most_degree,
                     bool closes_ends, int most_sockets)
{
    colouring work;
    colouring_init(&work, code, closes_ends);
    for (uint32_t i = 0; i < code->columns.count; i++) {
        const uint32_t degree = line_length(&code->columns, i);
        work.colours[BIT_SIDE][i] += 4 * (uint64_t)FLINT_MIN(degree, most_degree);
        if (degree == 1 && role_of(&work, i) != COLUMN_PILOT)
            work.colours[CHECK_SIDE][code->columns.entries[code->columns.start[i]]] = 1;
    }
    if (split(&work, NULL, MAX_NODE_TYPES))
        describe(result, &work, most_sockets);
    colouring_clear(&work);
}
