#include "api/classical.h"

#include <math.h>

#include "api/reading.h"
#include "core/limits.h"
#include "core/text.h"
#include "ensemble/summary.h"
#include "formula/compare.h"
#include "report/design.h"
#include "report/ensemble.h"
#include "search/classical.h"
#include "search/threshold.h"

enum {
    THRESHOLD_DIGITS = 12,
    LONGEST_WITH_THRESHOLD = 1000 /* its search costs several proofs */
};

static bool has_probability(const call *in)
{
    return in->channel != NULL && in->channel->last >= 0;
}

static lac_status read_goal(classical_goal *goal, const call *in, const cut_goal *asked)
{
    if (in->channel != NULL && !in->channel->facts->is_bec)
        return FAIL(in->context, LAC_BAD_INPUT, "this sequence is for the BEC");
    if (!has_probability(in)) {
        TRY(options_exclude(in->options, "gap", "a sequence with no erasure probability"));
        goal->is_rate_asked = option_given(in->options, "rate");
        return read_rough_rate(in, &goal->least_rate);
    }
    channel over;
    TRY(options_exclude(in->options, "rate", "a given erasure probability; see --gap"));
    TRY(channel_from_spec(&over, in->graph, in->channel));
    TRY(constant_require(in->graph, over.capacity, OPEN_UNIT, "the channel's capacity"));
    const double erasure = constant_approximate(over.f);
    *goal =
        (classical_goal){erasure / (1 - fmpq_get_d(asked->margin)),
                         fmax(1 - erasure - ball_midpoint(asked->gap), 0) + 1e-13, asked->is_asked};
    return LAC_OK;
}

static lac_status read_member(classical_member *member, const call *in)
{
    const structure *shape = NULL;
    const char *name = classical_name(member->kind);
    TRY(options_exclude(in->options,
                        member->kind == HEAVY_TAIL ? "degree shape b rho puncture"
                                                   : "alpha shape b rho puncture",
                        name));
    TRY(structure_find(in->context, &shape, option_text(in->options, "structure")));
    if (!text_starts_with_word(name, shape->name, "-"))
        return options_exclude(in->options, "structure", name);
    TRY(option_integer(in->options, "max-degree", 2, MAX_DEGREE, &member->bit_degree));
    TRY(option_integer(in->options, "degree", 3, 1000, &member->check_degree));
    TRY(option_rational(in->options, "alpha", member->alpha));
    if (option_given(in->options, "alpha") &&
        (fmpq_sgn(member->alpha) <= 0 || fmpq_cmp_si(member->alpha, 10000) > 0))
        return FAIL(in->context, LAC_BAD_INPUT, "--alpha must be above 0, and at most 10,000");
    return LAC_OK;
}

static lac_status put_threshold(const call *in, const ensemble *code)
{
    channel_spec channels;
    threshold found;
    threshold_init(&found, THRESHOLD_DIGITS);
    lac_status status = spec_parse(&channels, in->context, "bec");
    if (status == LAC_OK)
        status = threshold_find(&found, in->graph, code, &channels, false);
    if (status == LAC_OK)
        verdict_put_findings(in->report, found.along.answer, "threshold");
    threshold_clear(&found);
    spec_clear(&channels);
    return status == LAC_UNDECIDED ? LAC_OK : status;
}

static lac_status describe_member(const call *in, const classical_member *member, const claim *what,
                                  const channel *over)
{
    put_text(in->report, "family", "%s", classical_name(member->kind));
    put_text(in->report, "channel", "%s", what->channel);
    if (member->kind == HEAVY_TAIL)
        put_rational(in->report, "alpha", member->alpha);
    else
        put_integer(in->report, "regular_degree", member->check_degree);
    if (member->bit_degree <= LONGEST_WITH_THRESHOLD)
        TRY(put_threshold(in, what->code));
    TRY(describe_ensemble(in->report, in->graph, what->code));
    TRY(describe_gap(in->report, what->code, over));
    describe_distributions(in->whole, what->code);
    return put_stability(in->report, what->code, over);
}

/* Parameters that a user fixed need not decode on the channel, and are then refuted. */
static lac_status prove_member(const call *in, const classical_member *member, const claim *what)
{
    channel_spec spec;
    channel over;
    verdict *answer = NULL;
    lac_status status = spec_parse(&spec, in->context, what->channel);
    if (status == LAC_OK)
        status = channel_from_spec(&over, in->graph, &spec);
    spec_clear(&spec);
    TRY(status);
    const lac_status decided = check(&answer, in->context, what);
    if (!is_verdict(decided))
        return decided;
    verdict_put(in->report, answer);
    status = describe_member(in, member, what, &over);
    if (status == LAC_OK && decided == LAC_OK)
        status = deliver_ensemble(in, what, answer, &over, classical_name(member->kind));
    else if (status == LAC_OK && option_given(in->options, "output"))
        add_line(in->report, "notes", "no file was written");
    verdict_free(answer);
    return status == LAC_OK ? decided : status;
}

static lac_status build_member(const call *in, classical_member *member, const cut_goal *asked)
{
    classical_goal goal = {0};
    ensemble *code = &in->source->degrees;
    TRY(read_member(member, in));
    TRY(read_goal(&goal, in, asked));
    TRY(classical_choose(member, in->context, &goal));
    TRY(classical_ensemble(code, in->graph, member));
    /* With no channel, the claim is for one just inside the threshold. */
    const double inside =
        fmin(classical_threshold(member) * (1 - fmpq_get_d(asked->margin)), 1) * (1 - 1e-12);
    char *own = text_format("bec:%.9f", floor(inside * 1e9) / 1e9);
    const claim what = {.kind = CLAIM_DECODES,
                        .code = code,
                        .channel = has_probability(in) ? in->channel->text : own,
                        .margin = asked->margin_text};
    const lac_status status = prove_member(in, member, &what);
    flint_free(own);
    return status;
}

lac_status construct_classical(const call *in, const cut_goal *asked)
{
    classical_member member = {.kind = classical_named(option_text(in->options, "family"))};
    fmpq_init(member.alpha);
    const lac_status status = build_member(in, &member, asked);
    fmpq_clear(member.alpha);
    return status;
}
