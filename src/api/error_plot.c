#include "api/error_plot.h"

#include <math.h>
#include <string.h>

#include "api/modulated.h"
#include "api/noisy.h"
#include "core/text.h"
#include "io/plot.h"
#include "noisy/outage.h"
#include "search/threshold.h"
#include "sim/binomial.h"

/* In the units of the sweep; NaN where there is none. */
typedef struct {
    double threshold, limit;
    const char *axis;
} landmarks;

static bool mentions_measure(const char *prefix, const char *name)
{
    char *lower = text_copy(prefix);
    text_lower_case(lower);
    const bool found = strstr(lower, name) != NULL;
    flint_free(lower);
    return found;
}

static void find_noisy_landmarks(landmarks *marks, const call *in, const channel_sweep *sweep,
                                 const ensemble *degrees, expr_graph *graph, const fmpq_t rate)
{
    char *text = sweep_text(sweep, 0);
    noisy_channel scale;
    profile code = {0};
    noisy_threshold found;
    if (read_noisy_channel(in, &scale, graph, text, rate) == LAC_OK) {
        marks->axis = noisy_level_name(&scale);
        marks->limit = noisy_shannon_limit(&scale, fmpq_get_d(rate));
        if (degrees != NULL && profile_init(&code, in->context, degrees) == LAC_OK &&
            noisy_threshold_find(&found, &code, &scale, fmpq_get_d(rate), 2e-3, true) == LAC_OK &&
            found.lower > scale.low)
            marks->threshold = found.estimate;
    }
    const bool per_bit = mentions_measure(sweep->prefix, "ebn0");
    if (scale.kind == NOISY_AWGN && (per_bit || mentions_measure(sweep->prefix, "esn0"))) {
        const double shift = per_bit ? -10 * log10(fmpq_get_d(rate)) : 0;
        *marks = (landmarks){decibels_of_sigma(marks->threshold) + shift,
                             decibels_of_sigma(marks->limit) + shift,
                             per_bit ? "Eb/N0, dB" : "Es/N0, dB"};
    }
    profile_clear(&code);
    flint_free(text);
}

static void find_erasure_landmarks(landmarks *marks, const channel_sweep *sweep,
                                   const ensemble *degrees, expr_graph *graph, const fmpq_t rate)
{
    char *text = text_format("%st", sweep->prefix);
    char *rate_text = fmpq_get_str(NULL, 10, rate);
    parameter_search limit;
    threshold found;
    parameter_search_init(&limit, 5);
    threshold_init(&found, 5);
    if (parameter_search_load(&limit, graph, text) == LAC_OK &&
        find_shannon_limit(&limit, rate_text, rate) == LAC_OK)
        marks->limit = fmpq_get_d(limit.below);
    if (degrees != NULL && threshold_find(&found, graph, degrees, text, true) == LAC_OK &&
        found.along.what.lower != NULL && verdict_has_finding(found.along.answer, "threshold"))
        marks->threshold = fmpq_get_d(found.along.below);
    threshold_clear(&found);
    parameter_search_clear(&limit);
    flint_free(rate_text);
    flint_free(text);
}

static void find_modulated_landmarks(landmarks *marks, const call *in, const channel_sweep *sweep,
                                     const ensemble *degrees, double rate)
{
    const call quiet = call_into(in, json_object());
    char *text = sweep_text(sweep, 0);
    modulated_setup setup;
    estimate fitted;
    if (modulated_setup_init(&setup, &quiet, text) == LAC_OK && rate >= 1e-3 && rate <= 0.999) {
        const double shift = setup.modem.level.is_per_bit ? per_bit_offset(&setup.modem, rate) : 0;
        setup.how.esn0_db = capacity_limit(constrained_capacity, &setup.modem, rate).value;
        marks->limit = setup.how.esn0_db + shift;
        marks->axis = setup.modem.level.is_per_bit ? "Eb/N0, dB" : "Es/N0, dB";
        if (degrees != NULL &&
            modulated_threshold(&fitted, &quiet, &setup, degrees, rate) == LAC_OK)
            marks->threshold = fitted.value + shift;
    }
    flint_free(text);
    json_decref(quiet.report);
}

