#include "api/describe.h"

#include <string.h>

#include "core/decimal.h"
#include "io/polynomial_text.h"
#include "search/boundary.h"

enum {
    RANGE_ORDER = 256,
    LONGEST_POLYNOMIAL = 2000 /* characters */
};

lac_status put_constant(json_t *object, const char *key, expr_graph *graph, const expr *constant,
                        slong digits)
{
    TRY(expr_status(graph, constant));
    arb_t value;
    arb_init(value);
    const lac_status status = constant_enclose(value, constant, bits_for_digits(digits));
    if (status == LAC_OK)
        put_ball(object, key, value, digits);
    arb_clear(value);
    return status;
}

void put_definitions(json_t *object, const scope *names)
{
    for (size_t i = 0; i < names->count; i++)
        add_line(object, "definitions", "%s = %s", names->definitions[i].name,
                 names->definitions[i].text);
}

/* Only an accumulator on the checks gives an encoder that just follows the edges. */
static lac_status put_complexity(json_t *object, const structure *shape, const expr *complexity)
{
    json_t *both = put_object(object, "complexity");
    if (shape->accumulator[CHECK_SIDE])
        TRY(put_constant(both, "encoding", complexity->graph, complexity, 12));
    return put_constant(both, "decoding", complexity->graph, complexity, 12);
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

lac_status describe_fault(json_t *object, const family *member, const family_signs *signs)
{
    const sign_check *fault = &signs->sides[signs->worst];
    const family_side *of = &member->sides[signs->worst];
    json_t *place =
        put_object(object, fault->verdict == LAC_REFUTED ? "first_negative" : "undecided_at");
    put_text(place, "side", "%s",
             member->kind == PLAIN_FORMULA ? "series" : SIDE_NAMES[signs->worst]);
    put_integer(place, "degree", fault->degree);
    if (fault->verdict != LAC_REFUTED || of->nodes == NULL)
        return LAC_OK;
    coefficients c;
    coefficients_init(&c);
    const lac_status status =
        family_coefficients(&c, member, signs->worst, NODE_PERSPECTIVE, fault->degree,
                            bits_for_digits(USUAL_DIGITS), WANT_ALL);
    if (status == LAC_OK)
        put_ball(place, "value", c.values + fault->degree, USUAL_DIGITS);
    coefficients_clear(&c);
    return status;
}

/* Puncturing a fraction u turns erasure probability p into p + (1 - p)u. */
static void offer_puncturing(json_t *object, const family *member, const fmpq_t from)
{
    const expr *p = member->over.level;
    const expr *needed = expr_div(expr_sub(expr_number(member->graph, from), p), expr_one_minus(p));
    arb_t value;
    fmpq_t fraction;
    arb_init(value);
    fmpq_init(fraction);
    if (needed != NULL && constant_enclose(value, needed, 32) == LAC_OK && arb_is_positive(value)) {
        ball_round_to_decimal(fraction, value, 4, ROUND_UP);
        char *text = decimal_or_fraction(fraction);
        put_text(object, "suggested_puncture", "%s", text);
        add_line(object, "notes", "random puncturing reaches that range: add --puncture %s", text);
        flint_free(text);
    }
    fmpq_clear(fraction);
    arb_clear(value);
}

lac_status advise_on_range(json_t *object, const family *member)
{
    if (member->kind == PLAIN_FORMULA || member->over.kind > CHANNEL_PDEC)
        return LAC_OK;
    fmpq_t from, to;
    fmpq_init(from);
    fmpq_init(to);
    const lac_status status = find_valid_range(from, to, member, RANGE_ORDER);
    if (status == LAC_OK) {
        put_between(object, "valid_range", from, to);
        add_line(object, "notes",
                 "no coefficient up to order %d is negative for erasure probabilities from %.6g "
                 "to %.6g",
                 RANGE_ORDER, fmpq_get_d(from), fmpq_get_d(to));
        if (!family_is_ldpc(member))
            offer_puncturing(object, member, from);
    } else if (status == LAC_REFUTED) {
        add_line(object, "notes", "no erasure probability was found at which this family is valid");
    }
    fmpq_clear(to);
    fmpq_clear(from);
    return status == LAC_CANCELLED ? status : LAC_OK;
}

lac_status describe_ensemble(json_t *object, expr_graph *graph, const ensemble *code)
{
    const expr *rate = ensemble_rate(graph, code);
    TRY(expr_status(graph, rate));
    put_text(object, "structure", "%s", code->shape->name);
    put_integer(object, "max_bit_degree", code->edges[BIT_SIDE]->length);
    put_integer(object, "max_check_degree", code->edges[CHECK_SIDE]->length);
    if (!fmpq_is_zero(code->channel_pilots))
        put_rational(put_object(object, "pilots"), "channel", code->channel_pilots);
    if (!fmpq_is_zero(code->pilot_nodes)) {
        put_rational(put_object(object, "pilots"), "nodes", code->pilot_nodes);
        put_rational(put_object(object, "pilots"), "edges", code->pilot_edges);
    }
    if (!fmpq_is_zero(code->punctured))
        put_rational(object, "punctured", code->punctured);
    put_rational(object, "rate", rate->number);
    json_object_del(object, "complexity");
    const expr *complexity = ensemble_complexity(graph, code);
    return complexity != NULL ? put_complexity(object, code->shape, complexity) : LAC_OK;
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

lac_status describe_gap(json_t *object, const ensemble *code, const channel *over)
{
    expr_graph *graph = over->f->graph;
    TRY(put_constant(object, "capacity", graph, over->capacity, USUAL_DIGITS));
    return put_constant(object, "gap", graph, expr_sub(over->capacity, ensemble_rate(graph, code)),
                        USUAL_DIGITS);
}
