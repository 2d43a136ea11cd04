#include "check/certificate.h"

#include <stddef.h>
#include <strings.h>

#include "check/hints.h"
#include "core/limits.h"
#include "core/text.h"
#include "ensemble/file.h"
#include "ensemble/multi_edge_file.h"

#define NEEDS(key, type, member)                                                                   \
    {                                                                                              \
        key, offsetof(claim, member), FIELD_##type, false                                          \
    }
#define MAY_HAVE(key, type, member)                                                                \
    {                                                                                              \
        key, offsetof(claim, member), FIELD_##type, true                                           \
    }
#define OF_SUBJECT(key, member)                                                                    \
    {                                                                                              \
        key, offsetof(family_request, member), FIELD_TEXT, true                                    \
    }

const claim_form CLAIM_FORMS[] = {
    [CLAIM_NONNEGATIVE] = {"nonnegative",
                           {NEEDS("subject", SUBJECT, request), NEEDS("order", ORDER, order)}},
    [CLAIM_NEGATIVE] = {"negative",
                        {NEEDS("subject", SUBJECT, request), NEEDS("side", SIDE, of),
                         NEEDS("degree", INTEGER, degree)}},
    [CLAIM_RANGE] = {"range",
                     {NEEDS("subject", SUBJECT, request), NEEDS("bend", TEXT, bend),
                      NEEDS("degree", INTEGER, degree)}},
    [CLAIM_BOUNDARY] = {"boundary",
                        {NEEDS("subject", SUBJECT, request), NEEDS("vary", TEXT, name),
                         NEEDS("valid", TEXT, valid), NEEDS("invalid", TEXT, invalid),
                         NEEDS("vanishes", FLAG, vanishes), NEEDS("order", ORDER, order),
                         NEEDS("side", SIDE, of), NEEDS("degree", INTEGER, degree)}},
    [CLAIM_EXPANSION] = {"expansion",
                         {MAY_HAVE("subject", SUBJECT, request),
                          MAY_HAVE("ensemble", ENSEMBLE, code), MAY_HAVE("channel", TEXT, channel),
                          MAY_HAVE("perspective", TEXT, perspective),
                          NEEDS("structure", TEXT, structure), MAY_HAVE("side", TEXT, only_side),
                          NEEDS("order", INTEGER, order)}},
    [CLAIM_THRESHOLD] =
        {"threshold",
         {MAY_HAVE("ensemble", ENSEMBLE, code), MAY_HAVE("multi_edge", MULTI_EDGE, types),
          MAY_HAVE("target", TEXT, target), NEEDS("channel", TEXT, channel),
          NEEDS("low", TEXT, low), MAY_HAVE("lower", TEXT, lower), MAY_HAVE("upper", TEXT, upper),
          NEEDS("high", TEXT, high), MAY_HAVE("excludes_upper", FLAG, excludes_upper),
          MAY_HAVE("map_lower", TEXT, map_lower), MAY_HAVE("map_upper", TEXT, map_upper)}},
    [CLAIM_CAPACITY] = {"capacity",
                        {NEEDS("channel", TEXT, channel), MAY_HAVE("rate", TEXT, rate),
                         NEEDS("lower", TEXT, lower), NEEDS("upper", TEXT, upper)}},
    [CLAIM_LIMIT] = {"limit",
                     {NEEDS("channel", TEXT, channel), NEEDS("rate", TEXT, rate),
                      NEEDS("low", TEXT, low), NEEDS("lower", TEXT, lower),
                      NEEDS("upper", TEXT, upper), NEEDS("high", TEXT, high)}},
    [CLAIM_RATE_BOUND] = {"rate-bound",
                          {NEEDS("ensemble", ENSEMBLE, code), NEEDS("channel", TEXT, channel),
                           NEEDS("max_degree", INTEGER, degree), NEEDS("rate", TEXT, rate)}},
    [CLAIM_INTERVAL] = {"interval",
                        {NEEDS("subject", SUBJECT, request), NEEDS("vary", TEXT, name),
                         NEEDS("low", TEXT, low), NEEDS("high", TEXT, high),
                         MAY_HAVE("excludes_low", FLAG, excludes_low),
                         MAY_HAVE("excludes_high", FLAG, excludes_high),
                         NEEDS("order", ORDER, order), MAY_HAVE("from", EDGE, edges[FROM_EDGE]),
                         MAY_HAVE("to", EDGE, edges[TO_EDGE])}},
    [CLAIM_DECODES] = {0},
};

