#include "api/chart.h"
#include "api/modulated.h"
#include "api/noisy.h"
#include "api/source.h"
#include "api/sweep.h"
#include "design/curves.h"
#include "ensemble/evolution.h"
#include "formula/ball.h"
#include "noisy/basin.h"
#include "sim/detector.h"

static double noisy_curve(void *model, side of, double entropy)
{
    return of == CHECK_SIDE ? inner_curve(model, entropy) : outer_curve(model, entropy);
}

static lac_status chart_noisy(const call *in, const noisy_subject *what)
{
    int method = METHOD_GA_EXIT;
    double level = 0;
    TRY(options_exclude(in->context, in->options, "length", "a channel with no detector"));
    TRY(option_choice(in->context, in->options, "method", METHOD_NAMES, &method));
    if (method == METHOD_DE)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "true densities have no EXIT curves; see the command evolve");
    TRY(require_level(in, &level, &what->scale));
    const llr_law law = noisy_law(&what->scale, level);
    put_text(in->report, "method", "%s", METHOD_NAMES[method]);
    put_level(in->report, &what->scale, level, what->rate);
    put_estimate(in->report, "stability", stability_slope(&what->code, &law));
    j_table j;
    exit_model model;
    j_table_init(&j);
    exit_model_init(&model, &what->code, &law, (design_method)method, &j);
    const lac_status status = report_chart(in, what->exact, what->scale.graph, noisy_curve, &model);
    exit_model_clear(&model);
    return status;
}

static double value_at(const expr *formula, double erased)
{
    arb_t value;
    arb_init(value);
    arb_set_d(value, erased);
    ball_value(value, formula, value, NULL, DEFAULT_PRECISION);
    const double result = ball_midpoint(value);
    arb_clear(value);
    return result;
}

static double erasure_curve(void *data, side of, double erased)
{
    const evolution *maps = data;
    return value_at(of == CHECK_SIDE ? maps->check : maps->bit, erased);
}

/* The channel's own EXIT function beside the curves, and with --length what its detector does. */
static lac_status add_detector(const call *in, const channel *over)
{
    slong length = 0;
    TRY(option_integer(in->context, in->options, "length", 1, MAX_CODE_COLUMNS, &length));
    channel_point point = {0};
    detector receiver;
    point_from_channel(&point, over);
    detector_init(&receiver, &point, (uint32_t)length);
    const json_t *rows = json_object_get(in->report, "curves");
    lac_status status = LAC_OK;
    for (size_t i = 0; i < json_array_size(rows) && status == LAC_OK; i++) {
        json_t *row = json_array_get(rows, i);
        const double erased = 1 - json_number_value(json_object_get(row, "prior"));
        put_estimate(row, "detector", 1 - value_at(over->f, erased));
        if (length > 0)
            put_estimate(row, "detector_simulated", 1 - detector_measure(&receiver, 1, i, erased));
        status = context_progress(in->context, "running the detector",
                                  (double)i / (double)json_array_size(rows));
    }
    detector_clear(&receiver);
    return status;
}

static lac_status chart_ensemble(const call *in, const ensemble *code, const char *channel_text,
                                 expr_graph *graph)
{
    if (channel_is_modulated(channel_text))
        return chart_modulated(in, code, channel_text, graph);
    TRY(options_exclude(in->context, in->options, MEASUREMENT_OPTIONS,
                        "a channel with no modulation"));
    if (channel_is_noisy(channel_text))
        return with_noisy_subject(in, code, channel_text, graph, chart_noisy);
    TRY(options_exclude(in->context, in->options, "method",
                        "an erasure channel, whose curves are exact"));
    channel over;
    evolution maps;
    TRY(read_channel(&over, graph, channel_text));
    TRY(evolution_init(&maps, code, &over));
    put_text(in->report, "channel", "%s", channel_text);
    if (!over.f->has_x)
        TRY(options_exclude(in->context, in->options, "length", "a channel with no detector"));
    TRY(report_chart(in, code, graph, erasure_curve, &maps));
    return over.f->has_x ? add_detector(in, &over) : LAC_OK;
}

static lac_status run_exit(const call *in)
{
    return with_ensemble(in, chart_ensemble);
}

lac_status lac_exit(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, EXIT_OPTIONS, run_exit);
}
