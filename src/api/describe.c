#include "api/describe.h"

#include <string.h>

#include "core/decimal.h"
#include "formula/compare.h"
#include "formula/polynomial_text.h"
#include "search/valid_range.h"

enum {
    LEAST_RANGE_ORDER = 2048,
    MOST_RANGE_ORDER = 16384,
    LONGEST_POLYNOMIAL = 2000 /* characters */
};

void put_definitions(json_t *object, const scope *names)
{
    for (size_t i = 0; i < names->count; i++)
        add_line(object, "definitions", "%s = %s", names->definitions[i].name,
                 names->definitions[i].text);
}

lac_status describe_family(json_t *object, const family *member)
{
    if (member->kind == PLAIN_FORMULA) {
        put_text(object, "formula", "%s", member->request.formula);
        put_definitions(object, &member->outer);
        return LAC_OK;
    }
    put_text(object, "family", "%s", member->request.name);
    put_text(object, "channel", "%s", member->request.channel);
    put_definitions(object, &member->outer);
    if (member->degree > 0)
        put_integer(object, "regular_degree", member->degree);
    if (member->kind == CHECK_GIVEN)
        put_text(object, "rho", "%s", member->request.rho);
    if (member->kind == SELF_MATCHED)
        TRY(put_constant(object, "b", member->graph, scope_find(&member->names, "b"),
                         USUAL_DIGITS));
    if (family_is_ldpc(member))
        return LAC_OK;
    TRY(put_constant(object, "design_rate", member->graph, family_rate(member), USUAL_DIGITS));
    const expr *complexity = family_complexity(member);
    TRY(expr_status(member->graph, complexity));
    return put_complexity(object, member->shape, complexity);
}

static json_t *put_place(json_t *object, const char *key, const char *side_name, slong degree)
{
    json_t *place = put_object(object, key);
    put_text(place, "side", "%s", side_name);
    put_integer(place, "degree", degree);
    return place;
}

json_t *put_fault(json_t *object, const family_signs *signs, bool has_sides)
{
    const sign_check *fault = &signs->sides[signs->worst];
    const sign_check *other = &signs->sides[other_side(signs->worst)];
    const char *name = has_sides ? SIDE_NAMES[signs->worst] : "series";
    if (fault->status != LAC_REFUTED) {
        put_place(object, "undecided_at", name, fault->degree);
        return NULL;
    }
    const bool other_is_doubtful = other->status == LAC_UNDECIDED && other->degree < fault->degree;
    if (fault->has_doubt)
        put_place(object, "undecided_at", name, fault->doubt);
    else if (other_is_doubtful)
        put_place(object, "undecided_at", SIDE_NAMES[other_side(signs->worst)], other->degree);
    return put_place(object, fault->has_doubt || other_is_doubtful ? "negative" : "first_negative",
                     name, fault->degree);
}

lac_status describe_fault(json_t *object, const family *member, const family_signs *signs)
{
    const slong degree = signs->sides[signs->worst].degree;
    json_t *place = put_fault(object, signs, member->kind != PLAIN_FORMULA);
    if (place == NULL || member->sides[signs->worst].nodes == NULL)
        return LAC_OK;
    coefficients c;
    coefficients_init(&c);
    const lac_status status = family_coefficients(&c, member, signs->worst, NODE_PERSPECTIVE,
                                                  degree, bits_for_digits(USUAL_DIGITS), WANT_ALL);
    if (status == LAC_OK)
        put_ball(place, "value", c.values + degree, USUAL_DIGITS);
    coefficients_clear(&c);
    return status;
}

/* Puncturing a fraction u turns erasure probability p into p + (1 - p)u. `from` is a p, at the u
 * that was given. */
static void offer_puncturing(json_t *object, const family *member, const fmpq_t from)
{
    const expr *p = member->over.parameter;
    const expr *known = expr_mul(expr_one_minus(expr_number(member->graph, from)),
                                 expr_one_minus(member->puncture));
    const expr *needed = expr_one_minus(expr_div(known, expr_one_minus(p)));
    arb_t value;
    fmpq_t fraction;
    arb_init(value);
    fmpq_init(fraction);
    int sign = 0;
    if (constant_compare(&sign, member->graph, needed, member->puncture) == LAC_OK && sign > 0 &&
        constant_enclose(value, needed, 32) == LAC_OK) {
        ball_round_to_decimal(fraction, value, 4, ROUND_UP);
        char *text = decimal_or_fraction(fraction);
        put_text(object, "suggested_puncture", "%s", text);
        add_line(object, "notes", "random puncturing reaches that range: use --puncture %s", text);
        flint_free(text);
    }
    fmpq_clear(fraction);
    arb_clear(value);
}

lac_status advise_on_range(json_t *object, const family *member, slong asked_order)
{
    if (member->kind == PLAIN_FORMULA || !member->over.facts->by_probability)
        return LAC_OK;
    const slong order = FLINT_MIN(FLINT_MAX(asked_order, LEAST_RANGE_ORDER), MOST_RANGE_ORDER);
    const char *punctured = member->request.puncture != NULL ? ", with this puncturing" : "";
    range_outcome outcome = RANGE_UNSETTLED;
    fmpq_t from, to;
    fmpq_init(from);
    fmpq_init(to);
    const lac_status status = estimate_valid_range(&outcome, from, to, member, order);
    if (outcome == RANGE_FOUND) {
        put_between(object, "valid_range", from, to);
        add_line(object, "notes",
                 "the valid range is an estimate: of the erasure probabilities sampled%s, those "
                 "from %.6g to %.6g had no negative coefficient; its ends hold to order %ld",
                 punctured, fmpq_get_d(from), fmpq_get_d(to), order);
        if (!family_is_ldpc(member))
            offer_puncturing(object, member, from);
    } else if (outcome == RANGE_EMPTY) {
        add_line(object, "notes",
                 "no erasure probability was found at which this family is valid%s", punctured);
    } else if (status == LAC_OK) {
        add_line(object, "notes",
                 "no valid range is estimated: it shrinks as the order rises, and may be empty");
    }
    fmpq_clear(to);
    fmpq_clear(from);
    return status == LAC_CANCELLED ? status : LAC_OK;
}

void attach_distributions(const call *in, const ensemble *code)
{
    for (side of = BIT_SIDE; of <= CHECK_SIDE && in->edges != NULL; of++)
        fmpq_poly_set(&in->edges[of], code->edges[of]);
}

void describe_distributions(const call *in, const ensemble *code)
{
    attach_distributions(in, code);
    put_text(in->report, "perspective", "edge");
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        char *text = polynomial_text(code->edges[of]);
        if (strlen(text) <= LONGEST_POLYNOMIAL)
            put_text(in->report, DISTRIBUTION_NAMES[of], "%s", text);
        flint_free(text);
    }
}
