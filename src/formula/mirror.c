#include "formula/mirror.h"

enum {
    LONGEST_CHAIN = 8 /* steps of f */
};

static bool are_opposite(const expr *a, const expr *b)
{
    const expr *const sides[] = {a, b};
    for (int i = 0; i < 2; i++)
        if (sides[i]->op == OP_SUB && expr_is_integer(sides[i]->a, 0) &&
            sides[i]->b == sides[1 - i])
            return true;
    return a->op == OP_MUL && b->op == OP_MUL && a->b == b->b && a->a->op == OP_NUMBER &&
           b->a->op == OP_NUMBER &&
           fmpz_equal(fmpq_denref(a->a->number), fmpq_denref(b->a->number)) &&
           fmpz_cmpabs(fmpq_numref(a->a->number), fmpq_numref(b->a->number)) == 0 && a->a != b->a;
}

/* c + g and c - g */
static bool are_sum_and_difference(const expr *sum, const expr *difference)
{
    return sum->op == OP_ADD && difference->op == OP_SUB && !difference->a->has_x &&
           ((sum->a == difference->a && sum->b == difference->b) ||
            (sum->b == difference->a && sum->a == difference->b));
}

/* The same function of one operand, any other being the same constant. */
static bool are_alike(const expr *a, const expr *b)
{
    if (a->op != b->op || a->count != b->count || a->op < OP_ADD || a->op > OP_ATAN)
        return false;
    return a->a->has_x ? a->b == b->b && (a->b == NULL || !a->b->has_x) : a->a == b->a;
}

static slong follow_chain(const expr **f, const program *code, slong a, slong b, int length)
{
    const step *left = &code->steps[a];
    const step *right = &code->steps[b];
    const expr *node = left->node;
    if (length > LONGEST_CHAIN || !node->has_x)
        return -1;
    const bool is_leaf = are_opposite(node, right->node);
    const bool above_leaf =
        are_sum_and_difference(node, right->node) || are_sum_and_difference(right->node, node);
    if (!is_leaf && !above_leaf && !are_alike(node, right->node))
        return -1;
    if (f != NULL)
        *f = expr_leaf(node->graph, OP_X);
    if (is_leaf)
        return a;
    const bool first = node->a->has_x;
    slong g = first ? left->a : left->b;
    if (!above_leaf)
        g = follow_chain(f, code, g, first ? right->a : right->b, length + 1);
    if (g >= 0 && f != NULL)
        *f = first ? expr_rebuild(node, *f, node->b) : expr_rebuild(node, node->a, *f);
    return g;
}

slong mirrored_argument(const expr **f, const program *code, const step *pair)
{
    return follow_chain(f, code, pair->a, pair->b, 0);
}
