#include <math.h>
#include <string.h>
#include <strings.h>

#include "api/describe.h"
#include "api/noisy.h"
#include "core/text.h"
#include "noisy/basin.h"

static const double USUAL_TOLERANCE = 1e-4;
static const double FINEST_TOLERANCE = 1e-7;

lac_status read_tolerance(const call *in, double *tolerance, bool *relative,
                          const noisy_channel *scale)
{
    *tolerance = USUAL_TOLERANCE;
    *relative = false;
    const char *text = option_text(in->options, "tolerance");
    if (text == NULL)
        return LAC_OK;
    const size_t length = strlen(text);
    *relative = length > 2 && strcasecmp(text + length - 2, "dB") == 0;
    char *number = text_trimmed(text, length - (*relative ? 2 : 0));
    fmpq_t value;
    fmpq_init(value);
    lac_status status = number_parse(in->context, value, number);
    *tolerance = fmpq_get_d(value) * (*relative ? M_LN10 / 20 : 1);
    if (status == LAC_OK && *relative && scale->kind != NOISY_AWGN)
        status = FAIL(in->context, LAC_BAD_INPUT, "decibels are for awgn");
    if (status == LAC_OK && !(*tolerance >= 0.999 * FINEST_TOLERANCE && *tolerance <= 0.5))
        status = FAIL(in->context, LAC_BAD_INPUT, "it must be from 1e-7 to 0.5 in the noise level");
    if (status != LAC_OK)
        context_add_place(in->context, "--tolerance");
    fmpq_clear(value);
    flint_free(number);
    return status;
}

static void put_bracket(json_t *report, const noisy_threshold *found, double tolerance)
{
    arb_t ball;
    fmpq_t lower, upper;
    arb_init(ball);
    fmpq_init(lower);
    fmpq_init(upper);
    const slong places = 3 - (slong)floor(log10(tolerance));
    arb_set_d(ball, found->lower);
    ball_round_to_decimal(lower, ball, places, ROUND_DOWN);
    arb_set_d(ball, found->upper);
    ball_round_to_decimal(upper, ball, places, ROUND_UP);
    put_between(report, "threshold", lower, upper);
    fmpq_clear(upper);
    fmpq_clear(lower);
    arb_clear(ball);
}

/* What stops an ensemble on every noisy channel, or NULL. */
static const char *fatal_flaw(const profile *code)
{
    if (!code->shape->bits_sent && code->pilot_nodes == 0 &&
        code->sides[CHECK_SIDE].shares[0].degree > 1)
        return "never starts";
    return code->sides[BIT_SIDE].shares[0].degree == 1 ? "never finishes" : NULL;
}

static const char *limit_of(const noisy_threshold *found, const noisy_subject *what)
{
    if (fatal_flaw(&what->code) != NULL)
        return fatal_flaw(&what->code);
    if (found->upper < found->stability_bound)
        return "fixed point";
    return found->stability_bound < what->scale.high ? "stability" : "nothing";
}

static void put_gap(json_t *report, const noisy_subject *what, double level)
{
    const llr_law law = noisy_law(&what->scale, level);

    put_estimate(report, "stability", stability_slope(&what->code, &law));
    put_estimate(report, "capacity", 1 - law_entropy(&law));
    put_estimate(report, "gap", 1 - law_entropy(&law) - what->rate);
    if (what->rate > 0)
        put_distance(report, &what->scale, level, what->rate);
}

lac_status report_noisy_threshold(const call *in, noisy_threshold *found, const noisy_subject *what)
{
    const noisy_channel *scale = &what->scale;
    json_t *report = in->report;
    double tolerance = 0;
    bool relative = false;
    TRY(read_tolerance(in, &tolerance, &relative, scale));
    if (scale->high <= scale->low)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the channel does not worsen as t rises from 0; say where it does with --vary");
    *found = (noisy_threshold){0};
    /* Rounding the ends outward takes a little of the tolerance. */
    if (fatal_flaw(&what->code) == NULL)
        TRY(noisy_threshold_find(found, &what->code, scale, what->rate, 0.997 * tolerance,
                                 relative));
    const double allowed = relative && found->upper > 0 ? tolerance * found->upper : tolerance;
    const bool decodes = found->lower > scale->low;
    if (!decodes && scale->kind == NOISY_AWGN)
        found->lower = found->estimate = 0;
    put_bracket(report, found, allowed);
    put_estimate(report, "estimate", found->estimate);
    put_numerical(report);
    put_level(report, scale, found->estimate, what->rate);
    put_text(report, "limited_by", "%s", limit_of(found, what));
    if (found->bottleneck > 0)
        put_estimate(report, "bottleneck", found->bottleneck);
    if (found->stability_bound < scale->high && decodes)
        put_estimate(report, "stability_bound", found->stability_bound);
    if (decodes)
        put_gap(report, what, found->estimate);
    else
        add_line(report, "notes", "it was not found to decode at any %s from %g up",
                 noisy_level_name(scale), scale->low);
    if (found->step > 0)
        put_estimate(report, "step", found->step);
    if (decodes && found->upper - found->lower > allowed)
        add_line(report, "notes",
                 "the bracket is wider than the tolerance even at the finest step");
    if (scale->level_erases)
        add_line(report, "notes", "the table has no t, so t is a further chance of erasure");
    return LAC_OK;
}

lac_status noisy_threshold_operation(const call *in, const noisy_subject *what)
{
    if (what->scale.level != NULL && !what->scale.level_erases)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the noise level is the unknown here; give the channel without it");
    TRY(options_exclude(in->context, in->options, "digits",
                        "a noisy channel, which takes --tolerance"));
    noisy_threshold found;
    TRY(report_noisy_threshold(in, &found, what));
    TRY(describe_ensemble(in->report, what->scale.graph, what->exact));
    describe_distributions(in, what->exact);
    return draw_noisy_evolution(in, what, fmax(found.lower, what->scale.low));
}
