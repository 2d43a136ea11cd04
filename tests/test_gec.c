/* Pfister and Siegel's constructions, against values computed independently with PARI/GP. */
#include "support.h"

#define POISSON "ldpc-check-poisson --channel "

static void dicode_series(void **state)
{
    (void)state;
    static const char *const FRACTIONS[] = {"0",    "3/5",     "1/5",       "1/25",
                                            "1/50", "29/1500", "167/10500", "1277/105000"};
    lacuna(LAC_OK, "series " POISSON "dec:2/3 --order 8 --exact");
    for (size_t i = 0; i < COUNT_OF(FRACTIONS); i++) {
        assert_string_equal(text_at(at("coefficients.%zu.exact", i)), FRACTIONS[i]);
        assert_encloses(at("coefficients.%zu.value", i), FRACTIONS[i]);
    }
    lacuna(LAC_OK, "series " POISSON "dec:2/3 --order 1000 --digits 25");
    assert_encloses("coefficients.999.value", "8.30293878738966051333e-7");
}

static void dicode_boundary_is_decided_exactly(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify " POISSON "dec:7/13 --order 5000");
    assert_string_equal(text_at("verdict"), "proved");
    lacuna(LAC_OK, "series " POISSON "dec:7/13 --order 6");
    assert_string_equal(text_at("coefficients.4.value.lower"), "0");
    assert_string_equal(text_at("coefficients.4.value.upper"), "0");
    lacuna(LAC_REFUTED, "certify " POISSON "'dec:7/13-10^-40' --order 5000");
    assert_string_equal(text_at("first_negative.degree"), "5");
    assert_true(number_at("first_negative.value") < 0);
}

static void first_negative_degrees(void **state)
{
    (void)state;
    static const struct {
        const char *channel, *degree;
    } CASES[] = {{"pdec:0.83", "19"},
                 {"pdec:0.825", "28"},
                 {"pdec:0.8214347076527", "90"},
                 {"linear:0.49/2,1/2", "5"},
                 {"linear:0.483239697420/2,1/2", "5"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_REFUTED, "certify " POISSON "%s --order 300", CASES[i].channel);
        assert_string_equal(text_at("first_negative.degree"), CASES[i].degree);
    }
    lacuna(LAC_OK, "certify " POISSON "pdec:0.8214347076525 --order 300");
    lacuna(LAC_OK, "certify " POISSON "linear:0.483239697419/2,1/2 --order 300");
    lacuna(LAC_REFUTED, "construct " POISSON "pdec:0.825 --gap 0.001 -o none.json");
    assert_mentions("degree 28");
    assert_int_equal(shell("test -e none.json"), 1);
}

static void table_one(void **state)
{
    (void)state;
    static const char *const ROWS[][3] = {{"10", "4.776053571", "0.08153615215"},
                                          {"20", "5.754346125", "0.04083442729"},
                                          {"40", "6.769264125", "0.02051803345"},
                                          {"80", "7.809617703", "0.01030936067"},
                                          {"160", "8.866825206", "0.005174154204"}};
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        lacuna(LAC_OK, "construct " POISSON "dec:2/3 --max-degree %s", ROWS[i][0]);
        assert_encloses("truncation.alpha", ROWS[i][1]);
        assert_encloses("truncation.delta", ROWS[i][2]);
        assert_true(number_at("stability") <= 1);
        assert_true(number_at("bounds.lemma2_min_gap") <= number_at("gap"));
        assert_true(number_at("bounds.lemma8_min_point") <= number_at("truncation.point"));
    }
}

static void table_two(void **state)
{
    (void)state;
    static const char *const ROWS[][2] = {
        {"3.081717659", "0.1100650248"},   {"9.029518968", "0.03383783883"},
        {"26.72556535", "0.01130415180"},  {"77.52344573", "0.003876524131"},
        {"222.1839471", "0.001350774718"}, {"631.3151778", "0.0004752359879"}};
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        lacuna(LAC_OK, "construct ldpc-check-regular --channel pdec:2/3 --degree %zu", i + 3);
        assert_encloses("truncation.point", ROWS[i][0]);
        assert_encloses("truncation.delta", ROWS[i][1]);
        assert_true(number_at("gap") <= number_at("bounds.lemma7_max_gap"));
    }
}

