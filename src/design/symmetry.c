#include "design/symmetry.h"

#include "core/text.h"

void pair_set(formula_pair *pair, side of, perspective view, char *formula)
{
    flint_free(pair->formulas[of][view]);
    pair->formulas[of][view] = formula;
}

void pair_clear(formula_pair *pair)
{
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        pair_set(pair, of, NODE_PERSPECTIVE, NULL);
        pair_set(pair, of, EDGE_PERSPECTIVE, NULL);
    }
}

void pair_dual(formula_pair *pair)
{
    for (perspective view = NODE_PERSPECTIVE; view <= EDGE_PERSPECTIVE; view++) {
        char *bits = pair->formulas[BIT_SIDE][view];
        pair->formulas[BIT_SIDE][view] = pair->formulas[CHECK_SIDE][view];
        pair->formulas[CHECK_SIDE][view] = bits;
    }
}

/* With w the chance that a node is not merged with its neighbour, reduction multiplies the node
 * distribution N by w/(1 - (1 - w)N), and expansion by 1/(w + (1 - w)N). Either multiplies the edge
 * distribution by the square of the same factor. */
static void tilt_side(formula_pair *pair, side of, const char *p, bool expanding)
{
    const char *nodes = pair->formulas[of][NODE_PERSPECTIVE];
    const char *edges = pair->formulas[of][EDGE_PERSPECTIVE];
    if (nodes == NULL)
        return;
    char *erased = text_format("(%s)", p);
    char *known = text_format("(1 - (%s))", p);
    const char *apart = of == BIT_SIDE ? erased : known;
    const char *merged = of == BIT_SIDE ? known : erased;
    char *factor = expanding ? text_format("(1/(%s + %s*(%s)))", apart, merged, nodes)
                             : text_format("(%s/(1 - %s*(%s)))", apart, merged, nodes);
    if (edges != NULL)
        pair_set(pair, of, EDGE_PERSPECTIVE, text_format("%s^2*(%s)", factor, edges));
    pair_set(pair, of, NODE_PERSPECTIVE, text_format("%s*(%s)", factor, nodes));
    flint_free(factor);
    flint_free(known);
    flint_free(erased);
}

void pair_reduce(formula_pair *pair, const structure *shape, const char *p)
{
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        if (shape->accumulator[of])
            tilt_side(pair, of, p, false);
}

void pair_expand(formula_pair *pair, const structure *shape, const char *p)
{
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        if (shape->accumulator[of])
            tilt_side(pair, of, p, true);
}

void pair_match(formula_pair *pair)
{
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        const char *edges = pair->formulas[of][EDGE_PERSPECTIVE];
        if (edges != NULL)
            pair_set(pair, of, EDGE_PERSPECTIVE, text_format("1 - inverse(%s, 1 - x, 1)", edges));
        pair_set(pair, of, NODE_PERSPECTIVE, NULL);
    }
}
