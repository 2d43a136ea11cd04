#include "report/prediction.h"

#include <math.h>

#include "check/verdict.h"

enum {
    CURVE_POINTS = 200
};

void describe_scaling_law(json_t *report, const predictor *laws)
{
    const scaling_law *law = &laws->law;
    const bottleneck *first = law->count > 0 ? law->places : NULL;
    put_numerical(report);
    put_estimate(report, "threshold",
                 fmin(law->stability_limit, first != NULL ? first->erasure : 1));
    put_estimate(report, "alpha", first != NULL ? first->alpha : NAN);
    put_estimate(report, "beta", first != NULL ? first->beta : NAN);
    if (first == NULL || law->stability_limit < first->erasure)
        add_line(report, "notes",
                 "%s; the waterfall steps to 1 at the threshold, and just below it the floor is "
                 "too low, as it counts only small stopping sets",
                 first == NULL ? "the tunnel has no bottleneck"
                               : "stability sets the threshold, before any bottleneck");
    if (law->count > 1)
        add_line(report, "notes",
                 "alpha and beta are those of the narrowest of %d bottlenecks; the waterfall takes "
                 "them as independent, which overstates it where they lie close together",
                 law->count);
}

void put_prediction_tables(json_t *report, const predictor *laws, const length_model *model,
                           bool is_exact)
{
    for (int i = 0; i < laws->law.count && laws->law.count > 1; i++) {
        const bottleneck *place = &laws->law.places[i];
        json_t *row = add_row(put_list(report, "bottlenecks"));
        put_estimate(row, "closes_at", place->erasure);
        put_estimate(row, "x", place->from_bits);
        put_estimate(row, "y", place->from_checks);
        put_estimate(row, "alpha", place->alpha);
        put_estimate(row, "beta", place->beta);
    }
    if (model == NULL)
        return;
    if (model->first > model->last)
        add_line(report, "notes",
                 "the floor starts past size %ld, where the counts end, so it is left out, and "
                 "very low rates are too low",
                 model->last);
    if (laws->code->edges[BIT_SIDE]->length > HEAVIEST_COUNTED_BIT)
        add_line(report, "notes", "stopping sets with a bit of degree above %d are not counted",
                 HEAVIEST_COUNTED_BIT);
    fmpq_t count;
    fmpq_init(count);
    for (slong size = 1; size <= model->largest; size++) {
        json_t *row = add_row(put_list(report, "stopping_sets"));
        fmpq_poly_get_coeff_fmpq(count, model->expected, size);
        put_integer(row, "size", size);
        put_estimate(row, "expected", fmpq_get_d(count));
        put_estimate(row, "minimal", size <= model->last ? model->minimal[size] : NAN);
        if (is_exact)
            put_rational(row, "exact", count);
    }
    fmpq_clear(count);
}

void draw_prediction(plot *picture, const predictor *laws, const length_model *model,
                     const double *erasures, size_t count, double least_rate)
{
    double low = 1;
    double high = 0;
    for (size_t i = 0; i < count; i++) {
        low = fmin(low, erasures[i]);
        high = fmax(high, erasures[i]);
    }
    double x[CURVE_POINTS], totals[CURVE_POINTS], waterfalls[CURVE_POINTS];
    bool has_floor = false;
    for (int i = 0; i < CURVE_POINTS; i++) {
        x[i] = low + (high - low) * i / (CURVE_POINTS - 1);
        const predicted_rate rate = predict_rate(laws, model, x[i]);
        totals[i] = rate.total >= least_rate ? rate.total : NAN;
        waterfalls[i] = rate.waterfall >= least_rate ? rate.waterfall : NAN;
        has_floor = has_floor || totals[i] > 1.1 * rate.waterfall;
    }
    plot_curve(picture, "predicted, random code", high > low ? PLOT_THEORY : PLOT_POINTS, x, totals,
               CURVE_POINTS);
    if (has_floor)
        plot_curve(picture, "its waterfall alone", high > low ? PLOT_THEORY_DOTS : PLOT_POINTS, x,
                   waterfalls, CURVE_POINTS);
}
