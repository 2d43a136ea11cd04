/* Pfister and Sason's families and symmetries, against values computed independently. */
#include "support.h"

#include <string.h>

#include "core/text.h"

/* Each at an erasure probability in its range. */
static const char *const FAMILIES[][3] = {
    {"ara-self-matched", "2/5", "3/5"},      {"ara-bit-regular", "3/10", "7/10"},
    {"ara-check-regular", "7/10", "3/10"},   {"nsira-self-matched", "2/5", "3/5"},
    {"nsira-bit-regular", "1/20", "19/20"},  {"nsira-check-regular", "1/2", "1/2"},
    {"aldpc-self-matched", "3/5", "2/5"},    {"aldpc-bit-regular", "1/2", "1/2"},
    {"aldpc-check-regular", "19/20", "1/20"}};

static void self_matched_constants(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify ara-self-matched --channel bec:1/2 --order 500");
    assert_encloses("b", "0.9303698281");
    assert_encloses("complexity.encoding", "8.584162798");
    assert_encloses("complexity.decoding", "8.584162798");
    assert_mentions("exactly zero on the bit side: degree 6");
    lacuna(LAC_OK, "certify nsira-self-matched --channel bec:1/2 --order 500");
    assert_encloses("complexity.decoding", "11.16832560");
    lacuna(LAC_REFUTED, "certify ara-self-matched --channel bec:1/2 --b 0.9303698280 --order 50");
    assert_string_equal(text_at("first_negative.degree"), "6");
}

static void regular_series(void **state)
{
    (void)state;
    static const char *const CHECKS[] = {"0.4464285714", "0.2208891369", "0.07676753868",
                                         "0.03534877787"};
    lacuna(LAC_OK, "series ara-bit-regular --channel bec:0.3 --side check --order 31");
    double below_32 = 0;
    for (size_t i = 0; i < count_at("coefficients"); i++)
        below_32 += number_at(at("coefficients.%zu.value", i));
    assert_near(below_32, 0.9684215530, 0.5e-10);
    for (size_t i = 0; i < COUNT_OF(CHECKS); i++)
        assert_encloses(at("coefficients.%zu.value", i + 1), CHECKS[i]);
    lacuna(LAC_OK, "series nsira-check-regular --channel bec:1/2 --perspective edge --order 3 "
                   "--exact");
    assert_string_equal(text_at("coefficients.1.exact"), "1/8");
    assert_string_equal(text_at("coefficients.2.exact"), "23/256");
    lacuna(LAC_OK, "certify nsira-check-regular --channel bec:0.999 --order 398");
}

static void ends_of_the_ranges(void **state)
{
    (void)state;
    static const char *const CASES[][4] = {
        {"ara-bit-regular", "0.38406617605", "0.38406617607", "5"},
        {"nsira-bit-regular", "1/13", "1/13+1e-30", "4"},
        {"nsira-bit-regular --degree 4", "5/41", "5/41+1e-30", "4"},
        {"aldpc-check-regular", "12/13", "12/13-1e-30", "4"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "certify %s --channel bec:%s --order 300", CASES[i][0], CASES[i][1]);
        lacuna(LAC_REFUTED, "certify %s --channel bec:%s --order 300", CASES[i][0], CASES[i][2]);
        assert_string_equal(text_at("first_negative.degree"), CASES[i][3]);
    }
}

static void puncturing_is_offered_and_works(void **state)
{
    (void)state;
    lacuna(LAC_REFUTED, "construct ara-check-regular --channel bec:1/2 --gap 0.01");
    assert_near(number_at("valid_range.lower"), 1 - 0.38406617606, 1e-6);
    const double fraction = number_at("suggested_puncture");
    lacuna(LAC_OK,
           "construct ara-check-regular --channel bec:1/2 --gap 0.01 --puncture %.4f "
           "-o punctured.json",
           fraction);
    lacuna(LAC_OK, "verify punctured.json");
    assert_near(number_at("rate"), 0.495, 0.005);
    lacuna(LAC_REFUTED, "verify punctured.json --channel bec:0.51");
}

static void every_family_reaches_capacity(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++) {
        lacuna(LAC_OK, "construct %s --channel bec:%s --gap 0.002 -o made.json", FAMILIES[i][0],
               FAMILIES[i][1]);
        assert_encloses("design_rate", FAMILIES[i][2]);
        assert_near(number_at("design_rate.lower"), number_at("design_rate.upper"), 1e-14);
        lacuna(LAC_OK, "verify made.json");
        assert_true(number_at("gap") > 0 && number_at("gap.upper") <= 0.002);
        lacuna(LAC_REFUTED, "verify made.json --channel bec:%s+0.003", FAMILIES[i][1]);
    }
    lacuna(LAC_OK, "construct ara-bit-regular --degree 4 --channel bec:0.2 --gap 0.01");
    lacuna(LAC_OK, "construct nsira-check-regular --degree 5 --channel bec:0.2 --gap 0.01");
}

static void truncated_rates(void **state)
{
    (void)state;
    static const double RATES[] = {0.43915187, 0.49106495, 0.49981280};
    for (size_t i = 0; i < COUNT_OF(RATES); i++) {
        lacuna(LAC_OK, "construct ara-self-matched --channel bec:1/2 --b 0.94 --max-degree %d",
               30 << i);
        assert_near(number_at("rate"), RATES[i], 1e-8);
    }
}

