/* A formula as a list of steps, operands first, so that no evaluator has to recurse. */
#ifndef LACUNA_FORMULA_PROGRAM_H
#define LACUNA_FORMULA_PROGRAM_H

#include "formula/expr.h"

typedef struct {
    const expr *node;
    slong a, b; /* the operands' steps; a step's own index where it has no such operand */
} step;

/* The last step is the formula itself. The bodies of binders are not included. */
typedef struct {
    step *steps;
    slong count;
} program;

void program_init(program *code, const expr *root);
void program_clear(program *code);

/* Whether one of the steps is of this kind and depends on x. */
bool formula_uses(const expr *formula, expr_op op);

/* Replaces each step that depends on x by what `rule` makes of it and its new operands. NULL if the
 * rule gives that. */
const expr *formula_rewrite(const expr *formula,
                            const expr *(*rule)(const expr *node, const expr *a, const expr *b));

#endif
