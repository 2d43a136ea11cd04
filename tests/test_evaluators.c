/* Formulas on real intervals, against MPFR, and on complex balls, against the C library. */
#include "formula_fixture.h"

#include <math.h>

#include "formula/complex.h"
#include "formula/interval.h"

static const char *const SHAPES[] = {
    "(# + #)", "(# - #)",  "(#*#)",   "(#/#)",      "(#^2)",
    "(#^3)",   "(#^(-2))", "sqrt(#)", "log(#)",     "exp(#)",
    "sin(#)",  "cos(#)",   "atan(#)", "(#^(-1/3))", "integral(1 - 7*x + x^3/3, #)"};

/* Every leaf has x in it, so that no constant is folded or refused. */
static void append_random(text_buffer *text, uint64_t *seed, int depth)
{
    if (depth == 0) {
        const int slope = 1 + random_below(seed, 9);
        text_append(text, "(%d/7*x + %d/3)", slope, random_below(seed, 9) - 2);
        return;
    }
    append_random_shape(text, seed, depth, SHAPES, COUNT_OF(SHAPES), append_random);
}

/* A multiple of 1/64 in [-2, 2]. */
static double random_point(uint64_t *seed)
{
    return (random_below(seed, 257) - 128) / 64.0;
}

enum {
    REFERENCE_BITS = 300
};

static void real_reference(mpfr_t value, const expr *node, double x)
{
    mpfr_t a, b;
    mpfr_inits2(REFERENCE_BITS, a, b, (mpfr_ptr)NULL);
    if (node->a != NULL)
        real_reference(a, node->a, x);
    if (node->b != NULL)
        real_reference(b, node->b, x);
    static int (*const BINARY[OP_ROOT])(mpfr_ptr, mpfr_srcptr, mpfr_srcptr,
                                        mpfr_rnd_t) = {[OP_ADD] = mpfr_add,
                                                       [OP_SUB] = mpfr_sub,
                                                       [OP_MUL] = mpfr_mul,
                                                       [OP_DIV] = mpfr_div,
                                                       [OP_POWER] = mpfr_pow};
    static int (*const UNARY[OP_ROOT])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {[OP_LOG] = mpfr_log,
                                                                             [OP_EXP] = mpfr_exp,
                                                                             [OP_SIN] = mpfr_sin,
                                                                             [OP_COS] = mpfr_cos,
                                                                             [OP_ATAN] = mpfr_atan};
    if (BINARY[node->op] != NULL) {
        BINARY[node->op](value, a, b, MPFR_RNDN);
    } else if (UNARY[node->op] != NULL) {
        UNARY[node->op](value, a, MPFR_RNDN);
    } else if (node->op == OP_NUMBER) {
        fmpq_get_mpfr(value, node->number, MPFR_RNDN);
    } else if (node->op == OP_INTEGER_POWER) {
        mpfr_pow_si(value, a, node->count, MPFR_RNDN);
    } else if (node->op == OP_POLYNOMIAL) {
        mpfr_set_zero(value, 1);
        for (slong i = node->polynomial->length - 1; i >= 0; i--) {
            mpfr_mul(value, value, a, MPFR_RNDN);
            mpfr_add_si(value, value, fmpz_get_si(node->polynomial->coeffs + i), MPFR_RNDN);
        }
        mpfr_div_si(value, value, fmpz_get_si(node->polynomial->den), MPFR_RNDN);
    } else {
        assert_int_equal(node->op, OP_X);
        mpfr_set_d(value, x, MPFR_RNDN);
    }
    mpfr_clears(a, b, (mpfr_ptr)NULL);
}

/* The parameter is in [1/2, 2]. */
static bool evaluate_between(interval *result, const expr *formula, double low, double high,
                             interval_mode mode, slong precision)
{
    program code;
    interval x, parameter;
    program_init(&code, formula);
    interval_init(&x);
    interval_init(&parameter);
    arf_set_d(x.low, low);
    arf_set_d(x.high, high);
    arf_set_d(parameter.low, 0.5);
    arf_set_d(parameter.high, 2);
    const bool done = interval_evaluate(result, &code, &x, &parameter, mode, precision);
    interval_clear(&parameter);
    interval_clear(&x);
    program_clear(&code);
    return done;
}

