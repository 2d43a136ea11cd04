/* Finite-state channels: their EXIT functions, their detector and their files. */
#include <string.h>

#include "support.h"

#define REGULAR "--lambda x^2 --rho x^5 "
#define EPR4 "isi:1+D-D^2-D^3"

static const char CONVOLUTIONAL[] =
    "0 0 0 0 0\n0 1 2 1 1\n1 0 0 1 1\n1 1 2 0 0\n2 0 1 0 1\n2 1 3 1 0\n3 0 1 1 0\n3 1 3 0 1\n";

/* The printed f, exactly, at x = 1/2. */
static void assert_exit_function(const char *channel, const char *expected)
{
    lacuna(LAC_OK, "capacity --channel %s", channel);
    char *formula = text_copy(text_at("exit_function"));
    lacuna(LAC_OK, "series --let 'f = %s' --formula 'f(1/2 + x)' --order 0 --digits 20", formula);
    assert_encloses("coefficients.0.value", expected);
    flint_free(formula);
}

static void exit_functions_have_their_known_values(void **state)
{
    (void)state;
    assert_exit_function("isi:1-D,eps=1/2", "16/49");
    assert_exit_function("isi:1-D^2,eps=1/2", "16/49");
    assert_exit_function("isi:1-D,eps=1/2,precoder=1+D", "3/8");
    assert_exit_function("isi:1,eps=1/2,precoder=1+D", "5/9");
    assert_exit_function("isi:1+2D+D^2,eps=1/2", "1600/10609");
    assert_exit_function(EPR4 ",eps=1/2", "0.171081105996314");
}

static void a_trellis_answers_as_its_formula_does(void **state)
{
    (void)state;
    static const char *const SAME[][2] = {{"dec", "isi:1-D"},
                                          {"pdec", "isi:1-D,precoder=1+D"},
                                          {"dec", "trellis:dicode.csv"},
                                          {"bec", "isi:3"}};
    write_text(
        "dicode.csv",
        "state,input,next,output\nlow,0,low,0\nlow,1,high,1\nhigh,0,low,-1\nhigh,1,high,0\n");
    for (size_t i = 0; i < COUNT_OF(SAME); i++) {
        lacuna(LAC_OK, "threshold " REGULAR "--channel %s", SAME[i][0]);
        const double threshold = number_at("threshold");
        lacuna(LAC_OK, "threshold " REGULAR "--channel %s", SAME[i][1]);
        assert_near(number_at("threshold"), threshold, 1e-12);
    }
    lacuna(LAC_OK, "series ldpc-check-negative-binomial --shape 5/3 --order 6 --channel dec:0.3");
    const double coefficient = number_at("coefficients.5.value");
    lacuna(LAC_OK,
           "series ldpc-check-negative-binomial --shape 5/3 --order 6 --channel isi:1-D,eps=0.3");
    assert_near(number_at("coefficients.5.value"), coefficient, 1e-15);
    lacuna(LAC_OK,
           "certify ldpc-check-negative-binomial --shape 5/3 --order 50 --channel isi:1-D,eps=0.3");
    lacuna(LAC_OK, "capacity --channel " EPR4 ",eps=0.6");
    const double capacity = number_at("capacity");
    char *formula = text_copy(text_at("exit_function"));
    lacuna(LAC_OK, "capacity --channel 'gec:%s'", formula);
    assert_near(number_at("capacity"), capacity, 1e-14);
    flint_free(formula);
}

static void each_exit_function_agrees_with_its_simulated_detector(void **state)
{
    (void)state;
    static const char *const CHANNELS[] = {
        "isi:1-D",         "isi:1-D^2", "isi:1,precoder=1+D",
        "isi:1+2D+D^2",    EPR4,        "isi:1+D+D^2,precoder=1+D^2",
        "trellis:code.txt"};
    write_text("code.txt", CONVOLUTIONAL);
    for (size_t i = 0; i < COUNT_OF(CHANNELS); i++) {
        lacuna(LAC_OK, "exit " REGULAR "--channel %s,eps=1/2 --points 5 --length 200000",
               CHANNELS[i]);
        for (int point = 0; point < 4; point++) {
            const double derived = number_at(at("curves.%d.detector", point));
            assert_near(number_at(at("curves.%d.detector_simulated", point)), derived, 0.012);
        }
    }
}

