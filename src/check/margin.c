/* The claim that phi(x) <= (1 - M) x on (0, 1], and the number of iterations that follows. */
#include "check/inquiry.h"
#include "core/members.h"
#include "core/number.h"
#include "ensemble/evolution.h"
#include "formula/ball.h"
#include "formula/calculus.h"
#include "proof/monotone.h"

enum {
    MOST_EXACT_DEGREE = 40,
    TARGET_PLACES = 6,         /* iterations are counted down to 10^-6 */
    ITERATION_EFFORT = 1 << 23 /* in steps and terms */
};

static lac_status explain_failure(const inquiry *work)
{
    const positivity *tunnel = &work->seen.tunnel;
    if (tunnel->failure == FAILS_NEAR_ZERO)
        return FAIL(
            work->context, LAC_REFUTED,
            "near x = 0 an iteration lowers the erasure probability by less than the margin %.60s",
            work->what->margin);
    return FAIL(
        work->context, LAC_REFUTED,
        "at x = %.12g an iteration lowers the erasure probability by less than the margin %.60s",
        ball_midpoint(tunnel->point), work->what->margin);
}

static bool fails_short_of_one(inquiry *work, const expr *room, slong precision)
{
    positivity *tunnel = &work->seen.tunnel;
    const expr *reach = expr_fraction(work->graph, 255, 256);
    const expr *inner = expr_compose(room, expr_mul(reach, expr_leaf(work->graph, OP_X)));
    if (inner == NULL || prove_positive(tunnel, inner, precision, NULL) != LAC_REFUTED ||
        tunnel->is_zero)
        return false;
    arb_mul_ui(tunnel->point, tunnel->point, 255, precision);
    arb_mul_2exp_si(tunnel->point, tunnel->point, -8);
    return true;
}

/* The claim allows equality, which only exact arithmetic can show. */
static lac_status prove_room(inquiry *work, const expr *room, slong least, slong most)
{
    positivity *tunnel = &work->seen.tunnel;
    const ensemble *code = work->what->code;
    const bool is_small =
        code->edges[BIT_SIDE]->length * code->edges[CHECK_SIDE]->length <= MOST_EXACT_DEGREE;
    const expr *sign = is_small ? sign_of_rational(room) : NULL;
    lac_status status = LAC_UNDECIDED;
    FOR_RISING_PRECISION (precision, least, most) {
        status =
            prove_positive(tunnel, sign != NULL ? sign : room, precision, "proving the margin");
        if (status != LAC_UNDECIDED)
            break;
    }
    if (status == LAC_REFUTED && tunnel->is_zero && !fails_short_of_one(work, room, least))
        return FAIL(work->context, LAC_UNDECIDED,
                    "the margin is met exactly at x = 1; a smaller one can be decided");
    return status == LAC_REFUTED ? explain_failure(work) : status;
}

static slong effort_of(const program *code)
{
    slong effort = 1;
    for (slong i = 0; i < code->count; i++)
        effort +=
            4 + (code->steps[i].node->op == OP_POLYNOMIAL ? code->steps[i].node->polynomial->length
                                                          : 0);
    return effort;
}

/* phi rises with x, so an upper bound stays one when phi is applied. Returns how many steps were
 * taken before the target was reached or the effort spent. */
static slong follow(arb_t x, const arb_t target, const expr *phi, lac_context *context)
{
    program code;
    arb_poly_t image;
    program_init(&code, phi);
    arb_poly_init(image);
    const slong most = ITERATION_EFFORT / effort_of(&code);
    slong steps = 0;
    while (steps < most && !arb_le(x, target) && !context_is_overdue(context) &&
           ball_taylor(image, &code, x, NULL, 1, DEFAULT_PRECISION)) {
        arb_poly_get_coeff_arb(x, image, 0);
        arb_get_ubound_arf(arb_midref(x), x, DEFAULT_PRECISION);
        mag_zero(arb_radref(x));
        if (arf_cmp_si(arb_midref(x), 1) > 0)
            arb_one(x);
        steps++;
    }
    arb_poly_clear(image);
    program_clear(&code);
    return steps;
}

/* Whatever is left after the steps that were followed takes log(x/target)/-log(1 - M) more. */
static lac_status put_iterations(const inquiry *work, const expr *phi, const expr *margin)
{
    arb_t x, target, pace;
    fmpz_t count;
    arb_init(x);
    arb_init(target);
    arb_init(pace);
    fmpz_init(count);
    arb_one(x);
    arb_ui_pow_ui(target, 10, TARGET_PLACES, DEFAULT_PRECISION);
    arb_inv(target, target, DEFAULT_PRECISION);
    const slong steps = follow(x, target, phi, work->context);
    if (!arb_le(x, target)) {
        arb_div(x, target, x, DEFAULT_PRECISION);
        arb_log(x, x, DEFAULT_PRECISION);
        arb_set_fmpq(pace, margin->number, DEFAULT_PRECISION);
        arb_neg(pace, pace);
        arb_log1p(pace, pace, DEFAULT_PRECISION);
        arb_div(x, x, pace, DEFAULT_PRECISION);
        ball_round_to_integer(count, x, ROUND_UP);
    }
    fmpz_add_si(count, count, steps);
    put_rational(work->findings, "margin", margin->number);
    put_integer(work->findings, "iterations", fmpz_get_si(count));
    put_text(work->findings, "iterations_target", "1e-%d", TARGET_PLACES);
    fmpz_clear(count);
    arb_clear(pace);
    arb_clear(target);
    arb_clear(x);
    return LAC_OK;
}

lac_status decide_margin(inquiry *work, const channel *over, slong least, slong most)
{
    const expr *margin = inquiry_number(work, work->what->margin);
    TRY(expr_status(work->graph, margin));
    TRY(margin_check(work->context, margin->number));
    evolution maps;
    TRY(evolution_init(&maps, work->what->code, over));
    const expr *room = expr_sub(maps.margin, expr_mul(margin, expr_leaf(work->graph, OP_X)));
    TRY(expr_status(work->graph, room));
    TRY(prove_room(work, room, least, most));
    return put_iterations(work, expr_compose(maps.bit, maps.check), margin);
}
