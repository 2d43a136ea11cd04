#include "io/ensemble_file.h"

#include "io/output.h"

static void put_unless_zero(json_t *object, const char *key, const fmpq_t value)
{
    if (!fmpq_is_zero(value))
        put_rational(object, key, value);
}

json_t *ensemble_to_document(const ensemble *code, const char *channel_text, const char *origin)
{
    json_t *document = document_new(ENSEMBLE_FORMAT, ENSEMBLE_VERSION);
    put_text(document, "structure", "%s", code->shape->name);
    if (channel_text != NULL)
        put_text(document, "channel", "%s", channel_text);
    if (origin != NULL)
        put_text(document, "origin", "%s", origin);
    if (ensemble_has_pilots(code)) {
        json_t *pilots = put_object(document, "pilots");
        put_unless_zero(pilots, "channel", code->channel_pilots);
        put_unless_zero(pilots, "nodes", code->pilot_nodes);
        put_unless_zero(pilots, "edges", code->pilot_edges);
    }
    put_unless_zero(document, "punctured", code->punctured);
    fmpq_t fraction;
    fmpq_init(fraction);
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        json_t *fractions = put_object(document, DISTRIBUTION_NAMES[of]);
        for (slong degree = 1; degree <= code->edges[of]->length; degree++) {
            char key[24];
            snprintf(key, sizeof key, "%ld", degree);
            fmpq_poly_get_coeff_fmpq(fraction, code->edges[of], degree - 1);
            put_unless_zero(fractions, key, fraction);
        }
    }
    fmpq_clear(fraction);
    return document;
}

lac_status ensemble_write_claim(lac_context *context, const claim *what, const char *origin,
                                const char *path)
{
    if (path == NULL)
        return LAC_OK;
    json_t *document = ensemble_to_document(what->code, what->channel, origin);
    if (what->margin != NULL)
        put_text(document, "margin", "%s", what->margin);
    const lac_status status = document_write(context, document, path);
    json_decref(document);
    return status;
}

lac_status ensemble_write(lac_context *context, const ensemble *code, const char *channel_text,
                          const char *origin, const char *path)
{
    return ensemble_write_claim(context, &(claim){.code = code, .channel = channel_text}, origin,
                                path);
}
