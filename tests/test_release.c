/* What release 6b6054a answered, the program still answers. The questions are in
 * release/commands.txt, and release/record.sh made the record. An answer may gain keys, columns
 * and labels, but may lose none. */
#include "support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/text.h"

/* Rounding outwards can turn an enclosure of one last place into one of two or three. */
enum {
    MOST_WIDENING = 4
};

/* Room for another order of summation, or another libm or FFT, but not for another method. */
static const double RELATIVE_TOLERANCE = 1e-6;
static const double ABSOLUTE_TOLERANCE = 1e-9;

static const char PROSE[] = "notes,reason";
static const char OF_THE_MACHINE[] = "threads,ranks,kernel,seconds,frames_per_second";
static const char OF_OTHER_FORMATS[] = "csv_status,csv,text_status,labels";
static const char FROM_THE_ESTIMATE[] =
    "estimate,sigma,p,t,esn0_db,ebn0_db,stability,capacity,gap,gap_level,gap_db";

typedef struct {
    const char *command;
    text_buffer lines;
    size_t count;
} mismatches;

static bool listed(const char *list, const char *item)
{
    char *padded_list = text_format(",%s,", list);
    char *padded_item = text_format(",%s,", item);
    const bool found = strstr(padded_list, padded_item) != NULL;
    flint_free(padded_item);
    flint_free(padded_list);
    return found;
}

static const char *text_of(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text != NULL ? text : "";
}

static void append_value(text_buffer *buffer, const json_t *value)
{
    char *text = value != NULL ? json_dumps(value, JSON_ENCODE_ANY | JSON_COMPACT) : NULL;
    text_append(buffer, "%.1000s", text != NULL ? text : "nothing");
    free(text);
}

static void mismatch(mismatches *found, const char *path, const char *fault, const json_t *recorded,
                     const json_t *now)
{
    text_append(&found->lines, "%s\n    %s: %s\n    recorded ", found->command, path, fault);
    append_value(&found->lines, recorded);
    text_append(&found->lines, "\n    now      ");
    append_value(&found->lines, now);
    text_append(&found->lines, "\n");
    found->count++;
}

static void assert_none(mismatches *found)
{
    /* cmocka cuts a long message short. */
    if (found->count > 0)
        fputs(found->lines.bytes, stderr);
    flint_free(found->lines.bytes);
    if (found->count > 0)
        fail_msg("%zu mismatches, listed above", found->count);
}

static bool read_end(fmpq_t end, const json_t *enclosure, const char *key)
{
    lac_context *context = lac_context_new();
    const lac_status status = number_parse(context, end, text_of(enclosure, key));
    lac_context_free(context);
    return status == LAC_OK;
}

/* In fractions, because many enclosures are narrower than a double can show. */
static const char *enclosure_fault(const json_t *recorded, const json_t *now)
{
    if (json_equal(recorded, now))
        return NULL;
    fmpq_t old_lower, old_upper, lower, upper;
    fmpq_init(old_lower);
    fmpq_init(old_upper);
    fmpq_init(lower);
    fmpq_init(upper);
    const char *fault = NULL;
    if (!read_end(old_lower, recorded, "lower") || !read_end(old_upper, recorded, "upper") ||
        !read_end(lower, now, "lower") || !read_end(upper, now, "upper") ||
        fmpq_cmp(lower, upper) > 0) {
        fault = "not an enclosure";
    } else if (fmpq_cmp(lower, old_upper) > 0 || fmpq_cmp(old_lower, upper) > 0) {
        fault = "disjoint";
    } else {
        fmpq_sub(upper, upper, lower);
        fmpq_sub(old_upper, old_upper, old_lower);
        fmpq_mul_si(old_upper, old_upper, MOST_WIDENING);
        fault = fmpq_cmp(upper, old_upper) > 0 ? "much wider" : NULL;
    }
    fmpq_clear(upper);
    fmpq_clear(lower);
    fmpq_clear(old_upper);
    fmpq_clear(old_lower);
    return fault;
}

