/* Certificates of thresholds, capacities, limits, rate bounds and expansions, with one field
 * changed. */
#include <string.h>

#include "core/text.h"
#include "support.h"

#define REGULAR "--lambda x^2 --rho x^5 "

/* `value` is JSON, or NULL to take the key out. */
typedef struct {
    const char *path, *value;
    lac_status expected;
} edit;

static void set_at(json_t *object, const char *path, const char *value)
{
    for (const char *dot = strchr(path, '.'); dot != NULL;
         path = dot + 1, dot = strchr(path, '.')) {
        char *key = text_trimmed(path, (size_t)(dot - path));
        object = json_object_get(object, key);
        flint_free(key);
    }
    assert_int_equal(
        value != NULL ? json_object_set_new(object, path, json_loads(value, JSON_DECODE_ANY, NULL))
                      : json_object_del(object, path),
        0);
}

/* Each edit is tried by both programs with the wording taken out, so that the claim itself is
 * judged. Left in, the wording must either stop the edit or still be what is proved. */
static void assert_edits(const char *command, const edit *edits, size_t count)
{
    lacuna(LAC_OK, "%s saved.json", command);
    lacuna(LAC_OK, "verify saved.json");
    char *statement = text_copy(text_at("statement"));
    assert_int_equal(shell("\"$LACUNA\"-check saved.json >/dev/null"), 0);
    for (size_t i = 0; i < count; i++) {
        json_t *document = read_json("saved.json");
        set_at(document, edits[i].path, edits[i].value);
        write_json("edited.json", json_incref(document));
        if (lacuna_status("verify edited.json") == LAC_OK)
            assert_string_equal(text_at("statement"), statement);
        json_object_del(document, "statement");
        json_object_del(document, "definitions");
        write_json("edited.json", document);
        const int status = lacuna_status("verify edited.json");
        if (status != (int)edits[i].expected)
            fail_msg("%s = %s gave %d: %s", edits[i].path,
                     edits[i].value != NULL ? edits[i].value : "nothing", status, printed());
        assert_int_equal(shell("\"$LACUNA\"-check edited.json >/dev/null 2>&1"), status);
    }
    flint_free(statement);
}

/* The threshold is 0.42943981441949. */
static void thresholds(void **state)
{
    (void)state;
    static const edit EDITS[] = {
        {"claim.lower", "\"0.42943981441950\"", LAC_REFUTED},
        {"claim.lower", "\"0.4\"", LAC_OK},
        {"claim.lower", "\"0.5\"", LAC_BAD_INPUT},
        {"claim.lower", "0.4", LAC_BAD_INPUT},
        {"claim.lower", NULL, LAC_OK},
        {"claim.upper", "\"0.42943981441948\"", LAC_REFUTED},
        {"claim.upper", "\"0.5\"", LAC_OK},
        {"claim.upper", "\"t\"", LAC_BAD_INPUT},
        {"claim.upper", NULL, LAC_OK},
        {"claim.low", "\"-1\"", LAC_BAD_INPUT},
        {"claim.low", NULL, LAC_BAD_INPUT},
        {"claim.high", "\"2\"", LAC_BAD_INPUT},
        {"claim.excludes_upper", "true", LAC_UNDECIDED},
        {"claim.excludes_upper", "1", LAC_BAD_INPUT},
        {"claim.channel", "\"dec\"", LAC_REFUTED},
        {"claim.channel", "\"gec:t\"", LAC_OK},
        {"claim.channel", "\"gec:t-(t-0.4294398144195)^2\"", LAC_BAD_INPUT},
        {"claim.channel", "\"gec:t+sin(2*pi*t)^2*(t-0.4294398144195)^4*30\"", LAC_UNDECIDED},
        {"claim.channel", "\"bec:0.3\"", LAC_BAD_INPUT},
        {"claim.channel", "\"awgn\"", LAC_BAD_INPUT},
        {"claim.ensemble.structure", "\"ira\"", LAC_REFUTED},
        {"claim.ensemble.structure", "\"root-ldpc\"", LAC_BAD_INPUT},
        {"claim.ensemble.lambda", "{\"4\": 1}", LAC_REFUTED},
        {"claim.ensemble.rho", "{\"7\": 1}", LAC_REFUTED},
        {"claim.ensemble.punctured", "\"1e-9\"", LAC_REFUTED},
        {"claim.ensemble.pilots", "{\"nodes\": \"0.01\", \"edges\": \"0.01\"}", LAC_REFUTED},
        {"claim.ensemble.channel", "\"dec\"", LAC_BAD_INPUT},
        {"claim.rate", "\"1/2\"", LAC_BAD_INPUT},
        {"claim.kind", "\"limit\"", LAC_BAD_INPUT},
        {"hints.points", "[\"0.9\"]", LAC_OK},
        {"hints.points", "[\"-3\"]", LAC_OK},
        {"hints.points", "[3]", LAC_BAD_INPUT},
        {"hints", NULL, LAC_OK},
    };
    assert_edits("threshold " REGULAR "--channel bec -o", EDITS, COUNT_OF(EDITS));
}

