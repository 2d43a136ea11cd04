#include "sim/campaign.h"

#include <math.h>

#include "core/clock.h"
#include "core/limits.h"
#include "core/text.h"
#include "numeric/cluster.h"
#include "sim/kernel.h"
#include "sim/worker.h"

enum {
    LARGEST_ROUND = 1 << 20,
    FRAMES_PER_LANE = 8 /* in a round; lanes stand idle as it ends */
};

static const double ROUND_SECONDS = 0.5;

typedef struct {
    const campaign *plan;
    const channel_point *point;
    const worker_kind *kind;
    void **workers;
    uint64_t at_once;    /* frames that all lanes of all threads of all processes hold */
    double pace;         /* frames per second in the last round, or 0 */
    uint64_t last_round; /* frames */
    char *task;          /* the last report of progress, */
    double fraction;     /* and its fraction */
    frame_feed feed;     /* of this round */
} point_run;

static const worker_kind *kind_for(const simulation *setup, const channel_point *point)
{
    if (point->model == MODULATED)
        return &MODULATED_WORKER;
    return setup->decoder >= PEELING ? &ERASURE_WORKER : &SOFT_WORKER;
}

lac_status campaign_check(campaign *plan, const channel_point *point)
{
    const double bytes = plan->threads * kind_for(plan->setup, point)->bytes(plan->setup, point);
    const double shared = 16.0 * (double)FLINT_MIN(plan->max_frames, LARGEST_ROUND) +
                          10.0 * sparse_size(&plan->setup->code->rows);
    plan->threads = team_size_allowed(plan->context, plan->threads, bytes + shared);
    if (memory_allows(bytes + shared))
        return LAC_OK;
    return FAIL(plan->context, LAC_BAD_INPUT,
                "decoding needs %.0f MB, more than this process may use; try fewer --threads, or "
                "--kernel portable",
                (bytes + shared) / 1e6);
}

static bool is_finished(const campaign *plan, const tally *counts)
{
    return counts->frames >= plan->max_frames || counts->frame_errors >= plan->min_errors;
}

static double frames_to_go(const campaign *plan, const tally *counts)
{
    const double by_errors = (double)(plan->min_errors - counts->frame_errors) *
                             ((double)counts->frames + 1) / ((double)counts->frame_errors + 1);
    return fmin(counts->frame_errors > 0 ? by_errors : INFINITY,
                (double)(plan->max_frames - counts->frames));
}

/* Rounds grow to about half a second, and shrink to what is still needed. */
static uint64_t round_size(const point_run *run, const tally *counts)
{
    const double at_once = (double)run->at_once;
    const bool has_lanes = run->kind == &SOFT_WORKER;
    double size = fmin(fmax(run->pace * ROUND_SECONDS, has_lanes ? FRAMES_PER_LANE * at_once : 1),
                       8 * (double)run->last_round);
    size = fmax(fmin(fmin(size, 1.1 * frames_to_go(run->plan, counts)), LARGEST_ROUND), at_once);
    size = ceil(size / at_once) * at_once;
    return FLINT_MIN((uint64_t)size, run->plan->max_frames - counts->frames);
}

static void work_on_frames(void *data, size_t task, const team_member *by)
{
    (void)task;
    point_run *run = data;
    void **worker = &run->workers[team_number(by)];
    frame_feed feed = run->feed;
    feed.by = by;
    if (*worker == NULL)
        *worker = run->kind->create(run->plan->setup, run->point);
    run->kind->run(*worker, &feed);
}

static lac_status decode_frames(point_run *run, uint64_t first, uint64_t end,
                                frame_outcome *outcomes)
{
    const campaign *plan = run->plan;
    uint64_t taken = 0;
    const uint64_t handful = (end - first) / (uint64_t)plan->threads / 16;
    run->feed = (frame_feed){first, end, &taken,
                             FLINT_MAX(FLINT_MIN(handful, (uint64_t)2 * WORDS_AT_ONCE), 1),
                             .outcomes = outcomes};
    const lac_status status =
        team_run((team_work){plan->context, run->task, (size_t)plan->threads, work_on_frames, run,
                             plan->threads, run->fraction, run->fraction});
    run->feed = (frame_feed){0};
    return status;
}