/* A noisy threshold limited by stability is the stability bound, but the release's estimate is
 * lower. The designs of the recorded sweep over rates are so limited, though their rows omit it. */
static bool estimate_falls_short(const json_t *object)
{
    if (json_object_get(object, "limited_by") == NULL)
        return json_object_get(object, "estimate") != NULL &&
               json_object_get(object, "grouping") != NULL &&
               json_object_get(object, "threshold") == NULL;
    return json_is_false(json_object_get(object, "rigorous")) &&
           strcmp(text_of(object, "limited_by"), "stability") == 0;
}

/* The release's statement under `transform expand` names no subject. One may be put in front. */
static bool gained_subject(const char *path, const json_t *recorded, const json_t *now)
{
    const char *words = json_string_value(now);
    const char *colon = words != NULL ? strrchr(words, ':') : NULL;
    return strcmp(path, "json.statement") == 0 && colon != NULL && colon[1] == ' ' &&
           strcmp(colon + 2, json_string_value(recorded)) == 0;
}

/* False where the key must stay, but its value may change. */
static bool value_is_pinned(const json_t *object, const char *key)
{
    /* The program's version is text, and a file format's is a number. */
    if (strcmp(key, "version") == 0)
        return !json_is_string(json_object_get(object, key));
    /* The release takes the bit errors of a frame as independent, so its interval is too narrow. */
    if (strcmp(key, "ber_interval") == 0)
        return false;
    if (listed(FROM_THE_ESTIMATE, key) && estimate_falls_short(object))
        return false;
    return !listed(PROSE, key) && !listed(OF_THE_MACHINE, key);
}

static bool is_empty(const json_t *value)
{
    return (json_is_string(value) && json_string_length(value) == 0) ||
           (json_is_array(value) && json_array_size(value) == 0);
}

static void compare(mismatches *found, const char *path, json_t *recorded, json_t *now,
                    bool pinned);

static void compare_members(mismatches *found, const char *path, json_t *recorded, json_t *now,
                            bool pinned)
{
    const char *key;
    json_t *value;
    json_object_foreach (recorded, key, value) {
        char *inner = text_format("%s.%s", path, key);
        compare(found, inner, value, json_object_get(now, key),
                pinned && value_is_pinned(recorded, key));
        flint_free(inner);
    }
}

static void compare_elements(mismatches *found, const char *path, json_t *recorded, json_t *now)
{
    if (json_array_size(recorded) != json_array_size(now))
        mismatch(found, path, "another length", recorded, now);
    for (size_t i = 0; i < json_array_size(recorded) && i < json_array_size(now); i++) {
        char *inner = text_format("%s.%zu", path, i);
        compare(found, inner, json_array_get(recorded, i), json_array_get(now, i), true);
        flint_free(inner);
    }
}

static void compare(mismatches *found, const char *path, json_t *recorded, json_t *now, bool pinned)
{
    const char *fault = NULL;
    if (now == NULL) {
        fault = "missing";
    } else if (json_is_real(recorded) && json_is_number(now)) {
        const double value = json_real_value(recorded);
        if (pinned && fabs(json_number_value(now) - value) >
                          ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * fabs(value))
            fault = "beyond the tolerance";
    } else if (json_typeof(recorded) != json_typeof(now)) {
        fault = "changed in kind";
    } else if (json_is_object(recorded)) {
        const bool enclosure = json_object_get(recorded, "lower") != NULL;
        compare_members(found, path, recorded, now, pinned && !enclosure);
        fault = pinned && enclosure ? enclosure_fault(recorded, now) : NULL;
    } else if (!pinned) {
        fault = is_empty(now) && !is_empty(recorded) ? "empty" : NULL;
    } else if (json_is_array(recorded)) {
        compare_elements(found, path, recorded, now);
    } else if (!json_equal(recorded, now) && !gained_subject(path, recorded, now)) {
        fault = "changed";
    }
    if (fault != NULL)
        mismatch(found, path, fault, recorded, now);
}

static json_t *split(const char *list)
{
    json_t *items = json_array();
    while (*list != '\0') {
        const size_t length = strcspn(list, ",");
        json_array_append_new(items, json_stringn(list, length));
        list += length + (list[length] == ',');
    }
    return items;
}