static void thresholds_of_zero(void **state)
{
    (void)state;
    static const edit EDITS[] = {
        {"claim.excludes_upper", "false", LAC_REFUTED},
        {"claim.channel", "\"pdec\"", LAC_UNDECIDED},
        {"claim.channel", "\"gec:t*x\"", LAC_UNDECIDED},
        {"claim.ensemble.lambda", "{\"3\": 1}", LAC_UNDECIDED},
        {"claim.upper", "\"0.1\"", LAC_UNDECIDED},
        {"claim.upper", NULL, LAC_BAD_INPUT},
    };
    assert_edits("threshold --lambda 0.1+0.9x^2 --rho x^5 --channel bec -o", EDITS,
                 COUNT_OF(EDITS));
}

static void capacities(void **state)
{
    (void)state;
    static const edit ERASURES[] = {
        {"claim.lower", "\"0.46666666666666666667\"", LAC_REFUTED},
        {"claim.lower", "\"7/15\"", LAC_OK},
        {"claim.upper", "\"0.46666666666666666666\"", LAC_REFUTED},
        {"claim.upper", "\"-1\"", LAC_REFUTED},
        {"claim.upper", NULL, LAC_BAD_INPUT},
        {"claim.channel", "\"bec:2/3\"", LAC_REFUTED},
        {"claim.channel", "\"dec\"", LAC_BAD_INPUT},
    };
    assert_edits("capacity --channel dec:2/3 -o", ERASURES, COUNT_OF(ERASURES));
    /* The capacity is 0.485944154133. */
    static const edit GAUSSIAN[] = {
        {"claim.lower", "\"0.4859441542\"", LAC_REFUTED},
        {"claim.upper", "\"0.4859441541\"", LAC_REFUTED},
        {"claim.upper", "\"0.4859441542\"", LAC_OK},
        {"claim.channel", "\"awgn:esn0=0\"", LAC_REFUTED},
        {"claim.channel", "\"awgn:ebn0=0\"", LAC_BAD_INPUT},
        {"claim.channel", "\"awgn\"", LAC_BAD_INPUT},
        {"claim.channel", "\"bsc:0.11\"", LAC_REFUTED},
        {"claim.channel", "\"table:x\"", LAC_BAD_INPUT},
    };
    assert_edits("capacity --channel awgn:sigma=1 -o", GAUSSIAN, COUNT_OF(GAUSSIAN));
}

