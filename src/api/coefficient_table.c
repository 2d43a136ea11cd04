#include "api/coefficient_table.h"

#include "formula/exact.h"
#include "formula/regular.h"

static void note_missing_exact(json_t *object, const exact_series *exact, slong offset,
                               bool irrational)
{
    if (exact->outcome == EXACT_TOO_LARGE)
        add_line(object, "notes", "exact values stop at degree %ld, where they grow too large",
                 exact->length - 1 + offset);
    else if (exact->outcome == EXACT_TRANSCENDENTAL || irrational)
        add_line(object, "notes", "values with no exact entry are not known to be rational");
}

lac_status put_coefficients(json_t *object, const char *side_name, const coefficients *c,
                            slong first, slong digits, const expr *exact_formula, slong offset)
{
    exact_series exact = {0};
    if (exact_formula != NULL) {
        const expr *regular = expr_regular(exact_formula);
        TRY(expr_status(exact_formula->graph, regular));
        exact_series_init(&exact, regular, FLINT_MAX(c->length - offset, 1));
        exact_series_agrees(&exact, c->values + offset, FLINT_MAX(c->length - offset, 0));
    }
    json_t *rows = put_list(object, "coefficients");
    fmpq_t value;
    fmpq_init(value);
    bool irrational = false;
    for (slong degree = first; degree < c->length; degree++) {
        json_t *row = add_row(rows);
        if (side_name != NULL)
            put_text(row, "side", "%s", side_name);
        put_integer(row, "degree", degree);
        put_ball(row, "value", c->values + degree, digits);
        if (exact_formula == NULL)
            continue;
        fmpq_zero(value);
        if (arb_is_zero(c->values + degree) ||
            (degree - offset < exact.length &&
             field_coefficient_get(value, &exact.terms, degree - offset)))
            put_rational(row, "exact", value);
        else
            irrational = true;
    }
    fmpq_clear(value);
    if (exact_formula != NULL) {
        note_missing_exact(object, &exact, offset, irrational);
        exact_series_clear(&exact);
    }
    return LAC_OK;
}
