/* Every enclosure here is rigorous at any precision. The estimates in doubles choose the next
 * precision and nothing else. */
#include "formula/coefficients.h"

#include "core/limits.h"
#include "formula/ball.h"
#include "formula/exact.h"
#include "formula/fraction_sign.h"
#include "formula/support.h"
#include "formula/symbolic.h"

enum {
    STAGE_GROWTH = 16, /* short stages find early zeros and negatives at little cost */
    QUICK_ATTEMPTS = 3,
    CHEAP_EXACT_LENGTH = 64,
    PROGRESS_FROM = 2000
};

/* Bits in one series, past which precision stops rising. */
static const double MAX_STAGE_BITS = 0x1p30;

typedef struct {
    coefficients *out;
    const expr *formula;
    slong accuracy;
    coefficient_goal goal;
    slong settled;    /* everything below this is final */
    slong wanted;     /* nothing from here on is needed */
    bool exact_works; /* until it has failed once */
    bool gave_up;     /* on some coefficient */
    double bits_lost; /* by the last pass: its precision less its absolute accuracy */
    slong precision;  /* of the last pass that was not accelerated */
} expansion;

void coefficients_init(coefficients *c)
{
    *c = (coefficients){0};
}

void coefficients_clear(coefficients *c)
{
    if (c->values != NULL)
        _arb_vec_clear(c->values, c->length);
}

static bool is_settled(const expansion *work, const arb_t value)
{
    if (arb_contains_zero(value))
        return arb_is_zero(value) || (work->formula->varied != NULL &&
                                      (arb_is_nonnegative(value) || arb_is_nonpositive(value)));
    return work->accuracy == 0 || arb_rel_accuracy_bits(value) >= work->accuracy;
}

static bool meets_goal(const expansion *work, const arb_t value)
{
    return (work->goal == WANT_FIRST_NEGATIVE && arb_is_negative(value)) ||
           (work->goal == WANT_FIRST_NONZERO && !arb_contains_zero(value));
}

/* Notes what is final. Returns one past the last open coefficient below `end`, or 0 for none. */
static slong review(expansion *work, slong end)
{
    slong open_end = 0;
    for (slong i = work->settled; i < FLINT_MIN(end, work->wanted); i++) {
        const arb_struct *value = work->out->values + i;
        if (meets_goal(work, value))
            work->wanted = i + 1;
        if (!is_settled(work, value))
            open_end = i + 1;
        else if (open_end == 0)
            work->settled = i + 1;
    }
    return open_end;
}

static lac_status run_pass(expansion *work, slong length, slong precision,
                           const series_accelerator *quick)
{
    lac_context *context = expr_graph_context(work->formula->graph);
    ring over = ball_ring(precision);
    over.accelerator = quick;
    over.task = work->out->length >= PROGRESS_FROM ? "expanding the series" : NULL;
    over.fraction = (double)work->settled / (double)work->out->length;
    series result;
    arb_poly_init(&result.ball);
    if (series_expand(&over, &result, work->formula, length)) {
        for (slong i = work->settled; i < length; i++) {
            arb_ptr value = work->out->values + i;
            if (i >= result.ball.length) {
                arb_zero(value);
            } else if (!is_settled(work, value)) {
                arb_swap(value, result.ball.coeffs + i);
                if (i >= length - 16 && mag_is_finite(arb_radref(value)))
                    work->bits_lost = (double)precision + mag_get_d_log2_approx(arb_radref(value));
            }
        }
    }
    arb_poly_clear(&result.ball);
    work->out->precision = FLINT_MAX(work->out->precision, precision);
    if (context_is_overdue(context))
        return FAIL(context, LAC_CANCELLED, OVERDUE_REASON);
    return over.task != NULL ? context_progress(context, over.task, over.fraction) : LAC_OK;
}

/* The ball is finite, so no guard vanishes. One that is left open by the width of the varied
 * constant is cut at 0, if the coefficient stays on one side. */
