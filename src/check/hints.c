#include "check/hints.h"

#include <strings.h>

#include "check/tail_hints.h"
#include "core/limits.h"
#include "core/text.h"

lac_status read_proof_hints(lac_context *context, proof_hints *hints, const json_t *object)
{
    static const char *const KEYS[] = {"order", "bend", "criterion", "series", NULL};
    int by = DIRECT;
    const char *bend = NULL;
    TRY(document_check_keys(context, object, "hints", KEYS));
    TRY(document_choice(context, &by, object, "criterion", CRITERION_NAMES));
    hints->by = (criterion)by;
    if (by == MIXTURE)
        return document_integer(context, &hints->order, object, "order", 0, MAX_ORDER);
    TRY(document_check_keys(context, object, "hints", KEYS + 1));
    TRY(document_require(context, object, "hints", KEYS + (by == RANGE_LEMMA ? 1 : 2)));
    TRY(document_text(context, &bend, object, "bend"));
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

static lac_status read_piece(lac_context *context, piece *part, const json_t *object)
{
    static const char *const KEYS[] = {"low",    "high", "limit",  "tails", "ellipse",
                                       "circle", "side", "degree", NULL};
    TRY(document_check_keys(context, object, "pieces", KEYS));
    TRY(document_require(context, object, "pieces", (const char *[]){"low", "high", NULL}));
    const char *high = json_string_value(json_object_get(object, "high"));
    int of = BIT_SIDE;
    part->is_unbounded = high != NULL && strcasecmp(high, INFINITY_WORD) == 0;
    TRY(document_rational(context, part->low, object, "low"));
    TRY(document_rational(context, part->high, object, part->is_unbounded ? "low" : "high"));
    TRY(document_rational(context, part->head.ellipse, object, "ellipse"));
    TRY(document_rational(context, part->head.circle, object, "circle"));
    TRY(document_integer(context, &part->degree, object, "degree", 0, MAX_ORDER));
    TRY(document_choice(context, &of, object, "side", SIDE_NAMES));
    part->of = (side)of;
    part->is_limit = json_is_true(json_object_get(object, "limit"));
    part->has_tails = json_object_get(object, "tails") != NULL;
    return part->has_tails
               ? read_proof_hints(context, &part->tails, json_object_get(object, "tails"))
               : LAC_OK;
}

lac_status read_pieces(lac_context *context, piece_list *pieces, const json_t *hints)
{
    TRY(document_check_keys(context, hints, "hints", (const char *[]){"pieces", NULL}));
    const json_t *list = json_object_get(hints, "pieces");
    if (!json_is_array(list) || json_array_size(list) > MAX_INTERVAL_PIECES)
        return FAIL(context, LAC_BAD_INPUT, "\"pieces\" must be a list of at most %d objects",
                    MAX_INTERVAL_PIECES);
    const fmpq zero = {0, 1};
    for (size_t i = 0; i < json_array_size(list); i++)
        TRY(read_piece(context, piece_add(pieces, &zero, &zero), json_array_get(list, i)));
    return LAC_OK;
}
