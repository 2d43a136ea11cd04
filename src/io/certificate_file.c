#include "io/certificate_file.h"

#include <strings.h>

#include "claim/statement.h"
#include "core/decimal.h"
#include "core/limits.h"
#include "core/text.h"
#include "io/report.h"

enum {
    VERSION = 1,
    SUBJECT_TEXTS = 8
};

static const char *const SUBJECT_KEYS[] = {"family", "channel",  "degree",  "alpha", "b",
                                           "rho",    "puncture", "formula", "let",   NULL};

/* In the order of SUBJECT_KEYS. */
static const char **subject_text(family_request *request, int index)
{
    const char **texts[SUBJECT_TEXTS] = {&request->name,     &request->channel, &request->degree,
                                         &request->alpha,    &request->b,       &request->rho,
                                         &request->puncture, &request->formula};
    return texts[index];
}

static const char *const CLAIM_KEYS[][10] = {
    [CLAIM_NONNEGATIVE] = {"kind", "subject", "order"},
    [CLAIM_NEGATIVE] = {"kind", "subject", "side", "degree"},
    [CLAIM_RANGE] = {"kind", "subject", "bend", "degree"},
    [CLAIM_BOUNDARY] = {"kind", "subject", "vary", "valid", "order", "invalid", "side", "degree",
                        "vanishes"},
};

static bool needs_hints(const claim *what)
{
    return what->kind != CLAIM_NEGATIVE && what->order == ALL_ORDERS;
}

static lac_status read_subject(lac_context *context, certificate *result, const json_t *subject)
{
    family_request *request = &result->what.request;
    TRY(document_check_keys(context, subject, "subject", SUBJECT_KEYS));
    for (int i = 0; i < SUBJECT_TEXTS; i++)
        TRY(document_text(context, subject_text(request, i), subject, SUBJECT_KEYS[i]));
    const json_t *lets = json_object_get(subject, "let");
    request->let_count = json_array_size(lets);
    request->lets = result->lets = flint_calloc(request->let_count + 1, sizeof(const char *));
    bool all_text = lets == NULL || json_is_array(lets);
    for (size_t i = 0; i < request->let_count && all_text; i++) {
        result->lets[i] = json_string_value(json_array_get(lets, i));
        all_text = result->lets[i] != NULL;
    }
    return all_text ? LAC_OK : FAIL(context, LAC_BAD_INPUT, "\"let\" must be a list of strings");
}

static lac_status read_order(lac_context *context, slong *order, const json_t *object)
{
    const char *word = json_string_value(json_object_get(object, "order"));
    *order = ALL_ORDERS;
    if (word != NULL && strcasecmp(word, "all") == 0)
        return LAC_OK;
    return document_integer(context, order, object, "order", 0, MAX_ORDER);
}

static lac_status read_claim(lac_context *context, certificate *result, const json_t *object)
{
    claim *what = &result->what;
    int kind = 0;
    int of = BIT_SIDE;
    TRY(document_require(context, object, "claim", (const char *[]){"kind", NULL}));
    TRY(document_choice(context, &kind, object, "kind", CLAIM_NAMES));
    TRY(document_check_keys(context, object, "claim", CLAIM_KEYS[kind]));
    TRY(document_require(context, object, "claim", CLAIM_KEYS[kind]));
    TRY(read_subject(context, result, json_object_get(object, "subject")));
    TRY(read_order(context, &what->order, object));
    TRY(document_choice(context, &of, object, "side", SIDE_NAMES));
    TRY(document_integer(context, &what->degree, object, "degree", 0, MAX_ORDER));
    TRY(document_text(context, &what->bend, object, "bend"));
    TRY(document_text(context, &what->name, object, "vary"));
    TRY(document_text(context, &what->valid, object, "valid"));
    TRY(document_text(context, &what->invalid, object, "invalid"));
    const json_t *vanishes = json_object_get(object, "vanishes");
    if (vanishes != NULL && !json_is_boolean(vanishes))
        return FAIL(context, LAC_BAD_INPUT, "\"vanishes\" must be true or false");
    what->kind = (claim_kind)kind;
    what->of = (side)of;
    what->vanishes = json_is_true(vanishes);
    return what->name != NULL ? name_check(context, what->name) : LAC_OK;
}