static void shannon_limits(void **state)
{
    (void)state;
    /* (1 + sqrt(17))/8 is 0.640388203202207568727676. */
    static const edit ERASURES[] = {
        {"claim.lower", "\"0.6403882032022075687277\"", LAC_REFUTED},
        {"claim.upper", "\"0.6403882032022075687276\"", LAC_REFUTED},
        {"claim.rate", "\"0.5000000001\"", LAC_REFUTED},
        {"claim.rate", "\"0.4999999999\"", LAC_REFUTED},
        {"claim.channel", "\"bec\"", LAC_REFUTED},
        {"claim.channel", "\"gec:1-t\"", LAC_UNDECIDED},
        {"claim.low", "\"0.7\"", LAC_BAD_INPUT},
        {"claim.low", "\"0.6\"", LAC_OK},
        {"claim.high", "\"1.1\"", LAC_BAD_INPUT},
    };
    assert_edits("capacity --channel dec --rate 1/2 -o", ERASURES, COUNT_OF(ERASURES));
    static const edit BINARY[] = {
        {"claim.rate", "\"0.5000000001\"", LAC_REFUTED},
        {"claim.high", "\"1\"", LAC_BAD_INPUT},
        {"claim.low", "\"-0.1\"", LAC_BAD_INPUT},
        {"claim.channel", "\"awgn\"", LAC_BAD_INPUT},
        {"claim.channel", "\"bsc:0.1\"", LAC_BAD_INPUT},
    };
    assert_edits("capacity --channel bsc --rate 1/2 -o", BINARY, COUNT_OF(BINARY));
    static const edit GAUSSIAN[] = {
        {"claim.rate", "\"0.4999999999\"", LAC_REFUTED},
        {"claim.lower", "\"0.97\"", LAC_OK},
        {"claim.low", "\"-1\"", LAC_BAD_INPUT},
    };
    assert_edits("capacity --channel awgn --rate 1/2 -o", GAUSSIAN, COUNT_OF(GAUSSIAN));
}

/* The design has rate 0.48 or so. Prices can fail to show a bound, but never refute one. */
static void rate_bounds(void **state)
{
    (void)state;
    static const edit EDITS[] = {
        {"claim.rate", "\"0.45\"", LAC_UNDECIDED},
        {"claim.rate", "\"0.5\"", LAC_OK},
        {"claim.max_degree", "30", LAC_UNDECIDED},
        {"claim.max_degree", "5", LAC_OK},
        {"claim.max_degree", "1", LAC_BAD_INPUT},
        {"claim.channel", "\"bec:0.49\"", LAC_UNDECIDED},
        {"claim.channel", "\"bec:0.51\"", LAC_OK},
        {"claim.channel", "\"bec:0\"", LAC_BAD_INPUT},
        {"claim.channel", "\"dec:0.5\"", LAC_BAD_INPUT},
        {"claim.ensemble.rho", "{\"6\": 1}", LAC_UNDECIDED},
        {"claim.ensemble.lambda", "{\"2\": 1}", LAC_OK},
        {"claim.ensemble.structure", "\"nsira\"", LAC_UNDECIDED},
        {"claim.ensemble.structure", "\"aldpc\"", LAC_BAD_INPUT},
        {"claim.ensemble.punctured", "\"0.1\"", LAC_BAD_INPUT},
        {"claim.ensemble.pilots", "{\"channel\": \"0.1\"}", LAC_BAD_INPUT},
        {"hints", "{\"points\": [\"0.3\"], \"prices\": [\"-5\"]}", LAC_BAD_INPUT},
        {"hints", "{\"points\": [\"1.5\"], \"prices\": [\"5\"]}", LAC_BAD_INPUT},
        {"hints.prices", "[]", LAC_BAD_INPUT},
        {"hints", NULL, LAC_UNDECIDED},
    };
    assert_edits("optimize --channel bec:1/2 --rho x^6 --max-degree 10 --bound-output", EDITS,
                 COUNT_OF(EDITS));
}

