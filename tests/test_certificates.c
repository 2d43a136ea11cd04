/* Certificates: the stored ones replay, and no edit gets a false claim through. */
#include <string.h>

#include "core/text.h"
#include "support.h"

static json_t *stored(const char *name)
{
    return read_json(at("%s/proofs/%s.json", project_root(), name));
}

/* Replaces the value at a dotted path with JSON text, or removes it if that is NULL. */
static void edit(json_t *document, const char *path, const char *replacement)
{
    const size_t length = strcspn(path, ".");
    char *key = text_trimmed(path, length);
    if (path[length] == '.')
        edit(json_is_array(document) ? json_array_get(document, (size_t)(key[0] - '0'))
                                     : json_object_get(document, key),
             path + length + 1, replacement);
    else if (replacement == NULL)
        assert_int_equal(json_object_del(document, key), 0);
    else
        assert_int_equal(
            json_object_set_new(document, key, json_loads(replacement, JSON_DECODE_ANY, NULL)), 0);
    flint_free(key);
}

/* Without its wording, nothing but the mathematics stands between an edit and the verdict. */
static json_t *bare(const char *name)
{
    json_t *document = stored(name);
    edit(document, "statement", NULL);
    edit(document, "definitions", NULL);
    return document;
}

static int verdict_on(json_t *document)
{
    write_json("edited.json", document);
    return lacuna_status("verify edited.json");
}

static void false_claims_and_wrong_hints_fail(void **state)
{
    (void)state;
    static const struct {
        const char *file, *path, *value;
        lac_status expected;
    } EDITS[] = {
        {"pdec-0.8214", "claim.subject.channel", "\"pdec:0.82144\"", LAC_REFUTED},
        {"pdec-0.8214", "hints.series.0.order", "5000", LAC_OK},
        {"pdec-0.8214", "hints.series.0.order", "89", LAC_UNDECIDED},
        {"pdec-0.8214", "hints.series.0.radius", "\"1.007\"", LAC_UNDECIDED},
        {"pdec-0.8214", "hints.series.0.radius", "\"1\"", LAC_UNDECIDED},
        {"pdec-0.8214", "hints.series.0.radius", "\"-2\"", LAC_UNDECIDED},
        {"pdec-0.8214", "hints.series.0.radius", "\"1e5000\"", LAC_UNDECIDED},
        {"pdec-0.8214", "hints.series.0.singularity", "\"1/2\"", LAC_UNDECIDED},
        {"pdec-0.8214", "hints.series.0.singularity", "\"1.001\"", LAC_UNDECIDED},
        {"pdec-0.8214", "hints.series.0.singularity", "\"-1\"", LAC_BAD_INPUT},
        {"pdec-0.8214", "hints.series.0.tip_halvings", "1", LAC_UNDECIDED},
        {"pdec-0.8214", "hints.series.0.tip_halvings", "0", LAC_BAD_INPUT},
        {"pdec-0.8214", "hints.series.0.order", "1000000000000", LAC_BAD_INPUT},
        {"pdec-0.8214", "hints.series", "[]", LAC_UNDECIDED},
        {"pdec-0.8214", "hints.series",
         "[{\"method\":\"closure\",\"order\":9},{\"method\":\"closure\",\"order\":9}]",
         LAC_UNDECIDED},
        {"pdec-0.8214", "hints.series",
         "[{\"method\":\"polynomial\",\"order\":9},{\"method\":\"closure\",\"order\":9}]",
         LAC_UNDECIDED},
        {"pdec-0.8214", "hints.criterion", "\"theorem4\"", LAC_UNDECIDED},
        {"pdec-0.8214", "hints", NULL, LAC_BAD_INPUT},
        {"pdec-0.8214", "version", "2", LAC_BAD_INPUT},
        {"pdec-0.82144-negative", "claim.degree", "89", LAC_REFUTED},
        {"pdec-0.82144-negative", "claim.side", "\"check\"", LAC_REFUTED},
        {"lemma6-negative", "claim.side", "\"check\"", LAC_BAD_INPUT},
        {"dec-range", "claim.bend", "\"0.29\"", LAC_REFUTED},
        {"dec-range", "claim.bend", "\"0.31\"", LAC_REFUTED},
        {"dec-range", "claim.degree", "1", LAC_REFUTED},
        {"dec-range", "claim.subject.channel", "\"pdec\"", LAC_BAD_INPUT},
        {"nsira-bit-regular-range", "claim.subject.family", "\"ara-bit-regular\"", LAC_BAD_INPUT},
        {"nsira-bit-regular-range", "claim.subject.puncture", "\"1/2\"", LAC_BAD_INPUT},
        {"linear-boundary", "claim.valid", "\"0.48\"", LAC_REFUTED},
        {"linear-boundary", "claim.invalid", "\"0.48\"", LAC_REFUTED},
        {"pdec-boundary", "claim.valid", "\"0.821434707652646\"", LAC_REFUTED},
        {"pdec-boundary", "claim.vanishes", "true", LAC_REFUTED},
        {"ara-bit-regular-0.384", "hints.series.1.radius", "\"1.04\"", LAC_UNDECIDED},
        {"ara-bit-regular-0.384", "hints.series.1.radius", "\"3\"", LAC_UNDECIDED},
        {"lemma5-root", "claim.subject.formula", "\"sqrt(Q) - 1e-30*x/(1 - x/0.99)\"",
         LAC_UNDECIDED},
    };
    for (size_t i = 0; i < COUNT_OF(EDITS); i++) {
        json_t *document = bare(EDITS[i].file);
        edit(document, EDITS[i].path, EDITS[i].value);
        const int status = verdict_on(document);
        if (status != (int)EDITS[i].expected)
            fail_msg("%s with %s = %s: %s", EDITS[i].file, EDITS[i].path, EDITS[i].value,
                     printed());
    }
}

