#include "api/operations.h"
#include "design/held_chart.h"
#include "noisy/basin.h"
#include "report/chart.h"
#include "report/noisy.h"

static lac_status start_chart(const call *in, exit_chart *chart)
{
    slong points = 0;
    TRY(option_integer(in->options, "points", 2, MOST_CHART_POINTS, &points));
    *chart = (exit_chart){.count = (size_t)points};
    return LAC_OK;
}

static lac_status report_chart(const call *in, const exit_chart *chart)
{
    put_chart(in->report, chart);
    TRY(describe_analysed(in));
    sweep_curve(in->sweep,
                (plot_axes){.x_label = "information from the bits to the checks",
                            .y_label = "gain in one iteration"},
                chart->prior, chart->gain, chart->count);
    return draw_chart(in->context, in->plot, chart, in->channel->text, in->source->analysed);
}

lac_status exit_on_erasures(const call *in)
{
    exit_chart chart;
    channel over;
    slong length = 0;
    TRY(start_chart(in, &chart));
    TRY(channel_from_spec(&over, in->graph, in->channel));
    if (!over.f->has_x)
        TRY(options_exclude(in->options, "length", "a channel whose EXIT function is constant"));
    TRY(option_integer(in->options, "length", 1, MAX_CODE_COLUMNS, &length));
    TRY(chart_erasures(&chart, in->code, &over, (uint32_t)length));
    put_text(in->report, "channel", "%s", in->channel->text);
    return report_chart(in, &chart);
}

static lac_status report_noisy_chart(const call *in, const noisy_subject *what,
                                     const exit_chart *chart, design_method method,
                                     double parameter)
{
    const llr_law law = noisy_law(&what->channels, parameter);
    put_text(in->report, "method", "%s", METHOD_NAMES[method]);
    put_parameter(in->report, &what->channels, parameter, what->rate);
    put_estimate(in->report, "stability", stability_slope(&what->code, &law));
    return report_chart(in, chart);
}

static lac_status chart_on_noise(const call *in, const noisy_subject *what)
{
    exit_chart chart;
    int method = 0;
    double parameter = 0;
    TRY(start_chart(in, &chart));
    TRY(option_choice(in->options, "method", METHOD_NAMES, &method));
    if (method == METHOD_DE)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "true densities have no EXIT curves; see the command evolve");
    TRY(noisy_require_parameter(&parameter, &what->channels));
    const llr_law law = noisy_law(&what->channels, parameter);
    TRY(chart_noise(&chart, in->context, &what->code, &law, (design_method)method));
    return report_noisy_chart(in, what, &chart, (design_method)method, parameter);
}

lac_status exit_on_noise(const call *in)
{
    return with_noisy_subject(in, chart_on_noise);
}

static lac_status chart_types_on_noise(const call *in, const noisy_subject *what)
{
    exit_chart chart;
    double parameter = 0;
    TRY(start_chart(in, &chart));
    TRY(noisy_require_parameter(&parameter, &what->channels));
    const llr_law law = noisy_law(&what->channels, parameter);
    TRY(chart_types(&chart, in->context, &what->code, &law));
    return report_noisy_chart(in, what, &chart, METHOD_DE, parameter);
}

lac_status exit_by_types(const call *in)
{
    if (!in->channel->facts->is_bec)
        return with_noisy_subject(in, chart_types_on_noise);
    exit_chart chart;
    llr_law law;
    TRY(start_chart(in, &chart));
    TRY(read_erasure_law(in, &law));
    TRY(chart_types(&chart, in->context, &(profile){.types = &in->types->graph}, &law));
    return report_chart(in, &chart);
}

static lac_status chart_on_modulation(const call *in, profile *degrees)
{
    exit_chart chart;
    modulated_setup setup;
    TRY(start_chart(in, &chart));
    TRY(read_modulated_setup(in, &setup));
    const expr *exact_rate = ensemble_rate(in->graph, in->code);
    TRY(expr_status(in->graph, exact_rate));
    const double rate = fmpq_get_d(exact_rate->number);
    TRY(profile_init(degrees, in->context, in->code));
    /* A chart that cannot start is worth seeing. */
    profile started = *degrees;
    started.pilot_edges = 1;
    TRY(require_startable(in->context, &started));
    if (require_startable(in->context, degrees) != LAC_OK)
        add_line(in->report, "notes", "%s", lac_context_error(in->context));
    TRY(modulation_level(&setup.how.esn0_db, in->context, &setup.modem, rate));
    TRY(chart_modulation(&chart, in->context, degrees, &setup));
    put_estimate(in->report, "esn0_db", setup.how.esn0_db);
    put_estimate(in->report, "ebn0_db", setup.how.esn0_db + per_bit_offset(&setup.modem, rate));
    return report_chart(in, &chart);
}

lac_status exit_on_modulation(const call *in)
{
    profile degrees = {0};
    const lac_status status = chart_on_modulation(in, &degrees);
    profile_clear(&degrees);
    return status;
}
