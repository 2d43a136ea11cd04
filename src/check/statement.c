/* Each kind of claim in words. */
#include "check/inquiry.h"

#include <string.h>
#include <strings.h>

#include "core/decimal.h"
#include "formula/polynomial_text.h"

enum {
    LONGEST_STATED = 8 /* degrees on a side */
};

static void append_subject(text_buffer *text, const claim *what, const family *member)
{
    const family_request *request = &what->request;
    if (member->kind == PLAIN_FORMULA)
        text_append(text, "the series %s", request->formula);
    else
        text_append(text, "%s on %s", member->request.name, request->channel);
    if (member->degree > 0)
        text_append(text, ", degree %ld", member->degree);
    const char *const parameters[][2] = {{"K", request->shape},
                                         {"alpha", request->alpha},
                                         {"b", request->b},
                                         {"rho", request->rho},
                                         {"puncture", request->puncture}};
    for (size_t i = 0; i < COUNT_OF(parameters); i++)
        if (parameters[i][1] != NULL)
            text_append(text, ", %s = %s", parameters[i][0], parameters[i][1]);
    for (size_t i = 0; i < request->let_count; i++)
        text_append(text, ", %s%s", i == 0 ? "where " : "", request->lets[i]);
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
    family bent = *member;
    if (family_rebend(&bent, what->bend) == LAC_OK && bend_covers_every_channel(&bent)) {
        text_append(text, " for any eps in (0, 1)");
        return;
    }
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

/* A range has no particular eps, p or b. */
static bool is_part_of(const claim *what, const definition *named)
{
    return what->kind != CLAIM_RANGE ||
           (strcmp(named->name, "eps") != 0 && strcmp(named->name, "p") != 0 &&
            strcmp(named->name, "b") != 0);
}

static lac_status state_subject(inquiry *work)
{
    const family *member = &work->subject.member;
    TRY(instance_of_claim(&work->subject, work->context, work->what));
    const scope *scopes[] = {&member->outer, &member->names};
    for (size_t s = 0; s < COUNT_OF(scopes); s++) {
        for (size_t i = 0; i < scopes[s]->count; i++) {
            const definition *named = &scopes[s]->definitions[i];
            /* The first of the user's names is the one that varies. */
            if (s == 0 ? i > 0 || work->what->kind != CLAIM_INTERVAL
                       : is_part_of(work->what, named))
                add_line(work->wording, "definitions", "%s = %s", named->name, named->text);
        }
    }
    append_subject(&work->statement, work->what, member);
    return LAC_OK;
}

lac_status state_series(inquiry *work)
{
    const claim *what = work->what;
    const family *member = &work->subject.member;
    text_buffer *text = &work->statement;
    TRY(state_subject(work));
    text_append(text, ": ");
    if (what->kind == CLAIM_BOUNDARY)
        text_append(text, "at %s = %s ", what->name, what->valid);
    if (what->kind != CLAIM_NEGATIVE)
        append_nonnegative(text, what->order);
    if (what->kind == CLAIM_RANGE)
        append_range(text, what, member);
    if (what->kind == CLAIM_BOUNDARY && what->vanishes) {
        text_append(text, ", and ");
        append_coefficient(text, what, member, "exactly zero");
    }
    if (what->kind == CLAIM_BOUNDARY)
        text_append(text, "; at %s = %s ", what->name, what->invalid);
    if (what->kind == CLAIM_NEGATIVE || what->kind == CLAIM_BOUNDARY)
        append_coefficient(text, what, member, "negative");
    return LAC_OK;
}

static lac_status append_edge(inquiry *work, const valid_edge *edge, const char *relation)
{
    text_buffer *text = &work->statement;
    const expr *lower = inquiry_number(work, edge->lower);
    const expr *upper = inquiry_number(work, edge->upper);
    TRY(expr_status(work->graph, expr_sub(lower, upper)));
    text_append(text, " %s %s ", work->what->name, relation);
    if (lower == upper) {
        text_append(text, "%s", edge->lower);
        return LAC_OK;
    }
    if (edge->exact != NULL)
        text_append(text, "%s, which is ", edge->exact);
    text_append(text, "the one zero in [%s, %s] of the coefficient of degree %ld", edge->lower,
                edge->upper, edge->degree);
    if (work->subject.member.side_count > 1)
        text_append(text, " on the %s side", SIDE_NAMES[edge->of]);
    return LAC_OK;
}

lac_status state_interval(inquiry *work)
{
    const claim *what = work->what;
    text_buffer *text = &work->statement;
    const bool has_from = what->edges[FROM_EDGE].lower != NULL;
    const bool has_to = what->edges[TO_EDGE].lower != NULL;
    TRY(state_subject(work));
    if (work->subject.member.kind == SELF_MATCHED && what->request.b == NULL)
        text_append(text, ", with b chosen anew for each %s", what->name);
    text_append(text, ": for %s%s in %c%s, %s%c, ", has_from || has_to ? "" : "every ", what->name,
                what->excludes_low ? '(' : '[', what->low, what->high,
                what->excludes_high || strcasecmp(what->high, INFINITY_WORD) == 0 ? ')' : ']');
    append_nonnegative(text, what->order);
    text_append(text, "%s", has_from || has_to ? " exactly when" : "");
    if (has_from)
        TRY(append_edge(work, &what->edges[FROM_EDGE], ">="));
    text_append(text, "%s", has_from && has_to ? ", and" : "");
    return has_to ? append_edge(work, &what->edges[TO_EDGE], "<=") : LAC_OK;
}

static void append_distribution(text_buffer *text, const ensemble *code, side of)
{
    slong degrees = 0;
    for (slong i = 0; i < code->edges[of]->length; i++)
        degrees += !fmpz_is_zero(code->edges[of]->coeffs + i);
    char *polynomial = degrees <= LONGEST_STATED ? polynomial_text(code->edges[of]) : NULL;
    if (polynomial != NULL)
        text_append(text, "%s = %s", DISTRIBUTION_NAMES[of], polynomial);
    else
        text_append(text, "the given %s", DISTRIBUTION_NAMES[of]);
    flint_free(polynomial);
}

static void append_ensemble(text_buffer *text, const ensemble *code)
{
    text_append(text, "the %s ensemble with ", code->shape->name);
    append_distribution(text, code, BIT_SIDE);
    text_append(text, " and ");
    append_distribution(text, code, CHECK_SIDE);
    const fmpq *const shares[] = {code->channel_pilots, code->pilot_nodes, code->pilot_edges,
                                  code->punctured};
    const char *const names[] = {"channel pilots", "pilot nodes", "pilot edges", "punctured"};
    for (size_t i = 0, count = 0; i < COUNT_OF(shares); i++) {
        char *share = decimal_or_fraction(shares[i]);
        if (!fmpq_is_zero(shares[i]))
            text_append(text, "%s%s = %s,", count++ == 0 ? ", " : " ", names[i], share);
        flint_free(share);
    }
}

lac_status state_expansion(inquiry *work)
{
    const claim *what = work->what;
    text_buffer *text = &work->statement;
    const bool is_formula = what->request.formula != NULL;
    const bool is_family = !is_formula && (what->request.name != NULL || what->request.rho != NULL);
    if ((what->code != NULL) == (is_formula || is_family) || (what->channel == NULL) != is_family ||
        (is_formula ? what->only_side == NULL : what->perspective != NULL) ||
        what->order == ALL_ORDERS)
        return FAIL(work->context, LAC_BAD_INPUT,
                    "an expansion goes to a finite order, and is of a family, of an ensemble on a "
                    "channel, or of a formula on a side and a channel");
    if (what->code != NULL)
        append_ensemble(text, what->code);
    else
        TRY(state_subject(work));
    if (what->perspective != NULL)
        text_append(text, ", in the %s perspective", what->perspective);
    if (what->channel != NULL)
        text_append(text, "%s on %s", text->bytes[text->length - 1] == ',' ? "" : ",",
                    what->channel);
    text_append(text, ", %sexpanded to %s: ", is_formula ? "" : "reduced and then ",
                what->structure);
    if (what->only_side != NULL)
        text_append(text, "on the %s side, ", what->only_side);
    append_nonnegative(text, what->order);
    return LAC_OK;
}

static void append_channels(text_buffer *text, const channel_spec *channels)
{
    const channel_class *facts = channels->facts;
    if (channels->last < 0)
        text_append(text, "%s:%st", facts->name, facts->is_gaussian ? "sigma=" : "");
    else if (facts->by_probability && channels->values[facts->probability] == NULL)
        text_append(text, "%s,%s=t", channels->text, facts->parameters[facts->probability]);
    else
        text_append(text, "%s", channels->text);
}

/* 1 - F(1) is a capacity only if the detector is the best there is. */
static lac_status append_rate_name(inquiry *work)
{
    channel over = {0};
    if (work->channel.facts->read_trellis != NULL)
        TRY((work->what->kind == CLAIM_LIMIT ? channel_family_from_spec : channel_from_spec)(
            &over, work->graph, &work->channel));
    text_append(&work->statement, "%s ",
                over.is_detector_limited ? "the rate that the set detector allows on"
                                         : "the capacity of");
    return LAC_OK;
}

/* What decoding means, where that is more than that every bit is recovered. */
static void append_success(text_buffer *text, const claim *what)
{
    const judged_bits which =
        what->types != NULL ? bits_to_judge(&what->types->graph, what->target != NULL) : ALL_BITS;
    const char *bits = what->code != NULL && strcmp(what->code->shape->name, "ldpc") != 0
                           ? "the core's bits"
                           : judged_bits_name(which);
    if (what->target != NULL)
        text_append(text, "; that is, the erasure rate of %s falls to %s or less", bits,
                    what->target);
    else if (which != ALL_BITS)
        text_append(text, "; that is, %s are recovered", bits);
}

lac_status state_threshold(inquiry *work)
{
    const claim *what = work->what;
    text_buffer *text = &work->statement;
    if (what->types != NULL)
        append_multi_edge(text, what->types);
    else
        append_ensemble(text, what->code);
    text_append(text, " decodes on ");
    append_channels(text, &work->channel);
    if (what->lower != NULL)
        text_append(text, " for every t in [%s, %s]%s", what->low, what->lower,
                    what->upper != NULL ? ", and" : "");
    if (what->upper != NULL)
        text_append(text, " for no t in %c%s, %s]", what->excludes_upper ? '(' : '[', what->upper,
                    what->high);
    append_success(text, what);
    if (what->map_lower != NULL && what->map_upper != NULL)
        text_append(text, "; the area-theorem bound on its MAP threshold is in [%s, %s]",
                    what->map_lower, what->map_upper);
    return LAC_OK;
}

lac_status state_capacity(inquiry *work)
{
    const claim *what = work->what;
    TRY(append_rate_name(work));
    text_append(&work->statement, "%s", what->channel);
    if (what->rate != NULL)
        text_append(&work->statement, ", for a code of rate %s,", what->rate);
    text_append(&work->statement, " with equally likely inputs is in [%s, %s]", what->lower,
                what->upper);
    return LAC_OK;
}

lac_status state_limit(inquiry *work)
{
    const claim *what = work->what;
    TRY(append_rate_name(work));
    append_channels(&work->statement, &work->channel);
    text_append(&work->statement,
                " with equally likely inputs is at least %s for every t in [%s, %s], and at most "
                "that for every t in [%s, %s]",
                what->rate, what->low, what->lower, what->upper, what->high);
    return LAC_OK;
}

lac_status state_rate_bound(inquiry *work)
{
    const claim *what = work->what;
    text_append(&work->statement, "no %s ensemble with ", what->code->shape->name);
    append_distribution(&work->statement, what->code, CHECK_SIDE);
    text_append(&work->statement,
                ", bits of degree at most %ld, no pilots and no puncturing decodes on %s at a rate "
                "above %s",
                what->degree, what->channel, what->rate);
    return LAC_OK;
}

lac_status state_decoding(inquiry *work)
{
    if (work->what->types != NULL)
        append_multi_edge(&work->statement, work->what->types);
    else
        text_append(&work->statement, "the ensemble");
    text_append(&work->statement, " decodes on %s", work->what->channel);
    append_success(&work->statement, work->what);
    if (work->what->margin != NULL)
        text_append(
            &work->statement,
            " with margin %s: each iteration lowers the erasure probability by at least that share",
            work->what->margin);
    return LAC_OK;
}
