#include "proof/interpolation.h"

#include <math.h>

#include "core/limits.h"
#include "formula/ball.h"
#include "formula/support.h"

enum {
    SAMPLES = 3,
    MOST_POINTS = 256,
    MOST_VALUES = 1 << 23,
    MOST_SPLITS = 200, /* for one coefficient */
    MARGIN_BITS = 6,   /* by which the error is to lie below a coefficient */
    DIP_BITS = 24,     /* by which a coefficient may fall toward an end, and still count there */
    MOST_EXTRA_BITS = 1 << 12
};

/* Into every `stride`-th place. */
static bool expand_at(arb_ptr values, slong stride, const interpolant *p, const arb_t z)
{
    acb_t at;
    series terms;
    acb_init(at);
    arb_poly_init(&terms.ball);
    acb_set_arb(at, z);
    varied_at(at, p->formula->varied, at, p->precision);
    ring over = ball_ring(p->precision);
    over.parameter = acb_realref(at);
    const bool done = series_expand(&over, &terms, p->formula, p->length);
    for (slong i = 0; i < p->length; i++)
        arb_poly_get_coeff_arb(values + i * stride, &terms.ball, i);
    arb_poly_clear(&terms.ball);
    acb_clear(at);
    return done;
}

/* Doubles choose the precision and the degree from samples, and decide nothing. */
static double size_of(const arb_t value)
{
    return arb_contains_zero(value) ? -INFINITY
                                    : (double)arf_abs_bound_lt_2exp_si(arb_midref(value));
}

/* By how many bits rounding comes too near the coefficients at one point. One that has no sign may
 * be exactly zero, which no precision shows; but not the last few all together. */
static double bits_lacking(const interpolant *p, slong first, arb_srcptr samples)
{
    double lacking = 0;
    slong last_signed = first - 1;
    slong last_unsigned = -1;
    for (slong i = first; i < p->length; i++) {
        arb_srcptr value = samples + SAMPLES * i;
        if (arb_is_exact(value) || mag_is_zero(p->bounds + i))
            continue;
        *(arb_contains_zero(value) ? &last_unsigned : &last_signed) = i;
        if (!arb_contains_zero(value))
            lacking =
                fmax(lacking, (double)(DIP_BITS + 3 * MARGIN_BITS - arb_rel_accuracy_bits(value)));
    }
    return last_unsigned > last_signed + 2 ? (double)p->precision : lacking;
}

/* From the coefficients at the middle and the ends: how many bits the error must lie below the
 * bounds. */
static double bits_needed(interpolant *p, slong first)
{
    arb_ptr samples = _arb_vec_init(SAMPLES * p->length);
    arb_t z;
    arb_init(z);
    const slong most = p->precision + MOST_EXTRA_BITS;
    bool is_expanded = expand_at(samples, SAMPLES, p, z);
    for (slong lacking = 0;
         p->precision < most &&
         (lacking = is_expanded ? (slong)bits_lacking(p, first, samples) : p->precision) > 0;) {
        p->precision += FLINT_MAX(lacking, p->precision / 8) + MARGIN_BITS;
        is_expanded = expand_at(samples, SAMPLES, p, z);
    }
    for (int k = 1; k < SAMPLES && is_expanded; k++) {
        arb_set_si(z, 2 * k - 3);
        is_expanded = expand_at(samples + k, SAMPLES, p, z);
    }
    double needed = is_expanded ? 0 : INFINITY;
    for (slong i = first; i < p->length; i++) {
        arb_srcptr each = samples + SAMPLES * i;
        const double least = fmin(size_of(each), fmin(size_of(each + 1), size_of(each + 2)));
        const double largest = fmax(size_of(each), fmax(size_of(each + 1), size_of(each + 2)));
        if (largest > -INFINITY && !mag_is_zero(p->bounds + i))
            needed = fmax(needed, mag_get_d_log2_approx(p->bounds + i) -
                                      fmax(least, largest - DIP_BITS) + MARGIN_BITS);
    }
    arb_clear(z);
    _arb_vec_clear(samples, SAMPLES * p->length);
    return needed;
}