/* A landmark that cannot be found is left out, and the simulation still stands. */
static landmarks find_landmarks(const call *in, const channel_sweep *sweep,
                                const code_source *source, const fmpq_t rate)
{
    landmarks marks = {NAN, NAN, "erasure probability"};
    if (sweep->points->model == FADING)
        return (landmarks){NAN, NAN, fading_axis(&sweep->points->fading)};
    ensemble of_matrix;
    ensemble_init(&of_matrix);
    const ensemble *degrees =
        !source->is_matrix && !option_given(in->options, "puncture")         ? &source->degrees
        : code_to_ensemble(in->context, &of_matrix, &source->code) == LAC_OK ? &of_matrix
                                                                             : NULL;
    degrees = source->code.shape->rootchecks ? NULL : degrees;
    expr_graph *graph = expr_graph_new(in->context);
    if (sweep->erases)
        find_erasure_landmarks(&marks, sweep, degrees, graph, rate);
    else if (sweep->points->model == MODULATED)
        find_modulated_landmarks(&marks, in, sweep, degrees, fmpq_get_d(rate));
    else
        find_noisy_landmarks(&marks, in, sweep, degrees, graph, rate);
    expr_graph_free(graph);
    ensemble_clear(&of_matrix);
    return marks;
}

static void draw_outage(plot *picture, const channel_sweep *sweep, const double *x,
                        const fmpq_t rate)
{
    double *limits = flint_calloc(sweep->count, sizeof(double));
    j_table j;
    j_table_init(&j);
    for (size_t i = 0; i < sweep->count; i++)
        limits[i] = outage_probability(&j, &sweep->points[i].fading, rate).value;
    plot_curve(picture, "outage limit", PLOT_LINE, x, limits, sweep->count);
    flint_free(limits);
}

lac_status draw_error_rates(const call *in, const channel_sweep *sweep, const tally *counts,
                            const code_source *source, const fmpq_t rate, uint32_t counted_bits)
{
    if (!option_given(in->options, "plot"))
        return LAC_OK;
    const size_t count = sweep->count;
    const landmarks marks = sweep->values.count > 0 ? find_landmarks(in, sweep, source, rate)
                                                    : (landmarks){NAN, NAN, ""};
    double *x = flint_calloc(4 * count, sizeof(double));
    double *frames = x + count;
    double *bits = frames + count;
    double *bounds = bits + count;
    double least = 0.1;
    for (size_t i = 0; i < count; i++) {
        const double trials = (double)counts[i].frames;
        const bool biased = counts[i].weights > 0;
        const bool erred = counts[i].frame_errors > 0;
        x[i] = sweep->values.count > 0 ? fmpq_get_d(sweep->values.values + i) : 0;
        frames[i] =
            !erred ? NAN : (biased ? counts[i].weights : (double)counts[i].frame_errors) / trials;
        bits[i] = !erred ? NAN
                         : (biased ? counts[i].weighted_bits : (double)counts[i].bit_errors) /
                               trials / counted_bits;
        bounds[i] = erred || option_given(in->options, "importance")
                        ? NAN
                        : clopper_pearson(0, trials).upper;
        least = fmin(least, fmin(bits[i], bounds[i]));
    }
    plot picture = {0};
    char *title = text_format("%s code of length %u and rate %.4g", source->code.shape->name,
                              code_count_role(&source->code, COLUMN_SENT), fmpq_get_d(rate));
    plot_panel(&picture, &(plot_axes){title, marks.axis, "error rate", .log_y = true});
    flint_free(title);
    plot_curve(&picture, "frames", PLOT_JOINED_POINTS, x, frames, count);
    plot_curve(&picture, "bits", PLOT_JOINED_POINTS, x, bits, count);
    const double height[] = {pow(10, floor(log10(least))), 1};
    plot_curve(&picture, "DE threshold", PLOT_DASHES,
               (const double[]){marks.threshold, marks.threshold}, height, 2);
    plot_curve(&picture, "Shannon limit", PLOT_THIN_LINE,
               (const double[]){marks.limit, marks.limit}, height, 2);
    plot_curve(&picture, "no errors: bound", PLOT_POINTS, x, bounds, count);
    if (sweep->points->model == FADING && fmpq_cmp_si(rate, 1) < 0)
        draw_outage(&picture, sweep, x, rate);
    flint_free(x);
    return plot_write(in->context, &picture, option_text(in->options, "plot"));
}
