/* Channels with blocks, and root-LDPC codes: Boutros, Guillen i Fabregas, Biglieri and Zemor. */
#include <math.h>

#include "noisy/outage.h"
#include "support.h"

#define REGULAR "--lambda x^2 --rho x^5 "
#define ROOT "--structure root-ldpc " REGULAR
#define IRREGULAR "--lambda 0.285486x+0.313850x^2+0.199606x^7+0.201058x^14 --rho x^6 "
#define TWO_BLOCKS "--channel block-fading:blocks=2,ebn0="

static void outage_has_the_reference_values(void **state)
{
    (void)state;
    static const double EXPECTED[] = {3.143e-2, 3.843e-4, 3.925e-6};
    lacuna(LAC_OK, "outage " TWO_BLOCKS "10:10:30 --rate 1/2");
    for (int i = 0; i < 3; i++)
        assert_near(number_at(at("points.%d.outage", i)) / EXPECTED[i], 1, 2e-4);
    assert_int_equal(number_at("singleton_bound"), 2);
    /* One block fails when it is below the Shannon limit. */
    lacuna(LAC_OK, "outage --channel block-fading:blocks=1,ebn0=10.18706 --rate 1/2");
    assert_near(number_at("points.0.outage"), 1 - exp(-0.1), 1e-6);
    lacuna(LAC_OK, "outage --channel block-erasure:blocks=4,p=0.1 --rate 1/2");
    assert_near(number_at("points.0.outage"), 4 * 0.9e-3 + 1e-4, 1e-15);
    assert_int_equal(number_at("singleton_bound"), 3);
}

static void certain_outage_is_at_most_one(void **state)
{
    (void)state;
    for (int blocks = 2; blocks <= 8; blocks *= 2) {
        lacuna(LAC_OK, "outage --channel block-fading:blocks=%d,ebn0=-40 --rate 1/2", blocks);
        assert_true(number_at("points.0.outage") <= 1);
        assert_true(number_at("points.0.outage_interval.lower") > 0.999);
        assert_string_equal(text_at("points.0.outage_interval.upper"), "1");
    }
}

static void sampled_outage_agrees_with_quadrature(void **state)
{
    (void)state;
    j_table j;
    fmpq_t rate;
    j_table_init(&j);
    fmpq_init(rate);
    for (int i = 0; i < 3; i++) {
        const block_channel fading = {.blocks = 3, .snr = pow(10, i)};
        fmpq_set_si(rate, 4 - i, 6);
        const estimate exact = outage_probability(&j, &fading, rate);
        const estimate sampled = outage_sampled(&j, &fading, fmpq_get_d(rate));
        assert_near(sampled.value, exact.value, 2 * sampled.error);
        assert_true(sampled.error < 0.02 * exact.value && exact.error < 1e-5 * exact.value);
    }
    fmpq_clear(rate);
}

static void assert_diversity(int ml, int information, int all)
{
    assert_int_equal(number_at("ml_diversity"), ml);
    assert_int_equal(number_at("iterative_diversity"), information);
    assert_int_equal(number_at("iterative_diversity_of_all_bits"), all);
}

static void root_codes_protect_their_information(void **state)
{
    (void)state;
    lacuna(LAC_OK, "build --structure root-ldpc " IRREGULAR "--length 2000 -o root.json");
    json_t *stored = read_json("root.json");
    assert_string_equal(json_string_value(json_object_get(stored, "information")),
                        "1-500,1001-1500");
    json_decref(stored);
    lacuna(LAC_OK, "diversity root.json --blocks 2");
    assert_diversity(2, 2, 1);
    assert_string_equal(text_at("code.rate"), "1/2");
    lacuna(LAC_OK, "diversity root.json --blocks 2 --assignment interleaved");
    assert_int_equal(number_at("iterative_diversity"), 1);
    lacuna(LAC_OK,
           "diversity --structure root-ldpc --lambda x^3 --rho x^5 --length 900 --blocks 3");
    assert_diversity(3, 3, 1);
    assert_string_equal(text_at("code.rate"), "1/3");
    lacuna(LAC_OK, "diversity " REGULAR "--length 2000 --blocks 2");
    assert_diversity(1, 1, 1);
}

static void listed_blocks_are_checked_as_listed(void **state)
{
    (void)state;
    /* The codewords are 0000, 1100, 0011 and 1111. */
    write_text("pairs.alist", "4 2\n1 2\n1 1 1 1\n2 2\n1\n1\n2\n2\n1 2\n3 4\n");
    lacuna(LAC_OK, "diversity pairs.alist --assignment 1,3/2,4");
    assert_diversity(2, 2, 2);
    assert_int_equal(number_at("blockwise_weight"), 1);
    lacuna(LAC_OK, "diversity pairs.alist --assignment 1-2/3-4");
    assert_diversity(1, 1, 1);
    lacuna(LAC_BAD_INPUT, "diversity pairs.alist --assignment 1-2/2-4");
    assert_mentions("column 2 is in two blocks");
    lacuna(LAC_BAD_INPUT, "diversity pairs.alist --assignment 1-2/4");
    assert_mentions("column 3 is in no block");
}

