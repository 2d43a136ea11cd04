#include "check/tail_hints.h"

#include "core/decimal.h"
#include "core/limits.h"

void put_tail_hints(json_t *object, const tail_hints *hints)
{
    put_text(object, "method", "%s", TAIL_METHOD_NAMES[hints->method]);
    put_integer(object, "order", hints->order);
    if (hints->method != BY_CONTOUR)
        return;
    char *radius = decimal_or_fraction(hints->radius);
    put_rational(object, "singularity", hints->singularity);
    put_text(object, "radius", "%s", radius);
    put_integer(object, "tip_halvings", hints->halvings);
    flint_free(radius);
}

lac_status read_tail_hints(lac_context *context, tail_hints *hints, const json_t *object)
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
