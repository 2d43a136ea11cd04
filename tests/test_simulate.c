/* Decoders and error-rate curves. */
#include <math.h>
#include <string.h>

#include "core/text.h"
#include "sim/binomial.h"
#include "sim/kernel.h"
#include "support.h"

#define SHORT_CODE "--lambda x^2 --rho x^5 --length 300 "

static const char *const KERNELS[] = {"portable", "avx2", "avx512"};

enum {
    TREE = 13
};

/* Each row joins one old column to some new ones, so there is no cycle. */
static void random_tree(finite_code *code, uint64_t *seed)
{
    sparse_lines rows = {0, indices_new(TREE), indices_new((size_t)2 * TREE)};
    for (uint32_t columns = 1, size = 0; columns < TREE; rows.start[++rows.count] = size) {
        rows.entries[size++] = (uint32_t)random_below(seed, (int)columns);
        for (int more = 1 + random_below(seed, random_below(seed, 4) == 0 ? 10 : 3);
             more > 0 && columns < TREE; more--)
            rows.entries[size++] = columns++;
    }
    code_from_rows(code, &rows, TREE);
}

/* Log-likelihood ratios of the marginals; for min-sum, of the likeliest words. */
static void brute_force(double *result, const finite_code *code, const double *channel,
                        decoder_kind rule)
{
    double weights[TREE][2] = {{0}};
    for (uint32_t word = 0; word < 1U << TREE; word++) {
        double cost = 0;
        for (uint32_t i = 0; i < TREE; i++)
            cost += (word >> i & 1) * channel[i];
        for (uint32_t row = 0; row < code->rows.count; row++) {
            uint32_t parity = 0;
            FOR_EACH_ENTRY (column, &code->rows, row)
                parity ^= word >> *column & 1;
            cost += parity != 0 ? INFINITY : 0;
        }
        for (uint32_t i = 0; i < TREE && isfinite(cost); i++) {
            double *weight = &weights[i][word >> i & 1];
            *weight = rule == SUM_PRODUCT ? *weight + exp(-cost) : fmax(*weight, exp(-cost));
        }
    }
    for (uint32_t i = 0; i < TREE; i++)
        result[i] = log(weights[i][0] / weights[i][1]);
}

static void assert_marginals(const simulation *setup, uint32_t iterations, uint64_t *seed)
{
    const size_t width = (size_t)setup->kernel->lanes;
    const size_t lane = (size_t)random_below(seed, setup->kernel->lanes);
    const bool as_ratios = setup->decoder == SUM_PRODUCT;
    double channel[TREE];
    double exact[TREE];
    lane_batch batch;
    lane_batch_init(&batch, setup);
    for (size_t i = 0; i < TREE; i++) {
        channel[i] = (random_below(seed, 500) - 250) / 100.0;
        batch.posterior[i * width + lane] = (float)(as_ratios ? exp(-channel[i]) : channel[i]);
        if (keeps_channel(setup))
            batch.channel[i * width + lane] = batch.posterior[i * width + lane];
    }
    for (uint32_t i = 0; i < iterations; i++)
        setup->kernel->iterate(&batch);
    brute_force(exact, setup->code, channel, setup->decoder);
    for (size_t i = 0; i < TREE; i++) {
        const double value = batch.posterior[i * width + lane];
        assert_near(as_ratios ? -log(value) : value, exact[i], 1e-3);
    }
    lane_batch_clear(&batch);
}

static void message_passing_is_exact_on_trees(void **state)
{
    (void)state;
    uint64_t seed = 5;
    for (int trial = 0; trial < 72; trial++) {
        finite_code code;
        random_tree(&code, &seed);
        const simulation setup = {.code = &code,
                                  .decoder = (decoder_kind)(trial % 2),
                                  .schedule = (schedule_kind)(trial / 2 % 3),
                                  .normalisation = 1,
                                  .kernel = kernel_find(KERNELS[trial / 6 % 3])};
        if (setup.kernel != NULL)
            assert_marginals(&setup, TREE, &seed);
        code_clear(&code);
    }
}