static void expansions(void **state)
{
    (void)state;
    /* On the bit side, h/(1 + c h) has c = (1 - p)/(p h(b)), and is negative by degree 6 past
     * 0.5766. */
    static const edit FAMILY[] = {
        {"claim.subject.channel", "\"bec:0.3\"", LAC_REFUTED},
        {"claim.subject.b", "\"0.8\"", LAC_REFUTED},
        {"claim.subject.puncture", "\"0.1\"", LAC_OK},
        {"claim.subject.family", "\"ldpc-check-poisson\"", LAC_BAD_INPUT},
        {"claim.subject", "{\"family\": \"ldpc-check-poisson\", \"channel\": \"bec:1/2\"}",
         LAC_REFUTED},
        {"claim.subject", "{\"family\": \"ldpc-check-poisson\", \"channel\": \"dec:2/3\"}",
         LAC_BAD_INPUT},
        {"claim.subject", NULL, LAC_BAD_INPUT},
        {"claim.channel", "\"bec:0.9\"", LAC_BAD_INPUT},
        {"claim.perspective", "\"edge\"", LAC_BAD_INPUT},
        {"claim.ensemble", "{\"structure\": \"ldpc\", \"lambda\": {\"2\": 1}, \"rho\": {\"3\": 1}}",
         LAC_BAD_INPUT},
        {"claim.structure", "\"turbo\"", LAC_BAD_INPUT},
        {"claim.side", "\"both\"", LAC_BAD_INPUT},
        {"claim.side", NULL, LAC_OK},
        {"claim.order", "\"all\"", LAC_BAD_INPUT},
    };
    assert_edits("transform expand nsira-self-matched --structure ara --b 0.95 --side bit "
                 "--channel bec:0.5 -o",
                 FAMILY, COUNT_OF(FAMILY));
    /* x^3/(1/2 + x^3/2) is 2x^3 - 2x^6 + ... */
    static const edit FORMULA[] = {
        {"claim.order", "6", LAC_REFUTED},
        {"claim.subject.formula", "\"x^2\"", LAC_REFUTED},
        {"claim.perspective", "\"edge\"", LAC_OK},
        {"claim.perspective", "\"Edge\"", LAC_BAD_INPUT},
        {"claim.side", NULL, LAC_BAD_INPUT},
        {"claim.channel", NULL, LAC_BAD_INPUT},
    };
    assert_edits("transform expand --formula x^3 --structure ara --order 5 --channel bec:1/2 -o",
                 FORMULA, COUNT_OF(FORMULA));
    static const edit ENSEMBLE[] = {
        {"claim.order", "6", LAC_REFUTED},
        {"claim.structure", "\"ara\"", LAC_REFUTED},
        {"claim.ensemble.rho", "{\"2\": 1}", LAC_REFUTED},
        {"claim.ensemble.structure", "\"ara\"", LAC_OK},
        {"claim.channel", "\"dec:1/2\"", LAC_BAD_INPUT},
    };
    assert_edits(
        "transform expand --lambda x --rho x^2 --structure nsira --order 5 --channel bec:1/2 -o",
        ENSEMBLE, COUNT_OF(ENSEMBLE));
}

static void the_small_checker_answers_as_verify_does(void **state)
{
    (void)state;
    lacuna(LAC_OK, "construct ldpc-check-poisson --channel dec:2/3 --max-degree 8 -o made.json");
    lacuna(LAC_OK, "certify ldpc-check-poisson --channel dec --claim range -o range.json");
    static const struct {
        const char *arguments;
        int status;
    } CASES[] = {{"made.json", 0},
                 {"made.json range.json", 0},
                 {"--time-limit 50 made.json --channel dec:0.7", 1},
                 {"range.json --channel dec:0.7", 2},
                 {"made.json --channel dec:0.5 --channel dec:0.7", 2},
                 {"absent.json", 2},
                 {"", 2},
                 {"--time-limit 0 made.json", 2},
                 {"--proof made.json", 2}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_int_equal(
            shell("\"$LACUNA\" verify %s --json >large.txt 2>/dev/null", CASES[i].arguments),
            CASES[i].status);
        assert_int_equal(
            shell("\"$LACUNA\"-check %s --json >small.txt 2>/dev/null", CASES[i].arguments),
            CASES[i].status);
        assert_int_equal(shell("cmp large.txt small.txt"), 0);
    }
    assert_int_equal(
        shell("\"$LACUNA\"-check made.json range.json | grep -q 'exactly when eps >= 7/13'"), 0);
    assert_int_equal(shell("\"$LACUNA\"-check --help | grep -q Usage && \"$LACUNA\"-check "
                           "--version | grep -qF " LAC_VERSION),
                     0);
    assert_int_equal(shell("\"$LACUNA\"-check made.json >/dev/full 2>/dev/null"),
                     LAC_SYSTEM_FAILURE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(thresholds),
        cmocka_unit_test(thresholds_of_zero),
        cmocka_unit_test(capacities),
        cmocka_unit_test(shannon_limits),
        cmocka_unit_test(rate_bounds),
        cmocka_unit_test(expansions),
        cmocka_unit_test(the_small_checker_answers_as_verify_does),
    };
    return RUN_TESTS(tests);
}