/* Returns whether there was an interval to check. */
static bool check_interval(const char *text, const expr *formula, double low, double high,
                           interval_mode mode, slong precision)
{
    interval range;
    mpfr_t reference;
    arf_t value;
    interval_init(&range);
    mpfr_init2(reference, REFERENCE_BITS);
    arf_init(value);
    const bool done = evaluate_between(&range, formula, low, high, mode, precision);
    for (int i = 0; done && i <= (low < high ? 8 : 0); i++) {
        const double x = low + (high - low) * i / 8;
        mpfr_clear_flags();
        real_reference(reference, formula, x);
        /* MPFR's exponents are bounded, and Arb's are not. */
        if (mpfr_overflow_p() || mpfr_underflow_p())
            continue;
        if (mode == INTERVAL_WHERE_FINITE && !mpfr_regular_p(reference))
            continue;
        arf_set_mpfr(value, reference);
        if (!arf_is_finite(value) || arf_cmp(range.low, value) > 0 ||
            arf_cmp(value, range.high) > 0)
            fail_msg("%s on [%g, %g] at %ld bits misses its value at %g", text, low, high,
                     precision, x);
    }
    arf_clear(value);
    mpfr_clear(reference);
    interval_clear(&range);
    return done;
}

/* With few bits and exact operands, an end that is rounded the wrong way misses the value. */
static void each_interval_step_rounds_outward(void **state)
{
    static const char *const FORMULAS[] = {
        "x + 3",  "3 - x",  "5*x",     "x/3",           "3/x",
        "1/x",    "x^3",    "x^(3/4)", "log(x)",        "exp(x)",
        "sin(x)", "cos(x)", "atan(x)", "integral(x^2)", "integral(3 - 2*x)"};
    uint64_t seed = 1;
    for (size_t i = 0; i < COUNT_OF(FORMULAS); i++) {
        int checked = 0;
        for (int trial = 0; trial < 100; trial++) {
            const double low = random_point(&seed);
            checked += check_interval(FORMULAS[i], parsed(state, FORMULAS[i]), low,
                                      low + trial % 2 / 4.0, INTERVAL_CONTINUOUS, 4 + trial % 5);
        }
        assert_in_range(checked, 30, 100);
    }
}

static void intervals_contain_sampled_values(void **state)
{
    static const double WIDTHS[] = {0, 1 / 64.0, 0.5, 3};
    uint64_t seed = 2;
    int checked = 0;
    for (int trial = 0; trial < 400; trial++) {
        text_buffer text = {0};
        append_random(&text, &seed, 1 + trial % 3);
        const expr *formula = parsed(state, text.bytes);
        for (size_t i = 0; i < COUNT_OF(WIDTHS); i++) {
            const double low = random_point(&seed);
            checked += check_interval(text.bytes, formula, low, low + WIDTHS[i],
                                      trial % 2 == 0 ? INTERVAL_CONTINUOUS : INTERVAL_WHERE_FINITE,
                                      10 + random_below(&seed, 50));
        }
        flint_free(text.bytes);
        scope_renew(state);
    }
    assert_in_range(checked, 800, 1600);
}

static void assert_end(const char *text, const arf_t end, double expected)
{
    const double found = arf_get_d(end, ARF_RND_NEAR);
    if (found != expected &&
        !(fabs(found - expected) <= 1e-15 * fabs(expected) && isfinite(expected)))
        fail_msg("%s has the end %.17g, not %.17g", text, found, expected);
}

/* Where x occurs once, the interval is the range itself. */
static void intervals_reach_the_true_range(void **state)
{
    const struct {
        const char *formula;
        double from, to, low, high;
    } CASES[] = {
        {"x^2", -1, 3, 0, 9},
        {"x^3", -1, 3, -1, 27},
        {"x^4", -3, -2, 16, 81},
        {"sqrt(x)", 0, 4, 0, 2},
        {"sqrt(1 - x^2)", -1, 1, 0, 1},
        {"cos(x)", -0.5, 1, cos(1), 1},
        {"sin(x)", -1, 0.5, sin(-1), sin(0.5)},
        {"atan(x)", -1, 7, atan(-1), atan(7)},
        {"pi*exp(-x)", 0, 1, M_PI / M_E, M_PI},
        {"t*x", -1, 3, -2, 6},
        {"x - t", 0, 1, -2, 0.5},
        {"x^t", 0, 4, 0, 16},
        {"1/x", 0, 2, 0.5, INFINITY},
        {"1/x", -2, 0, -INFINITY, -0.5},
        {"x^(-1/2)", 0, 4, 0.5, INFINITY},
        {"log(x)", 0, 1, -INFINITY, 0},
        {"log(x)^2", 0, 1, 0, INFINITY},
        {"log(x)^3", 0, 1, -INFINITY, 0},
        {"log(1/x)", 0, 1, 0, INFINITY},
        {"exp(1/x)", 0, 1, M_E, INFINITY},
    };
    interval range;
    interval_init(&range);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const expr *formula = parsed(state, CASES[i].formula);
        assert_int_equal(
            evaluate_between(&range, formula, CASES[i].from, CASES[i].to, INTERVAL_CONTINUOUS, 128),
            isfinite(CASES[i].low) && isfinite(CASES[i].high));
        assert_true(evaluate_between(&range, formula, CASES[i].from, CASES[i].to,
                                     INTERVAL_WHERE_FINITE, 128));
        assert_end(CASES[i].formula, range.low, CASES[i].low);
        assert_end(CASES[i].formula, range.high, CASES[i].high);
    }
    interval_clear(&range);
}

