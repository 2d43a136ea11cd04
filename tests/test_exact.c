/* Exact series: every operation against Arb's, and what happens when FLINT multiplies wrongly. */
#include "formula_fixture.h"

#include "formula/ball.h"
#include "formula/exact.h"

/* In these, # and @ are polynomials that vanish at 0. */
static const char *const OPERATIONS[] = {
    "# + @",
    "# - @",
    "(2 + #)*(3 - @)",
    "(2 + #)/(3 - @)",
    "#/x",
    "(x + x*#)/(x - x*@)",
    "(2 + #)^5",
    "(2 + #)^(-3)",
    "sqrt(4 + #)",
    "sqrt(x^2 + x^2*#)",
    "cbrt(8 + #)",
    "(1 + #)^(-5/7)",
    "(1 + #)^@",
    "log(1 + #)",
    "exp(#)",
    "sin(#)",
    "cos(#)",
    "tan(#)",
    "atan(#)",
    "asin(#)",
    "sinh(#)",
    "cosh(#)",
    "tanh(#)",
    "asinh(#)",
    "atanh(#)",
    "diff(atan(#))",
    "integral(1/(1 + #))",
    "integral(cos(x), #)",
    "integral(1 - x/3 + x^4, #)", /* these two become a polynomial of a series */
    "integral(1 - x/3 + x^4, 2 + #)",
    "atan(exp(#) - 1 + sin(@))",
    "inverse(x + x*#)",
    "inverse(x*exp(x), #)",
    "inverse(x^3 + x, 2 + #, 1)",
};

typedef enum {
    SHORT,
    SPARSE,
    DENSE,
    HUGE_TERMS,
    TINY_TERMS,
    SHAPES
} shape;

enum {
    SCALE_DIGITS = 20,
    SCALE_BITS = 67 /* 10^20 is below 2^67 */
};

static int degree_of(shape kind)
{
    static const int DEGREES[SHAPES] = {2, 8, 6, 4, 5};
    return DEGREES[kind];
}

/* Every other term is multiplied by `irrational`, unless that is NULL. */
static void append_argument(text_buffer *text, uint64_t *seed, shape kind, const char *irrational)
{
    const int degree = degree_of(kind);
    text_append(text, "(0");
    for (int power = 1, terms = 0; power <= degree; power++) {
        const bool is_inner = power > 1 && power < degree;
        if (is_inner && kind != DENSE && (kind == SPARSE || random_below(seed, 2) == 0))
            continue;
        const char sign = random_below(seed, 2) == 0 ? '+' : '-';
        const int numerator = 1 + random_below(seed, 9);
        text_append(text, " %c %d/%d*x^%d", sign, numerator, 1 + random_below(seed, 7), power);
        if (power > 1 && (kind == HUGE_TERMS || kind == TINY_TERMS))
            text_append(text, "*1e%d", kind == HUGE_TERMS ? SCALE_DIGITS : -SCALE_DIGITS);
        if (irrational != NULL && terms++ % 2 == 0)
            text_append(text, "*%s", irrational);
    }
    text_append(text, ")");
}

/* The balls must be far narrower than the tiniest term, or a dropped one would hide in them. */
static void assert_rings_agree(void **state, const char *text, const char *generator, slong length)
{
    const slong narrow = SCALE_BITS * length + 100;
    const slong precision = 2 * narrow + 300;
    const expr *formula = regular(state, text);
    exact_series exact;
    exact_series_init(&exact, formula, length);
    if (exact.outcome != EXACT_COMPLETE || exact.length != length)
        fail_msg("%s: %ld of %ld exact terms", text, exact.length, length);
    const ring over = ball_ring(precision);
    series balls;
    arb_poly_init(&balls.ball);
    assert_true(series_expand(&over, &balls, formula, length));
    arb_t t, value, ball;
    arb_init(t);
    arb_init(value);
    arb_init(ball);
    if (generator != NULL)
        assert_true(ball_constant(t, parsed(state, generator), precision));
    else
        assert_true(field_series_is_rational(&exact.terms));
    for (slong i = 0; i < length; i++) {
        embed(value, &exact.terms, i, t, precision);
        arb_poly_get_coeff_arb(ball, &balls.ball, i);
        arb_sub(ball, ball, value, precision);
        if (!arb_contains_zero(ball) || mag_cmp_2exp_si(arb_radref(ball), -narrow) > 0)
            fail_msg("%s, to %ld terms: degree %ld differs by %s", text, length, i,
                     arb_get_str(ball, 5, 0));
    }
    arb_clear(ball);
    arb_clear(value);
    arb_clear(t);
    arb_poly_clear(&balls.ball);
    exact_series_clear(&exact);
}

