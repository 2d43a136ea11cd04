/* Proofs for every order: what they reach, and above all what they must not prove. */
#include <math.h>
#include <string.h>

#include "core/text.h"
#include "formula/regular.h"
#include "formula/scope.h"
#include "proof/contour.h"
#include "proof/germ.h"
#include "support.h"

#define WITH_Q "--let 'Q=x+(1-x)*log(1-x)' --let 'h=-x-log(1-x)' "

static void the_catalog_is_proved(void **state)
{
    (void)state;
    static const char *const MEMBERS[] = {
        "ldpc-check-poisson --channel dec:7/13",
        "ldpc-check-poisson --channel bec:0.4 --alpha 5",
        "ldpc-check-regular --degree 6 --channel pdec:2/3",
        "ldpc-check-regular --degree 2 --channel bec:1/2",
        "ldpc-check-poisson --channel linear:1/2,0",
        "ara-self-matched --channel bec:1/2",
        "nsira-self-matched --channel bec:0.001 --b 0.9",
        "aldpc-check-regular --channel bec:12/13",
        "ara-check-regular --channel bec:0.616",
        "aldpc-bit-regular --channel bec:1/2",
    };
    for (size_t i = 0; i < COUNT_OF(MEMBERS); i++) {
        lacuna(LAC_OK, "certify %s --all-orders -o member.json", MEMBERS[i]);
        lacuna(LAC_OK, "verify member.json");
        assert_mentions("no coefficient of any degree is negative");
    }
    lacuna(LAC_REFUTED,
           "certify ldpc-check-poisson --channel pdec:0.82144 --all-orders -o no.json");
    assert_near(number_at("first_negative.degree"), 90, 0);
    assert_int_not_equal(shell("test -e no.json"), 0);
}

static void each_method_has_its_formulas(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"(1-x+x^2)*(1+x)+x^200-x^200/2+pi*x", "polynomial"},
        {"exp(x/(1-x))", "closure"},
        {"1/(1-x-x^2)", "closure"},
        {"(1-sqrt(1-4*x))/(2*x)", "closure"},
        {"Q(3*x)-Q(3*x)^2/4", "contour"},
        {"sin(Q/2)", "contour"},
        {"atan(Q/2)", "contour"},
        {"log(1+Q/2)", "contour"},
        {"(1-x)^(-1/2)*exp(-x/3)", "contour"},
        {"1-cos(Q/2)", "contour"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "certify --formula '%s' " WITH_Q "--all-orders", CASES[i][0]);
        assert_string_equal(text_at("proof.0.method"), CASES[i][1]);
    }
    lacuna(LAC_UNDECIDED, "certify --formula '3^x-2^x' --all-orders --order 300");
    assert_near(number_at("order_reached"), 300, 0);
}

/* Each is positive for thousands of terms, and negative later. */
static void late_negatives_are_never_proved(void **state)
{
    (void)state;
    static const char *const TRAPS[] = {
        "Q - 1e-12*x^2/(1-x/0.999)",           /* a pole just inside */
        "Q - 1e-300*x^2/(1-x/0.999999999999)", /* ... and inside the tip */
        "Q - 1e-30*x^2/(1-x)",                 /* a pole at the singularity */
        "Q + 1e-30*x^2/(1+x)",                 /* a pole on the circle */
        "Q + 1e-30*x^2/(1-x+x^2)",             /* a complex pair on the circle */
        "Q + 1e-30*x^2/(1-x+1.01*x^2)",        /* ... and inside */
        "Q + 1e-40*x^2/((x-0.99999)^2+1e-20)", /* ... and hugging the real axis */
        "Q + 1e-9*x^2*(1-x)^(1/2)",            /* a jump that turns negative near 1 */
        "Q + 1e-60*x^2*(1-x)^0.999",           /* ... nearer than any tip */
        "Q + 1e-2*(1-x)*log(1-x)^2",           /* ... by a logarithm */
        "h - 1e-2*h^2",
        "Q + 1e-30*x^2*sqrt(1+x/0.99)", /* a cut that crosses the disc */
        "Q + 1e-30*x^2*log(1+x^2/0.99)",
        "Q + 1e-30*x^2*atan(1.01*x)",
        "Q + 1e-30*x^2*sqrt(1-x/0.99)",
        "Q + 1e-90*x^2*exp(-1/(0.99+x))", /* an essential singularity */
        "Q + 1e-30*x^2*sin(1/(1-x))",
    };
    for (size_t i = 0; i < COUNT_OF(TRAPS); i++) {
        const int status =
            lacuna_status("certify --formula '%s' " WITH_Q "--all-orders --order 2000", TRAPS[i]);
        if (status != LAC_UNDECIDED)
            fail_msg("%s gave status %d", TRAPS[i], status);
        assert_near(number_at("order_reached"), 2000, 0);
    }
    /* Here the method applies, and its own N0 reaches past the negative coefficient. */
    lacuna(LAC_REFUTED, "certify --formula 'Q - x^700/10^5' " WITH_Q "--all-orders --order 10");
    assert_near(number_at("first_negative.degree"), 700, 0);
    lacuna(LAC_REFUTED, "certify --formula 'Q - 1e-12*x^2/(1-x/0.999)' " WITH_Q "--order 20000");
}

