#include "design/landmarks.h"

#include <math.h>
#include <string.h>

#include "design/modulated.h"
#include "noisy/reading.h"
#include "noisy/threshold.h"
#include "search/threshold.h"
#include "search/type_threshold.h"

enum {
    DIGITS = 5
};

static const double TOLERANCE = 2e-3;
static const double CHAIN_TOLERANCE = 1e-2;

static void find_on_erasures(landmarks *marks, const channel_sweep *sweep, const ensemble *degrees,
                             expr_graph *graph, const fmpq_t rate)
{
    char *rate_text = fmpq_get_str(NULL, 10, rate);
    channel_spec channels;
    parameter_search limit;
    threshold found;
    parameter_search_init(&limit, DIGITS);
    threshold_init(&found, DIGITS);
    if (spec_with(&channels, expr_graph_context(graph), sweep->whole, sweep->axis, "t") == LAC_OK &&
        parameter_search_load(&limit, graph, &channels) == LAC_OK) {
        marks->is_detector_limited = limit.channels.is_detector_limited;
        if (find_shannon_limit(&limit, rate_text, rate) == LAC_OK)
            marks->limit = fmpq_get_d(limit.below);
        if (degrees != NULL && threshold_find(&found, graph, degrees, &channels, true) == LAC_OK &&
            found.along.what.lower != NULL && threshold_is_enclosed(&found))
            marks->threshold = fmpq_get_d(found.along.below);
    }
    threshold_clear(&found);
    parameter_search_clear(&limit);
    spec_clear(&channels);
    flint_free(rate_text);
}

static void find_on_noise(landmarks *marks, const channel_spec *spec, const ensemble *degrees,
                          const multi_edge *types, expr_graph *graph, const fmpq_t exact_rate)
{
    const double rate = fmpq_get_d(exact_rate);
    noisy_channel channels;
    if (noisy_from_spec(&channels, graph, spec, exact_rate) != LAC_OK)
        return;
    profile code = {.types = types != NULL ? &types->graph : NULL};
    const double width = types != NULL && types->base.positions > 0 ? CHAIN_TOLERANCE : TOLERANCE;
    noisy_threshold found;
    marks->limit = noisy_shannon_limit(&channels, rate);
    if ((types != NULL ? types->graph.socket_count <= MAX_NOISY_SOCKETS
                       : degrees != NULL &&
                             profile_init(&code, expr_graph_context(graph), degrees) == LAC_OK) &&
        noisy_threshold_find(&found, &code, &channels, rate, width, true) == LAC_OK &&
        found.lower > channels.low)
        marks->threshold = found.estimate;
    profile_clear(&code);
    const double shift = spec_value(spec, "ebn0") != NULL ? -10 * log10(rate) : 0;
    if (spec->facts->is_gaussian && spec_value(spec, "sigma") == NULL)
        *marks = (landmarks){decibels_of_sigma(marks->threshold) + shift,
                             .limit = decibels_of_sigma(marks->limit) + shift};
}

static void find_on_modulation(landmarks *marks, const simulation_job *job, const ensemble *degrees,
                               bool sorted_checks)
{
    const channel_sweep *sweep = &job->curve.sweep;
    const char *axis = sweep->whole->facts->parameters[sweep->axis];
    const double rate = fmpq_get_d(job->rate);
    modulated_setup setup;
    estimate fitted;
    if ((strcmp(axis, "ebn0") != 0 && strcmp(axis, "esn0") != 0) || rate < 1e-3 || rate > 0.999 ||
        modulated_setup_init(&setup, job->plan.context, sweep->points, job->setup.receiver,
                             sorted_checks) != LAC_OK)
        return;
    const double shift = setup.modem.level.is_per_bit ? per_bit_offset(&setup.modem, rate) : 0;
    setup.how.esn0_db = modulated_limit(&setup.modem, rate).value;
    marks->limit = setup.how.esn0_db + shift;
    if (degrees != NULL &&
        modulated_threshold(&fitted, job->plan.context, &setup, degrees, rate) == LAC_OK)
        marks->threshold = fitted.value + shift;
}

landmarks landmarks_find(const simulation_job *job, const ensemble *degrees,
                         const multi_edge *types, bool sorted_checks)
{
    const channel_sweep *sweep = &job->curve.sweep;
    const channel_group group = sweep->whole->facts->group;
    landmarks marks = {NAN, .limit = NAN};
    if (sweep->axis < 0 || sweep->is_of_formulas || group == BLOCK_CHANNELS)
        return marks;
    degrees = types != NULL || (degrees != NULL && degrees->shape->rootchecks) ? NULL : degrees;
    expr_graph *graph = expr_graph_new(job->plan.context);
    if (group == ERASURE_CHANNELS)
        find_on_erasures(&marks, sweep, degrees, graph, job->rate);
    else if (group == MODULATED_CHANNELS)
        find_on_modulation(&marks, job, degrees, sorted_checks);
    else
        find_on_noise(&marks, sweep->points, degrees, types, graph, job->rate);
    if (types != NULL && sweep->whole->facts->is_bec)
        marks.threshold = type_threshold_estimate(job->plan.context, &types->graph, 0, DIGITS);
    expr_graph_free(graph);
    return marks;
}
