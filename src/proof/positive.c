/* On a piece with centre m, Taylor's theorem gives
 *
 *     f(m + t) = c_0 + ... + c_(K-1) t^(K-1) + r t^K,
 *
 * where r is the K-th coefficient at some point of the piece. The c_k are computed at a point, so
 * they are sharp even where f is a tiny difference of large terms; only r needs the whole piece.
 * The piece that touches 0 is expanded there, and the zero of f is divided out exactly. */
#include "proof/positive.h"

#include "core/number.h"
#include "formula/ball.h"
#include "formula/calculus.h"
#include "formula/coefficients.h"
#include "formula/regular.h"

enum {
    TAYLOR_TERMS = 12,
    HIGHEST_ZERO = 200,
    MAX_PIECES = 40000,
    POLYNOMIAL_SPLITS = 96 /* for one piece */
};

typedef struct {
    positivity *result;
    lac_context *context;
    const char *task;
    program code;
    slong precision;
    slong visits_left;
} cover;

void positivity_init(positivity *result)
{
    *result = (positivity){0};
    arb_init(result->point);
}

void positivity_clear(positivity *result)
{
    arb_clear(result->point);
}

static bool positive_around(const arb_poly_t polynomial, slong scale, slong *splits,
                            slong precision);

/* Whether the polynomial is positive between 0 and side * 2^scale, for side 1 or -1. */
static bool positive_beside(const arb_poly_t polynomial, slong side, slong scale, slong *splits,
                            slong precision)
{
    arb_poly_t moved;
    arb_t centre;
    arb_poly_init(moved);
    arb_init(centre);
    arb_set_si(centre, side);
    arb_mul_2exp_si(centre, centre, scale - 1);
    arb_poly_taylor_shift(moved, polynomial, centre, precision);
    const bool positive = positive_around(moved, scale - 1, splits, precision);
    arb_clear(centre);
    arb_poly_clear(moved);
    return positive;
}

/* Whether the polynomial is positive for |t| <= 2^scale. */
static bool positive_around(const arb_poly_t polynomial, slong scale, slong *splits,
                            slong precision)
{
    if (polynomial->length == 0 || !arb_is_positive(polynomial->coeffs))
        return false;
    arb_t range, value;
    arb_init(range);
    arb_init(value);
    mag_set_ui_2exp_si(arb_radref(range), 1, scale);
    arb_poly_evaluate_horner(value, polynomial, range, precision);
    const bool positive = arb_is_positive(value);
    arb_clear(value);
    arb_clear(range);
    return positive ||
           ((*splits)-- > 0 && positive_beside(polynomial, -1, scale, splits, precision) &&
            positive_beside(polynomial, 1, scale, splits, precision));
}

bool polynomial_is_positive(const arb_poly_t polynomial, slong splits, slong precision)
{
    return positive_beside(polynomial, 1, 0, &splits, precision);
}

/* Bounds |r| on the piece. False if the formula is not shown analytic there. */
static bool bound_remainder(mag_t remainder, const cover *work, const arb_t piece, slong terms)
{
    arb_poly_t taylor;
    arb_poly_init(taylor);
    const bool analytic = ball_taylor(taylor, &work->code, piece, NULL, terms + 1, work->precision);
    mag_zero(remainder);
    if (analytic && taylor->length > terms)
        arb_get_mag(remainder, taylor->coeffs + terms);
    arb_poly_clear(taylor);
    return analytic;
}

