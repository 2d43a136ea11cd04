/* Whether a multi-edge-type ensemble decodes on an erasure channel with no memory. */
#include "check/inquiry.h"
#include "ensemble/descent.h"
#include "ensemble/vanishing.h"
#include "formula/ball.h"
#include "formula/compare.h"

enum {
    SLICE = 1 << 22, /* of work between two reports of progress, in steps times sockets */
    MOST_SLICES = 1 << 12,
    SLACK_BITS = 56, /* a stall is sought on a channel that is this little better */
    STALL_BITS = 68,
    SETTLING_STEPS = 20000
};

typedef struct {
    inquiry *work;
    descent run;
    chance erasure[2], target[2]; /* by rounding */
} typed_inquiry;

static lac_status find_graph(const ensemble_graph **graph, inquiry *work)
{
    const claim *what = work->what;
    *graph = what->types != NULL ? &what->types->graph : &work->converted.graph;
    return (*graph)->node_types > 0
               ? LAC_OK
               : multi_edge_from_ensemble(&work->converted, work->context, what->code);
}

static lac_status enclose(chance ends[2], const inquiry *work, const expr *constant)
{
    TRY(expr_status(work->graph, constant));
    arb_t value;
    arb_init(value);
    const bool is_known = ball_constant(value, constant, 2 * (slong)DEFAULT_PRECISION);
    for (rounding way = ROUND_DOWN; way <= ROUND_UP && is_known; way++)
        ends[way] = chance_of_ball(value, way);
    arb_clear(value);
    return is_known
               ? LAC_OK
               : FAIL(work->context, LAC_UNDECIDED, "the erasure probability was not enclosed");
}

static lac_status descend(descent_outcome *outcome, typed_inquiry *task)
{
    lac_context *context = task->work->context;
    for (int slice = 0; slice < MOST_SLICES; slice++) {
        *outcome =
            descent_advance(&task->run, SLICE / task->run.map.graph->socket_count + 1, STALL_BITS);
        if (*outcome != DESCENT_GOES_ON)
            return LAC_OK;
        TRY(context_progress(context, "proving that it decodes", (double)slice / MOST_SLICES));
    }
    return FAIL(context, LAC_UNDECIDED,
                "decoding is too slow here to be followed to its end; try further from the "
                "threshold, or fewer --digits");
}

/* Where decoding stalls on a slightly better channel, the messages rise on this one. At an erasure
 * probability of 1 the stall itself has to do. */
static lac_status refute(typed_inquiry *task)
{
    const chance erasure = task->erasure[ROUND_DOWN];
    descent_outcome outcome = DESCENT_GOES_ON;
    if (erasure < CERTAIN) {
        descent_start(&task->run, erasure - (erasure >> SLACK_BITS), task->run.x);
        TRY(descend(&outcome, task));
    }
    if (task->run.target != NULL)
        task->run.target = &task->target[ROUND_UP];
    if (!descent_shows_failure(&task->run, erasure, SETTLING_STEPS))
        return FAIL(task->work->context, LAC_UNDECIDED,
                    "decoding seems to stall, but this is too near a threshold to tell");
    return FAIL(task->work->context, LAC_REFUTED,
                "decoding stalls, at a bit erasure rate of about %.6g",
                chance_value(erasure_map_rate(&task->run.map, task->run.k, erasure, ROUND_DOWN)));
}

static lac_status decide(typed_inquiry *task)
{
    descent_outcome outcome = DESCENT_GOES_ON;
    descent_start(&task->run, task->erasure[ROUND_UP], NULL);
    if (task->run.target == NULL && !task->run.can_finish && task->erasure[ROUND_DOWN] > 0)
        return FAIL(task->work->context, LAC_REFUTED,
                    "decoding never finishes: bits of degree 1 keep sending erasures");
    TRY(descend(&outcome, task));
    return outcome == DESCENT_DECODES ? LAC_OK : refute(task);
}

lac_status decide_by_types(inquiry *work, const channel *over)
{
    typed_inquiry task = {.work = work};
    const char *target = work->what->target;
    const ensemble_graph *graph = NULL;
    if (over->f->has_x)
        return FAIL(work->context, LAC_BAD_INPUT,
                    "protographs, multi-edge types and targets are for channels with no memory");
    TRY(find_graph(&graph, work));
    TRY(enclose(task.erasure, work, over->f));
    if (target != NULL) {
        TRY(constant_require(work->graph, inquiry_number(work, target), OPEN_UNIT, "the target"));
        TRY(enclose(task.target, work, inquiry_number(work, target)));
    }
    descent_init(&task.run, graph, target != NULL ? &task.target[ROUND_DOWN] : NULL);
    const lac_status status = decide(&task);
    descent_clear(&task.run);
    return status;
}

bool types_never_decode(inquiry *work, const channel *channels)
{
    const ensemble_graph *graph = NULL;
    if (channels->f->has_x || find_graph(&graph, work) != LAC_OK)
        return false;
    return (work->what->target == NULL && graph_never_finishes(graph)) ||
           decide_by_types(work, &(channel){.f = expr_integer(work->graph, 0)}) == LAC_REFUTED;
}
