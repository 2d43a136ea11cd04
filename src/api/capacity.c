#include "api/describe.h"
#include "api/modulated.h"
#include "api/noisy.h"
#include "channel/symmetric.h"
#include "core/decimal.h"
#include "core/text.h"
#include "formula/calculus.h"
#include "formula/exact.h"
#include "formula/regular.h"
#include "noisy/noisy_capacity.h"
#include "search/parameter.h"

enum {
    SMALLEST_BITS = 30000, /* a claim's numbers go down to 1e-10000 */
    GUARD_DIGITS = 6       /* a limit in decibels may cancel that many */
};

typedef struct {
    expr_graph *graph;
    const char *channel;
    slong digits;
    fmpq_t rate;
    char *rate_text; /* NULL with no --rate */
    arb_t value;
    verdict *capacity; /* NULL if the channel has no parameter */
} question;

/* With a rate, the limit is the claim that is stated and saved. */
static lac_status check_capacity(const call *in, question *asked, claim *what, char *ends[2])
{
    if (!arb_is_zero(asked->value) &&
        arf_cmpabs_2exp_si(arb_midref(asked->value), -SMALLEST_BITS) < 0)
        arb_add_error_2exp_si(asked->value, 2 - SMALLEST_BITS);
    what->lower = ends[0] = decimal_bound(asked->value, asked->digits, ROUND_DOWN);
    what->upper = ends[1] = decimal_bound(asked->value, asked->digits, ROUND_UP);
    TRY(check(&asked->capacity, in->context, what));
    verdict_put_findings(in->report, asked->capacity, NULL);
    return LAC_OK;
}

static lac_status report_capacity(const call *in, question *asked,
                                  lac_status (*describe)(const call *, const question *,
                                                         const void *),
                                  const void *over)
{
    claim what = {.kind = CLAIM_CAPACITY,
                  .channel = asked->channel,
                  .rate = text_starts_with_word(text_after(asked->channel, ':'), "ebn0", "=")
                              ? asked->rate_text
                              : NULL};
    char *ends[2];
    lac_status status = check_capacity(in, asked, &what, ends);
    if (status == LAC_OK)
        status = describe(in, asked, over);
    if (status == LAC_OK && asked->rate_text == NULL)
        status = report_verdict(in, &what, asked->capacity);
    flint_free(ends[0]);
    flint_free(ends[1]);
    return status;
}

static lac_status report_limit(const call *in, const question *asked, const claim *what,
                               const verdict *answer)
{
    verdict_put_findings(in->report, answer, NULL);
    TRY(report_verdict(in, what, answer));
    if (asked->capacity != NULL)
        verdict_put_note(in->report, asked->capacity);
    return LAC_OK;
}

typedef struct {
    channel over;
    scope names;
} named_channel;

/* At eps = 1 the precoded channel's formula is 0/0 there, and only its limit has a value. */
static lac_status put_exit_at_0(json_t *report, const expr *f, slong digits)
{
    if (put_constant(report, "exit_at_0", f->graph, expr_compose(f, expr_integer(f->graph, 0)),
                     digits) == LAC_OK)
        return LAC_OK;
    arb_t value;
    arb_init(value);
    const lac_status status = coefficient_enclose(value, f, 0, bits_for_digits(digits));
    if (status == LAC_OK)
        put_ball(report, "exit_at_0", value, digits);
    arb_clear(value);
    return status;
}

static lac_status describe_erasures(const call *in, const question *asked, const void *data)
{
    const named_channel *given = data;
    expr_graph *graph = asked->graph;
    const expr *capacity = expr_regular(given->over.capacity);
    TRY(expr_status(graph, capacity));
    exact_series exact;
    fmpq_t number;
    exact_series_init(&exact, capacity, 1);
    fmpq_init(number);
    if (exact.length == 1 && field_coefficient_get(number, &exact.terms, 0) &&
        exact_series_agrees(&exact, asked->value, 1))
        put_rational(in->report, "exact", number);
    fmpq_clear(number);
    exact_series_clear(&exact);
    TRY(put_exit_at_0(in->report, given->over.f, asked->digits));
    TRY(put_constant(in->report, "exit_at_1", graph,
                     expr_compose(given->over.f, expr_integer(graph, 1)), asked->digits));
    put_definitions(in->report, &given->names);
    return LAC_OK;
}

static lac_status erasure_limit(const call *in, const question *asked, const char *channels)
{
    parameter_search search;
    parameter_search_init(&search, asked->digits);
    lac_status status = parameter_search_load(&search, asked->graph, channels);
    if (status == LAC_OK)
        status = find_shannon_limit(&search, asked->rate_text, asked->rate);
    if (status == LAC_OK)
        status = report_limit(in, asked, &search.what, search.answer);
    parameter_search_clear(&search);
    return status;
}