const claim_field SUBJECT_FIELDS[] = {
    OF_SUBJECT("family", name),     OF_SUBJECT("channel", channel),
    OF_SUBJECT("degree", degree),   OF_SUBJECT("alpha", alpha),
    OF_SUBJECT("shape", shape),     OF_SUBJECT("b", b),
    OF_SUBJECT("rho", rho),         OF_SUBJECT("puncture", puncture),
    OF_SUBJECT("formula", formula), {0}};

const claim_field EDGE_FIELDS[] = {{"lower", offsetof(valid_edge, lower), FIELD_TEXT, false},
                                   {"upper", offsetof(valid_edge, upper), FIELD_TEXT, false},
                                   {"side", offsetof(valid_edge, of), FIELD_SIDE, false},
                                   {"degree", offsetof(valid_edge, degree), FIELD_INTEGER, false},
                                   {"exact", offsetof(valid_edge, exact), FIELD_TEXT, true},
                                   {0}};

bool claim_has_tails(const claim *what)
{
    return what->order == ALL_ORDERS && (what->kind == CLAIM_NONNEGATIVE ||
                                         what->kind == CLAIM_RANGE || what->kind == CLAIM_BOUNDARY);
}

static lac_status read_texts(lac_context *context, const char ***texts, size_t *count,
                             const json_t *object, const char *key)
{
    const json_t *list = json_object_get(object, key);
    *count = json_array_size(list);
    *texts = flint_calloc(*count + 1, sizeof(const char *));
    bool all_text = list == NULL || json_is_array(list);
    for (size_t i = 0; i < *count && all_text; i++) {
        (*texts)[i] = json_string_value(json_array_get(list, i));
        all_text = (*texts)[i] != NULL;
    }
    return all_text ? LAC_OK
                    : FAIL(context, LAC_BAD_INPUT, "\"%s\" must be a list of strings", key);
}

static lac_status read_order(lac_context *context, slong *order, const json_t *object)
{
    const char *word = json_string_value(json_object_get(object, "order"));
    *order = ALL_ORDERS;
    if (word != NULL && strcasecmp(word, "all") == 0)
        return LAC_OK;
    return document_integer(context, order, object, "order", 0, MAX_ORDER);
}

/* Refuses any key but those of the fields and one more, and the lack of one that is needed. */
static lac_status check_fields(lac_context *context, const json_t *object, const char *name,
                               const claim_field *fields, const char *one_more)
{
    const char *keys[COUNT_OF(CLAIM_FORMS->fields) + 1] = {one_more};
    const char *needed[COUNT_OF(keys)] = {0};
    for (size_t i = 0, count = 0; fields[i].key != NULL; i++) {
        keys[i + 1] = fields[i].key;
        if (!fields[i].is_optional)
            needed[count++] = fields[i].key;
    }
    TRY(document_check_keys(context, object, name, keys));
    return document_require(context, object, name, needed);
}

static lac_status read_subject(lac_context *context, certificate *result, const json_t *subject)
{
    family_request *request = &result->what.request;
    TRY(check_fields(context, subject, "subject", SUBJECT_FIELDS, "let"));
    for (const claim_field *each = SUBJECT_FIELDS; each->key != NULL; each++)
        TRY(document_text(context, (void *)((char *)request + each->offset), subject, each->key));
    TRY(read_texts(context, &result->lets, &request->let_count, subject, "let"));
    request->lets = result->lets;
    return LAC_OK;
}

static lac_status read_ensemble_field(lac_context *context, certificate *result,
                                      const json_t *object)
{
    static const char *const KEYS[] = {"structure", "lambda", "rho", "pilots", "punctured", NULL};
    result->what.code = &result->code;
    TRY(document_check_keys(context, object, "ensemble", KEYS));
    return ensemble_from_object(context, &result->code, object);
}

static lac_status read_fields(lac_context *context, certificate *result, const json_t *object,
                              const claim_field *fields, void *owner);

