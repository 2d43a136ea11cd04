/* The scaling law and the expected floor. */
#include <math.h>

#include "support.h"

#define REGULAR "--lambda x^2 --rho x^5 "

enum {
    MOST_EDGES = 9
};

static void the_regular_ensemble_has_its_published_values(void **state)
{
    (void)state;
    lacuna(LAC_OK, "predict " REGULAR "--length 1024 --channel bec:0.38:0.02:0.42");
    assert_string_equal(text_at("rigorous"), "false");
    assert_near(number_at("alpha"), 0.56035, 1e-5);
    assert_near(number_at("beta"), 0.6170, 1e-4);
    assert_near(number_at("points.0.fer"), 0.0066, 5e-5);
    assert_near(number_at("points.1.fer"), 0.091, 5e-4);
    assert_near(number_at("points.2.fer"), 0.424, 5e-4);
}

/* The regular forms are much shorter than those that the program uses. */
static void regular_ensembles_agree_with_their_own_forms(void **state)
{
    (void)state;
    for (int l = 3; l <= 6; l++) {
        const int r = 2 * l + l % 3;
        lacuna(LAC_OK, "predict --lambda x^%d --rho x^%d --channel bec", l - 1, r - 1);
        double erasure = 1, x = 0, y = 0;
        for (int i = 1; i < 1000000; i++) {
            const double from_checks = 1 - pow(1 - i * 1e-6, r - 1);
            if (i * 1e-6 / pow(from_checks, l - 1) < erasure) {
                x = i * 1e-6;
                y = from_checks;
                erasure = x / pow(y, l - 1);
            }
        }
        assert_near(number_at("threshold"), erasure, 1e-9);
        assert_near(number_at("alpha"), erasure * sqrt((l - 1.0) / l * (1 / x - 1 / y)), 1e-5);
        assert_near(number_at("beta"),
                    erasure * pow((l - 2) / (l * x * y), 2.0 / 3) /
                        cbrt(l / (l - 1.0) + (r - 2) * x / (1 - x) - 2),
                    1e-5);
    }
}

static void irregular_ensembles_agree_with_simulation(void **state)
{
    (void)state;
    static const char *const CASES[] = {
        "--lambda 0.5x^2+0.5x^7 --rho x^8 --length 4096 --channel bec:0.3825,0.3725,0.3625",
        "--lambda 0.1x+0.6x^2+0.3x^7 --rho x^6 --length 4096 --channel bec:0.4375,0.4275,0.4175"};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        double predicted[3];
        lacuna(LAC_OK, "predict %s", CASES[i]);
        for (int k = 0; k < 3; k++)
            predicted[k] = number_at(at("points.%d.fer", k));
        lacuna(LAC_OK, "simulate %s --min-errors 150", CASES[i]);
        for (int k = 0; k < 3; k++)
            assert_near(log(number_at(at("points.%d.fer", k)) / predicted[k]), 0, log(1.5));
    }
}

typedef struct {
    int edges, bits;
    uint32_t bit_at[MOST_EDGES], check_at[MOST_EDGES];
    slong graphs, sets[MOST_EDGES + 1];
} all_graphs;

static void try_every_matching(all_graphs *tally, int placed)
{
    for (int i = placed; i < tally->edges; i++) {
        const uint32_t first = tally->check_at[placed], other = tally->check_at[i];
        tally->check_at[placed] = other;
        tally->check_at[i] = first;
        try_every_matching(tally, placed + 1);
        tally->check_at[placed] = first;
        tally->check_at[i] = other;
    }
    tally->graphs += placed == tally->edges;
    for (uint32_t set = 0; set < 1U << tally->bits && placed == tally->edges; set++) {
        uint32_t once = 0, twice = 0;
        for (int e = 0; e < tally->edges; e++) {
            const uint32_t check = (set >> tally->bit_at[e] & 1) << tally->check_at[e];
            twice |= once & check;
            once |= check;
        }
        tally->sets[__builtin_popcount(set)] += once == twice;
    }
}

static void counts_of_stopping_sets_equal_brute_force(void **state)
{
    (void)state;
    static const struct {
        const char *flags, *bit_at, *check_at;
    } CASES[] = {
        {"--lambda x --rho x^3 --length 4", "00112233", "00001111"},
        {"--perspective node --lambda 2:3/4,3:1/4 --rho 3:1 --length 4", "001122333", "000111222"},
        {"--perspective node --lambda 2:1/3,3:2/3 --rho 1:1/4,2:1/2,3:1/4 --length 3", "00111222",
         "01122333"},
    };
    fmpq_t found, expected;
    fmpq_init(found);
    fmpq_init(expected);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        all_graphs tally = {0};
        for (; CASES[i].bit_at[tally.edges] != '\0'; tally.edges++) {
            tally.bit_at[tally.edges] = (uint32_t)(CASES[i].bit_at[tally.edges] - '0');
            tally.check_at[tally.edges] = (uint32_t)(CASES[i].check_at[tally.edges] - '0');
        }
        tally.bits = (int)tally.bit_at[tally.edges - 1] + 1;
        try_every_matching(&tally, 0);
        lacuna(LAC_OK, "predict %s --channel bec --exact", CASES[i].flags);
        assert_int_equal(count_at("stopping_sets"), tally.bits);
        for (int size = 1; size <= tally.bits; size++) {
            rational_at(found, at("stopping_sets.%d.exact", size - 1));
            fmpq_set_si(expected, tally.sets[size], (ulong)tally.graphs);
            assert_true(fmpq_equal(found, expected));
        }
    }
    fmpq_clear(expected);
    fmpq_clear(found);
}

