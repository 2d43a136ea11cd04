#include "noisy/capacity.h"
#include "api/operations.h"
#include "core/decimal.h"
#include "core/limits.h"
#include "formula/calculus.h"
#include "formula/exact.h"
#include "formula/regular.h"
#include "report/channel.h"
#include "report/family.h"
#include "report/modulated.h"
#include "search/parameter.h"

enum {
    SMALLEST_BITS = 30000, /* a claim's numbers go down to 1e-10000 */
    GUARD_DIGITS = 6       /* a limit in decibels may cancel that many */
};

typedef struct {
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
    arb_t above_one;
    arb_init(above_one);
    arb_sub_si(above_one, asked->value, 1, MAX_PRECISION);
    what->lower = ends[0] = arb_is_nonnegative(asked->value)
                                ? decimal_bound(asked->value, asked->digits, ROUND_DOWN)
                                : text_copy("0");
    what->upper = ends[1] = arb_is_nonpositive(above_one)
                                ? decimal_bound(asked->value, asked->digits, ROUND_UP)
                                : text_copy("1");
    arb_clear(above_one);
    sweep_mark(in->sweep, "bits", "capacity", ball_midpoint(asked->value));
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
                  .channel = in->channel->text,
                  .rate = spec_value(in->channel, "ebn0") != NULL ? asked->rate_text : NULL};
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
    /* The limit's columns come before the verdict's. */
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
    expr_graph *graph = in->graph;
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
    note_detector(in->report, &given->over);
    return LAC_OK;
}

static lac_status erasure_limit(const call *in, const question *asked, const channel_spec *channels)
{
    parameter_search search;
    parameter_search_init(&search, asked->digits);
    lac_status status = parameter_search_load(&search, in->graph, channels);
    if (status == LAC_OK)
        status = find_shannon_limit(&search, asked->rate_text, asked->rate);
    if (status == LAC_OK) {
        sweep_mark(in->sweep, "noise level", "Shannon limit", fmpq_get_d(search.below));
        note_detector(in->report, &search.channels);
        status = report_limit(in, asked, &search.what, search.answer);
    }
    parameter_search_clear(&search);
    return status;
}

static lac_status limit_of_class(const call *in, const question *asked)
{
    channel_spec whole_class;
    const channel_class *facts = in->channel->facts;
    lac_status status =
        facts->read_trellis != NULL
            ? spec_with(&whole_class, in->context, in->channel, facts->probability, "t")
            : spec_parse(&whole_class, in->context, facts->name);
    if (status == LAC_OK)
        status = erasure_limit(in, asked, facts->by_probability ? &whole_class : in->channel);
    spec_clear(&whole_class);
    return status;
}

static lac_status erasure_capacity(const call *in, question *asked)
{
    named_channel given;
    if (asked->rate_text != NULL &&
        channel_family_from_spec(&given.over, in->graph, in->channel) == LAC_OK)
        return erasure_limit(in, asked, in->channel);
    scope_init(&given.names, in->graph);
    lac_status status =
        channel_define(&given.over, &given.names, &(scope){.graph = in->graph}, in->channel);
    if (status == LAC_OK)
        status =
            constant_enclose(asked->value, given.over.capacity, bits_for_digits(asked->digits));
    if (status == LAC_OK)
        status = report_capacity(in, asked, describe_erasures, &given);
    scope_clear(&given.names);
    TRY(status);
    if (asked->rate_text != NULL)
        TRY(limit_of_class(in, asked));
    /* Last, since a new column of CSV must follow the released ones. */
    return put_exit_function(in->report, &given.over, in->channel);
}

