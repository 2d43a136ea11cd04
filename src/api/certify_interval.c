#include "api/certify_interval.h"

#include <string.h>

#include "check/instance.h"
#include "core/decimal.h"
#include "core/limits.h"
#include "report/family.h"
#include "report/validity.h"
#include "search/interval.h"

enum {
    USUAL_FALLBACK_ORDER = 15 /* a whole interval costs too much to go far unasked */
};

/* The texts that the claim borrows. */
typedef struct {
    char *name, *low, *high, *channel, *setting;
    const char **lets;
} interval_texts;

static void texts_clear(interval_texts *texts)
{
    flint_free(texts->name);
    flint_free(texts->low);
    flint_free(texts->high);
    flint_free(texts->channel);
    flint_free(texts->setting);
    flint_free((void *)texts->lets);
}

static const channel_class *bare_class(const family_request *request)
{
    return request->channel != NULL && strchr(request->channel, ':') == NULL
               ? channel_class_named(request->channel)
               : NULL;
}

/* The family's parameter of that name, or NULL. */
static const char **flag_named(family_request *request, const char *name)
{
    const struct {
        const char *name, **place;
    } flags[] = {{"K", &request->shape},
                 {"shape", &request->shape},
                 {"alpha", &request->alpha},
                 {"b", &request->b},
                 {"puncture", &request->puncture}};
    for (size_t i = 0; i < COUNT_OF(flags) && request->formula == NULL; i++)
        if (strcmp(flags[i].name, name) == 0)
            return flags[i].place;
    return NULL;
}

/* The channel's numerical parameter of that name, or -1. */
static int parameter_named(const channel_spec *spec, const char *name)
{
    for (int i = 0; spec != NULL && spec->facts->parameters[i] != NULL; i++)
        if (strcmp(spec->facts->parameters[i], name) == 0 && !parameter_is_word(spec->facts, i))
            return i;
    return -1;
}

/* A name that is left out elsewhere is the one that varies, as in --channel pdec --vary eps=0:0.8.
 */
static lac_status fill_in_name(const call *in, family_request *request, interval_texts *texts)
{
    const channel_spec *spec = in->channel;
    const char *name = texts->name;
    const char **flag = flag_named(request, name);
    if (spec == NULL)
        return LAC_OK;
    const channel_class *facts = spec->facts;
    const int own = parameter_named(spec, name);
    const bool lacks_probability = facts->by_probability &&
                                   spec->values[facts->probability] == NULL &&
                                   (facts->read_trellis == NULL || spec->last >= 0);
    if (lacks_probability && flag != NULL)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "--vary: %s is a parameter of the family, so the channel needs its erasure "
                    "probability, as in %s; to vary that instead, call it %s",
                    name, facts->example, facts->parameters[facts->probability]);
    if (lacks_probability)
        request->channel = texts->channel = spec_text_at(spec, name);
    else if (own >= 0 && spec->values[own] == NULL && spec->last >= 0)
        request->channel = texts->channel = text_format("%s,%s=%s", spec->text, name, name);
    else if (flag != NULL && *flag == NULL && own < 0 && !formula_mentions(spec->text, name))
        *flag = name;
    return LAC_OK;
}

/* For a subject that has all it needs without the name. */
static lac_status refuse_idle_name(const call *in, family_request *request, const char *name)
{
    const char **flag = flag_named(request, name);
    if (parameter_named(in->channel, name) >= 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "--vary: %s is already fixed, by the channel; leave its value out", name);
    if (flag != NULL && *flag != NULL)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "--vary: %s is already fixed, by --%s; leave that out", name,
                    flag == &request->shape ? "shape" : name);
    return FAIL(in->context, LAC_BAD_INPUT,
                "--vary: nothing depends on %.40s; use it in the formula or the channel, as in "
                "--channel pdec:%.40s",
                name, name);
}

