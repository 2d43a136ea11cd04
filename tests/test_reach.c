/* The methods for the tail, by kind of series: what each proves, and what none may prove. */
#include "formula_fixture.h"

#include <math.h>
#include <string.h>

#include "formula/ball.h"
#include "formula/jet.h"
#include "proof/closure.h"
#include "proof/explicit.h"
#include "proof/recurrence.h"
#include "search/tail.h"

static void ordinary_series_are_proved(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"1/(1-x)^2", "closure"},
        {"1/((1-x)*(1-x^2))", "closure"},
        {"tan(x)", "closure"},
        {"sinh(x)", "closure"},
        {"asin(x)", "closure"},
        {"inverse(x*exp(-x))", "closure"},
        {"diff(inverse(x*exp(-x)))", "closure"},
        {"inverse(1-exp(-x))", "closure"},
        {"(1+sin(x))/cos(x)", "closure"},
        {"exp(exp(x)-1-x)", "closure"},
        {"exp(x)-x^3/7", "closure"},
        {"exp(x)-x^200/10^400", "closure"},
        {"sqrt((1+x)/(1-x))", "closure"},
        {"integral(-log(1-x)/x)", "closure"},
        {"(1-x-sqrt(1-2*x-3*x^2))/(2*x^2)", "closure"},
        {"(2-x)/(1-x-x^2)", "recurrence"},
        {"(1-x^24)/((1-x^8)*(1-x^12)*(1-x^6))", "recurrence"},
        {"(1-x+x^3)/((1-x)*(1-x^2)*(1-x^3)*(1-x^4)*(1-x^5))", "recurrence"},
        {"exp(x)*(1-x+x^2)", "recurrence"},
        {"cosh(x)+cos(x)", "recurrence"},
        {"exp(x)+sin(x)", "recurrence"},
        {"(1-x-sqrt(1-6*x+x^2))/(2*x)", "contour"},
        {"1/sqrt(1-6*x+x^2)", "contour"},
        {"exp(-x)/(1-x)", "contour"},
        {"exp(-x)/(2-exp(x))", "contour"},
        {"1-x*cos(x)/sin(x)", "contour"},
        {"1/(1-4*x)-1/sqrt(1-4*x)", "contour"},
        {"(1-x^3)^(3/2)+3*x^3/2", "contour"},
        {"integral(exp(-x)/(1-x))", "contour"},
        {"inverse(x-x^2+x^3/5)", "contour"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "certify --formula '%s' --all-orders -o series.json", CASES[i][0]);
        assert_string_equal(text_at("proof.0.method"), CASES[i][1]);
        lacuna(LAC_OK, "verify series.json");
    }
}

/* Each pair is one family written twice, the first time with an inverse(). */
static void implicit_families_agree_with_their_closed_forms(void **state)
{
    (void)state;
    static const struct {
        const char *implicit, *closed;
        lac_status verdict;
    } CASES[] = {
        {"poisson --channel 'gec:0.5+0.2*x'", "poisson --channel linear:0.2,0.5", LAC_OK},
        {"poisson --channel 'gec:0.5+0.242*x'", "poisson --channel linear:0.242,0.5", LAC_REFUTED},
        {"poisson --channel 'gec:0.5*x'", "poisson --channel linear:0.5,0", LAC_OK},
        {"poisson --channel 'gec:1.21/(2-0.45*x)^2'", "poisson --channel dec:0.55", LAC_OK},
        {"poisson --channel 'gec:0.3*(1-(0.7/(0.7+0.6*x))^2)'", "poisson --channel pdec:0.3",
         LAC_OK},
        {"given --rho x^5 --channel bec:1/2", "regular --degree 6 --channel bec:1/2", LAC_OK},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(CASES[i].verdict, "certify ldpc-check-%s --all-orders", CASES[i].closed);
        lacuna(CASES[i].verdict, "certify ldpc-check-%s --all-orders", CASES[i].implicit);
    }
    static const char *const OTHERS[] = {
        "regular --degree 4 --channel 'gec:0.4/(1-0.05*x)'",
        "given --rho '(x^4+x^5)/2' --channel 'gec:0.5+0.1*x'",
        "given --rho '(x+x^2)/2' --channel dec:0.9",
        "given --rho 'x*(1+x)*(2+x)/6' --channel bec:0.5",
    };
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++) {
        lacuna(LAC_OK, "certify ldpc-check-%s --all-orders -o member.json", OTHERS[i]);
        lacuna(LAC_OK, "verify member.json");
        lacuna(LAC_OK, "certify ldpc-check-%s --order 400", OTHERS[i]);
    }
    /* The search for the foot of this rho lands on it, at -1/4. */
    lacuna(LAC_OK, "certify ldpc-check-given --rho '0.2+0.8*x' --channel bec:0.5 --order 20");
}