static lac_status read_tail_hints(lac_context *context, tail_hints *hints, const json_t *object)
{
    static const char *const KEYS[] = {"singularity", "radius", "tip_halvings",
                                       "method",      "order",  NULL};
    const char *const *common_keys = KEYS + 3;
    int method = 0;
    TRY(document_require(context, object, "series", common_keys));
    TRY(document_choice(context, &method, object, "method", TAIL_METHOD_NAMES));
    hints->method = (tail_method)method;
    const char *const *keys = method == BY_CONTOUR ? KEYS : common_keys;
    TRY(document_check_keys(context, object, "series", keys));
    TRY(document_require(context, object, "series", keys));
    TRY(document_integer(context, &hints->order, object, "order", 0, MAX_ORDER));
    TRY(document_integer(context, &hints->halvings, object, "tip_halvings", 1, MAX_TIP_HALVINGS));
    TRY(document_rational(context, hints->singularity, object, "singularity"));
    return document_rational(context, hints->radius, object, "radius");
}

static lac_status read_hints(lac_context *context, proof_hints *hints, const json_t *object)
{
    static const char *const KEYS[] = {"bend", "criterion", "series", NULL};
    int by = DIRECT;
    const char *bend = NULL;
    TRY(document_check_keys(context, object, "hints", KEYS));
    TRY(document_choice(context, &by, object, "criterion", CRITERION_NAMES));
    TRY(document_require(context, object, "hints", by == RANGE_LEMMA ? KEYS : KEYS + 1));
    TRY(document_text(context, &bend, object, "bend"));
    hints->by = (criterion)by;
    hints->bend = bend != NULL ? text_copy(bend) : NULL;
    const json_t *series = json_object_get(object, "series");
    if (!json_is_array(series) || json_array_size(series) > MOST_PREMISES)
        return FAIL(context, LAC_BAD_INPUT, "\"series\" must be a list of at most %d objects",
                    MOST_PREMISES);
    hints->count = (int)json_array_size(series);
    for (int i = 0; i < hints->count; i++)
        TRY(read_tail_hints(context, &hints->series[i], json_array_get(series, (size_t)i)));
    return LAC_OK;
}

lac_status certificate_from_document(lac_context *context, certificate *result,
                                     const json_t *document)
{
    static const char *const KEYS[] = {"format",      "version", "statement", "claim",
                                       "definitions", "hints",   NULL};
    *result = (certificate){0};
    proof_hints_init(&result->hints);
    TRY(document_check(context, document, CERTIFICATE_FORMAT, VERSION));
    TRY(document_check_keys(context, document, "certificate", KEYS));
    TRY(read_claim(context, result, json_object_get(document, "claim")));
    if (!needs_hints(&result->what))
        return LAC_OK;
    return read_hints(context, &result->hints, json_object_get(document, "hints"));
}

void certificate_clear(certificate *read)
{
    flint_free((void *)read->lets);
    proof_hints_clear(&read->hints);
}

/* An object with the statement and the definitions. */
static json_t *wording_of(const claim *what, const family *member)
{
    json_t *wording = json_object();
    char *statement = claim_statement(what, member);
    put_text(wording, "statement", "%s", statement);
    flint_free(statement);
    const scope *scopes[] = {&member->outer, &member->names};
    for (size_t s = 0; s < COUNT_OF(scopes); s++) {
        for (size_t i = 0; i < scopes[s]->count; i++) {
            const definition *named = &scopes[s]->definitions[i];
            if (s == 0 || claim_includes(what, named))
                add_line(wording, "definitions", "%s = %s", named->name, named->text);
        }
    }
    return wording;
}

