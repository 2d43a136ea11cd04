#include "proof/tail_bound.h"

void tail_bound_init(tail_bound *bound)
{
    *bound = (tail_bound){0};
    mag_init(bound->largest);
    for (int k = 0; k <= MOST_PARTS; k++) {
        mag_init(bound->means + k);
        mag_init(bound->ends + k);
    }
    fmpq_init(bound->growth);
    acb_init(bound->factor);
}

void tail_bound_clear(tail_bound *bound)
{
    for (slong i = 0; i < bound->count; i++) {
        arb_clear(bound->pieces[i].weight);
        arb_clear(bound->pieces[i].ratio);
    }
    flint_free(bound->pieces);
    acb_clear(bound->factor);
    fmpq_clear(bound->growth);
    for (int k = 0; k <= MOST_PARTS; k++) {
        mag_clear(bound->means + k);
        mag_clear(bound->ends + k);
    }
    mag_clear(bound->largest);
}

cut_piece *tail_bound_add_piece(tail_bound *bound)
{
    if ((bound->count & (bound->count - 1)) == 0)
        bound->pieces =
            flint_realloc(bound->pieces, (size_t)(2 * bound->count + 1) * sizeof(cut_piece));
    cut_piece *piece = &bound->pieces[bound->count++];
    arb_init(piece->weight);
    arb_init(piece->ratio);
    return piece;
}

/* The most that the circle takes from a_n R^n, by the best number of integrations by parts. */
static void circle_loss(mag_t loss, const tail_bound *bound, ulong n)
{
    mag_t at_ends, term, scale;
    mag_init(at_ends);
    mag_init(term);
    mag_init(scale);
    mag_set(loss, bound->largest);
    mag_one(scale);
    for (slong k = 1; k <= bound->parts; k++) {
        mag_div_ui(scale, scale, n);
        mag_set(term, at_ends);
        mag_addmul(term, bound->means + k, scale);
        mag_min(loss, loss, term);
        mag_div_ui(term, scale, 3 * n); /* 3 < pi */
        mag_addmul(at_ends, bound->ends + k, term);
    }
    mag_clear(scale);
    mag_clear(term);
    mag_clear(at_ends);
}

static void jump_margin(arb_t margin, const tail_bound *bound, ulong n)
{
    arb_t power;
    mag_t loss;
    arb_init(power);
    mag_init(loss);
    for (slong i = 0; i < bound->count; i++) {
        arb_pow_ui(power, bound->pieces[i].ratio, n, DEFAULT_PRECISION);
        arb_addmul(margin, power, bound->pieces[i].weight, DEFAULT_PRECISION);
    }
    circle_loss(loss, bound, n);
    arb_add_error_mag(margin, loss);
    mag_clear(loss);
    arb_clear(power);
}

/* e g^(1 - g) ((1 - g/n)^(-n - 1) + 1/3), where e is how far the factor strays from c. */
static void tip_loss(arb_t loss, const acb_t factor, const arb_t c, const arb_t g, ulong n)
{
    const slong precision = DEFAULT_PRECISION;
    acb_t stray;
    arb_t term;
    acb_init(stray);
    arb_init(term);
    arb_sub_ui(loss, g, n, precision);
    arb_neg(loss, loss);
    arb_ui_div(loss, n, loss, precision);
    arb_pow_ui(loss, loss, n + 1, precision);
    arb_set_ui(term, 3);
    arb_inv(term, term, precision);
    arb_add(loss, loss, term, precision);
    arb_pow(term, g, g, precision);
    arb_div(term, g, term, precision);
    arb_mul(loss, loss, term, precision);
    acb_sub_arb(stray, factor, c, precision);
    arb_zero(term);
    acb_get_mag(arb_radref(term), stray);
    arb_mul(loss, loss, term, precision);
    arb_clear(term);
    acb_clear(stray);
}

/* 2 (B + |c| t0^-g) (1 + t0)^-n n^(1 - g) */
static void outer_loss(arb_t loss, const tail_bound *bound, const arb_t c, const arb_t g, ulong n)
{
    const slong precision = DEFAULT_PRECISION;
    arb_t tip, term;
    arb_init(tip);
    arb_init(term);
    arb_one(tip);
    arb_mul_2exp_si(tip, tip, -bound->halvings);
    arb_pow(term, tip, g, precision);
    arb_div(loss, c, term, precision);
    arb_add_error_mag(loss, bound->largest);
    arb_add_ui(term, tip, 1, precision);
    arb_pow_ui(term, term, n, precision);
    arb_div(loss, loss, term, precision);
    arb_set_ui(term, n);
    arb_pow(term, term, g, precision);
    arb_div(loss, loss, term, precision);
    arb_mul_ui(loss, loss, 2 * n, precision);
    arb_clear(term);
    arb_clear(tip);
}

/* Encloses a_n / n^(g - 1) from below. Any c would do, and the factor's middle does best. */
static void pole_margin(arb_t margin, const tail_bound *bound, ulong n)
{
    arb_t c, g, loss;
    arb_init(c);
    arb_init(g);
    arb_init(loss);
    arb_set(c, acb_realref(bound->factor));
    mag_zero(arb_radref(c));
    arb_set_fmpq(g, bound->growth, DEFAULT_PRECISION);
    arb_rgamma(margin, g, DEFAULT_PRECISION);
    arb_mul(margin, margin, c, DEFAULT_PRECISION);
    tip_loss(loss, bound->factor, c, g, n);
    arb_add_error(margin, loss);
    outer_loss(loss, bound, c, g, n);
    arb_add_error(margin, loss);
    /* The small circle has radius g/n, and must lie in the tip. */
    arb_mul_2exp_si(g, g, bound->halvings);
    arb_sub_ui(g, g, n, DEFAULT_PRECISION);
    if (!arb_is_nonpositive(g))
        arb_indeterminate(margin);
    arb_clear(loss);
    arb_clear(g);
    arb_clear(c);
}

bool tail_is_positive_from(const tail_bound *bound, slong degree)
{
    if (degree < 1)
        return false;
    arb_t margin;
    arb_init(margin);
    (bound->is_pole ? pole_margin : jump_margin)(margin, bound, (ulong)degree);
    const bool positive = arb_is_positive(margin);
    arb_clear(margin);
    return positive;
}
