#include "api/coefficient_table.h"
#include "api/describe.h"
#include "api/subject.h"
#include "core/decimal.h"
#include "core/text.h"
#include "formula/regular.h"
#include "io/ensemble_file.h"

typedef enum {
    DUAL,
    REDUCE,
    EXPAND,
    MATCH
} transformation;

static const char *const OPERATIONS[] = {"dual", "reduce", "expand", "match", NULL};
static const char *const FORMULA_NAMES[SIDES][2] = {{"L", "lambda"}, {"R", "rho"}};

enum {
    MAX_TRANSFORM_ORDER = 100000
};

static void put_dual_channel(json_t *report, const subject *what)
{
    if (what->erasure == NULL)
        return;
    const expr *dual = expr_one_minus(scope_parse(&what->member.outer, what->erasure));
    char *text = dual != NULL && dual->op == OP_NUMBER ? fmpq_get_str(NULL, 10, dual->number)
                                                       : text_format("1-(%s)", what->erasure);
    put_text(report, "channel", "bec:%s", text);
    flint_free(text);
}

static lac_status dual_of_ensemble(const call *in, subject *what, const structure *dual)
{
    ensemble *code = &what->code;
    if (ensemble_has_pilots(code) || !fmpq_is_zero(code->punctured))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "pilots and punctured bits have no dual among these structures; take the dual "
                    "of the family, and construct from that");
    code->shape = dual;
    fmpq_poly_swap(code->edges[BIT_SIDE], code->edges[CHECK_SIDE]);
    TRY(describe_ensemble(in->report, what->member.graph, code));
    describe_distributions(in, code);
    /* Duality turns a rate below capacity into one above it. */
    if (option_given(in->options, "output") && what->erasure != NULL)
        add_line(in->report, "notes", "the file names no channel: a dual need not decode there");
    return ensemble_write(in->context, code, NULL, "dual", option_text(in->options, "output"));
}

static lac_status take_dual(const call *in, subject *what)
{
    const structure *dual = NULL;
    if (what->shape != NULL && what->shape->dual == NULL)
        return FAIL(in->context, LAC_BAD_INPUT, "the dual of %s is not one of the structures",
                    what->shape->name);
    if (what->shape != NULL) {
        TRY(structure_find(in->context, &dual, what->shape->dual));
        put_text(in->report, "structure", "%s", dual->name);
    }
    pair_dual(&what->pair);
    put_dual_channel(in->report, what);
    const family_kind kind = what->member.kind;
    if (dual != NULL && what->kind == SUBJECT_FAMILY && !family_is_ldpc(&what->member))
        put_text(in->report, "family", "%s-%s", dual->name,
                 kind == SELF_MATCHED  ? "self-matched"
                 : kind == BIT_REGULAR ? "check-regular"
                                       : "bit-regular");
    return what->kind == SUBJECT_ENSEMBLE ? dual_of_ensemble(in, what, dual) : LAC_OK;
}

static lac_status tilt(const call *in, subject *what, transformation operation,
                       const structure *target)
{
    if (what->erasure == NULL)
        return FAIL(in->context, LAC_BAD_INPUT, "%s needs --channel bec:P", OPERATIONS[operation]);
    put_text(in->report, "channel", "bec:%s", what->erasure);
    /* A family or a file holds its own structure's distributions, so expansion starts by
     * reducing. */
    if (operation == REDUCE || what->kind == SUBJECT_FAMILY ||
        (what->kind == SUBJECT_ENSEMBLE && !option_given(in->options, "lambda")))
        pair_reduce(&what->pair, what->shape, what->tilt);
    if (operation == EXPAND)
        pair_expand(&what->pair, target, what->tilt);
    put_text(in->report, "structure", "%s", operation == EXPAND ? target->name : "ldpc");
    return LAC_OK;
}

static lac_status take_match(const call *in, subject *what)
{
    if (what->kind == SUBJECT_FAMILY) {
        add_line(in->report, "notes", "a family's reduced sides are each other's match");
        pair_reduce(&what->pair, what->shape, what->tilt);
        pair_dual(&what->pair);
        return LAC_OK;
    }
    if (what->kind == SUBJECT_FORMULA && what->view != EDGE_PERSPECTIVE)
        return FAIL(in->context, LAC_BAD_INPUT, "T acts on the edge perspective");
    if (ensemble_has_pilots(&what->code))
        return FAIL(in->context, LAC_BAD_INPUT, "an ensemble with pilots has no match");
    what->view = EDGE_PERSPECTIVE;
    pair_match(&what->pair);
    return LAC_OK;
}