/* The Chebyshev coefficients of a function bounded by 1 are at most 2 r^-k. Each one above the
 * degree K is missed, and is aliased to one below, and |T_k'| <= k^2. With s = 1 - 1/r, the errors
 * are therefore at most 4 r^-(K+1) / s and 8 (K + 1)^2 r^-(K+1) / s^3. */
static void set_errors(interpolant *p, const fmpq_t ellipse)
{
    arb_t error, shortfall;
    arb_init(error);
    arb_init(shortfall);
    arb_set_fmpq(error, ellipse, p->precision);
    arb_inv(error, error, p->precision);
    arb_sub_si(shortfall, error, 1, p->precision);
    arb_pow_ui(error, error, (ulong)p->degree + 1, p->precision);
    arb_mul_2exp_si(error, error, 2);
    arb_div(error, error, shortfall, p->precision);
    arb_get_mag(p->errors[0], error);
    arb_mul_si(error, error, 2 * (p->degree + 1) * (p->degree + 1), p->precision);
    arb_sqr(shortfall, shortfall, p->precision);
    arb_div(error, error, shortfall, p->precision);
    arb_get_mag(p->errors[1], error);
    arb_clear(shortfall);
    arb_clear(error);
}

static lac_status expand_at_points(interpolant *p)
{
    lac_context *context = expr_graph_context(p->formula->graph);
    p->values = _arb_vec_init(p->length * (p->degree + 1));
    p->cosines = _arb_vec_init(2 * p->degree);
    for (slong k = 0; k < 2 * p->degree; k++) {
        arb_set_si(p->cosines + k, k);
        arb_div_si(p->cosines + k, p->cosines + k, p->degree, p->precision);
        arb_cos_pi(p->cosines + k, p->cosines + k, p->precision);
    }
    for (slong k = 0; k <= p->degree; k++) {
        if (!expand_at(p->values + k, p->degree + 1, p, p->cosines + k))
            return FAIL(context, LAC_UNDECIDED, "the series could not be expanded");
        TRY(context_progress(context, "interpolating the coefficients",
                             (double)k / (double)p->degree));
    }
    return LAC_OK;
}

lac_status interpolant_init(interpolant *p, const expr *formula, slong first, slong length,
                            const ellipse_hints *hints)
{
    lac_context *context = expr_graph_context(formula->graph);
    const slong least = varied_precision(formula->varied);
    *p = (interpolant){formula, length, .precision = least};
    mag_init(p->errors[0]);
    mag_init(p->errors[1]);
    if (length > MOST_VALUES / 8 || !series_fits_in_memory(8 * length, least))
        return FAIL(context, LAC_UNDECIDED, "%ld coefficients are too many to interpolate", length);
    p->bounds = _mag_vec_init(length);
    if (!ellipse_bounds(p->bounds, length, formula, hints))
        return FAIL(context, LAC_UNDECIDED,
                    "the coefficients could not be bounded for complex values nearby");
    const support degrees = support_of(formula);
    for (slong i = 0; i < length; i++)
        if (!support_contains(degrees, i))
            mag_zero(p->bounds + i);
    const double bits = bits_needed(p, first);
    const double points = ceil((bits + 4) / log2(fmpq_get_d(hints->ellipse)));
    if (!(points < MOST_POINTS) || points * (double)length > MOST_VALUES ||
        !series_fits_in_memory((slong)points * length / 4, p->precision))
        return FAIL(context, LAC_UNDECIDED, "the coefficients change too fast to be interpolated");
    p->degree = FLINT_MAX((slong)points, 2);

    set_errors(p, hints->ellipse);
    return expand_at_points(p);
}

