#include "proof/winding.h"

void winding_init(winding *angles, slong count)
{
    *angles =
        (winding){_arb_vec_init(count), _arb_vec_init(count), _arb_vec_init(count), count, false};
}

void winding_clear(winding *angles)
{
    _arb_vec_clear(angles->first, angles->count);
    _arb_vec_clear(angles->last, angles->count);
    _arb_vec_clear(angles->next, angles->count);
}

acb_srcptr guard_of(const complex_evaluator *evaluator, slong index)
{
    const step *at = &evaluator->code.steps[index];
    if (at->node->op == OP_DIV && at->node->b->has_x)
        return evaluator->values + at->b;
    if ((at->node->op == OP_LOG || at->node->op == OP_POWER) && at->node->has_x)
        return evaluator->values + at->a;
    return NULL;
}

/* Some continuous logarithm on a ball that is small beside its distance from 0. */
static bool local_logarithm(acb_t logarithm, const acb_t value, slong precision)
{
    acb_t middle;
    mag_t spread;
    acb_init(middle);
    mag_init(spread);
    acb_get_mid(middle, value);
    acb_div(logarithm, value, middle, precision);
    mag_hypot(spread, arb_radref(acb_realref(logarithm)), arb_radref(acb_imagref(logarithm)));
    const bool small = acb_is_finite(logarithm) && mag_cmp_2exp_si(spread, -1) < 0;
    if (small) {
        acb_log_analytic(logarithm, logarithm, 1, precision);
        acb_log(middle, middle, precision);
        acb_add(logarithm, logarithm, middle, precision);
    }
    mag_clear(spread);
    acb_clear(middle);
    return small && acb_is_finite(logarithm);
}

/* For angles known to differ by a multiple of pi * `halves`: that multiple, if only one fits. */
static bool whole_difference(fmpz_t multiple, const arb_t from, const arb_t to, slong halves,
                             slong precision)
{
    arb_t difference, unit;
    arb_init(difference);
    arb_init(unit);
    arb_const_pi(unit, precision);
    arb_mul_si(unit, unit, halves, precision);
    arb_sub(difference, to, from, precision);
    arb_div(difference, difference, unit, precision);
    const bool unique = arb_get_unique_fmpz(multiple, difference);
    arb_clear(unit);
    arb_clear(difference);
    return unique;
}

bool winding_follow(winding *angles, slong index, acb_t logarithm, const acb_t value,
                    slong precision)
{
    arb_ptr angle = acb_imagref(logarithm);
    fmpz_t multiple;
    arb_t full_turn;
    fmpz_init(multiple);
    arb_init(full_turn);
    /* At the shared point, the two logarithms differ by a whole number of turns. */
    const bool followed =
        local_logarithm(logarithm, value, precision) &&
        (!angles->started || whole_difference(multiple, angle, angles->last + index, 2, precision));
    if (followed) {
        arb_const_pi(full_turn, precision);
        arb_mul_2exp_si(full_turn, full_turn, 1);
        arb_addmul_fmpz(angle, full_turn, multiple, precision);
        arb_set(angles->next + index, angle);
    }
    arb_clear(full_turn);
    fmpz_clear(multiple);
    return followed;
}

void winding_accept(winding *angles)
{
    if (!angles->started)
        _arb_vec_set(angles->first, angles->next, angles->count);
    angles->started = true;
    _arb_vec_set(angles->last, angles->next, angles->count);
}

bool winding_numbers_vanish(const winding *angles, slong precision)
{
    fmpz_t multiple;
    fmpz_init(multiple);
    bool undone = true;
    for (slong i = 0; i < angles->count && undone; i++)
        undone = whole_difference(multiple, angles->first + i, angles->last + i, 1, precision) &&
                 fmpz_is_zero(multiple);
    fmpz_clear(multiple);
    return undone;
}