typedef struct {
    slong order, digits;
    int only_side;      /* or -1 */
    family_signs signs; /* for an expansion, those that the checker found */
    bool is_checked;
    bool swapped;          /* each side comes from the other one */
    bool unchanged[SIDES]; /* by the side that it comes from */
} listing;

/* In a self-matched family b may be transcendental, which hides exact zeros from a formula in bx.
 * The family knows its own zeros, and a tilt does not move the first nonzero term. */
static lac_status expand_listed(coefficients *c, const subject *what, side of, const listing *table,
                                const expr *regular)
{
    const slong accuracy = bits_for_digits(table->digits);
    const side source = table->swapped ? other_side(of) : of;
    const bool stretched = what->kind == SUBJECT_FAMILY && what->member.kind == SELF_MATCHED;
    if (stretched && table->unchanged[source])
        return family_coefficients(c, &what->member, source, what->view, table->order, accuracy,
                                   WANT_ALL);
    TRY(coefficients_compute(c, regular, table->order + 1, accuracy, WANT_ALL));
    slong first = 0;
    int sign = 0;
    if (stretched)
        TRY(leading_term(&first, &sign, expr_regular(what->member.sides[source].signs)));
    _arb_vec_zero(c->values, FLINT_MIN(first, c->length));
    return LAC_OK;
}

/* The listing and the checker reach the same series by different formulas, so their signs must
 * agree. */
static lac_status note_signs(const call *in, side of, listing *table, const coefficients *c)
{
    const sign_check listed = signs_judge(c);
    family_signs *signs = &table->signs;
    const bool is_past_fault =
        signs->sides[signs->worst].status == LAC_REFUTED && of > signs->worst;
    if (is_past_fault)
        return LAC_OK;
    if (!table->is_checked && listed.status == LAC_REFUTED) {
        signs->worst = of;
        signs->sides[of] = listed;
    }
    const sign_check *checked = &signs->sides[of];
    if (checked->status == LAC_OK
            ? listed.status == LAC_REFUTED
            : checked->status == LAC_REFUTED && arb_is_nonnegative(c->values + checked->degree))
        return context_distrust(in->context, "the signs of an expansion");
    if (checked->status == LAC_REFUTED)
        put_ball(put_fault(in->report, signs, true), "value", c->values + checked->degree,
                 USUAL_DIGITS);
    return LAC_OK;
}

static lac_status list_side(const call *in, const subject *what, side of, listing *table,
                            coefficients *c)
{
    const expr *formula = scope_parse(&what->names, what->pair.formulas[of][what->view]);
    if (what->view == EDGE_PERSPECTIVE)
        formula = expr_mul(formula, expr_leaf(what->member.graph, OP_X));
    const expr *regular = expr_regular(formula);
    TRY(expr_status(what->member.graph, regular));
    TRY(expand_listed(c, what, of, table, regular));
    TRY(note_signs(in, of, table, c));
    return put_coefficients(in->report, SIDE_NAMES[of], c, arb_is_zero(c->values) ? 1 : 0,
                            table->digits, formula, 0);
}

static lac_status list_sides(const call *in, const subject *what, listing *table)
{
    put_text(in->report, "perspective", "%s", PERSPECTIVE_NAMES[what->view]);
    put_definitions(in->report, &what->names);
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        if (what->pair.formulas[of][what->view] == NULL || table->only_side == (int)other_side(of))
            continue;
        for (perspective view = NODE_PERSPECTIVE; view <= EDGE_PERSPECTIVE; view++)
            if (what->pair.formulas[of][view] != NULL)
                put_text(put_object(in->report, "formulas"), FORMULA_NAMES[of][view], "%s",
                         what->pair.formulas[of][view]);
        coefficients c;
        coefficients_init(&c);
        const lac_status status = list_side(in, what, of, table, &c);
        coefficients_clear(&c);
        TRY(status);
    }
    return LAC_OK;
}