static char *random_formula(uint64_t *seed)
{
    static const char *const BASES[] = {
        "Q", "h", "(1-sqrt(1-x))", "(x-2*(1-x)*(1-sqrt(1-x)))", "sqrt(Q)", "(1-cbrt(1-x))"};
    static const char *const SHAPES[] = {
        "f/(1+c*f)",       "f-c*f^2",  "log(1+c*f)", "1-exp(-c*f)", "sqrt(1+c*f)",
        "f+c*x^3/(9+x^2)", "sin(c*f)", "f*(1-c*x)",  "f/(1+c*x^2)", "f-c*Q"};
    const char *base = BASES[random_below(seed, COUNT_OF(BASES))];
    const char *shape = SHAPES[random_below(seed, COUNT_OF(SHAPES))];
    return text_format("--formula '%s' --let 'f=%s' --let c=%d/40 " WITH_Q, shape, base,
                       1 + random_below(seed, 40));
}

static void proofs_agree_with_direct_expansion(void **state)
{
    (void)state;
    uint64_t seed = 4;
    int proved = 0;
    int refuted = 0;
    for (int i = 0; i < 60; i++) {
        char *formula = random_formula(&seed);
        const int status = lacuna_status("certify %s --all-orders --order 200", formula);
        proved += status == LAC_OK;
        refuted += status == LAC_REFUTED;
        if (status == LAC_OK)
            lacuna(LAC_OK, "certify %s --order %.0f", formula,
                   2000 + 10 * number_at("proof.0.order"));
        flint_free(formula);
    }
    assert_true(proved >= 15 && refuted >= 10);
}

/* The coefficients of Q are 1/(n(n - 1)), and those of h are 1/n. */
static void the_tail_bound_is_below_known_coefficients(void **state)
{
    (void)state;
    lac_context *context = lac_context_new();
    expr_graph *graph = expr_graph_new(context);
    const contour_shape shape = {{*expr_fraction(graph, 3, 2)->number}, .halvings = 12};
    for (int is_q = 0; is_q <= 1; is_q++) {
        const expr *series =
            scope_parse(&(scope){.graph = graph}, is_q ? "x+(1-x)*log(1-x)" : "-x-log(1-x)");
        tail_bound bound;
        tail_bound_init(&bound);
        singularity at;
        assert_int_equal(singularity_init(&at, series, expr_integer(graph, 1)->number,
                                          expr_integer(graph, 0)->number),
                         LAC_OK);
        assert_int_equal(contour_check(&bound, &at, &shape), LAC_OK);
        singularity_clear(&at);
        for (int n = 40; n <= 160; n *= 2) {
            double sum = 0;
            for (slong i = 0; i < bound.count; i++)
                sum += ball_midpoint(bound.pieces[i].weight) *
                       pow(ball_midpoint(bound.pieces[i].ratio) / 1.5, n);
            const double share = sum * n * (is_q ? n - 1 : 1);
            assert_true(share > 0.3 && share < 1);
        }
        /* The largest modulus on the circle is at least that at R. */
        assert_true(mag_get_d(bound.largest) >= (is_q ? 2.42 : 3.24));
        tail_bound_clear(&bound);
    }

    expr_graph_free(graph);
    lac_context_free(context);
}

