#include "proof/ellipse.h"

#include "core/limits.h"
#include "core/number.h"
#include "formula/ball.h"
#include "formula/complex_series.h"
#include "proof/circle.h"

enum {
    FINEST_BOX = 5, /* halvings of the ellipse's rectangle */
    FINEST_ARC = 7, /* and of its upper half */
    /* So many terms bring every divisor and every branch of a formula into play. */
    ANALYTIC_TERMS = MAX_BINDER_NESTING + 2
};

typedef struct {
    const expr *formula;
    const ellipse_hints *hints;
    slong precision;
    arb_t across, up; /* the half-axes */
    mag_ptr bounds;
    slong length; /* of the expansions in complex balls */
    slong kept;   /* of their terms, in the bounds */
    slong finest; /* arcs of the circle */
    mag_t mean;   /* the largest on the circle */
} survey;

void ellipse_hints_init(ellipse_hints *hints)
{
    fmpq_init(hints->ellipse);
    fmpq_init(hints->circle);
}

void ellipse_hints_clear(ellipse_hints *hints)
{
    fmpq_clear(hints->circle);
    fmpq_clear(hints->ellipse);
}

slong varied_precision(const expr *varied)
{
    return DEFAULT_PRECISION + (slong)FLINT_MAX(fmpq_height_bits(varied->a->number),
                                                fmpq_height_bits(varied->b->number));
}

void varied_at(acb_t value, const expr *varied, const acb_t z, slong precision)
{
    arb_t low, half;
    arb_init(low);
    arb_init(half);
    arb_set_fmpq(low, varied->a->number, precision);
    arb_set_fmpq(half, varied->b->number, precision);
    arb_sub(half, half, low, precision);
    arb_mul_2exp_si(half, half, -1);
    acb_add_si(value, z, 1, precision);
    acb_mul_arb(value, value, half, precision);
    acb_add_arb(value, value, low, precision);
    arb_clear(half);
    arb_clear(low);
}

static bool expand_on(survey *work, acb_t z)
{
    acb_poly_t terms;
    mag_t size;
    acb_poly_init(terms);
    mag_init(size);
    varied_at(z, work->formula->varied, z, work->precision);
    const bool done = complex_series_expand(terms, work->formula, z, work->length, work->precision);
    for (slong i = 0; done && i < FLINT_MIN(terms->length, work->kept); i++) {
        acb_get_mag(size, terms->coeffs + i);
        mag_max(work->bounds + i, work->bounds + i, size);
    }
    mag_clear(size);
    acb_poly_clear(terms);
    return done;
}

/* The boxes are squares in units of the half-axes, where the ellipse is the unit disc. Its lower
 * half is the mirror image of the upper. */
static bool cover_box(survey *work, slong column, slong row, slong depth)
{
    const slong near = column >= 0 ? column : -column - 1;
    if (near * near + row * row > (slong)1 << 2 * depth)
        return true;
    acb_t z;
    acb_init(z);
    ball_set_dyadic(acb_realref(z), column, depth);
    ball_set_dyadic(acb_imagref(z), row, depth);
    arb_mul(acb_realref(z), acb_realref(z), work->across, work->precision);
    arb_mul(acb_imagref(z), acb_imagref(z), work->up, work->precision);
    bool covered = expand_on(work, z);
    acb_clear(z);
    if (covered || depth == FINEST_BOX)
        return covered;
    covered = true;
    for (int part = 0; part < 4 && covered; part++)
        covered = cover_box(work, 2 * column + part % 2, 2 * row + part / 2, depth + 1);
    return covered;
}

/* Each coefficient is analytic inside, so it is largest on the ellipse itself. An arc is tried at
 * the length that served for the last. */
static bool cover_rim(survey *work)
{
    acb_t z;
    mag_t mean;
    acb_init(z);
    mag_init(mean);
    slong depth = 1;
    for (slong index = 0; index < (slong)1 << depth && depth <= FINEST_ARC;) {
        ball_set_dyadic(acb_realref(z), index, depth);
        arb_sin_cos_pi(acb_imagref(z), acb_realref(z), acb_realref(z), work->precision);
        arb_mul(acb_realref(z), acb_realref(z), work->across, work->precision);
        arb_mul(acb_imagref(z), acb_imagref(z), work->up, work->precision);
        varied_at(z, work->formula->varied, z, work->precision);
        if (circle_mean(mean, work->formula, z, work->hints->circle, work->finest)) {
            mag_max(work->mean, work->mean, mean);
            index++;
        } else {
            index *= 2;
            depth++;
        }
    }
    mag_clear(mean);
    acb_clear(z);
    return depth <= FINEST_ARC;
}

static bool bound_by_circle(survey *work, slong length)
{
    work->finest = (slong)FLINT_BIT_COUNT((ulong)length) + 7;
    if (!cover_rim(work))
        return false;
    arb_t growth;
    mag_t ratio;
    arb_init(growth);
    mag_init(ratio);
    arb_set_fmpq(growth, work->hints->circle, work->precision);
    arb_inv(growth, growth, work->precision);
    arb_get_mag(ratio, growth);
    for (slong i = 0; i < length; i++) {
        mag_set(work->bounds + i, work->mean);
        mag_mul(work->mean, work->mean, ratio);
    }
    mag_clear(ratio);
    arb_clear(growth);
    return true;
}

bool ellipse_bounds(mag_ptr bounds, slong length, const expr *formula, const ellipse_hints *hints)
{
    const bool has_circle = !fmpq_is_zero(hints->circle);
    survey work = {formula,
                   hints,
                   varied_precision(formula->varied),
                   .bounds = bounds,
                   .length = has_circle ? ANALYTIC_TERMS : FLINT_MAX(length, ANALYTIC_TERMS),
                   .kept = has_circle ? 0 : length};
    arb_init(work.across);
    arb_init(work.up);
    mag_init(work.mean);
    arb_set_fmpq(work.across, hints->ellipse, work.precision);
    arb_inv(work.up, work.across, work.precision);
    arb_add(work.across, work.across, work.up, work.precision);
    arb_mul_2exp_si(work.across, work.across, -1);
    arb_sub(work.up, work.across, work.up, work.precision);
    const bool bounded = arb_is_positive(work.up) && arb_is_positive(work.across) &&
                         formula->varied->count == 0 && cover_box(&work, -1, 0, 0) &&
                         cover_box(&work, 0, 0, 0) &&
                         (!has_circle || bound_by_circle(&work, length));
    mag_clear(work.mean);
    arb_clear(work.up);
    arb_clear(work.across);
    return bounded;
}

bool varies_analytically(const expr *formula)
{
    if (formula->varied == NULL)
        return true;
    const slong precision = varied_precision(formula->varied);
    acb_t whole;
    acb_poly_t terms;
    acb_init(whole);
    acb_poly_init(terms);
    const bool is_analytic =
        ball_constant(acb_realref(whole), formula->varied, precision) &&
        complex_series_expand(terms, formula, whole, ANALYTIC_TERMS, precision);
    acb_poly_clear(terms);
    acb_clear(whole);
    return is_analytic;
}
