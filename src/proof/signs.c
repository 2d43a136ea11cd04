#include "proof/signs.h"

#include "formula/regular.h"

sign_check signs_judge(const coefficients *c)
{
    sign_check result = {.status = LAC_OK};
    slong last_nonzero = -1;
    for (slong i = 0; i < c->length; i++) {
        const arb_struct *value = c->values + i;
        if (arb_is_negative(value))
            return (sign_check){LAC_REFUTED, i, .has_doubt = result.status != LAC_OK,
                                .doubt = result.degree};
        if (arb_is_zero(value) || result.status != LAC_OK)
            continue;
        if (!arb_is_nonnegative(value))
            result = (sign_check){.status = LAC_UNDECIDED, .degree = i};
        if (last_nonzero >= 0 && last_nonzero < i - 1) {
            result.first_zero = result.zeros == 0 ? last_nonzero + 1 : result.first_zero;
            result.zeros += i - 1 - last_nonzero;
        }
        last_nonzero = i;
    }
    return result;
}

lac_status signs_check(sign_check *result, const expr *formula, slong order)
{
    const expr *regular = expr_regular(formula);
    TRY(expr_status(formula->graph, regular));
    coefficients c;
    coefficients_init(&c);
    const lac_status status = coefficients_compute(&c, regular, order + 1, 0, WANT_FIRST_NEGATIVE);
    if (status == LAC_OK)
        *result = signs_judge(&c);
    coefficients_clear(&c);
    return status;
}

lac_status signs_explain(lac_context *context, const sign_check *result, const char *side_name)
{
    if (result->status == LAC_OK)
        return LAC_OK;
    const bool sided = side_name != NULL;
    return FAIL(context, result->status, "the coefficient of degree %ld%s%s%s %s", result->degree,
                sided ? " on the " : "", sided ? side_name : "", sided ? " side" : "",
                result->status == LAC_REFUTED
                    ? "is negative"
                    : "could be neither given a sign nor shown to be exactly zero");
}

lac_status coefficient_enclose(arb_t value, const expr *formula, slong degree, slong accuracy)
{
    const expr *regular = expr_regular(formula);
    TRY(expr_status(formula->graph, regular));
    coefficients c;
    coefficients_init(&c);
    const lac_status status = coefficients_compute(&c, regular, degree + 1, accuracy, WANT_ALL);
    if (status == LAC_OK)
        arb_swap(value, c.values + degree);
    coefficients_clear(&c);
    return status;
}

lac_status coefficient_require_sign(const expr *formula, slong degree, int claimed)
{
    static const char *const WORDS[] = {"negative", "zero", "positive"};
    lac_context *context = expr_graph_context(formula->graph);
    arb_t value;
    arb_init(value);
    const lac_status status = coefficient_enclose(value, formula, degree, 0);
    const int sign = arb_sgn_nonzero(value);
    const bool known = sign != 0 || arb_is_zero(value);
    arb_clear(value);
    TRY(status);
    if (!known)
        return FAIL(context, LAC_UNDECIDED, "the coefficient of degree %ld has no decided sign",
                    degree);
    if (sign != claimed)
        return FAIL(context, LAC_REFUTED, "the coefficient of degree %ld is %s, not %s", degree,
                    WORDS[sign + 1], WORDS[claimed + 1]);
    return LAC_OK;
}
