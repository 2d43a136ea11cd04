#include "claim/statement.h"

#include <string.h>

#include "core/text.h"

static void append_subject(text_buffer *text, const claim *what, const family *member)
{
    const family_request *request = &what->request;
    if (member->kind == PLAIN_FORMULA)
        text_append(text, "the series %s", request->formula);
    else
        text_append(text, "%s on %s", member->request.name, request->channel);
    if (member->degree > 0)
        text_append(text, ", degree %ld", member->degree);
    const char *const parameters[][2] = {{"alpha", request->alpha},
                                         {"b", request->b},
                                         {"rho", request->rho},
                                         {"puncture", request->puncture}};
    for (size_t i = 0; i < COUNT_OF(parameters); i++)
        if (parameters[i][1] != NULL)
            text_append(text, ", %s = %s", parameters[i][0], parameters[i][1]);
    for (size_t i = 0; i < request->let_count; i++)
        text_append(text, ", %s%s", i == 0 ? "where " : "", request->lets[i]);
    text_append(text, ": ");
}

static void append_nonnegative(text_buffer *text, slong order)
{
    if (order == ALL_ORDERS)
        text_append(text, "no coefficient of any degree is negative");
    else
        text_append(text, "no coefficient up to degree %ld is negative", order);
}

static void append_coefficient(text_buffer *text, const claim *what, const family *member,
                               const char *sign)
{
    text_append(text, "the coefficient of degree %ld", what->degree);
    if (member->side_count > 1)
        text_append(text, " on the %s side", SIDE_NAMES[what->of]);
    text_append(text, " is %s", sign);
}

/* Each bound is given as a number if it is a rational one, and otherwise as a formula in k. */
static void append_range(text_buffer *text, const claim *what, const family *member)
{
    scope names;
    scope_init(&names, member->graph);
    scope_define(&names, "k", "%s", what->bend);
    const char *joint = " exactly when";
    bool uses_k = false;
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        const bend_range *range = &member->sides[of].range;
        if (range->bound == NULL)
            continue;
        const expr *value = member->kind != SELF_MATCHED ? scope_parse(&names, range->bound) : NULL;
        char *number =
            value != NULL && value->op == OP_NUMBER ? fmpq_get_str(NULL, 10, value->number) : NULL;
        text_append(text, "%s %s %s", joint, range->relation,
                    number != NULL ? number : range->bound);
        uses_k = uses_k || number == NULL;
        joint = " and";
        flint_free(number);
    }
    if (uses_k)
        text_append(text, ", where k = %s", what->bend);
    if (member->kind == SELF_MATCHED)
        text_append(text, " and h(b) = -b - log(1 - b)");
    scope_clear(&names);
}

char *claim_statement(const claim *what, const family *member)
{
    text_buffer text = {0};
    append_subject(&text, what, member);
    if (what->kind == CLAIM_BOUNDARY)
        text_append(&text, "at %s = %s ", what->name, what->valid);
    if (what->kind != CLAIM_NEGATIVE)
        append_nonnegative(&text, what->order);
    if (what->kind == CLAIM_RANGE)
        append_range(&text, what, member);
    if (what->kind == CLAIM_BOUNDARY && what->vanishes) {
        text_append(&text, ", and ");
        append_coefficient(&text, what, member, "exactly zero");
    }
    if (what->kind == CLAIM_BOUNDARY)
        text_append(&text, "; at %s = %s ", what->name, what->invalid);
    if (what->kind == CLAIM_NEGATIVE || what->kind == CLAIM_BOUNDARY)
        append_coefficient(&text, what, member, "negative");
    return text.bytes;
}

bool claim_includes(const claim *what, const definition *named)
{
    return what->kind != CLAIM_RANGE ||
           (strcmp(named->name, "eps") != 0 && strcmp(named->name, "p") != 0 &&
            strcmp(named->name, "b") != 0);
}
