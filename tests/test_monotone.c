/* Proofs that a formula does not decrease, on formulas whose slopes are known. */
#include "formula_fixture.h"

#include <stdlib.h>

#include "proof/monotone.h"

static void assert_status(void **state, const char *text, lac_status expected)
{
    const lac_status status = prove_nondecreasing(parsed(state, text));
    if (status != expected)
        fail_msg("%s gave %d, not %d: %s", text, status, expected,
                 lac_context_error(context_of(state)));
}

static void rising_formulas_are_proved(void **state)
{
    static const char *const FORMULAS[] = {
        "1/3",
        "x^7",
        "(x + 1)^2 - x^2 - 2*x", /* constant, though not as written */
        "x/(2 - x)",
        "1 - (1 - x)^5",
        "(3*x - 1)^3", /* flat at a point inside */
        "sqrt(x)",     /* infinitely steep at an end */
        "1 - sqrt(1 - x)",
        "sin(pi*x/2)", /* flat at an end */
        "x - sin(x)",  /* and to second order */
        "exp(x) - x - x^2/2",
        "x - atan(x)",
        "log(1 + x) - x/2",
        "integral(exp(x^2), 1)*x",
    };
    for (size_t i = 0; i < COUNT_OF(FORMULAS); i++)
        assert_status(state, FORMULAS[i], LAC_OK);
}

static void a_decrease_is_refuted_where_it_happens(void **state)
{
    static const struct {
        const char *formula;
        double from, to;
    } CASES[] = {
        {"1 - x", 0, 1},
        {"exp(-x)", 0, 1},
        {"x*(1 - x)", 0.5, 1},
        {"sin(2*x)", 0.785, 1},
        {"x^2 - 1e-30*x", 0, 1e-30},
        {"exp(x) - x - 1e-30*x", 0, 1e-30},
        {"2*x - x^2 - 1e-30*x", 0.999999, 1},
        {"(3*x - 1)^3 - 1e-12*x", 0.33333, 0.33334},
        {"x - atan(1e6*(x - 0.7))/1e5", 0.69999, 0.70001},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_status(state, CASES[i].formula, LAC_REFUTED);
        assert_error_mentions(state, CASES[i].formula, "decreases near x = ");
        const double place = strtod(text_after(lac_context_error(context_of(state)), '='), NULL);
        if (place < CASES[i].from || place > CASES[i].to)
            fail_msg("%s does not decrease at %g", CASES[i].formula, place);
    }
}

/* Each has a positive slope wherever it has one. */
static void a_pole_or_a_gap_is_not_a_rise(void **state)
{
    static const char *const FORMULAS[] = {"1/(1 - 3*x)", "x/(1 - x)",     "tan(2*x)",
                                           "log(x)",      "sqrt(x - 1/4)", "atan(1/(1 - 3*x))"};
    for (size_t i = 0; i < COUNT_OF(FORMULAS); i++) {
        assert_status(state, FORMULAS[i], LAC_REFUTED);
        assert_error_mentions(state, FORMULAS[i], "defined and bounded");
    }
}

/* Two fall on a stretch too short for the working precision. The third turns just where pieces
 * of the interval meet. */
static void a_decrease_that_is_hard_to_find_is_not_proved_away(void **state)
{
    static const char *const FORMULAS[] = {"(3*x - 1)^3 - 1e-200*x", "sin(pi*x/2) - 1e-200*x",
                                           "integral((2*x - 1)*(4*x - 3))"};
    for (size_t i = 0; i < COUNT_OF(FORMULAS); i++)
        assert_int_not_equal(prove_nondecreasing(parsed(state, FORMULAS[i])), LAC_OK);
}

/* The slope's roots are even multiples of 1/28, so the odd ones show every sign that it has. */
static void polynomials_are_judged_by_the_roots_of_their_slopes(void **state)
{
    static const int ROOTS[] = {-6, 0, 2, 6, 10, 22, 26, 28, 34}; /* in 28ths */
    uint64_t seed = 1;
    int rising = 0;
    for (int trial = 0; trial < 200; trial++) {
        const int sign = random_below(&seed, 2) == 0 ? 1 : -1;
        int roots[3], powers[3];
        text_buffer text = {0};
        text_append(&text, "integral(%d", sign);
        for (int i = 0; i < 3; i++) {
            roots[i] = ROOTS[random_below(&seed, (int)COUNT_OF(ROOTS))];
            powers[i] = 1 + random_below(&seed, 4);
            text_append(&text, "*(28*x - (%d))^%d", roots[i], powers[i]);
        }
        text_append(&text, ")");
        bool rises = true;
        for (int point = 1; point < 28; point += 2) {
            int slope = sign;
            for (int i = 0; i < 3; i++)
                slope *= point < roots[i] && powers[i] % 2 == 1 ? -1 : 1;
            rises = rises && slope > 0;
        }
        assert_status(state, text.bytes, rises ? LAC_OK : LAC_REFUTED);
        rising += rises;
        flint_free(text.bytes);
        scope_renew(state);
    }
    assert_in_range(rising, 30, 170);
}

/* The slope is 1 + a cos(kx), and kx passes pi. */
static void a_ripple_decreases_once_it_outweighs_the_trend(void **state)
{
    for (int k = 4; k < 60; k += 5) {
        assert_status(state, at("x + 0.999*sin(%d*x)/%d", k, k), LAC_OK);
        assert_status(state, at("x + 1.001*sin(%d*x)/%d", k, k), LAC_REFUTED);
    }
}

static void a_family_rises_only_on_its_true_range(void **state)
{
    static const struct {
        const char *formula;
        expr_op variable;
        const char *low, *high, *too_high;
    } CASES[] = {
        {"x - t*x^2", OP_X, "0", "1/2", "0.501"},
        {"sin(t*x)", OP_X, "0", "3/2", "8/5"},
        {"x/(1 - t*x)", OP_X, "0", "0.9", "1.1"},
        {"x*t*(1 - t)", OP_PARAMETER, "0", "1/2", "0.501"},
        {"1 - (1 - t*x)^2", OP_PARAMETER, "1/3", "1", "1.001"},
        {"(1 + x)^t - x*t^2", OP_PARAMETER, "0", "1/4", "1"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const expr *formula = parsed(state, CASES[i].formula);
        const expr *low = parsed(state, CASES[i].low);
        if (prove_nondecreasing_throughout(formula, CASES[i].variable, low,
                                           parsed(state, CASES[i].high)) != LAC_OK)
            fail_msg("%s: %s", CASES[i].formula, lac_context_error(context_of(state)));
        if (prove_nondecreasing_throughout(formula, CASES[i].variable, low,
                                           parsed(state, CASES[i].too_high)) != LAC_UNDECIDED)
            fail_msg("%s rises up to t = %s", CASES[i].formula, CASES[i].too_high);
        assert_error_mentions(state, CASES[i].formula,
                              CASES[i].variable == OP_X ? "rise with x" : "rise with t");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCOPED_TEST(rising_formulas_are_proved),
        SCOPED_TEST(a_decrease_is_refuted_where_it_happens),
        SCOPED_TEST(a_pole_or_a_gap_is_not_a_rise),
        SCOPED_TEST(a_decrease_that_is_hard_to_find_is_not_proved_away),
        SCOPED_TEST(polynomials_are_judged_by_the_roots_of_their_slopes),
        SCOPED_TEST(a_ripple_decreases_once_it_outweighs_the_trend),
        SCOPED_TEST(a_family_rises_only_on_its_true_range),
    };
    return RUN_TESTS(tests);
}
