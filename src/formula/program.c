#include "formula/program.h"

void program_init(program *code, const expr *root)
{
    /* Operands have smaller ids, so one pass downward marks them all and one upward lists them. */
    const size_t ids = (size_t)root->id + 1;
    const expr **reached = flint_calloc(ids, sizeof(const expr *));
    slong *index_of = flint_malloc(ids * sizeof(slong));
    reached[root->id] = root;
    size_t count = 0;
    for (slong id = root->id; id >= 0; id--) {
        const expr *node = reached[id];
        if (node == NULL)
            continue;
        count++;
        if (node->a != NULL)
            reached[node->a->id] = node->a;
        if (node->b != NULL)
            reached[node->b->id] = node->b;
    }
    code->steps = flint_malloc(count * sizeof(step));
    code->count = 0;
    for (slong id = 0; id <= root->id; id++) {
        const expr *node = reached[id];
        if (node == NULL)
            continue;
        const slong index = code->count++;
        index_of[id] = index;
        code->steps[index] = (step){node, node->a != NULL ? index_of[node->a->id] : index,
                                    node->b != NULL ? index_of[node->b->id] : index};
    }
    flint_free(index_of);
    flint_free((void *)reached);
}

void program_clear(program *code)
{
    flint_free(code->steps);
}

bool formula_uses(const expr *formula, expr_op op)
{
    program code;
    program_init(&code, formula);
    bool found = false;
    for (slong i = 0; i < code.count && !found; i++)
        found = code.steps[i].node->op == op && code.steps[i].node->has_x;
    program_clear(&code);
    return found;
}

const expr *formula_rewrite(const expr *formula,
                            const expr *(*rule)(const expr *node, const expr *a, const expr *b))
{
    program code;
    program_init(&code, formula);
    const expr **results = flint_calloc((size_t)code.count, sizeof(const expr *));
    const expr *result = formula;
    for (slong i = 0; i < code.count && result != NULL; i++) {
        const step *at = &code.steps[i];
        result = results[i] =
            at->node->has_x ? rule(at->node, results[at->a], results[at->b]) : at->node;
    }
    flint_free((void *)results);
    program_clear(&code);
    return result;
}