/* With each information bit in one check, a single pass of BCJR is all of the decoding. */
static void one_turbo_iteration_is_bcjr(void **state)
{
    (void)state;
    static const uint32_t ENTRIES[] = {0, 1, 8, 2, 3, 8, 9, 4, 9, 10, 5, 6, 10, 11, 7, 11, 12};
    uint64_t seed = 6;
    sparse_lines rows;
    sparse_init(&rows, 5, (const uint32_t[]){3, 4, 3, 4, 3});
    memcpy(rows.entries, ENTRIES, sizeof ENTRIES);
    finite_code code;
    code_from_rows(&code, &rows, TREE);
    assert_string_equal(code.shape->name, "ira");
    for (int trial = 0; trial < 10; trial++)
        assert_marginals(&(simulation){.code = &code,
                                       .decoder = (decoder_kind)(trial % 2),
                                       .schedule = TURBO,
                                       .normalisation = 1,
                                       .kernel = kernel_find("auto")},
                         1, &seed);
    code_clear(&code);
}

static void counts_depend_only_on_the_seed(void **state)
{
    (void)state;
    static const char *const SETTINGS[] = {
        SHORT_CODE "--channel awgn:ebn0=1:1:2",
        SHORT_CODE "--channel bsc:0.06 --decoder min-sum --schedule layered",
        "--structure ira --lambda 0.5x^2+0.5x^11 --grouping 9 --length 300 --channel awgn:esn0=-1 "
        "--schedule turbo",
    };
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++) {
        assert_int_equal(
            shell("\"$LACUNA\" simulate %s --threads 1 --csv > first.csv", SETTINGS[i]), 0);
        for (size_t k = 0; k < COUNT_OF(KERNELS); k++)
            if (kernel_find(KERNELS[k]) != NULL)
                assert_int_equal(
                    shell(
                        "\"$LACUNA\" simulate %s --threads %zu --kernel %s --csv | cmp - first.csv",
                        SETTINGS[i], k + 1, KERNELS[k]),
                    0);
        assert_int_equal(
            shell("\"$LACUNA\" simulate %s --seed 2 --csv | cmp -s - first.csv", SETTINGS[i]), 1);
    }
}

static void assert_rate_near(const char *path, double expected, double trials)
{
    assert_near(number_at(path), expected, 4 * sqrt(expected * (1 - expected) / trials));
}

/* Bit 1 is in a check of its own, and bits 2 to 4 repeat each other. */
static void small_codes_have_their_closed_forms(void **state)
{
    (void)state;
    write_text("repeat.alist", "4 3\n2 2\n1 1 2 1\n1 2 2\n1\n2\n2 3\n3\n1\n2 3\n3 4\n");
    for (int i = 0; i < 4; i++) {
        char *kept = text_format(
            "simulate repeat.alist --max-frames 200000 --decoder %s --schedule %s --channel",
            i % 2 ? "min-sum --normalisation 1" : "sum-product", i / 2 ? "layered" : "flooding");

        lacuna(LAC_OK, "%s awgn:sigma=1", kept);
        assert_rate_near("points.0.ber", erfc(sqrt(1.5)) / 2, 2e5);
        lacuna(LAC_OK, "%s bsc:0.2 --codewords zero", kept);
        assert_rate_near("points.0.ber", 3 * 0.04 * 0.8 + 0.008, 2e5);
        lacuna(LAC_OK, "%s bsc:1/2 --codewords zero --iterations 2", kept);
        assert_rate_near("points.0.ber", 0.5, 2e5);
        lacuna(LAC_OK, "%s bec:1/2 --codewords zero --iterations 5", kept);
        assert_rate_near("points.0.ber", 0.125 / 2, 2e5);
        lacuna(LAC_OK, "%s awgn:esn0=100", kept);
        assert_near(number_at("points.0.bit_errors"), 0, 0);
        assert_near(number_at("points.0.fer_interval.upper"), 1 - pow(0.025, 1 / 2e5), 2e-10);
        flint_free(kept);
    }
    lacuna(LAC_OK, "simulate repeat.alist --max-frames 200000 --channel bec:1/2 --puncture 4");
    assert_rate_near("points.0.fer", 0.25, 2e5);
}