static void an_interval_with_a_singularity_is_refused(void **state)
{
    /* On [0, 1]. The first have no value somewhere inside; the others, none at an end. */
    static const char *const INSIDE[] = {
        "1/(3*x - 1)", "tan(2*x)",          "log(x - 1e-30)",  "sqrt(1/2 - x)",
        "1/(x - t)",   "atan(1/(x - 1/2))", "x + log(1 - pi)", "x/(1 - sqrt(t/2)*x - 1/2)"};
    static const char *const AT_AN_END[] = {"x/x", "exp(-1/x)", "sin(1/x)", "atan(1/(1 - x))",
                                            "x*log(x)"};
    interval range;
    interval_init(&range);
    for (size_t i = 0; i < COUNT_OF(INSIDE); i++)
        for (interval_mode mode = INTERVAL_CONTINUOUS; mode <= INTERVAL_WHERE_FINITE; mode++)
            if (evaluate_between(&range, parsed(state, INSIDE[i]), 0, 1, mode, 128))
                fail_msg("%s was enclosed in mode %d", INSIDE[i], mode);
    for (size_t i = 0; i < COUNT_OF(AT_AN_END); i++)
        if (evaluate_between(&range, parsed(state, AT_AN_END[i]), 0, 1, INTERVAL_CONTINUOUS, 128))
            fail_msg("%s was called continuous", AT_AN_END[i]);
    assert_false(evaluate_between(&range, parsed(state, "1/x"), 0, 0, INTERVAL_WHERE_FINITE, 128));
    assert_false(evaluate_between(&range, parsed(state, "inverse(x - x^2)"), 0, 1,
                                  INTERVAL_WHERE_FINITE, 128));
    interval_clear(&range);
}

static double complex complex_reference(const expr *node, double complex x)
{
    const double complex a = node->a != NULL ? complex_reference(node->a, x) : 0;
    const double complex b = node->b != NULL ? complex_reference(node->b, x) : 0;
    double complex value = node->op == OP_INTEGER_POWER;
    switch (node->op) {
    case OP_NUMBER:
        return fmpq_get_d(node->number);
    case OP_ADD:
        return a + b;
    case OP_SUB:
        return a - b;
    case OP_MUL:
        return a * b;
    case OP_DIV:
        return a / b;
    case OP_POWER:
        return cpow(a, b);
    case OP_LOG:
        return clog(a);
    case OP_EXP:
        return cexp(a);
    case OP_SIN:
        return csin(a);
    case OP_COS:
        return ccos(a);
    case OP_ATAN:
        return catan(a);
    case OP_INTEGER_POWER:
        for (slong i = 0; i < node->count; i++)
            value *= a;
        return value;
    case OP_POLYNOMIAL:
        for (slong i = node->polynomial->length - 1; i >= 0; i--)
            value = value * a + fmpz_get_d(node->polynomial->coeffs + i);
        return value / fmpz_get_d(node->polynomial->den);
    default:
        assert_int_equal(node->op, OP_X);
        return x;
    }
}

static bool evaluate_around(acb_t value, const expr *formula, double complex centre, double radius)
{
    complex_evaluator evaluator;
    acb_t x;
    complex_evaluator_init(&evaluator, formula, NULL, 128);
    acb_init(x);
    set_square(x, centre, radius);
    const bool done = complex_evaluate(&evaluator, value, x);
    acb_clear(x);
    complex_evaluator_clear(&evaluator);
    return done;
}

/* The reference is in doubles, so it is given twelve digits. */
static bool meets(const acb_t ball, double complex reference)
{
    acb_t near;
    acb_init(near);
    set_square(near, reference, 1e-12 * (1 + cabs(reference)));
    const bool met = acb_overlaps(ball, near);
    acb_clear(near);
    return met;
}

static void complex_balls_contain_sampled_values(void **state)
{
    static const double RADII[] = {0, 0x1p-10, 0.125};
    uint64_t seed = 3;
    int checked = 0;
    acb_t value;
    acb_init(value);
    for (int trial = 0; trial < 400; trial++) {
        text_buffer text = {0};
        append_random(&text, &seed, 1 + trial % 2);
        const expr *formula = parsed(state, text.bytes);
        for (size_t i = 0; i < COUNT_OF(RADII); i++) {
            const double real = random_point(&seed);
            const double complex centre = real + I * random_point(&seed);
            if (!evaluate_around(value, formula, centre, RADII[i]))
                continue;
            checked++;
            if (RADII[i] == 0 && !acb_contains_zero(value))
                assert_true(acb_rel_accuracy_bits(value) > 90);
            for (int across = -1; across <= 1; across++) {
                for (int up = -1; up <= 1; up++) {
                    const double complex x = centre + RADII[i] * (across + I * up);
                    if (!meets(value, complex_reference(formula, x)))
                        fail_msg("%s misses its value at %g%+gi", text.bytes, creal(x), cimag(x));
                }
            }
        }
        flint_free(text.bytes);
        scope_renew(state);
    }
    assert_in_range(checked, 1000, 1200);
    acb_clear(value);
}

