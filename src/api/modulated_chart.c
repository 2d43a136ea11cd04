#include <math.h>

#include "api/chart.h"
#include "api/modulated.h"

typedef struct {
    modulated_setup setup;
    profile code;
    size_t count;
    double *entropies;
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
                            : repetition_curve(&chart->setup.j, &chart->code, entropy);
}

/* The reciprocal channel of a message, in which a check adds means as a bit does. */
static double dual_mean(const j_table *j, double entropy)
{
    return j_mean_for_information(j, fmin(entropy, 1 - 1e-15));
}

/* Equations (5), (6), (8) and (10) of ten Brink and Kramer, from the accumulator's own curve. */
static void put_composed(json_t *row, const measured_chart *chart, double entropy)
{
    const j_table *j = &chart->setup.j;
    const side_profile *checks = &chart->code.sides[CHECK_SIDE];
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
    put_estimate(row, "inner_composed", 1 - to_bits);
    put_estimate(row, "checks_to_accumulator", 1 - to_accumulator);
}

static lac_status measure_and_report(const call *in, measured_chart *chart, const ensemble *code,
                                     expr_graph *graph)
{
    const size_t count = chart->count;
    measurement *how = &chart->setup.how;
    const expr *rate = ensemble_rate(graph, code);
    TRY(expr_status(graph, rate));
    TRY(profile_init(&chart->code, in->context, code));
    /* A chart that cannot start is worth seeing. */
    profile started = chart->code;
    started.pilot_edges = 1;
    TRY(require_startable(in->context, &started));
    if (require_startable(in->context, &chart->code) != LAC_OK)
        add_line(in->report, "notes", "%s", lac_context_error(in->context));
    TRY(modulation_level(&how->esn0_db, in->context, &chart->setup.modem,
                         fmpq_get_d(rate->number)));

    for (size_t i = 0; i < count; i++)
        chart->entropies[i] = 1 - (double)i / (double)(count - 1);
    measure_inner_curves(chart->inner, how, &chart->code.sides[CHECK_SIDE], chart->entropies,
                         count);
    TRY(context_progress(in->context, "measuring the curves", 0.5));
    measure_inner_curves(chart->accumulator, how, NULL, chart->entropies, count);
    measure_detector_curves(chart->detector, how, chart->entropies, count);
    put_estimate(in->report, "esn0_db", how->esn0_db);
    put_estimate(in->report, "ebn0_db",
                 how->esn0_db + per_bit_offset(&chart->setup.modem, fmpq_get_d(rate->number)));
    TRY(report_chart(in, code, graph, measured_curve, chart));
    for (size_t i = 0; i < count; i++) {
        json_t *row = json_array_get(json_object_get(in->report, "curves"), i);
        put_composed(row, chart, chart->entropies[i]);
        put_estimate(row, "accumulator", 1 - replicate_mean(chart->accumulator, count, i));
        put_estimate(row, "detector", 1 - replicate_mean(chart->detector, count, i));
    }
    return LAC_OK;
}

lac_status chart_modulated(const call *in, const ensemble *code, const char *channel_text,
                           expr_graph *graph)
{
    measured_chart chart = {0};
    TRY(options_exclude(in->context, in->options, "method length", "a modulated channel"));
    TRY(read_chart_points(in, &chart.count));
    TRY(modulated_setup_init(&chart.setup, in, channel_text));
    const size_t block = REPLICATES * chart.count;
    chart.entropies = flint_calloc(4 * block, sizeof(double));
    chart.inner = chart.entropies + block;
    chart.accumulator = chart.inner + block;
    chart.detector = chart.accumulator + block;
    const lac_status status = measure_and_report(in, &chart, code, graph);
    profile_clear(&chart.code);
    flint_free(chart.entropies);
    return status;
}