void interpolant_clear(interpolant *p)
{
    if (p->values != NULL) {
        _arb_vec_clear(p->values, p->length * (p->degree + 1));
        _arb_vec_clear(p->cosines, 2 * p->degree);
    }
    if (p->bounds != NULL)
        _mag_vec_clear(p->bounds, p->length);
    mag_clear(p->errors[1]);
    mag_clear(p->errors[0]);
}

/* c_j = (2/K) sum f_k cos(jk pi/K), with the first and last f halved, and then the first and last
 * c. */
static void chebyshev_coefficients(arb_ptr c, const interpolant *p, slong coefficient)
{
    const slong degree = p->degree;
    arb_srcptr values = p->values + coefficient * (degree + 1);
    arb_struct *row = flint_malloc((size_t)(degree + 1) * sizeof(arb_struct)); /* shallow copies */
    arb_t ends;
    arb_init(ends);
    for (slong j = 0; j <= degree; j++) {
        for (slong k = 1; k < degree; k++)
            row[k] = p->cosines[j * k % (2 * degree)];
        (j % 2 == 0 ? arb_add : arb_sub)(ends, values, values + degree, p->precision);
        arb_mul_2exp_si(ends, ends, -1);
        arb_dot(c + j, ends, 0, values + 1, 1, row + 1, 1, degree - 1, p->precision);
        arb_div_si(c + j, c + j, degree, p->precision);
        arb_mul_2exp_si(c + j, c + j, j == 0 || j == degree ? 0 : 1);
    }
    arb_clear(ends);
    flint_free(row);
}

/* Clenshaw's recurrence, on polynomials. */
static void to_powers(arb_poly_t result, arb_srcptr c, slong degree, slong precision)
{
    arb_poly_t later, sum;
    arb_poly_init(later);
    arb_poly_init(sum);
    for (slong j = degree; j >= 0; j--) {
        arb_poly_shift_left(sum, result, 1);
        arb_poly_scalar_mul_2exp_si(sum, sum, j > 0);
        arb_poly_set_coeff_arb(sum, 0, c + j);
        arb_poly_sub(later, sum, later, precision);
        arb_poly_swap(later, result);
    }
    arb_poly_clear(sum);
    arb_poly_clear(later);
}

/* The sign of one coefficient, or of its slope, times `sign`. */
typedef struct {
    arb_poly_t powers;
    mag_t errors[2];
    slong precision, splits_left;
    unsigned ends;
    arb_t centre; /* of the last piece tried */
} sign_search;

/* Of the value (0) or the slope (1) within 2^scale of the centre; or with no scale, there alone. */
static int sign_near(const sign_search *work, const arb_poly_t moved, int order, const slong *scale)
{
    arb_t reach, values[2];
    arb_init(reach);
    arb_init(values[0]);
    arb_init(values[1]);
    if (scale != NULL)
        mag_set_ui_2exp_si(arb_radref(reach), 1, *scale);
    arb_poly_evaluate2_horner(values[0], values[1], moved, reach, work->precision);
    arb_add_error_mag(values[order], work->errors[order]);
    const int sign = arb_sgn_nonzero(values[order]);
    arb_clear(values[1]);
    arb_clear(values[0]);
    arb_clear(reach);
    return sign;
}

