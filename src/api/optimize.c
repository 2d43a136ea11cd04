#include <math.h>

#include "api/operations.h"
#include "formula/compare.h"
#include "io/ensemble_file.h"
#include "report/noisy.h"

/* The file names no channel, because nothing about it is proved. Takes the origin over. */
static lac_status write_design(const call *in, const ensemble *code, char *origin)
{
    const lac_status status =
        ensemble_write(in->context, code, NULL, origin, option_text(in->options, "output"));
    flint_free(origin);
    return status;
}

/* For the rate if it is positive, and otherwise for the channel. */
static lac_status make_design(const call *in, noisy_design *design, double rate)
{
    double parameter = 0;
    if (rate > 0)
        parameter = noisy_shannon_limit(design->channels, rate);
    else
        TRY(noisy_require_parameter(&parameter, design->channels));
    const llr_law law = noisy_law(design->channels, parameter);
    if (!(law_entropy(&law) > 1e-4 && law_entropy(&law) < 1 - 1e-3))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the capacity must be from 0.001 to 0.9999, and is %.6g",
                    1 - law_entropy(&law));
    if (!has_checks(design->code))
        TRY(noisy_design_choose_checks(design, parameter));
    TRY(rate > 0 ? noisy_design_for_rate(design, rate) : noisy_design_at(design, parameter));
    if (design->rate <= 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the best design on these degrees has no positive rate");
    return LAC_OK;
}

static lac_status report_noisy_design(const call *in, noisy_design *design, tolerance asked)
{
    const noisy_subject what = {design->code, design->current, *design->channels,
                                .rate = design->rate};
    const side_profile *checks = &what.code.sides[CHECK_SIDE];
    double own_threshold = design->parameter;
    noisy_bracket found;
    if (design->method != METHOD_DE)
        TRY(noisy_design_own_threshold(design, &own_threshold));
    TRY(noisy_bracket_find(&found, &what, asked));
    TRY(describe_ensemble(in->report, in->graph, design->code));
    if (checks->count == 1 && design->code->shape->accumulator[CHECK_SIDE])
        put_integer(in->report, "grouping", checks->shares[0].degree);
    put_estimate(in->report, "mean_bit_degree", side_mean_degree(&what.code.sides[BIT_SIDE]));
    put_approximation(in->report, design, own_threshold);
    put_noisy_threshold(in->report, &what, &found);
    put_text(put_object(in->report, "design"), "outcome", "%s",
             design->parameter <= found.ends.lower   ? "decodes"
             : design->parameter <= found.ends.upper ? "within the threshold's bracket"
                                                     : "stalls");
    describe_distributions(in->whole, design->code);
    const char *gap = what.channels.facts->is_gaussian
                          ? "gap to the Shannon limit, dB"
                          : "gap to the Shannon limit, in the noise level";
    sweep_mark(in->sweep, gap, "density evolution",
               distance_from_limit(&what.channels, found.ends.estimate, what.rate));
    sweep_mark(in->sweep, gap, "as approximated",
               distance_from_limit(&what.channels, own_threshold, what.rate));
    TRY(draw_below_threshold(in, &what, &found));
    return write_design(in, design->code,
                        text_format("method %s at %s = %.9g", METHOD_NAMES[design->method],
                                    noisy_parameter_name(design->channels), design->parameter));
}

lac_status optimize_on_noise(const call *in)
{
    ensemble *code = NULL;
    int max_degree = 0;
    int distinct = 0;
    int method = 0;
    double rate = 0;
    tolerance asked;
    noisy_channel channels;
    TRY(start_design(in, &code, &max_degree, &distinct));
    TRY(option_choice(in->options, "method", METHOD_NAMES, &method));
    TRY(read_noisy_channel(in, &channels, NULL));
    TRY(read_tolerance(in, &asked));
    TRY(read_rough_rate(in, &rate));
    if (rate > 0 && channels.parameter != NULL && !channels.parameter_erases)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "with --rate the noise level is the unknown; give the channel without it");
    put_text(in->report, "channel", "%s", in->channel->text);
    put_text(in->report, "method", "%s", METHOD_NAMES[method]);
    noisy_design *design = noisy_design_new(code, &channels, (design_method)method, max_degree);
    design->distinct = distinct;
    lac_status status = make_design(in, design, rate);
    if (status == LAC_OK)
        status = report_noisy_design(in, design, asked);
    noisy_design_free(design);
    return status;
}

/* With a rate, a level that is given is only where the search starts. */
lac_status optimize_on_modulation(const call *in)
{
    modulated_setup setup;
    curve_fit fit = {.context = in->context};
    double rate = 0;
    TRY(refuse_lone_plot(in));
    TRY(start_design(in, &fit.code, &fit.max_degree, &fit.distinct));
    TRY(require_startable(in->context, &(profile){.shape = fit.code->shape}));
    TRY(read_modulated_setup(in, &setup));
    TRY(read_rough_rate(in, &rate));
    fit.how = setup.how;
    if (rate > 0 && !setup.modem.level.is_given)
        fit.how.esn0_db = modulated_limit(&setup.modem, rate).value + 0.2;
    else
        TRY(modulation_level(&fit.how.esn0_db, in->context, &setup.modem, rate));
    if (!has_checks(fit.code))
        TRY(fit_choose_checks(&fit));
    TRY(rate > 0 ? fit_for_rate(&fit, rate) : fit_at_level(&fit));
    setup.how.esn0_db = fit.how.esn0_db;
    TRY(report_modulated_threshold(in, &setup, fit.code, false));
    return write_design(in, fit.code, text_format("curve fit on %s", in->channel->text));
}