static void assert_germ_holds(const germ *scaled, const acb_t log_u, const acb_t value)
{
    acb_t factor, part;
    arb_t logs;
    arb_init(logs);
    arb_set_fmpq(logs, scaled->logs, 512);
    acb_init(factor);
    acb_init(part);
    acb_set_fmpq(factor, scaled->power, 512);
    acb_mul(factor, factor, log_u, 512);
    acb_exp(factor, factor, 512);
    acb_neg(part, log_u);
    acb_pow_arb(part, part, logs, 512);
    acb_mul(factor, factor, part, 512);
    acb_div(factor, value, factor, 512);
    assert_true(acb_is_finite(scaled->factor) && acb_rel_accuracy_bits(factor) > 100);
    assert_true(acb_overlaps(scaled->factor, factor));
    acb_clear(part);
    arb_clear(logs);
    acb_clear(factor);
}

/* Builds seeded functions of u = 1 - x twice: as germs, and as values at a point of the lip. */
static void germs_enclose_values_on_the_lip(void **state)
{
    (void)state;
    enum {
        STEPS = 12,
        PRECISION = 512
    };
    uint64_t seed = 7;
    int checked = 0;
    acb_ptr values = _acb_vec_init(STEPS + 3);
    acb_ptr log_u = values + STEPS, log_t = log_u + 1, jump = log_u + 2;
    fmpq_t third;
    fmpq_init(third);
    fmpq_set_si(third, 1, 3);
    for (int trial = 0; trial < 300; trial++) {
        germ_space tip;
        germ_space_init(&tip, 12, PRECISION);
        acb_set_si(log_t, -9 - random_below(&seed, 3) * random_below(&seed, 30));
        acb_set(log_u, log_t);
        arb_const_pi(acb_imagref(log_u), PRECISION);
        acb_conj(log_u, log_u);
        acb_one(values);
        const germ *germs[STEPS] = {germ_real(&tip, 0, values), germ_real(&tip, 1, values)};
        acb_exp(values + 1, log_u, PRECISION);
        germs[2] = germ_log(&tip, germs[1]);
        acb_set(values + 2, log_u);
        germs[3] = germ_pow(&tip, germs[1], third);
        acb_div_si(values + 3, log_u, 3, PRECISION);
        acb_exp(values + 3, values + 3, PRECISION);
        for (int i = 4; i < STEPS; i++) {
            const int a = random_below(&seed, i);
            const int b = random_below(&seed, i);
            const int op = random_below(&seed, 6);
            if (op <= 1) {
                germs[i] = germ_add(&tip, germs[a], op == 0 ? germs[b] : germ_neg(&tip, germs[b]));
                (op == 0 ? acb_add : acb_sub)(values + i, values + a, values + b, PRECISION);
            } else if (op <= 3) {
                germs[i] = germ_mul(&tip, germs[a], germ_pow_si(&tip, germs[b], op == 2 ? 1 : -1));
                (op == 2 ? acb_mul : acb_div)(values + i, values + a, values + b, PRECISION);
            } else {
                germs[i] = germ_apply(&tip, op == 4 ? OP_EXP : OP_COS, germs[a]);
                (op == 4 ? acb_exp : acb_cos)(values + i, values + a, PRECISION);
            }
            const germ *on_lip = germ_jump(&tip, germs[i]);
            if (!acb_is_finite(germs[i]->factor) || acb_rel_accuracy_bits(values + i) < 200)
                break;
            assert_germ_holds(germs[i], log_u, values + i);
            acb_set_arb(jump, acb_imagref(values + i));
            if (acb_is_finite(on_lip->factor) && acb_rel_accuracy_bits(jump) > 200) {
                assert_germ_holds(on_lip, log_t, jump);
                checked++;
            }
        }
        germ_space_clear(&tip);
    }
    assert_true(checked > 500);
    fmpq_clear(third);
    _acb_vec_clear(values, STEPS + 3);
}