/* A value that rises from an end of the interval is positive, unless it starts below 0. */
static lac_status cover(sign_search *work, int order, const arb_t centre, slong scale,
                        unsigned touches)
{
    arb_poly_t moved;
    arb_poly_init(moved);
    arb_poly_taylor_shift(moved, work->powers, centre, work->precision);
    arb_set(work->centre, centre);
    const int at_centre = sign_near(work, moved, order, NULL);
    const bool is_positive = sign_near(work, moved, order, &scale) > 0;
    const int slope =
        order == 0 && touches != 0 && !is_positive ? sign_near(work, moved, 1, &scale) : 0;
    const unsigned rises_from = touches & (slope > 0 ? LOW_END : slope < 0 ? HIGH_END : 0);
    arb_poly_clear(moved);
    if (at_centre < 0)
        return LAC_REFUTED;
    work->ends |= rises_from;
    if (is_positive || rises_from != 0)
        return LAC_OK;
    if (at_centre == 0 || work->splits_left-- == 0)
        return LAC_UNDECIDED;
    arb_t half;
    arb_init(half);
    lac_status status = LAC_OK;
    for (slong side = -1; side <= 1 && status == LAC_OK; side += 2) {
        arb_set_si(half, side);
        arb_mul_2exp_si(half, half, scale - 1);
        arb_add(half, half, centre, ARF_PREC_EXACT);
        status = cover(work, order, half, scale - 1, touches & (side < 0 ? LOW_END : HIGH_END));
    }
    arb_clear(half);
    return status;
}

static lac_status search_sign(unsigned *ends, fmpq *witness, const interpolant *p,
                              slong coefficient, int sign, int order)
{
    sign_search work = {.precision = p->precision + 3 * p->degree, .splits_left = MOST_SPLITS};
    arb_ptr c = _arb_vec_init(p->degree + 1);
    arb_t range;
    arb_init(range);
    arb_poly_init(work.powers);
    arb_init(work.centre);
    for (int i = 0; i < 2; i++) {
        mag_init(work.errors[i]);
        mag_mul(work.errors[i], p->errors[i], p->bounds + coefficient);
    }
    chebyshev_coefficients(c, p, coefficient);
    if (sign < 0)
        _arb_vec_neg(c, c, p->degree + 1);
    /* Each T_j is at most 1 in size, which settles nearly every coefficient. */
    arb_set(range, c);
    arb_add_error_mag(range, work.errors[0]);
    for (slong j = 1; j <= p->degree; j++)
        arb_add_error(range, c + j);
    lac_status status = LAC_OK;
    if (order > 0 || !arb_is_positive(range)) {
        /* Powers would magnify the radii, which T_j and its slope, at most j^2, do not. */
        for (slong j = 0; j <= p->degree; j++) {
            mag_add(work.errors[0], work.errors[0], arb_radref(c + j));
            mag_mul_ui(arb_radref(c + j), arb_radref(c + j), (ulong)(j * j));
            mag_add(work.errors[1], work.errors[1], arb_radref(c + j));
            mag_zero(arb_radref(c + j));
        }
        to_powers(work.powers, c, p->degree, work.precision);
        arb_zero(range);
        status = cover(&work, order, range, 0, LOW_END | HIGH_END);
    }
    if (status == LAC_REFUTED && witness != NULL) {
        const expr *varied = p->formula->varied;
        fmpq_t share;
        fmpq_init(share);
        arf_get_fmpq(share, arb_midref(work.centre));
        fmpq_add_si(share, share, 1);
        fmpq_sub(witness, varied->b->number, varied->a->number);
        fmpq_mul(witness, witness, share);
        fmpq_div_2exp(witness, witness, 1);
        fmpq_add(witness, witness, varied->a->number);
        fmpq_clear(share);
    }
    *ends |= status == LAC_OK ? work.ends : 0;
    mag_clear(work.errors[1]);
    mag_clear(work.errors[0]);
    arb_clear(work.centre);
    arb_poly_clear(work.powers);
    arb_clear(range);
    _arb_vec_clear(c, p->degree + 1);
    return status;
}

lac_status interpolant_sign(unsigned *ends, fmpq_t witness, const interpolant *p, slong coefficient,
                            int sign)
{
    return search_sign(ends, witness, p, coefficient, sign, 0);
}

bool interpolant_slope_has_sign(const interpolant *p, slong coefficient, int sign)
{
    unsigned unused = 0;
    return search_sign(&unused, NULL, p, coefficient, sign, 1) == LAC_OK;
}
