#include "api/coefficient_table.h"
#include "api/describe.h"
#include "api/pictures.h"
#include "core/decimal.h"
#include "core/limits.h"

static lac_status report_series(const call *in, const family *member, coefficients *c)
{
    const bool is_formula = member->kind == PLAIN_FORMULA;
    slong order = 0;
    slong digits = 20;
    int of = BIT_SIDE;
    int view = NODE_PERSPECTIVE;
    TRY(option_require(in->context, in->options, "order", "20"));
    TRY(option_integer(in->context, in->options, "order", is_formula ? 0 : 1, MAX_ORDER, &order));
    TRY(option_integer(in->context, in->options, "digits", 1, MAX_DIGITS, &digits));
    TRY(option_choice(in->context, in->options, "side", SIDE_NAMES, &of));
    TRY(option_choice(in->context, in->options, "perspective", PERSPECTIVE_NAMES, &view));
    if (is_formula)
        TRY(options_exclude(in->context, in->options, "side perspective", "--formula"));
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
    return draw_coefficients(in, c, is_formula ? member->request.formula : member->request.name,
                             is_formula                 ? "coefficient"
                             : view == EDGE_PERSPECTIVE ? "fraction of edges"
                                                        : "fraction of nodes");
}

static lac_status expand_family(const call *in, const family *member)
{
    coefficients c;
    coefficients_init(&c);
    const lac_status status = report_series(in, member, &c);
    coefficients_clear(&c);
    return status;
}

static lac_status run_series(const call *in)
{
    return with_family(in, expand_family);
}

lac_status lac_series(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, SERIES_OPTIONS, run_series);
}