static void complexity_stays_bounded(void **state)
{
    (void)state;
    for (int digits = 2; digits <= 6; digits++) {
        lacuna(LAC_OK, "construct ara-self-matched --channel bec:1/2 --gap 1e-%d -o ara.json",
               digits);
        lacuna(LAC_OK, "verify ara.json");
        assert_near(number_at("complexity.decoding"), 8.584, 0.2);
    }
    assert_true(number_at("gap.upper") <= 1e-6);
}

/* The exact coefficients of one side, from the last run. Free the text with flint_free. */
static char *side_listed(const char *side)
{
    text_buffer list = {0};
    for (size_t i = 0; i < count_at("coefficients"); i++)
        if (!has("coefficients.0.side") ||
            strcmp(text_at(at("coefficients.%zu.side", i)), side) == 0)
            text_append(&list, "%s ", text_at(at("coefficients.%zu.exact", i)));
    assert_non_null(list.bytes);
    return list.bytes;
}

static void assert_side_listed(const char *side, char *expected)
{
    char *found = side_listed(side);
    assert_string_equal(found, expected);
    flint_free(found);
    flint_free(expected);
}

static void dual_twice_is_the_identity(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++) {
        lacuna(LAC_OK, "transform dual %s --channel bec:%s", FAMILIES[i][0], FAMILIES[i][1]);
        lacuna(LAC_OK, "transform dual %s --channel %s", text_at("family"), text_at("channel"));
        assert_string_equal(text_at("family"), FAMILIES[i][0]);
        assert_string_equal(text_at("channel") + strlen("bec:"), FAMILIES[i][1]);
    }
    lacuna(LAC_OK, "transform dual nsira-bit-regular --channel bec:1/20 --order 12");
    char *bits = side_listed("bit");
    lacuna(LAC_OK, "series aldpc-check-regular --channel bec:19/20 --order 12 --exact");
    assert_side_listed("bit", bits);

    lacuna(LAC_OK, "transform dual --structure nsira --lambda x^2 --rho 0.2+0.8x -o once.json");
    assert_string_equal(text_at("structure"), "aldpc");
    lacuna(LAC_OK, "transform dual once.json");
    assert_string_equal(text_at("structure"), "nsira");
    assert_string_equal(text_at("lambda"), "x^2");
}

static void expand_undoes_reduce(void **state)
{
    (void)state;
    lacuna(LAC_OK, "transform reduce --formula 'x^2/4+3*x^3/4' --channel bec:0.3 --order 6");
    assert_string_equal(text_at("coefficients.3.exact"), "21/1600"); /* (1 - p) p / 16 */
    lacuna(LAC_OK, "transform expand --formula '%s' --channel bec:0.3 --order 6",
           text_at("formulas.R"));
    assert_side_listed("check", text_copy("0 1/4 3/4 0 0 0 "));
    lacuna(LAC_REFUTED, "transform expand --formula x^3 --channel bec:0.3");
    assert_string_equal(text_at("first_negative.degree"), "6");
}

static void matching(void **state)
{
    (void)state;
    lacuna(LAC_OK, "transform match --formula x^2 --order 4"); /* 1 - sqrt(1 - x) */
    assert_side_listed("check", text_copy("0 1/2 1/8 1/16 "));
    lacuna(LAC_OK, "transform match --formula 'x/(3-2*x)' --order 4");
    assert_side_listed("check", text_copy("0 1/3 2/9 4/27 "));
}

/* Above the threshold both recursions stop at the same fixed point, and below it both reach 0. */
static void six_messages_agree_with_the_reduced_graph(void **state)
{
    (void)state;
    static const char *const STRUCTURES[] = {"ara --rho 0.1+0.9x^2", "nsira --rho 0.1+0.9x^2",
                                             "ira --rho x^2", "aldpc --rho 0.1+0.9x^5"};
    const char *const code = "--lambda 0.1x+0.9x^2";
    for (size_t i = 0; i < COUNT_OF(STRUCTURES); i++) {
        lacuna(LAC_OK, "threshold --structure %s %s --channel bec", STRUCTURES[i], code);
        const double threshold = number_at("threshold");
        for (int side = -1; side <= 1; side += 2) {
            lacuna(LAC_OK, "evolve --structure %s %s --channel bec:%.4f --iterations 1500",
                   STRUCTURES[i], code, threshold + side * 0.01);
            const size_t last = count_at("iterations") - 1;
            const double x = number_at(at("iterations.%zu.x1", last));
            assert_near(number_at(at("iterations.%zu.reduced_x1", last)), x, 1e-12);
            assert_true(side < 0 ? x < 1e-12 : x > 0.01);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(self_matched_constants),
        cmocka_unit_test(regular_series),
        cmocka_unit_test(ends_of_the_ranges),
        cmocka_unit_test(puncturing_is_offered_and_works),
        cmocka_unit_test(every_family_reaches_capacity),
        cmocka_unit_test(truncated_rates),
        cmocka_unit_test(complexity_stays_bounded),
        cmocka_unit_test(dual_twice_is_the_identity),
        cmocka_unit_test(expand_undoes_reduce),
        cmocka_unit_test(matching),
        cmocka_unit_test(six_messages_agree_with_the_reduced_graph),
    };
    return RUN_TESTS(tests);
}
