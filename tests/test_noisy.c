/* Thresholds, capacities, curves and designs on noisy channels, through the program. */
#include <math.h>

#include "support.h"

#define REGULAR "--lambda x^2 --rho x^5 "
#define HALF_AWGN "awgn:sigma=0.9786941246"

static void assert_bracket_holds(double value, double width)
{
    assert_true(number_at("threshold.lower") <= value && value <= number_at("threshold.upper"));
    assert_true(number_at("threshold.upper") - number_at("threshold.lower") <= width);
}

static void the_regular_ensemble(void **state)
{
    (void)state;
    lacuna(LAC_OK, "threshold " REGULAR "--channel awgn --tolerance 4e-5");
    assert_near(number_at("estimate"), 0.88091, 2e-5);
    assert_bracket_holds(0.880912, 4e-5);
    assert_near(number_at("ebn0_db"), 1.1014, 1e-3);
    assert_near(number_at("esn0_db"), 1.1014 - 3.0103, 1e-3);
    assert_near(number_at("gap_db"), 1.1014 - 0.18706, 1e-3);
    assert_mentions("\"rigorous\": false");
    lacuna(LAC_OK, "threshold " REGULAR "--channel bsc");
    assert_near(number_at("estimate"), 0.0841, 5e-5);
}

static void stability_is_respected(void **state)
{
    (void)state;
    lacuna(LAC_OK, "threshold --lambda 0.38354x+0.04237x^2+0.57409x^3 --rho 0.24123x^4+0.75877x^5 "
                   "--channel awgn");
    assert_true(number_at("threshold.lower") >= 0.9110 && number_at("threshold.upper") <= 0.9116);
    assert_string_equal(text_at("limited_by"), "stability");
    /* Theorem 1 allows lambda_2 up to 0.0555436 here. */
    lacuna(LAC_OK, "evolve --structure ira --lambda 2:0.0555436,9:0.9444564 --grouping 8 "
                   "--iterations 1 --channel " HALF_AWGN);
    assert_near(number_at("stability"), 1, 2e-6);
    lacuna(LAC_OK, "threshold --structure ara --lambda x^2 --rho x^2 --channel awgn");
    assert_string_equal(text_at("limited_by"), "never starts");
    lacuna(LAC_OK, "threshold --lambda 0.1+0.9x^2 --rho x^5 --channel bsc");
    assert_string_equal(text_at("limited_by"), "never finishes");
    assert_near(number_at("threshold.upper"), 0, 0);
}

static void erasure_tables_agree_with_the_proofs(void **state)
{
    (void)state;
    static const char *const ENSEMBLES[] = {
        REGULAR,
        "--lambda 0.2x+0.3x^2+0.5x^199 --rho x^63",
        "--structure ira --lambda 0.1x+0.9x^4 --rho 0.5x^3+0.5x^4",
        "--structure nsira --lambda x^3 --rho 0.2+0.8x^2",
        "--structure aldpc --lambda 0.4x+0.6x^2 --rho 0.1+0.9x^5",
        "punctured.json",
    };
    write_text("bec.txt", "1-t 0\nt t\n0 1-t\n");
    lacuna(LAC_OK, "construct ara-bit-regular --channel bec:0.2 --puncture 0.1 --max-degree 12 -o "
                   "punctured.json");
    for (size_t i = 0; i < COUNT_OF(ENSEMBLES); i++) {
        lacuna(LAC_OK, "threshold %s --channel bec", ENSEMBLES[i]);
        const double proved = number_at("threshold");
        lacuna(LAC_OK, "threshold %s --channel table:bec.txt", ENSEMBLES[i]);
        assert_bracket_holds(proved, 1e-4);
    }
}

/* On the BSC every first answer has one magnitude, so the error rate after it is a binomial sum. */
static void the_trace_starts_as_it_must(void **state)
{
    (void)state;
    lacuna(LAC_OK, "evolve " REGULAR "--channel awgn:ebn0=2 --iterations 200");
    assert_near(number_at("iterations.0.bit_error"), erfc(sqrt(0.5 * pow(10, 0.2))) / 2, 1e-12);
    assert_true(number_at(at("iterations.%zu.bit_error", count_at("iterations") - 1)) < 1e-12);
    const double p = 0.02;
    const double q = (1 - pow(1 - 2 * p, 5)) / 2;
    const double wrong[] = {pow(1 - q, 3), 3 * q * (1 - q) * (1 - q), 3 * q * q * (1 - q),
                            pow(q, 3)};
    double error = 0;
    for (int k = 0; k <= 3; k++)
        error += fmin((1 - p) * wrong[k], p * wrong[3 - k]);
    lacuna(LAC_OK, "evolve " REGULAR "--channel bsc:0.02 --iterations 2");
    assert_near(number_at("iterations.1.bit_error"), error, 1e-9);
}