static lac_status read_field(lac_context *context, certificate *result, const json_t *object,
                             const claim_field *each, void *place)
{
    const json_t *value = json_object_get(object, each->key);
    int of = BIT_SIDE;
    switch (each->type) {
    case FIELD_TEXT:
        return document_text(context, place, object, each->key);
    case FIELD_INTEGER:
        return document_integer(context, place, object, each->key, 0, MAX_ORDER);
    case FIELD_ORDER:
        return read_order(context, place, object);
    case FIELD_FLAG:
        *(bool *)place = json_is_true(value);
        return json_is_boolean(value)
                   ? LAC_OK
                   : FAIL(context, LAC_BAD_INPUT, "\"%s\" must be true or false", each->key);
    case FIELD_SIDE:
        TRY(document_choice(context, &of, object, each->key, SIDE_NAMES));
        *(side *)place = (side)of;
        return LAC_OK;
    case FIELD_SUBJECT:
        return read_subject(context, result, value);
    case FIELD_EDGE:
        TRY(check_fields(context, value, each->key, EDGE_FIELDS, "lower"));
        return read_fields(context, result, value, EDGE_FIELDS, place);
    case FIELD_MULTI_EDGE:
        result->what.types = &result->types;
        return multi_edge_from_object(context, &result->types, value);
    default:
        return read_ensemble_field(context, result, value);
    }
}

static lac_status read_fields(lac_context *context, certificate *result, const json_t *object,
                              const claim_field *fields, void *owner)
{
    for (; fields->key != NULL; fields++)
        if (json_object_get(object, fields->key) != NULL)
            TRY(read_field(context, result, object, fields, (char *)owner + fields->offset));
    return LAC_OK;
}

static lac_status read_claim(lac_context *context, certificate *result, const json_t *object)
{
    const char *names[COUNT_OF(CLAIM_FORMS)];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        names[i] = CLAIM_FORMS[i].name;
    int kind = 0;
    TRY(document_require(context, object, "claim", (const char *[]){"kind", NULL}));
    TRY(document_choice(context, &kind, object, "kind", names));
    TRY(check_fields(context, object, "claim", CLAIM_FORMS[kind].fields, "kind"));
    result->what.kind = (claim_kind)kind;
    TRY(read_fields(context, result, object, CLAIM_FORMS[kind].fields, &result->what));
    return result->what.name != NULL ? name_check(context, result->what.name) : LAC_OK;
}

lac_status certificate_from_document(lac_context *context, certificate *result,
                                     const json_t *document)
{
    static const char *const KEYS[] = {"format",      "version", "statement", "claim",
                                       "definitions", "hints",   NULL};
    claim *what = &result->what;
    *result = (certificate){.what = {.order = ALL_ORDERS,
                                     .tails = &result->tails,
                                     .pieces = &result->pieces,
                                     .certificate = document}};
    proof_hints_init(&result->tails);
    ensemble_init(&result->code);
    TRY(document_check(context, document, CERTIFICATE_FORMAT, CERTIFICATE_VERSION));
    TRY(document_check_keys(context, document, "certificate", KEYS));
    TRY(read_claim(context, result, json_object_get(document, "claim")));
    const json_t *hints = json_object_get(document, "hints");
    if (claim_has_tails(what))
        return read_proof_hints(context, &result->tails, hints);
    if (what->kind == CLAIM_INTERVAL)
        return read_pieces(context, &result->pieces, hints);
    if (hints == NULL || (what->kind != CLAIM_THRESHOLD && what->kind != CLAIM_RATE_BOUND))
        return LAC_OK;
    TRY(document_check_keys(context, hints, "hints", (const char *[]){"points", "prices", NULL}));
    TRY(read_texts(context, &result->points, &what->points.count, hints, "points"));
    TRY(read_texts(context, &result->prices, &what->prices.count, hints, "prices"));
    what->points.texts = result->points;
    what->prices.texts = result->prices;
    return LAC_OK;
}

void certificate_clear(certificate *read)
{
    flint_free((void *)read->prices);
    flint_free((void *)read->points);
    flint_free((void *)read->lets);
    ensemble_clear(&read->code);
    multi_edge_clear(&read->types);
    proof_hints_clear(&read->tails);
    pieces_truncate(&read->pieces, 0);
}
