
#include "api/classical.h"
#include "api/operations.h"
#include "api/reading.h"
#include "core/limits.h"
#include "core/text.h"
#include "ensemble/summary.h"
#include "report/design.h"
#include "report/ensemble.h"
#include "report/family.h"
#include "search/classical.h"
#include "search/shape.h"

enum {
    MOST_RESHAPINGS = 4
};

static lac_status report_cut(const call *in, const construction *made, const cut_goal *asked)
{
    const family *member = &made->member;
    const draft *work = &made->chosen;
    TRY(verdict_put(in->report, made->answer));
    TRY(describe_family(in->report, member));
    TRY(describe_ensemble(in->report, member->graph, &work->code));
    attach_distributions(in->whole, &work->code);
    TRY(describe_gap(in->report, &work->code, &member->over));
    TRY(put_stability(in->report, &work->code, &member->over));
    TRY(put_truncation(in->report, work));
    const claim what = {
        .code = &work->code, .channel = member->request.channel, .margin = asked->margin_text};
    return deliver_ensemble(in, &what, made->answer, &member->over, member->request.name);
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

/* A shape that was chosen here may fail at a later degree, and is then chosen again. */
static lac_status cut_given_family(const call *in, family_options *given, const cut_goal *asked)
{
    const bool chooses_shape = shape_is_open(&given->request);
    construction made = {0};
    lac_status status = LAC_REFUTED;
    slong order = 0;
    for (int round = 0; status == LAC_REFUTED && round < (chooses_shape ? MOST_RESHAPINGS : 1);
         round++) {
        construction_clear(&made);
        made = (construction){0};
        given->request.shape = chooses_shape ? NULL : given->request.shape;
        TRY(family_options_choose_shape(given, in, order));
        status = construct(&made, in->context, &given->request, asked);
        order = 4 * made.chosen.signs.sides[BIT_SIDE].degree;
        if (status == LAC_REFUTED && chooses_shape)
            json_object_del(in->report, "notes");
    }
    if (status == LAC_OK)
        status = report_cut(in, &made, asked);
    else if (status == LAC_REFUTED)
        status = report_refusal(in, &made);
    construction_clear(&made);
    return status;
}

static lac_status construct_family(const call *in, const cut_goal *asked)
{
    TRY(options_exclude(in->options, "rate", "this family; see optimize"));
    family_options given;
    lac_status status = family_options_init(&given, in);
    if (status == LAC_OK && given.request.name != NULL && option_given(in->options, "structure") &&
        !text_starts_with_word(given.request.name, option_text(in->options, "structure"), "-"))
        status = FAIL(in->context, LAC_BAD_INPUT,
                      "--structure is not that of the family; give one or the other");
    if (status == LAC_OK && given.request.name == NULL)
        status = options_exclude(in->options, "structure", "a family given by --rho; see optimize");
    if (status == LAC_OK)
        status = cut_given_family(in, &given, asked);
    family_options_clear(&given);
    return status;
}

static lac_status report_simplest(const call *in, const simplest *found, const cut_goal *asked)
{
    const bool is_cut = found->chosen->family != NULL;
    TRY(verdict_put(in->report, is_cut ? found->cut.answer : found->answer));
    put_ways(in->report, found);
    if (is_cut)
        return report_cut(in, &found->cut, asked);
    const claim what = {
        .code = &found->designed, .channel = in->channel->text, .margin = asked->margin_text};
    put_text(in->report, "channel", "%s", what.channel);
    TRY(describe_ensemble(in->report, in->graph, what.code));
    TRY(describe_gap(in->report, what.code, &found->over));
    TRY(put_stability(in->report, what.code, &found->over));
    describe_distributions(in->whole, what.code);
    return deliver_ensemble(in, &what, found->answer, &found->over, "linear programming");
}

static lac_status construct_simplest(const call *in, const cut_goal *asked)
{
    const structure *shape = NULL;
    TRY(options_exclude(in->options, "degree alpha shape b puncture", "a search with no family"));
    TRY(options_exclude(in->options, "rate", "a search with no family; see optimize"));
    TRY(structure_find(in->context, &shape, option_text(in->options, "structure")));
    simplest found;
    lac_status status = simplest_find(&found, in->graph, shape, in->channel, asked);
    if (status == LAC_OK)
        status = report_simplest(in, &found, asked);
    simplest_clear(&found);
    return status == LAC_REFUTED ? LAC_UNDECIDED : status;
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

static lac_status construct_requested(const call *in, arb_t gap, fmpq_t margin)
{
    cut_goal asked = {gap, option_given(in->options, "gap"), .margin = margin,
                      .margin_text = option_text(in->options, "margin")};
    TRY(option_integer(in->options, "max-degree", 1, MAX_DEGREE, &asked.max_degree));
    TRY(read_gap(in, gap));
    TRY(read_margin(in, margin));
    const char *name = option_text(in->options, "family");
    if (classical_named(name) != NOT_CLASSICAL)
        return construct_classical(in, &asked);
    if (in->channel == NULL) {
        char *forms = channel_forms(ERASURE_CHANNELS);
        context_set_error(in->context, "--channel is missing; give %s", forms);
        flint_free(forms);
        return LAC_BAD_INPUT;
    }
    return name != NULL || option_given(in->options, "rho") ? construct_family(in, &asked)
                                                            : construct_simplest(in, &asked);
}

lac_status run_construct(const call *in)
{
    arb_t gap;
    fmpq_t margin;
    arb_init(gap);
    fmpq_init(margin);
    const lac_status status = construct_requested(in, gap, margin);
    fmpq_clear(margin);
    arb_clear(gap);
    return status;
}