/* Each process decodes a slice. A sum over all of them, in which the others give 0, shares it. */
static lac_status run_round(point_run *run, tally *counts, uint64_t size)
{
    lac_context *context = run->plan->context;
    const uint64_t rank = (uint64_t)context_rank(context);
    const uint64_t ranks = (uint64_t)context_ranks(context);
    frame_outcome *outcomes = flint_calloc(size, sizeof(frame_outcome));
    uint64_t *packed = flint_calloc(size, sizeof(uint64_t));
    const uint64_t from = size * rank / ranks;
    const lac_status status = context_agree(
        context, decode_frames(run, counts->frames + from,
                               counts->frames + size * (rank + 1) / ranks, outcomes + from));
    for (uint64_t i = 0; i < size; i++)
        packed[i] = (uint64_t)outcomes[i].iterations << 32 | outcomes[i].bit_errors;
    context_sum(context, packed, size);
    for (uint64_t i = 0; i < size && status == LAC_OK && !is_finished(run->plan, counts); i++)
        tally_add(counts, run->plan->setup, run->point,
                  (frame_outcome){(uint32_t)packed[i], (uint32_t)(packed[i] >> 32)});
    flint_free(packed);
    flint_free(outcomes);
    return status;
}

static lac_status report_progress(point_run *run, const tally *counts)
{
    const campaign *plan = run->plan;
    const double left = is_finished(plan, counts) ? 0 : frames_to_go(plan, counts);
    const double seconds = left / run->pace;
    const double unit = seconds < 120 ? 1 : seconds < 7200 ? 60 : 3600;
    flint_free(run->task);
    run->task = text_format("point %u of %u, %lu errors in %lu frames, %s %.0f %s left",
                            run->point->index + 1, plan->points,
                            (unsigned long)counts->frame_errors, (unsigned long)counts->frames,
                            counts->frame_errors > 0 ? "about" : "at most", seconds / unit,
                            unit == 1    ? "s"
                            : unit == 60 ? "min"
                                         : "h");
    run->fraction = (double)counts->frames / ((double)counts->frames + left);
    return context_progress(plan->context, run->task, run->fraction);
}

lac_status campaign_run(const campaign *plan, const channel_point *point, tally *counts)
{
    point_run run = {plan, point, kind_for(plan->setup, point),
                     flint_calloc((size_t)plan->threads, sizeof(void *)),
                     .task = text_format("point %u of %u", point->index + 1, plan->points)};
    run.at_once = (uint64_t)plan->threads *
                  (uint64_t)(run.kind == &SOFT_WORKER ? plan->setup->kernel->lanes : 1);
    context_sum(plan->context, &run.at_once, 1);
    lac_status status = LAC_OK;
    for (double saved = wall_seconds(); status == LAC_OK && !is_finished(plan, counts);) {
        /* Only the first process's clock is asked, so that all agree. */
        run.last_round = context_rank(plan->context) == 0 ? round_size(&run, counts) : 0;
        context_sum(plan->context, &run.last_round, 1);
        const double start = wall_seconds();
        status = run_round(&run, counts, run.last_round);
        run.pace = (double)run.last_round / fmax(wall_seconds() - start, 1e-9);
        status =
            context_agree(plan->context, status == LAC_OK ? report_progress(&run, counts) : status);
        if (status != LAC_OK || is_finished(plan, counts) ||
            wall_seconds() > saved + ROUND_SECONDS) {
            plan->save(plan->data);
            saved = wall_seconds();
        }
    }
    for (int i = 0; i < plan->threads; i++)
        if (run.workers[i] != NULL)
            run.kind->destroy(run.workers[i]);
    flint_free((void *)run.workers);
    flint_free(run.task);
    return status;
}