/* Only expansion promises a degree distribution, so only there is a sign a verdict. */
static lac_status list_expansion(const call *in, subject *what, const structure *target,
                                 listing *table)
{
    claim signs = {.kind = CLAIM_EXPANSION, .structure = target->name, .order = table->order};
    if (what->kind == SUBJECT_ENSEMBLE)
        signs.code = &what->code;
    else
        signs.request = what->given.request;
    if (what->kind != SUBJECT_FAMILY)
        signs.channel = what->channel;
    if (what->kind == SUBJECT_FORMULA) {
        signs.perspective = PERSPECTIVE_NAMES[what->view];
        table->only_side =
            what->pair.formulas[BIT_SIDE][what->view] != NULL ? BIT_SIDE : CHECK_SIDE;
    }
    signs.only_side = table->only_side >= 0 ? SIDE_NAMES[table->only_side] : NULL;
    /* Distributions that were typed are the reduced ones, whatever --structure says. */
    if (option_given(in->options, "lambda"))
        TRY(structure_find(in->context, &what->code.shape, "ldpc"));
    verdict *answer = NULL;
    lac_status status = check(&answer, in->context, &signs);
    if (answer != NULL) {
        table->signs = verdict_evidence(answer)->signs;
        table->is_checked = status != LAC_UNDECIDED;
        status = list_sides(in, what, table);
    }
    if (status == LAC_OK)
        status = report_verdict(in, &signs, answer);
    verdict_free(answer);
    return status;
}

static lac_status list_result(const call *in, subject *what, transformation operation,
                              const structure *target)
{
    listing table = {.order = 12,
                     .digits = USUAL_DIGITS,
                     .only_side = -1,
                     .swapped = operation == DUAL || operation == MATCH};
    for (side of = BIT_SIDE; of <= CHECK_SIDE && what->shape != NULL; of++)
        table.unchanged[of] =
            operation == DUAL ||
            what->shape->accumulator[of] == (operation == EXPAND && target->accumulator[of]);
    TRY(option_integer(in->context, in->options, "order", 1, MAX_TRANSFORM_ORDER, &table.order));
    TRY(option_integer(in->context, in->options, "digits", 1, 100, &table.digits));
    if (what->kind != SUBJECT_FORMULA)
        TRY(option_choice(in->context, in->options, "side", SIDE_NAMES, &table.only_side));
    return operation == EXPAND ? list_expansion(in, what, target, &table)
                               : list_sides(in, what, &table);
}

static lac_status transform(const call *in, subject *what, transformation operation)
{
    const char *name = option_text(in->options, "structure");
    const structure *target = what->shape;
    const bool tilts = operation == REDUCE || operation == EXPAND;
    if (name != NULL || (target == NULL && tilts))
        TRY(structure_find(in->context, &target, name != NULL ? name : "ara"));
    if (target != NULL)
        TRY(require_one_variable(in->context, target));
    if (what->shape == NULL)
        what->shape = target;
    if (operation != EXPAND && target != what->shape)
        return FAIL(in->context, LAC_BAD_INPUT, "the structure is %s already", what->shape->name);
    if (operation != EXPAND && (operation != DUAL || what->kind != SUBJECT_ENSEMBLE))
        TRY(options_exclude(in->context, in->options, "output", "a result with no highest degree"));
    put_text(in->report, "operation", "%s", OPERATIONS[operation]);
    if (tilts)
        TRY(tilt(in, what, operation, target));
    else
        TRY(operation == DUAL ? take_dual(in, what) : take_match(in, what));
    if (operation == DUAL && what->kind == SUBJECT_ENSEMBLE)
        return LAC_OK;
    return list_result(in, what, operation, target);
}

static lac_status run_transform(const call *in)
{
    int operation = -1;
    if (option_choice(in->context, in->options, "operation", OPERATIONS, &operation) != LAC_OK ||
        operation < 0)
        return FAIL(in->context, LAC_BAD_INPUT, "say which: dual, reduce, expand or match");
    subject what;
    lac_status status =
        subject_init(&what, in, operation == MATCH ? EDGE_PERSPECTIVE : NODE_PERSPECTIVE);
    if (status == LAC_OK)
        status = transform(in, &what, (transformation)operation);
    subject_clear(&what);
    return status;
}

lac_status lac_transform(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, TRANSFORM_OPTIONS, run_transform);
}
