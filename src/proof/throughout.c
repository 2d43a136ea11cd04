#include "proof/throughout.h"

#include "formula/ball.h"
#include "formula/calculus.h"
#include "formula/fraction_sign.h"
#include "formula/program.h"
#include "formula/regular.h"
#include "formula/symbolic.h"
#include "proof/interpolation.h"

enum {
    LEAST_SYMBOLIC = 5, /* terms, which bring every guard into play */
    MOST_SYMBOLIC = 256,
    INNER_HALVINGS = 40,
    ZEROS_SOUGHT = 16
};

static const double SYMBOLIC_BITS = 0x1p25;

typedef struct {
    const expr *formula;
    lac_context *context;
    head_goal goal;
    head_fault *fault;
    slong first, length;
    bool *is_open; /* by degree */
} head;

void head_fault_init(head_fault *fault)
{
    *fault = (head_fault){.degree = -1};
    fmpq_init(fault->witness);
}

void head_fault_clear(head_fault *fault)
{
    fmpq_clear(fault->witness);
}

static lac_status stop_at(const head *work, slong degree, lac_status status)
{
    work->fault->degree = degree;
    work->fault->has_witness = status == LAC_REFUTED;
    return FAIL(
        work->context, LAC_UNDECIDED, "the coefficient of degree %ld is not shown to %s", degree,
        work->goal.kind == ONE_NEGATIVE                                   ? "stay negative"
        : work->goal.kind != NONE_NEGATIVE && degree == work->goal.degree ? "be monotone"
                                                                          : "stay nonnegative");
}

static slong last_open(const head *work)
{
    slong last = work->length - 1;
    while (last >= 0 && !work->is_open[last])
        last--;
    return last;
}

/* The coefficients at one end are the limits of those inside, since regular form holds there too.
 */
static lac_status reopen_unless_end_agrees(head *work, const unsigned *ends, unsigned end)
{
    slong length = 0;
    for (slong i = work->first; i < work->length; i++)
        length = (ends[i] & end) != 0 ? i + 1 : length;
    if (length == 0)
        return LAC_OK;
    const expr *varied = work->formula->varied;
    const expr *at_end =
        expr_regular(expr_at_varied(work->formula, end == LOW_END ? varied->a : varied->b));
    coefficients c;
    coefficients_init(&c);
    const lac_status status =
        at_end != NULL ? coefficients_compute(&c, at_end, length, 0, WANT_ALL) : LAC_UNDECIDED;
    for (slong i = work->first; i < length; i++)
        if ((ends[i] & end) != 0 && (status != LAC_OK || !(work->goal.kind == ONE_NEGATIVE
                                                               ? arb_is_nonpositive
                                                               : arb_is_nonnegative)(c.values + i)))
            work->is_open[i] = true;
    coefficients_clear(&c);
    return status == LAC_CANCELLED ? status : LAC_OK;
}

static lac_status judge_interpolant(head *work, const interpolant *p, unsigned *ends)
{
    const head_kind kind = work->goal.kind;
    for (slong i = work->first; i < work->length; i++) {
        lac_status status = LAC_OK;
        if ((kind == ONE_RISES || kind == ONE_FALLS) && i == work->goal.degree) {
            if (!interpolant_slope_has_sign(p, i, kind == ONE_RISES ? 1 : -1))
                return stop_at(work, i, LAC_UNDECIDED);
        } else if (work->is_open[i] && (kind == ONE_NEGATIVE || !mag_is_zero(p->bounds + i))) {
            status = interpolant_sign(ends + i, work->fault->witness, p, i,
                                      kind == ONE_NEGATIVE ? -1 : 1);
        }
        if (status == LAC_REFUTED || (status != LAC_OK && i >= MOST_SYMBOLIC))
            return stop_at(work, i, status);
        work->is_open[i] = status != LAC_OK;
    }
    TRY(reopen_unless_end_agrees(work, ends, LOW_END));
    return reopen_unless_end_agrees(work, ends, HIGH_END);
}

/* A coefficient that is always zero has no sign to interpolate. */
static lac_status settle_by_balls(head *work, const expr *regular)
{
    coefficients c;
    coefficients_init(&c);
    const lac_status status =
        coefficients_compute(&c, regular, FLINT_MIN(work->length, ZEROS_SOUGHT), 0, WANT_ALL);
    for (slong i = 0; i < c.length && status == LAC_OK && work->goal.kind != ONE_NEGATIVE; i++)
        work->is_open[i] = !arb_is_nonnegative(c.values + i);
    coefficients_clear(&c);
    return status;
}

/* A coefficient that is zero by its place is never expanded, so this asks that every step has a
 * value. */
static bool expands_in_balls(const expr *regular)
{
    const ring over = ball_ring(varied_precision(regular->varied));
    series terms;
    arb_poly_init(&terms.ball);
    const bool expands = series_expand(&over, &terms, regular, LEAST_SYMBOLIC);
    arb_poly_clear(&terms.ball);
    return expands;
}

