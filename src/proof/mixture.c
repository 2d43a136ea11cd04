#include "proof/mixture.h"

#include "core/number.h"
#include "formula/ball.h"
#include "formula/scope.h"
#include "proof/positive.h"

enum {
    FARTHEST = 20, /* the square root of the t up to which mu is summed as a series */
    MOST_SPLITS = 512,
    NEGLIGIBLE_BITS = 60
};

typedef enum {
    RISES,
    IS_CAPPED
} density_fact;

/* Whether t mu' + 2 mu > 0 for all t >= s^2. Each term below is divided by the main one, and then
 * falls as t rises. The formulas are those of docs/proofs.md. */
static bool rises_beyond(slong degree, slong s, lac_context *context)
{
    static const char *const DEFINITIONS[][2] = {
        {"a", "1/(d - 1)"},
        {"c", "cos(pi/d)"},
        {"k", "64/81"},
        {"m", "k*8^(1/d - 1)"},
        {"near", "2*t*a*gamma_2*(k*c*t)^(-2 - 2*a)*(3 + (2 + 2*a)/(k*c))"},
        {"far", "(1 - 8^(-1/d) + pi/d + a)*(2 + m*t)*exp(-c*m*t)"},
        {"main", "sin(pi*a)*gamma_1*(2 - a)*t^(-a)"},
    };
    expr_graph *graph = expr_graph_new(context);
    scope names;
    scope_init(&names, graph);
    scope_define(&names, "d", "%ld", degree);
    scope_define(&names, "t", "%ld", s * s);
    /* For 0 < a <= 1/2: Gamma(1 + a) >= 0.88, and Gamma(2 + 2a) <= 1 + 2a by convexity. */
    scope_define(&names, "gamma_1", "0.88");
    scope_define(&names, "gamma_2", "1 + 2/(d - 1)");
    for (size_t i = 0; i < COUNT_OF(DEFINITIONS); i++)
        scope_define(&names, DEFINITIONS[i][0], "%s", DEFINITIONS[i][1]);
    arb_t value;
    arb_init(value);
    const bool rises =
        ball_constant(value, scope_parse(&names, "c*m*t - 2"), DEFAULT_PRECISION) &&
        arb_is_positive(value) &&
        ball_constant(value, scope_parse(&names, "main - near - far"), DEFAULT_PRECISION) &&
        arb_is_positive(value);
    arb_clear(value);
    scope_clear(&names);
    expr_graph_free(graph);
    return rises;
}

/* mu(t) is the sum of b_k t^(k/2) / Gamma(k/2), where by Lagrange's formula
 * b_k = (-1)^(k-1) binomial(e, k - 1) / (kd), with e = (2 + (d - 1)k)/(2d) - 1. This is term k at
 * t = s^2, or with `is_bound` the same for 2^(k/2), which |b_k| does not exceed. */
static void density_term(arb_t term, slong degree, slong k, slong s, bool is_bound, slong precision)
{
    arb_t factor;
    arb_init(factor);
    if (is_bound) {
        arb_sqrt_ui(term, 2, precision);
        arb_pow_ui(term, term, (ulong)k, precision);
    } else {
        arb_set_si(term, 2 + (degree - 1) * k - 2 * degree);
        arb_div_si(term, term, 2 * degree, precision);
        arb_bin_ui(term, term, (ulong)k - 1, precision);
        arb_div_si(term, term, k % 2 == 1 ? k * degree : -k * degree, precision);
    }
    arb_ui_pow_ui(factor, (ulong)s, (ulong)k, precision);
    arb_mul(term, term, factor, precision);
    arb_set_si(factor, k);
    arb_mul_2exp_si(factor, factor, -1);
    arb_rgamma(factor, factor, precision);
    arb_mul(term, term, factor, precision);
    arb_clear(factor);
}