static void ml_designs_have_their_blockwise_weights(void **state)
{
    (void)state;
    static const char *const RATES[] = {"1/2", "7/15", "7/30"};
    for (int i = 0; i < 12; i++) {
        const int weight = 1 + i % 3;
        lacuna(LAC_OK, "diversity " REGULAR "--length 30 --blocks 2 --block-weight %d --seed %d",
               weight, i);
        assert_int_equal(number_at("ml_diversity"), 2);
        assert_string_equal(text_at("code.rate"), RATES[weight - 1]);
        assert_in_range(number_at("blockwise_weight"), weight, weight < 3 ? weight : 15);
    }
}

static void root_thresholds_follow_propositions_8_and_9(void **state)
{
    (void)state;
    lacuna(LAC_OK, "threshold " ROOT "--channel awgn");
    assert_true(number_at("threshold.lower") < 0.8809 && number_at("threshold.upper") > 0.88092);
    assert_near(number_at("ebn0_db"), 1.1015, 0.003);
    lacuna(LAC_OK, "threshold --structure root-ldpc " IRREGULAR "--channel awgn");
    assert_near(number_at("ebn0_db"), 0.60, 0.01);
}

static double slope(void)
{
    return log10(number_at("points.0.fer") / number_at("points.1.fer")) / 2;
}

static void simulated_slopes_are_the_diversities(void **state)
{
    (void)state;
    const char *run = "--importance --max-frames 4000 --iterations 30 --length 180";
    lacuna(LAC_OK, "simulate " ROOT TWO_BLOCKS "20:20:40 %s", run);
    assert_near(slope(), 2, 0.1);
    assert_true(number_at("points.0.fer") > 3.843e-4);
    lacuna(LAC_OK, "simulate " REGULAR TWO_BLOCKS "20:20:40 %s", run);
    assert_near(slope(), 1, 0.1);
    lacuna(LAC_OK, "simulate " REGULAR TWO_BLOCKS "20:20:40 %s --block-weight 1", run);
    assert_near(slope(), 1, 0.1);
    lacuna(LAC_OK, "simulate " REGULAR TWO_BLOCKS "20:20:40 %s --block-weight 1 --genie 1", run);
    assert_near(slope(), 2, 0.1);
    lacuna(LAC_OK,
           "simulate --structure root-ldpc --lambda x^3 --rho x^5 %s "
           "--channel block-fading:blocks=3,ebn0=20:20:40",
           run);
    assert_near(slope(), 3, 0.15);
}

static void importance_sampling_is_unbiased(void **state)
{
    (void)state;
    lacuna(LAC_OK, "simulate " ROOT TWO_BLOCKS "12 --length 100 --max-frames 30000");
    const double lower = number_at("points.0.fer_interval.lower");
    const double upper = number_at("points.0.fer_interval.upper");
    lacuna(LAC_OK, "simulate " ROOT TWO_BLOCKS "12 --length 100 --max-frames 10000 --importance");
    assert_true(number_at("points.0.fer_interval.lower") < upper);
    assert_true(number_at("points.0.fer_interval.upper") > lower);
    const char *erasures =
        "simulate " ROOT "--length 100 --max-frames 8000 --channel block-erasure:blocks=2";
    lacuna(LAC_OK, "%s,p=0.001 --importance", erasures);
    assert_near(number_at("points.0.fer"), 1e-6, 1e-7);
    lacuna(LAC_OK, "%s,p=0.3", erasures);
    const double peeled = number_at("points.0.fer");
    assert_near(peeled, 0.09, 0.01);
    lacuna(LAC_OK, "%s,p=0.3 --decoder sum-product", erasures);
    assert_near(number_at("points.0.fer"), peeled, 1e-12);
}

static void weights_survive_threads_and_checkpoints(void **state)
{
    (void)state;
    const char *run =
        "$LACUNA simulate " ROOT TWO_BLOCKS "10:10:20 --length 100 --importance --csv";
    assert_int_equal(shell("%s --max-frames 900 --threads 1 --kernel portable >one.csv", run), 0);
    assert_int_equal(shell("%s --max-frames 300 --checkpoint saved.json --plot rates.svg", run), 0);
    assert_int_equal(
        shell("%s --max-frames 900 --threads 3 --checkpoint saved.json | cmp - one.csv", run), 0);
}

