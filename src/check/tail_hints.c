#include "check/tail_hints.h"

#include "core/decimal.h"
#include "core/limits.h"
#include "proof/recurrence.h"

static void put_decimal(json_t *object, const char *key, const fmpq_t value)
{
    char *text = decimal_or_fraction(value);
    put_text(object, key, "%s", text);
    flint_free(text);
}

void put_tail_hints(json_t *object, const tail_hints *hints)
{
    put_text(object, "method", "%s", TAIL_METHOD_NAMES[hints->method]);
    put_integer(object, "order", hints->order);
    if (hints->method == BY_RECURRENCE)
        put_integer(object, "period", hints->period);
    if (hints->method != BY_CONTOUR)
        return;
    if (fmpq_is_zero(hints->within)) {
        put_rational(object, "singularity", hints->singularity);
    } else {
        put_decimal(object, "singularity", hints->singularity);
        put_decimal(object, "within", hints->within);
    }
    put_decimal(object, "radius", hints->shape.radius);
    put_integer(object, "tip_halvings", hints->shape.halvings);
    if (hints->shape.parts > 0)
        put_integer(object, "by_parts", hints->shape.parts);
}

static lac_status read_contour(lac_context *context, tail_hints *hints, const json_t *object)
{
    static const char *const KEYS[] = {"within",       "by_parts", "singularity", "radius",
                                       "tip_halvings", "method",   "order",       NULL};
    contour_shape *shape = &hints->shape;
    TRY(document_check_keys(context, object, "series", KEYS));
    TRY(document_require(context, object, "series", KEYS + 2));
    TRY(document_integer(context, &shape->halvings, object, "tip_halvings", 1, MAX_TIP_HALVINGS));
    TRY(document_integer(context, &shape->parts, object, "by_parts", 0, MOST_PARTS));
    TRY(document_rational(context, hints->singularity, object, "singularity"));
    TRY(document_rational(context, hints->within, object, "within"));
    return document_rational(context, shape->radius, object, "radius");
}

lac_status read_tail_hints(lac_context *context, tail_hints *hints, const json_t *object)
{
    static const char *const KEYS[] = {"period", "method", "order", NULL};
    const char *const *common_keys = KEYS + 1;
    int method = 0;
    TRY(document_require(context, object, "series", common_keys));
    TRY(document_choice(context, &method, object, "method", TAIL_METHOD_NAMES));
    hints->method = (tail_method)method;
    TRY(document_integer(context, &hints->order, object, "order", 0, MAX_ORDER));
    if (method == BY_CONTOUR)
        return read_contour(context, hints, object);
    TRY(document_check_keys(context, object, "series",
                            method == BY_RECURRENCE ? KEYS : common_keys));
    return document_integer(context, &hints->period, object, "period", 1, LONGEST_PERIOD);
}
