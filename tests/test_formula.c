/* The formula engine: balls against exact arithmetic, closed forms, and zeros. */
#include "support.h"

#include "core/text.h"
#include "fast/series.h"
#include "formula/ball.h"
#include "formula/coefficients.h"
#include "formula/exact.h"
#include "formula/regular.h"
#include "formula/scope.h"

/* Appends a formula that vanishes at 0 and has rational coefficients. */
static void append_random(text_buffer *text, uint64_t *seed, int depth)
{
    static const char *const SHAPES[] = {"(# + #)",
                                         "(# - #)",
                                         "#*#",
                                         "#/(1 + #)",
                                         "log(1 + #)",
                                         "(exp(#) - 1)",
                                         "(sqrt(4 + #) - 2)",
                                         "((1 + #)^(-2/3) - 1)",
                                         "sin(#)",
                                         "atan(#)",
                                         "(#*#/x)",
                                         "integral(1 + #)",
                                         "inverse(x + x*#)",
                                         "sqrt(x^2 + x^2*#)"};
    if (depth == 0) {
        const int numerator = 1 + random_below(seed, 5);
        text_append(text, "(%d/%d*x)", numerator, 1 + random_below(seed, 7));
        return;
    }
    append_random_shape(text, seed, depth, SHAPES, COUNT_OF(SHAPES), append_random);
}

static const expr *regular_formula(expr_graph *graph, const char *text)
{
    const expr *formula = expr_regular(scope_parse(&(scope){.graph = graph}, text));
    if (formula == NULL)
        fail_msg("%s: %s", text, lac_context_error(expr_graph_context(graph)));
    return formula;
}

static void assert_contains_exact(arb_srcptr balls, slong length, const expr *formula,
                                  const char *text)
{
    exact_series exact;
    exact_series_init(&exact, formula, length);
    assert_int_equal(exact.length, length);
    fmpq_t value;
    fmpq_init(value);
    for (slong i = 0; i < length; i++) {
        assert_true(field_coefficient_get(value, &exact.terms, i));
        if (!arb_is_finite(balls + i) || !arb_contains_fmpq(balls + i, value))
            fail_msg("%s: the ball of degree %ld misses the exact value", text, i);
    }
    fmpq_clear(value);
    exact_series_clear(&exact);
}

static void balls_contain_exact_coefficients(void **state)
{
    (void)state;
    lac_context *context = lac_context_new();
    for (uint64_t trial = 0; trial < 150; trial++) {
        uint64_t seed = trial;
        text_buffer text = {0};
        append_random(&text, &seed, 1 + (int)trial % 3);
        expr_graph *graph = expr_graph_new(context);
        const expr *formula = regular_formula(graph, text.bytes);
        coefficients c;
        coefficients_init(&c);
        assert_int_equal(coefficients_compute(&c, formula, 24, 40, WANT_ALL), LAC_OK);
        assert_contains_exact(c.values, c.length, formula, text.bytes);
        for (slong i = 0; i < c.length; i++)
            assert_true(arb_is_zero(c.values + i) || arb_rel_accuracy_bits(c.values + i) >= 40);
        coefficients_clear(&c);
        expr_graph_free(graph);
        flint_free(text.bytes);
    }
    lac_context_free(context);
}

/* At low precision, so that a missing error term would show. */
static void fixed_point_bounds_contain_exact_coefficients(void **state)
{
    (void)state;
    static const char *const FORMULAS[] = {
        "(x + (1 - x)*log(1 - x))/(5 + x + (1 - x)*log(1 - x))",
        "log(1 - x)*sqrt(1 - x)",
        "log(2 - sqrt(1 - x))",
        "exp(sqrt(1 - x) - 1)",
        "(1 + x - sqrt(1 - x)/2 + 1/2)^(1/3)",
        "1/(1 - 99/100*x + x^2/2 - x^3/2)",
    };
    lac_context *context = lac_context_new();
    for (size_t i = 0; i < COUNT_OF(FORMULAS); i++) {
        for (slong precision = 30; precision <= 130; precision += 50) {
            expr_graph *graph = expr_graph_new(context);
            const expr *formula = regular_formula(graph, FORMULAS[i]);
            ring over = ball_ring(precision);
            over.accelerator = &FIXED_POINT_SERIES;
            series result;
            arb_poly_init(&result.ball);
            assert_true(series_expand(&over, &result, formula, 300));
            assert_contains_exact(result.ball.coeffs, 300, formula, FORMULAS[i]);
            arb_poly_clear(&result.ball);
            expr_graph_free(graph);
        }
    }
    lac_context_free(context);
}

