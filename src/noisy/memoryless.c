#include "noisy/memoryless.h"

#include <math.h>

#include "core/number.h"
#include "formula/ball.h"
#include "formula/compare.h"
#include "numeric/bisection.h"

const char *noisy_parameter_name(const noisy_channel *channels)
{
    return channels->facts->parameters[channels->facts->group == TABLE_CHANNELS];
}

lac_status noisy_require_parameter(double *parameter, const noisy_channel *channels)
{
    if (channels->parameter == NULL)
        return FAIL(expr_graph_context(channels->graph), LAC_BAD_INPUT,
                    "the channel needs its noise level, as in %s", channels->facts->example);
    *parameter = constant_approximate(channels->parameter);
    return LAC_OK;
}

double table_entry(const noisy_channel *channels, int output, int input, double parameter)
{
    arb_t t, value;
    arb_init(t);
    arb_init(value);
    arb_set_d(t, parameter);
    ball_value(value, channels->likelihood[output][input], value, t, DEFAULT_PRECISION);
    const double entry = ball_midpoint(value);
    arb_clear(value);
    arb_clear(t);
    return entry;
}

llr_law noisy_law(const noisy_channel *channels, double parameter)
{
    if (channels->facts->is_gaussian)
        return law_gaussian(2 / (parameter * parameter));
    llr_law law = {0};
    for (int y = 0; y < channels->outputs; y++) {
        const double zero = fmax(table_entry(channels, y, 0, parameter), 0);
        const double one = fmax(table_entry(channels, y, 1, parameter), 0);
        if (zero + one > 0)
            law_add(&law, log(fmax(zero, one) / fmin(zero, one)), (zero + one) / 2);
    }
    return law;
}

double noisy_shannon_limit(const noisy_channel *channels, double rate)
{
    bisection span = {channels->low, channels->high, .steps = 60};
    while (bisection_next(&span)) {
        const llr_law law = noisy_law(channels, span.middle);
        bisection_tell(&span, 1 - law_entropy(&law) >= rate);
    }
    return span.holds;
}

double decibels_of_sigma(double sigma)
{
    return -10 * log10(2 * sigma * sigma);
}