/* Series routines tend to change method where the order passes twice the argument's degree. */
static void check_every_operation(void **state, const char *irrational, uint64_t seed)
{
    for (size_t i = 0; i < COUNT_OF(OPERATIONS); i++) {
        for (shape kind = SHORT; kind < SHAPES; kind++) {
            text_buffer text = {0};
            for (const char *c = OPERATIONS[i]; *c != '\0'; c++) {
                if (*c == '#' || *c == '@')
                    append_argument(&text, &seed, kind, irrational);
                else
                    text_append_bytes(&text, c, 1);
            }
            const slong degree = degree_of(kind);
            const slong lengths[] = {
                1, 2, degree + 1, 2 * degree - 1, 2 * degree + 1, 2 * degree + 5};
            for (size_t k = 0; k < COUNT_OF(lengths); k++)
                assert_rings_agree(state, text.bytes, irrational, lengths[k]);
            flint_free(text.bytes);
        }
        scope_renew(state);
    }
}

static void operations_agree_over_the_rationals(void **state)
{
    check_every_operation(state, NULL, 1);
    check_every_operation(state, NULL, 2);
}

static void operations_agree_over_a_quadratic_field(void **state)
{
    check_every_operation(state, "sqrt(2)", 3);
}

static void operations_agree_where_the_field_comes_from_a_constant_term(void **state)
{
    static const char *const CASES[][2] = {
        {"sqrt(2 + x - x^3)", "sqrt(2)"},
        {"(2 + x)^(-3/2)*sqrt(18 - x^2)", "sqrt(2)"},
        {"(1 + x + x^2)^sqrt(2)", "sqrt(2)"},
        {"x/(1 + sqrt(2) + x)", "sqrt(2)"},
        {"inverse(x^2, 2 + x, sqrt(2))", "sqrt(2)"},
        {"atan(cbrt(5 + x) - cbrt(5))", "cbrt(5)"},
        {"exp(x/root(x^3 - x - 1, 1.3, 1.4))", "root(x^3 - x - 1, 1.3, 1.4)"},
        {"cos(x*root(3*x - 1, 0, 1))", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        assert_rings_agree(state, CASES[i][0], CASES[i][1], 14);
}

/* The two rings share the walk over a formula, so these values come from neither. */
static void coefficients_match_closed_forms(void **state)
{
    static const struct {
        const char *formula;
        slong degree;
        const char *value;
    } CASES[] = {
        /* From u^19/19 and u^5/5. FLINT 2.9's own atan is wrong here. */
        {"atan(x + x^8/10^100)", 19, "-1/19 + 2/10^200"},
        {"atan(x + x^8/10^100)", 18, "-1/10^100"},
        {"atan(x + x^8/10^100)", 20, "1/10^100"},
        {"inverse(x - x^2)", 16, "9694845"}, /* Catalan */
        {"inverse(x*exp(-x))", 9, "9^8/362880"},
        {"tan(x)", 13, "21844/6081075"},
        {"1/cos(x)", 10, "50521/3628800"},             /* Euler */
        {"x/(exp(x) - 1)", 12, "-691/2730/479001600"}, /* Bernoulli */
        {"integral(exp(x^2), 2*x)", 9, "2^9/(9*24)"},
        {"diff(log(1 + 3*x))", 11, "-3^12"},
        {"1/(1 - (1 + sqrt(2))*x) + 1/(1 - (1 - sqrt(2))*x)", 10, "6726"}, /* Pell-Lucas */
    };
    fmpq_t value;
    fmpq_init(value);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        exact_series exact;
        exact_series_init(&exact, regular(state, CASES[i].formula), CASES[i].degree + 1);
        if (!field_coefficient_get(value, &exact.terms, CASES[i].degree) ||
            !fmpq_equal(value, parsed(state, CASES[i].value)->number))
            fail_msg("%s: degree %ld is not %s", CASES[i].formula, CASES[i].degree, CASES[i].value);
        exact_series_clear(&exact);
    }
    fmpq_clear(value);
}

static void a_constant_outside_the_field_gives_no_terms(void **state)
{
    static const char *const FORMULAS[] = {"pi*x",
                                           "exp(1 + x)",
                                           "log(2 + x)",
                                           "log(1 + sqrt(2) + x)",
                                           "sin(1 + x)",
                                           "cos(sqrt(2) + x)",
                                           "atan(2 + x)",
                                           "(2 + x)^sqrt(2)",
                                           "sqrt(1 + sqrt(2) + x)",
                                           "sqrt(2) + sqrt(3)*x",
                                           "(2 + x)^(1/13)",
                                           "lambertw(1) + x",
                                           "integral(exp(x^2), 1 + x)",
                                           "x + root(cos(x) - x, 0, 1)"};
    for (size_t i = 0; i < COUNT_OF(FORMULAS); i++) {
        exact_series exact;
        exact_series_init(&exact, regular(state, FORMULAS[i]), 6);
        if (exact.outcome != EXACT_TRANSCENDENTAL || exact.length != 0)
            fail_msg("%s has %ld exact terms", FORMULAS[i], exact.length);
        exact_series_clear(&exact);
    }
    assert_int_equal(context_unless_distrusted(context_of(state), LAC_OK), LAC_OK);
}

static void a_ball_that_misses_its_rational_is_a_failure(void **state)
{
    exact_series exact;
    exact_series_init(&exact, regular(state, "1/(3 - x)"), 5);
    arb_ptr balls = _arb_vec_init(5);
    for (slong i = 0; i < 5; i++) {
        arb_ui_pow_ui(balls + i, 3, (ulong)i + 1, 200);
        arb_inv(balls + i, balls + i, 200);
    }
    assert_true(exact_series_agrees(&exact, balls, 5));
    assert_int_equal(context_unless_distrusted(context_of(state), LAC_OK), LAC_OK);
    arb_t error;
    arb_init(error);
    arb_set_d(error, 0x1p-190);
    arb_add(balls + 4, balls + 4, error, 200);
    assert_false(exact_series_agrees(&exact, balls, 5));
    assert_int_equal(context_unless_distrusted(context_of(state), LAC_OK), LAC_SYSTEM_FAILURE);
    arb_clear(error);
    _arb_vec_clear(balls, 5);
    exact_series_clear(&exact);
}

typedef enum {
    LOSES_TOP_TERM,  /* a false zero */
    IS_SLIGHTLY_OFF, /* by less than any ball in use could show */
    IS_NEGATED,
    KEEPS_ITS_RESIDUE, /* modulo the prime that field.c checks products with */
    FAULTS
} fault;

/* Nonzero products are counted from 1, and those from `first` to `last` come out wrong. */
static struct {
    fault kind;
    slong first, last, seen;
} injection;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
void __real_fmpq_poly_mullow(fmpq_poly_t result, const fmpq_poly_t a, const fmpq_poly_t b, slong n);
void __wrap_fmpq_poly_mullow(fmpq_poly_t result, const fmpq_poly_t a, const fmpq_poly_t b, slong n);

void __wrap_fmpq_poly_mullow(fmpq_poly_t result, const fmpq_poly_t a, const fmpq_poly_t b, slong n)
{
    __real_fmpq_poly_mullow(result, a, b, n);
    if (result->length == 0 || ++injection.seen < injection.first ||
        injection.seen > injection.last)
        return;
    const slong top = result->length - 1;
    fmpq_t term, error;
    fmpq_init(term);
    fmpq_init(error);
    fmpq_poly_get_coeff_fmpq(term, result, top);
    if (injection.kind == LOSES_TOP_TERM)
        fmpq_neg(error, term);
    if (injection.kind == IS_SLIGHTLY_OFF)
        fmpq_div_2exp(error, term, 2000);
    if (injection.kind == KEEPS_ITS_RESIDUE)
        fmpq_set_si(error, 2147483629, 1);
    fmpq_add(term, term, error);
    fmpq_poly_set_coeff_fmpq(result, top, term);
    if (injection.kind == IS_NEGATED)
        fmpq_poly_neg(result, result);
    fmpq_clear(error);
    fmpq_clear(term);
}
/* NOLINTEND(bugprone-reserved-identifier) */

typedef struct {
    lac_status (*operation)(lac_context *, const lac_options *, lac_report **);
    lac_status honest;
    const char *options[8];
} request;

static const request REQUESTS[] = {
    {lac_certify, LAC_OK, {"formula", "exp(x) - x^3/6", "order", "5"}},
    {lac_certify, LAC_OK, {"formula", "(1 + x/3)^3 - x^2/3", "order", "5"}},
    {lac_certify, LAC_OK, {"formula", "(1 + x/3)^3 - x^2/3", "all-orders", ""}},
    {lac_certify, LAC_OK, {"formula", "exp(sqrt(2)*x) - x^2", "order", "3"}},
    {lac_certify, LAC_REFUTED, {"formula", "1/(3 - x) - x/9 - x^4", "order", "5"}},
    {lac_certify, LAC_REFUTED, {"formula", "1/(3 - x) - x/9", "order", "5", "claim", "negative"}},
    /* Here the exact zero is needed earlier, to put the formula in regular form. */
    {lac_certify, LAC_OK, {"formula", "(exp(x/3) - 1 - x/3)/x^2", "order", "4"}},
    {lac_series, LAC_OK, {"formula", "sin(x/3) - x/3", "order", "4"}},
    {lac_series, LAC_OK, {"formula", "atan(x + x^2)", "order", "5", "exact", ""}},
    {lac_series, LAC_OK, {"formula", "inverse(x - x^2/3)", "order", "5", "exact", ""}},
};

/* Returns how many products the request took. With `first` 0, none of them is wrong. */
static slong run_request(lac_context *context, const request *asked, fault kind, slong first,
                         slong last)
{
    lac_options *options = lac_options_new();
    for (const char *const *word = asked->options; *word != NULL; word += 2)
        lac_options_add(options, word[0], word[1]);
    injection.kind = kind;
    injection.first = first;
    injection.last = last;
    injection.seen = 0;
    lac_report *report = NULL;
    const lac_status status = asked->operation(context, options, &report);
    injection.first = injection.last = 0;
    const bool has_report = report != NULL;
    lac_report_free(report);
    lac_options_free(options);
    if (status != (first == 0 ? asked->honest : LAC_SYSTEM_FAILURE) || has_report != (first == 0))
        fail_msg("%s, with fault %d from product %ld: status %d, %s report; %s", asked->options[1],
                 kind, first, status, has_report ? "a" : "no", lac_context_error(context));
    if (first != 0)
        assert_non_null(strstr(lac_context_error(context), "two routes disagree"));
    return injection.seen;
}

static void any_one_wrong_product_is_a_system_failure(void **state)
{
    for (size_t i = 0; i < COUNT_OF(REQUESTS); i++) {
        /* The context is shared, so this run also shows that an earlier failure is forgotten. */
        const slong products = run_request(context_of(state), &REQUESTS[i], FAULTS, 0, 0);
        if (products == 0)
            fail_msg("%s needs no exact product", REQUESTS[i].options[1]);
        for (slong which = 1; which <= products; which++)
            for (fault kind = LOSES_TOP_TERM; kind < KEEPS_ITS_RESIDUE; kind++)
                run_request(context_of(state), &REQUESTS[i], kind, which, which);
    }
}

/* The defining identities and the balls are then all that stands in the way. */
static void a_fault_that_passes_the_modular_check_is_caught_later(void **state)
{
    for (size_t i = 0; i < COUNT_OF(REQUESTS); i++)
        run_request(context_of(state), &REQUESTS[i], KEEPS_ITS_RESIDUE, 1, WORD_MAX);
}

static void a_wrong_product_leaves_no_certificate(void **state)
{
    const request asked = {
        lac_certify, LAC_OK, {"formula", "exp(x) - x^3/6", "order", "5", "output", "proof.json"}};
    const slong products = run_request(context_of(state), &asked, FAULTS, 0, 0);
    assert_int_equal(remove("proof.json"), 0);
    run_request(context_of(state), &asked, LOSES_TOP_TERM, products, products);
    assert_int_not_equal(remove("proof.json"), 0);
}

static void a_wrong_product_stops_a_certificate_from_being_verified(void **state)
{
    lacuna(LAC_OK, "certify --formula 'exp(x) - x^3/6' --order 5 -o given.json");
    const request asked = {lac_verify, LAC_OK, {"file", "given.json"}};
    const slong products = run_request(context_of(state), &asked, FAULTS, 0, 0);
    assert_true(products > 0);
    for (slong which = 1; which <= products; which++)
        run_request(context_of(state), &asked, IS_SLIGHTLY_OFF, which, which);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCOPED_TEST(operations_agree_over_the_rationals),
        SCOPED_TEST(operations_agree_over_a_quadratic_field),
        SCOPED_TEST(operations_agree_where_the_field_comes_from_a_constant_term),
        SCOPED_TEST(coefficients_match_closed_forms),
        SCOPED_TEST(a_constant_outside_the_field_gives_no_terms),
        SCOPED_TEST(a_ball_that_misses_its_rational_is_a_failure),
        SCOPED_TEST(any_one_wrong_product_is_a_system_failure),
        SCOPED_TEST(a_fault_that_passes_the_modular_check_is_caught_later),
        SCOPED_TEST(a_wrong_product_leaves_no_certificate),
        SCOPED_TEST(a_wrong_product_stops_a_certificate_from_being_verified),
    };
    return RUN_TESTS(tests);
}
