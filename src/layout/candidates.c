#include "layout/candidates.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "core/limits.h"
#include "core/text.h"
#include "formula/scope.h"
#include "reading/lines.h"

/* Each table has room for twice its highest degree. */
static lac_status check_room(const candidates *all)
{
    slong room = 0;
    for (int i = 0; i < all->count; i++)
        room += all->items[i].table.capacity;
    if (room <= 4 * (slong)MAX_DEGREE)
        return LAC_OK;
    return FAIL(all->context, LAC_BAD_INPUT,
                "it holds too many distributions of such high degrees");
}

lac_status candidate_start(candidate **result, candidates *all, label name, const char *layout)
{
    if (all->count == MOST_CANDIDATES)
        return FAIL(all->context, LAC_BAD_INPUT, "it is past the limit of %d distributions",
                    MOST_CANDIDATES);
    TRY(check_room(all));
    /* Beside a capital lambda, P is a capital rho. */
    if (name.is_doubtful && all->count > 0)
        name = label_within(name, all->items[all->count - 1].name);
    name = label_within(name, (label){UNSTATED, .view = all->overall.view});
    candidate *item = *result = &all->items[all->count++];
    *item = (candidate){name, name.view != UNSTATED ? (perspective)name.view : all->usual_view,
                        .layout = layout};
    fmpq_init(item->allowance);
    return LAC_OK;
}

void candidates_clear(candidates *all)
{
    while (all->count > 0) {
        degree_table_clear(&all->items[--all->count].table);
        fmpq_clear(all->items[all->count].allowance);
    }
}

/* A table rounds or cuts off each decimal at its last place. One place is taken as exact, two as
 * rounded to nearest. */
static void allow_for_rounding(candidate *to, lac_context *context, const char *text)
{
    fmpq_t value, place;
    fmpq_init(value);
    fmpq_init(place);
    text += strspn(text, " +({");
    if (strchr(text, '/') == NULL && number_starts(text) &&
        number_scan(context, value, place, &text) == LAC_OK) {
        fmpq_set_si(value, 1, 100);
        const int coarseness = fmpq_cmp(place, value);
        if (coarseness == 0)
            fmpq_set_si(place, 4, 1000);
        if (coarseness <= 0)
            fmpq_add(to->allowance, to->allowance, place);
        /* A double that is printed in full has more places than are right. */
        fmpq_set_ui(value, 1, UINT64_C(1) << 52);
        if (fmpq_cmp(place, value) < 0)
            fmpq_add(to->allowance, to->allowance, value);
    }
    fmpq_clear(place);
    fmpq_clear(value);
}

bool fraction_parse(lac_context *context, fmpq_t value, const char *text)
{
    /* A matrix is tried as a table too, and has many of these. */
    const size_t digits = strspn(text, "0123456789");
    if (digits > 0 && digits < 10 && text[digits] == '\0') {
        fmpq_set_si(value, strtol(text, NULL, 10), 1);
        return true;
    }
    if (number_parse(context, value, text) == LAC_OK)
        return true;
    if (!has_digit(text, strlen(text)) ||
        (isalpha((unsigned char)*text) && strchr(text, '(') == NULL))
        return false;
    expr_graph *graph = expr_graph_new(context);
    char *lower = text_copy(text);
    text_lower_case(lower);
    const expr *formula = scope_parse(&(scope){.graph = graph}, lower);
    const bool is_rational = formula != NULL && formula->op == OP_NUMBER;
    if (is_rational)
        fmpq_set(value, formula->number);
    flint_free(lower);
    expr_graph_free(graph);
    return is_rational;
}

lac_status candidate_add(candidate *to, lac_context *context, slong degree, const char *fraction)
{
    fmpq_t value;
    fmpq_init(value);
    allow_for_rounding(to, context, fraction);
    const lac_status status =
        fraction_parse(context, value, fraction)
            ? degree_table_add(context, &to->table, degree, value)
            : FAIL(context, LAC_BAD_INPUT, "'%.40s' is not a fraction", fraction);
    fmpq_clear(value);
    return status;
}

lac_status candidate_add_power(candidate *to, lac_context *context, slong power,
                               const char *fraction)
{
    return candidate_add(to, context, power + (to->view == EDGE_PERSPECTIVE), fraction);
}

lac_status candidate_add_pair(candidate *to, lac_context *context, const char *degree,
                              const char *fraction)
{
    slong number = 0;
    TRY(number_parse_integer(context, &number, degree, 1, MAX_DEGREE));
    return candidate_add(to, context, number, fraction);
}

lac_status candidates_add_subscripted(candidates *all, label name, int column, const char *fraction)
{
    const int view = name.view != UNSTATED ? name.view : all->overall.view;
    candidate *to = all->items;
    while (to < all->items + all->count && (to->column != column || to->name.side != name.side ||
                                            (to->name.view != view && !name.is_doubtful)))
        to++;
    if (to == all->items + all->count)
        TRY(candidate_start(&to, all, name, "a table by subscripts"));
    TRY(check_room(all));
    to->column = column;
    all->is_named = true;
    return fraction[strspn(fraction, "-")] == '\0'
               ? LAC_OK
               : candidate_add(to, all->context, name.subscript, fraction);
}

bool candidate_has_fractions(const candidate *item)
{
    for (slong degree = 0; degree < item->table.capacity; degree++)
        if (!fmpz_is_one(fmpq_denref(item->table.fractions + degree)))
            return true;
    return false;
}

void candidates_set_aside(candidates *all, size_t line, const char *text, size_t length)
{
    if (!has_digit(text, length))
        return;
    all->title = line;
    lines_note_unread(all->notes, line, "a title or a remark", text, length);
}
