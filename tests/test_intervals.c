/* The intervals of error rates cover the truth. tests/reproduce/intervals.py has longer codes. */
#include "support.h"

#include <math.h>
#include <stdlib.h>

#include "sim/binomial.h"

enum {
    SEEDS = 300,
    LEAST_COVERED = 276,
    BITS = 20
};

typedef struct {
    double frames, bits;
} true_rates;

/* Each bit is sent once in each of two blocks. With no cycle, every decoder is exact. */
static void write_repetition_code(void)
{
    json_t *rows = json_array();
    for (int i = 1; i <= BITS; i++)
        json_array_append_new(rows, json_sprintf("%d %d", i, BITS + i));
    write_json("code.json", json_pack("{ss si ss si so}", "format", "lacuna-code", "version", 1,
                                      "structure", "ldpc", "columns", 2 * BITS, "rows", rows));
}

/* The two gains add, to a gamma law. */
static true_rates on_two_fades(double esn0_db)
{
    const double step = 0.01;
    true_rates rates = {0};
    for (int k = -3000; k < 500; k++) {
        const double gain = exp(k * step);
        const double wrong = erfc(sqrt(pow(10, esn0_db / 10) * gain)) / 2;
        const double mass = step * gain * gain * exp(-gain);
        rates.frames -= mass * expm1(BITS * log1p(-wrong));
        rates.bits += mass * wrong;
    }
    return rates;
}

static double end_of(lac_report *report, const char *interval, const char *end)
{
    return strtod(lac_report_get(report, at("points.0.%s.%s", interval, end)), NULL);
}

/* An interval from 0 to 1 would cover too, so the mean width is bounded, as a share of the truth.
 */
static void assert_covered(const char *channel, const char *sampling, const char *limit,
                           const char *count, true_rates truth, double widest)
{
    static const char *const INTERVALS[] = {"fer_interval", "ber_interval"};
    const double rates[] = {truth.frames, truth.bits};
    int covered[2] = {0};
    double widths[2] = {0};
    lac_context *context = lac_context_new();
    for (int seed = 1; seed <= SEEDS; seed++) {
        lac_options *options = lac_options_new();
        lac_options_add(options, "file", "code.json");
        lac_options_add(options, "channel", channel);
        lac_options_add(options, "threads", "1");
        lac_options_add(options, "seed", at("%d", seed));
        lac_options_add(options, limit, count);
        if (sampling != NULL)
            lac_options_add(options, sampling, "");
        lac_report *report = NULL;
        assert_int_equal(lac_simulate(context, options, &report), LAC_OK);
        for (int i = 0; i < 2; i++) {
            const double lower = end_of(report, INTERVALS[i], "lower");
            const double upper = end_of(report, INTERVALS[i], "upper");
            covered[i] += lower <= rates[i] && rates[i] <= upper;
            widths[i] += (upper - lower) / rates[i] / SEEDS;
        }
        lac_report_free(report);
        lac_options_free(options);
    }
    lac_context_free(context);
    for (int i = 0; i < 2; i++)
        if (covered[i] < LEAST_COVERED || widths[i] > widest)
            fail_msg("%s, --%s %s: %s covers %d times, with width %g", channel, limit, count,
                     INTERVALS[i], covered[i], widths[i]);
}

static void plain_intervals_cover(void **state)
{
    (void)state;
    write_repetition_code();
    const true_rates erased = {1 - pow(1 - 0.01, BITS), 0.01};
    assert_covered("bec:0.1", NULL, "min-errors", "100", erased, 0.6);
    /* Every error takes the whole frame. */
    const char *bursts = "block-erasure:blocks=2,p=0.3";
    assert_covered(bursts, NULL, "min-errors", "50", (true_rates){0.09, 0.09}, 0.7);
    const char *fades = "block-fading:blocks=2,esn0=5";
    assert_covered(fades, NULL, "min-errors", "3", on_two_fades(5), 20);
    assert_covered(fades, NULL, "max-frames", "400", on_two_fades(5), 1.2);
}

static void weighted_intervals_cover(void **state)
{
    (void)state;
    write_repetition_code();
    const char *fades = "block-fading:blocks=2,esn0=25";
    assert_covered(fades, "importance", "min-errors", "5", on_two_fades(25), INFINITY);
    assert_covered(fades, "importance", "max-frames", "1000", on_two_fades(25), 1.5);
    assert_covered("block-erasure:blocks=2,p=0.001", "importance", "min-errors", "100",
                   (true_rates){1e-6, 1e-6}, 0.5);
}

static void the_interval_of_a_mean_has_its_limits(void **state)
{
    (void)state;
    for (int events = 0; events <= 20; events++) {
        const binomial_interval ends = mean_interval((bounded_sample){20, events, events}, 1);
        assert_near(ends.lower, clopper_pearson(events, 20).lower, 1e-9);
        assert_near(ends.upper, clopper_pearson(events, 20).upper, 1e-9);
    }
    /* 10^8 values of mean 0.3 and deviation 0.1. */
    const binomial_interval ends = mean_interval((bounded_sample){1e8, 0.3e8, 0.1e8}, 1);
    assert_near(ends.lower, 0.3 - 1.959964e-5, 1e-8);
    assert_near(ends.upper, 0.3 + 1.959964e-5, 1e-8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_intervals_cover),
        cmocka_unit_test(weighted_intervals_cover),
        cmocka_unit_test(the_interval_of_a_mean_has_its_limits),
    };
    return RUN_TESTS(tests);
}