static void settle_symbolically(arb_t value, const symbolic_fraction *term, const symbols *over,
                                const expr *formula)
{
    if (fraction_is_zero(term) && !arb_contains_zero(value))
        context_distrust(expr_graph_context(formula->graph),
                         "a coefficient, as a ball and in symbols");
    if (fraction_is_zero(term))
        arb_zero(value);
    for (sign_goal goal = NONNEGATIVE_THROUGHOUT; goal <= NONPOSITIVE_THROUGHOUT; goal++) {
        if (formula->varied == NULL || arb_is_nonnegative(value) || arb_is_nonpositive(value) ||
            fraction_sign(NULL, term, goal, over, formula->varied) != LAC_OK)
            continue;
        arb_get_mag(arb_radref(value), value);
        arf_set_mag(arb_midref(value), arb_radref(value));
        if (goal == NONPOSITIVE_THROUGHOUT)
            arb_neg(value, value);
    }
}

static void find_symbolic_zeros(expansion *work, slong end)
{
    bool done = true;
    for (slong length = 1; done && review(work, end) > 0 && work->settled < CHEAP_EXACT_LENGTH &&
                           length <= CHEAP_EXACT_LENGTH;
         length *= 4) {
        if (length <= work->settled)
            continue;
        const slong reach = FLINT_MIN(length, review(work, end));
        symbolic_series s;
        symbolic_fraction term;
        done = symbolic_series_init(&s, work->formula, reach, MODEST_SYMBOLIC_BITS);
        fraction_init(&term, &s.over);
        for (slong i = work->settled; i < reach && done; i++) {
            fraction_slice(&term, &s.terms, i, 1, &s.over);
            done = !s.over.has_failed && arb_is_finite(work->out->values + i);
            if (done)
                settle_symbolically(work->out->values + i, &term, &s.over, work->formula);
        }
        fraction_clear(&term, &s.over);
        symbolic_series_clear(&s);
        /* One that stays open ends the search for a first nonzero or negative coefficient. */
        done = done && (review(work, reach) == 0 || work->goal == WANT_ALL) && reach == length;
    }
}

static void find_exact_zeros(expansion *work, slong length)
{
    exact_series exact;
    exact_series_init(&exact, work->formula, length);
    const bool agree = exact_series_agrees(&exact, work->out->values, exact.length);
    for (slong i = work->settled; i < exact.length && agree; i++)
        if (field_coefficient_is_zero(&exact.terms, i))
            arb_zero(work->out->values + i);
    work->exact_works = exact.outcome == EXACT_COMPLETE;
    if (exact.outcome == EXACT_TRANSCENDENTAL)
        find_symbolic_zeros(work, length);
    exact_series_clear(&exact);
}

static bool first_open_is_near_zero(const expansion *work)
{
    const arb_struct *value = work->out->values + work->settled;
    return arb_is_finite(value) && arb_contains_zero(value);
}

static lac_status run_quick_passes(expansion *work, slong end)
{
    const series_accelerator *quick = expr_graph_context(work->formula->graph)->accelerator;
    if (quick == NULL || work->formula->varied != NULL)
        return LAC_OK;
    slong precision =
        quick->precision(work->out->values, work->settled, end, work->accuracy, work->bits_lost);
    for (int attempt = 0; attempt < QUICK_ATTEMPTS; attempt++, precision += precision / 2 + 16) {
        const slong open_end = review(work, end);
        if (!quick->suits(open_end, precision))
            break;
        TRY(run_pass(work, open_end, precision, quick));
    }
    return LAC_OK;
}

/* Settles the coefficients below `end`, as far as the limits allow. */
static lac_status run_stage(expansion *work, slong end)
{
    TRY(run_quick_passes(work, end));
    int pass = -1;
    /* The last time round only reviews, and may try exact arithmetic. */
    FOR_RISING_PRECISION (precision, work->precision, 2 * (slong)MAX_PRECISION) {
        pass++;
        slong open_end = review(work, end);
        /* Exact arithmetic comes before more precision where it is cheap, and after some where
         * not. */
        if (open_end > 0 && work->exact_works && first_open_is_near_zero(work) &&
            (pass == 3 || (pass == 1 && open_end <= CHEAP_EXACT_LENGTH))) {
            find_exact_zeros(work, open_end);
            open_end = review(work, end);
        }
        if (open_end == 0)
            return LAC_OK;
        const bool exhausted = precision > MAX_PRECISION ||
                               !series_fits_in_memory(open_end, precision) ||
                               (pass > 0 && (double)open_end * (double)precision > MAX_STAGE_BITS);
        /* No precision narrows the varied constant. */
        if (exhausted || ((work->gave_up || work->formula->varied != NULL) && pass > 1))
            break;
        TRY(run_pass(work, open_end, precision, NULL));
        /* Only a stage that is long tells what the next one will need. */
        if (open_end == end && end > CHEAP_EXACT_LENGTH && pass <= 2)
            work->precision = precision;
    }
    if (work->exact_works && first_open_is_near_zero(work))
        find_exact_zeros(work, review(work, end));
    if (review(work, end) > 0) {
        work->gave_up = true;
        work->settled = end;
    }
    return LAC_OK;
}