static json_t *printed_tables(void)
{
    return read_json(at("%s/tests/reproduce/ira_tables.json", project_root()));
}

static const json_t *printed_entry(const json_t *tables, int on_bsc, size_t method, const char *key)
{
    return json_object_get(json_array_get(json_object_get(tables, on_bsc ? "bsc" : "awgn"), method),
                           key);
}

/* The expected values come from an independent density evolution, and not from the paper. */
static void the_printed_ensembles(void **state)
{
    (void)state;
    static const double EXPECTED[2][4] = {{-2.738, -2.443, -2.724, -2.580},
                                          {0.1090, 0.0934, 0.1090, 0.1006}};
    json_t *tables = printed_tables();
    for (int on_bsc = 0; on_bsc <= 1; on_bsc++) {
        for (size_t method = 0; method < 4; method++) {
            lacuna(LAC_OK, "threshold --structure ira --grouping 8 --lambda %s --channel %s",
                   json_string_value(printed_entry(tables, on_bsc, method, "lambda")),
                   on_bsc ? "bsc --tolerance 2e-4" : "awgn --tolerance 0.005dB");
            assert_near(number_at(on_bsc ? "p" : "esn0_db"), EXPECTED[on_bsc][method],
                        on_bsc ? 0.0002 : 0.005);
        }
    }
    json_decref(tables);
}

/* Method 4 is not among these: its printed rates are below the optimum, as the next test shows. */
static void the_methods_reach_the_printed_rates(void **state)
{
    (void)state;
    json_t *tables = printed_tables();
    for (int on_bsc = 0; on_bsc <= 1; on_bsc++) {
        for (size_t method = 0; method < 3; method++) {
            lacuna(LAC_OK,
                   "optimize --structure ira --grouping 8 --max-degree 100 --tolerance 0.01 "
                   "--method %s --channel %s",
                   json_string_value(printed_entry(tables, on_bsc, method, "method")),
                   on_bsc ? "bsc:0.110028" : HALF_AWGN);
            assert_near(number_at("rate"),
                        json_real_value(printed_entry(tables, on_bsc, method, "rate")),
                        on_bsc ? 0.003 : 0.001);
            assert_near(number_at("approximate_threshold"), on_bsc ? 0.110028 : 0.9786941, 1e-5);
            assert_mentions(number_at("rate") > 0.5 ? "\"above_capacity\": true"
                                                    : "\"above_capacity\": false");
        }
    }
    json_decref(tables);
}

/* With erasure priors the area under the inner curve is capacity / grouping, which is (69). */
static void method_4_has_the_exact_inner_curve(void **state)
{
    (void)state;
    json_t *tables = printed_tables();
    for (int on_bsc = 0; on_bsc <= 1; on_bsc++) {
        const char *channel = on_bsc ? "bsc:0.110028" : HALF_AWGN;
        lacuna(LAC_OK,
               "exit --structure ira --grouping 8 --method bec-exit --lambda %s --channel %s",
               json_string_value(printed_entry(tables, on_bsc, 3, "lambda")), channel);
        double area = 0;
        for (int i = 0; i <= 100; i++)
            area += (i % 100 == 0 ? 1
                     : i % 2 == 1 ? 4
                                  : 2) *
                    number_at(at("curves.%d.inner", i)) / 300;
        assert_near(8 * area, 0.5, 1e-4);
        assert_true(number_at("narrowest_gain") > 0);
        lacuna(LAC_OK,
               "optimize --structure ira --grouping 8 --max-degree 100 --tolerance 0.01 --method "
               "bec-exit --channel %s",
               channel);
        assert_true(number_at("rate") > json_real_value(printed_entry(tables, on_bsc, 3, "rate")) &&
                    number_at("rate") < 0.5);
    }
    json_decref(tables);
}

