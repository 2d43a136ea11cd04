#include <math.h>

#include "api/describe.h"
#include "api/sweep.h"
#include "code/full_diversity.h"
#include "io/plot.h"
#include "noisy/fading_boundary.h"
#include "noisy/outage.h"

static const double STEP = 0.05;
static const double USUAL_TARGET = 1e-6;

typedef struct {
    const call *in;
    fmpq_t rate, target;
    channel_sweep sweep;
    profile code; /* of no shape, if there is no ensemble */
    fading_boundary boundary;
    j_table j;
} outage_job;

static lac_status take_ensemble(outage_job *job, const ensemble *code, expr_graph *graph)
{
    const call *in = job->in;
    uint32_t blocks = 2;
    const expr *rate = ensemble_rate(graph, code);
    TRY(expr_status(graph, rate));
    if (code->shape->accumulator[BIT_SIDE] || code->shape->accumulator[CHECK_SIDE] ||
        ensemble_has_pilots(code) || !fmpq_is_zero(code->punctured) || fmpq_sgn(rate->number) <= 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "outage takes ldpc and root-ldpc ensembles of positive rate, with no pilots or "
                    "punctures");
    fmpq_set(job->rate, rate->number);
    if (code->shape->rootchecks) {
        TRY(require_rate_of_blocks(in->context, code, &blocks));
        fmpq_set_si(job->rate, 1, 2);
    }
    const double own = fmpq_get_d(job->rate);
    if (option_given(in->options, "rate"))
        TRY(read_rate(in, job->rate));
    if (fabs(fmpq_get_d(job->rate) / own - 1) > 0.01)
        return FAIL(in->context, LAC_BAD_INPUT, "--rate is not the ensemble's, which is %.6g", own);
    put_text(in->report, "structure", "%s", code->shape->name);
    describe_distributions(in, code);
    return profile_init(&job->code, in->context, code);
}

static lac_status trace_boundary(outage_job *job, const block_channel *fading)
{
    const call *in = job->in;
    if (fading->erases || fading->blocks != 2)
        return FAIL(
            in->context, LAC_BAD_INPUT,
            "an ensemble's outage is for block-fading with 2 blocks; simulate takes the others");
    TRY(read_rational(in, job->target, "target"));
    const double target =
        option_given(in->options, "target") ? fmpq_get_d(job->target) : USUAL_TARGET;
    if (!(target > 0.999e-10 && target <= 0.01))
        return FAIL(in->context, LAC_BAD_INPUT, "--target must be from 1e-10 to 0.01");
    put_estimate(in->report, "target", target);
    TRY(fading_boundary_trace(&job->boundary, in->context,
                              &(two_block_model){&job->code, STEP, DEGRADING, target}));
    put_estimate(in->report, "ergodic_ebn0_db",
                 10 * log10(job->boundary.reach[0] / fmpq_get_d(job->rate)));
    return LAC_OK;
}

static void draw_boundary(plot *picture, const outage_job *job, bool of_code)
{
    double x[2 * RAYS];
    double y[2 * RAYS];
    for (int ray = 0; ray < RAYS; ray++) {
        const double reach = of_code
                                 ? job->boundary.reach[ray]
                                 : capacity_reach(&job->j, fmpq_get_d(job->rate), ray_slope(ray));
        x[RAYS + ray] = y[RAYS - 1 - ray] = reach < 25 ? sqrt(reach) : NAN;
        y[RAYS + ray] = x[RAYS - 1 - ray] = sqrt(reach * ray_slope(ray));
    }
    plot_curve(picture, of_code ? "density evolution" : "outage limit", PLOT_LINE, x, y,
               COUNT_OF(x));
}

