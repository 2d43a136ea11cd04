#include "search/construct.h"
#include "api/describe.h"
#include "api/pictures.h"
#include "core/limits.h"
#include "formula/ball.h"
#include "io/ensemble_file.h"

enum {
    IDEAL_DIGITS = 12
};

/* Lemma 7 needs rho(0) = 0, and says that delta/(1 + delta) <= r/M. */
static lac_status put_bounds(json_t *report, const draft *work)
{
    const family *member = work->member;
    json_t *bounds = put_object(report, "bounds");
    TRY(put_constant(bounds, "lemma2_min_gap", member->graph,
                     lemma2_slack(&work->code, &member->over), 9));
    arb_t bound;
    arb_init(bound);
    if (fmpz_is_zero(work->code.edges[CHECK_SIDE]->coeffs) &&
        ball_constant(bound, member->sides[CHECK_SIDE].mean, DEFAULT_PRECISION)) {
        arb_div(bound, bound, work->cut.point, DEFAULT_PRECISION);
        put_ball(bounds, "lemma7_max_gap", bound, 9);
    }
    if (lemma8_least_point(bound, &member->over, work->rho, &work->nodes[BIT_SIDE], work->cut.mean))
        put_ball(bounds, "lemma8_min_point", bound, 9);
    arb_clear(bound);
    return LAC_OK;
}

static lac_status put_truncation(json_t *report, const draft *work)
{
    const family *member = work->member;
    json_t *cut = put_object(report, "truncation");
    put_ball(cut, "point", work->cut.point, IDEAL_DIGITS);
    if (!work->by_theorem2) {
        if (!family_is_ldpc(member))
            return LAC_OK;
        put_flag(cut, "needed", false);
        add_line(report, "notes",
                 "f(1) = 1 and rho(0) = 0, so Theorem 2 needs no truncation and any delta > 0 will "
                 "do; to be finite, the ensemble makes pilots of its bits above the point");
        return put_constant(cut, "delta", member->graph,
                            expr_number(member->graph, work->code.channel_pilots), IDEAL_DIGITS);
    }
    put_ball(cut, "delta", work->cut.delta, IDEAL_DIGITS);
    if (member->kind == CHECK_POISSON) {
        arb_t alpha;
        arb_init(alpha);
        ball_constant(alpha, expr_one_minus(member->over.capacity), DEFAULT_PRECISION);
        arb_div(alpha, work->cut.mean, alpha, DEFAULT_PRECISION);
        put_ball(cut, "alpha", alpha, IDEAL_DIGITS);
        arb_clear(alpha);
    }
    return put_bounds(report, work);
}

static lac_status report_ensemble(const call *in, const construction *made)
{
    const family *member = &made->member;
    const draft *work = &made->chosen;
    const char *channel_text = member->request.channel;
    TRY(verdict_put(in->report, made->answer));
    TRY(describe_family(in->report, member));
    TRY(describe_ensemble(in->report, member->graph, &work->code));
    attach_distributions(in, &work->code);
    TRY(describe_gap(in->report, &work->code, &member->over));
    evolution maps;
    TRY(evolution_init(&maps, &work->code, &member->over));
    TRY(put_constant(in->report, "stability", member->graph, evolution_stability(&maps),
                     USUAL_DIGITS));
    TRY(put_truncation(in->report, work));
    TRY(draw_ensemble(in, &work->code, &member->over, channel_text));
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
    TRY(advise_on_range(in->report, &made->member, 0));
    return status;
}

static lac_status read_gap(const call *in, arb_t gap)
{
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_si(value, 1, 2);
    lac_status status = read_rational(in, value, "gap");
    arb_set_fmpq(gap, value, 4 * (slong)DEFAULT_PRECISION);
    if (status == LAC_OK && (fmpq_get_d(value) < 0.99e-30 || fmpq_cmp_si(value, 1) >= 0))
        status = FAIL(in->context, LAC_BAD_INPUT, "--gap must be from 1e-30 to less than 1");
    fmpq_clear(value);
    return status;
}

static lac_status construct_requested(const call *in, const family_request *request, arb_t gap)
{
    slong max_degree = 0;
    TRY(option_integer(in->context, in->options, "max-degree", 1, MAX_DEGREE, &max_degree));
    TRY(read_gap(in, gap));
    construction made;
    lac_status status = construct(&made, in->context, request,
                                  option_given(in->options, "gap") ? gap : NULL, max_degree);
    if (status == LAC_OK)
        status = report_ensemble(in, &made);
    else if (status == LAC_REFUTED)
        status = report_refusal(in, &made);
    construction_clear(&made);
    return status;
}

static lac_status run_construct(const call *in)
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

lac_status lac_construct(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, CONSTRUCT_OPTIONS, run_construct);
}