static lac_status settle_by_interpolation(head *work, const ellipse_hints *hints)
{
    const expr *regular = expr_regular(work->formula);
    TRY(expr_status(work->formula->graph, regular));
    if (regular->varied == NULL)
        return FAIL(work->context, LAC_UNDECIDED, "the series does not vary");
    TRY(settle_by_balls(work, regular));
    if (work->goal.kind == NONE_NEGATIVE && last_open(work) < 0 && expands_in_balls(regular))
        return LAC_OK;
    interpolant p;
    unsigned *ends = flint_calloc((size_t)work->length, sizeof(unsigned));
    lac_status status = interpolant_init(&p, regular, work->first, work->length, hints);
    if (status == LAC_OK)
        status = judge_interpolant(work, &p, ends);
    flint_free(ends);
    interpolant_clear(&p);
    return status;
}

/* Regular form, for values in a sliver inside the interval. It holds throughout if no guard
 * vanishes: a term that it drops is analytic, and so is zero everywhere, and a leading term is a
 * guard, which must not cancel. The exceptions are the signs that a binder at 0 relies on. */
static const expr *regular_inside(const expr *formula)
{
    const expr *varied = formula->varied;
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    point_between(low, varied->a->number, varied_high(varied));
    /* Off the middle, which is often a special value. */
    point_between(high, varied->a->number, low);
    for (int i = 0; i < INNER_HALVINGS; i++)
        point_between(i % 3 == 0 ? low : high, low, high);
    const expr *regular = expr_regular_with_conditions(
        expr_at_varied(formula, expr_varied(formula->graph, high, low)));
    fmpq_clear(high);
    fmpq_clear(low);
    if (regular == NULL)
        return NULL;
    program code;
    program_init(&code, regular);
    for (slong i = 0; i < code.count; i++) {
        const expr *node = code.steps[i].node;
        if (node->body != NULL && node->varied != NULL &&
            (node->count > 0 || node->binder_depth > 1))
            regular = NULL;
    }
    program_clear(&code);
    return regular;
}

static lac_status settle_symbolically(head *work)
{
    const slong last = last_open(work);
    const expr *varied = work->formula->varied;
    if (last < 0)
        return LAC_OK;
    const expr *regular = last < MOST_SYMBOLIC ? regular_inside(work->formula) : NULL;
    if (regular == NULL)
        return stop_at(work, last, LAC_UNDECIDED);
    symbolic_series s;
    symbolic_fraction term;
    const bool expanded =
        symbolic_series_init(&s, regular, FLINT_MAX(last + 1, LEAST_SYMBOLIC), SYMBOLIC_BITS) &&
        guards_hold(&s.over, varied) &&
        (regular->varied == NULL ||
         symbolic_series_agrees(&s, regular, last + 1, regular->varied->a->number));
    fraction_init(&term, &s.over);
    lac_status status = LAC_OK;
    for (slong i = work->first; i <= last && status == LAC_OK; i++) {
        if (!work->is_open[i])
            continue;
        fraction_slice(&term, &s.terms, i, 1, &s.over);
        status = !expanded || s.over.has_failed
                     ? LAC_UNDECIDED
                     : fraction_sign(work->fault->witness, &term,
                                     work->goal.kind == ONE_NEGATIVE ? NEGATIVE_THROUGHOUT
                                                                     : NONNEGATIVE_THROUGHOUT,
                                     &s.over, varied);
        status = status == LAC_OK
                     ? context_progress(work->context, "locating the zeros of the coefficients",
                                        (double)i / (double)(last + 1))
                     : stop_at(work, i, status);
    }
    fraction_clear(&term, &s.over);
    symbolic_series_clear(&s);
    return status;
}

lac_status prove_head_throughout(head_fault *fault, const expr *formula, head_goal goal,
                                 const ellipse_hints *hints)
{
    head work = {formula, expr_graph_context(formula->graph), goal, .fault = fault};
    const bool interpolates = !fmpq_is_zero(hints->ellipse);
    const bool crosses = goal.kind == ONE_RISES || goal.kind == ONE_FALLS;
    if (formula->varied == NULL || (crosses && (!interpolates || goal.degree > goal.order)))
        return FAIL(work.context, LAC_UNDECIDED,
                    "the hints do not reach the coefficient of degree %ld", goal.degree);
    work.first = goal.kind == ONE_NEGATIVE ? goal.degree : 0;
    work.length = (goal.kind == ONE_NEGATIVE ? goal.degree : goal.order) + 1;
    work.is_open = flint_calloc((size_t)work.length, sizeof(bool));
    for (slong i = work.first; i < work.length; i++)
        work.is_open[i] = true;
    lac_status status = interpolates ? settle_by_interpolation(&work, hints) : LAC_OK;
    if (status == LAC_OK)
        status = settle_symbolically(&work);
    flint_free(work.is_open);
    return status == LAC_BAD_INPUT ? LAC_UNDECIDED : status;
}
