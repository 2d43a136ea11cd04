/* Each step that is not arithmetic becomes an unknown, and the rest a fraction of polynomials. */
#include "formula/cancellation.h"

#include <flint/fmpz_mpoly.h>

#include "formula/program.h"

enum {
    UNKNOWNS = 32,
    MOST_TERMS = 256,
    MOST_BITS = 1 << 14
};

typedef struct {
    fmpz_mpoly_t above, below;
} fraction;

static bool is_modest(const fmpz_mpoly_t polynomial)
{
    return polynomial->length <= MOST_TERMS &&
           FLINT_ABS(fmpz_mpoly_max_bits(polynomial)) <= MOST_BITS;
}

/* False if the step is not arithmetic. */
static bool combine(fraction *result, const expr *node, const fraction *a, const fraction *b,
                    const fmpz_mpoly_ctx_t unknowns)
{
    if (node->op == OP_NUMBER) {
        fmpz_mpoly_set_fmpz(result->above, fmpq_numref(node->number), unknowns);
        fmpz_mpoly_set_fmpz(result->below, fmpq_denref(node->number), unknowns);
        return true;
    }
    if (node->op != OP_ADD && node->op != OP_SUB && node->op != OP_MUL && node->op != OP_DIV)
        return false;
    fmpz_mpoly_mul(result->above, a->above, node->op == OP_MUL ? b->above : b->below, unknowns);
    if (node->op == OP_ADD || node->op == OP_SUB) {
        fmpz_mpoly_mul(result->below, b->above, a->below, unknowns);
        (node->op == OP_ADD ? fmpz_mpoly_add : fmpz_mpoly_sub)(result->above, result->above,
                                                               result->below, unknowns);
    }
    fmpz_mpoly_mul(result->below, a->below, node->op == OP_DIV ? b->above : b->below, unknowns);
    return true;
}

bool constant_cancels(const expr *constant)
{
    program code;
    fmpz_mpoly_ctx_t unknowns;
    program_init(&code, constant);
    fmpz_mpoly_ctx_init(unknowns, UNKNOWNS, ORD_LEX);
    fraction *values = flint_malloc((size_t)code.count * sizeof(fraction));
    slong done = 0;
    bool modest = true;
    for (slong used = 0; done < code.count && modest; done++) {
        const step *at = &code.steps[done];
        fraction *value = values + done;
        fmpz_mpoly_init(value->above, unknowns);
        fmpz_mpoly_init(value->below, unknowns);
        fmpz_mpoly_one(value->below, unknowns);
        if (!combine(value, at->node, values + at->a, values + at->b, unknowns))
            fmpz_mpoly_gen(value->above, used++, unknowns);
        modest = used < UNKNOWNS && is_modest(value->above) && is_modest(value->below);
    }
    const bool cancels = modest && done > 0 && fmpz_mpoly_is_zero(values[done - 1].above, unknowns);
    for (slong i = 0; i < done; i++) {
        fmpz_mpoly_clear(values[i].above, unknowns);
        fmpz_mpoly_clear(values[i].below, unknowns);
    }
    flint_free(values);
    fmpz_mpoly_ctx_clear(unknowns);
    program_clear(&code);
    return cancels;
}