static lac_status erasure_capacity(const call *in, question *asked)
{
    named_channel given;
    if (asked->rate_text != NULL &&
        channel_parse_family(&given.over, asked->graph, asked->channel) == LAC_OK)
        return erasure_limit(in, asked, asked->channel);
    scope_init(&given.names, asked->graph);
    lac_status status =
        channel_parse(&given.over, &given.names, &(scope){.graph = asked->graph}, asked->channel);
    if (status == LAC_OK)
        status =
            constant_enclose(asked->value, given.over.capacity, bits_for_digits(asked->digits));
    if (status == LAC_OK)
        status = report_capacity(in, asked, describe_erasures, &given);
    scope_clear(&given.names);
    if (status != LAC_OK || asked->rate_text == NULL)
        return status;
    return erasure_limit(
        in, asked, given.over.facts->by_probability ? given.over.facts->name : asked->channel);
}

static lac_status describe_noise(const call *in, const question *asked, const void *data)
{
    const noisy_channel *over = data;
    return put_constant(in->report, noisy_level_name(over), asked->graph, over->level,
                        asked->digits);
}

static lac_status symmetric_limit(const call *in, const question *asked, bool is_gaussian)
{
    char *lower = decimal_bound(asked->value, asked->digits + GUARD_DIGITS, ROUND_DOWN);
    char *upper = decimal_bound(asked->value, asked->digits + GUARD_DIGITS, ROUND_UP);
    const claim what = {.kind = CLAIM_LIMIT,
                        .channel = is_gaussian ? "awgn" : "bsc",
                        .rate = asked->rate_text,
                        .low = is_gaussian ? "0.000001" : "0",
                        .lower = lower,
                        .upper = upper,
                        .high = is_gaussian ? "1000000" : "0.5",
                        .digits = asked->digits};
    verdict *answer = NULL;
    lac_status status = check(&answer, in->context, &what);
    if (status == LAC_OK)
        status = report_limit(in, asked, &what, answer);
    verdict_free(answer);
    flint_free(upper);
    flint_free(lower);
    return status;
}

/* A table's values are enclosed too, but no claim can hold a table. */
static lac_status noisy_channel_capacity(const call *in, question *asked)
{
    const slong accuracy = bits_for_digits(asked->digits);
    noisy_channel over;
    double unused = 0;
    TRY(read_noisy_channel(in, &over, asked->graph, asked->channel,
                           asked->rate_text != NULL ? asked->rate : NULL));
    const bool is_table = over.kind == NOISY_TABLE;
    if (asked->rate_text == NULL)
        TRY(require_level(in, &unused, &over));
    if (over.level != NULL) {
        TRY(noisy_capacity_at_level(asked->value, &over, accuracy + 48));
        if (is_table)
            put_ball(in->report, "capacity", asked->value, asked->digits);
        TRY(is_table ? describe_noise(in, asked, &over)
                     : report_capacity(in, asked, describe_noise, &over));
    }
    if (asked->rate_text != NULL) {
        TRY(noisy_limit(asked->value, &over, asked->rate, accuracy + 16));
        if (!is_table)
            return symmetric_limit(in, asked, over.kind == NOISY_AWGN);
        put_rational(in->report, "rate", asked->rate);
        put_ball(in->report, "limit", asked->value, asked->digits);
    }
    if (is_table)
        put_numerical(in->report);
    return LAC_OK;
}

static lac_status run_capacity(const call *in)
{
    question asked = {.channel = option_text(in->options, "channel"), .digits = 20};
    TRY(option_require(in->context, in->options, "channel", "dec:2/3"));
    TRY(option_integer(in->context, in->options, "digits", 1, MAX_PARAMETER_DIGITS, &asked.digits));
    put_text(in->report, "channel", "%s", asked.channel);
    if (channel_is_modulated(asked.channel) ||
        (channel_is_noisy(asked.channel) && !channel_is_symmetric(asked.channel)))
        TRY(options_exclude(in->context, in->options, "output",
                            "a numerical capacity, which has no certificate"));
    if (channel_is_modulated(asked.channel))
        return modulated_capacity_operation(in);
    asked.graph = expr_graph_new(in->context);
    fmpq_init(asked.rate);
    arb_init(asked.value);
    const bool has_rate = option_given(in->options, "rate");
    lac_status status = has_rate ? read_rate(in, asked.rate) : LAC_OK;
    asked.rate_text = has_rate ? decimal_or_fraction(asked.rate) : NULL;
    if (status == LAC_OK)
        status = channel_is_noisy(asked.channel) ? noisy_channel_capacity(in, &asked)
                                                 : erasure_capacity(in, &asked);
    verdict_free(asked.capacity);
    flint_free(asked.rate_text);
    arb_clear(asked.value);
    fmpq_clear(asked.rate);
    expr_graph_free(asked.graph);
    return status;
}

lac_status lac_capacity(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, CAPACITY_OPTIONS, run_capacity);
}