/* Each note has a column, and notes may come and go. */
static json_t *columns_without_notes(const char *header)
{
    json_t *columns = split(header);
    for (size_t i = json_array_size(columns); i-- > 0;) {
        const char *name = json_string_value(json_array_get(columns, i));
        if (strncmp(name, "notes.", strlen("notes.")) == 0 || strstr(name, ".notes.") != NULL)
            json_array_remove(columns, i);
    }
    return columns;
}

static void compare_columns(mismatches *found, const char *recorded, const char *now)
{
    json_t *old_columns = columns_without_notes(recorded);
    json_t *columns = columns_without_notes(now);
    for (size_t i = 0; i < json_array_size(old_columns); i++)
        compare(found, at("csv.%zu", i), json_array_get(old_columns, i), json_array_get(columns, i),
                true);
    json_decref(columns);
    json_decref(old_columns);
}

static void compare_labels(mismatches *found, const char *recorded, const char *now)
{
    json_t *labels = split(recorded);
    for (size_t i = 0; i < json_array_size(labels); i++)
        if (!listed(now, json_string_value(json_array_get(labels, i))))
            mismatch(found, "labels", "missing", json_array_get(labels, i), NULL);
    json_decref(labels);
}

/* With no checks given, a design on an erasure channel may be another, but never a worse one. */
static bool may_improve(const json_t *recorded)
{
    const char *command = text_of(recorded, "command");
    return strncmp(command, "optimize ", strlen("optimize ")) == 0 &&
           strstr(command, "--rho") == NULL && strstr(command, "--grouping") == NULL &&
           json_object_get(json_object_get(recorded, "json"), "rate_bound") != NULL;
}

static void compare_designs(mismatches *found, json_t *recorded, json_t *now)
{
    compare(found, "json", recorded, now, false);
    compare(found, "json.statement", json_object_get(recorded, "statement"),
            json_object_get(now, "statement"), true);
    fmpq_t old_rate, rate;
    fmpq_init(old_rate);
    fmpq_init(rate);
    if (!read_end(old_rate, recorded, "rate") || !read_end(rate, now, "rate") ||
        fmpq_cmp(rate, old_rate) < 0)
        mismatch(found, "json.rate", "lower", json_object_get(recorded, "rate"),
                 json_object_get(now, "rate"));
    fmpq_clear(rate);
    fmpq_clear(old_rate);
}

/* Refusals of what can now be done. */
static bool is_newly_answered(const json_t *recorded, const json_t *now)
{
    static const char *const COMMANDS[] = {
        "optimize --structure ara --channel bec:1/2 --max-degree 6",
        "optimize --structure aldpc --channel bec:1/2 --max-degree 6",
        "optimize --structure ldpc --channel bec --rate 1/2 --rho x^5 --max-degree 6"};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
        if (strcmp(text_of(recorded, "command"), COMMANDS[i]) == 0)
            return json_integer_value(json_object_get(recorded, "status")) == LAC_BAD_INPUT &&
                   json_integer_value(json_object_get(now, "status")) == LAC_OK;
    return false;
}

/* The release took a matrix for its degrees, which misjudges a structured one. The keys stay, and a
 * flag gives the same answer. */
static bool was_misjudged(const json_t *now)
{
    const char *analysed = text_of(json_object_get(now, "json"), "analysed");
    return *analysed != '\0' && strcmp(analysed, "degrees") != 0;
}

static void compare_by_degrees(mismatches *found, json_t *recorded, json_t *now)
{
    compare(found, "json", recorded, now, false);
    lacuna(LAC_OK, "%s --ensemble degrees", found->command);
    json_t *by_degrees = json_loads(printed(), 0, NULL);
    compare(found, "json", recorded, by_degrees, true);
    json_decref(by_degrees);
}

