/* Negative-binomial checks, the classical sequences, margins, and design with no family. */
#include <math.h>
#include <string.h>

#include "support.h"

#define HEAVY "ldpc-check-negative-binomial "

static void negative_binomial_checks_end_where_degree_5_says(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify " HEAVY "--shape 2 --channel dec --claim range");
    assert_mentions("exactly when eps >= 1/15");
    lacuna(LAC_OK, "certify " HEAVY "--shape 3 --channel dec --claim range");
    assert_mentions("exactly when eps >= 5/19");
    lacuna(LAC_OK, "certify " HEAVY "--channel dec:1/15 --order 200");
    assert_near(number_at("shape"), 2, 0);
    lacuna(LAC_REFUTED, "certify " HEAVY "--shape 2 --channel pdec:0.9 --order 600");
    assert_int_equal(number_at("first_negative.degree"), 548);
    lacuna(LAC_REFUTED, "certify " HEAVY "--shape 10/9 --channel 'gec:0.1+0.8*x^3' --order 50");
    assert_int_equal(number_at("first_negative.degree"), 18);
    lacuna(LAC_OK, "certify " HEAVY "--shape 100/97 --channel 'gec:0.1+0.8*x^3' --order 3000");
    lacuna(LAC_REFUTED, "construct ldpc-check-poisson --channel dec:0.3");
    assert_mentions("try ldpc-check-negative-binomial");
}

static void the_theorem_for_every_eps_fails_at_another_shape(void **state)
{
    (void)state;
    json_t *document = read_json(at("%s/proofs/dec-every-eps.json", project_root()));
    json_object_del(document, "statement");
    json_object_del(document, "definitions");
    write_json("same.json", json_incref(document));
    lacuna(LAC_OK, "verify same.json");
    json_object_set_new(json_object_get(json_object_get(document, "claim"), "subject"), "shape",
                        json_string("2"));
    write_json("other.json", document);
    assert_int_not_equal(lacuna_status("verify other.json"), LAC_OK);
}

static void a_power_of_a_divisor_needs_the_right_signs(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify --formula '1/(1 - x - x^2)^3' --all-orders");
    static const char *const FALSE[] = {"1/(1 + x)^2", "1/(x - 1)^3",       "(1 - 3*x)/(1 - x)^2",
                                        "(1 - x)^2",   "1/(1 - x + x^2)^2", "1/((1 - x)^2 + x)"};
    for (size_t i = 0; i < COUNT_OF(FALSE); i++) {
        const char *words =
            "{\"format\": \"lacuna-certificate\", \"version\": 1, \"claim\": {\"kind\": "
            "\"nonnegative\", \"order\": \"all\", \"subject\": {\"formula\": \"";
        write_text("false.json", at("%s%s\"}}, \"hints\": {\"criterion\": \"direct\", \"series\": "
                                    "[{\"method\": \"closure\", \"order\": 0}]}}",
                                    words, FALSE[i]));
        const int status = lacuna_status("verify false.json");
        assert_true(status == LAC_UNDECIDED || status == LAC_REFUTED);
    }
}

static void cuts_of_negative_binomial_checks_have_the_known_gaps(void **state)
{
    (void)state;
    lacuna(LAC_OK, "construct " HEAVY "--shape 100/31 --channel dec:0.3 --max-degree 100");
    assert_near(number_at("gap"), 0.0292, 5e-5);
    lacuna(LAC_OK,
           "construct " HEAVY "--shape 100/31 --channel dec:0.3 --max-degree 1000 -o cut.json");
    assert_near(number_at("gap"), 0.00610, 5e-6);
    assert_int_equal(shell("\"$LACUNA\"-check cut.json >/dev/null"), 0);
}

static void classical_sequences_have_their_thresholds(void **state)
{
    (void)state;
    lacuna(LAC_OK, "construct ldpc-right-regular --degree 6 --max-degree 13");
    assert_encloses("threshold", "0.480895955");
    /* H(N - 1)/alpha. */
    lacuna(LAC_OK, "construct ldpc-heavy-tail --alpha 5 --max-degree 5");
    assert_near(number_at("threshold"), 25.0 / 12 / 5, 1e-8);
}

static void a_gap_is_reached_with_no_family(void **state)
{
    (void)state;
    static const char *const REQUESTS[] = {"dec:2/3 --gap 0.001",
                                           "dec:0.05 --gap 0.001",
                                           "pdec:0.9 --gap 0.003",
                                           "'gec:0.1+0.8*x^3' --gap 0.003",
                                           "bec:0.9 --structure ara --gap 0.003",
                                           "bec:0.3 --structure ira --gap 0.003",
                                           "bec:0.5 --structure nsira --gap 0.003",
                                           "bec:0.5 --structure aldpc --gap 0.003"};
    for (size_t i = 0; i < COUNT_OF(REQUESTS); i++) {
        lacuna(LAC_OK, "construct --channel %s -o made.json", REQUESTS[i]);
        assert_true(has("found_by"));
        assert_true(i > 0 || number_at("max_bit_degree") <= 100);
        lacuna(LAC_OK, "verify made.json");
        assert_true(number_at("gap") <= (i < 2 ? 0.001 : 0.003));
    }
    lacuna(LAC_BAD_INPUT, "construct --channel dec:0.1 --gap 1e-9");
    assert_mentions("the nearest in reach");
}

