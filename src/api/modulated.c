#include "api/modulated.h"

#include <math.h>

#include "api/describe.h"
#include "core/text.h"
#include "io/ensemble_file.h"

enum {
    USUAL_INNER_ITERATIONS = 4,
    MAX_INNER_ITERATIONS = 100
};

lac_status read_receiver(const call *in, receiver_choice *receiver, json_t *report)
{
    static const char *const NAMES[] = {"loop", "trellis", NULL};
    int kind = DETECTION_LOOP;
    slong iterations = USUAL_INNER_ITERATIONS;
    TRY(option_choice(in->context, in->options, "receiver", NAMES, &kind));
    TRY(option_integer(in->context, in->options, "inner-iterations", 1, MAX_INNER_ITERATIONS,
                       &iterations));
    *receiver = (receiver_choice){(receiver_kind)kind, (int)iterations};
    put_text(report, "receiver", "%s", NAMES[kind]);
    if (kind == TRELLIS_DETECTION)
        return options_exclude(in->context, in->options, "inner-iterations", "trellis detection");
    put_integer(report, "inner_iterations", iterations);
    return LAC_OK;
}

lac_status modulated_setup_init(modulated_setup *setup, const call *in, const char *channel_text)
{
    TRY(modulation_parse(&setup->modem, in->context, channel_text));
    j_table_init(&setup->j);
    /* Symbols of 12 bits are slow, and would fill the memory. */
    setup->how =
        (measurement){.modem = &setup->modem,
                      .j = &setup->j,
                      .sorted_checks = option_given(in->options, "sorted"),
                      .length = REPLICATE_LENGTH / (symbol_bits(&setup->modem) > 9 ? 4 : 1)};
    put_text(in->report, "channel", "%s", channel_text);
    put_numerical(in->report);
    put_flag(in->report, "sorted", setup->how.sorted_checks);
    return read_receiver(in, &setup->how.receiver, in->report);
}

static lac_status read_optional_rate(const call *in, double *rate)
{
    fmpq_t exact;
    fmpq_init(exact);
    const lac_status status = option_given(in->options, "rate") ? read_rate(in, exact) : LAC_OK;
    *rate = fmpq_get_d(exact);
    fmpq_clear(exact);
    return status;
}

lac_status modulated_capacity_operation(const call *in)
{
    static const struct {
        capacity_function function;
        const char *capacity, *limit;
    } KINDS[] = {{constrained_capacity, "capacity", "limit"},
                 {gaussian_capacity, "gaussian_capacity", "gaussian_limit"}};
    modulation modem;
    double rate = 0;
    double level = 0;
    TRY(options_exclude(in->context, in->options, "digits", "a modulated channel"));
    TRY(modulation_parse(&modem, in->context, option_text(in->options, "channel")));
    TRY(read_optional_rate(in, &rate));
    if (modem.level.is_given || rate == 0)
        TRY(modulation_level(&level, in->context, &modem, rate));
    if (rate > 0 && (rate < 1e-3 || rate > 0.999))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "--rate must be from 0.001 to 0.999 on a modulated channel");
    put_numerical(in->report);
    put_integer(in->report, "bits_per_symbol", symbol_bits(&modem));
    for (size_t i = 0; i < COUNT_OF(KINDS) && modem.level.is_given; i++) {
        const estimate capacity = KINDS[i].function(&modem, level);
        put_with_error(in->report, KINDS[i].capacity, capacity.value, capacity.error);
    }
    for (size_t i = 0; i < COUNT_OF(KINDS) && rate > 0; i++) {
        const estimate limit = capacity_limit(KINDS[i].function, &modem, rate);
        put_with_error(in->report, KINDS[i].limit, limit.value + per_bit_offset(&modem, rate),
                       limit.error);
        if (i == 0) {
            put_with_error(in->report, "limit_ebn0_db", limit.value + per_bit_offset(&modem, rate),
                           limit.error);
            put_with_error(in->report, "limit_esn0_db", limit.value, limit.error);
        }
    }
    add_line(in->report, "notes",
             "capacities are in bits per symbol and limits in dB of Eb/N0, each with its estimated "
             "error");
    return LAC_OK;
}