static void structure_gives_exact_zeros(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify --formula 'cosh(x)' --order 10000");
    lacuna(LAC_OK, "certify --formula 'atanh(x)' --order 20000");
    lacuna(LAC_OK, "certify --formula 'pi*sinh(x/3)+integral(exp(x^2/e))' --order 300");
    lacuna(LAC_OK, "certify --formula 'exp(pi*(x-3*(1-x)*(1-cbrt(1-x))))' --order 100");
}

/* tests/reproduce/catalog_sweep.py has every degree and p. */
static void the_catalog_is_answered(void **state)
{
    (void)state;
    static const char *const FAMILIES[] = {"ldpc-check", "aldpc-check", "nsira-bit", "nsira-check"};
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++) {
        for (int degree = 3; degree <= 5; degree++) {
            const int status =
                lacuna_status("certify %s-regular --degree %d --channel %s:0.%d --all-orders",
                              FAMILIES[i], degree, i == 0 ? "dec" : "bec", 2 * degree - 3);
            assert_true(status == LAC_OK || status == LAC_REFUTED);
        }
    }
    lacuna(LAC_OK, "certify ara-bit-regular --degree 4 --channel bec:0.3 --all-orders");
    lacuna(LAC_OK, "certify ldpc-check-poisson --channel pdec:0.8214 --all-orders");
    assert_true(number_at("proof.0.order") < 700);
}

/* The last degree below `length` at which plain balls show a negative coefficient, or -1. */
static slong last_negative(const expr *formula, slong length, slong precision)
{
    const ring over = ball_ring(precision);
    series expanded;
    arb_poly_init(&expanded.ball);
    assert_true(series_expand(&over, &expanded, expr_regular(formula), length));
    slong degree = expanded.ball.length - 1;
    while (degree >= 0 && !arb_is_negative(expanded.ball.coeffs + degree))
        degree--;
    arb_poly_clear(&expanded.ball);
    return degree;
}

/* The degree above which the search proves the tail, with no look at the head; or -1. */
static slong proved_above(const expr *formula)
{
    tail_hints hints;
    tail_hints_init(&hints);
    const bool found = find_tail_hints(&hints, formula) == LAC_OK;
    if (found)
        assert_int_equal(prove_tail(formula, &hints), LAC_OK);
    const slong order = found ? hints.order : -1;
    tail_hints_clear(&hints);
    return order;
}