static lac_status draw(const outage_job *job, const double *levels, const double *limits,
                       const double *outages)
{
    const block_channel *fading = &job->sweep.points->fading;
    plot picture = {0};
    plot_panel(&picture, &(plot_axes){"Outage", fading_axis(fading), "probability", .log_y = true});
    plot_curve(&picture, "outage limit", PLOT_JOINED_POINTS, levels, limits, job->sweep.count);
    if (job->code.shape != NULL)
        plot_curve(&picture, "density evolution", PLOT_JOINED_POINTS, levels, outages,
                   job->sweep.count);
    if (fading->blocks == 2 && !fading->erases) {
        plot_panel(&picture, &(plot_axes){.title = "Outage boundary",
                                          "first gain times the root of Es/N0",
                                          "second gain times the root of Es/N0"});
        draw_boundary(&picture, job, false);
        if (job->code.shape != NULL)
            draw_boundary(&picture, job, true);
    }
    return plot_write(job->in->context, &picture, option_text(job->in->options, "plot"));
}

static lac_status report_points(const outage_job *job)
{
    const size_t count = job->sweep.count;
    double *levels = flint_calloc(3 * count, sizeof(double));
    double *limits = levels + count;
    double *outages = limits + count;
    lac_status status = LAC_OK;
    for (size_t i = 0; i < count && status == LAC_OK; i++) {
        const block_channel *fading = &job->sweep.points[i].fading;
        const estimate limit = outage_probability(&job->j, fading, job->rate);
        json_t *row = add_row(put_list(job->in->report, "points"));
        char *text = sweep_text(&job->sweep, i);
        put_text(row, "channel", "%s", text);
        flint_free(text);
        levels[i] = fading->erases ? fading->erasure : fading->level.decibels;
        limits[i] = limit.value;
        outages[i] = job->code.shape != NULL ? fading_boundary_outage(&job->boundary, fading->snr)
                                             : limit.value;
        put_estimate(row, "outage", outages[i]);
        if (job->code.shape != NULL)
            put_estimate(row, "outage_limit", limit.value);
        else
            put_chances(row, "outage_interval", limit.value - limit.error,
                        limit.value + limit.error, digits_worth_giving(limit.value, limit.error));
        status =
            context_progress(job->in->context, "finding the outage", (double)i / (double)count);
    }
    if (status == LAC_OK && option_given(job->in->options, "plot"))
        status = draw(job, levels, limits, outages);
    flint_free(levels);
    return status;
}

static lac_status run_job(outage_job *job, const ensemble *code, expr_graph *graph)
{
    const call *in = job->in;
    const char *text = option_text(in->options, "channel");
    if (!channel_has_blocks(text))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "give --channel block-fading:blocks=2,ebn0=DB or block-erasure:blocks=2,p=P");
    if (code != NULL) {
        TRY(take_ensemble(job, code, graph));
    } else {
        TRY(options_exclude(in->context, in->options,
                            "structure rho grouping perspective lift puncture target",
                            "the outage limit"));
        TRY(option_require(in->context, in->options, "rate", "1/2"));
        TRY(read_rate(in, job->rate));
    }
    TRY(sweep_init(&job->sweep, in, text, job->rate));
    const block_channel *fading = &job->sweep.points->fading;
    put_numerical(in->report);
    put_rational(in->report, "rate", job->rate);
    put_integer(in->report, "blocks", fading->blocks);
    put_integer(in->report, "singleton_bound", singleton_bound(fading->blocks, job->rate));
    put_text(in->report, "method", "%s",
             code != NULL                              ? "density evolution"
             : fading->erases                          ? "sum"
             : fading->blocks > MOST_INTEGRATED_BLOCKS ? "sampling"
                                                       : "quadrature");
    if (code != NULL)
        TRY(trace_boundary(job, fading));
    j_table_init(&job->j);
    return report_points(job);
}

static lac_status find_outage(const call *in, const ensemble *code, const char *channel_text,
                              expr_graph *graph)
{
    (void)channel_text;
    outage_job job = {.in = in};
    fmpq_init(job.rate);
    fmpq_init(job.target);
    const lac_status status = run_job(&job, code, graph);
    profile_clear(&job.code);
    sweep_clear(&job.sweep);
    fmpq_clear(job.target);
    fmpq_clear(job.rate);
    return status;
}

static lac_status run_outage(const call *in)
{
    return option_given(in->options, "file") || option_given(in->options, "lambda")
               ? with_any_ensemble(in, find_outage)
               : find_outage(in, NULL, NULL, NULL);
}

lac_status lac_outage(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, OUTAGE_OPTIONS, run_outage);
}
