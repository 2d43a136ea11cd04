#include "channel/symmetric.h"

#include <math.h>
#include <string.h>

#include "formula/compare.h"

/* Es/N0 = 1/(2 sigma^2), and Eb/N0 is that over the rate. */
static lac_status read_sigma(const expr **sigma, expr_graph *graph, const channel_spec *spec,
                             const fmpq *rate)
{
    lac_context *context = expr_graph_context(graph);
    const bool per_bit = spec_value(spec, "ebn0") != NULL;
    const bool in_decibels = spec_value(spec, "sigma") == NULL;
    if (!in_decibels + per_bit + (spec_value(spec, "esn0") != NULL) > 1)
        return FAIL(context, LAC_BAD_INPUT, "give one measure of noise: sigma, ebn0 or esn0");
    if (per_bit && (rate == NULL || fmpq_sgn(rate) <= 0))
        return FAIL(
            context, LAC_BAD_INPUT,
            "Eb/N0 depends on a positive code rate, and there is none here; use esn0 or sigma");
    *sigma = scope_parse_constant(&(scope){.graph = graph}, spec->values[spec->last]);
    TRY(expr_status(graph, *sigma));
    if (in_decibels) {
        if (!(fabs(constant_approximate(*sigma)) <= 100))
            return FAIL(context, LAC_BAD_INPUT, "the ratio must be from -100 to 100 dB");
        const expr *ten = expr_integer(graph, 10);
        const expr *ratio = expr_mul(expr_pow(ten, expr_div(*sigma, ten)),
                                     per_bit ? expr_number(graph, rate) : expr_integer(graph, 1));
        *sigma = expr_pow(expr_add(ratio, ratio), expr_fraction(graph, -1, 2));
    }
    TRY(constant_require(graph, *sigma, POSITIVE, "sigma"));
    const double size = constant_approximate(*sigma);
    return size >= 1e-6 && size <= 1e6
               ? LAC_OK
               : FAIL(context, LAC_BAD_INPUT, "sigma must be from 1e-6 to 1e6");
}

lac_status symmetric_from_spec(symmetric_channel *result, expr_graph *graph,
                               const channel_spec *spec, const fmpq *rate)
{
    *result = (symmetric_channel){.is_gaussian = spec->facts->is_gaussian};
    TRY(spec_require_single(spec, expr_graph_context(graph), SYMMETRIC_CHANNELS));
    const bool is_unknown = spec->last == 0 && strcmp(spec->values[0], "t") == 0 &&
                            spec->values[1] == NULL && spec->values[2] == NULL;
    if (spec->last < 0 || is_unknown)
        return LAC_OK;
    if (result->is_gaussian)
        return read_sigma(&result->parameter, graph, spec, rate);
    result->parameter = scope_parse_constant(&(scope){.graph = graph}, spec->values[0]);
    return constant_require(graph, result->parameter, CLOSED_UNIT, "the crossover probability");
}

/* exp(-x^2/(4 mean)) (2 cosh(x/2) log(1 + e^-x) + x e^(-x/2)), which is even. */
static int entropy_integrand(acb_ptr value, const acb_t x, void *mean, slong order, slong precision)
{
    acb_t decay, part;
    acb_init(decay);
    acb_init(part);
    acb_mul_2exp_si(decay, x, -1);
    acb_cosh(value, decay, precision);
    acb_mul_2exp_si(value, value, 1);
    acb_neg(decay, decay);
    acb_exp(decay, decay, precision);
    acb_sqr(part, decay, precision);
    acb_add_si(part, part, 1, precision);
    acb_log_analytic(part, part, order != 0, precision);
    acb_mul(value, value, part, precision);
    acb_addmul(value, x, decay, precision);
    acb_sqr(part, x, precision);
    acb_div_arb(part, part, mean, precision);
    acb_mul_2exp_si(part, part, -2);
    acb_neg(part, part);
    acb_exp(part, part, precision);
    acb_mul(value, value, part, precision);
    acb_clear(part);
    acb_clear(decay);
    return 0;
}

/* The entropy is e^(-mean/4) / (2 log 2 sqrt(pi mean)) times the integral over x > 0. The integrand
 * is at most (x + 2) e^(-x/2), so the part beyond X is at most (2X + 8) e^(-X/2). */
void gaussian_entropy_enclose(arb_t entropy, const arb_t mean, slong precision)
{
    const slong reach = 2 * precision + 64;
    const slong working = 2 * precision + 64; /* log(1 + e^-x) cancels against cosh */
    acb_t zero, end, total;
    arb_t copy, factor;
    mag_t tolerance;
    acb_init(zero);
    acb_init(end);
    acb_init(total);
    arb_init(copy);
    arb_init(factor);
    mag_init(tolerance);
    arb_set(copy, mean);
    acb_set_si(end, reach);
    mag_set_ui_2exp_si(tolerance, 1, -precision - 24);
    acb_calc_integrate(total, entropy_integrand, copy, zero, end, precision, tolerance, NULL,
                       working);
    arb_set_si(factor, -reach / 2);
    arb_exp(factor, factor, precision);
    arb_mul_si(factor, factor, 2 * reach + 8, precision);
    arb_add_error(acb_realref(total), factor);
    arb_div_si(factor, copy, -4, working);
    arb_exp(factor, factor, working);
    arb_mul(entropy, acb_realref(total), factor, working);
    arb_const_pi(factor, working);
    arb_mul(factor, factor, copy, working);
    arb_sqrt(factor, factor, working);
    arb_div(entropy, entropy, factor, working);
    arb_log_ui(factor, 4, working);
    arb_div(entropy, entropy, factor, working);
    mag_clear(tolerance);
    arb_clear(factor);
    arb_clear(copy);
    acb_clear(total);
    acb_clear(end);
    acb_clear(zero);
}

/* Near 0, |p log p| is below sqrt(p). */
void add_p_log_p(arb_t sum, const arb_t p, slong weight, slong precision)
{
    arb_t term;
    arb_init(term);
    if (arb_is_positive(p)) {
        arb_log(term, p, precision);
        arb_mul(term, term, p, precision);
    } else {
        arb_get_mag(arb_radref(term), p);
        mag_sqrt(arb_radref(term), arb_radref(term));
        if (mag_cmp_2exp_si(arb_radref(term), 0) > 0)
            arb_indeterminate(term);
    }
    arb_addmul_si(sum, term, weight, precision);
    arb_clear(term);
}

void symmetric_capacity(arb_t capacity, bool is_gaussian, const arb_t parameter, slong precision)
{
    const slong working = 2 * precision;
    arb_t loss, other;
    arb_init(loss);
    arb_init(other);
    if (is_gaussian) {
        arb_sqr(other, parameter, working);
        arb_ui_div(other, 2, other, working);
        gaussian_entropy_enclose(loss, other, precision);
    } else {
        arb_sub_si(other, parameter, 1, working);
        arb_neg(other, other);
        add_p_log_p(loss, parameter, -1, working);
        add_p_log_p(loss, other, -1, working);
        arb_const_log2(other, working);
        arb_div(loss, loss, other, working);
    }
    arb_sub_si(capacity, loss, 1, working);
    arb_neg(capacity, capacity);
    arb_clear(other);
    arb_clear(loss);
}
