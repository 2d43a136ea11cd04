#include "check/claim.h"

void proof_hints_init(proof_hints *hints)
{
    *hints = (proof_hints){0};
    for (int i = 0; i < MOST_PREMISES; i++)
        tail_hints_init(&hints->series[i]);
}

void proof_hints_clear(proof_hints *hints)
{
    for (int i = 0; i < MOST_PREMISES; i++)
        tail_hints_clear(&hints->series[i]);
    flint_free(hints->bend);
}

lac_status premises_for_hints(premises *result, const family *member, const proof_hints *hints)
{
    TRY(premises_list(result, member, hints->by, hints->bend != NULL ? hints->bend : ""));
    if (result->count == hints->count)
        return LAC_OK;
    return FAIL(expr_graph_context(member->graph), LAC_UNDECIDED,
                "there are hints for %d series, and %d need them", hints->count, result->count);
}

piece *piece_add(piece_list *list, const fmpq_t low, const fmpq *high)
{
    /* The ends may be those of a piece that is about to move. */
    piece added = {.is_unbounded = high == NULL};
    fmpq_init(added.low);
    fmpq_init(added.high);
    fmpq_set(added.low, low);
    fmpq_set(added.high, high != NULL ? high : low);
    proof_hints_init(&added.tails);
    ellipse_hints_init(&added.head);
    list->items = flint_realloc(list->items, (list->count + 1) * sizeof(piece));
    list->items[list->count] = added;
    return list->items + list->count++;
}

void pieces_truncate(piece_list *list, size_t count)
{
    while (list->count > count) {
        piece *last = list->items + --list->count;
        ellipse_hints_clear(&last->head);
        proof_hints_clear(&last->tails);
        fmpq_clear(last->high);
        fmpq_clear(last->low);
    }
    if (count == 0) {
        flint_free(list->items);
        list->items = NULL;
    }
}