/* Tries the piece of half-width 2^scale. LAC_UNDECIDED asks for it to be split. */
static lac_status try_piece(const cover *work, const arb_t centre, slong scale, bool touches_zero)
{
    const slong divided_out = touches_zero ? work->result->order : 0;
    const slong terms = TAYLOR_TERMS + divided_out;
    arb_poly_t taylor;
    arb_t piece, origin;
    mag_t remainder;
    arb_poly_init(taylor);
    arb_init(piece);
    arb_init(origin);
    mag_init(remainder);
    arb_set(piece, centre);
    mag_set_ui_2exp_si(arb_radref(piece), 1, scale);

    lac_status status = LAC_UNDECIDED;
    const bool expanded = ball_taylor(taylor, &work->code, touches_zero ? origin : centre, NULL,
                                      terms, work->precision);
    arb_poly_shift_right(taylor, taylor, divided_out);
    if (expanded && taylor->length > 0) {
        if (!touches_zero && arb_is_negative(taylor->coeffs)) {
            status = LAC_REFUTED;
        } else if (bound_remainder(remainder, work, piece, terms)) {
            const slong reach = touches_zero ? scale + 1 : scale;
            slong splits = POLYNOMIAL_SPLITS;
            mag_mul_2exp_si(remainder, remainder, reach * TAYLOR_TERMS);
            arb_add_error_mag(taylor->coeffs, remainder);
            if (touches_zero ? positive_beside(taylor, 1, reach, &splits, work->precision)
                             : positive_around(taylor, reach, &splits, work->precision))
                status = LAC_OK;
        }
    }
    mag_clear(remainder);
    arb_clear(origin);
    arb_clear(piece);
    arb_poly_clear(taylor);
    return status;
}

static lac_status cover_piece(cover *work, const arb_t centre, slong scale, bool touches_zero)
{
    arb_set(work->result->point, centre);
    if (work->task != NULL && scale < -6)
        TRY(context_progress(work->context, work->task, ball_midpoint(centre)));
    if (work->visits_left-- == 0 || scale < -work->precision / 2)
        return FAIL(work->context, LAC_UNDECIDED, "the sign near x = %.9g could not be decided",
                    ball_midpoint(centre));
    lac_status status = try_piece(work, centre, scale, touches_zero);
    if (status != LAC_UNDECIDED) {
        work->result->pieces++;
        return status;
    }
    arb_t half;
    arb_init(half);
    status = LAC_OK;
    for (slong side = -1; side <= 1 && status == LAC_OK; side += 2) {
        arb_set_si(half, side);
        arb_mul_2exp_si(half, half, scale - 1);
        arb_add(half, half, centre, ARF_PREC_EXACT);
        status = cover_piece(work, half, scale - 1, touches_zero && side < 0);
    }
    arb_clear(half);
    return status;
}

/* Equality at 1 is common, and only exact arithmetic can show it. */
static bool fails_at_one(positivity *result, const expr *formula)
{
    const expr *at_one = expr_compose(formula, expr_integer(formula->graph, 1));
    int sign = 1;
    if (at_one == NULL || constant_sign(&sign, at_one) != LAC_OK || sign > 0)
        return false;
    arb_one(result->point);
    result->is_zero = sign == 0;
    return true;
}

lac_status prove_positive(positivity *result, const expr *formula, slong precision,
                          const char *task)
{
    lac_context *context = expr_graph_context(formula->graph);
    result->failure = FAILS_AT_POINT;
    result->is_zero = false;
    result->pieces = 0;
    if (fails_at_one(result, formula))
        return LAC_REFUTED;

    const expr *regular = expr_regular(formula);
    int sign = 0;
    if (regular == NULL || leading_term(&result->order, &sign, regular) != LAC_OK)
        return FAIL(context, LAC_UNDECIDED, "the sign near 0 could not be decided: %s",
                    lac_context_error(context));
    if (sign < 0) {
        result->failure = FAILS_NEAR_ZERO;
        return LAC_REFUTED;
    }
    if (result->order > HIGHEST_ZERO)
        return FAIL(context, LAC_UNDECIDED, "the zero at 0 is of order above %d", HIGHEST_ZERO);

    cover work = {result, context, task, .precision = precision, .visits_left = MAX_PIECES};
    program_init(&work.code, regular);
    arb_t centre;
    arb_init(centre);
    arb_one(centre);
    arb_mul_2exp_si(centre, centre, -1);
    const lac_status status = cover_piece(&work, centre, -1, true);
    arb_clear(centre);
    program_clear(&work.code);
    return status;
}
