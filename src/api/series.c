#include "api/operations.h"
#include "core/decimal.h"
#include "core/limits.h"
#include "report/coefficients.h"
#include "report/family.h"

static lac_status report_series(const call *in, const family *member, coefficients *c)
{
    const bool is_formula = member->kind == PLAIN_FORMULA;
    slong order = 0;
    slong digits = 0;
    int of = BIT_SIDE;
    int view = NODE_PERSPECTIVE;
    TRY(option_require(in->options, "order", "20"));
    TRY(option_integer(in->options, "order", is_formula ? 0 : 1, MAX_ORDER, &order));
    TRY(option_integer(in->options, "digits", 1, MAX_DIGITS, &digits));
    TRY(option_choice(in->options, "side", SIDE_NAMES, &of));
    TRY(option_choice(in->options, "perspective", PERSPECTIVE_NAMES, &view));
    if (is_formula)
        TRY(options_exclude(in->options, "side perspective", "--formula"));
    if (!memory_allows((double)order * (1200 + 4 * (double)digits)))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "a table of %ld coefficients needs more memory than this process may use",
                    order);

    TRY(family_coefficients(c, member, (side)of, (perspective)view, order, bits_for_digits(digits),
                            WANT_ALL));
    TRY(describe_family(in->report, member));
    if (!is_formula) {
        put_text(in->report, "side", "%s", SIDE_NAMES[of]);
        put_text(in->report, "perspective", "%s", PERSPECTIVE_NAMES[view]);
    }
    if (family_is_ldpc(member) && of == BIT_SIDE && view == EDGE_PERSPECTIVE)
        add_line(in->report, "notes", "lambda = L'/l as in Theorem 1; it sums to 1 once truncated");
    const expr *exact = NULL;
    if (option_given(in->options, "exact"))
        exact = view == EDGE_PERSPECTIVE ? family_edges(member, (side)of) : member->sides[of].nodes;
    TRY(put_coefficients(in->report, NULL, c, is_formula ? 0 : 1, digits, exact,
                         view == EDGE_PERSPECTIVE ? 1 : 0));
    trace_coefficients(in->sweep, c);
    return draw_coefficients(in->context, in->plot, c,
                             is_formula ? member->request.formula : member->request.name,
                             is_formula                 ? "coefficient"
                             : view == EDGE_PERSPECTIVE ? "fraction of edges"
                                                        : "fraction of nodes");
}

lac_status run_series(const call *in)
{
    family_options given;
    family member = {0};
    coefficients c;
    coefficients_init(&c);
    lac_status status = family_options_init(&given, in);
    if (status == LAC_OK)
        status = family_options_choose_shape(&given, in, 0);
    if (status == LAC_OK)
        status = family_init(&member, in->context, &given.request);
    if (status == LAC_OK)
        status = report_series(in, &member, &c);
    coefficients_clear(&c);
    family_clear(&member);
    family_options_clear(&given);
    return status;
}
