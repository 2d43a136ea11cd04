/* The proof of decoding must reject every false claim. */
#include "support.h"

#include "formula/scope.h"
#include "proof/positive.h"

#define HEAD "{\"format\": \"lacuna-ensemble\", \"version\": 1, \"structure\": \"ldpc\", "
#define REGULAR HEAD "\"lambda\": {\"3\": \"1\"}, \"rho\": {\"6\": \"1\"}}"

static void a_constructed_file_has_no_slack(void **state)
{
    (void)state;
    lacuna(LAC_OK, "construct ldpc-check-poisson --channel dec:2/3 --gap 0.001 -o dec.json");
    lacuna(LAC_OK, "verify dec.json");

    json_t *file = read_json("dec.json");
    json_object_set_new(file, "channel", json_string("dec:2/3+1e-8"));
    write_json("worse.json", file);
    lacuna(LAC_REFUTED, "verify worse.json");

    file = read_json("dec.json");
    json_object_del(file, "pilots");
    write_json("bare.json", file);
    lacuna(LAC_REFUTED, "verify bare.json");
    lacuna(LAC_REFUTED, "verify dec.json bare.json");

    file = read_json("dec.json");
    json_object_set_new(json_object_get(file, "lambda"), "2000", json_string("1e-60"));
    write_json("heavy.json", file);
    lacuna(LAC_BAD_INPUT, "verify heavy.json");
    assert_mentions("sum");
}

static void both_sides_of_a_known_threshold(void **state)
{
    (void)state;
    write_text("regular.json", REGULAR);
    lacuna(LAC_OK, "verify regular.json --channel bec:0.429439814419491");
    lacuna(LAC_REFUTED, "verify regular.json --channel bec:0.429439814419492");
    lacuna(LAC_OK, "verify regular.json --channel dec:0.568903766807732");
    lacuna(LAC_REFUTED, "verify regular.json --channel dec:0.568903766807733");
    lacuna(LAC_BAD_INPUT, "verify regular.json");
}

/* lambda = x and rho = x^2 decode exactly when p <= 1/2, and fail only very near 0 just above. */
static void stability_is_decided_exactly(void **state)
{
    (void)state;
    write_text("cycle.json", HEAD "\"lambda\": {\"2\": \"1\"}, \"rho\": {\"3\": \"1\"}}");
    lacuna(LAC_OK, "verify cycle.json --channel bec:1/2");
    lacuna(LAC_REFUTED, "verify cycle.json --channel bec:1/2+1e-70");
}

static void positivity_sees_narrow_dips(void **state)
{
    (void)state;
    static const struct {
        const char *formula;
        bool positive;
    } CASES[] = {
        {"(x - 1/3)^2 + 1e-25", true}, {"(x - 1/3)^2 - 1e-25", false},
        {"(x - 1/3)^2", false},        {"x^5*(x - 1e-30)", false},
        {"x - sin(x)", true},          {"1 - x", false},
        {"1/(x - 1/3)^2", false},      {"1 - 2*exp(-10^12*(x - 1/7)^2)", false},
    };
    lac_context *context = lac_context_new();
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        expr_graph *graph = expr_graph_new(context);
        const expr *formula = scope_parse(&(scope){.graph = graph}, CASES[i].formula);
        assert_non_null(formula);
        positivity proof;
        positivity_init(&proof);
        if ((prove_positive(&proof, formula, DEFAULT_PRECISION, NULL) == LAC_OK) !=
            CASES[i].positive)
            fail_msg("%s was misjudged", CASES[i].formula);
        positivity_clear(&proof);
        expr_graph_free(graph);
    }
    lac_context_free(context);
}

static void malformed_files_are_named(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {HEAD "\"lambda\": {\"3\": \"1\", \"3\": \"1\"}, \"rho\": {\"6\": \"1\"}}", "duplicate"},
        {HEAD "\"lambda\": {\"3\": \"2\", \"4\": \"-1\"}, \"rho\": {\"6\": \"1\"}}", "negative"},
        {HEAD "\"lambda\": {\"3\": 1.0}, \"rho\": {\"6\": \"1\"}}", "string"},
        {HEAD "\"lambda\": {\"3\": \"1\"}}", "rho"},
        {HEAD "\"lambda\": {\"3\": \"1\"}, \"rho\": {\"6\"", "line 1"},
        {"{\"format\": \"lacuna-ensemble\", \"version\": 2}", "newer"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_text("bad.json", CASES[i][0]);
        lacuna(LAC_BAD_INPUT, "verify bad.json --channel bec:0.1");
        assert_mentions(CASES[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_constructed_file_has_no_slack),
        cmocka_unit_test(both_sides_of_a_known_threshold),
        cmocka_unit_test(stability_is_decided_exactly),
        cmocka_unit_test(positivity_sees_narrow_dips),
        cmocka_unit_test(malformed_files_are_named),
    };
    return RUN_TESTS(tests);
}