lac_status certificate_check_wording(const json_t *document, const claim *what,
                                     const family *member)
{
    lac_context *context = expr_graph_context(member->graph);
    json_t *wording = wording_of(what, member);
    const json_t *statement = json_object_get(document, "statement");
    const json_t *definitions = json_object_get(document, "definitions");
    lac_status status = LAC_OK;
    if (statement != NULL && !json_equal(statement, json_object_get(wording, "statement")))
        status = FAIL(context, LAC_BAD_INPUT,
                      "\"statement\" is not what \"claim\" says, which is: %.300s",
                      json_string_value(json_object_get(wording, "statement")));
    else if (definitions != NULL &&
             !json_equal(definitions, json_object_get(wording, "definitions")))
        status =
            FAIL(context, LAC_BAD_INPUT, "\"definitions\" are not those of the claim's subject");
    json_decref(wording);
    return status;
}

static void put_subject(json_t *subject, family_request request)
{
    for (int i = 0; i < SUBJECT_TEXTS; i++)
        if (*subject_text(&request, i) != NULL)
            put_text(subject, SUBJECT_KEYS[i], "%s", *subject_text(&request, i));
    for (size_t i = 0; i < request.let_count; i++)
        add_line(subject, "let", "%s", request.lets[i]);
}

static void put_claim(json_t *object, const claim *what)
{
    const claim_kind kind = what->kind;
    put_text(object, "kind", "%s", CLAIM_NAMES[kind]);
    put_subject(put_object(object, "subject"), what->request);
    if (kind == CLAIM_RANGE)
        put_text(object, "bend", "%s", what->bend);
    if (kind == CLAIM_BOUNDARY) {
        put_text(object, "vary", "%s", what->name);
        put_text(object, "valid", "%s", what->valid);
        put_text(object, "invalid", "%s", what->invalid);
        put_flag(object, "vanishes", what->vanishes);
    }
    if (kind == CLAIM_NONNEGATIVE || kind == CLAIM_BOUNDARY) {
        if (what->order == ALL_ORDERS)
            put_text(object, "order", "all");
        else
            put_integer(object, "order", what->order);
    }
    if (kind == CLAIM_NEGATIVE || kind == CLAIM_BOUNDARY)
        put_text(object, "side", "%s", SIDE_NAMES[what->of]);
    if (kind != CLAIM_NONNEGATIVE)
        put_integer(object, "degree", what->degree);
}

json_t *hints_to_json(const proof_hints *hints)
{
    json_t *object = json_object();
    put_text(object, "criterion", "%s", CRITERION_NAMES[hints->by]);
    if (hints->by == RANGE_LEMMA)
        put_text(object, "bend", "%s", hints->bend);
    for (int i = 0; i < hints->count; i++) {
        const tail_hints *tail = &hints->series[i];
        json_t *row = add_row(put_list(object, "series"));
        put_text(row, "method", "%s", TAIL_METHOD_NAMES[tail->method]);
        put_integer(row, "order", tail->order);
        if (tail->method != BY_CONTOUR)
            continue;
        char *radius = decimal_or_fraction(tail->radius);
        put_rational(row, "singularity", tail->singularity);
        put_text(row, "radius", "%s", radius);
        put_integer(row, "tip_halvings", tail->halvings);
        flint_free(radius);
    }
    return object;
}

lac_status certificate_write(const claim *what, const family *member, const proof_hints *hints,
                             const char *path)
{
    if (path == NULL)
        return LAC_OK;
    json_t *document = document_new(CERTIFICATE_FORMAT, VERSION);
    json_t *wording = wording_of(what, member);
    json_object_set(document, "statement", json_object_get(wording, "statement"));
    put_claim(put_object(document, "claim"), what);
    json_object_set(document, "definitions", json_object_get(wording, "definitions"));
    if (needs_hints(what))
        json_object_set_new(document, "hints", hints_to_json(hints));
    const lac_status status = document_write(expr_graph_context(member->graph), document, path);
    json_decref(wording);
    json_decref(document);
    return status;
}