static lac_status read_vary(const call *in, claim *what, interval_texts *texts)
{
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    lac_status status = option_range(in->options, "vary", &texts->name, low, high);
    texts->low = decimal_or_fraction(low);
    texts->high = decimal_or_fraction(high);
    fmpq_clear(high);
    fmpq_clear(low);
    TRY(status);
    TRY(fill_in_name(in, &what->request, texts));
    instance unvaried;
    status = instance_at(&unvaried, in->context, &what->request, NULL, NULL);
    const bool is_defined = scope_find(&unvaried.member.outer, texts->name) != NULL;
    instance_clear(&unvaried);
    if (is_defined)
        return FAIL(in->context, LAC_BAD_INPUT, "--vary: %.40s has a value already, from --let",
                    texts->name);
    return status != LAC_OK ? LAC_OK : refuse_idle_name(in, &what->request, texts->name);
}

/* Only a/b enters the signs on the linear channel. */
static lac_status take_whole_class(const call *in, claim *what, interval_texts *texts)
{
    const channel_class *facts = bare_class(&what->request);
    const bool is_linear = facts != NULL && facts->root_if_zero != NULL;
    if (!is_linear && (facts == NULL || facts->group != ERASURE_CHANNELS ||
                       !facts->by_probability || facts->read_trellis != NULL))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "a range covers all channels of a class; give the channel as bec, dec, pdec or "
                    "linear alone, or say what varies, as in --vary t=0:1");
    texts->name = text_copy(is_linear ? "ratio" : facts->parameters[0]);
    texts->low = text_copy("0");
    texts->high = text_copy(is_linear ? INFINITY_WORD : "1");
    what->excludes_low = true;
    what->excludes_high = !is_linear;
    what->request.channel = texts->channel =
        text_format("%s:%s", facts->name, is_linear ? "ratio/(1+ratio),1/(1+ratio)" : texts->name);
    if (is_linear)
        add_line(in->report, "notes",
                 "the ratio is a/b, on which alone the signs depend when b > 0");
    return LAC_OK;
}

/* A family has no member at an erasure probability of 0 or 1, say, which a user need not mind. */
static bool leave_out_end(const call *in, const claim *what, const char *end)
{
    instance which;
    const bool is_left_out =
        instance_at(&which, in->context, &what->request, what->name, end) == LAC_BAD_INPUT;
    instance_clear(&which);
    if (is_left_out)
        add_line(in->report, "notes",
                 "this end of the interval gives no ensemble, and is left out: %s",
                 lac_context_error(in->context));
    return is_left_out;
}

static lac_status read_interval(const call *in, claim *what, interval_texts *texts)
{
    const bool has_vary = option_given(in->options, "vary");
    TRY(has_vary ? read_vary(in, what, texts) : take_whole_class(in, what, texts));
    what->name = texts->name;
    what->low = texts->low;
    what->high = texts->high;
    instance inside;
    const lac_status status = instance_of_claim(&inside, in->context, what);
    if (status == LAC_OK)
        describe_subject_alone(in->report, &inside.member, 1);
    instance_clear(&inside);
    TRY(status);
    put_text(in->report, "vary", "%s", what->name);
    if (what->order != ALL_ORDERS)
        put_integer(in->report, "order", what->order);
    if (has_vary && what->request.formula == NULL) {
        what->excludes_low = leave_out_end(in, what, what->low);
        what->excludes_high = leave_out_end(in, what, what->high);
    }
    return LAC_OK;
}

static lac_status describe_witness(const call *in, const interval_search *work)
{
    instance which;
    put_text(in->report, "counterexample", "%s", work->witness);
    lac_status status =
        instance_at(&which, in->context, &work->what.request, work->what.name, work->witness);
    if (status == LAC_OK)
        status = describe_fault(in->report, &which.member, &verdict_evidence(work->answer)->signs);
    instance_clear(&which);
    return status;
}

/* The claim that the witness has its negative coefficient. */
static lac_status certify_witness(const call *in, interval_search *work, interval_texts *texts)
{
    const family_signs *signs = &verdict_evidence(work->answer)->signs;
    claim negative = {CLAIM_NEGATIVE, work->what.request, .of = signs->worst,
                      .degree = signs->sides[signs->worst].degree};
    const size_t count = negative.request.let_count++;
    texts->lets = flint_calloc(count + 1, sizeof(const char *));
    for (size_t i = 0; i < count; i++)
        texts->lets[i] = negative.request.lets[i];
    texts->lets[count] = texts->setting = text_format("%s = %s", work->what.name, work->witness);
    negative.request.lets = texts->lets;
    const lac_status status = check(&work->answer, in->context, &negative);
    return is_verdict(status) ? report_verdict(in, &negative, work->answer) : status;
}