lac_status coefficients_compute(coefficients *c, const expr *formula, slong length, slong accuracy,
                                coefficient_goal goal)
{
    expansion work = {.out = c,
                      .formula = formula,
                      .accuracy = accuracy,
                      .goal = goal,
                      .wanted = length,
                      .exact_works = true,
                      .precision = accuracy + 64};
    if (formula->varied != NULL)
        work.precision += (slong)FLINT_MAX(fmpq_height_bits(formula->varied->a->number),
                                           fmpq_height_bits(formula->varied->b->number));
    if (!series_fits_in_memory(length, work.precision))
        return FAIL(expr_graph_context(formula->graph), LAC_BAD_INPUT,
                    "order %ld at %ld bits needs more memory than this process may use", length - 1,
                    work.precision);
    coefficients_clear(c);
    *c = (coefficients){.values = _arb_vec_init(length), .length = length};
    const support degrees = support_of(formula);
    for (slong i = 0; i < length; i++)
        if (support_contains(degrees, i))
            arb_indeterminate(c->values + i);

    slong divisor = 1;
    while (length / divisor >= (slong)4 * STAGE_GROWTH)
        divisor *= STAGE_GROWTH;
    for (; divisor >= 1 && !(work.gave_up && goal != WANT_ALL); divisor /= STAGE_GROWTH) {
        /* The first stage of a long series is long enough to show how its coefficients decay. */
        const slong end = FLINT_MIN(FLINT_MAX(length / divisor, 32), length);
        TRY(run_stage(&work, end));
    }
    return context_unless_distrusted(expr_graph_context(formula->graph), LAC_OK);
}

lac_status constant_enclose(arb_t value, const expr *constant, slong accuracy)
{
    coefficients c;
    coefficients_init(&c);
    lac_status status = coefficients_compute(&c, constant, 1, accuracy, WANT_ALL);
    if (status == LAC_OK)
        arb_swap(value, c.values);
    if (status == LAC_OK && !arb_is_finite(value))
        status = FAIL(expr_graph_context(constant->graph), LAC_BAD_INPUT,
                      "a constant has no finite real value");
    coefficients_clear(&c);
    return status;
}

static bool varied_sign(int *sign, const expr *constant)
{
    symbolic_series s;
    fmpq_t inside;
    fmpq_init(inside);
    point_between(inside, constant->varied->a->number, varied_high(constant->varied));
    bool found = symbolic_series_init(&s, constant, 1, MODEST_SYMBOLIC_BITS) &&
                 guards_hold(&s.over, constant->varied) &&
                 symbolic_series_agrees(&s, constant, 1, inside);
    fmpq_clear(inside);
    *sign = 0;
    if (found && !fraction_is_zero(&s.terms)) {
        const lac_status positive =
            fraction_sign(NULL, &s.terms, POSITIVE_THROUGHOUT, &s.over, constant->varied);
        *sign = positive == LAC_OK ? 1 : -1;
        found = positive == LAC_OK || fraction_sign(NULL, &s.terms, NEGATIVE_THROUGHOUT, &s.over,
                                                    constant->varied) == LAC_OK;
    }
    symbolic_series_clear(&s);
    return found;
}

lac_status constant_sign(int *sign, const expr *constant)
{
    if (constant->op == OP_NUMBER) {
        *sign = fmpq_sgn(constant->number);
        return LAC_OK;
    }
    if (constant->varied != NULL && varied_sign(sign, constant))
        return LAC_OK;
    arb_t value;
    arb_init(value);
    lac_status status = constant_enclose(value, constant, 0);
    *sign = arb_sgn_nonzero(value);
    if (status == LAC_OK && *sign == 0 && !arb_is_zero(value) && !constant_cancels(constant))
        status = FAIL(expr_graph_context(constant->graph), LAC_UNDECIDED,
                      "two constants could be shown neither equal nor different");
    arb_clear(value);
    return status;
}