static void compare_answers(mismatches *found, json_t *recorded, json_t *now)
{
    found->command = text_of(recorded, "command");
    const char *left_out = text_of(now, "left_out");
    if (strcmp(left_out, "all") == 0 || is_newly_answered(recorded, now))
        return;
    const char *key;
    json_t *value;
    json_object_foreach (recorded, key, value) {
        if (strcmp(left_out, "formats") == 0 && listed(OF_OTHER_FORMATS, key))
            continue;
        json_t *answer = json_object_get(now, key);
        if (answer != NULL && strcmp(key, "csv") == 0)
            compare_columns(found, text_of(recorded, key), text_of(now, key));
        else if (answer != NULL && strcmp(key, "labels") == 0)
            compare_labels(found, text_of(recorded, key), text_of(now, key));
        else if (answer != NULL && strcmp(key, "json") == 0 && may_improve(recorded))
            compare_designs(found, value, answer);
        else if (strcmp(key, "json") == 0 && was_misjudged(now))
            compare_by_degrees(found, value, answer);
        else
            compare(found, key, value, answer, true);
    }
}

/* A line that is not JSON is kept as text, so that it is reported with the other mismatches. */
static json_t *read_answers(const char *name)
{
    FILE *file = fopen(name, "r");
    assert_non_null(file);
    json_t *answers = json_array();
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, file) > 0) {
        json_t *answer = json_loads(line, 0, NULL);
        json_array_append_new(answers, answer != NULL ? answer : json_string(line));
    }
    free(line);
    fclose(file);
    return answers;
}

static json_t *read_record(void)
{
    char *name = text_format("%s/tests/release/answers.jsonl", project_root());
    json_t *record = read_answers(name);
    flint_free(name);
    assert_true(json_array_size(record) > 0);
    return record;
}

static json_t *answer_to(const json_t *answers, const char *command)
{
    for (size_t i = 0; i < json_array_size(answers); i++)
        if (strcmp(text_of(json_array_get(answers, i), "command"), command) == 0)
            return json_array_get(answers, i);
    return NULL;
}

static void copy_the_releases_files(void)
{
    assert_int_equal(shell("cp '%s'/tests/release/inputs/* '%s'/tests/release/written/* .",
                           project_root(), project_root()),
                     0);
}

static void every_answer_is_kept(void **state)
{
    (void)state;
    assert_int_equal(
        shell("sh '%s/tests/release/answer.sh' \"$LACUNA\" > answers.jsonl", project_root()), 0);
    json_t *record = read_record();
    json_t *answers = read_answers("answers.jsonl");
    mismatches found = {0};
    for (size_t i = 0; i < json_array_size(record); i++) {
        json_t *recorded = json_array_get(record, i);
        found.command = text_of(recorded, "command");
        json_t *now = answer_to(answers, found.command);
        if (now != NULL)
            compare_answers(&found, recorded, now);
        else
            mismatch(&found, "answer", "not asked, or not JSON", recorded, NULL);
    }
    for (size_t i = 0; i < json_array_size(answers); i++) {
        json_t *now = json_array_get(answers, i);
        found.command = text_of(now, "command");
        if (answer_to(record, found.command) == NULL)
            mismatch(&found, "answer", "not in the record, or not JSON", NULL, now);
    }
    json_decref(answers);
    json_decref(record);
    assert_none(&found);
}

static void files_that_the_release_wrote_still_open(void **state)
{
    (void)state;
    copy_the_releases_files();
    lacuna(LAC_OK, "verify nonnegative.json direct.json theorem4.json range-lemma.json "
                   "negative.json range.json boundary.json formula.json punctured.json "
                   "ldpc-ensemble.json ira-ensemble.json ara-ensemble.json");
    assert_string_equal(text_at("verdict"), "proved");
    lacuna(LAC_OK, "info code.json");
}

static json_int_t count_in(const json_t *point, const char *key)
{
    return json_integer_value(json_object_get(point, key));
}

/* Without the interval of the BER, which may need sums that the release did not save. */
static json_t *points_of_the_long_run(const char *options)
{
    lacuna(LAC_OK, "simulate $(cat long-run.txt) %s", options);
    json_t *report = json_loads(printed(), 0, NULL);
    json_t *points = json_incref(json_object_get(report, "points"));
    json_decref(report);
    assert_non_null(points);
    for (size_t i = 0; i < json_array_size(points); i++)
        json_object_del(json_array_get(points, i), "ber_interval");
    return points;
}