lac_status modulated_threshold(estimate *level, const call *in, modulated_setup *setup,
                               const ensemble *code, double rate)
{
    if (!(rate >= 1e-3 && rate <= 0.999))
        return FAIL(in->context, LAC_BAD_INPUT, "the rate must be from 0.001 to 0.999, and is %.6g",
                    rate);
    profile degrees;
    lac_status status = profile_init(&degrees, in->context, code);
    if (status == LAC_OK)
        status = require_startable(in->context, &degrees);
    if (status == LAC_OK)
        status = fitted_threshold(level, in->context, setup->how, &degrees);
    profile_clear(&degrees);
    return status;
}

/* Searches from the setup's level, or with `from_limit` from just above the Shannon limit. */
static lac_status report_threshold(const call *in, modulated_setup *setup, const ensemble *code,
                                   expr_graph *graph, bool from_limit)
{
    const expr *exact_rate = ensemble_rate(graph, code);
    TRY(expr_status(graph, exact_rate));
    const double rate = fmpq_get_d(exact_rate->number);
    const estimate limit =
        capacity_limit(constrained_capacity, &setup->modem, fmin(fmax(rate, 1e-3), 0.999));
    estimate level;
    if (from_limit)
        setup->how.esn0_db = limit.value + 0.4;
    TRY(modulated_threshold(&level, in, setup, code, rate));
    const double offset = per_bit_offset(&setup->modem, rate);
    put_with_error(in->report, "threshold", level.value + offset, level.error);
    put_estimate(in->report, "estimate", level.value + offset);
    put_estimate(in->report, "ebn0_db", level.value + offset);
    put_estimate(in->report, "esn0_db", level.value);
    put_estimate(in->report, "shannon_limit", limit.value + offset);
    put_estimate(in->report, "gap_db", level.value - limit.value);
    add_line(in->report, "notes",
             "the threshold is in dB of Eb/N0, by density evolution on a sample; the range is two "
             "standard errors each way");
    TRY(describe_ensemble(in->report, graph, code));
    describe_distributions(in, code);
    return LAC_OK;
}

lac_status modulated_threshold_operation(const call *in, const ensemble *code,
                                         const char *channel_text, expr_graph *graph)
{
    modulated_setup setup;
    TRY(options_exclude(in->context, in->options, "digits tolerance vary plot",
                        "a modulated channel"));
    TRY(modulated_setup_init(&setup, in, channel_text));
    if (setup.modem.level.is_given)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the noise level is the unknown here; give the channel without it");
    return report_threshold(in, &setup, code, graph, true);
}

/* With a rate, a level that is given is only where the search starts. */
static lac_status make_fit(const call *in, curve_fit *fit, const modulation *modem)
{
    double rate = 0;
    slong distinct = 0;
    TRY(read_optional_rate(in, &rate));
    TRY(option_integer(in->context, in->options, "distinct", 1, fit->max_degree, &distinct));
    fit->distinct = (int)distinct;
    if (rate > 0 && !modem->level.is_given)
        fit->how.esn0_db =
            capacity_limit(constrained_capacity, modem, fmin(fmax(rate, 1e-3), 0.999)).value + 0.2;
    else
        TRY(modulation_level(&fit->how.esn0_db, in->context, modem, rate));
    if (option_given(in->options, "rho") || option_given(in->options, "grouping"))
        TRY(read_distribution(in, fit->code->edges[CHECK_SIDE], CHECK_SIDE));
    else
        TRY(fit_choose_checks(fit));
    return rate > 0 ? fit_for_rate(fit, rate) : fit_at_level(fit);
}

lac_status modulated_optimize_operation(const call *in, ensemble *code, expr_graph *graph,
                                        int max_degree)
{
    modulated_setup setup;
    const char *text = option_text(in->options, "channel");
    TRY(options_exclude(in->context, in->options, "method tolerance vary plot",
                        "a modulated channel"));
    TRY(require_startable(in->context, &(profile){.shape = code->shape}));
    TRY(modulated_setup_init(&setup, in, text));
    curve_fit fit = {
        .context = in->context, .how = setup.how, .code = code, .max_degree = max_degree};
    TRY(make_fit(in, &fit, &setup.modem));
    setup.how.esn0_db = fit.how.esn0_db;
    TRY(report_threshold(in, &setup, code, graph, false));
    char *origin = text_format("curve fit on %s", text);
    const lac_status status =
        ensemble_write(in->context, code, NULL, origin, option_text(in->options, "output"));
    flint_free(origin);
    return status;
}