static void a_gap_is_met_on_every_channel(void **state)
{
    (void)state;
    static const char *const REQUESTS[] = {
        POISSON "dec:2/3",
        POISSON "pdec:1/2",
        POISSON "bec:0.3",
        POISSON "linear:0.2,0.5",
        POISSON "gec:0.4+0.1*x^2",
        POISSON "linear:1/2,0",
        "ldpc-check-regular --channel dec:2/3",
        "ldpc-check-regular --channel bec:1/2",
    };
    for (size_t i = 0; i < COUNT_OF(REQUESTS); i++) {
        lacuna(LAC_OK, "construct %s --gap 0.005 -o made.json", REQUESTS[i]);
        const double rate = number_at("rate");
        assert_true(number_at("gap") > 0 && number_at("gap.upper") <= 0.005);
        assert_near(rate + number_at("gap"), number_at("capacity"), 1e-12);
        lacuna(LAC_OK, "verify made.json");
        assert_near(number_at("rate"), rate, 0);
    }
}

/* The general routes, by inversion and integration, against the closed forms. */
static void user_formulas_agree_with_the_catalog(void **state)
{
    (void)state;
    lacuna(LAC_OK, "series " POISSON "'gec:16/(6-x)^2' --order 8");
    assert_encloses("coefficients.7.value", "1277/105000");
    lacuna(LAC_OK, "construct ldpc-check-given --rho x^4 --channel pdec:2/3");
    assert_encloses("truncation.point", "26.72556535");
    assert_encloses("truncation.delta", "0.01130415180");
    lacuna(LAC_OK, "construct ldpc-check-given --rho '0.5x^5+0.5x^6' --channel bec:1/2");
    lacuna(LAC_BAD_INPUT, "series ldpc-check-given --rho '4*x*(1-x)+x^9' --channel bec:1/2 "
                          "--order 5");
    assert_mentions("Condition 1");
}

static void the_case_without_truncation(void **state)
{
    (void)state;
    lacuna(LAC_OK, "construct ldpc-check-regular --degree 3 --channel linear:1,0 --gap 0.01");
    assert_string_equal(text_at("truncation.needed"), "false");
    assert_true(number_at("gap.upper") <= 0.01);
}

static void capacities(void **state)
{
    (void)state;
    lacuna(LAC_OK, "capacity --channel dec:2/3");
    assert_encloses("capacity", "7/15");
    lacuna(LAC_OK, "capacity --channel pdec:2/3");
    assert_encloses("capacity", "7/15");
    lacuna(LAC_OK, "capacity --channel 'gec:sin(x)'");
    assert_encloses("capacity", "0.540302305868140"); /* cos 1 */
    lacuna(LAC_OK, "capacity --channel dec --rate 1/2");
    assert_encloses("limit", "0.640388203202208"); /* (1 + sqrt 17)/8 */
}

static void only_exit_functions_are_channels(void **state)
{
    (void)state;
    static const char *const REFUSED[] = {"1-x", "2*x", "x-1/10", "1/2+(x-1/2)^3-1e-12*x",
                                          "1/(1-2*x)"};
    for (size_t i = 0; i < COUNT_OF(REFUSED); i++)
        lacuna(LAC_BAD_INPUT, "capacity --channel 'gec:%s'", REFUSED[i]);
    lacuna(LAC_OK, "capacity --channel 'gec:sqrt(x)'");
    assert_encloses("capacity", "1/3");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dicode_series),
        cmocka_unit_test(dicode_boundary_is_decided_exactly),
        cmocka_unit_test(first_negative_degrees),
        cmocka_unit_test(table_one),
        cmocka_unit_test(table_two),
        cmocka_unit_test(a_gap_is_met_on_every_channel),
        cmocka_unit_test(user_formulas_agree_with_the_catalog),
        cmocka_unit_test(the_case_without_truncation),
        cmocka_unit_test(capacities),
        cmocka_unit_test(only_exit_functions_are_channels),
    };
    return RUN_TESTS(tests);
}
