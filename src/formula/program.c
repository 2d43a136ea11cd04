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
