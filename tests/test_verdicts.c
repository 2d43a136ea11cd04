/* Verdicts that are easy to get wrong: at the ends of a range, with hidden names, or beside an
 * estimate. */
#include <string.h>

#include "core/text.h"
#include "support.h"

#define REGULAR "--lambda x^2 --rho x^5 "

static void assert_outside(const char *side, const char *arguments)
{
    lacuna(LAC_OK, "threshold %s -o outside.json", arguments);
    assert_string_equal(text_at("outside"), side);
    assert_false(has("threshold") || has("estimate") || has("gap"));
    char *statement = text_copy(text_at("statement"));
    assert_non_null(
        strstr(statement, strcmp(side, "below") == 0 ? "for no t in" : "for every t in"));
    lacuna(LAC_OK, "verify outside.json");
    assert_string_equal(text_at("statement"), statement);
    assert_string_equal(text_at("outside"), side);
    flint_free(statement);
}

static void a_range_that_misses_the_threshold_gives_no_enclosure(void **state)
{
    (void)state;
    assert_outside("below", REGULAR "--channel bec --vary t=0.5:0.9");
    assert_outside("above", REGULAR "--channel bec --vary t=0.1:0.3");
    assert_outside("below", REGULAR "--channel linear:t,0.6");
    assert_outside("above", REGULAR "--channel 'gec:t/(4+4*t)'");
    assert_outside("below", "--lambda 0.1+0.9x^2 --rho x^5 --channel bec --vary t=0.3:0.9");
    write_text("halved.json",
               "{\"format\": \"lacuna-ensemble\", \"version\": 1, \"structure\": \"ldpc\", "
               "\"lambda\": {\"3\": 1}, \"rho\": {\"6\": 1}, \"punctured\": \"1/2\"}");
    assert_outside("below", "halved.json --channel bec");
    lacuna(LAC_OK, "threshold " REGULAR "--channel bec --vary t=0.5:0.9");
    assert_mentions("0.4294398144");
    lacuna(LAC_OK, "threshold " REGULAR "--channel bec --vary t=0.1:0.3");
    assert_string_equal(text_at("notes.0"),
                        "it decodes up to t = 0.3, so any threshold is above that");
    assert_outside("below", REGULAR "--channel bec --vary t=0.4295:0.6 --digits 1");
    assert_outside("above", REGULAR "--channel bec --vary t=0.3:0.42943981441949");
    lacuna(LAC_OK, "threshold " REGULAR "--channel linear:0.2,t --vary t=0.2:1");
    assert_mentions("cut at t = 0.8,");
    lacuna(LAC_OK, "threshold " REGULAR "--channel bec --digits 1");
    assert_near(number_at("estimate"), 0.429439814419492, 1e-14);
}

static void thresholds_at_the_ends_of_a_family(void **state)
{
    (void)state;
    static const char *const CASES[][3] = {
        {REGULAR "--channel gec:t/4", "1.71776", "fixed point"},
        {"--lambda 0.1+0.9x^2 --rho x^5 --channel bec", "0/1", "never finishes"},
        {"--structure aldpc " REGULAR "--channel bec", "0/1", "never starts"},
        {"--lambda x --rho 0.5+0.5x^2 --channel pdec", "1/1", "nothing"},
        {"--lambda x --rho x^2 --channel pdec", "0.70541148422", "fixed point"},
        {REGULAR "--channel 'gec:4*t^2/(2-x*(1-t))^2'", "0.56890376681", "fixed point"},
        {REGULAR "--channel gec:t/1e7", "4294398.14419", "fixed point"},
        {REGULAR "--channel 'gec:0.429+100*t*x^50' --digits 4", "0.0037", "fixed point"},
        {"--lambda x^2 --rho x^2 --channel bec --vary t=0:27/32", "27/32", "fixed point"},
        {"--lambda x --rho x^3 --channel bec --vary t=0.1:1/3", "1/3", "stability"},
        {"--lambda x --rho x^3 --channel bec --vary t=1/3:0.9", "1/3", "stability"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "threshold %s -o end.json", CASES[i][0]);
        assert_encloses("threshold", CASES[i][1]);
        assert_string_equal(text_at("limited_by"), CASES[i][2]);
        lacuna(LAC_OK, "verify end.json");
        assert_encloses("threshold", CASES[i][1]);
    }
}