static void a_half_done_run_resumes_to_the_same_counts(void **state)
{
    (void)state;
    copy_the_releases_files();
    json_t *whole = points_of_the_long_run("");
    json_t *checkpoint = read_json("half-done.json");
    json_t *interrupted = json_array_get(json_object_get(checkpoint, "points"), 1);
    assert_in_range(count_in(interrupted, "frames"), 1,
                    count_in(json_array_get(whole, 1), "frames") - 1);

    /* A run that began the point again would give the same counts too, but would lose this mark. */
    json_object_set_new(interrupted, "bit_errors",
                        json_integer(count_in(interrupted, "bit_errors") + 1));
    write_json("marked.json", checkpoint);
    json_t *marked = points_of_the_long_run("--checkpoint marked.json");
    assert_int_equal(count_in(json_array_get(marked, 1), "bit_errors"),
                     count_in(json_array_get(whole, 1), "bit_errors") + 1);
    json_decref(marked);

    json_t *resumed = points_of_the_long_run("--checkpoint half-done.json");
    mismatches found = {.command = "simulate, resumed from half-done.json"};
    compare(&found, "points", whole, resumed, true);
    json_decref(resumed);
    json_decref(whole);
    assert_none(&found);
}

/* A recorded answer with `from` replaced by `to`. Both write ' for the quotation mark of JSON. */
typedef struct {
    const char *command, *from, *to;
    size_t count;
    const char *reported;
} doctoring;

static json_t *doctored(const json_t *answer, const doctoring *change)
{
    char *text = json_dumps(answer, JSON_COMPACT | JSON_REAL_PRECISION(15));
    assert_non_null(text);
    for (char *mark = text; (mark = strchr(mark, '"')) != NULL;)
        *mark = '\'';
    const char *place = strstr(text, change->from);
    if (place == NULL) {
        free(text);
        return NULL;
    }
    char *changed = text_format("%.*s%s%s", (int)(place - text), text, change->to,
                                place + strlen(change->from));
    for (char *mark = changed; (mark = strchr(mark, '\'')) != NULL;)
        *mark = '"';
    json_t *result = json_loads(changed, 0, NULL);
    flint_free(changed);
    free(text);
    return result;
}

static void assert_judged(const doctoring *changes, size_t count)
{
    json_t *record = read_record();
    for (size_t i = 0; i < count; i++) {
        json_t *recorded = answer_to(record, changes[i].command);
        assert_non_null(recorded);
        json_t *now = doctored(recorded, &changes[i]);
        if (now == NULL)
            fail_msg("cannot replace %s in the answer to %s", changes[i].from, changes[i].command);
        mismatches found = {0};
        compare_answers(&found, recorded, now);
        const char *lines = found.count > 0 ? found.lines.bytes : "";
        if (found.count != changes[i].count || strstr(lines, changes[i].reported) == NULL)
            fail_msg("%s for %s gave %zu mismatches:\n%s", changes[i].to, changes[i].from,
                     found.count, lines);
        flint_free(found.lines.bytes);
        json_decref(now);
    }
    json_decref(record);
}

static const char THRESHOLD[] = "threshold $LDPC --channel bec";
static const char SIMULATE[] = "simulate $LDPC --length 120 --max-frames 40 --channel bec:0.4";
static const char REFUTE[] = "certify ldpc-check-poisson --channel dec:1/2 --order 40";
static const char CAPACITY[] = "capacity --channel bec:0.3";
static const char DESIGN[] = "optimize --structure ira --channel bec:1/2 --max-degree 6";
static const char BUILD[] = "build $LDPC --length 60 -o out.json";