/* Each is a rule's shape without its side condition. */
static void no_closure_rule_works_without_its_condition(void **state)
{
    static const char *const TRAPS[] = {
        "tan(x-x^2)",
        "tan(2+x)",
        "sin(x)/cos(x^2)",
        "1/cos(4+x)",
        "(sin(x)-1)/cos(x)",
        "x/sin(x+x^2)",
        "sinh(-x)",
        "cosh(x-x^2)",
        "sinh(x-3)",
        "cosh(x-3)",
        "atanh(x-x^2)",
        "log(1+x)+log(1-x)",
        "sqrt((1-x)/(1+x))",
        "asin(x-x^2)",
        "asin(x-1/2)",
        "atan(x/(1+sqrt(1+x^2)))",
        "atan(9*x/(1+sqrt(1-x^2)))",
        "integral(exp(-x))",
        "integral(exp(x),-x)",
        "integral(exp(x),x-x^2)",
        "integral(1/(1+x),1+x)",
        "inverse(x*exp(x))",
        "inverse(x*exp(-x),x-x^2)",
        "inverse(x*exp(-x),-x)",
        "inverse(-x*exp(-x))",
        "inverse(tan(x))",
        "inverse(x/(1-x))",
        "inverse(x-x^2+9*x^3)",
        "diff(inverse(x*exp(x)))",
        "exp(exp(x)-2*x)",
        "exp(exp(x)-9*x^3)",
        "1/(3*x+2-exp(x))",
        "(1-x)^(3/2)*exp(x)-exp(x)",
        "(1-x)^(1/2)",
        "log(1/(1+x))",
        "1/(x-1)",
        "1/(-cos(x))",
        "(1-x)*exp(x)",
        "x*(exp(x)-2*x^20)-x^30",
    };
    for (size_t i = 0; i < COUNT_OF(TRAPS); i++) {
        const slong negative = last_negative(parsed(state, TRAPS[i]), 60, 512);
        if (negative < 1 || closure_order(regular(state, TRAPS[i])) < negative)
            fail_msg("%s, which is negative at degree %ld", TRAPS[i], negative);
    }
}

/* Each has negative coefficients without end, the first of them far out. */
static void late_negatives_defeat_every_method(void **state)
{
    static const char *const TRAPS[] = {
        "1/(1-x)-1e-30/(1-1.001*x)",
        "1/(1-x)+1e-30/(1+1.000000001*x)",
        "1/(1-x)+1e-30/(1+x)^2",
        "1/(1-x)^2+1e-30/(1+x+x^2)^3",
        "1/(1-x)-1e-30/(1-x)^2",
        "1/(1-x)+1e-30/(1-6*x/5+x^2)^2",
        "1/(1-x)^2+1e-30/(1-6*x/5+(1+1e-40)*x^2)",
        "1/(1-x^2)-1e-90*x/(1-x^2/4)",
        "1/(1-x-x^2)-1e-40/(1-x-(1+1e-20)*x^2)",
        "exp(x)+1e-30*sin(1.0001*x)",
        "cosh(x)+(1+1e-30)*cos(x)",
        "exp(x)*(1-1e-9*x)",
        "exp(x)+1e-30*x*cos(x)",
        "exp(-x)/(1-x)+1e-30/(1+1.001*x)",
        "exp(-x)/(1-x)-1e-30/(1-x)^(3/2)",
        "exp(-x)/(1-x)+1e-30*log(1-x)/(1-x)",
        "exp(-x)/(1-x)-1e-300/(1-1.000000000001*x)",
        "exp(-x)/(2-exp(x))+1e-30/(0.69+x)",
        "1/sqrt(1-6*x+x^2)-1e-30/sqrt(1-6*x+(1-1e-30)*x^2)^3",
        "1/sqrt(1-6*x+x^2)-1e-30/(1-6*x+x^2)",
        "exp(-x)/(2-exp(x))-1e-30/(2-1e-40-exp(x))",
        "-sqrt(1-x^2)+1e-30/(1+1.001*x^2)",
        "-sqrt(1-x^3)+1e-30/(1+x^3+1.01*x^6)",
        "-sqrt(1-x^2)-1e-30*x*sqrt(1+x^2/4)",
        "-sqrt(1-x^4)+1e-90/(1+100*x^4)",
        "integral(exp(-x)/(1-x)+1e-30/(1+x)^2)",
        "inverse(x-x^3+1e-9*x^2)",              /* it turns sooner on the negative side */
        "-sqrt(1-x)+1e-30*inverse(x+x^2/3.99)", /* a critical value at -0.9975 */
        "-sqrt(1-x)+1e-30*inverse(x+x^3/6.7)",  /* ... and a pair at 0.996i */
        "-sqrt(1-x)+1e-30*inverse(integral(1+x/1.99+x^9/(99+x)))",
    };
    for (size_t i = 0; i < COUNT_OF(TRAPS); i++)
        if (proved_above(parsed(state, TRAPS[i])) >= 0)
            fail_msg("%s was proved", TRAPS[i]);
    lacuna(LAC_REFUTED, "certify --formula '1/(1-x)-1e6*x^900/(1-x/2)' --all-orders --order 9");
    assert_near(number_at("first_negative.degree"), 900, 0);
}

