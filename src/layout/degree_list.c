/* A degree distribution as a list, 2:0.3,3:0.7, or as a vector of coefficients. */
#include <string.h>

#include "core/text.h"
#include "layout/candidates.h"
#include "reading/rows.h"

lac_status list_read(candidates *all, label name, char *text)
{
    const char *separators = "{}\"':,; \t\n";
    char *call_end = strstr(text, "})");
    if (call_end != NULL)
        call_end[1] = ' ';
    candidate *to = NULL;
    TRY(candidate_start(&to, all, name, "a list"));
    if (strchr(text, ';') != NULL)
        use_decimal_points(text);
    char *state = NULL;
    for (const char *degree = strtok_r(text, separators, &state); degree != NULL;
         degree = strtok_r(NULL, separators, &state)) {
        const char *fraction = strtok_r(NULL, separators, &state);
        if (fraction == NULL)
            return FAIL(all->context, LAC_BAD_INPUT, "expected a degree and a fraction at '%.40s'",
                        degree);
        TRY(candidate_add_pair(to, all->context, degree, fraction));
    }
    return LAC_OK;
}

static bool is_zero(lac_context *context, const char *text)
{
    fmpq_t value;
    fmpq_init(value);
    const bool found = fraction_parse(context, value, text) && fmpq_is_zero(value);
    fmpq_clear(value);
    return found;
}

lac_status vector_read(candidates *all, label name, char *const *entries, size_t count)
{
    const bool descends = all->hints->powers == POWERS_DESCENDING;
    candidate *to = NULL;
    TRY(candidate_start(&to, all, name,
                        descends ? "a vector that ends with x^0"
                                 : "a vector that starts with x^0"));
    to->lacks_order = all->hints->powers == POWERS_UNSTATED;
    for (size_t i = 0; i < count && !to->lacks_order; i++) {
        const slong power = (slong)(descends ? count - 1 - i : i);
        if (is_zero(all->context, entries[i]))
            continue;
        if (power == 0 && to->view == NODE_PERSPECTIVE)
            return FAIL(all->context, LAC_BAD_INPUT,
                        "among nodes the entry of x^0 is for degree 0, and must be 0");
        TRY(candidate_add_power(to, all->context, power, entries[i]));
    }
    return LAC_OK;
}
