#include <math.h>

#include "api/describe.h"
#include "api/noisy.h"
#include "core/text.h"
#include "design/noisy.h"
#include "io/ensemble_file.h"
#include "io/plot.h"
#include "reading/range.h"

enum {
    MOST_RATES = 100
};

static bool checks_are_given(const call *in)
{
    return option_given(in->options, "rho") || option_given(in->options, "grouping");
}

/* For the rate if it is positive, and otherwise for the channel. */
static lac_status make_design(const call *in, noisy_design *design, double rate)
{
    double level = 0;
    if (rate > 0)
        level = noisy_shannon_limit(design->scale, rate);
    else
        TRY(require_level(in, &level, design->scale));
    const llr_law law = noisy_law(design->scale, level);
    if (!(law_entropy(&law) > 1e-4 && law_entropy(&law) < 1 - 1e-3))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the capacity must be from 0.001 to 0.9999, and is %.6g",
                    1 - law_entropy(&law));
    if (!checks_are_given(in))
        TRY(noisy_design_choose_checks(design, level));
    TRY(rate > 0 ? noisy_design_for_rate(design, rate) : noisy_design_at(design, level));
    if (design->rate <= 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the best design on these degrees has no positive rate");
    return LAC_OK;
}

static lac_status put_approximation(json_t *report, noisy_design *design)
{
    const noisy_channel *scale = design->scale;
    const llr_law law = noisy_law(scale, design->level);
    const double capacity = 1 - law_entropy(&law);
    json_t *channel_used = put_object(report, "design");
    put_level(channel_used, scale, design->level, design->rate);
    put_estimate(channel_used, "capacity", capacity);
    put_flag(report, "above_capacity", design->rate > capacity);
    if (design->rate > capacity)
        add_line(report, "notes",
                 "the rate is above the capacity of the design channel, so the method is "
                 "optimistic: it cannot decode there");
    double level = design->level;
    if (design->method != METHOD_DE)
        TRY(noisy_design_own_threshold(design, &level));
    put_estimate(report, "approximate_threshold", level);
    put_distance(put_object(report, "approximate"), scale, level, design->rate);
    return LAC_OK;
}

static noisy_subject subject_of(const noisy_design *design)
{
    return (noisy_subject){design->code, design->current, *design->scale, design->rate};
}

static lac_status report_design(const call *in, noisy_design *design, noisy_threshold *found)
{
    const side_profile *checks = &design->current.sides[CHECK_SIDE];
    TRY(describe_ensemble(in->report, design->scale->graph, design->code));
    if (checks->count == 1 && design->code->shape->accumulator[CHECK_SIDE])
        put_integer(in->report, "grouping", checks->shares[0].degree);
    put_estimate(in->report, "mean_bit_degree", side_mean_degree(&design->current.sides[BIT_SIDE]));
    TRY(put_approximation(in->report, design));
    const noisy_subject what = subject_of(design);
    TRY(report_noisy_threshold(in, found, &what));
    put_text(json_object_get(in->report, "design"), "outcome", "%s",
             design->level <= found->lower   ? "decodes"
             : design->level <= found->upper ? "within the threshold's bracket"
                                             : "stalls");
    describe_distributions(in, design->code);
    return LAC_OK;
}

static lac_status design_one(const call *in, noisy_design *design, double rate)
{
    noisy_threshold found;
    TRY(make_design(in, design, rate));
    TRY(report_design(in, design, &found));
    const noisy_subject what = subject_of(design);
    TRY(draw_noisy_evolution(in, &what, fmax(found.lower, design->scale->low)));
    /* The file names no channel, because nothing about it is proved. */
    char *origin = text_format("method %s at %s = %.9g", METHOD_NAMES[design->method],
                               noisy_level_name(design->scale), design->level);
    const lac_status status =
        ensemble_write(in->context, design->code, NULL, origin, option_text(in->options, "output"));
    flint_free(origin);
    return status;
}