static void a_family_is_a_channel_on_its_whole_range(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"capacity --channel 'gec:t*(1-x)' --rate 0.7", "it decreases"},
        {"threshold " REGULAR "--channel 'gec:t*(1-x/2)'", "it decreases"},
        {"threshold " REGULAR "--channel bec --vary t=0.2:1.5", "at t = 1.5"},
        {"capacity --channel linear:t,0.6 --rate 0.5", "no channel from t = 0 to 0.4"},
        {"threshold " REGULAR "--channel awgn -o none.json", "--output does not apply"},
        {"capacity --channel qpsk:esn0=1 -o none.json", "--output does not apply"},
        {"optimize --channel dec:1/2 --max-degree 5 --bound-output none.json", "no rate bound"},
        {"optimize --channel bsc:0.1 --max-degree 5 --bound-output none.json", "does not apply"},
        {"transform reduce ara-bit-regular --channel bec:0.3 -o none.json", "does not apply"},
    };
    assert_refused(CASES, COUNT_OF(CASES));
    /* A channel at both ends, that falls with x between them; and one that improves for a while. */
    lacuna(LAC_UNDECIDED, "threshold " REGULAR "--channel 'gec:t-t*(1-t)*x/2'");
    assert_mentions("rise with x");
    lacuna(LAC_UNDECIDED, "threshold " REGULAR "--channel 'gec:(2*t-1)^2'");
    assert_mentions("rise with t");
    /* At t = 0 this is 0, but for f(1) = 0^0. */
    assert_int_not_equal(lacuna_status("threshold " REGULAR "--channel 'gec:1-(1-x)^t'"), LAC_OK);
    assert_false(has("threshold"));
}

static void capacities_at_removable_singularities(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {{"'gec:log(1+x)/log(2)'", "0.442695040888963407"},
                                           {"'gec:sin(pi*x/2)'", "0.363380227632418657"},
                                           {"pdec:1", "0/1"},
                                           {"bsc:1/2", "0/1"},
                                           {"bsc:0", "1/1"},
                                           {"bsc:0.11", "0.500084041835472"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "capacity --channel %s -o capacity.json", CASES[i][0]);
        assert_encloses("capacity", CASES[i][1]);
        lacuna(LAC_OK, "verify capacity.json");
        assert_encloses("capacity", CASES[i][1]);
    }
    lacuna(LAC_OK, "capacity --channel gec:t/4 --rate 0.3");
    assert_encloses("limit", "14/5");
    lacuna(LAC_OK, "capacity --channel 'gec:t*1e30' --rate 1/2 --digits 40");
    assert_near(number_at("limit") * 1e30, 0.5, 1e-9);
    lacuna(LAC_OK, "capacity --channel bsc:1e-40 --digits 1");
    assert_string_equal(text_at("capacity.upper"), "1");
}

static void a_users_names_and_a_familys_do_not_meet(void **state)
{
    (void)state;
    static const char *const NAMES[] = {"r", "p", "b", "h", "hb", "L", "R", "f", "puncture", "q_R"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        lacuna(LAC_REFUTED,
               "transform expand nsira-self-matched --structure ara --b 0.95 --side bit --puncture "
               "0.2 --channel bec:%s --let '%s=sqrt(0.05)'",
               NAMES[i], NAMES[i]);
        assert_int_equal(number_at("first_negative.degree"), 5);
        assert_encloses("first_negative.value", "-0.06699816004489");
    }
    /* The reduction of x^3 starts with p x^3. */
    lacuna(LAC_OK, "transform reduce ara-bit-regular --channel 'bec:1/sqrt(d)' --let d=10 --side "
                   "bit --order 3");
    assert_encloses("coefficients.2.value", "0.316227766017");
}

static void the_rate_bound_states_its_hypotheses(void **state)
{
    (void)state;
    lacuna(LAC_OK, "optimize --channel bec:1/10 --rho x^2 --max-degree 3");
    assert_near(number_at("rate_bound"), 1.0 / 3, 1e-11);
    assert_mentions("no pilots and no puncturing");
    write_text("punctured.json",
               "{\"format\": \"lacuna-ensemble\", \"version\": 1, \"structure\": \"ldpc\", "
               "\"lambda\": {\"2\": 1}, \"rho\": {\"3\": 1}, \"punctured\": \"2/5\"}");
    lacuna(LAC_OK, "verify punctured.json --channel bec:1/10");
    assert_string_equal(text_at("rate"), "5/9");
}