static void true_densities_design_best(void **state)
{
    (void)state;
    lacuna(LAC_OK, "optimize --structure ira --channel awgn:sigma=0.9762 --grouping 9 --max-degree "
                   "100 --method de --tolerance 0.01dB -o de.json");
    assert_true(number_at("rate") >= 0.5);
    assert_true(20 * log10(number_at("shannon_limit") / number_at("threshold.lower")) < 0.04);
    lacuna(LAC_BAD_INPUT, "verify de.json");
    lacuna(LAC_OK, "optimize --channel bsc --rate 0.3:0.2:0.7 --max-degree 8 --tolerance 1e-3 "
                   "--plot gaps.svg");
    for (int i = 0; i < 3; i++) {
        assert_near(number_at(at("designs.%d.rate", i)), 0.30001 + 0.2 * i, 1.1e-5);
        assert_true(number_at(at("designs.%d.gap_level", i)) > 0);
    }
    lacuna(LAC_OK, "optimize --structure ira --channel " HALF_AWGN
                   " --max-degree 100 --method bec --tolerance 0.01");
    assert_near(number_at("grouping"), 8, 0);
}

static void capacities_are_enclosed(void **state)
{
    (void)state;
    lacuna(LAC_OK, "capacity --channel awgn --rate 1/2");
    assert_encloses("limit", "0.9786941246");
    assert_encloses("limit_ebn0_db", "0.18706");
    lacuna(LAC_OK, "capacity --channel bsc --rate 1/2");
    assert_encloses("limit", "0.110028");
    lacuna(LAC_OK, "capacity --channel " HALF_AWGN);
    assert_near(number_at("capacity"), 0.5, 1e-10);
    lacuna(LAC_OK, "capacity --channel bsc:1/4");
    assert_near(number_at("capacity"), 0.75 * log2(3) - 1, 1e-15);
    static const char *const LAYOUTS[] = {
        "0.6 0.2\n0.2 0.2\n0.2 0.6\n",
        "\xef\xbb\xbfP(y|0);P(y|1)\r\n0,6;0,2\r\n\r\n0,2;0,2\r\n0,2;0,6\r\n",
        "A channel\n3/5, 1/5, 1/5 # given 0\n1/5, 1/5, 3/5",
        "\"0.6\",\"0.2\"\n0.2,0.2\n0.2,0.6\n",
    };
    for (size_t i = 0; i < COUNT_OF(LAYOUTS); i++) {
        write_text("table.txt", LAYOUTS[i]);
        lacuna(LAC_OK, "capacity --channel table:table.txt");
        assert_near(number_at("capacity"), 0.8 * (0.75 * log2(3) - 1), 1e-15);
    }
}

static void bad_requests_are_explained(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"capacity --channel awgn:3", "which measure"},
        {"capacity --channel awgn:snr=3", "which measure"},
        {"capacity --channel awgn:ebn0=3", "rate"},
        {"capacity --channel awgn:sigma=0", "positive"},
        {"capacity --channel bsc:2", "from 0 to 1"},
        {"capacity --channel table:z.txt", "not symmetric"},
        {"capacity --channel table:short.txt", "sums to 0.9"},
        {"capacity --channel table:ragged.txt", "line 2"},
        {"threshold " REGULAR "--channel bsc:0.1", "unknown here"},
        {"threshold " REGULAR "--channel bsc --tolerance 1e-12", "--tolerance"},
        {"threshold --lambda x^20000 --rho x^5 --channel bsc", "limit of 10000"},
        {"evolve " REGULAR "--channel awgn", "noise level"},
        {"certify ldpc-check-poisson --channel bsc:0.1 --order 5", "erasures only"},
        {"optimize --structure ira --max-degree 5 --grouping 30 --channel bsc:0.1",
         "no design is feasible"},
        {"optimize --structure ira --max-degree 10 --grouping 1 --channel awgn --rate 0.5",
         "only reaches 0.333"},
        {"optimize --max-degree 10 --channel awgn --rate 0.5:0:0.6", "the step must lead"},
    };
    write_text("z.txt", "1 0.3\n0 0.7\n");
    write_text("short.txt", "0.8 0.1\n0.1 0.8\n");
    write_text("ragged.txt", "0.9 0.1\n0.1\n");
    assert_refused(CASES, COUNT_OF(CASES));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_regular_ensemble),
        cmocka_unit_test(stability_is_respected),
        cmocka_unit_test(erasure_tables_agree_with_the_proofs),
        cmocka_unit_test(the_trace_starts_as_it_must),
        cmocka_unit_test(the_printed_ensembles),
        cmocka_unit_test(the_methods_reach_the_printed_rates),
        cmocka_unit_test(method_4_has_the_exact_inner_curve),
        cmocka_unit_test(true_densities_design_best),
        cmocka_unit_test(capacities_are_enclosed),
        cmocka_unit_test(bad_requests_are_explained),
    };
    return RUN_TESTS(tests);
}
