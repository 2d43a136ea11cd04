#include "report/error_rates.h"

#include <inttypes.h>
#include <math.h>

#include "io/plot.h"
#include "noisy/outage.h"
#include "numeric/cluster.h"
#include "report/modulated.h"
#include "report/prediction.h"
#include "sim/kernel.h"

json_t *job_settings(const simulation_job *job)
{
    const simulation *setup = &job->setup;
    json_t *settings = json_object();
    if (job->curve.points->model == MODULATED)
        put_receiver(settings, setup->receiver);
    if (job->curve.points->model == FADING) {
        put_integer(settings, "genie", setup->genie);
        put_flag(settings, "importance", setup->biased);
    }
    put_text(settings, "channel", "%s", job->curve.sweep.whole->text);
    put_text(settings, "decoder", "%s", DECODER_NAMES[setup->decoder]);
    if (setup->decoder < PEELING)
        put_text(settings, "schedule", "%s", SCHEDULE_NAMES[setup->schedule]);
    if (setup->decoder == MIN_SUM)
        put_rational(settings, "normalisation", job->normalisation);
    put_integer(settings, "iterations", setup->iterations);
    put_integer(settings, "outer", setup->outer_checks);
    put_text(settings, "codewords", "%s", CODEWORD_NAMES[setup->coder == NULL]);
    put_integer(settings, "counted_bits", setup->counted_count);
    put_integer(settings, "seed", (slong)setup->seed);
    put_text(settings, "code_fingerprint", "%016" PRIx64, code_fingerprint(setup->code));
    /* A table's file can change while its name does not. */
    double reliability = 0;
    for (size_t i = 0; i < job->curve.sweep.count; i++)
        reliability += law_bhattacharyya(&job->curve.points[i].law);
    put_text(settings, "channel_fingerprint", "%.10e", reliability);
    return settings;
}

static void put_interval(json_t *row, const char *key, binomial_interval ends)
{
    put_chances(row, key, ends.lower, ends.upper, 6);
}

static void put_point(json_t *report, const simulation_job *job, size_t index)
{
    const simulation *setup = &job->setup;
    const tally *counts = &job->counts[index];
    const double frames = (double)counts->frames;
    const error_rate of_frames = frame_error_rate(counts, setup, &job->curve.points[index]);
    const error_rate of_bits = bit_error_rate(counts, setup, &job->curve.points[index]);
    json_t *row = add_row(put_list(report, "points"));
    put_text(row, "channel", "%s", job->curve.sweep.points[index].text);
    put_integer(row, "frames", (slong)counts->frames);
    put_integer(row, "frame_errors", (slong)counts->frame_errors);
    put_integer(row, "bit_errors", (slong)counts->bit_errors);
    put_estimate(row, "fer", of_frames.value);
    put_estimate(row, "ber", of_bits.value);
    put_interval(row, "fer_interval", of_frames.interval);
    put_interval(row, "ber_interval", of_bits.interval);
    if (counts->has_bound_for_squares)
        add_line(report, "notes",
                 "the checkpoint did not keep the spread of bit errors between frames, so "
                 "ber_interval allows for the widest");
    if (setup->iterations > 0)
        put_estimate(row, "mean_iterations", (double)counts->iterations / frames);
}

void put_error_rates(json_t *report, const simulation_job *job)
{
    put_rational(report, "rate", job->rate);
    put_text(report, "confidence", "95%%");
    put_text(report, "version", "%s", LAC_VERSION);
    json_t *machine = put_object(report, "run");
    put_integer(machine, "threads", job->plan.threads);
    put_integer(machine, "ranks", context_ranks(job->plan.context));
    if (job->setup.kernel != NULL)
        put_text(machine, "kernel", "%s", job->setup.kernel->name);
    put_estimate(machine, "seconds", job->seconds);
    put_estimate(machine, "frames_per_second", job->new_frames / job->seconds);
    for (size_t i = 0; i < job->curve.sweep.count; i++)
        put_point(report, job, i);
}

static void draw_outage_limit(plot *picture, const simulation_job *job, const double *x)
{
    double limits[MOST_SWEPT_POINTS];
    j_table j;
    j_table_init(&j);
    for (size_t i = 0; i < job->curve.sweep.count; i++)
        limits[i] = outage_probability(&j, &job->curve.points[i].fading, job->rate).value;
    plot_curve(picture, "outage limit", PLOT_LINE, x, limits, job->curve.sweep.count);
}

lac_status draw_error_rates(const char *path, const simulation_job *job, landmarks marks,
                            const predictor *laws, const length_model *model)
{
    const simulation *setup = &job->setup;
    const size_t count = job->curve.sweep.count;
    double x[MOST_SWEPT_POINTS], frames[MOST_SWEPT_POINTS], bits[MOST_SWEPT_POINTS],
        bounds[MOST_SWEPT_POINTS];
    double least = 0.1;
    for (size_t i = 0; i < count; i++) {
        const tally *counts = &job->counts[i];
        const bool erred = counts->frame_errors > 0;
        x[i] = sweep_place(&job->curve.sweep, i);
        frames[i] = erred ? frame_error_rate(counts, setup, &job->curve.points[i]).value : NAN;
        bits[i] = erred ? bit_error_rate(counts, setup, &job->curve.points[i]).value : NAN;
        bounds[i] = erred || setup->biased ? NAN : clopper_pearson(0, (double)counts->frames).upper;
        least = fmin(least, fmin(bits[i], bounds[i]));
    }
    plot picture = {0};
    char *title = text_format("%s code of length %u and rate %.4g", setup->code->shape->name,
                              code_count_role(setup->code, COLUMN_SENT), fmpq_get_d(job->rate));
    plot_panel(&picture, &(plot_axes){title, sweep_axis_name(&job->curve.sweep), "error rate",
                                      .log_y = true});
    flint_free(title);
    plot_curve(&picture, "frames", PLOT_JOINED_POINTS, x, frames, count);
    plot_curve(&picture, "bits", PLOT_JOINED_POINTS, x, bits, count);
    const double height[] = {pow(10, floor(log10(least))), 1};
    char *label = marks.analysed != NULL ? text_format("DE threshold (%s)", marks.analysed)
                                         : text_copy("DE threshold");
    plot_curve(&picture, label, PLOT_DASHES, (const double[]){marks.threshold, marks.threshold},
               height, 2);
    flint_free(label);
    plot_curve(&picture, marks.is_detector_limited ? "limit of the set detector" : "Shannon limit",
               PLOT_THIN_LINE, (const double[]){marks.limit, marks.limit}, height, 2);
    plot_curve(&picture, "no errors: bound", PLOT_POINTS, x, bounds, count);
    if (job->curve.points->model == FADING && fmpq_cmp_si(job->rate, 1) < 0)
        draw_outage_limit(&picture, job, x);
    if (model != NULL)
        draw_prediction(&picture, laws, model, x, count, height[0]);
    return plot_write(job->plan.context, &picture, path);
}