static void an_estimated_range_agrees_with_the_verdict(void **state)
{
    (void)state;
    lacuna(LAC_REFUTED, "certify nsira-check-regular --degree 2 --channel bec:0.5 --order 2000");
    assert_false(has("valid_range") || has("suggested_puncture"));
    lacuna(LAC_REFUTED, "certify nsira-check-regular --degree 2 --channel bec:0.9 --order 2000");
    assert_false(has("valid_range"));
    lacuna(LAC_REFUTED, "certify ara-bit-regular --channel bec:0.3 --puncture 0.5 --order 50");
    assert_false(has("valid_range"));
    /* Unpunctured it ends at 0.384066, and p + (1 - p)/5 is that at 0.230083. */
    lacuna(LAC_REFUTED, "certify ara-bit-regular --channel bec:0.3 --puncture 0.2 --order 50");
    assert_near(number_at("valid_range.upper"), 0.230083, 2e-6);
    assert_mentions("estimate");
    lacuna(LAC_REFUTED,
           "certify ara-self-matched --b 0.95 --channel bec:0.1 --puncture 0.1 --order 60");
    assert_string_equal(text_at("suggested_puncture"), "0.3987");
    lacuna(LAC_REFUTED, "certify ara-check-regular --channel bec:0.3 --puncture 0.1 --order 50");
    char *puncture = text_copy(text_at("suggested_puncture"));
    lacuna(LAC_OK, "certify ara-check-regular --channel bec:0.3 --puncture %s --order 500",
           puncture);
    flint_free(puncture);
}

static void a_negative_coefficient_after_an_undecided_one_is_not_the_first(void **state)
{
    (void)state;
    lacuna(LAC_REFUTED, "certify --formula '1+(cos(exp(-100000))-1)*x-x^2' --order 5");
    assert_false(has("first_negative"));
    assert_int_equal(number_at("undecided_at.degree"), 1);
    assert_int_equal(number_at("negative.degree"), 2);
}

static void noisy_thresholds_with_no_fixed_point(void **state)
{
    (void)state;
    /* 3 exp(-1/(2 sigma^2)) = 1 */
    lacuna(LAC_OK, "threshold --lambda x --rho x^3 --channel awgn --tolerance 0.01");
    assert_near(number_at("estimate"), 0.6746255356, 1e-9);
    lacuna(LAC_OK, "threshold --lambda x --rho x --channel bsc");
    assert_string_equal(text_at("threshold.upper"), "0.5");
    assert_true(number_at("threshold.lower") > 0.4999);
}

static void an_exact_arctangent_past_twice_its_arguments_degree(void **state)
{
    (void)state;
    lacuna(LAC_OK, "series --formula 'atan(x+x^8/10^100)' --order 19 --exact");
    assert_near(number_at(at("coefficients.%zu.exact", count_at("coefficients") - 1)), -1.0 / 19,
                1e-15);
    lacuna(LAC_OK, "series --formula 'atan(x*(1+x/1000)^30)' --order 80 --exact");
    const size_t last = count_at("coefficients") - 1;
    const double exact = number_at(at("coefficients.%zu.exact", last));
    assert_near(exact, number_at(at("coefficients.%zu.value", last)), 1e-15);

    /* With e = 10^-100, the difference starts with e^2 x^17/(1 + x^2)^2. */
    lacuna(LAC_REFUTED,
           "certify --formula 'atan(x)+x^8/10^100/(1+x^2)-atan(x+x^8/10^100)' --order 19");
    assert_int_equal(number_at("first_negative.degree"), 19);
    assert_near(number_at("first_negative.value") * 1e200, -2, 1e-12);
}

static void a_negative_rate_is_remarked_on(void **state)
{
    (void)state;
    write_text("negative.json",
               "{\"format\": \"lacuna-ensemble\", \"version\": 1, \"structure\": \"ldpc\", "
               "\"lambda\": {\"4\": 1}, \"rho\": {\"3\": 1}, \"channel\": \"bec:0.1\"}");
    lacuna(LAC_OK, "verify negative.json");
    assert_mentions("rate is negative");
    assert_int_equal(shell("\"$LACUNA\"-check negative.json | grep -q 'rate is negative'"), 0);
}

static char *random_distribution(uint64_t *seed, int least, int span)
{
    const int share = 1 + random_below(seed, 9);
    const int first = least + random_below(seed, span);
    return text_format("\"%d\": \"%d/10\", \"%d\": \"%d/10\"", first, share,
                       first + 1 + random_below(seed, 6), 10 - share);
}

/* The channel's parameter goes between the two texts. */
static void assert_ends_hold(const char *before, const char *after, uint64_t *seed)
{
    char *lower = text_copy(text_at("threshold.lower"));
    char *upper = text_copy(text_at("threshold.upper"));
    const double low = number_at("threshold.lower") * random_below(seed, 100) / 101;
    const double high = number_at("threshold.upper") +
                        (1 + random_below(seed, 100)) * (1 - number_at("threshold.upper")) / 102;
    lacuna(LAC_OK, "verify drawn.json --channel '%s%s%s'", before, lower, after);
    assert_true(number_at("gap.upper") >= 0);
    lacuna(LAC_REFUTED, "verify drawn.json --channel '%s%s%s'", before, upper, after);
    lacuna(LAC_OK, "threshold drawn.json --channel '%st%s' --digits 6 --vary t=%.9f:%.9f", before,
           after, low, high);
    assert_string_equal(text_at("threshold.lower"), lower);
    assert_string_equal(text_at("threshold.upper"), upper);
    flint_free(upper);
    flint_free(lower);
}

