#include "check/criteria.h"

#include "formula/compare.h"
#include "formula/regular.h"

const char *const CRITERION_NAMES[] = {"direct", "theorem4", "range", "mixture", NULL};

static void add_premise(premises *list, const char *name, const expr *series)
{
    for (int i = 0; i < list->count; i++)
        if (list->series[i] == series)
            return;
    list->names[list->count] = name;
    list->series[list->count++] = series;
}

static void add_sides(premises *list, const family *member, side first)
{
    for (side of = first; (int)of < member->side_count; of++)
        add_premise(list, member->sides[of].signs_name, member->sides[of].signs);
}

static lac_status require_at_most(const expr *value, const expr *limit, const char *what)
{
    int sign = 0;
    TRY(constant_compare(&sign, value->graph, value, limit));
    if (sign <= 0)
        return LAC_OK;
    return FAIL(expr_graph_context(value->graph), LAC_UNDECIDED,
                "the criterion needs %s to be at most %.12g, and it is %.12g", what,
                constant_approximate(limit), constant_approximate(value));
}

/* The largest gamma for which Q - gamma Q^2 is nonnegative. The paper's (30) gives for degree d the
 * value that belongs to d + 1. Nothing rests on these: the series is proved as a premise. */
static const char *largest_gamma(const family *member)
{
    if (member->kind == CHECK_POISSON)
        return "3/10";
    if (member->kind != CHECK_REGULAR)
        return NULL;
    return member->degree <= 8 ? "(2*d - 3)*(d - 2)/(6*d*(d - 1))"
                               : "(2*d - 3)*(3*d - 4)/(20*d*(d - 1))";
}

/* Each G is a positive combination of x, sqrt(x) and a series A that starts at degree 1, alternates
 * in sign, and has |A_(n+1)| <= gamma |A_n|. Pairing its terms writes A(Q) as a sum of powers of Q
 * times Q - z Q^2, with 0 <= z <= gamma. */
static lac_status theorem4_premises(premises *list, const family *member)
{
    const scope *names = &member->names;
    const channel *over = &member->over;
    if (!family_is_ldpc(member) || over->facts->gamma == NULL)
        return FAIL(expr_graph_context(member->graph), LAC_BAD_INPUT,
                    "Theorem 4 is for ldpc families on bec, dec, pdec and linear");

    const bool root_only = over->facts->root_if_zero != NULL &&
                           expr_is_integer(scope_find(names, over->facts->root_if_zero), 0);
    list->gamma = scope_parse(names, root_only ? "0" : over->facts->gamma);
    TRY(expr_status(member->graph, list->gamma));
    const char *largest = largest_gamma(member);
    list->gamma_limit = largest != NULL ? scope_parse(names, largest) : list->gamma;
    TRY(require_at_most(list->gamma, list->gamma_limit, "gamma"));
    const expr *q = scope_find(names, "Q");
    add_premise(list, "Q", q);
    add_premise(list, "Q - gamma_limit*Q^2",
                expr_sub(q, expr_mul(list->gamma_limit, expr_pow_si(q, 2))));
    if (root_only || over->facts->has_root)
        add_premise(list, "sqrt(Q)", expr_pow(q, expr_fraction(member->graph, 1, 2)));
    add_sides(list, member, CHECK_SIDE);
    return LAC_OK;
}

static lac_status rebend_side(family_side *of, const expr *bend)
{
    expr_graph *graph = bend->graph;
    const expr *base = expr_regular(of->base);
    TRY(expr_status(graph, base));
    slong first = 0;
    int sign = 0;
    TRY(leading_term(&first, &sign, base));
    if (first == 0)
        return FAIL(expr_graph_context(graph), LAC_UNDECIDED, "%s does not vanish at 0",
                    of->base_name);
    of->bend = bend;
    of->signs_name = of->bent_name;
    of->signs = expr_div(of->base, expr_add(expr_integer(graph, 1), expr_mul(bend, of->base)));
    return expr_status(graph, of->signs);
}

lac_status family_rebend(family *member, const char *text)
{
    if (!family_has_bend(member))
        return FAIL(expr_graph_context(member->graph), LAC_BAD_INPUT,
                    "the range lemma is for a side of the form f/(1 + c*f), which means an ldpc "
                    "family on dec, or an accumulator on a side that is not regular");
    const expr *bend = scope_parse_constant(&(scope){.graph = member->graph}, text);
    TRY(expr_status(member->graph, bend));
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        if (member->sides[of].base != NULL)
            TRY(rebend_side(&member->sides[of], bend));
    return LAC_OK;
}

/* The bound on eps falls to 0 or below. */
bool bend_covers_every_channel(const family *bent)
{
    const family_side *bits = &bent->sides[BIT_SIDE];
    if (!family_is_ldpc(bent) || bits->base == NULL || bits->bend->op != OP_NUMBER ||
        fmpq_sgn(bits->bend->number) < 0)
        return false;
    scope names;
    scope_init(&names, bent->graph);
    scope_bind(&names, "k", "k", bits->bend);
    const expr *least = scope_parse(&names, bits->range.bound);
    scope_clear(&names);
    return least != NULL && least->op == OP_NUMBER && fmpq_sgn(least->number) <= 0;
}

/* If g = f/(1 + k f) is nonnegative and c <= k, so is f/(1 + c f) = g/(1 - (k - c) g). */
static lac_status range_premises(premises *list, const family *member, const char *bend)
{
    family bent = *member;
    TRY(family_rebend(&bent, bend));
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        if (member->sides[of].base != NULL)
            TRY(require_at_most(member->sides[of].bend, bent.sides[of].bend, "the bend c"));
    add_sides(list, &bent, BIT_SIDE);
    return LAC_OK;
}

lac_status premises_list(premises *result, const family *member, criterion by, const char *bend)
{
    *result = (premises){0};
    if (by == THEOREM4)
        TRY(theorem4_premises(result, member));
    else if (by == RANGE_LEMMA)
        TRY(range_premises(result, member, bend));
    else
        add_sides(result, member, BIT_SIDE);
    for (int i = 0; i < result->count; i++)
        TRY(expr_status(member->graph, result->series[i]));
    return LAC_OK;
}
