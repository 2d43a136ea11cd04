#include "report/family.h"

#include "core/decimal.h"
#include "core/text.h"
#include "formula/ball.h"
#include "formula/compare.h"
#include "search/valid_range.h"

enum {
    LEAST_RANGE_ORDER = 2048,
    MOST_RANGE_ORDER = 16384,
    IDEAL_DIGITS = 12
};

void put_definitions(json_t *object, const scope *names)
{
    for (size_t i = 0; i < names->count; i++)
        add_line(object, "definitions", "%s = %s", names->definitions[i].name,
                 names->definitions[i].text);
}

void describe_subject_alone(json_t *object, const family *member, size_t skipped)
{
    const bool is_formula = member->kind == PLAIN_FORMULA;
    if (is_formula) {
        put_text(object, "formula", "%s", member->request.formula);
    } else {
        put_text(object, "family", "%s", member->request.name);
        put_text(object, "channel", "%s", member->request.channel);
    }
    const scope *given = &member->outer;
    put_definitions(object, &(scope){.definitions = skipped > 0 ? given->definitions + skipped
                                                                : given->definitions,
                                     .count = given->count - skipped});
    if (member->degree > 0)
        put_integer(object, "regular_degree", member->degree);
    if (member->request.shape != NULL)
        put_text(object, "shape", "%s", member->request.shape);
    if (member->kind == CHECK_GIVEN)
        put_text(object, "rho", "%s", member->request.rho);
}

char *subject_title(const family_request *request)
{
    text_buffer title = {0};
    text_append(&title, "%s",
                request->formula != NULL ? request->formula
                : request->name != NULL  ? request->name
                                         : "ldpc-check-given");
    const char *const parts[][2] = {{" on ", request->channel},
                                    {", degree ", request->degree},
                                    {", K = ", request->shape},
                                    {", alpha = ", request->alpha},
                                    {", b = ", request->b},
                                    {", rho = ", request->rho},
                                    {", puncture = ", request->puncture}};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i][1] != NULL)
            text_append(&title, "%s%s", parts[i][0], parts[i][1]);
    for (size_t i = 0; i < request->let_count; i++)
        text_append(&title, ", %s", request->lets[i]);
    return title.bytes;
}

lac_status describe_family(json_t *object, const family *member)
{
    describe_subject_alone(object, member, 0);
    if (member->kind == PLAIN_FORMULA)
        return LAC_OK;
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
    if (member->kind == CHECK_NEGATIVE_BINOMIAL)
        add_line(object, "notes",
                 "a smaller --shape may work; without it, the largest that does is found");
    else if (family_is_ldpc(member))
        add_line(object, "notes",
                 "checks with a heavier tail may work here: try " NEGATIVE_BINOMIAL_FAMILY);
    if (member->kind == PLAIN_FORMULA || !member->over.facts->by_probability ||
        member->over.facts->read_trellis != NULL)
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

void put_exact_zeros(json_t *report, const family *member, const family_signs *signs)
{
    for (side of = BIT_SIDE; (int)of < member->side_count; of++)
        if (signs->sides[of].zeros > 0)
            add_line(report, "notes", "exactly zero%s%s%s: degree %ld%s",
                     member->side_count > 1 ? " on the " : "",
                     member->side_count > 1 ? SIDE_NAMES[of] : "",
                     member->side_count > 1 ? " side" : "", signs->sides[of].first_zero,
                     signs->sides[of].zeros > 1 ? " and others" : "");
}

/* Lemma 7 needs rho(0) = 0, and says that delta/(1 + delta) <= r/M. */
static lac_status put_bounds(json_t *report, const draft *work)
{
    const family *member = work->member;
    json_t *bounds = put_object(report, "bounds");
    TRY(put_constant(bounds, "lemma2_min_gap", member->graph,
                     lemma2_slack(&work->code, &member->over), 9));
    arb_t bound;
    arb_init(bound);
    if (fmpz_is_zero(work->code.edges[CHECK_SIDE]->coeffs) &&
        ball_constant(bound, member->sides[CHECK_SIDE].mean, DEFAULT_PRECISION)) {
        arb_div(bound, bound, work->cut.point, DEFAULT_PRECISION);
        put_ball(bounds, "lemma7_max_gap", bound, 9);
    }
    if (lemma8_least_point(bound, &member->over, work->rho, &work->nodes[BIT_SIDE], work->cut.mean))
        put_ball(bounds, "lemma8_min_point", bound, 9);
    arb_clear(bound);
    return LAC_OK;
}

lac_status put_truncation(json_t *report, const draft *work)
{
    const family *member = work->member;
    json_t *cut = put_object(report, "truncation");
    put_ball(cut, "point", work->cut.point, IDEAL_DIGITS);
    if (!work->by_theorem2) {
        if (!family_is_ldpc(member))
            return LAC_OK;
        put_flag(cut, "needed", false);
        add_line(report, "notes",
                 "f(1) = 1 and rho(0) = 0, so Theorem 2 needs no truncation and any delta > 0 will "
                 "do; to be finite, the ensemble makes pilots of its bits above the point");
        return put_constant(cut, "delta", member->graph,
                            expr_number(member->graph, work->code.channel_pilots), IDEAL_DIGITS);
    }
    put_ball(cut, "delta", work->cut.delta, IDEAL_DIGITS);
    if (family_has_alpha(member)) {
        arb_t alpha;
        arb_init(alpha);
        ball_constant(alpha, expr_div(mean_per_alpha(member), work->kept), DEFAULT_PRECISION);
        arb_div(alpha, work->cut.mean, alpha, DEFAULT_PRECISION);
        put_ball(cut, "alpha", alpha, IDEAL_DIGITS);
        arb_clear(alpha);
    }
    /* The lemmas are about a cut with no margin. */
    return expr_is_integer(work->kept, 1) ? put_bounds(report, work) : LAC_OK;
}