static void closed_forms(void **state)
{
    (void)state;
    static const struct {
        const char *formula, *seventh;
    } CASES[] = {
        {"1/(1-x-x^2)", "21"},               /* Fibonacci */
        {"(1-sqrt(1-4*x))/(2*x)", "429"},    /* Catalan */
        {"inverse(x*exp(-x))", "16807/720"}, /* Cayley: n^(n-1)/n! */
        {"exp(exp(x)-1)", "877/5040"},       /* Bell */
        {"tan(x)", "17/315"},
        {"asin(x)", "5/112"},
        {"sqrt(x)*sqrt(x/(1-x)^2)", "1"},
        {"inverse(x^2, 1-x, 1)", "-33/2048"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "series --formula '%s' --order 7 --exact", CASES[i].formula);
        assert_string_equal(text_at("coefficients.7.exact"), CASES[i].seventh);
        assert_encloses("coefficients.7.value", CASES[i].seventh);
    }
    lacuna(LAC_OK, "series --formula 'exp(1+x)' --order 2 --digits 30");
    assert_encloses("coefficients.2.value", "1.35914091422952261768014373568");
}

static void precision_rises_until_the_sign_is_known(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify --formula 'exp(x) - x^3/6 + 1e-500*x^3' --order 20");
    lacuna(LAC_REFUTED, "certify --formula 'exp(x) - x^3/6 - 1e-500*x^3' --order 20");
    assert_string_equal(text_at("first_negative.degree"), "3");
    lacuna(LAC_REFUTED, "certify --formula '1/(1-x) - 1.000001*x^9000' --order 10000");
    assert_string_equal(text_at("first_negative.degree"), "9000");
}

static void a_zero_needs_exact_arithmetic(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify --formula 'exp(x) - x^3/6' --order 20");
    lacuna(LAC_OK, "certify --formula 'exp(sqrt(2)*x) - x^2' --order 20");
    lacuna(LAC_UNDECIDED, "certify --formula '1 + (sin(1)^2 + cos(1)^2 - 1)*x^2' --order 5");
    assert_string_equal(text_at("undecided_at.degree"), "2");
}

static void arguments_keep_their_sign_and_their_role(void **state)
{
    (void)state;
    static const char *const CASES[][3] = {
        {"'integral(sqrt(x^2), -x)'", "2", "-1/2"},       {"'integral(exp(x), -x)'", "3", "-1/6"},
        {"'inverse(x + sqrt(x^2)/2, -x)'", "1", "-2"},    {"'inverse(x + x^2, -x)'", "2", "-1"},
        {"'h(-x)' --let 'h=c*x-1' --let c=0", "0", "-1"}, {"'c(1-x)' --let c=3", "1", "-3"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "series --formula %s --order %s", CASES[i][0], CASES[i][1]);
        assert_encloses(at("coefficients.%zu.value", count_at("coefficients") - 1), CASES[i][2]);
    }
    lacuna(LAC_BAD_INPUT, "series --formula 'g(-x)' --let h=x-1 --let 'g=0*h-1' --order 1");
    lacuna(LAC_BAD_INPUT, "series --formula 'inverse(sqrt(x^2), -x)' --order 1");
    lacuna(LAC_BAD_INPUT, "series --formula e --let e=0 --order 1");
    lacuna(LAC_UNDECIDED,
           "certify --formula 'integral((exp(x^30000)-1)/x^30000, x^30000)' --order 30001");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arguments_keep_their_sign_and_their_role),
        cmocka_unit_test(balls_contain_exact_coefficients),
        cmocka_unit_test(fixed_point_bounds_contain_exact_coefficients),
        cmocka_unit_test(closed_forms),
        cmocka_unit_test(precision_rises_until_the_sign_is_known),
        cmocka_unit_test(a_zero_needs_exact_arithmetic),
    };
    return RUN_TESTS(tests);
}
