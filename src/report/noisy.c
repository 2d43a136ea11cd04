#include "report/noisy.h"

#include <math.h>

#include "check/verdict.h"
#include "noisy/basin.h"

void put_parameter(json_t *report, const noisy_channel *channels, double parameter, double rate)
{
    put_estimate(report, noisy_parameter_name(channels), parameter);
    if (channels->facts->is_gaussian)
        put_estimate(report, "esn0_db", decibels_of_sigma(parameter));
    if (channels->facts->is_gaussian && rate > 0)
        put_estimate(report, "ebn0_db", decibels_of_sigma(parameter) - 10 * log10(rate));
}

static void put_distance(json_t *report, const noisy_channel *channels, double parameter,
                         double rate)
{
    const double limit = noisy_shannon_limit(channels, rate);
    put_estimate(report, "shannon_limit", limit);
    put_estimate(report, "gap_level", limit - parameter);
    if (channels->facts->is_gaussian)
        put_estimate(report, "gap_db", decibels_of_sigma(parameter) - decibels_of_sigma(limit));
}

double distance_from_limit(const noisy_channel *channels, double parameter, double rate)
{
    const double limit = noisy_shannon_limit(channels, rate);
    return channels->facts->is_gaussian ? decibels_of_sigma(parameter) - decibels_of_sigma(limit)
                                        : limit - parameter;
}

static void put_bracket(json_t *report, const noisy_threshold *found, double width)
{
    arb_t ball;
    fmpq_t lower, upper;
    arb_init(ball);
    fmpq_init(lower);
    fmpq_init(upper);
    const slong places = 3 - (slong)floor(log10(width));
    arb_set_d(ball, found->lower);
    ball_round_to_decimal(lower, ball, places, ROUND_DOWN);
    arb_set_d(ball, found->upper);
    ball_round_to_decimal(upper, ball, places, ROUND_UP);
    put_between(report, "threshold", lower, upper);
    fmpq_clear(upper);
    fmpq_clear(lower);
    arb_clear(ball);
}

static void put_gap(json_t *report, const noisy_subject *what, double parameter)
{
    const llr_law law = noisy_law(&what->channels, parameter);

    put_estimate(report, "stability", stability_slope(&what->code, &law));
    put_estimate(report, "capacity", 1 - law_entropy(&law));
    put_estimate(report, "gap", 1 - law_entropy(&law) - what->rate);
    if (what->rate > 0)
        put_distance(report, &what->channels, parameter, what->rate);
}

void put_noisy_threshold(json_t *report, const noisy_subject *what, const noisy_bracket *found)
{
    const noisy_channel *channels = &what->channels;
    const noisy_threshold *ends = &found->ends;
    put_bracket(report, ends, found->allowed);
    put_estimate(report, "estimate", ends->estimate);
    put_numerical(report);
    put_parameter(report, channels, ends->estimate, what->rate);
    put_text(report, "limited_by", "%s", found->limited_by);
    if (ends->bottleneck > 0)
        put_estimate(report, "bottleneck", ends->bottleneck);
    if (ends->stability_bound < channels->high && found->decodes)
        put_estimate(report, "stability_bound", ends->stability_bound);
    if (found->decodes)
        put_gap(report, what, ends->estimate);
    else
        add_line(report, "notes", "it was not found to decode at any %s from %g up",
                 noisy_parameter_name(channels), channels->low);
    if (ends->step > 0)
        put_estimate(report, "step", ends->step);
    if (found->decodes && ends->upper - ends->lower > found->allowed)
        add_line(report, "notes",
                 "the bracket is wider than the tolerance even at the finest step");
    if (channels->parameter_erases)
        add_line(report, "notes", "the table has no t, so t is a further chance of erasure");
}

void put_ergodic_threshold(json_t *report, const double ends[2], double rate)
{
    const double lower = sqrt(0.5 / ends[1]);
    const double upper = sqrt(0.5 / ends[0]);
    const double ratio = sqrt(ends[1] * ends[0]);
    j_table j;
    j_table_init(&j);
    const double limit = j_mean_for_information(&j, rate) / 4;
    put_numerical(report);
    put_with_error(report, "threshold", (lower + upper) / 2, fabs(upper - lower) / 2);
    put_estimate(report, "estimate", sqrt(0.5 / ratio));
    put_estimate(report, "ebn0_db", 10 * log10(ratio / rate));
    put_estimate(report, "esn0_db", 10 * log10(ratio));
    put_estimate(report, "shannon_limit", sqrt(0.5 / limit));
    put_estimate(report, "gap_db", 10 * log10(ratio / limit));
}

void put_approximation(json_t *report, const noisy_design *design, double own_threshold)
{
    const noisy_channel *channels = design->channels;
    const llr_law law = noisy_law(channels, design->parameter);
    const double capacity = 1 - law_entropy(&law);
    json_t *channel_used = put_object(report, "design");
    put_parameter(channel_used, channels, design->parameter, design->rate);
    put_estimate(channel_used, "capacity", capacity);
    put_flag(report, "above_capacity", design->rate > capacity);
    if (design->rate > capacity)
        add_line(report, "notes",
                 "the rate is above the capacity of the design channel, so the method is "
                 "optimistic: it cannot decode there");

    put_estimate(report, "approximate_threshold", own_threshold);
    put_distance(put_object(report, "approximate"), channels, own_threshold, design->rate);
}