/* Arb would enclose both sides of a cut, but success here has to mean analytic. */
static void a_ball_on_a_cut_or_a_pole_is_refused(void **state)
{
    const struct {
        const char *formula;
        double complex singular, clear;
    } CASES[] = {
        {"1/(1 + x^2)", I, 1.25 * I},       {"tan(x)", M_PI / 2, M_PI / 2 + 0.25 * I},
        {"log(x)", -1, -1 + 0.25 * I},      {"log(x)", 0, 0.25},
        {"sqrt(1 - x)", 2, 2 - 0.25 * I},   {"x^(-1/3)", -2 + 0.005 * I, -2 + 0.02 * I},
        {"atan(x)", I, 0.875 * I},          {"atan(x)", 3 * I, 0.25 + 3 * I},
        {"atan(x)", -3 * I, -0.25 - 3 * I},
    };
    acb_t value;
    acb_init(value);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const expr *formula = parsed(state, CASES[i].formula);
        if (evaluate_around(value, formula, CASES[i].singular, 0.01))
            fail_msg("case %zu: %s was called analytic", i, CASES[i].formula);
        assert_true(evaluate_around(value, formula, CASES[i].clear, 0.01));
        assert_true(meets(value, complex_reference(formula, CASES[i].clear)));
    }
    static const char *const NO_VALUE[] = {"x + log(1 - pi)", "t*x", "inverse(x - x^2)",
                                           "integral(exp(x^2))"};
    for (size_t i = 0; i < COUNT_OF(NO_VALUE); i++)
        assert_false(evaluate_around(value, parsed(state, NO_VALUE[i]), 0.125, 0));
    acb_clear(value);
}

static void a_zero_that_was_divided_out_keeps_its_value_elsewhere(void **state)
{
    const expr *formula = regular(state, "(1 - cos(x))/x^2");
    const double complex x = 0.5 - 1.25 * I;
    acb_t value;
    acb_init(value);
    assert_true(evaluate_around(value, formula, x, 0));
    assert_true(meets(value, (1 - ccos(x)) / (x * x)));
    assert_false(evaluate_around(value, formula, 0, 0.01));
    acb_clear(value);
}

static void a_step_takes_the_branch_that_it_is_given(void **state)
{
    const struct {
        const char *formula;
        double complex value;
    } CASES[] = {{"sqrt(x)", -2 * I}, {"log(x)", log(4) + 3 * M_PI * I}};
    acb_t x, logarithm;
    acb_init(x);
    acb_init(logarithm);
    acb_set_si(x, -4);
    set_square(logarithm, log(4) + 3 * M_PI * I, 0);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        complex_evaluator evaluator;
        complex_evaluator_init(&evaluator, parsed(state, CASES[i].formula), NULL, 128);
        for (slong k = 0; k < evaluator.code.count; k++)
            assert_true(complex_step(&evaluator, k, x, logarithm));
        assert_true(meets(evaluator.values + evaluator.code.count - 1, CASES[i].value));
        complex_evaluator_clear(&evaluator);
    }
    acb_clear(logarithm);
    acb_clear(x);
}

static void no_evaluator_answers_after_the_deadline(void **state)
{
    const expr *formula = parsed(state, "x + 1");
    interval range;
    acb_t value;
    interval_init(&range);
    acb_init(value);
    for (int late = 0; late < 2; late++) {
        context_limit_time(context_of(state), late ? -1 : 1000);
        assert_int_equal(evaluate_between(&range, formula, 0, 1, INTERVAL_CONTINUOUS, 64), !late);
        assert_int_equal(evaluate_around(value, formula, 0, 1), !late);
    }
    acb_clear(value);
    interval_clear(&range);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCOPED_TEST(each_interval_step_rounds_outward),
        SCOPED_TEST(intervals_contain_sampled_values),
        SCOPED_TEST(intervals_reach_the_true_range),
        SCOPED_TEST(an_interval_with_a_singularity_is_refused),
        SCOPED_TEST(complex_balls_contain_sampled_values),
        SCOPED_TEST(a_ball_on_a_cut_or_a_pole_is_refused),
        SCOPED_TEST(a_zero_that_was_divided_out_keeps_its_value_elsewhere),
        SCOPED_TEST(a_step_takes_the_branch_that_it_is_given),
        SCOPED_TEST(no_evaluator_answers_after_the_deadline),
    };
    return RUN_TESTS(tests);
}
