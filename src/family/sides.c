#include "family/sides.h"

/* The coefficients of exp(x) - 1 are 1/n!, and those of (1 - x)^(1 - K) rising factorials over n!.
 */
bool family_side_is_always_positive(const family *member, side of)
{
    return family_has_alpha(member) && of == CHECK_SIDE;
}

lac_status family_check_signs(family_signs *result, const family *member, slong order)
{
    *result = (family_signs){.worst = BIT_SIDE};
    for (side of = BIT_SIDE; (int)of < member->side_count; of++) {
        const family_side *chosen = &member->sides[of];
        const sign_check *worst = &result->sides[result->worst];
        sign_check *found = &result->sides[of];
        if (family_side_is_always_positive(member, of))
            continue;
        if (of == CHECK_SIDE && chosen->signs == member->sides[BIT_SIDE].signs)
            *found = result->sides[BIT_SIDE];
        else
            TRY(signs_check(found, chosen->signs,
                            worst->status == LAC_REFUTED ? FLINT_MAX(worst->degree - 1, 0)
                                                         : order));
        if (found->status == LAC_REFUTED || (found->status != LAC_OK && worst->status == LAC_OK))
            result->worst = of;
    }
    return signs_explain(expr_graph_context(member->graph), &result->sides[result->worst],
                         member->side_count > 1 ? SIDE_NAMES[result->worst] : NULL);
}