static lac_status check_contour(void **state, const char *formula, const char *radius)
{
    tail_hints hints;
    tail_hints_init(&hints);
    hints.method = BY_CONTOUR;
    hints.order = 100000;
    fmpq_one(hints.singularity);
    fmpq_set(hints.shape.radius, parsed(state, radius)->number);
    hints.shape.halvings = 10;
    const lac_status status = prove_tail(parsed(state, formula), &hints);
    tail_hints_clear(&hints);
    return status;
}

/* With no search to steer it, the checker finds a singularity between the two radii. */
static void the_checker_finds_what_lies_inside(void **state)
{
    static const char *const FORMULAS[] = {
        "1/(1-x) + 1e-30/(3/2+x)",
        "-sqrt(1-x^2) + 1e-30/(9/4+x^2)",
        "-sqrt(1-x^3) + 1e-30/(11+x^6)",
        "-sqrt(1-x) + 1e-30*inverse(x+x^2/6)",
        "-sqrt(1-x) + 1e-30*inverse(x+x^3/15)",
        "-sqrt(1-x) + 1e-30*inverse(integral((1+x/3)*exp(x/999)))",
    };
    for (size_t i = 0; i < COUNT_OF(FORMULAS); i++) {
        if (check_contour(state, FORMULAS[i], "1.1") != LAC_OK)
            fail_msg("%s: %s", FORMULAS[i], lac_context_error(context_of(state)));
        assert_int_equal(check_contour(state, FORMULAS[i], "7/4"), LAC_UNDECIDED);
    }
}

/* Each is negative for a while, under a singularity that is farther and stronger. Whatever the
 * shape of the contour, its bound must wait that out. */
static void tail_bounds_wait_for_the_last_negative(void **state)
{
    static const char *const FORMULAS[] = {
        "-sqrt(1-x) - 99*sqrt(1+x/1.05)",
        "(1-x)^(3/2) + 9*(1-x/1.1+x^2/1.1)^(3/2)",
        "-sqrt(1-x^2) + 9*log(1+x^2/1.1)",
        "exp(-x)/(1-x) + 3/(1+x/1.1)",
        "exp(x)/(1-x)^(5/2) + 1e3/(1+x/1.1)",
        "integral(1/sqrt(1-x) + 99/(1+x/1.05))",
        "1/(1-x)^2 + 1e4/(1+x)",
        "1/(1-x) + 1e3/(1+x/1.1)^3",
        "exp(x)*(x^2-90*x)",
    };
    for (size_t i = 0; i < COUNT_OF(FORMULAS); i++) {
        const expr *formula = parsed(state, FORMULAS[i]);
        const slong order = proved_above(formula);
        const slong negative = last_negative(formula, order + 100, 256);
        if (negative < 10 || order < negative || order > 100 * negative)
            fail_msg("%s: negative at %ld, proved above %ld", FORMULAS[i], negative, order);
    }
}

static void append_series(text_buffer *text, uint64_t *seed, int depth)
{
    static const char *const LEAVES[] = {"x",   "x",    "x",       "x^2",
                                         "x/2", "(-x)", "(x^3/3)", "(x-x^2/3)"};
    /* Each vanishes at 0 if its arguments do. */
    static const char *const SHAPES[] = {"(#+#)",
                                         "(#-#/5)",
                                         "(#*#)",
                                         "(#/(1-#))",
                                         "(#/(1+#/3))",
                                         "(exp(#)-1)",
                                         "(#*exp(#))",
                                         "(-log(1-#))",
                                         "(1-sqrt(1-#))",
                                         "((1-#)^(-3/2)-1)",
                                         "tan(#)",
                                         "sin(#)",
                                         "(1/cos(#)-1)",
                                         "sinh(#)",
                                         "(cosh(#)-1)",
                                         "atanh(#)",
                                         "asin(#)",
                                         "(-log(cos(#)))",
                                         "integral(1+#,#)",
                                         "integral(exp(#))",
                                         "inverse(x*(1-#),#)",
                                         "inverse(x*exp(-#))",
                                         "(x*diff(#))",
                                         "log((1+x)/(1-x))*(1+#)"};
    if (depth == 0)
        text_append(text, "(%s)", LEAVES[random_below(seed, COUNT_OF(LEAVES))]);
    else
        append_random_shape(text, seed, depth, SHAPES, COUNT_OF(SHAPES), append_series);
}

