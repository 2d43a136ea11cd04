/* What a formula, a family or a number means at the edges of its definition, and past them. */
#include "formula_fixture.h"

#include "core/decimal.h"
#include "core/limits.h"
#include "formula/calculus.h"
#include "formula/coefficients.h"
#include "formula/exact.h"
#include "formula/rational.h"
#include "input/document.h"
#include "proof/closure.h"
#include "proof/positive.h"

/* Zero, though neither a ball nor exact arithmetic can tell. */
#define HIDDEN_ZERO "(log(6) - log(2) - log(3))"

static void formulas_equal_their_simpler_forms(void **state)
{
    static const char *const CASES[][2] = {
        {"e^x", "exp(x)"},
        {"inverse(x^2, x^2/(1 - x)^2)", "x/(1 - x)"}, /* the solution that is positive */
        {"inverse(-x^3, -8*x^6)", "2*x^2"},
        {"inverse(1 + x + x^2, 1 + x)", "(sqrt(1 + 4*x) - 1)/2"},
        {"sqrt(sqrt(2)^2 - 2) + x", "x"},
        {"0/sin(x) + x", "x"},
        {"sin(2*atan(1))*x", "x"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        exact_series both[2];
        for (int k = 0; k < 2; k++) {
            exact_series_init(&both[k], regular(state, CASES[i][k]), 12);
            if (both[k].length != 12 || !field_series_is_rational(&both[k].terms))
                fail_msg("%s has no rational series", CASES[i][k]);
        }
        if (!fmpq_poly_equal(both[0].terms.part, both[1].terms.part))
            fail_msg("%s is not %s", CASES[i][0], CASES[i][1]);
        exact_series_clear(&both[0]);
        exact_series_clear(&both[1]);
    }
    fmpq_poly_t found, expected;
    fmpq_poly_init(found);
    fmpq_poly_init(expected);
    assert_true(expr_as_polynomial(found, regular(state, "((1 + x)^3 - 1 - 3*x)/x^2")));
    assert_int_equal(fmpq_poly_set_str(expected, "2  3 1"), 0);
    assert_true(fmpq_poly_equal(found, expected));
    fmpq_poly_clear(expected);
    fmpq_poly_clear(found);
}

static void an_integral_may_run_leftward_from_a_branch_point(void **state)
{
    (void)state;
    lacuna(LAC_OK, "series --formula 'integral(sqrt(-x), -1/4)' --order 0 --digits 6");
    assert_encloses("coefficients.0.value", "-1/12");
}

static void assert_no_series(void **state, const char *text, lac_status status, const char *words)
{
    const scope *names = *state;
    if (expr_status(names->graph, expr_regular(scope_parse(names, text))) != status)
        fail_msg("%.100s did not give %d: %s", text, status, lac_context_error(context_of(state)));
    assert_error_mentions(state, text, words);
    scope_renew(state);
}

static void a_formula_without_a_series_is_refused(void **state)
{
    static const char *const CASES[][2] = {
        {"(1 + x", "column 7: expected ')'"},
        {"sin x", "expected '(' after sin"},
        {"root(x - 1, 0)", "takes 3 arguments"},
        {"\\frac{x}2", "expected '{'"},
        {"0^(-1/2)", "division by zero"},
        {"(-8)^(1/3)", "root of a negative"},
        {"log(0)", "not positive"},
        {"lambertw(x)", "takes a constant"},
        {"inverse(2)", "needs x in F"},
        {"root(x - 1, 0, x)", "none in the ends"},
        {"sqrt(x^2 - x)", "negative near 0"},
        {"log(x - 1)", "negative near 0"},
        {"log(sin(x))", "infinite at 0"},
        {"1/x^1000000/x^1000000", "pole at 0"},
        {"1/(x + lambertw(-1))", "no finite value"},
        {"1/((1 + x)^2 - 1 - 2*x - x^2)", "zero as far as"},
        {"sqrt(2*x - x*2)", "zero as far as"},
        {"log(2*x - x*2)", "zero as far as"},
        {"integral(exp(x), 2*x - x*2)", "zero as far as"},
        {"inverse(2*x - x*2)", "zero as far as"},
        {"inverse(x + x^2, 1 + x)", "F(y0) = g(0)"},
        {"inverse(x^2, 2 + x, 1)", "F(y0) = g(0)"},
        {"inverse((x - 1)^2, x, 1)", "F'(y0) != 0"},
        {"inverse(sqrt(x - 1), x, 1)", "branch point"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        assert_no_series(state, CASES[i][0], LAC_BAD_INPUT, CASES[i][1]);
}

static void a_zero_that_cannot_be_shown_is_not_assumed(void **state)
{
    assert_no_series(state, "x/(" HIDDEN_ZERO " + x)", LAC_UNDECIDED, "neither zero nor nonzero");
    int sign = 0;
    assert_int_equal(constant_sign(&sign, parsed(state, HIDDEN_ZERO)), LAC_UNDECIDED);
    assert_int_equal(constant_sign(&sign, parsed(state, "log(1 - pi)")), LAC_BAD_INPUT);
}

static void the_parameter_is_not_differentiated_where_no_rule_is_known(void **state)
{
    static const char *const FORMULAS[] = {"lambertw(t)", "integral(exp(t*x))",
                                           "root(x^3 - t, 1, 2)"};
    for (size_t i = 0; i < COUNT_OF(FORMULAS); i++)
        assert_null(expr_derivative(parsed(state, FORMULAS[i]), OP_PARAMETER));
}

static char *repeated(const char *piece, int count, const char *end)
{
    text_buffer text = {0};
    for (int i = 0; i < count; i++)
        text_append_bytes(&text, piece, strlen(piece));
    text_append(&text, "%s", end);
    return text.bytes;
}

static void a_formula_is_read_up_to_each_limit_and_no_further(void **state)
{
    static const struct {
        const char *piece;
        int limit;
        const char *words;
    } CASES[] = {{"0+", MAX_FORMULA_NODES, "terms"},
                 {" ", MAX_FORMULA_BYTES, "bytes"},
                 {"1", MAX_NUMBER_BITS / 4, "digits"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        char *text = repeated(CASES[i].piece, CASES[i].limit, "1");
        assert_non_null(parsed(state, text + strlen(CASES[i].piece)));
        assert_no_series(state, text, LAC_BAD_INPUT, CASES[i].words);
        flint_free(text);
    }
}

/* The sign rules must know a polynomial of a series, which an integral in closed form is. */
static void polynomials_of_series_are_proved_only_when_nonnegative(void **state)
{
    assert_true(closure_order(regular(state, "integral(1 + x^2, 1/(1 - x))")) == 0);
    assert_true(closure_order(regular(state, "-integral(-1 - x^2, exp(x))")) == 0);
    static const char *const MIXED[] = {"integral(1 - x, exp(x))", "integral(-1 - x, exp(x))",
                                        "integral(x^2, x - 1)", "integral(1 + x, -x)"};
    for (size_t i = 0; i < COUNT_OF(MIXED); i++) {
        assert_false(closure_order(regular(state, MIXED[i])) == 0);
        lacuna(LAC_REFUTED, "certify --formula '%s' --order 3", MIXED[i]);
    }
    /* With s = sqrt(1 - x), the integral of c - x up to 1 - s is (1 - c)s and a linear part. */
    lacuna(LAC_OK, "certify --formula 'integral(2 - x, 1 - sqrt(1 - x))' --all-orders");
    assert_string_equal(text_at("proof.0.method"), "contour");
    /* The second term keeps the coefficients positive far beyond any order that is expanded. */
    assert_int_equal(lacuna_status("certify --formula 'integral(1 - 1e-30 - x, 1 - sqrt(1 - x)) + "
                                   "(1 - x)^(3/2) + 2*x' --all-orders --order 100"),
                     LAC_UNDECIDED);
}

static void positivity_needs_a_series_of_modest_order_at_zero(void **state)
{
    static const struct {
        const char *formula;
        lac_status status;
    } CASES[] = {{"x^20", LAC_OK}, {"x^201", LAC_UNDECIDED}, {"1 + log(x)", LAC_UNDECIDED}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        positivity found;
        positivity_init(&found);
        assert_int_equal(prove_positive(&found, parsed(state, CASES[i].formula), 128, NULL),
                         CASES[i].status);
        positivity_clear(&found);
    }
}

/* On the BEC, L is the integral of 1 - y scaled to end at 1, where rho(y) = 1 - x. */
static void a_given_rho_may_be_positive_at_zero(void **state)
{
    (void)state;
    static const char *const CASES[][3] = {
        /* y = 1 - 2x and L = x^2. The foot is -1, a point of the search's grid. */
        {"(1 + x)/2", "1", "0"},
        /* y = (sqrt(25 - 24x) - 3)/2. Of the zeros -1 and -2, the nearer one counts. */
        {"(x^2 + 3*x + 2)/6", "27/35", "108/875"},
        /* y = sqrt(9 - 6x) - 2, with an irrational foot: sqrt(3)/2 and sqrt(3)/18. */
        {"(x^2 + 4*x + 1)/6", "0.866025403784439", "0.096225044864938"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "series --rho '%s' --channel bec:1/2 --order 3", CASES[i][0]);
        assert_string_equal(text_at("family"), "ldpc-check-given");
        assert_encloses("coefficients.1.value", CASES[i][1]);
        assert_encloses("coefficients.2.value", CASES[i][2]);
    }
}

#define ON_BEC " --channel bec:1/2 --order 3"

static void a_family_refuses_what_does_not_define_it(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"series --rho 'x^2/2'" ON_BEC, "value at 1 is 0.5"},
        {"series --rho '(1 + x^2)/2'" ON_BEC, "does not cross zero"},
        {"series --rho '1/2 - x/2 + x^3'" ON_BEC, "not strictly increasing from -1"},
        {"series --rho '3*x - 2*x^2'" ON_BEC, "not strictly increasing from 0"},
        {"series --rho 'x^'" ON_BEC, "--rho: column 3"},
        {"series ldpc-check-given" ON_BEC, "needs --rho"},
        {"series ldpc-check-regular" ON_BEC, "needs --degree"},
        {"series ldpc-check-regular --degree 1" ON_BEC, "--degree"},
        {"series ldpc-check-poisson --degree 3" ON_BEC, "--degree does not apply"},
        {"series ara-self-matched --b 1" ON_BEC, "--b"},
        {"series ara-self-matched --b x" ON_BEC, "without x"},
        {"series ara-self-matched --formula x --order 3", "not both"},
    };
    assert_refused(CASES, COUNT_OF(CASES));
}

static void definitions_must_be_distinct_and_well_founded(void **state)
{
    static const char *const CASES[][3] = {{"a=1", "a=2", "defined twice"},
                                           {"a=1", "t=2", "defined twice"},
                                           {"a=b", "b=1+a", "circle"},
                                           {"a=1", "b", "NAME=FORMULA"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_int_equal(scope_define_all(*state, CASES[i], 2), LAC_BAD_INPUT);
        assert_error_mentions(state, CASES[i][1], CASES[i][2]);
    }
}

static void assert_bounds(const arb_t ball, const char *lower, const char *upper)
{
    char *ends[] = {decimal_bound(ball, 5, ROUND_DOWN), decimal_bound(ball, 5, ROUND_UP)};
    assert_string_equal(ends[0], lower);
    assert_string_equal(ends[1], upper);
    flint_free(ends[0]);
    flint_free(ends[1]);
}

/* 2^2000000000 is about 10^602059991. */
static void bounds_stay_outward_beyond_the_exponents_that_can_be_printed(void **state)
{
    (void)state;
    static const struct {
        slong sign, exponent;
        const char *lower, *upper;
    } CASES[] = {{1, 2000000000, "1e300000000", "inf"},
                 {-1, 2000000000, "-inf", "-1e300000000"},
                 {1, -2000000000, "0", "1e-300000000"},
                 {-1, -2000000000, "-1e-300000000", "0"}};
    arb_t ball;
    arb_init(ball);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        arb_set_si(ball, CASES[i].sign);
        arb_mul_2exp_si(ball, ball, CASES[i].exponent);
        assert_bounds(ball, CASES[i].lower, CASES[i].upper);
    }
    arb_indeterminate(ball);
    assert_bounds(ball, "-inf", "inf");
    arb_clear(ball);
}

static void a_number_that_is_not_one_is_refused(void **state)
{
    static const char *const CASES[][2] = {
        {"1/0", "division by zero"}, {"2^65", "up to 64"}, {"4^0.5", "whole number"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        slong value = 0;
        fmpq_t fraction;
        fmpq_init(fraction);
        assert_int_equal(number_parse_integer(context_of(state), &value, CASES[i][0], 0, 9),
                         LAC_BAD_INPUT);
        assert_int_equal(number_parse(context_of(state), fraction, CASES[i][0]), LAC_BAD_INPUT);
        assert_error_mentions(state, CASES[i][0], CASES[i][1]);
        fmpq_clear(fraction);
    }
}

static void quoted_input_is_made_safe_to_print(void **state)
{
    context_set_error(context_of(state), "'%s'\nnext", "a\x1b[2J\ab");
    assert_string_equal(lac_context_error(context_of(state)), "'a [2J b'\nnext");
    json_t *object = json_object();
    put_text(object, "latin1", "%s", "caf\xe9");
    put_text(object, "utf8", "%s", "caf\xc3\xa9");
    assert_string_equal(json_string_value(json_object_get(object, "latin1")), "caf?");
    assert_string_equal(json_string_value(json_object_get(object, "utf8")), "caf\xc3\xa9");
    json_decref(object);
}

static void a_document_must_be_text_with_a_version_and_known_keys(void **state)
{
    lac_context *context = context_of(state);
    json_t *document = NULL;
    assert_int_equal(document_read(context, &document, "."), LAC_BAD_INPUT);
    assert_error_mentions(state, "a folder", "cannot be read");
    /* A reader that stopped at the zero byte would see a whole document. */
    assert_int_equal(shell("printf '{\"format\": \"a\"}\\000 and more' > binary.json"), 0);
    assert_int_equal(document_read(context, &document, "binary.json"), LAC_BAD_INPUT);
    assert_error_mentions(state, "a zero byte", "not a text file");

    write_text("text.json", "{\"format\": \"a\", \"vers\": 1}");
    assert_int_equal(document_read(context, &document, "text.json"), LAC_OK);
    assert_int_equal(document_check(context, document, "a", 1), LAC_BAD_INPUT);
    assert_error_mentions(state, "no version", "\"version\" is missing");
    const char *const keys[] = {"format", "version", NULL};
    assert_int_equal(document_check_keys(context, document, "it", keys), LAC_BAD_INPUT);
    assert_error_mentions(state, "a misspelt key", "unknown key \"vers\"");
    json_decref(document);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCOPED_TEST(formulas_equal_their_simpler_forms),
        cmocka_unit_test(an_integral_may_run_leftward_from_a_branch_point),
        SCOPED_TEST(a_formula_without_a_series_is_refused),
        SCOPED_TEST(a_zero_that_cannot_be_shown_is_not_assumed),
        SCOPED_TEST(the_parameter_is_not_differentiated_where_no_rule_is_known),
        SCOPED_TEST(a_formula_is_read_up_to_each_limit_and_no_further),
        SCOPED_TEST(polynomials_of_series_are_proved_only_when_nonnegative),
        SCOPED_TEST(positivity_needs_a_series_of_modest_order_at_zero),
        cmocka_unit_test(a_given_rho_may_be_positive_at_zero),
        cmocka_unit_test(a_family_refuses_what_does_not_define_it),
        SCOPED_TEST(definitions_must_be_distinct_and_well_founded),
        cmocka_unit_test(bounds_stay_outward_beyond_the_exponents_that_can_be_printed),
        SCOPED_TEST(a_number_that_is_not_one_is_refused),
        SCOPED_TEST(quoted_input_is_made_safe_to_print),
        SCOPED_TEST(a_document_must_be_text_with_a_version_and_known_keys),
    };
    return RUN_TESTS(tests);
}
