#include "design/chart.h"

#include <math.h>

#include "core/limits.h"
#include "ensemble/evolution.h"
#include "formula/compare.h"
#include "sim/curve.h"
#include "sim/detector.h"

/* From entropy to entropy. */
typedef double (*exit_curve)(void *data, side of, double entropy);

static lac_status trace(exit_chart *chart, lac_context *context, exit_curve curve, void *data)
{
    for (size_t i = 0; i < chart->count; i++) {
        TRY(context_progress(context, "tracing the curves", (double)i / (double)chart->count));
        const double prior = chart->prior[i] = (double)i / (double)(chart->count - 1);
        chart->inner[i] = 1 - curve(data, CHECK_SIDE, 1 - prior);
        chart->outer[i] = 1 - curve(data, BIT_SIDE, 1 - prior);
        chart->gain[i] = 1 - curve(data, BIT_SIDE, 1 - chart->inner[i]) - prior;
    }
    return LAC_OK;
}

static double erasure_curve(void *data, side of, double erased)
{
    const evolution *maps = data;
    return formula_approximate(of == CHECK_SIDE ? maps->check : maps->bit, erased,
                               DEFAULT_PRECISION);
}

lac_status chart_erasures(exit_chart *chart, const ensemble *code, const channel *over,
                          uint32_t length)
{
    lac_context *context = expr_graph_context(over->f->graph);
    evolution maps;
    TRY(evolution_init(&maps, code, over));
    TRY(trace(chart, context, erasure_curve, &maps));
    if (!over->f->has_x)
        return LAC_OK;
    if (!memory_allows(DETECTOR_BYTES_PER_BIT * (double)length))
        return FAIL(context, LAC_BAD_INPUT,
                    "a detector of that length needs more memory than this process may use");
    channel_point point = {0};
    detector receiver;
    point_from_erasures(&point, over);
    detector_init(&receiver, &point, length);
    chart->beside[0].name = "detector";
    chart->beside[1].name = length > 0 ? "detector_simulated" : NULL;
    lac_status status = LAC_OK;
    for (size_t i = 0; i < chart->count && status == LAC_OK; i++) {
        chart->beside[0].values[i] =
            1 - formula_approximate(over->f, 1 - chart->prior[i], DEFAULT_PRECISION);
        if (length > 0)
            chart->beside[1].values[i] = 1 - detector_measure(&receiver, 1, i, 1 - chart->prior[i]);
        status =
            context_progress(context, "running the detector", (double)i / (double)chart->count);
    }
    detector_clear(&receiver);
    return status;
}

static double noisy_curve(void *model, side of, double entropy)
{
    return of == CHECK_SIDE ? inner_curve(model, entropy) : outer_curve(model, entropy);
}

lac_status chart_noise(exit_chart *chart, lac_context *context, const profile *code,
                       const llr_law *law, design_method method)
{
    j_table j;
    exit_model model;
    j_table_init(&j);
    exit_model_init(&model, code, law, method, &j);
    const lac_status status = trace(chart, context, noisy_curve, &model);
    exit_model_clear(&model);
    return status;
}

typedef struct {
    const j_table *j;
    const profile *code;
    size_t count;
    double *inner, *accumulator, *detector; /* each for all replicates */
} measured_chart;

static double interpolate(const measured_chart *chart, const double *curves, double entropy)
{
    const double place = fmin(fmax(1 - entropy, 0), 1) * (double)(chart->count - 1);
    const size_t below = FLINT_MIN((size_t)place, chart->count - 2);
    const double part = place - (double)below;
    return (1 - part) * replicate_mean(curves, chart->count, below) +
           part * replicate_mean(curves, chart->count, below + 1);
}

/* Equation (2) of ten Brink and Kramer, over the bits' degrees. */
static double repetition_curve(const j_table *j, const profile *code, double entropy)
{
    const side_profile *bits = &code->sides[BIT_SIDE];
    const double mean = j_mean_for_entropy(j, fmin(fmax(entropy, 1e-300), 1));
    double sum = 0;
    for (int i = 0; i < bits->count; i++)
        sum += bits->shares[i].edges * j_entropy(j, (bits->shares[i].degree - 1) * mean);
    return sum * (1 - code->pilot_edges);
}

static double measured_curve(void *data, side of, double entropy)
{
    const measured_chart *chart = data;
    return of == CHECK_SIDE ? interpolate(chart, chart->inner, entropy)
                            : repetition_curve(chart->j, chart->code, entropy);
}

/* The reciprocal channel of a message, in which a check adds means as a bit does. */
static double dual_mean(const j_table *j, double entropy)
{
    return j_mean_for_information(j, fmin(entropy, 1 - 1e-15));
}

/* Equations (5), (6), (8) and (10) of ten Brink and Kramer, from the accumulator's own curve. */
static void compose(double *inner, double *to_lower, const measured_chart *chart, double entropy)
{
    const j_table *j = chart->j;
    const side_profile *checks = &chart->code->sides[CHECK_SIDE];
    double to_accumulator = 0;
    double to_bits = 0;
    for (int i = 0; i < checks->count; i++) {
        const degree_share *share = &checks->shares[i];
        const double downward = j_information(j, share->degree * dual_mean(j, entropy));
        const double upward = interpolate(chart, chart->accumulator, downward);
        to_accumulator += share->nodes * downward;
        to_bits += share->edges * j_information(j, (share->degree - 1) * dual_mean(j, entropy) +
                                                       dual_mean(j, upward));
    }
    *inner = 1 - to_bits;
    *to_lower = 1 - to_accumulator;
}

lac_status chart_modulation(exit_chart *chart, lac_context *context, const profile *code,
                            const modulated_setup *setup)
{
    static const char *const NAMES[] = {"inner_composed", "checks_to_accumulator", "accumulator",
                                        "detector"};
    const size_t count = chart->count;
    const size_t block = REPLICATES * count;
    double *entropies = flint_calloc(4 * block, sizeof(double));
    measured_chart measured = {
        &setup->j, code, count, entropies + block, entropies + 2 * block, entropies + 3 * block};
    for (size_t i = 0; i < count; i++)
        entropies[i] = 1 - (double)i / (double)(count - 1);
    lac_status status = measure_inner_curves(measured.inner, &setup->how, &code->sides[CHECK_SIDE],
                                             entropies, count);
    if (status == LAC_OK)
        status = measure_inner_curves(measured.accumulator, &setup->how, NULL, entropies, count);
    if (status == LAC_OK)
        status = measure_detector_curves(measured.detector, &setup->how, entropies, count);
    if (status == LAC_OK)
        status = trace(chart, context, measured_curve, &measured);
    for (size_t k = 0; k < COUNT_OF(NAMES); k++)
        chart->beside[k].name = NAMES[k];
    for (size_t i = 0; i < count && status == LAC_OK; i++) {
        compose(&chart->beside[0].values[i], &chart->beside[1].values[i], &measured, entropies[i]);
        chart->beside[2].values[i] = 1 - replicate_mean(measured.accumulator, count, i);
        chart->beside[3].values[i] = 1 - replicate_mean(measured.detector, count, i);
    }
    flint_free(entropies);
    return status;
}