static void assert_support_holds(const expr *formula, const char *text)
{
    const ring over = ball_ring(256);
    const support degrees = support_of(formula);
    series expanded;
    arb_poly_init(&expanded.ball);
    assert_true(series_expand(&over, &expanded, formula, 24));
    for (slong n = 0; n < expanded.ball.length; n++)
        if (!support_contains(degrees, n) && !arb_contains_zero(expanded.ball.coeffs + n))
            fail_msg("%s has a term of degree %ld", text, n);
    arb_poly_clear(&expanded.ball);
}

static void rules_agree_with_direct_expansion(void **state)
{
    uint64_t seed = 18;
    int proved = 0;
    int negative = 0;
    for (int i = 0; i < 600; i++) {
        text_buffer text = {0};
        append_series(&text, &seed, 1 + i % 3);
        const expr *formula = parsed(state, text.bytes);
        const expr *series_form = expr_regular(formula);
        if (series_form != NULL) {
            assert_support_holds(series_form, text.bytes);
            const slong order =
                FLINT_MIN(closure_order(series_form), recurrence_order_of(series_form, 12));
            const slong last = last_negative(formula, 48, 256);
            if (last > order)
                fail_msg("%s is negative at degree %ld", text.bytes, last);
            proved += order < SUPPORT_UNBOUNDED;
            negative += last > 0;
        }
        flint_free(text.bytes);
    }
    assert_true(proved >= 150 && negative >= 150);
}

static void singular_series_agree_with_direct_expansion(void **state)
{
    static const char *const MAINS[] = {"1/(1-x)",      "1/(1-x-x^2)^2", "1/sqrt(1-3*x+x^2)",
                                        "1/(2-exp(x))", "(1-x^2)^(3/2)", "1/cos(x)",
                                        "1/(1-x^3)",    "exp(2*x)"};
    static const char *const OTHERS[] = {"1/(1+x)",   "1/(1+x+x^2)^2", "exp(-x)",
                                         "cos(x)",    "sqrt(1+x^2/2)", "(1-3*x)",
                                         "1/(2+x^2)", "exp(-x^2)"};
    uint64_t seed = 81;
    int proved = 0;
    for (int i = 0; i < 80; i++) {
        const char *first = MAINS[random_below(&seed, COUNT_OF(MAINS))];
        const char *second = OTHERS[random_below(&seed, COUNT_OF(OTHERS))];
        const int weight = random_below(&seed, 60) - 20;
        char *text = text_format("%s%s(%d)*%s", first, i % 2 == 0 ? "+" : "*", weight, second);
        const slong order = proved_above(parsed(state, text));
        if (order >= 0 && order < 1000) {
            proved++;
            if (last_negative(parsed(state, text), 2 * order + 100, 1024) > order)
                fail_msg("%s is negative above degree %ld", text, order);
        }
        flint_free(text);
    }
    assert_true(proved >= 25);
}