static void evolution_predicts_a_long_code(void **state)
{
    (void)state;
    lacuna(LAC_OK, "outage " ROOT TWO_BLOCKS "20:10:40 --target 1e-4 --plot outage.svg");
    const double predicted = number_at("points.0.outage");
    assert_true(predicted > number_at("points.0.outage_limit"));
    assert_near(log10(number_at("points.1.outage") / number_at("points.2.outage")), 2, 0.01);
    lacuna(LAC_OK, "simulate " ROOT TWO_BLOCKS "20 --length 4000 --max-frames 3000 --importance");
    assert_near(number_at("points.0.fer") / predicted, 1, 0.2);
    lacuna(LAC_OK, "outage " REGULAR TWO_BLOCKS "30:10:40");
    assert_near(log10(number_at("points.0.outage") / number_at("points.1.outage")), 1, 0.05);
}

static void the_appendices_functions_have_their_values(void **state)
{
    (void)state;
    /* 1 - 3/e^2, 1 - 1/e, and 1 - (3 e^(-4/3) - e^-4)/2 */
    lacuna(LAC_OK, "gain --weight 1/2 --level 1");
    assert_encloses("f", "0.593994150290");
    lacuna(LAC_OK, "gain --weight 0 --level 1");
    assert_encloses("f", "0.632120558829");
    lacuna(LAC_OK, "gain --weight 1/4 --level 1");
    assert_near(number_at("f"), 1 - (3 * exp(-4. / 3) - exp(-4)) / 2, 1e-13);
    lacuna(LAC_OK, "gain --first 0.7 --second 0.7 --variance 0.1");
    assert_near(number_at("g"), 0.5, 1e-10);
    /* In strong noise the means vanish, and the ratio of the messages is a Cauchy variable. */
    lacuna(LAC_OK, "gain --first 1 --second 3 --variance 1e14");
    assert_near(number_at("g"), atan(1. / 3) / M_PI_2, 1e-9);
}

static void bad_requests_are_explained(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"build " ROOT "--length 1003 -o code.json", "the nearest is 1004"},
        {"build " ROOT "--length 900 --blocks 3 -o code.json",
         "nearest valid rate on 3 blocks is 1/3"},
        {"simulate " ROOT "--length 144 --channel block-fading:blocks=4,ebn0=1:1:2", "is 1/4"},
        {"simulate " REGULAR "--length 100 --channel block-fading:blocks=3,ebn0=1",
         "the nearest is 99"},
        {"simulate " REGULAR "--length 100 --channel awgn:ebn0=1 --importance", "--importance"},
        {"outage --rate 1/2 --channel block-fading:blocks=2", "noise level"},
        {"outage --rate 1/2 --channel block-erasure:blocks=2,p=2", "from 0 to 1"},
        {"outage --rate 1/2 --channel awgn:ebn0=1", "block-fading"},
        {"outage --rate 1/3 " ROOT TWO_BLOCKS "10", "not the ensemble's"},
        /* Nothing may be proved of a root ensemble as if it were a plain one. */
        {"threshold " ROOT "--channel bec", "root-ldpc"},
        {"evolve " ROOT "--channel bec:0.4", "root-ldpc"},
        {"verify rooted.json", "root-ldpc"}};
    write_text("rooted.json",
               "{\"format\": \"lacuna-ensemble\", \"version\": 1, \"structure\": \"root-ldpc\", "
               "\"channel\": \"bec:0.4\", \"lambda\": {\"3\": \"1\"}, \"rho\": {\"6\": \"1\"}}");
    lacuna(LAC_OK, "diversity rooted.json --length 40 --blocks 2");
    assert_refused(CASES, COUNT_OF(CASES));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(outage_has_the_reference_values),
        cmocka_unit_test(certain_outage_is_at_most_one),
        cmocka_unit_test(sampled_outage_agrees_with_quadrature),
        cmocka_unit_test(root_codes_protect_their_information),
        cmocka_unit_test(listed_blocks_are_checked_as_listed),
        cmocka_unit_test(ml_designs_have_their_blockwise_weights),
        cmocka_unit_test(root_thresholds_follow_propositions_8_and_9),
        cmocka_unit_test(simulated_slopes_are_the_diversities),
        cmocka_unit_test(importance_sampling_is_unbiased),
        cmocka_unit_test(weights_survive_threads_and_checkpoints),
        cmocka_unit_test(evolution_predicts_a_long_code),
        cmocka_unit_test(the_appendices_functions_have_their_values),
        cmocka_unit_test(bad_requests_are_explained),
    };
    return RUN_TESTS(tests);
}
