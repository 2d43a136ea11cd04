#include <math.h>

#include "api/operations.h"
#include "code/full_diversity.h"
#include "noisy/fading_boundary.h"
#include "report/noisy.h"
#include "report/threshold.h"

static lac_status report_on_erasures(const call *in, threshold *found, fmpq_t low, fmpq_t high)
{
    const bool has_range = option_given(in->options, "vary");
    if (has_range)
        TRY(read_parameter_range(in, low, high));
    const lac_status status =
        has_range ? threshold_find_within(found, in->graph, in->code, in->channel, low, high)
                  : threshold_find(found, in->graph, in->code, in->channel, true);
    if (status == LAC_UNDECIDED && option_given(in->options, "output"))
        add_line(in->report, "notes", "no certificate was written");
    TRY(status);
    TRY(describe_threshold(in->whole, found, has_range));
    TRY(report_verdict(in, &found->along.what, found->along.answer));
    sweep_mark(in->sweep, "t", "threshold",
               threshold_is_enclosed(found) ? ball_midpoint(found->estimate) : NAN);
    return draw_at_threshold(in->context, in->plot, found);
}

lac_status threshold_on_erasures(const call *in)
{
    slong digits = 0;
    TRY(option_integer(in->options, "digits", 1, MAX_PARAMETER_DIGITS, &digits));
    threshold found;
    fmpq_t low, high;
    threshold_init(&found, digits);
    fmpq_init(low);
    fmpq_init(high);
    const lac_status status = report_on_erasures(in, &found, low, high);
    fmpq_clear(high);
    fmpq_clear(low);
    threshold_clear(&found);
    return status;
}

static lac_status refuse_parameter(const call *in)
{
    return FAIL(in->context, LAC_BAD_INPUT,
                "the noise level is the unknown here; give the channel without it");
}

static lac_status report_on_noise(const call *in, const noisy_subject *what)
{
    if (what->channels.parameter != NULL && !what->channels.parameter_erases)
        return refuse_parameter(in);
    tolerance asked;
    noisy_bracket found;
    TRY(read_tolerance(in, &asked));
    TRY(noisy_bracket_find(&found, what, asked));
    put_noisy_threshold(in->report, what, &found);
    TRY(describe_whole_ensemble(in->whole, in->graph, in->code));
    return draw_below_threshold(in->context, in->plot, what, &found);
}

lac_status threshold_on_noise(const call *in)
{
    return in->channel->swept >= 0 ? refuse_parameter(in) : with_noisy_subject(in, report_on_noise);
}

lac_status threshold_on_modulation(const call *in)
{
    modulated_setup setup;
    TRY(refuse_lone_plot(in));
    TRY(read_modulated_setup(in, &setup));
    return setup.modem.level.is_given ? refuse_parameter(in)
                                      : report_modulated_threshold(in, &setup, in->code, true);
}

lac_status threshold_with_rootchecks(const call *in)
{
    uint32_t blocks = 2;
    if (!in->channel->facts->is_gaussian || in->channel->last >= 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "for root-ldpc the channel is awgn, with no noise level; outage covers fading");
    TRY(require_rate_of_blocks(in->context, in->code, &blocks));
    profile degrees;
    double ends[2];
    lac_status status = profile_init(&degrees, in->context, in->code);
    if (status == LAC_OK)
        status = ergodic_threshold(ends, in->context, &degrees);
    profile_clear(&degrees);
    TRY(status);
    put_text(in->report, "channel", "awgn");
    put_ergodic_threshold(in->report, ends, 0.5);
    return describe_whole_ensemble(in->whole, in->graph, in->code);
}