static void the_papers_criteria_are_checked(void **state)
{
    (void)state;
    /* The corrected gamma_d is where Q - gamma Q^2 loses a coefficient; the printed one is past
     * it. */
    static const char *const GAMMAS[] = {"1/12",   "5/36",  "7/40",  "1/5",
                                         "55/252", "13/56", "23/96", "221/900"};
    for (int d = 3; d <= 10; d++) {
        lacuna(LAC_OK,
               "certify ldpc-check-regular --degree %d --channel dec:0.9 --all-orders --criterion "
               "theorem4",
               d);
        assert_encloses("gamma_limit", GAMMAS[d - 3]);
        lacuna(LAC_OK,
               "boundary --formula 'Q-g*Q^2' --let 'Q=x-%d*(1-x)*(1-(1-x)^(1/%d))' --vary g=0:1",
               d - 1, d - 1);
        assert_string_equal(text_at("exact"), GAMMAS[d - 3]);
    }
    const char *const command = "certify ldpc-check-poisson --all-orders --order 200 --criterion";
    lacuna(LAC_OK, "%s theorem4 --channel 'pdec:sqrt(3/13)'", command);
    lacuna(LAC_UNDECIDED, "%s theorem4 --channel pdec:0.481", command);
    lacuna(LAC_OK, "%s theorem4 --channel linear:0.07,0.5", command);
    lacuna(LAC_UNDECIDED, "%s theorem4 --channel linear:0.0702,0.5", command);
    lacuna(LAC_OK, "%s range --channel dec:2/3 -o range.json", command);
    assert_string_equal(text_at("k"), "3/10");
    lacuna(LAC_OK, "verify range.json");
    lacuna(LAC_REFUTED, "%s range --channel dec:1/2", command);
    lacuna(LAC_BAD_INPUT, "%s range --channel pdec:1/2", command);
}

static void boundaries_are_enclosed(void **state)
{
    (void)state;
    static const struct {
        const char *arguments, *value, *polynomial;
        int degree;
    } CASES[] = {
        {"ldpc-check-poisson --channel dec:t --vary t=0.4:0.7", "7/13", "13*t-7", 5},
        {"ldpc-check-poisson --channel pdec:t --vary t=0.7:0.9", "0.8214347076526", NULL, 90},
        {"ldpc-check-poisson --channel linear:t/2,1/2 --vary t=0.1:0.9", "0.483239697419",
         "5*t^2+10*t-6", 5},
        {"nsira-bit-regular --degree 4 --channel bec:t --vary t=0.01:0.5", "5/41", "41*t-5", 4},
        {"--formula 'h/(1+c*h)' --let 'h=-x-log(1-x)' --vary c=0:1", "0.576638924899",
         "9*c^2-26*c+12", 6},
        {"ara-self-matched --channel bec:1/2 --b t --vary t=0.5:0.99", "0.9303698281", NULL, 6},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "boundary %s -o boundary.json", CASES[i].arguments);
        assert_encloses("boundary", CASES[i].value);
        assert_near(number_at("degree"), CASES[i].degree, 0);
        assert_true(has("exact") == (CASES[i].polynomial != NULL));
        if (CASES[i].polynomial != NULL)
            assert_string_equal(text_at("minimal_polynomial"), CASES[i].polynomial);
        lacuna(LAC_OK, "verify boundary.json");
    }
    /* Degree 300 turns negative before any that the first search looks at. */
    lacuna(LAC_OK, "boundary --formula 'Q-t*x^2-t*x^300' " WITH_Q "--vary t=0:1");
    assert_encloses("boundary", "1/89700");
    assert_near(number_at("degree"), 300, 0);
    lacuna(LAC_OK, "boundary --formula '1+(c-1/2)^2*(1/2+1e-40-c)*x' --vary c=0:1");
    assert_true(!has("exact") || strcmp(text_at("exact"), "1/2") != 0);
    lacuna(LAC_UNDECIDED, "boundary --formula 'exp(x^2)*(2-cos(x))-(1+t)*x^2' --vary t=0:1");
    assert_string_equal(text_at("exact"), "1/2");
    assert_true(has("order_reached"));
    lacuna(LAC_OK, "boundary ldpc-check-poisson --channel pdec:t --vary t=0.7:0.9 --order 20");
    assert_mentions("up to degree 20");
    lacuna(LAC_BAD_INPUT, "boundary ldpc-check-poisson --channel dec:t --vary t=0.6:0.7");
    lacuna(LAC_BAD_INPUT, "boundary ldpc-check-poisson --channel dec:t --vary t=0.2:0.3");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_catalog_is_proved),
        cmocka_unit_test(each_method_has_its_formulas),
        cmocka_unit_test(late_negatives_are_never_proved),
        cmocka_unit_test(proofs_agree_with_direct_expansion),
        cmocka_unit_test(the_tail_bound_is_below_known_coefficients),
        cmocka_unit_test(germs_enclose_values_on_the_lip),
        cmocka_unit_test(the_papers_criteria_are_checked),
        cmocka_unit_test(boundaries_are_enclosed),
    };
    return RUN_TESTS(tests);
}
