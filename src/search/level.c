#include "search/level.h"

#include "core/decimal.h"
#include "formula/ball.h"
#include "formula/calculus.h"
#include "formula/compare.h"
#include "proof/monotone.h"

void level_scale_init(level_scale *scale, slong digits)
{
    fmpq_init(scale->low);
    fmpq_init(scale->high);
    fmpq_one(scale->high);
    /* One place more, since a level that is itself a short decimal needs a step to either side. */
    scale->places = digits + 1;
    scale->precision = FLINT_MAX(DEFAULT_PRECISION, 2 * bits_for_digits(scale->places) + 16);
}

void level_scale_clear(level_scale *scale)
{
    fmpq_clear(scale->low);
    fmpq_clear(scale->high);
}

void level_descend(arb_t level, const level_scale *scale, bool (*holds)(void *, const arb_t),
                   void *data)
{
    arb_t good, middle;
    arb_init(good);
    arb_init(middle);
    arb_set_fmpq(good, scale->low, scale->precision);
    for (;;) {
        arb_sub(middle, level, good, scale->precision);
        if (arf_cmp_2exp_si(arb_midref(middle), -bits_for_digits(scale->places) - 8) < 0)
            break;
        arb_add(middle, level, good, scale->precision);
        arb_mul_2exp_si(middle, middle, -1);
        mag_zero(arb_radref(middle));
        arb_swap(holds(data, middle) ? good : level, middle);
    }
    arb_clear(middle);
    arb_clear(good);
}

void level_bracket(fmpq_t below, fmpq_t above, const level_scale *scale, const arb_t estimate)
{
    arb_t around;
    arb_init(around);
    arb_set(around, estimate);
    mag_set_ui_2exp_si(arb_radref(around), 1, -bits_for_digits(scale->places));
    ball_round_to_decimal(below, around, scale->places, ROUND_DOWN);
    ball_round_to_decimal(above, around, scale->places, ROUND_UP);
    if (fmpq_cmp(below, scale->low) < 0)
        fmpq_set(below, scale->low);
    if (fmpq_cmp(above, scale->high) > 0)
        fmpq_set(above, scale->high);
    arb_clear(around);
}

/* A formula in t alone. */
typedef struct {
    const expr *formula;
    slong precision;
} level_function;

static bool is_not_negative(void *data, const arb_t level)
{
    const level_function *function = data;
    arb_t value;
    arb_init(value);
    const bool holds = ball_value(value, function->formula, value, level, function->precision) &&
                       arb_is_nonnegative(value);
    arb_clear(value);
    return holds;
}

/* Brackets the level at which a falling formula turns negative, or the high end if it does not. */
static void bracket_zero(fmpq_t below, fmpq_t above, const level_scale *scale, const expr *formula)
{
    arb_t level;
    arb_init(level);
    arb_set_fmpq(level, scale->high, scale->precision);
    level_descend(level, scale, is_not_negative, &(level_function){formula, scale->precision});
    level_bracket(below, above, scale, level);
    arb_clear(level);
}

static lac_status sign_at(int *sign, const expr *formula, const fmpq_t level)
{
    expr_graph *graph = formula->graph;
    return constant_compare(sign, graph, expr_at_parameter(formula, expr_number(graph, level)),
                            expr_integer(graph, 0));
}

lac_status level_scale_load(level_scale *scale, expr_graph *graph, const char *text,
                            bool ignore_level)
{
    TRY(channel_parse_scale(&scale->channels, graph, text, ignore_level));
    channel end;
    TRY(channel_at(&end, &scale->channels, expr_number(graph, scale->low)));
    /* Pfister and Siegel's (3) and (4) rise with the erasure probability. */
    if (scale->channels.kind <= CHANNEL_PDEC)
        return channel_at(&end, &scale->channels, expr_number(graph, scale->high));
    const expr *room = expr_one_minus(expr_compose(scale->channels.f, expr_integer(graph, 1)));
    TRY(expr_status(graph, room));
    int sign = 0;
    if (sign_at(&sign, room, scale->high) != LAC_OK || sign < 0) {
        fmpq_t below, above;
        fmpq_init(below);
        fmpq_init(above);
        bracket_zero(below, above, scale, room);
        fmpq_set(scale->high, below);
        fmpq_clear(above);
        fmpq_clear(below);
    }
    arb_t low, high;
    arb_init(low);
    arb_init(high);
    arb_set_fmpq(low, scale->low, scale->precision);
    arb_set_fmpq(high, scale->high, scale->precision);
    const lac_status status = prove_nondecreasing_in_parameter(scale->channels.f, low, high);
    arb_clear(high);
    arb_clear(low);
    return status;
}

lac_status level_of_capacity(fmpq_t below, fmpq_t above, const level_scale *scale,
                             const fmpq_t rate)
{
    expr_graph *graph = scale->channels.f->graph;
    const expr *excess = expr_sub(scale->channels.capacity, expr_number(graph, rate));
    TRY(expr_status(graph, excess));
    bracket_zero(below, above, scale, excess);
    int sign_below = 0;
    int sign_above = 0;
    TRY(sign_at(&sign_below, excess, below));
    TRY(sign_at(&sign_above, excess, above));
    if (sign_below >= 0 && sign_above <= 0)
        return LAC_OK;
    return FAIL(expr_graph_context(graph), LAC_BAD_INPUT,
                "no channel from t = %.6g to %.6g has capacity %.6g", fmpq_get_d(scale->low),
                fmpq_get_d(scale->high), fmpq_get_d(rate));
}