static double regular_iteration(double x)
{
    return 0.4 * pow(1 - pow(1 - x, 5), 2);
}

static void a_margin_is_proved_up_to_the_narrowest_place(void **state)
{
    (void)state;
    double margin = 1;
    for (int i = 1; i <= 100000; i++)
        margin = fmin(margin, 1 - regular_iteration(i / 1e5) / (i / 1e5));
    int iterations = 0;
    for (double x = 1; x > 1e-6; iterations++)
        x = regular_iteration(x);
    write_text("regular.json",
               "{\"format\": \"lacuna-ensemble\", \"version\": 1, \"structure\": \"ldpc\", "
               "\"lambda\": {\"3\": 1}, \"rho\": {\"6\": 1}, \"channel\": \"bec:0.4\"}");
    lacuna(LAC_OK, "verify regular.json --margin %.9f", margin - 1e-8);
    assert_int_equal(number_at("iterations"), iterations);
    lacuna(LAC_REFUTED, "verify regular.json --margin %.9f", margin + 1e-8);
    /* This one is met exactly at x = 1. */
    lacuna(LAC_REFUTED, "verify regular.json --margin 0.6");
    assert_int_equal(shell("sed 's/\"channel/\"margin\": \"0.3\", &/' regular.json > boast.json"),
                     0);
    lacuna(LAC_REFUTED, "verify boast.json --channel bec:p=2/5");
}

static void a_file_keeps_its_margin_and_cannot_claim_more(void **state)
{
    (void)state;
    static const char *const COMMANDS[] = {
        "construct --channel dec:0.4 --gap 0.02",
        "construct ldpc-check-poisson --channel dec:2/3 --gap 0.02",
        "construct ara-self-matched --channel bec:1/2 --gap 0.03",
        "optimize --channel bec:1/2 --max-degree 8",
        "optimize --channel pdec --rate 1/2 --max-degree 8"};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        lacuna(LAC_OK, "%s", COMMANDS[i]);
        /* The pilots of a coarse cut leave some room. */
        assert_true((strstr(printed(), "--margin") == NULL) ==
                    (strstr(COMMANDS[i], "ara") != NULL));
        lacuna(LAC_OK, "%s --margin 0.01 -o roomy.json", COMMANDS[i]);
        lacuna(LAC_OK, "verify roomy.json");
        assert_string_equal(text_at("margin"), "1/100");
        assert_true(number_at("iterations") <= ceil(log(1e-6) / log(0.99)));
        json_t *document = read_json("roomy.json");
        json_object_set_new(document, "margin", json_string("0.3"));
        write_json("boast.json", document);
        assert_int_equal(shell("\"$LACUNA\"-check boast.json >/dev/null"), LAC_REFUTED);
    }
}

static void the_best_threshold_at_a_rate_is_found(void **state)
{
    (void)state;
    lacuna(LAC_OK, "optimize --channel bec --rate 1/2 --max-degree 20");
    assert_string_equal(text_at("rate"), "1/2");
    assert_true(number_at("threshold.lower") >= 0.4940);
    lacuna(LAC_OK,
           "optimize --channel bec --rate 1/2 --max-degree 10 --max-fraction 2:0.1 -o capped.json");
    json_t *document = read_json("capped.json");

    lacuna(LAC_OK, "series --formula '%s' --order 0",
           json_string_value(json_object_get(json_object_get(document, "lambda"), "2")));
    assert_near(number_at("coefficients.0.value"), 0.1 - 1e-6, 1e-6);
    json_decref(document);
}

static void a_higher_degree_never_gives_a_worse_design(void **state)
{
    (void)state;
    static const char *const CHANNELS[] = {"'gec:0.1+0.8*x^3'", "bec:0.3"};
    for (size_t i = 0; i < COUNT_OF(CHANNELS); i++) {
        double rate = 0;
        for (int degree = 4; degree < 40; degree += degree / 2) {
            lacuna(LAC_OK, "optimize --channel %s --max-degree %d", CHANNELS[i], degree);
            assert_true(number_at("rate") >= rate);
            rate = number_at("rate");
        }
        assert_true(number_at("gap") < 0.004);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(negative_binomial_checks_end_where_degree_5_says),
        cmocka_unit_test(the_theorem_for_every_eps_fails_at_another_shape),
        cmocka_unit_test(a_power_of_a_divisor_needs_the_right_signs),
        cmocka_unit_test(cuts_of_negative_binomial_checks_have_the_known_gaps),
        cmocka_unit_test(classical_sequences_have_their_thresholds),
        cmocka_unit_test(a_gap_is_reached_with_no_family),
        cmocka_unit_test(a_margin_is_proved_up_to_the_narrowest_place),
        cmocka_unit_test(a_file_keeps_its_margin_and_cannot_claim_more),
        cmocka_unit_test(the_best_threshold_at_a_rate_is_found),
        cmocka_unit_test(a_higher_degree_never_gives_a_worse_design),
    };
    return RUN_TESTS(tests);
}