static void a_varied_constant_is_proved_only_if_every_value_is(void **state)
{
    static const struct {
        const char *formula, *low, *high;
        bool holds;
    } CASES[] = {
        {"tan(c*x)/(1-c*x)", "0.1", "9", true},
        {"tan(c*x)", "-1e-30", "9", false},
        {"inverse(x-c*x^2)", "0.1", "9", true},
        {"inverse(x-c*x^2)", "-1e-30", "9", false},
        {"exp(exp(x)-c*x)", "0", "0.99", true},
        {"1/(3+c*x-exp(x))", "0", "99", false},
        {"exp(-c*x)/(1-x)", "0.9", "1", true},
        {"c*exp(-x)/(1-x)", "-1e-30", "1", false},
        {"exp(-x)/(1-c*x)", "2", "2.001", true},
        {"-sqrt(1-x)+1/(1+c*x)", "0.5", "0.51", true},
        {"-sqrt(1-x)+1e-9/(1+c*x)", "0.5", "1.000001", false},
    };
    expr_graph *graph = parsed(state, "x")->graph;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        scope names;
        scope_init(&names, graph);
        scope_bind(&names, "c", "c",
                   expr_varied(graph, parsed(state, CASES[i].low)->number,
                               parsed(state, CASES[i].high)->number));
        if ((proved_above(scope_parse(&names, CASES[i].formula)) >= 0) != CASES[i].holds)
            fail_msg("%s: %s", CASES[i].formula, lac_context_error(context_of(state)));
        scope_clear(&names);
    }
}

/* The tail is proved of a rewritten formula, which must be the same series. */
static void rewriting_keeps_the_series(void **state)
{
    static const char *const FORMULAS[] = {
        "inverse(3*x+1,1+x/(1-x))",
        "inverse(integral(x/(1+x)^3),x^2/(1-x))",
        "inverse(integral(1/(2-x)^2))",
        "inverse(x-x^2+x^3/5)",
        "inverse(x+x^2-x^4/9,-x+x^2)",
        "inverse(x^5,1-x,1)",
        "inverse((x^3+x^6)/2,1-x,1)",
        "1-integral((x+x^2)/2,inverse((x+x^2)/2,1-x,1))-(1-x)*(1-inverse((x+x^2)/2,1-x,1))",
        "1-integral(x^3-x,inverse(x^3-x,6-x,2))-(6-x)*(1-inverse(x^3-x,6-x,2))",
        "1-integral(x^3,inverse(x^3-x,6-x,2))-(6-x)*(1-inverse(x^3-x,6-x,2))",
    };
    for (size_t i = 0; i < COUNT_OF(FORMULAS); i++) {
        const expr *formula = parsed(state, FORMULAS[i]);
        slong taken = 0;
        const expr *rewritten = for_a_contour(&taken, with_closed_forms(formula));
        assert_true(rewritten != formula && taken == 0);
        const ring over = ball_ring(256);
        series miss;
        arb_poly_init(&miss.ball);
        assert_true(series_expand(&over, &miss, expr_regular(expr_sub(rewritten, formula)), 12));
        for (slong n = 0; n < miss.ball.length; n++)
            assert_true(arb_contains_zero(miss.ball.coeffs + n) &&
                        mag_cmp_2exp_si(arb_radref(miss.ball.coeffs + n), -100) < 0);
        arb_poly_clear(&miss.ball);
    }
}

/* At a real point, against the real Taylor series. */
static void jets_are_derivatives(void **state)
{
    static const char *const FORMULAS[] = {"(2+x)^(1/3)*log(3-x)/(1+x^2)^3",
                                           "exp(sin(x))-cos(atan(x))", "integral(1-x^2,exp(x))",
                                           "(exp(x)-1-x)/x^2"};
    acb_poly_t x, jet;
    arb_poly_t taylor;
    acb_t value;
    acb_poly_init(x);
    acb_poly_init(jet);
    arb_poly_init(taylor);
    acb_init(value);
    acb_poly_set_coeff_si(x, 1, 1);
    acb_set_d(x->coeffs, 0.75);
    for (size_t i = 0; i < COUNT_OF(FORMULAS); i++) {
        complex_evaluator evaluator;
        complex_evaluator_init(&evaluator, regular(state, FORMULAS[i]), NULL, 128);
        assert_true(complex_evaluate(&evaluator, value, x->coeffs) &&
                    jet_evaluate(jet, &evaluator, x, 5));
        assert_true(ball_taylor(taylor, &evaluator.code, acb_realref(x->coeffs), NULL, 5, 128));
        for (slong k = 0; k < 5; k++)
            assert_near(ball_midpoint(acb_realref(jet->coeffs + k)),
                        ball_midpoint(taylor->coeffs + k), 1e-14);
        complex_evaluator_clear(&evaluator);
    }
    acb_clear(value);
    arb_poly_clear(taylor);
    acb_poly_clear(jet);
    acb_poly_clear(x);
}

