#include "noisy/law.h"

#include <math.h>

llr_law law_gaussian(double mean)
{
    return (llr_law){.gaussian_weight = 1, .gaussian_mean = mean};
}

llr_law law_erasure(double probability)
{
    return (llr_law){
        .count = 2, .magnitude = {0, INFINITY}, .weight = {probability, 1 - probability}};
}

void law_add(llr_law *law, double magnitude, double weight)
{
    int i = 0;
    while (i < law->count && law->magnitude[i] != magnitude)
        i++;
    if (i == law->count) {
        law->magnitude[law->count++] = magnitude;
        law->weight[i] = 0;
    }
    law->weight[i] += weight;
}

void law_puncture(llr_law *law, double share)
{
    if (share == 0)
        return;
    law->gaussian_weight *= 1 - share;
    for (int i = 0; i < law->count; i++)
        law->weight[i] *= 1 - share;
    law_add(law, 0, share);
}

double law_bhattacharyya(const llr_law *law)
{
    double sum = law->gaussian_weight * exp(-law->gaussian_mean / 4);
    for (int i = 0; i < law->count; i++)
        sum += law->weight[i] / cosh(law->magnitude[i] / 2);
    return sum;
}

double magnitude_entropy(double magnitude)
{
    const double odds = exp(-magnitude);
    return odds == 0 ? 0 : (log1p(odds) + magnitude * odds / (1 + odds)) / M_LN2;
}

/* 1 - magnitude_entropy, without its cancellation near 0. */
static double magnitude_information(double magnitude)
{
    const double half = magnitude / 2;
    const double quarter_sine = sinh(half / 2);
    return (half * tanh(half) - log1p(2 * quarter_sine * quarter_sine)) / M_LN2;
}

/* A symmetric density is e^(x/2) times an even one, and sums of messages convolve those. For a
 * Gaussian it is e^(-mean/4) times the centred normal density of variance 2 mean. This integrates
 * cosh(y/2) kernel(|y|), at y = x + shift, against that normal density.
 *
 * The integrand is analytic for |Im x| < pi, so the trapezoid rule errs by about exp(-2 pi^2/step);
 * a narrow normal density needs a step to match. */
static double integrate_even_part(double (*kernel)(double), double mean, double shift)
{
    const double deviation = sqrt(2 * mean);
    const double step = fmin(0.4, deviation / 2);
    const int reach = (int)(fmin(9 * deviation + mean, 90 + shift) / step);
    double sum = 0;
    for (int k = reach; k >= (shift == 0 ? 0 : -reach); k--) {
        const double x = k * step;
        const double y = fabs(x + shift);
        sum += (shift == 0 && k > 0 ? 2 : 1) * exp(-x * x / (4 * mean)) * cosh(y / 2) * kernel(y);
    }
    return sum * step / (deviation * sqrt(2 * M_PI));
}

double gaussian_log_entropy(double mean)
{
    if (mean == 0 || isinf(mean))
        return -mean;
    if (mean < 2)
        return log1p(-exp(-mean / 4) * integrate_even_part(magnitude_information, mean, 0));
    return log(integrate_even_part(magnitude_entropy, mean, 0)) - mean / 4;
}

double law_entropy_with_gaussian(const llr_law *law, double mean)
{
    double sum = law->gaussian_weight * exp(gaussian_log_entropy(law->gaussian_mean + mean));
    for (int i = 0; i < law->count; i++) {
        const double magnitude = law->magnitude[i];
        if (mean == 0)
            sum += law->weight[i] * magnitude_entropy(magnitude);
        else if (magnitude < 500)
            sum += law->weight[i] / cosh(magnitude / 2) * exp(-mean / 4) *
                   integrate_even_part(magnitude_entropy, mean, magnitude);
    }
    return sum;
}

double law_entropy(const llr_law *law)
{
    return law_entropy_with_gaussian(law, 0);
}

double law_error_probability(const llr_law *law)
{
    double sum = law->gaussian_weight * erfc(sqrt(law->gaussian_mean) / 2) / 2;
    for (int i = 0; i < law->count; i++)
        sum += law->weight[i] / (1 + exp(law->magnitude[i]));
    return sum;
}

bool law_erases(const llr_law *law)
{
    bool erases = law->gaussian_weight == 0;
    for (int i = 0; i < law->count; i++)
        erases = erases && (law->magnitude[i] == 0 || isinf(law->magnitude[i]));
    return erases;
}