/* In a long code they are the cycles among bits of degree 2: mu^s/(2s) of each size. */
static void the_floor_of_a_long_code_is_that_of_its_cycles(void **state)
{
    (void)state;
    const double mu = 0.3 * 5, erasure = 0.2;
    lacuna(
        LAC_OK,
        "predict --lambda 0.3x+0.7x^2 --rho x^5 --length 5000000 --channel bec:0.2 --expurgate 1");
    for (int size = 1; size <= 6; size++)
        assert_near(number_at(at("stopping_sets.%d.minimal", size - 1)) * 2 * size / pow(mu, size),
                    1, 1e-3);
    assert_near(number_at("points.0.floor"), 1 - sqrt(1 - mu * erasure), 1e-4);
}

static void the_length_for_a_target_is_the_least(void **state)
{
    (void)state;
    lacuna(LAC_OK, "predict " REGULAR "--channel bec:0.4,0.43 --target 1e-6");
    const long length = lround(number_at("points.0.length_needed"));
    assert_mentions("at or above the threshold");
    lacuna(LAC_OK, "predict " REGULAR "--channel bec:0.4 --length %ld", length);
    assert_true(number_at("points.0.fer") <= 1e-6);
    lacuna(LAC_OK, "predict " REGULAR "--channel bec:0.4 --length %ld", length - 1);
    assert_true(number_at("points.0.fer") > 1e-6);
    lacuna(LAC_OK, "predict --lambda 0.3x+0.7x^2 --rho x^5 --channel bec:0.3 --target 1e-6");
    assert_mentions("the floor is still");
}

/* Sets as large as the waterfall's would make the floor 1. */
static void a_short_code_gets_no_false_floor(void **state)
{
    (void)state;
    lacuna(LAC_OK, "simulate " REGULAR "--length 200 --channel bec:0.36 --min-errors 300");
    const double measured = number_at("points.0.fer");
    lacuna(LAC_OK, "predict " REGULAR "--length 200 --channel bec:0.36");
    assert_near(log(number_at("points.0.fer") / measured), 0, log(1.5));
    lacuna(LAC_OK, "predict --lambda x --rho x^3 --length 1000 --channel bec:0.5 --expurgate 33");
    assert_near(number_at("points.0.fer"), 1, 0);
    assert_mentions("where the counts end");
}

static void it_is_drawn_beside_a_simulation(void **state)
{
    (void)state;
    require_program("gnuplot");
    lacuna(LAC_OK,
           "simulate " REGULAR
           "--length 500 --channel bec:0.36:0.02:0.42 --max-frames 200 --predict --plot both.svg");
    assert_int_equal(shell("grep -q predicted both.svg"), 0);
}

static void other_objects_are_refused(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"predict " REGULAR "--length 100 --channel dec:0.5", "for bec"},
        {"predict --structure ira --lambda x^3 --grouping 4 --length 100 --channel bec:0.3", "ira"},
        {"predict --lambda 0.1+0.9x^2 --rho x^5 --length 100 --channel bec:0.3", "degree 1"},
        {"predict " REGULAR "--channel bec:0.3", "--length"},
        {"predict " REGULAR "--channel bec:0.3 --target 2", "--target"},
        {"simulate " REGULAR "--length 100 --channel bec:0.3 --predict", "--plot"},
    };
    assert_refused(CASES, COUNT_OF(CASES));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_regular_ensemble_has_its_published_values),
        cmocka_unit_test(regular_ensembles_agree_with_their_own_forms),
        cmocka_unit_test(irregular_ensembles_agree_with_simulation),
        cmocka_unit_test(counts_of_stopping_sets_equal_brute_force),
        cmocka_unit_test(the_floor_of_a_long_code_is_that_of_its_cycles),
        cmocka_unit_test(the_length_for_a_target_is_the_least),
        cmocka_unit_test(a_short_code_gets_no_false_floor),
        cmocka_unit_test(it_is_drawn_beside_a_simulation),
        cmocka_unit_test(other_objects_are_refused),
    };
    return RUN_TESTS(tests);
}