/* The hints of a true claim, each changed in turn, are offered for a false one beside it. */
static void no_hints_prove_a_false_claim(void **state)
{
    (void)state;
    static const char *const PAIRS[][2] = {
        {"cosh(x)+cos(x)", "cosh(x)+cos(x)+1e-999*x^90*cos(2*x)"},
        {"1/sqrt(1-6*x+x^2)", "1/sqrt(1-6*x+x^2)+1e-90/(1+6*x)"},
        {"exp(-x)/(1-x)", "exp(-x)/(1-x)-1e-90*x^2/(1-x)^2"},
        {"exp(x)-x^200/10^400", "exp(x)-x^201/10^300"},
    };
    static const char *const CHANGES[] = {"{}",
                                          "{\"period\": 12}",
                                          "{\"order\": 150}",
                                          "{\"by_parts\": 4}",
                                          "{\"within\": \"0.1\"}",
                                          "{\"within\": \"0\"}",
                                          "{\"radius\": \"1.01\", \"tip_halvings\": 9}",
                                          "{\"singularity\": \"1/7\"}",
                                          "{\"method\": \"polynomial\"}",
                                          "{\"period\": 0}",
                                          "{\"within\": \"-1\"}"};
    for (size_t i = 0; i < COUNT_OF(PAIRS); i++) {
        lacuna(LAC_OK, "certify --formula '%s' --all-orders -o true.json", PAIRS[i][0]);
        for (size_t k = 0; k < COUNT_OF(CHANGES); k++) {
            json_t *file = read_json("true.json");
            json_t *subject = json_object_get(json_object_get(file, "claim"), "subject");
            json_t *hints =
                json_array_get(json_object_get(json_object_get(file, "hints"), "series"), 0);
            json_t *change = json_loads(CHANGES[k], 0, NULL);
            assert_int_equal(json_object_update(hints, change), 0);
            json_decref(change);
            json_object_set_new(subject, "formula", json_string(PAIRS[i][1]));
            json_object_set_new(
                file, "statement",
                json_sprintf("the series %s: no coefficient of any degree is negative",
                             PAIRS[i][1]));
            json_object_set_new(file, "definitions",
                                json_pack("[o]", json_sprintf("series = %s", PAIRS[i][1])));
            write_json("false.json", file);
            const int status = lacuna_status("verify false.json");
            if (status == LAC_OK || (k == 0 && status != LAC_UNDECIDED))
                fail_msg("%s with %s: %s", PAIRS[i][1], CHANGES[k], printed());
        }
    }
}

static void a_constant_with_no_value_is_refused_at_any_order(void **state)
{
    (void)state;
    lacuna(LAC_BAD_INPUT, "certify --formula 'x^9*lambertw(-1)' --order 3");
    lacuna(LAC_OK, "certify --formula 'x^9*lambertw(-1/3)' --order 3");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ordinary_series_are_proved),
        cmocka_unit_test(implicit_families_agree_with_their_closed_forms),
        cmocka_unit_test(structure_gives_exact_zeros),
        cmocka_unit_test(the_catalog_is_answered),
        SCOPED_TEST(no_closure_rule_works_without_its_condition),
        SCOPED_TEST(late_negatives_defeat_every_method),
        SCOPED_TEST(the_checker_finds_what_lies_inside),
        SCOPED_TEST(tail_bounds_wait_for_the_last_negative),
        SCOPED_TEST(rules_agree_with_direct_expansion),
        SCOPED_TEST(singular_series_agree_with_direct_expansion),
        SCOPED_TEST(a_varied_constant_is_proved_only_if_every_value_is),
        SCOPED_TEST(rewriting_keeps_the_series),
        SCOPED_TEST(jets_are_derivatives),
        cmocka_unit_test(no_hints_prove_a_false_claim),
        cmocka_unit_test(a_constant_with_no_value_is_refused_at_any_order),
    };
    return RUN_TESTS(tests);
}
