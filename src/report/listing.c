#include "report/listing.h"

#include "core/decimal.h"
#include "formula/regular.h"
#include "report/coefficients.h"

static const char *const FORMULA_NAMES[SIDES][2] = {{"L", "lambda"}, {"R", "rho"}};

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
static lac_status note_signs(json_t *report, lac_context *context, side of, listing *table,
                             const coefficients *c)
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
        return context_distrust(context, "the signs of an expansion");
    if (checked->status == LAC_REFUTED)
        put_ball(put_fault(report, signs, true), "value", c->values + checked->degree,
                 USUAL_DIGITS);
    return LAC_OK;
}

static lac_status list_side(json_t *report, const subject *what, side of, listing *table,
                            coefficients *c)
{
    const expr *formula = scope_parse(&what->names, what->pair.formulas[of][what->view]);
    if (what->view == EDGE_PERSPECTIVE)
        formula = expr_mul(formula, expr_leaf(what->member.graph, OP_X));
    const expr *regular = expr_regular(formula);
    TRY(expr_status(what->member.graph, regular));
    TRY(expand_listed(c, what, of, table, regular));
    TRY(note_signs(report, expr_graph_context(what->member.graph), of, table, c));
    return put_coefficients(report, SIDE_NAMES[of], c, arb_is_zero(c->values) ? 1 : 0,
                            table->digits, formula, 0);
}

lac_status list_sides(json_t *report, const subject *what, listing *table)
{
    put_text(report, "perspective", "%s", PERSPECTIVE_NAMES[what->view]);
    put_definitions(report, &what->names);
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        if (what->pair.formulas[of][what->view] == NULL || table->only_side == (int)other_side(of))
            continue;
        for (perspective view = NODE_PERSPECTIVE; view <= EDGE_PERSPECTIVE; view++)
            if (what->pair.formulas[of][view] != NULL)
                put_text(put_object(report, "formulas"), FORMULA_NAMES[of][view], "%s",
                         what->pair.formulas[of][view]);
        coefficients c;
        coefficients_init(&c);
        const lac_status status = list_side(report, what, of, table, &c);
        coefficients_clear(&c);
        TRY(status);
    }
    return LAC_OK;
}
