#include "ensemble/descent.h"

#include <string.h>

#include "ensemble/vanishing.h"

enum {
    ARRAYS = 8,
    RELAXATIONS = 12, /* between two leaps */
    REPAIRS = 12,
    CONTRACTIONS = 24,
    SMALL_BITS = 16,
    FLOOR_BITS =
        36 /* rounding leaves far less than 2^this many units in a message that has vanished */
};

static size_t array_bytes(const descent *run)
{
    return (size_t)run->count * sizeof(chance);
}

void descent_init(descent *run, const ensemble_graph *graph, const chance *target)
{
    *run = (descent){.count = graph->edge_types, .target = target};
    erasure_map_init(&run->map, graph, bits_to_judge(graph, target != NULL));
    chance **const arrays[ARRAYS] = {&run->x,     &run->k,    &run->image,   &run->stride,
                                     &run->start, &run->goal, &run->work[0], &run->work[1]};
    chance *space = flint_calloc(ARRAYS, array_bytes(run));
    for (size_t i = 0; i < ARRAYS; i++)
        *arrays[i] = space + i * (size_t)run->count;
}

void descent_clear(descent *run)
{
    flint_free(run->x);
    flint_free(run->vanishes);
    erasure_map_clear(&run->map);
}

static void iterate(descent *run)
{
    erasure_map_checks(&run->map, run->k, run->x, ROUND_DOWN);
    erasure_map_bits(&run->map, run->image, run->k, run->erasure, ROUND_UP);
    run->steps++;
}

void descent_start(descent *run, chance erasure, const chance *bounds)
{
    if (run->vanishes == NULL || (erasure == 0) != (run->erasure == 0)) {
        flint_free(run->vanishes);
        run->vanishes = find_vanishing(run->map.graph, erasure == 0);
        run->can_finish = can_finish(run->map.graph, run->vanishes, erasure == 0);
    }
    run->erasure = erasure;
    run->rate = CERTAIN;
    for (int e = 0; e < run->count; e++) {
        run->x[e] = bounds != NULL ? bounds[e] : CERTAIN;
        run->stride[e] = 0;
    }
    iterate(run);
}

static chance residual(const descent *run, int e)
{
    return run->x[e] - chance_min(run->image[e], run->x[e]);
}

/* Stopping short of the image damps any oscillation between types of edge. */
static void relax(descent *run)
{
    for (int e = 0; e < run->count; e++)
        run->x[e] -= residual(run, e) - residual(run, e) / 4;
    iterate(run);
}

/* Leaves in work[0] the far end of a convex bound on the iteration, along the line from x to the
 * goal. On that line k is convex, and so lies above its chord from as far behind x. */
static void bound_along_line(descent *run)
{
    chance *behind = run->work[0];
    chance *k = run->work[1];
    for (int e = 0; e < run->count; e++)
        behind[e] = 2 * run->x[e] - run->goal[e];
    erasure_map_checks(&run->map, k, behind, ROUND_UP);
    for (int e = 0; e < run->count; e++)
        k[e] = chance_min(2 * run->k[e] - chance_min(k[e], run->k[e]), CERTAIN);
    erasure_map_bits(&run->map, run->work[0], k, run->erasure, ROUND_UP);
    run->steps++;
}

/* Moves along the stride, where an iteration lowers every bound that moves, strictly and all the
 * way. Returns the number of tries, or 0 if it stays. */
static int leap(descent *run)
{
    for (int e = 0; e < run->count; e++) {
        const chance room = residual(run, e) > 0 ? chance_min(run->x[e], CERTAIN - run->x[e]) : 0;
        run->goal[e] = run->x[e] - chance_min(run->stride[e], room);
    }
    for (int tries = 1; tries <= REPAIRS; tries++) {
        bound_along_line(run);
        const chance *bound = run->work[0];
        bool falls = true;
        for (int e = 0; e < run->count; e++)
            falls = falls && (run->goal[e] == run->x[e] || bound[e] < run->goal[e]);
        if (falls) {
            for (int e = 0; e < run->count; e++)
                run->x[e] = chance_min(run->goal[e], bound[e]);
            iterate(run);
            return tries;
        }
        for (int e = 0; e < run->count; e++)
            if (bound[e] + residual(run, e) / 16 >= run->goal[e])
                run->goal[e] = chance_min(bound[e] + residual(run, e) / 4 + 1, run->x[e]);
    }
    return 0;
}

/* Where decoding is slow it keeps its direction, so the last round's move is the next one's guess.
 */