/* With a check on its first bit alone, the rest of this code is sent uncoded. */
static void the_noise_is_gaussian_in_its_tail(void **state)
{
    (void)state;
    write_text("uncoded.json", "{\"format\": \"lacuna-code\", \"version\": 1, \"structure\": "
                               "\"ldpc\", \"columns\": 10001, \"rows\": [\"1\"]}");
    lacuna(LAC_OK, "simulate uncoded.json --channel awgn:esn0=-10:5:10 --max-frames 3000");
    for (int i = 0; i < 5; i++)
        assert_rate_near(at("points.%d.ber", i), erfc(sqrt(pow(10, -1 + 0.5 * i))) / 2, 3e7);
    /* Eight random checks recover k erasures if k random columns are independent. */
    lacuna(LAC_OK, "simulate uncoded.json --channel bec:0.0005 --outer 8 --max-frames 3000");
    double recovered = 0;
    double term = exp(-5);
    for (int k = 0; k <= 8; term *= 5.0 / (k + 1) * (1 - ldexp(1, k - 8)), k++)
        recovered += term;
    assert_rate_near("points.0.fer", 1 - recovered, 3000);
}

static void intervals_are_clopper_and_pearsons(void **state)
{
    (void)state;
    const binomial_interval ends = clopper_pearson(3, 20);
    double below = 0;
    double above = 1;
    for (int k = 0, ways = 1; k <= 3; ways = ways * (20 - k) / (k + 1), k++) {
        below += ways * pow(ends.upper, k) * pow(1 - ends.upper, 20 - k);
        above -= k < 3 ? ways * pow(ends.lower, k) * pow(1 - ends.lower, 20 - k) : 0;
    }
    assert_near(below, 0.025, 1e-9);
    assert_near(above, 0.025, 1e-9);
    assert_near(clopper_pearson(1, 1e15).upper * 1e15, 5.571643, 1e-5);
    assert_near(clopper_pearson(5e9, 1e10).lower, 0.5 - 1.959964 * 0.5e-5, 1e-9);
    assert_near(clopper_pearson(7, 7).lower, pow(0.025, 1.0 / 7), 1e-9);
}

static void detectors_have_their_exit_functions(void **state)
{
    (void)state;
    static const char *const CHANNELS[] = {"dec:0.6", "pdec:0.6", "gec:0.3+0.5*x^2"};
    for (size_t i = 0; i < COUNT_OF(CHANNELS); i++) {
        lacuna(LAC_OK, "exit --lambda x^2 --rho x^5 --channel '%s' --points 5 --length 1000000",
               CHANNELS[i]);
        for (int k = 0; k < 4; k++) {
            const double x = 1 - k / 4.0;
            const double e = 0.6;
            const double f[] = {4 * e * e / pow(2 - x * (1 - e), 2),
                                4 * e * e * x * (1 - e * (1 - x)) / pow(1 - e * (1 - 2 * x), 2),
                                0.3 + 0.5 * x * x};
            /* Blocks of 256 need about 2 spare parities each, and blur f over a width of 0.04. */
            assert_near(1 - number_at(at("curves.%d.detector_simulated", k)), f[i],
                        i < 2 ? 0.005 : 0.015);
        }
    }
}

static void long_codes_fall_at_their_thresholds(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {{"ldpc-check-poisson --channel dec:2/3", "dec"},
                                           {"ara-self-matched --channel bec:1/2", "bec"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "construct %s --gap 0.01 -o long.json", CASES[i][0]);
        lacuna(LAC_OK, "threshold long.json --channel %s", CASES[i][1]);
        const double threshold = number_at("threshold");
        lacuna(LAC_OK,
               "simulate long.json --length 1000000 --channel %s:%.4f:0.01:0.%d --max-frames 2",
               CASES[i][1], threshold - 0.005, (int)(1000 * threshold) + 7);
        assert_true(number_at("points.0.ber") < 1e-3 && number_at("points.1.ber") > 0.2);
    }
    /* Maximum likelihood decodes (3,6) to 0.4881, where peeling stops at 0.4294. */
    lacuna(LAC_OK, "simulate --lambda x^2 --rho x^5 --length 8000 --channel bec:0.465:0.04:0.505 "
                   "--decoder ml --max-frames 8");
    assert_true(number_at("points.0.fer") == 0 && number_at("points.1.fer") == 1);
}