static void both_ends_of_a_threshold_hold_in_any_range_around_it(void **state)
{
    (void)state;
    static const char *const STRUCTURES[] = {"ldpc", "ira", "nsira", "ara", "aldpc"};
    static const char *const CHANNELS[][2] = {{"bec:", ""},        {"gec:", "^2"},
                                              {"dec:", ""},        {"pdec:", ""},
                                              {"linear:0.1,", ""}, {"gec:", "*(1+x^2)/2"}};
    uint64_t seed = 13;
    int enclosed = 0;
    for (int trial = 0; trial < 50; trial++) {
        const int shape = trial % 2 == 0 ? 0 : 1 + random_below(&seed, 4);
        const char *const *channels = CHANNELS[random_below(&seed, shape == 0 ? 6 : 2)];
        char *lambda = random_distribution(&seed, 2, 3);
        char *rho =
            shape >= 2 ? random_distribution(&seed, 1, 1) : random_distribution(&seed, 4, 4);
        char *file = text_format(
            "{\"format\": \"lacuna-ensemble\", \"version\": 1, \"structure\": \"%s\", \"lambda\": "
            "{%s}, \"rho\": {%s}, \"punctured\": \"%d/20\"}",
            STRUCTURES[shape], lambda, rho, channels == CHANNELS[0] ? random_below(&seed, 3) : 0);
        write_text("drawn.json", file);
        lacuna(LAC_OK, "threshold drawn.json --channel '%st%s' --digits 6", channels[0],
               channels[1]);
        if (has("threshold") && number_at("threshold.lower") > 0 &&
            number_at("threshold.upper") < 0.89) {
            enclosed++;
            assert_ends_hold(channels[0], channels[1], &seed);
        }
        flint_free(file);
        flint_free(rho);
        flint_free(lambda);
    }
    assert_true(enclosed >= 35);
}

static void renaming_a_definition_changes_nothing(void **state)
{
    (void)state;
    static const char *const FAMILIES[] = {"ara-bit-regular",
                                           "nsira-check-regular",
                                           "aldpc-self-matched",
                                           "ara-self-matched --b 0.9",
                                           "nsira-bit-regular --puncture 0.1",
                                           "ldpc-check-regular --degree 4"};
    static const char *const NAMES[] = {"p", "d", "b", "q", "y", "N",
                                        "L", "Q", "F", "h", "l", "c_R"};
    static const char *const COMMANDS[] = {"transform expand --structure ara", "transform reduce",
                                           "series"};
    uint64_t seed = 5;
    for (int trial = 0; trial < 24; trial++) {
        const char *family = FAMILIES[trial % 6];
        const char *command = COMMANDS[random_below(&seed, 3)];
        const char *const names[] = {"mine", NAMES[random_below(&seed, COUNT_OF(NAMES))]};
        const int square = 2 + random_below(&seed, 60);
        int statuses[2];
        double values[2];
        for (int i = 0; i < 2; i++) {
            statuses[i] =
                lacuna_status("%s %s --order 6 --side bit --channel 'bec:sqrt(%s)' --let %s=%d/101",
                              command, family, names[i], names[i], square);
            values[i] = number_at(at("coefficients.%zu.value", count_at("coefficients") - 1));
        }
        assert_int_equal(statuses[0], statuses[1]);
        assert_near(values[0], values[1], 1e-14);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_range_that_misses_the_threshold_gives_no_enclosure),
        cmocka_unit_test(thresholds_at_the_ends_of_a_family),
        cmocka_unit_test(a_family_is_a_channel_on_its_whole_range),
        cmocka_unit_test(capacities_at_removable_singularities),
        cmocka_unit_test(a_users_names_and_a_familys_do_not_meet),
        cmocka_unit_test(the_rate_bound_states_its_hypotheses),
        cmocka_unit_test(an_estimated_range_agrees_with_the_verdict),
        cmocka_unit_test(a_negative_coefficient_after_an_undecided_one_is_not_the_first),
        cmocka_unit_test(noisy_thresholds_with_no_fixed_point),
        cmocka_unit_test(an_exact_arctangent_past_twice_its_arguments_degree),
        cmocka_unit_test(a_negative_rate_is_remarked_on),
        cmocka_unit_test(both_ends_of_a_threshold_hold_in_any_range_around_it),
        cmocka_unit_test(renaming_a_definition_changes_nothing),
    };
    return RUN_TESTS(tests);
}
