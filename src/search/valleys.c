#include "search/valleys.h"

#include <math.h>

#include "formula/ball.h"

void valleys_init(valleys *found)
{
    *found = (valleys){_arb_vec_init(TUNNEL_SAMPLES), _arb_vec_init(TUNNEL_SAMPLES), 0, 0};
}

void valleys_clear(valleys *found)
{
    _arb_vec_clear(found->places, TUNNEL_SAMPLES);
    _arb_vec_clear(found->widths, TUNNEL_SAMPLES);
}

double tunnel_sample(slong index, slong count)
{
    const double s = sin(M_PI_2 * (double)index / (double)(count - 1));
    return index == count - 1 ? 1 : s * s * (0.25 + 0.75 * s);
}

void tunnel_width(arb_t width, const program *margin, const arb_t x, arb_srcptr level,
                  slong precision)
{
    arb_poly_t taylor;
    arb_poly_init(taylor);
    const bool at_zero = arb_is_zero(x);
    const bool defined = ball_taylor(taylor, margin, x, level, at_zero ? 2 : 1, precision);
    arb_poly_get_coeff_arb(width, taylor, 0);
    if (!defined || (at_zero && arb_is_negative(width)))
        arb_set_si(width, -1);
    else if (at_zero)
        arb_poly_get_coeff_arb(width, taylor, 1);
    else
        arb_div(width, width, x, precision);
    arb_poly_clear(taylor);
}

/* With margin = m0 + m1 t + m2 t^2 + ... about x, the width is least where x m1 - m0 = 0, and that
 * has slope 2 x m2. False if the width is not convex here. */
static bool newton_step(arb_t step_size, const program *margin, const arb_t x, arb_srcptr level,
                        slong precision)
{
    arb_poly_t taylor;
    arb_poly_init(taylor);
    const bool convex = ball_taylor(taylor, margin, x, level, 3, precision) &&
                        taylor->length == 3 && arb_is_positive(taylor->coeffs + 2);
    if (convex) {
        arb_div(step_size, taylor->coeffs, x, precision);
        arb_sub(step_size, step_size, taylor->coeffs + 1, precision);
        arb_div(step_size, step_size, taylor->coeffs + 2, precision);
        arb_mul_2exp_si(step_size, step_size, -1);
    }
    arb_poly_clear(taylor);
    return convex;
}

void valley_polish(arb_t x, const program *margin, arb_srcptr level, slong precision)
{
    arb_t step_size, next, width, next_width;
    arb_init(step_size);
    arb_init(next);
    arb_init(width);
    arb_init(next_width);
    tunnel_width(width, margin, x, level, precision);
    /* The width is quadratic in the distance from the bottom, so few digits of x are needed. */
    for (int round = 0; round < 16 && arb_is_positive(x); round++) {
        if (!newton_step(step_size, margin, x, level, precision) ||
            arf_cmpabs_2exp_si(arb_midref(step_size), -precision / 4) < 0)
            break;
        bool lower = false;
        for (int halving = 0; halving < 6 && !lower; halving++) {
            arb_add(next, x, step_size, precision);
            mag_zero(arb_radref(next));
            arb_mul_2exp_si(step_size, step_size, -1);
            if (!arb_is_positive(next) || arf_cmp_si(arb_midref(next), 1) > 0)
                continue;
            tunnel_width(next_width, margin, next, level, precision);
            lower = arb_lt(next_width, width);
        }
        if (!lower)
            break;
        arb_swap(x, next);
        arb_swap(width, next_width);
    }
    arb_clear(next_width);
    arb_clear(width);
    arb_clear(next);
    arb_clear(step_size);
}

static bool is_below(const arb_t a, const arb_t b)
{
    return arf_cmp(arb_midref(a), arb_midref(b)) < 0;
}

void valleys_find(valleys *found, const program *margin, arb_srcptr level, slong precision)
{
    arb_ptr widths = _arb_vec_init(TUNNEL_SAMPLES);
    for (slong i = 0; i < TUNNEL_SAMPLES; i++) {
        arb_set_d(found->places + i, tunnel_sample(i, TUNNEL_SAMPLES));
        tunnel_width(widths + i, margin, found->places + i, level, precision);
    }
    found->count = found->deepest = 0;
    for (slong i = 0; i < TUNNEL_SAMPLES; i++) {
        if ((i > 0 && !is_below(widths + i, widths + i - 1)) ||
            (i < TUNNEL_SAMPLES - 1 && is_below(widths + i + 1, widths + i)))
            continue;
        const slong k = found->count++;
        arb_set(found->places + k, found->places + i);
        valley_polish(found->places + k, margin, level, precision);
        tunnel_width(found->widths + k, margin, found->places + k, level, precision);
        if (is_below(found->widths + k, found->widths + found->deepest))
            found->deepest = k;
    }
    _arb_vec_clear(widths, TUNNEL_SAMPLES);
}
