#include "layout/choice.h"

#include "reading/lines.h"
#include <math.h>

static int count_side(const candidates *all, int of)
{
    int count = 0;
    for (int i = 0; i < all->count; i++)
        count += all->items[i].name.side == of;
    return count;
}

bool candidates_have_both_sides(const candidates *all)
{
    return count_side(all, BIT_SIDE) > 0 && count_side(all, CHECK_SIDE) > 0;
}

/* Keeps those for which the label's perspective is, or is not, that one; unless none would be left.
 */
static int narrow(const candidate **list, int count, int view, bool keeps_equal)
{
    int kept = 0;
    for (int i = 0; i < count; i++)
        if ((list[i]->name.view == view) == keeps_equal)
            list[kept++] = list[i];
    return kept > 0 ? kept : count;
}

static lac_status pick(const candidate **chosen, const candidates *all,
                       const distribution_request *request, side of)
{
    const candidate *list[MOST_CANDIDATES];
    const int wanted = count_side(all, (int)of) > 0    ? (int)of
                       : count_side(all, UNSTATED) > 0 ? UNSTATED
                                                       : (int)other_side(of);
    int count = 0;
    for (int i = 0; i < all->count; i++)
        if (all->items[i].name.side == wanted)
            list[count++] = &all->items[i];
    if (count == 0)
        return FAIL(all->context, LAC_BAD_INPUT, "the distribution is empty");
    if (wanted == (int)other_side(of))
        add_line(request->notes, "notes", "what was read as %s is labelled as the %s side",
                 DISTRIBUTION_NAMES[of], SIDE_NAMES[wanted]);
    count = narrow(list, count, request->view, true);
    count = narrow(list, count,
                   request->view == EDGE_PERSPECTIVE ? NODE_PERSPECTIVE : EDGE_PERSPECTIVE, false);
    const slong column = request->hints.column;
    if ((count > 1 && column == 0) || (column > count && (count > 1 || list[0]->column > 0)))
        return FAIL(all->context, LAC_BAD_INPUT,
                    "it holds %d distributions that may be %s; choose with --column, from 1 to %d",
                    count, DISTRIBUTION_NAMES[of], count);
    *chosen = list[count > 1 ? column - 1 : 0];
    return LAC_OK;
}

static lac_status check_reading(const candidate *chosen, const distribution_request *request,
                                side of)
{
    if (chosen->lacks_order)
        return FAIL(
            request->context, LAC_BAD_INPUT,
            "it is a vector of coefficients, so give the order of its powers: --powers ascending "
            "if it starts with x^0, or --powers descending if it ends so, as for polyval");
    if (chosen->lacks_view && !request->view_is_given)
        return FAIL(request->context, LAC_BAD_INPUT,
                    "in this layout the PEG program has fractions of nodes, and others of edges; "
                    "give --perspective");
    if (chosen->view != request->view && request->view_is_given)
        return FAIL(request->context, LAC_BAD_INPUT, "its label says that it counts %ss",
                    PERSPECTIVE_NAMES[chosen->view]);
    if (chosen->view != request->view)
        add_line(request->notes, "notes", "%s was read in the %s perspective, as its label says",
                 DISTRIBUTION_NAMES[of], PERSPECTIVE_NAMES[chosen->view]);
    else if (chosen->name.is_doubtful && !request->view_is_given)
        add_line(request->notes, "notes",
                 "%s was read in the %s perspective, though some authors count nodes by its symbol",
                 DISTRIBUTION_NAMES[of], PERSPECTIVE_NAMES[chosen->view]);
    return LAC_OK;
}

static lac_status check_sum(const candidate *chosen, const distribution_request *request, side of)
{
    fmpq_t sum, miss;
    fmpq_init(sum);
    fmpq_init(miss);
    degree_table_sum(sum, &chosen->table);
    fmpq_sub_si(miss, sum, 1);
    fmpq_abs(miss, miss);
    const bool is_whole = !candidate_has_fractions(chosen);
    const bool may_scale = is_whole ? chosen->name.is_scaled || chosen->view == NODE_PERSPECTIVE
                                    : chosen->name.is_scaled && fabs(fmpq_get_d(sum) - 100) <= 0.5;
    const bool is_rounded = fmpq_cmp(miss, chosen->allowance) <= 0 && fmpq_get_d(miss) <= 0.02;
    if (!may_scale && !is_rounded)
        context_set_error(
            request->context, "the fractions sum to %.12g, further from 1 than rounding explains%s",
            fmpq_get_d(sum), is_whole ? "; numbers of nodes need --perspective node" : "");
    else if (!fmpq_is_zero(miss))
        add_line(request->notes, "notes", "%s summed to %.12g and was normalised",
                 DISTRIBUTION_NAMES[of], fmpq_get_d(sum));
    fmpq_clear(miss);
    fmpq_clear(sum);
    return may_scale || is_rounded ? LAC_OK : LAC_BAD_INPUT;
}

lac_status candidates_choose(fmpq_poly_t edges, const candidates *all,
                             const distribution_request *request, side of, bool is_file)
{
    const candidate *chosen = NULL;
    lac_status status = pick(&chosen, all, request, of);
    if (status == LAC_OK)
        status = check_reading(chosen, request, of);
    if (status == LAC_OK)
        status = distribution_from_table(all->context, edges, &chosen->table, chosen->view);
    if (status == LAC_OK)
        status = check_sum(chosen, request, of);
    if (status != LAC_OK && (chosen == NULL ? all->count == 0 : !chosen->lacks_order))
        lines_mention_title(all->context, all->title);
    TRY(status);
    if (is_file)
        text_append(request->description, "%s%s as %s, in the %s perspective",
                    request->description->length > 0 ? "; " : "", DISTRIBUTION_NAMES[of],
                    chosen->layout, PERSPECTIVE_NAMES[chosen->view]);
    return LAC_OK;
}