static void only_an_optimal_detector_gives_the_information_rate(void **state)
{
    (void)state;
    lacuna(LAC_OK, "capacity --channel " EPR4 ",eps=1/2");
    assert_non_null(strstr(text_at("statement"), "the rate that the set detector allows"));
    lacuna(LAC_OK, "capacity --channel isi:1-D^2,eps=1/2");
    assert_null(strstr(printed(), "set detector"));
    assert_encloses("capacity", "2/3");
}

static void a_file_holds_its_trellis_and_is_judged_by_it(void **state)
{
    (void)state;
    write_text("code.txt", CONVOLUTIONAL);
    lacuna(LAC_OK, "construct --channel trellis:code.txt,eps=0.6 --gap 0.02 -o made.json");
    assert_int_equal(shell("rm code.txt && \"$LACUNA\"-check made.json >/dev/null"), 0);
    assert_int_equal(shell("sed 's/eps=0.6/eps=0.63/' made.json > worse.json"), 0);
    lacuna(LAC_REFUTED, "verify worse.json");
}

static void bad_trellises_are_explained(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"capacity --channel isi:1+D^5,eps=0.5", "limit of 16 states"},
        {"capacity --channel isi:1+2D-2D^3-D^4,eps=0.5", "too many conditions"},
        {"capacity --channel 'isi:1/(1-D),eps=0.5'", "a polynomial in D"},
        {"capacity --channel isi:1-D,eps=0.5,precoder=D", "starts with 1"},
        {"capacity --channel trellis:short.txt,eps=0.5", "no branch for input 1"},
        {"capacity --channel trellis:twice.txt,eps=0.5", "input 0 twice"},
        {"capacity --channel trellis:packed.txt,eps=0.5", "two bits or one symbol"},
        {"capacity --channel trellis:commas.txt,eps=0.5", "two outputs or one number"},
        {"capacity --channel trellis:cases.txt,eps=0.5", "differ only in case"},
        {"capacity --channel trellis:wordy.txt,eps=0.5", "differ only in case"},
        {"capacity --channel trellis:periodic.txt,eps=0.5", "no steady state"},
        {"capacity --channel trellis:swapped.txt,eps=0.5", "must be in the order"},
        {"construct --structure ira --channel isi:1-D,eps=0.5", "only unpunctured ldpc"},
    };
    write_text("short.txt", "0 0 0 0\n");
    write_text("twice.txt", "0 0 0 0\n0 0 0 1\n");
    write_text("packed.txt", "0 0 0 00\n0 1 0 11\n");
    write_text("commas.txt", "0 0 0 0,0\n0 1 0 1,1\n");
    write_text("cases.txt", "0 0 0 a\n0 1 0 A\n");
    char wordy[8192];
    snprintf(wordy, sizeof wordy, "0 0 0 y%05000d a\n0 1 0 z A\n", 0);
    write_text("wordy.txt", wordy);
    write_text("periodic.txt", "0 0 1 0\n0 1 1 1\n1 0 0 0\n1 1 0 1\n");
    write_text("swapped.txt", "state next input output\n0 0 0 0\n0 1 1 1\n1 0 0 -1\n1 1 1 0\n");
    assert_refused(CASES, COUNT_OF(CASES));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exit_functions_have_their_known_values),
        cmocka_unit_test(a_trellis_answers_as_its_formula_does),
        cmocka_unit_test(each_exit_function_agrees_with_its_simulated_detector),
        cmocka_unit_test(only_an_optimal_detector_gives_the_information_rate),
        cmocka_unit_test(a_file_holds_its_trellis_and_is_judged_by_it),
        cmocka_unit_test(bad_trellises_are_explained),
    };
    return RUN_TESTS(tests);
}
