#include "noisy/gain.h"

#include <math.h>

#include "core/context.h"
#include "numeric/quadrature.h"

enum {
    PRECISION = 1024, /* F is a difference of terms near 1 */
    FINENESS = 64,
    DEVIATIONS = 9
};

/* 1 - F = (a e^(-T/a) - b e^(-T/b))/(a - b), or its limit. */
void unbalanced_chi_square(arb_t result, const fmpq_t a, const fmpq_t b, const fmpq_t level)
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

/* Over the weaker message's noise, the integrand is smooth but for where that message is 0. */
double first_message_wins(double first_gain, double second_gain, double variance)
{
    const message_pair pair = {fmin(first_gain, second_gain), fmax(first_gain, second_gain),
                               sqrt(variance)};
    const double kink = fmax(-pair.weaker / pair.sigma, -DEVIATIONS);
    const double wins = integrate(stronger_wins, &pair, -DEVIATIONS, kink, FINENESS) +
                        integrate(stronger_wins, &pair, kink, DEVIATIONS, FINENESS);
    return round(1e12 * (first_gain >= second_gain ? wins : fmax(1 - wins, 0))) / 1e12;
}