static void a_smaller_bend_proves_nothing(void **state)
{
    (void)state;
    lacuna(LAC_OK, "certify ldpc-check-poisson --channel dec:2/3 --all-orders --criterion range -o "
                   "lemma.json");
    json_t *document = read_json("lemma.json");
    edit(document, "hints.bend", "\"1/10\"");
    assert_int_equal(verdict_on(document), LAC_UNDECIDED);
    assert_mentions("at most 0.1");
}

static void the_wording_must_be_that_of_the_claim(void **state)
{
    (void)state;
    json_t *document = stored("pdec-0.82");
    edit(document, "statement",
         "\"ldpc-check-poisson on pdec:0.9: no coefficient of any degree is negative\"");
    assert_int_equal(verdict_on(document), LAC_BAD_INPUT);
    document = stored("pdec-0.82");
    json_array_set_new(json_object_get(document, "definitions"), 0, json_string("eps = 0.9"));
    assert_int_equal(verdict_on(document), LAC_BAD_INPUT);
    lacuna(LAC_OK, "certify ldpc-check-poisson --channel pdec:0.82144 --order 89 -o short.json");
    lacuna(LAC_OK, "verify short.json");
    document = read_json("short.json");
    edit(document, "claim.order", "\"all\"");
    assert_int_equal(verdict_on(document), LAC_BAD_INPUT);
}

/* Puts each of a few values in place of every member below `part`. Returns how many it tried. */
static int mutate_all(json_t *document, json_t *part, const char *statement)
{
    static const char *const VALUES[] = {"null", "3", "-1", "\"1/3\"", "\"\"", "[]"};
    int tried = 0;
    for (size_t i = 0; i < json_array_size(part); i++)
        tried += mutate_all(document, json_array_get(part, i), statement);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (part, key, value) {
        tried += mutate_all(document, value, statement);
        json_incref(value);
        for (size_t i = 0; i < COUNT_OF(VALUES); i++, tried++) {
            edit(part, key, VALUES[i]);
            const int status = verdict_on(json_incref(document));
            assert_in_range(status, LAC_OK, LAC_UNDECIDED);
            if (status == LAC_OK)
                assert_string_equal(text_at("statement"), statement);
        }
        json_object_set_new(part, key, value);
    }
    return tried;
}

static void every_edit_fails_or_leaves_the_statement(void **state)
{
    (void)state;
    static const char *const FILES[] = {"linear-boundary", "dec-range", "lemma6-negative"};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        json_t *document = stored(FILES[i]);
        char *statement = text_copy(json_string_value(json_object_get(document, "statement")));
        assert_int_equal(verdict_on(json_incref(document)), LAC_OK);
        assert_true(mutate_all(document, document, statement) > 50);
        flint_free(statement);
        json_decref(document);
    }
}

static void ranges_are_those_of_the_papers(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"ldpc-check-poisson --channel dec", "exactly when eps >= 7/13"},
        {"nsira-bit-regular --channel bec", "exactly when p <= 1/13"},
        {"aldpc-check-regular --degree 4 --channel bec", "exactly when p >= 36/41"},
        {"ara-self-matched --channel bec",
         "p >= 1/(1 + k*h(b)) and p <= 1 - 1/(1 + k*h(b)), where k = (13 - sqrt(61))/9"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lacuna(LAC_OK, "certify %s --claim range", CASES[i][0]);
        assert_mentions(CASES[i][1]);
    }
    /* The printed bounds are where single members change their verdict. */
    const char *const member =
        "certify ara-self-matched --b 0.95 --order 50 --let 'k=(13-sqrt(61))/9' "
        "--let 'low=1/(1+k*(-0.95-log(0.05)))' --channel";
    lacuna(LAC_OK, "%s bec:low+1e-20", member);
    lacuna(LAC_REFUTED, "%s bec:low-1e-20", member);
    lacuna(LAC_OK, "%s bec:1-low-1e-20", member);
    lacuna(LAC_REFUTED, "%s bec:1-low+1e-20", member);
    lacuna(LAC_REFUTED,
           "certify ldpc-check-poisson --channel dec:2/3 --all-orders --claim negative");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(false_claims_and_wrong_hints_fail),
        cmocka_unit_test(a_smaller_bend_proves_nothing),
        cmocka_unit_test(the_wording_must_be_that_of_the_claim),
        cmocka_unit_test(every_edit_fails_or_leaves_the_statement),
        cmocka_unit_test(ranges_are_those_of_the_papers),
    };
    return RUN_TESTS(tests);
}
