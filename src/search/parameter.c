#include "search/parameter.h"

#include "core/decimal.h"
#include "formula/ball.h"
#include "formula/calculus.h"
#include "formula/compare.h"

enum {
    WIDEST_RANGE = 1 << 30,
    CLIP_PLACES = 60,
    CLIP_DIGITS = 14
};

void parameter_search_init(parameter_search *search, slong digits)
{
    /* One place more, since a parameter that is itself a short decimal needs a step to either side.
     */
    *search = (parameter_search){.places = digits + 1};
    search->precision = FLINT_MAX(DEFAULT_PRECISION, 2 * bits_for_digits(search->places) + 16);
    fmpq_init(search->low);
    fmpq_init(search->high);
    fmpq_init(search->below);
    fmpq_init(search->above);
    fmpq_one(search->high);
}

void parameter_search_clear(parameter_search *search)
{
    verdict_free(search->answer);
    for (size_t i = 0; i < COUNT_OF(search->texts); i++)
        flint_free(search->texts[i]);
    fmpq_clear(search->above);
    fmpq_clear(search->below);
    fmpq_clear(search->high);
    fmpq_clear(search->low);
}

void parameter_descend(arb_t t, const parameter_search *search, bool (*holds)(void *, const arb_t),
                       void *data)
{
    arb_t good, middle;
    arb_init(good);
    arb_init(middle);
    arb_set_fmpq(good, search->low, search->precision);
    for (slong i = 0; i < search->precision; i++) {
        arb_sub(middle, t, good, search->precision);
        if (arf_cmp_2exp_si(arb_midref(middle),
                            -bits_for_digits(FLINT_MAX(search->places, ESTIMATE_PLACES)) - 8) < 0)
            break;
        arb_add(middle, t, good, search->precision);
        arb_mul_2exp_si(middle, middle, -1);
        mag_zero(arb_radref(middle));
        arb_swap(holds(data, middle) ? good : t, middle);
    }
    arb_clear(middle);
    arb_clear(good);
}

void parameter_bracket(parameter_search *search, const arb_t estimate)
{
    arb_t around;
    arb_init(around);
    arb_set(around, estimate);
    mag_set_ui_2exp_si(arb_radref(around), 1, -bits_for_digits(search->places));
    ball_round_to_decimal(search->below, around, search->places, ROUND_DOWN);
    ball_round_to_decimal(search->above, around, search->places, ROUND_UP);
    if (fmpq_cmp(search->below, search->low) < 0)
        fmpq_set(search->below, search->low);
    if (fmpq_cmp(search->above, search->high) > 0)
        fmpq_set(search->above, search->high);
    arb_clear(around);
}

/* A formula in t alone. */
typedef struct {
    const expr *formula;
    slong precision;
} function_of_t;

static bool is_not_negative(void *data, const arb_t t)
{
    const function_of_t *function = data;
    arb_t value;
    arb_init(value);
    bool holds = false;
    /* Far from the zero a few bits will do, and an integral costs far less with them. */
    FOR_RISING_PRECISION (precision, function->precision / 4, function->precision) {
        const bool is_finite = ball_value(value, function->formula, value, t, precision);
        holds = is_finite && arb_is_nonnegative(value);
        if (holds || (is_finite && arb_is_negative(value)))
            break;
    }
    arb_clear(value);
    return holds;
}

/* Brackets the t at which a falling formula turns negative, or the high end if it does not. */
static void bracket_zero(parameter_search *search, const expr *formula)
{
    arb_t t;
    arb_init(t);
    arb_set_fmpq(t, search->high, search->precision);
    parameter_descend(t, search, is_not_negative, &(function_of_t){formula, search->precision});
    parameter_bracket(search, t);
    arb_clear(t);
}

/* -1 where there is no value. */
static int sign_at(const expr *formula, const fmpq_t t)
{
    expr_graph *graph = formula->graph;
    int sign = 0;
    return constant_compare(&sign, graph, expr_at_parameter(formula, expr_number(graph, t)),
                            expr_integer(graph, 0)) == LAC_OK
               ? sign
               : -1;
}

