#include "io/certificate_file.h"

#include "check/certificate.h"
#include "io/ensemble_file.h"
#include "io/multi_edge_file.h"
#include "io/output.h"

static void put_texts(json_t *object, const char *key, const char *const *texts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        json_array_append_new(put_list(object, key), json_string(texts[i]));
}

static void put_fields(json_t *object, const claim_field *fields, const void *owner);

static void put_subject(json_t *object, const char *key, const family_request *request)
{
    if (request->name == NULL && request->rho == NULL && request->formula == NULL)
        return;
    put_fields(put_object(object, key), SUBJECT_FIELDS, request);
    put_texts(put_object(object, key), "let", request->lets, request->let_count);
}

static void put_ensemble(json_t *object, const char *key, const ensemble *code)
{
    json_t *document = ensemble_to_document(code, NULL, NULL);
    json_object_del(document, "format");
    json_object_del(document, "version");
    json_object_set_new(object, key, document);
}

static void put_field(json_t *object, const claim_field *each, const void *place)
{
    switch (each->type) {
    case FIELD_TEXT:
        if (*(const char *const *)place != NULL)
            put_text(object, each->key, "%s", *(const char *const *)place);
        break;
    case FIELD_INTEGER:
    case FIELD_ORDER:
        if (*(const slong *)place == ALL_ORDERS)
            put_text(object, each->key, "all");
        else
            put_integer(object, each->key, *(const slong *)place);
        break;
    case FIELD_FLAG:
        if (*(const bool *)place || !each->is_optional)
            put_flag(object, each->key, *(const bool *)place);
        break;
    case FIELD_SIDE:
        put_text(object, each->key, "%s", SIDE_NAMES[*(const side *)place]);
        break;
    case FIELD_SUBJECT:
        put_subject(object, each->key, place);
        break;
    case FIELD_EDGE:
        if (((const valid_edge *)place)->lower != NULL)
            put_fields(put_object(object, each->key), EDGE_FIELDS, place);
        break;
    case FIELD_MULTI_EDGE:
        if (*(const multi_edge *const *)place != NULL)
            put_multi_edge(put_object(object, each->key), *(const multi_edge *const *)place);
        break;
    case FIELD_ENSEMBLE:
        if (*(const ensemble *const *)place != NULL)
            put_ensemble(object, each->key, *(const ensemble *const *)place);
    }
}

static void put_fields(json_t *object, const claim_field *fields, const void *owner)
{
    for (; fields->key != NULL; fields++)
        put_field(object, fields, (const char *)owner + fields->offset);
}

static void put_proof_hints(json_t *object, const proof_hints *hints)
{
    put_text(object, "criterion", "%s", CRITERION_NAMES[hints->by]);
    if (hints->by == RANGE_LEMMA)
        put_text(object, "bend", "%s", hints->bend);
    if (hints->by == MIXTURE)
        put_integer(object, "order", hints->order);
    for (int i = 0; i < hints->count && hints->by != MIXTURE; i++)
        put_tail_hints(add_row(put_list(object, "series")), &hints->series[i]);
}

static void put_piece(json_t *object, const piece *part)
{
    put_rational(object, "low", part->low);
    if (part->is_unbounded)
        put_text(object, "high", INFINITY_WORD);
    else
        put_rational(object, "high", part->high);
    if (part->is_limit)
        put_flag(object, "limit", true);
    if (part->has_tails)
        put_proof_hints(put_object(object, "tails"), &part->tails);
    if (!fmpq_is_zero(part->head.ellipse))
        put_rational(object, "ellipse", part->head.ellipse);
    if (!fmpq_is_zero(part->head.circle))
        put_rational(object, "circle", part->head.circle);
    if (part->of != BIT_SIDE)
        put_text(object, "side", "%s", SIDE_NAMES[part->of]);
    if (part->degree > 0)
        put_integer(object, "degree", part->degree);
}

static void put_hints(json_t *object, const claim *what)
{
    put_texts(object, "points", what->points.texts, what->points.count);
    put_texts(object, "prices", what->prices.texts, what->prices.count);
    if (claim_has_tails(what))
        put_proof_hints(object, what->tails);
    for (size_t i = 0; what->kind == CLAIM_INTERVAL && i < what->pieces->count; i++)
        put_piece(add_row(put_list(object, "pieces")), what->pieces->items + i);
}

lac_status certificate_write(lac_context *context, const claim *what, const verdict *answer,
                             const char *path)
{
    json_t *document = document_new(CERTIFICATE_FORMAT, CERTIFICATE_VERSION);
    lac_status status = LAC_OK;
    if (path != NULL && verdict_put_wording(document, answer)) {
        put_text(put_object(document, "claim"), "kind", "%s", CLAIM_FORMS[what->kind].name);
        put_fields(put_object(document, "claim"), CLAIM_FORMS[what->kind].fields, what);
        if (claim_has_tails(what) || what->points.count > 0 || what->kind == CLAIM_INTERVAL)
            put_hints(put_object(document, "hints"), what);
        status = document_write(context, document, path);
    }
    json_decref(document);
    return status;
}
