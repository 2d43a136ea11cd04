#include "search/fractions.h"

#include "formula/regular.h"

static lac_status enclose_or_one(arb_t value, const expr *constant, slong accuracy)
{
    arb_one(value);
    return constant != NULL ? constant_enclose(value, constant, accuracy) : LAC_OK;
}

static lac_status rescale(coefficients *c, const family_side *of, perspective view, slong accuracy)
{
    const slong precision = accuracy + 64;
    arb_t factor, stretch, mean;
    arb_init(factor);
    arb_init(stretch);
    arb_init(mean);
    lac_status status = enclose_or_one(factor, of->scale, precision);
    if (status == LAC_OK)
        status = enclose_or_one(stretch, of->stretch, precision);
    if (status == LAC_OK)
        status = enclose_or_one(mean, view == EDGE_PERSPECTIVE ? of->mean : NULL, precision);
    arb_div(factor, factor, mean, precision);
    for (slong i = 0; i < c->length && status == LAC_OK; i++) {
        arb_mul(c->values + i, c->values + i, factor, precision);
        if (view == EDGE_PERSPECTIVE)
            arb_mul_si(c->values + i, c->values + i, i, precision);
        arb_mul(factor, factor, stretch, precision);
    }
    arb_clear(mean);
    arb_clear(stretch);
    arb_clear(factor);
    return status;
}

lac_status family_coefficients(coefficients *c, const family *member, side of, perspective view,
                               slong order, slong accuracy, coefficient_goal goal)
{
    const family_side *chosen = &member->sides[of];
    if (chosen->nodes == NULL || (view == EDGE_PERSPECTIVE && chosen->mean == NULL))
        return FAIL(expr_graph_context(member->graph), LAC_BAD_INPUT,
                    "only the bits' node fractions are the same for every alpha; give --alpha");
    const expr *regular = expr_regular(chosen->signs);
    TRY(expr_status(member->graph, regular));
    TRY(coefficients_compute(c, regular, order + 1, accuracy, goal));
    return rescale(c, chosen, view, accuracy);
}
