/* The functions F and G of the appendices of Boutros et al. */
#include <math.h>

#include "api/reading.h"
#include "numeric/quadrature.h"

enum {
    PRECISION = 1024, /* F is a difference of terms near 1 */
    FINENESS = 64,
    DEVIATIONS = 9
};

/* 1 - F = (a e^(-T/a) - b e^(-T/b))/(a - b), or its limit. */
static void unbalanced_chi_square(arb_t result, const fmpq_t a, const fmpq_t b, const fmpq_t level)
{
    arb_t weight, term, scaled, difference;
    arb_ptr balls[] = {weight, term, scaled, difference};
    for (size_t i = 0; i < COUNT_OF(balls); i++)
        arb_init(balls[i]);
    arb_zero(result);
    for (int i = 0; i < 2 && !fmpq_is_zero(i == 0 ? a : b); i++) {
        arb_set_fmpq(weight, i == 0 ? a : b, PRECISION);
        arb_set_fmpq(scaled, level, PRECISION);
        arb_div(scaled, scaled, weight, PRECISION);
        arb_neg(term, scaled);
        arb_exp(term, term, PRECISION);
        (i == 0 ? arb_addmul : arb_submul)(result, weight, term, PRECISION);
        (i == 0 ? arb_add : arb_sub)(difference, difference, weight, PRECISION);
    }
    if (fmpq_equal(a, b)) {
        arb_addmul(term, term, scaled, PRECISION);
        arb_set(result, term);
    } else {
        arb_div(result, result, difference, PRECISION);
    }
    arb_sub_si(result, result, 1, PRECISION);
    arb_neg(result, result);
    for (size_t i = 0; i < COUNT_OF(balls); i++)
        arb_clear(balls[i]);
}

static lac_status report_coding_gain(const call *in, fmpq_t a, fmpq_t b, fmpq_t level)
{
    TRY(options_exclude(in->context, in->options, "first second variance", "F"));
    TRY(option_require(in->context, in->options, "level", "0.01"));
    TRY(read_rational(in, a, "weight"));
    TRY(read_rational(in, level, "level"));
    fmpq_sub_si(b, a, 1);
    fmpq_neg(b, b);
    if (fmpq_sgn(a) < 0 || fmpq_sgn(b) < 0 || fmpq_sgn(level) <= 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "--weight must be from 0 to 1, and --level positive");
    if (fmpq_cmp(a, b) < 0)
        fmpq_swap(a, b);
    arb_t value;
    arb_init(value);
    unbalanced_chi_square(value, a, b, level);
    put_ball(in->report, "f", value, USUAL_DIGITS);
    arb_clear(value);
    put_integer(in->report, "diversity", fmpq_is_zero(b) ? 1 : 2);
    put_estimate(in->report, "loss_db", 5 * log10(0.25 / (fmpq_get_d(a) * fmpq_get_d(b))));
    return LAC_OK;
}

/* Each message has the mean gain^2 and the deviation gain sigma. */
typedef struct {
    double weaker, stronger, sigma;
} message_pair;

static double stronger_wins(const void *data, double noise)
{
    const message_pair *pair = data;
    const double bar = fabs(pair->weaker * (pair->weaker + pair->sigma * noise));
    const double mean = pair->stronger * pair->stronger;
    const double scale = M_SQRT2 * pair->stronger * pair->sigma;
    return exp(-noise * noise / 2) / sqrt(2 * M_PI) *
           (erfc((bar - mean) / scale) + erfc((bar + mean) / scale)) / 2;
}

static lac_status report_comparison(const call *in, fmpq *values)
{
    static const char *const NAMES[] = {"first", "second", "variance"};
    double given[3];
    TRY(options_exclude(in->context, in->options, "level", "G"));
    for (int i = 0; i < 3; i++) {
        TRY(option_require(in->context, in->options, NAMES[i], "0.5"));
        TRY(read_rational(in, values + i, NAMES[i]));
        given[i] = fmpq_get_d(values + i);
        if (!(given[i] > 1e-30 && given[i] < 1e30))
            return FAIL(in->context, LAC_BAD_INPUT, "--%s must be between 1e-30 and 1e30",
                        NAMES[i]);
    }
    /* Over the weaker message's noise, the integrand is smooth but for where that message is 0. */
    const message_pair pair = {fmin(given[0], given[1]), fmax(given[0], given[1]), sqrt(given[2])};
    const double kink = fmax(-pair.weaker / pair.sigma, -DEVIATIONS);
    const double wins = integrate(stronger_wins, &pair, -DEVIATIONS, kink, FINENESS) +
                        integrate(stronger_wins, &pair, kink, DEVIATIONS, FINENESS);
    put_numerical(in->report);
    put_estimate(in->report, "g",
                 round(1e12 * (given[0] >= given[1] ? wins : fmax(1 - wins, 0))) / 1e12);
    return LAC_OK;
}

static lac_status run_gain(const call *in)
{
    if (!option_given(in->options, "weight") && !option_given(in->options, "first"))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "give --weight and --level, or --first, --second and --variance");
    fmpq *values = _fmpq_vec_init(3);
    const lac_status status = option_given(in->options, "weight")
                                  ? report_coding_gain(in, values, values + 1, values + 2)
                                  : report_comparison(in, values);
    _fmpq_vec_clear(values, 3);
    return status;
}

lac_status lac_gain(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, GAIN_OPTIONS, run_gain);
}