/* The published rates rest on about 100 frame errors each. */
static void published_error_rates(void **state)
{
    (void)state;
    static const struct {
        const char *matrix, *settings;
        double rate;
    } POINTS[] = {
        {"MACKAY_4000_8000", "awgn:ebn0=1.5 --iterations 20", 0.188},
        {"MACKAY_4000_8000", "awgn:ebn0=1.6 --iterations 20", 0.0557},
        {"MACKAY_4000_8000", "awgn:ebn0=1.7 --iterations 20", 0.0106},
        {"MACKAY_4000_8000", "awgn:ebn0=1.4 --iterations 20 --schedule layered", 0.0551},
        {"MACKAY_4000_8000", "awgn:ebn0=1.5 --iterations 20 --schedule layered", 0.0120},
        {"WIMAX_288_576", "awgn:ebn0=2 --iterations 100", 0.0172},
        {"WIMAX_288_576", "awgn:ebn0=2.5 --iterations 100", 7.6e-4},
        {"Peeling_PureIRA_2400_3000", "bec:0.16 --iterations 50", 0.444},
        {"Peeling_PureIRA_2400_3000", "bec:0.15 --iterations 50", 0.0637},
    };
    for (size_t i = 0; i < COUNT_OF(POINTS); i++) {
        lacuna(LAC_OK, "simulate %s --min-errors 100 --channel %s",
               published_matrix(POINTS[i].matrix), POINTS[i].settings);
        assert_near(log(number_at("points.0.fer") / POINTS[i].rate), 0, 3 * sqrt(2 / 100.0));
    }
}

static void a_killed_run_resumes(void **state)
{
    (void)state;
    const char *const command =
        "\"$LACUNA\" simulate " SHORT_CODE "--channel bec:0.42:-0.08:0.26 --csv";
    /* The later points take long, so the kill comes in the middle. */
    assert_int_equal(
        shell("%s --min-errors 50 --checkpoint saved.json & "
              "while ! test -e saved.json; do sleep 0.01; done; kill -KILL $!; wait; true",
              command),
        0);
    json_t *saved = read_json("saved.json");
    const json_t *points = json_object_get(saved, "points");
    const json_int_t frames =
        5000 + json_integer_value(json_object_get(json_array_get(points, 1), "frames")) +
        json_integer_value(json_object_get(json_array_get(points, 2), "frames"));
    json_decref(saved);
    assert_int_equal(
        shell("%s --min-errors 60 --max-frames %ld > whole.csv", command, (long)frames), 0);
    assert_int_equal(
        shell("%s --min-errors 60 --max-frames %ld --checkpoint saved.json | cmp - whole.csv",
              command, (long)frames),
        0);
    assert_int_equal(shell("%s --seed 2 --checkpoint saved.json", command), LAC_BAD_INPUT);
    assert_mentions("another \"seed\"");
    assert_int_equal(shell("%s --min-errors 10 --checkpoint saved.json", command), LAC_BAD_INPUT);
}

static void bad_requests_are_explained(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"--channel awgn:ebn0=1 --decoder peeling", "for erasure channels"},
        {"--channel dec:0.5 --decoder ml", "with memory"},
        {"--channel awgn:ebn0=1 --schedule turbo", "accumulator"},
        {"--channel awgn:ebn0=1:0:2", "the step must lead"},
        {"--channel bec:0.5:0.3:1.2", "from 0 to 1"},
        {"--channel awgn:1:1:2", "which measure"},
        {"--channel bsc", "noise level"},
        {"--channel bec:0.5 --threads 0", "--threads"},
        {"--channel bsc:0.1 --outer 3", "--outer"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_BAD_INPUT, "simulate " SHORT_CODE "%s", CASES[i][0]);
        assert_mentions(CASES[i][1]);
    }
    lacuna(LAC_OK,
           "simulate " SHORT_CODE "--channel awgn:ebn0=0:2:6 --max-frames 200 --plot curve.svg");
    assert_int_equal(shell("grep -q 'DE threshold' curve.svg && grep -q 'Shannon limit' curve.svg"),
                     0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(message_passing_is_exact_on_trees),
        cmocka_unit_test(one_turbo_iteration_is_bcjr),
        cmocka_unit_test(counts_depend_only_on_the_seed),
        cmocka_unit_test(small_codes_have_their_closed_forms),
        cmocka_unit_test(the_noise_is_gaussian_in_its_tail),
        cmocka_unit_test(intervals_are_clopper_and_pearsons),
        cmocka_unit_test(detectors_have_their_exit_functions),
        cmocka_unit_test(long_codes_fall_at_their_thresholds),
        cmocka_unit_test(published_error_rates),
        cmocka_unit_test(a_killed_run_resumes),
        cmocka_unit_test(bad_requests_are_explained),
    };
    return RUN_TESTS(tests);
}