static void round_down(fmpq_t result, expr_graph *graph, const fmpq_t value, slong precision)
{
    arb_t ball;
    arb_init(ball);
    arb_set_fmpq(ball, value, precision);
    char *text = decimal_bound(ball, CLIP_DIGITS, ROUND_DOWN);
    number_parse(expr_graph_context(graph), result, text);
    flint_free(text);
    arb_clear(ball);
}

static lac_status clip_range(parameter_search *search)
{
    expr_graph *graph = search->channels.f->graph;
    search->is_widest = true;
    if (search->channels.facts->by_probability)
        return LAC_OK;
    const expr *room = expr_one_minus(expr_compose(search->channels.f, expr_integer(graph, 1)));
    TRY(expr_status(graph, room));
    const int sign = sign_at(room, search->high);
    search->is_widest = sign <= 0;
    if (sign >= 0)
        return LAC_OK;
    parameter_search fine;
    parameter_search_init(&fine, CLIP_PLACES);
    fmpq_set(fine.low, search->low);
    fmpq_set(fine.high, search->high);
    bracket_zero(&fine, room);
    /* Rounding the upper end of the bracket finds an end that is itself a short decimal. */
    round_down(search->high, graph, fine.above, fine.precision);
    if (sign_at(room, search->high) < 0)
        round_down(search->high, graph, fine.below, fine.precision);
    if (fmpq_cmp(search->high, search->low) < 0)
        fmpq_set(search->high, search->low);
    parameter_search_clear(&fine);
    return LAC_OK;
}

lac_status parameter_search_load(parameter_search *search, expr_graph *graph,
                                 const channel_spec *spec)
{
    search->what.channel = spec->text;
    TRY(channel_family_from_spec(&search->channels, graph, spec));

    return clip_range(search);
}

bool parameter_search_widen(parameter_search *search)
{
    if (search->is_widest || fmpq_cmp_si(search->high, WIDEST_RANGE) >= 0)
        return false;
    fmpq_t known;
    fmpq_init(known);
    fmpq_set(known, search->high);
    fmpq_mul_2exp(search->high, search->high, 1);
    const expr *low = expr_number(search->channels.f->graph, search->low);
    const bool widens =
        clip_range(search) == LAC_OK && fmpq_cmp(search->high, known) > 0 &&
        prove_worsening(&search->channels, low, expr_number(low->graph, search->high)) == LAC_OK;
    if (!widens)
        fmpq_set(search->high, known);
    fmpq_clear(known);
    return widens;
}

lac_status parameter_check(parameter_search *search, const fmpq *lower, const fmpq *upper)
{
    const fmpq *const numbers[] = {search->low, lower, upper, search->high};
    claim *what = &search->what;
    const char **const places[] = {&what->low, &what->lower, &what->upper, &what->high};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        flint_free(search->texts[i]);
        *places[i] = search->texts[i] = numbers[i] != NULL ? decimal_or_fraction(numbers[i]) : NULL;
    }
    return check(&search->answer, expr_graph_context(search->channels.f->graph), what);
}

lac_status find_shannon_limit(parameter_search *search, const char *rate_text, const fmpq_t rate)
{
    expr_graph *graph = search->channels.f->graph;
    const expr *excess = expr_sub(search->channels.capacity, expr_number(graph, rate));
    TRY(expr_status(graph, excess));
    while (sign_at(excess, search->high) > 0 && parameter_search_widen(search))
        continue;
    bracket_zero(search, excess);
    search->what.kind = CLAIM_LIMIT;
    search->what.rate = rate_text;
    const lac_status status = parameter_check(search, search->below, search->above);
    if (status != LAC_REFUTED)
        return status;
    return FAIL(expr_graph_context(graph), LAC_BAD_INPUT,
                "no channel from t = %.6g to %.6g has capacity %.6g", fmpq_get_d(search->low),
                fmpq_get_d(search->high), fmpq_get_d(rate));
}