static lac_status draw_gaps(const call *in, const noisy_design *design, const double *rates,
                            double gaps[2][MOST_RATES], size_t count)
{
    if (!option_given(in->options, "plot"))
        return LAC_OK;
    plot picture = {0};
    char *title = text_format("%s ensembles by method %s, degrees to %d", design->code->shape->name,
                              METHOD_NAMES[design->method], design->max_degree);
    plot_panel(&picture, &(plot_axes){title, "rate",
                                      design->scale->kind == NOISY_AWGN
                                          ? "gap to the Shannon limit, dB"
                                          : "gap to the Shannon limit, in the noise level",
                                      .log_y = false});
    flint_free(title);
    plot_curve(&picture, "density evolution", PLOT_JOINED_POINTS, rates, gaps[0], count);
    plot_curve(&picture, "as approximated", PLOT_DASHES, rates, gaps[1], count);
    return plot_write(in->context, &picture, option_text(in->options, "plot"));
}

static lac_status design_many(const call *in, noisy_design *design, const number_sequence *targets)
{
    static const char *const COLUMNS[] = {"rate",   "grouping",  "mean_bit_degree", "estimate",
                                          "gap_db", "gap_level", "lambda",          "rho"};
    TRY(options_exclude(in->context, in->options, "output", "a range of rates"));
    const char *gap = design->scale->kind == NOISY_AWGN ? "gap_db" : "gap_level";
    double rates[MOST_RATES];
    double gaps[2][MOST_RATES];
    lac_status status = LAC_OK;
    put_numerical(in->report);
    for (size_t i = 0; i < targets->count && status == LAC_OK; i++) {
        const call one = call_into(in, json_object());
        noisy_threshold found;
        status = make_design(in, design, fmpq_get_d(targets->values + i));
        if (status == LAC_OK)
            status = report_design(&one, design, &found);
        json_t *row = add_row(put_list(in->report, "designs"));
        for (size_t k = 0; k < COUNT_OF(COLUMNS); k++)
            json_object_set(row, COLUMNS[k], json_object_get(one.report, COLUMNS[k]));
        rates[i] = design->rate;
        gaps[0][i] = json_number_value(json_object_get(one.report, gap));
        gaps[1][i] =
            json_number_value(json_object_get(json_object_get(one.report, "approximate"), gap));
        json_decref(one.report);
        if (status != LAC_OK)
            context_add_place(in->context, "at rate %.6g", fmpq_get_d(targets->values + i));
    }
    return status == LAC_OK ? draw_gaps(in, design, rates, gaps, targets->count) : status;
}

static lac_status design_for_rates(const call *in, noisy_design *design)
{
    if (design->scale->level != NULL && !design->scale->level_erases)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "with --rate the noise level is the unknown; give the channel without it");
    number_sequence targets;
    lac_status status =
        sequence_parse(in->context, &targets, option_text(in->options, "rate"), MOST_RATES);
    for (size_t i = 0; i < targets.count && status == LAC_OK; i++)
        if (fmpq_sgn(targets.values + i) <= 0 || fmpq_cmp_si(targets.values + i, 1) >= 0)
            status = FAIL(in->context, LAC_BAD_INPUT, "it must be strictly between 0 and 1");
    if (status != LAC_OK)
        context_add_place(in->context, "--rate");
    else
        status = targets.count > 1 ? design_many(in, design, &targets)
                                   : design_one(in, design, fmpq_get_d(targets.values));
    sequence_clear(&targets);
    return status;
}

lac_status noisy_optimize_operation(const call *in, ensemble *code, expr_graph *graph,
                                    int max_degree)
{
    int method = METHOD_GA;
    double tolerance = 0;
    bool relative = false;
    slong distinct = 0;
    noisy_channel scale;
    const char *text = option_text(in->options, "channel");
    TRY(option_choice(in->context, in->options, "method", METHOD_NAMES, &method));
    TRY(read_noisy_channel(in, &scale, graph, text, NULL));
    TRY(read_tolerance(in, &tolerance, &relative, &scale));
    TRY(option_integer(in->context, in->options, "distinct", 1, max_degree, &distinct));
    if (checks_are_given(in))
        TRY(read_distribution(in, code->edges[CHECK_SIDE], CHECK_SIDE));
    put_text(in->report, "channel", "%s", text);
    put_text(in->report, "method", "%s", METHOD_NAMES[method]);
    noisy_design *design = noisy_design_new(code, &scale, (design_method)method, max_degree);
    design->distinct = (int)distinct;
    const lac_status status = option_given(in->options, "rate") ? design_for_rates(in, design)
                                                                : design_one(in, design, 0);
    noisy_design_free(design);
    return status;
}
