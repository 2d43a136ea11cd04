#include "api/predict.h"

#include <math.h>
#include <string.h>

#include "api/operations.h"
#include "report/prediction.h"
#include "sim/curve.h"

static const double LEAST_DRAWN = 1e-15;

lac_status read_predictor(predictor *laws, const call *in)
{
    slong expurgation = 0;
    if (strcmp(in->channel->facts->name, "bec") != 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "channel '%.60s': the scaling law is for bec; simulate takes any",
                    in->channel->text);
    TRY(option_integer(in->options, "expurgate", 1, MAX_CODE_COLUMNS, &expurgation));
    return predictor_init(laws, in->context, &in->source->degrees, expurgation);
}

static lac_status read_frame_target(double *target, const call *in)
{
    fmpq_t value;
    fmpq_init(value);
    const lac_status status = option_rational(in->options, "target", value);
    *target = fmpq_get_d(value);
    fmpq_clear(value);
    TRY(status);
    if (option_given(in->options, "target") && !(*target > 0.999e-30 && *target <= 0.5))
        return FAIL(in->context, LAC_BAD_INPUT, "--target is a frame error rate from 1e-30 to 1/2");
    return LAC_OK;
}

static void put_length(json_t *row, const char *key, slong length)
{
    json_object_set_new(row, key, length > 0 ? json_integer(length) : json_null());
}

static lac_status put_needed_length(json_t *row, const call *in, const predictor *laws,
                                    double erasure, double target)
{
    needed_length needed;
    TRY(length_for_target(&needed, in->context, laws, erasure, target));
    put_length(row, "length_needed", needed.for_total);
    put_length(row, "length_for_waterfall", laws->law.count > 0 ? needed.for_waterfall : 0);
    if (needed.for_waterfall == 0)
        add_line(in->report, "notes", "no length meets the target at or above the threshold");
    else if (needed.for_total == 0)
        add_line(in->report, "notes",
                 "at %.6g the floor is still %.2g at length %.0f; --construction ace lowers it, "
                 "and --expurgate predicts that",
                 erasure, needed.lasting_floor, needed.longest_tried);
    return LAC_OK;
}

static lac_status draw(const call *in, const predictor *laws, const length_model *model,
                       const double *erasures, size_t count)
{
    plot picture = {0};
    char *title = text_format("ldpc ensemble at length %.0f", model->length);
    plot_panel(&picture, &(plot_axes){title, "erasure probability", "error rate", .log_y = true});
    flint_free(title);
    draw_prediction(&picture, laws, model, erasures, count, LEAST_DRAWN);
    return context_set_aside(in->context, plot_write(in->context, &picture, in->plot));
}

/* `model` is NULL if there is no length. */
static lac_status put_points(const call *in, const predictor *laws, const length_model *model,
                             const channel_curve *curve)
{
    double target = 0;
    double erasures[MOST_SWEPT_POINTS];
    TRY(read_frame_target(&target, in));
    if (target > 0)
        put_estimate(in->report, "target", target);
    for (size_t i = 0; i < curve->sweep.count; i++) {
        json_t *row = add_row(put_list(in->report, "points"));
        erasures[i] = curve->points[i].erasure;
        put_text(row, "channel", "%s", curve->sweep.points[i].text);
        if (model != NULL) {
            const predicted_rate rate = predict_rate(laws, model, erasures[i]);
            put_estimate(row, "fer", rate.total);
            put_estimate(row, "waterfall", rate.waterfall);
            put_estimate(row, "floor", rate.floor);
        }
        if (target > 0)
            TRY(put_needed_length(row, in, laws, erasures[i], target));
    }
    return in->plot != NULL && model != NULL ? draw(in, laws, model, erasures, curve->sweep.count)
                                             : LAC_OK;
}

/* With no erasure probability there are still the law's parameters and the counts. */
static lac_status report_prediction(const call *in, const predictor *laws,
                                    const length_model *model)
{
    put_text(in->report, "channel", "%s", in->channel->text);
    describe_scaling_law(in->report, laws);
    if (model != NULL) {
        put_integer(in->report, "length", (slong)model->length);
        put_integer(in->report, "floor_from_size", model->first);
        put_integer(in->report, "floor_to_size", model->last);
    }
    if (spec_value(in->channel, "p") == NULL) {
        TRY(options_exclude(in->options, "target plot", "bec with no erasure probability"));
    } else {
        channel_curve curve;
        lac_status status = curve_init(&curve, in->context, in->channel, NULL);
        if (status == LAC_OK)
            status = put_points(in, laws, model, &curve);
        curve_clear(&curve);
        TRY(status);
    }
    put_prediction_tables(in->report, laws, model,
                          model != NULL && option_given(in->options, "exact"));
    return LAC_OK;
}

lac_status run_predict(const call *in)
{
    predictor laws;
    slong length = in->source->is_matrix ? code_count_role(&in->source->code, COLUMN_SENT) : 0;
    TRY(read_predictor(&laws, in));
    if (in->plot != NULL && length == 0)
        TRY(option_require(in->options, "length", "4096, for --plot to draw its curve"));
    if (length == 0 && spec_value(in->channel, "p") != NULL && !option_given(in->options, "target"))
        TRY(option_require(in->options, "length", "4096, or --target 1e-6"));
    TRY(option_integer(in->options, "length", 1, MAX_CODE_COLUMNS, &length));
    if (length == 0)
        return report_prediction(in, &laws, NULL);
    length_model model;
    lac_status status = length_model_init(&model, in->context, &laws, (uint32_t)length);
    if (status == LAC_OK)
        status = report_prediction(in, &laws, &model);
    length_model_clear(&model);
    return status;
}