static void take_round(descent *run)
{
    memcpy(run->start, run->x, array_bytes(run));
    const int tries = leap(run);
    for (int i = 0; i < RELAXATIONS; i++)
        relax(run);
    for (int e = 0; e < run->count; e++) {
        const chance move = run->start[e] - run->x[e];
        run->stride[e] = tries == 0 ? chance_min(run->stride[e] / 2, CERTAIN) + move / 2
                                    : move + (tries <= REPAIRS / 4 ? move / 2 : move / 16);
    }
}

/* With the other messages held at their bounds, and the union bound at the checks, scaling the
 * vanishing ones down scales their image down at least as much. So if some number of such steps
 * lowers them all, their limit is 0. */
static bool contracts(descent *run, const bool *vanishes)
{
    chance *first = run->goal;
    chance *x = run->work[0];
    chance *k = run->work[1];
    for (int e = 0; e < run->count; e++)
        x[e] = first[e] = chance_min(run->x[e] + ((chance)1 << FLOOR_BITS), CERTAIN);
    memcpy(k, run->k, array_bytes(run));
    for (int i = 0; i < CONTRACTIONS && erasure_map_union_bound(&run->map, k, x, vanishes); i++) {
        erasure_map_bits(&run->map, x, k, run->erasure, ROUND_UP);
        run->steps++;
        int kept = 0;
        int risen = 0;
        for (int e = 0; e < run->count; e++) {
            kept += vanishes[2 * e + BIT_SIDE] && x[e] >= first[e];
            risen +=
                vanishes[2 * e + BIT_SIDE] && run->x[e] >> (FLOOR_BITS + 8) != 0 && x[e] > first[e];
        }
        if (kept == 0 || (risen > 0 && i >= 2))
            return kept == 0;
    }
    return false;
}

/* The judged bits may be recovered while another part of the graph stalls. */
static bool contracts_in_part(descent *run)
{
    const ensemble_graph *graph = run->map.graph;
    bool *vanishes = flint_malloc(2 * (size_t)run->count * sizeof(bool));
    for (int e = 0; e < run->count; e++) {
        vanishes[2 * e + BIT_SIDE] = run->x[e] < CERTAIN >> SMALL_BITS;
        vanishes[2 * e + CHECK_SIDE] = true;
    }
    prune_vanishing(vanishes, graph, run->erasure == 0);
    const bool decodes = can_finish(graph, vanishes, run->erasure == 0) && contracts(run, vanishes);
    flint_free(vanishes);
    return decodes;
}

static bool has_stalled(const descent *run, int stall_bits)
{
    const bool watches_all = run->target != NULL || !run->can_finish;
    chance largest = 0;
    chance fall = 0;
    for (int e = 0; e < run->count; e++) {
        largest =
            chance_max(largest, watches_all || run->vanishes[2 * e + BIT_SIDE] ? run->x[e] : 0);
        fall = chance_max(fall, residual(run, e));
    }
    return fall <= largest >> stall_bits;
}

descent_outcome descent_advance(descent *run, slong steps, int stall_bits)
{
    for (const slong last = run->steps + steps; run->steps < last;) {
        take_round(run);
        const chance before = run->rate;
        run->rate = erasure_map_rate(&run->map, run->k, run->erasure, ROUND_UP);
        if (run->target != NULL ? run->rate <= *run->target
                                : run->can_finish && (contracts(run, run->vanishes) ||
                                                      (run->rate < CERTAIN >> 2 * SMALL_BITS &&
                                                       contracts_in_part(run))))
            return DESCENT_DECODES;
        if (has_stalled(run, stall_bits) && before <= run->rate + (run->rate >> stall_bits / 2))
            return DESCENT_STALLS;
    }
    return DESCENT_GOES_ON;
}

bool descent_shows_failure(descent *run, chance erasure, slong steps)
{
    for (slong i = 0; i < steps; i++) {
        erasure_map_checks(&run->map, run->k, run->x, ROUND_UP);
        erasure_map_bits(&run->map, run->image, run->k, erasure, ROUND_DOWN);
        bool holds = true;
        for (int e = 0; e < run->count; e++)
            holds = holds && residual(run, e) == 0;
        if (holds)
            return erasure_map_rate(&run->map, run->k, erasure, ROUND_DOWN) >
                   (run->target != NULL ? *run->target : 0);
        /* Only the channel gives slack, so at first the messages may rise, and pass it on to bits
         * that are not sent. */
        for (int e = 0; e < run->count; e++)
            run->x[e] = i < steps / 4 && run->image[e] > run->x[e]
                            ? run->x[e] + (run->image[e] - run->x[e]) / 2
                            : run->x[e] - residual(run, e);
    }
    return false;
}