static lac_status describe_noise(const call *in, const question *asked, const void *data)
{
    const noisy_channel *over = data;
    return put_constant(in->report, noisy_parameter_name(over), in->graph, over->parameter,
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
    TRY(read_noisy_channel(in, &over, asked->rate_text != NULL ? asked->rate : NULL));
    const bool is_table = over.facts->group == TABLE_CHANNELS;
    if (asked->rate_text == NULL)
        TRY(noisy_require_parameter(&unused, &over));
    if (over.parameter != NULL) {
        TRY(noisy_capacity_enclose(asked->value, &over, accuracy + 48));
        if (is_table) {
            put_ball(in->report, "capacity", asked->value, asked->digits);
            sweep_mark(in->sweep, "bits", "capacity", ball_midpoint(asked->value));
        }
        TRY(is_table ? describe_noise(in, asked, &over)
                     : report_capacity(in, asked, describe_noise, &over));
    }
    if (asked->rate_text != NULL) {
        TRY(noisy_limit(asked->value, &over, asked->rate, accuracy + 16));
        sweep_mark(in->sweep, "noise level", "Shannon limit", ball_midpoint(asked->value));
        if (!is_table)
            return symmetric_limit(in, asked, over.facts->is_gaussian);
        put_rational(in->report, "rate", asked->rate);
        put_ball(in->report, "limit", asked->value, asked->digits);
    }
    if (is_table)
        put_numerical(in->report);
    return LAC_OK;
}

static lac_status answer_question(const call *in,
                                  lac_status (*body)(const call *in, question *asked))
{
    question asked = {0};
    TRY(refuse_lone_plot(in));
    TRY(option_integer(in->options, "digits", 1, MAX_PARAMETER_DIGITS, &asked.digits));
    put_text(in->report, "channel", "%s", in->channel->text);
    fmpq_init(asked.rate);
    arb_init(asked.value);
    lac_status status = read_rate(in, asked.rate);
    asked.rate_text = !fmpq_is_zero(asked.rate) ? decimal_or_fraction(asked.rate) : NULL;
    if (status == LAC_OK)
        status = body(in, &asked);
    verdict_free(asked.capacity);
    flint_free(asked.rate_text);
    arb_clear(asked.value);
    fmpq_clear(asked.rate);
    return status;
}

lac_status capacity_of_erasures(const call *in)
{
    return answer_question(in, erasure_capacity);
}

lac_status capacity_of_noise(const call *in)
{
    return answer_question(in, noisy_channel_capacity);
}

lac_status capacity_of_modulation(const call *in)
{
    modulation modem;
    double rate = 0;
    double level = 0;
    TRY(refuse_lone_plot(in));
    TRY(modulation_from_spec(&modem, in->context, in->channel));
    TRY(read_rough_rate(in, &rate));
    if (modem.level.is_given || rate == 0)
        TRY(modulation_level(&level, in->context, &modem, rate));
    if (rate > 0 && (rate < 1e-3 || rate > 0.999))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "--rate must be from 0.001 to 0.999 on a modulated channel");
    put_text(in->report, "channel", "%s", in->channel->text);
    put_numerical(in->report);
    put_integer(in->report, "bits_per_symbol", symbol_bits(&modem));
    if (modem.level.is_given) {
        const estimate capacities[] = {constrained_capacity(&modem, level),
                                       gaussian_capacity(&modem, level)};
        TRY(context_unless_stopped(in->context, LAC_OK));
        put_modulated_capacities(in->report, capacities);
        sweep_mark(in->sweep, "bits per symbol", "capacity", capacities[0].value);
        sweep_mark(in->sweep, "bits per symbol", "with Gaussian inputs", capacities[1].value);
    }
    if (rate > 0) {
        const estimate limits[] = {modulated_limit(&modem, rate),
                                   capacity_limit(gaussian_capacity, &modem, rate)};
        TRY(context_unless_stopped(in->context, LAC_OK));
        put_modulated_limits(in->report, limits, per_bit_offset(&modem, rate));
        sweep_mark(in->sweep, "Eb/N0, dB", "Shannon limit",
                   limits[0].value + per_bit_offset(&modem, rate));
    }
    add_line(in->report, "notes",
             "capacities are in bits per symbol and limits in dB of Eb/N0, each with its estimated "
             "error");
    return LAC_OK;
}