static void doctored_answers_are_rejected(void **state)
{
    (void)state;
    static const doctoring CHANGES[] = {
        {THRESHOLD, "'status':0", "'status':3", 1, "status: changed"},
        {THRESHOLD, "'csv_status':0", "'csv_status':2", 1, "csv_status: changed"},
        {THRESHOLD, "'rigorous':true,", "", 1, "json.rigorous: missing"},
        {THRESHOLD, "'rigorous':true", "'rigorous':false", 1, "json.rigorous: changed"},
        {THRESHOLD, "'rate':'1/2'", "'rate':'0.5'", 1, "json.rate: changed"},
        {THRESHOLD, "0.429439814419492", "0.42945", 1, "json.estimate: beyond"},
        {THRESHOLD, "4194','upper':'0.4294398144195", "4196','upper':'0.4294398144197", 1,
         "json.threshold: disjoint"},
        {THRESHOLD, "'0.4294398144195'", "'0.4294398144199'", 1, "json.threshold: much wider"},
        {THRESHOLD, "'0.4294398144195'", "'0.4'", 1, "json.threshold: not an enclosure"},
        {CAPACITY, "'0.69999999999999999999','upper':'0.70000000000000000001'",
         "'0.70000000000000000002','upper':'0.70000000000000000003'", 1, "json.capacity: disjoint"},
        {THRESHOLD, "estimate,rigorous", "rigorous,estimate", 2, "csv.3: changed"},
        {THRESHOLD, ",gap.upper'", "'", 1, "csv.21: missing"},
        {THRESHOLD, ",limited by,", ",limited by what,", 1, "labels: missing"},
        {SIMULATE, "'frame_errors':18,'bit_errors':253", "'frame_errors':19,'bit_errors':254", 2,
         "json.points.0.bit_errors: changed\n    recorded 253\n    now      254"},
        {SIMULATE, "e316a66b1dcdc483", "e316a66b1dcdc484", 1, "json.code_fingerprint: changed"},
        {SIMULATE, "'points':[", "'points':[],'rest':[", 1, "json.points: another length"},
        {SIMULATE, "'threads':1,", "", 1, "json.run.threads: missing"},
        {SIMULATE, "'lower':'0.0934095',", "", 1, "ber_interval.lower: missing"},
        {REFUTE, "'reason':", "'cause':", 1, "json.reason: missing"},
        {REFUTE, "'notes':[", "'notes':[],'rest':[", 1, "json.notes: empty"},
        {BUILD, "'version':1", "'version':2", 1, "written.version: changed"},
        {DESIGN, "'rate':'195363208927", "'rate':'195363208926", 1, "json.rate: lower"},
    };
    assert_judged(CHANGES, COUNT_OF(CHANGES));
}

static void harmless_changes_are_accepted(void **state)
{
    (void)state;
    static const doctoring CHANGES[] = {
        {THRESHOLD, "'rigorous':true", "'rigorous':true,'new':1", 0, ""},
        {THRESHOLD, "0.429439814419492", "0.429439814419", 0, ""},
        {THRESHOLD, "'0.4294398144195'", "'0.4294398144196'", 0, ""},
        {THRESHOLD, "'0.4294398144195'", "'0.429439814419493'", 0, ""},
        {THRESHOLD, ",gap.upper'", ",gap.upper,new'", 0, ""},
        {THRESHOLD, ",limited by,", ",new,limited by,", 0, ""},
        {SIMULATE, "'threads':1", "'threads':8", 0, ""},
        {SIMULATE, "'0.0934095'", "'0.01'", 0, ""},
        {REFUTE, "'reason':'", "'reason':'in other words, ", 0, ""},
        {REFUTE, "'notes':[", "'notes':['another',", 0, ""},
        {REFUTE, ",notes.0,", ",notes.0,notes.1,", 0, ""},
    };
    assert_judged(CHANGES, COUNT_OF(CHANGES));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(doctored_answers_are_rejected),
        cmocka_unit_test(harmless_changes_are_accepted),
        cmocka_unit_test(files_that_the_release_wrote_still_open),
        cmocka_unit_test(a_half_done_run_resumes_to_the_same_counts),
        cmocka_unit_test(every_answer_is_kept),
    };
    return RUN_TESTS(tests);
}
