#include <math.h>

#include "api/operations.h"
#include "code/full_diversity.h"
#include "noisy/fading_boundary.h"
#include "report/maxwell.h"
#include "report/noisy.h"
#include "report/threshold.h"
#include "search/type_threshold.h"

enum {
    LONGEST_QUICK_CHAIN = 50,
    CHAIN_DIGITS = 5
};

/* Of a threshold on a noisy channel, relative to it, where there are many types of edge and none is
 * asked for. */
static const double TYPED_TOLERANCE = 0.005 * M_LN10 / 20;
static const double CHAIN_TOLERANCE = 0.05 * M_LN10 / 20;
/* An error probability moves about so much faster than sigma. */
static const double DISCRETE_FACTOR = 4;

static lac_status report_found(const call *in, const threshold *found, lac_status status)
{
    if (status == LAC_UNDECIDED && option_given(in->options, "output"))
        add_line(in->report, "notes", "no certificate was written");
    TRY(status);
    TRY(describe_threshold(in->whole, found, option_given(in->options, "vary")));
    TRY(report_verdict(in, &found->along.what, found->along.answer));
    sweep_mark(in->sweep, "t", "threshold",
               threshold_is_enclosed(found) ? ball_midpoint(found->estimate) : NAN);
    return LAC_OK;
}

static lac_status require_plain_bec(const call *in, const parameter_search *along, const char *what)
{
    return along->channels.f->op == OP_PARAMETER
               ? LAC_OK
               : FAIL(in->context, LAC_BAD_INPUT, "among erasure channels, %s is for bec alone",
                      what);
}

static lac_status report_with_map(const call *in, threshold *found)
{
    TRY(require_plain_bec(in, &found->along, "--map"));
    map_bound bound = {0};
    lac_status status = report_found(in, found, map_bound_find(&bound, found));
    if (status == LAC_OK)
        status = draw_maxwell(in->context, in->plot, found, &bound);
    map_bound_clear(&bound);
    return status;
}

static lac_status report_on_erasures(const call *in, threshold *found)
{
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    const bool has_range = option_given(in->options, "vary");
    lac_status status = has_range ? read_parameter_range(in, low, high) : LAC_OK;
    if (status == LAC_OK)
        status = has_range
                     ? threshold_find_within(found, in->graph, in->code, in->channel, low, high)
                     : threshold_find(found, in->graph, in->code, in->channel, true);
    fmpq_clear(high);
    fmpq_clear(low);
    if (status == LAC_OK && option_given(in->options, "map"))
        return report_with_map(in, found);
    TRY(report_found(in, found, status));
    return draw_at_threshold(in->context, in->plot, found, in->source->analysed);
}

static lac_status report_by_types(const call *in, threshold *found, const ensemble_graph *graph)
{
    parameter_search *along = &found->along;
    double target = 0;
    TRY(read_target(in, &target));
    TRY(parameter_search_load(along, in->graph, in->channel));
    TRY(require_plain_bec(in, along, in->types != NULL ? "a structured ensemble" : "--target"));
    if (option_given(in->options, "vary"))
        TRY(read_parameter_range(in, along->low, along->high));
    if (fmpq_sgn(along->low) < 0 || fmpq_cmp_si(along->high, 1) > 0)
        return FAIL(in->context, LAC_BAD_INPUT, "--vary: an erasure probability is from 0 to 1");
    along->what.types = in->types;
    along->what.code = in->types == NULL ? in->code : NULL;
    along->what.target = option_text(in->options, "target");
    found->degrees = in->code;
    TRY(report_found(in, found, type_threshold_find(found, graph, target)));
    if (target > 0)
        put_text(in->report, "target", "%s", along->what.target);
    /* Nearer to the threshold, the picture would show nothing but the wait. */
    const double shown = fmax(fmpq_get_d(along->below) - 1e-3, 0);
    const llr_law law = law_erasure(shown);
    return draw_evolution(in, &(profile){.types = graph}, &law, "p", shown);
}

lac_status threshold_by_types(const call *in)
{
    slong digits = 0;
    TRY(options_exclude(in->options, "map", "a threshold with a target"));
    TRY(option_integer(in->options, "digits", 1, MAX_PARAMETER_DIGITS, &digits));
    if (digits > MAX_TYPE_DIGITS)
        add_line(in->report, "notes", "%d digits are the most that this method gives",
                 MAX_TYPE_DIGITS);
    if (!option_given(in->options, "digits") && in->types != NULL &&
        in->types->base.positions > LONGEST_QUICK_CHAIN) {
        digits = CHAIN_DIGITS;
        add_line(in->report, "notes",
                 "a long chain decodes slowly near its threshold, so it gets %d digits unless "
                 "--digits asks for more",
                 CHAIN_DIGITS);
    }
    threshold found;
    multi_edge converted = {0};
    threshold_init(&found, FLINT_MIN(digits, MAX_TYPE_DIGITS));
    lac_status status =
        in->types == NULL ? multi_edge_from_ensemble(&converted, in->context, in->code) : LAC_OK;
    if (status == LAC_OK)
        status =
            report_by_types(in, &found, in->types != NULL ? &in->types->graph : &converted.graph);
    multi_edge_clear(&converted);
    threshold_clear(&found);
    return status;
}

lac_status threshold_on_erasures(const call *in)
{
    if (option_given(in->options, "target"))
        return threshold_by_types(in);
    slong digits = 0;
    TRY(option_integer(in->options, "digits", 1, MAX_PARAMETER_DIGITS, &digits));
    threshold found;
    threshold_init(&found, digits);
    const lac_status status = report_on_erasures(in, &found);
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
    if (in->types != NULL && !option_given(in->options, "tolerance"))
        asked = (tolerance){(what->positions > 0 ? CHAIN_TOLERANCE : TYPED_TOLERANCE) *
                                (what->channels.facts->is_gaussian ? 1 : DISCRETE_FACTOR),
                            true};
    TRY(noisy_bracket_find(&found, what, asked));
    put_noisy_threshold(in->report, what, &found);
    TRY(describe_analysed(in));
    if (what->code.target > 0)
        put_text(in->report, "target", "%s", option_text(in->options, "target"));
    return draw_below_threshold(in, what, &found);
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
