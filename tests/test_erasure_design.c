/* Thresholds and LP design on erasure channels, and distributions as people paste them. */
#include "support.h"

#include "check/rate_bound.h"
#include "core/text.h"

static void regular_thresholds(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {{"bec", "0.4294398144194918"},
                                           {"dec", "0.5689037668077329"},
                                           {"pdec", "0.5287594875296581"},
                                           {"linear:0,t", "0.4294398144194918"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "threshold --lambda x^2 --rho x^5 --channel %s --digits 18", CASES[i][0]);
        assert_encloses("threshold", CASES[i][1]);
        assert_string_equal(text_at("rigorous"), "true");
        assert_string_equal(text_at("limited_by"), "fixed point");
    }
}

static void what_limits_a_threshold_is_named(void **state)
{
    (void)state;
    static const char *const CASES[][3] = {
        {"--lambda x --rho x^3", "1/3", "stability"},
        {"--lambda 0.1+0.9x^2 --rho x^5", "0", "never finishes"},
        {"--structure nsira --lambda x^2 --rho x^2", "0", "never starts"},
        {"--lambda x^2 --rho 1", "1", "nothing"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "threshold %s --channel bec", CASES[i][0]);
        assert_encloses("threshold", CASES[i][1]);
        assert_near(number_at("threshold.lower"), number_at("threshold.upper"), 1e-12);
        assert_string_equal(text_at("limited_by"), CASES[i][2]);
    }
}

static void a_constructed_ensemble_has_its_design_threshold(void **state)
{
    (void)state;
    lacuna(LAC_OK, "construct ldpc-check-poisson --channel dec:2/3 --gap 0.01 -o dec.json");
    lacuna(LAC_OK, "threshold dec.json --channel dec");
    assert_true(number_at("threshold.upper") >= 2.0 / 3);
    assert_near(number_at("threshold"), 2.0 / 3, 1e-6);
}

static void the_lp_meets_its_dual_bound(void **state)
{
    (void)state;
    lacuna(LAC_OK, "optimize --structure ldpc --channel bec:1/2 --max-degree 100 -o lp.json");
    const double rate = number_at("rate");
    assert_true(rate > 0.4988 && rate <= number_at("rate_bound") && number_at("rate_bound") < 0.5);
    assert_near(number_at("rate_bound"), rate, 1e-5);
    lacuna(LAC_OK, "verify lp.json");
    lacuna(LAC_REFUTED, "verify lp.json --channel bec:0.50001");
}

static void other_structures_and_channels(void **state)
{
    (void)state;
    static const char *const REQUESTS[] = {"ira --channel bec:1/2 --grouping 5",
                                           "nsira --channel bec:1/2", "ldpc --channel dec:2/3",
                                           "ldpc --channel pdec:2/3 --rho x^4"};
    for (size_t i = 0; i < COUNT_OF(REQUESTS); i++) {
        lacuna(LAC_OK, "optimize --structure %s --max-degree 30 -o lp.json", REQUESTS[i]);
        assert_true(has("rate_bound") == (i < 2));
        lacuna(LAC_OK, "verify lp.json");
        assert_true(number_at("gap") > 0 && number_at("gap") < 0.02);
    }
}

/* The (3,6) ensemble decodes at 0.429, so no multipliers may bound the rate below 1/2 there. */
static void no_prices_give_a_false_bound(void **state)
{
    (void)state;
    lac_context *context = lac_context_new();
    ensemble code;
    ensemble_init(&code);
    assert_int_equal(structure_find(context, &code.shape, "ldpc"), LAC_OK);
    fmpq_poly_set_coeff_si(code.edges[BIT_SIDE], 2, 1);
    fmpq_poly_set_coeff_si(code.edges[CHECK_SIDE], 5, 1);
    fmpq_t bound;
    fmpq_init(bound);
    double least = 1;
    uint64_t seed = 1;
    for (int trial = 0; trial < 300; trial++) {
        char *x[] = {text_copy("0"), text_format("%d/1000", 240 + random_below(&seed, 40))};
        char *prices[] = {text_format("%d/100", random_below(&seed, 3)), NULL};
        prices[1] = text_format("%d/100", random_below(&seed, 150));
        const claim what = {.kind = CLAIM_RATE_BOUND,
                            .code = &code,
                            .channel = "bec:0.429",
                            .degree = 3,
                            .points = {(const char *const *)x, 2},
                            .prices = {(const char *const *)prices, 2}};
        assert_int_equal(rate_bound_from_prices(bound, context, &what), LAC_OK);
        for (int j = 0; j < 2; j++) {
            flint_free(x[j]);
            flint_free(prices[j]);
        }
        least = FLINT_MIN(least, fmpq_get_d(bound));
    }
    assert_true(least >= 0.5 && least < 0.51);
    fmpq_clear(bound);
    ensemble_clear(&code);
    lac_context_free(context);
}

static void pasted_distributions(void **state)
{
    (void)state;
    write_text("columns.txt", "# degree fraction\r\n3\t0.8\r\n15\t0.2\r\n");
    write_text("sheet.csv", "\xef\xbb\xbf"
                            "degree;fraction\n3;0,8\n15;0,2\n");
    static const char *const FORMS[] = {
        "0.8x^2+0.2x^14", "0.8*x**2 + 0.2*x**14", "0.8x² + 0.2x¹⁴", "0.8x^{2}+0.2x^{14}",
        "3:0.8,15:0.2",   "3:4/5, 15:1/5",        "columns.txt",    "sheet.csv"};
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        lacuna(LAC_OK, "evolve --lambda '%s' --rho x^5 --channel bec:0.1", FORMS[i]);
        assert_string_equal(text_at("rate"), "17/42");
        assert_string_equal(text_at("perspective"), "edge");
    }
    lacuna(LAC_OK, "threshold --perspective node --lambda x^3 --rho 6:1 --channel bec");
    assert_encloses("threshold", "0.4294398144");
    lacuna(LAC_OK, "threshold --lambda 0.3333x+0.6666x^2 --rho x^5 --channel bec");
    assert_mentions("normalised");
    lacuna(LAC_BAD_INPUT, "threshold --lambda 0.3333x+0.6x^2 --rho x^5 --channel bec");
    assert_mentions("0.9333");
    lacuna(LAC_BAD_INPUT, "threshold --lambda 3:0.5,3:0.5 --rho x^5 --channel bec");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(regular_thresholds),
        cmocka_unit_test(what_limits_a_threshold_is_named),
        cmocka_unit_test(a_constructed_ensemble_has_its_design_threshold),
        cmocka_unit_test(the_lp_meets_its_dual_bound),
        cmocka_unit_test(other_structures_and_channels),
        cmocka_unit_test(no_prices_give_a_false_bound),
        cmocka_unit_test(pasted_distributions),
    };
    return RUN_TESTS(tests);
}