static lac_status conclude(const call *in, interval_search *work, interval_texts *texts,
                           claim_kind asked, lac_status status)
{
    if (status == LAC_REFUTED)
        TRY(describe_witness(in, work));
    if (status == LAC_REFUTED && asked == CLAIM_NEGATIVE)
        return certify_witness(in, work, texts);
    if (status == LAC_OK && asked != CLAIM_NEGATIVE)
        return report_verdict(in, &work->what, work->answer);
    if (option_given(in->options, "output"))
        add_line(in->report, "notes", "no certificate was written%s",
                 status == LAC_REFUTED ? "; for one of the refutation, add --claim negative" : "");
    if (status == LAC_UNDECIDED)
        return put_undecided(in->report, in->context);
    return (status == LAC_OK ? verdict_put_opposite : verdict_put)(in->report, work->answer);
}

static lac_status settle_for_order(const call *in, interval_search *work, bool has_edges)
{
    const bool is_asked = option_given(in->options, "order");
    /* A range to a low order may say little of the true one. */
    if (has_edges && !is_asked)
        return LAC_UNDECIDED;
    const slong order = is_asked ? work->reach : USUAL_FALLBACK_ORDER;
    verdict *partial = NULL;
    const lac_status status = find_interval_fallback(work, &partial, order, has_edges);
    if (partial != NULL) {
        put_integer(in->report, "order_reached", order);
        verdict_put_note(in->report, partial);
    } else if (status == LAC_UNDECIDED) {
        add_line(in->report, "notes", "the claim was not settled up to degree %ld either", order);
    }
    verdict_free(partial);
    return status;
}

static lac_status draw(const call *in, const interval_search *work, bool is_shown)
{
    const claim *what = &work->what;
    domain whole;
    if (domain_init(&whole, in->context, what) == LAC_OK && is_shown) {
        sweep_mark(in->sweep, what->name, "valid from",
                   fmpq_get_d(what->edges[FROM_EDGE].lower != NULL ? whole.edges[FROM_EDGE][0]
                                                                   : whole.low));
        sweep_mark(
            in->sweep, what->name, "valid to",
            fmpq_get_d(what->edges[TO_EDGE].lower != NULL ? whole.edges[TO_EDGE][0] : whole.high));
    }
    domain_clear(&whole);
    if (in->plot == NULL)
        return LAC_OK;
    const slong binding = FLINT_MAX(what->edges[FROM_EDGE].degree, what->edges[TO_EDGE].degree);
    const slong order = FLINT_MAX(PLOTTED_ORDER, 2 * binding);
    return draw_validity(in->report, in->context, what, is_shown,
                         what->order != ALL_ORDERS ? FLINT_MIN(what->order, order) : order,
                         in->plot);
}

lac_status certify_interval(const call *in, const family_request *request, claim_kind asked,
                            slong order)
{
    interval_search work;
    interval_texts texts = {0};
    interval_search_init(&work, in->context);
    work.what.request = *request;
    work.what.order = order;
    lac_status status =
        options_exclude(in->options, "criterion", "an interval, where each piece has its own");
    if (status == LAC_OK)
        status = option_integer(in->options, "order", 0, MAX_ORDER, &work.reach);
    if (status == LAC_OK)
        status = read_interval(in, &work.what, &texts);
    if (status == LAC_OK) {
        status = find_interval_proof(&work, asked == CLAIM_RANGE);
        if (status == LAC_UNDECIDED && order == ALL_ORDERS)
            status = settle_for_order(in, &work, asked == CLAIM_RANGE);
    }
    const bool is_shown = status == LAC_OK;
    if (is_verdict(status))
        status = conclude(in, &work, &texts, asked, status);
    const lac_status drawn = is_verdict(status) ? draw(in, &work, is_shown) : LAC_OK;
    texts_clear(&texts);
    interval_search_clear(&work);
    return drawn != LAC_OK ? drawn : status;
}
