#include "search/construct.h"
#include "api/operations.h"
#include "core/limits.h"
#include "io/ensemble_file.h"
#include "report/family.h"

static lac_status report_ensemble(const call *in, const construction *made)
{
    const family *member = &made->member;
    const draft *work = &made->chosen;
    const char *channel_text = member->request.channel;
    TRY(verdict_put(in->report, made->answer));
    TRY(describe_family(in->report, member));
    TRY(describe_ensemble(in->report, member->graph, &work->code));
    attach_distributions(in->whole, &work->code);
    TRY(describe_gap(in->report, &work->code, &member->over));
    evolution maps;
    TRY(evolution_init(&maps, &work->code, &member->over));
    TRY(put_constant(in->report, "stability", member->graph, evolution_stability(&maps),
                     USUAL_DIGITS));
    TRY(put_truncation(in->report, work));
    mark_rate(in, &work->code, &member->over);
    TRY(draw_ensemble(in->context, in->plot, &work->code, &member->over, channel_text));
    return ensemble_write(in->context, &work->code, channel_text, member->request.name,
                          option_text(in->options, "output"));
}

static lac_status report_refusal(const call *in, const construction *made)
{
    const lac_status status = verdict_put(in->report, made->answer);
    put_text(in->report, "reason", "%s, so the family has no ensemble here",
             lac_context_error(in->context));
    TRY(describe_family(in->report, &made->member));
    TRY(describe_fault(in->report, &made->member, &verdict_evidence(made->answer)->signs));
    if (in->sweep == NULL)
        TRY(advise_on_range(in->report, &made->member, 0));
    return status;
}

static lac_status read_gap(const call *in, arb_t gap)
{
    fmpq_t value;
    fmpq_init(value);

    lac_status status = option_rational(in->options, "gap", value);
    arb_set_fmpq(gap, value, 4 * (slong)DEFAULT_PRECISION);
    if (status == LAC_OK && (fmpq_get_d(value) < 0.99e-30 || fmpq_cmp_si(value, 1) >= 0))
        status = FAIL(in->context, LAC_BAD_INPUT, "--gap must be from 1e-30 to less than 1");
    fmpq_clear(value);
    return status;
}

static lac_status construct_requested(const call *in, const family_request *request, arb_t gap)
{
    slong max_degree = 0;
    TRY(option_integer(in->options, "max-degree", 1, MAX_DEGREE, &max_degree));
    TRY(read_gap(in, gap));
    construction made;
    lac_status status =
        construct(&made, in->context, request, gap, option_given(in->options, "gap"), max_degree);
    if (status == LAC_OK)
        status = report_ensemble(in, &made);
    else if (status == LAC_REFUTED)
        status = report_refusal(in, &made);
    construction_clear(&made);
    return status;
}

lac_status run_construct(const call *in)
{
    family_options given;
    arb_t gap;
    arb_init(gap);
    lac_status status = family_options_init(&given, in);
    if (status == LAC_OK)
        status = construct_requested(in, &given.request, gap);
    family_options_clear(&given);
    arb_clear(gap);
    return status;
}
