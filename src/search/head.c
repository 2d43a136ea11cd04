#include "search/head.h"

#include <math.h>

#include "formula/calculus.h"
#include "formula/regular.h"
#include "proof/circle.h"

enum {
    SYMBOLIC_FIRST = 24,
    LONG_HEAD = 500,
    LONGEST_SYMBOLIC = 128,
    SHORTEST_BY_CIRCLE = 24,
    LONGEST_IN_COMPLEX_BALLS = 200 /* unless there is no other way */
};

typedef struct {
    head_fault *fault;
    lac_context *context;
    const domain *whole;
    piece *part;
    slong order;
} trial;

static lac_status check_trial(const trial *work)
{
    return piece_check(work->fault, work->context, work->whole, work->part);
}

/* The logarithm of the largest coefficient among the eight up to a degree. */
static double size_near(const coefficients *c, slong degree)
{
    double size = -INFINITY;
    for (slong i = degree - 7; i <= degree; i++)
        if (arb_is_finite(c->values + i) && !arb_contains_zero(c->values + i))
            size = fmax(size, (double)arf_abs_bound_lt_2exp_si(arb_midref(c->values + i)) * log(2));
    return size;
}

/* A little inside the circle of convergence, as the coefficients at the middle show that. The bound
 * then overshoots the last of them by about e^12, which costs a few more points. */
static bool choose_circle(ellipse_hints *hints, const expr *series, slong order)
{
    const expr *varied = series->varied;
    const expr *regular = expr_regular(expr_at_varied(
        series, expr_div(expr_add(varied->a, varied->b), expr_integer(series->graph, 2))));
    coefficients c;
    coefficients_init(&c);
    double chosen = 0;
    if (regular != NULL && coefficients_compute(&c, regular, order + 1, 0, WANT_ALL) == LAC_OK)
        chosen = exp((2 * (size_near(&c, order / 2) - size_near(&c, order)) - 12) / (double)order);
    coefficients_clear(&c);
    if (!(chosen > 1e-9 && chosen < 1e9))
        return false;
    const double scale = fmax(pow(10, ceil(log10((double)order / chosen))), 1);
    fmpq_t radius;
    fmpq_init(radius);
    fmpq_set_si(radius, (slong)(chosen * scale), (ulong)scale);
    fmpq_swap(hints->circle, radius);
    fmpq_clear(radius);
    return true;
}

/* Once a coefficient is at fault, and not the bounds, no other way of bounding helps. */
static bool may_try_again(const trial *work, lac_status status)
{
    return status == LAC_UNDECIDED && work->fault->degree < 0;
}

static lac_status try_ellipses(const trial *work)
{
    piece *part = work->part;
    fmpq_sub(part->head.ellipse, part->high, part->low);
    /* A larger ellipse needs fewer points, which matters for a long head. An edge's piece is so
     * narrow that it leaves room for a vast one. */
    const slong sizes[] = {fmpq_get_d(part->head.ellipse) < 1e-12 ? 1 << 20 : 0,
                           work->order > LONG_HEAD ? 10 : 0, 3};
    lac_status status = LAC_UNDECIDED;
    work->fault->degree = -1;
    for (size_t i = 0; i < COUNT_OF(sizes) && may_try_again(work, status); i++) {
        fmpq_set_si(part->head.ellipse, sizes[i], 1);
        status = sizes[i] > 0 ? check_trial(work) : status;
    }
    return status;
}

lac_status find_head_hints(head_fault *fault, lac_context *context, const domain *whole,
                           piece *part, const expr *series, slong order)
{
    const trial work = {fault, context, whole, part, order};
    fmpq_zero(part->head.ellipse);
    fmpq_zero(part->head.circle);
    if (series == NULL || series->varied == NULL)
        return check_trial(&work);
    /* Balls fail at an end where a divisor vanishes. */
    const expr *regular = part->is_unbounded ? NULL : expr_regular(series);
    if (regular == NULL && order > LONGEST_SYMBOLIC)
        return FAIL(context, LAC_UNDECIDED,
                    "the series degenerates there, and degree %ld is too high to follow in symbols",
                    order);
    lac_status status = LAC_UNDECIDED;
    if (order <= SYMBOLIC_FIRST || regular == NULL) {
        status = check_trial(&work);
        if (status != LAC_UNDECIDED || fault->has_witness || regular == NULL)
            return status;
    }
    const bool has_circle = order >= SHORTEST_BY_CIRCLE && circle_admits(regular) &&
                            choose_circle(&part->head, series, order);
    if (has_circle)
        status = try_ellipses(&work);
    if (has_circle && (!may_try_again(&work, status) || order > LONGEST_IN_COMPLEX_BALLS))
        return status;
    fmpq_zero(part->head.circle);
    return try_ellipses(&work);
}