/* With t = (sx)^2: twice (t mu' + 2 mu)/x, or (sqrt(t/pi)/d - mu)/x^3, in which term 1 cancels and
 * term 2 is zero. From k = 10 s^2 on the bounds halve every second term, so all the rest is at most
 * twice the next two. */
static bool holds_up_to(density_fact fact, slong degree, slong s)
{
    const slong precision = DEFAULT_PRECISION + s * s;
    const slong first = fact == RISES ? 1 : 3;
    const slong summed = 16 * s * s + 64;
    arb_poly_t sum;
    arb_t term, rest;
    arb_poly_init(sum);
    arb_init(term);
    arb_init(rest);
    for (slong k = first; k <= summed + 2; k++) {
        density_term(term, degree, k, s, k > summed, precision);
        arb_mul_si(term, term, (fact == RISES ? k + 4 : -1) * (k > summed ? 2 : 1), precision);
        if (k > summed || arf_cmpabs_2exp_si(arb_midref(term), -NEGLIGIBLE_BITS) < 0)
            arb_add_error(rest, term);
        else
            arb_poly_set_coeff_arb(sum, k - first, term);
    }
    arb_poly_get_coeff_arb(term, sum, 0);
    arb_add(term, term, rest, precision);
    arb_poly_set_coeff_arb(sum, 0, term);
    const bool holds = polynomial_is_positive(sum, MOST_SPLITS, precision);
    arb_clear(rest);
    arb_clear(term);
    arb_poly_clear(sum);
    return holds;
}

lac_status mixture_check_density(lac_context *context, slong degree, bool is_capped)
{
    slong s = 1;
    while (degree >= 3 && s <= FARTHEST && !rises_beyond(degree, s, context))
        s++;
    /* |mu| is at most the length of its path over pi, which is below the cap from here on. */
    const slong capped_from = (4 * (degree + 4) + 6) / 7;
    if (degree >= 3 && s <= FARTHEST && holds_up_to(RISES, degree, s) &&
        (!is_capped || (capped_from <= FARTHEST && holds_up_to(IS_CAPPED, degree, capped_from))))
        return LAC_OK;
    return FAIL(
        context, LAC_UNDECIDED,
        "the mixing density of degree %ld is not shown to have the shape that the criterion needs",
        degree);
}

/* With n = order + 1, K = n/2 and s = K/(n - 3), and g = ((1 - s)^-4 - 1)/s, it is
 * 2 sqrt(K/pi) (4 + (g - 4)(1/3 + 1/K)) / (n - 3), which falls as n rises. */
void mixture_square_bound(fmpq_t bound, slong order)
{
    const slong n = order + 1;
    arb_t s, sum;
    arb_init(s);
    arb_init(sum);
    arb_set_si(s, n);
    arb_div_si(s, s, 2 * (n - 3), DEFAULT_PRECISION);
    arb_sub_si(sum, s, 1, DEFAULT_PRECISION);
    arb_pow_ui(sum, sum, 4, DEFAULT_PRECISION);
    arb_inv(sum, sum, DEFAULT_PRECISION);
    arb_sub_si(sum, sum, 1, DEFAULT_PRECISION);
    arb_div(sum, sum, s, DEFAULT_PRECISION);
    arb_sub_si(sum, sum, 4, DEFAULT_PRECISION);
    arb_mul_si(sum, sum, n + 6, DEFAULT_PRECISION);
    arb_div_si(sum, sum, 3 * n, DEFAULT_PRECISION);
    arb_add_si(sum, sum, 4, DEFAULT_PRECISION);
    arb_const_pi(s, DEFAULT_PRECISION);
    arb_ui_div(s, 2 * (ulong)n, s, DEFAULT_PRECISION);
    arb_sqrt(s, s, DEFAULT_PRECISION);
    arb_mul(sum, sum, s, DEFAULT_PRECISION);
    arb_div_si(sum, sum, n - 3, DEFAULT_PRECISION);
    ball_round_to_decimal(bound, sum, 6, ROUND_UP);
    arb_clear(sum);
    arb_clear(s);
}
