#include <string.h>

#include "api/error_plot.h"
#include "api/error_rates.h"
#include "api/simulation_job.h"
#include "core/clock.h"
#include "io/checkpoint.h"
#include "io/output.h"
#include "numeric/cluster.h"
#include "sim/kernel.h"

static lac_status save(void *data)
{
    const simulation_job *job = data;
    const char *path = option_text(job->in->options, "checkpoint");
    if (path == NULL || context_rank(job->in->context) != 0)
        return LAC_OK;
    return checkpoint_write(job->in->context, job->counts, job->sweep.count, job->settings, path);
}

/* Counts that have passed a limit cannot be taken back to it. */
static lac_status resume(simulation_job *job)
{
    lac_context *context = job->in->context;
    const char *path = option_text(job->in->options, "checkpoint");
    if (path == NULL || context_rank(context) != 0)
        return LAC_OK;
    TRY(checkpoint_read(context, job->counts, job->sweep.count, job->settings, path));
    for (size_t i = 0; i < job->sweep.count; i++)
        if (job->counts[i].frames > job->plan.max_frames ||
            job->counts[i].frame_errors > job->plan.min_errors)
            return FAIL(context, LAC_BAD_INPUT,
                        "%s: it is already past --max-frames or --min-errors", path);
    return output_check(context, path);
}

static lac_status prepare(simulation_job *job)
{
    TRY(simulation_job_read(job));
    job->counts = flint_calloc(job->sweep.count, sizeof(tally));
    TRY(campaign_check(&job->plan, job->sweep.points));
    return resume(job);
}

static void report_settings(const simulation_job *job)
{
    static const char *const AS_GIVEN[] = {"file",        "lambda", "rho",      "grouping",
                                           "perspective", "lift",   "puncture", "checkpoint"};
    json_t *report = job->in->report;
    json_object_update(report, job->settings);
    put_integer(report, "min_errors", (slong)job->plan.min_errors);
    put_integer(report, "max_frames", (slong)job->plan.max_frames);
    for (size_t i = 0; i < COUNT_OF(AS_GIVEN); i++)
        if (option_given(job->in->options, AS_GIVEN[i]))
            put_text(report, AS_GIVEN[i], "%s", option_text(job->in->options, AS_GIVEN[i]));
    if (!job->source->is_matrix) {
        put_flag(report, "peg", option_given(job->in->options, "peg"));
        put_flag(report, "sorted", option_given(job->in->options, "sorted"));
    }
    describe_code(put_object(report, "code"), job->source);
    put_rational(report, "rate", job->rate);
    put_text(report, "confidence", "95%%");
    put_text(report, "version", "%s", LAC_VERSION);
    json_t *machine = put_object(report, "run");
    put_integer(machine, "threads", job->plan.threads);
    put_integer(machine, "ranks", context_ranks(job->in->context));
    if (job->setup.kernel != NULL)
        put_text(machine, "kernel", "%s", job->setup.kernel->name);
}

static lac_status run_points(simulation_job *job)
{
    const call *in = job->in;
    /* Only the first process has read the checkpoint. The others add zeros to its bytes. */
    for (size_t i = 0; i < job->sweep.count; i++) {
        uint64_t shared[sizeof(tally) / sizeof(uint64_t)];
        memcpy(shared, &job->counts[i], sizeof shared);
        context_sum(in->context, shared, COUNT_OF(shared));
        memcpy(&job->counts[i], shared, sizeof shared);
    }
    report_settings(job);
    const double start = wall_seconds();
    double new_frames = 0;
    for (size_t i = 0; i < job->sweep.count; i++) {
        new_frames -= (double)job->counts[i].frames;
        TRY(campaign_run(&job->plan, &job->sweep.points[i], &job->counts[i]));
        new_frames += (double)job->counts[i].frames;
    }
    const double seconds = wall_seconds() - start;
    put_estimate(put_object(in->report, "run"), "seconds", seconds);
    put_estimate(put_object(in->report, "run"), "frames_per_second", new_frames / seconds);
    for (size_t i = 0; i < job->sweep.count; i++)
        report_point(in->report, &job->setup, &job->sweep, i, &job->counts[i]);
    if (context_rank(in->context) != 0)
        return LAC_OK;
    return draw_error_rates(in, &job->sweep, job->counts, job->source, job->rate,
                            job->setup.counted_count);
}

static lac_status simulate(const call *in, code_source *source)
{
    simulation_job job = {.in = in,
                          .source = source,
                          .setup = {.code = &source->code, .seed = (uint64_t)source->seed}};
    job.plan = (campaign){.context = in->context, .setup = &job.setup, .save = save, .data = &job};
    job.settings = json_object();
    fmpq_init(job.rate);
    fmpq_init(job.normalisation);
    const lac_status prepared = prepare(&job);
    lac_status status = context_agree(in->context, prepared);
    if (prepared == LAC_OK && status == LAC_OK)
        status = run_points(&job);
    flint_free(job.counts);
    json_decref(job.settings);
    flint_free(job.every_column);
    flint_free(job.sent_columns);
    sweep_clear(&job.sweep);
    fmpq_clear(job.normalisation);
    fmpq_clear(job.rate);
    return status;
}

static lac_status run_simulate(const call *in)
{
    return with_code(in, true, simulate);
}

lac_status lac_simulate(lac_context *context, const lac_options *options, lac_report **report)
{
    const lac_status status =
        run_operation(context, options, report, SIMULATE_OPTIONS, run_simulate);
    /* The other processes wait to hear whether this one is ready. */
    if (status != LAC_OK && !context_has_agreed(context))
        context_agree(context, status);
    return status;
}
