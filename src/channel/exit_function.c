#include "channel/exit_function.h"

#include <string.h>

#include "channel/belief_chain.h"
#include "channel/elimination.h"

typedef struct {
    trellis_exit *result;
    belief_chain chains[2];        /* by direction */
    fmpz_mpoly_struct *weights[2]; /* by class */
    /* By forward class, backward class and number of erased outputs: how many cases leave the input
     * open. */
    slong (*open_cases)[MAX_BELIEF_CLASSES][MAX_TRELLIS_OUTPUTS + 1];
} derivation;

/* With uniform beliefs, an input that is left open is a fair coin if both values have equally many
 * branches. The best detector then has nothing more to say. */
static void count_open_cases(derivation *work, const belief *after, int branch)
{
    const trellis *machine = &work->result->machine;
    const belief_chain *past = &work->chains[FORWARD];
    const branch_set entering = branches_entering(machine, after->possible);
    for (unsigned erased = 0; erased < 1U << machine->outputs; erased++) {
        const branch_set agreeing = entering & branches_alike(machine, branch, erased);
        for (const belief *before = past->beliefs; before < past->beliefs + past->count; before++) {
            const branch_set branches = agreeing & branches_leaving(before->possible);
            const int zeros = __builtin_popcount(branches & branches_with_input(0));
            const int ones = __builtin_popcount(branches & branches_with_input(1));
            if (before->state != branch % MAX_TRELLIS_STATES || zeros == 0 || ones == 0)
                continue;
            work->open_cases[before->class_index][after->class_index][__builtin_popcount(erased)]++;
            work->result->is_optimal = work->result->is_optimal && zeros == ones;
        }
    }
}

/* Given the true branch, the past and the future are independent. */
static void sum_open_cases(derivation *work)
{
    trellis_exit *result = work->result;
    const fmpz_mpoly_ctx_struct *variables = result->variables;
    fmpz_mpoly_struct *scratch = polynomials_new(3, variables);
    fmpz_mpoly_struct *future = scratch;
    fmpz_mpoly_struct *part = scratch + 1;
    fmpz_mpoly_struct *term = scratch + 2;
    for (int before = 0; before < work->chains[FORWARD].classes; before++) {
        fmpz_mpoly_zero(future, variables);
        for (int erased = 0; erased <= result->machine.outputs; erased++) {
            fmpz_mpoly_zero(part, variables);
            for (int after = 0; after < work->chains[BACKWARD].classes; after++) {
                fmpz_mpoly_scalar_mul_si(term, work->weights[BACKWARD] + after,
                                         work->open_cases[before][after][erased], variables);
                fmpz_mpoly_add(part, part, term, variables);
            }
            erasure_pattern_chance(term, erased, result->machine.outputs, variables);
            fmpz_mpoly_mul(part, part, term, variables);
            fmpz_mpoly_add(future, future, part, variables);
        }
        fmpz_mpoly_mul(term, future, work->weights[FORWARD] + before, variables);
        fmpz_mpoly_add(result->numerator, result->numerator, term, variables);
    }
    polynomials_free(scratch, 3, variables);
}

/* The forward weights are of all beliefs, and the backward ones of those with any one true state.
 * The 2 is for the input. */
static void normalise(derivation *work)
{
    trellis_exit *result = work->result;
    fmpz_mpoly_struct *totals = polynomials_new(2, result->variables);
    for (direction way = FORWARD; way <= BACKWARD; way++) {
        const belief_chain *chain = &work->chains[way];
        for (const belief *each = chain->beliefs; each < chain->beliefs + chain->count; each++)
            if (way == FORWARD || each->state == 0)
                fmpz_mpoly_add(totals + way, totals + way, work->weights[way] + each->class_index,
                               result->variables);
    }
    fmpz_mpoly_mul(totals, totals, totals + 1, result->variables);
    fmpz_mpoly_scalar_mul_si(totals, totals, 2, result->variables);
    fmpz_mpoly_swap(totals + 1, result->numerator, result->variables);
    fmpz_mpoly_t common;
    fmpz_mpoly_init(common, result->variables);
    fmpz_mpoly_gcd_cofactors(common, result->numerator, result->denominator, totals + 1, totals,
                             result->variables);
    fmpz_mpoly_clear(common, result->variables);
    polynomials_free(totals, 2, result->variables);
}

static lac_status derive(derivation *work, lac_context *context)
{
    trellis_exit *result = work->result;
    const belief_chain *future = &work->chains[BACKWARD];
    for (direction way = FORWARD; way <= BACKWARD; way++)
        TRY(belief_chain_init(&work->chains[way], context, &result->machine, way));
    for (direction way = FORWARD; way <= BACKWARD; way++)
        TRY(belief_chain_solve(work->weights[way], context, &work->chains[way], result->variables));
    result->is_optimal = work->chains[FORWARD].is_uniform && future->is_uniform;
    for (const belief *after = future->beliefs; after < future->beliefs + future->count; after++) {
        const branch_set taken =
            branches_entering(&result->machine, (state_set)(1U << after->state));
        for (int branch = 0; branch < TRELLIS_BRANCHES; branch++)
            if ((taken >> branch & 1) != 0)
                count_open_cases(work, after, branch);
    }
    sum_open_cases(work);
    normalise(work);
    return LAC_OK;
}

void trellis_exit_forget(lac_context *context)
{
    trellis_exit *kept = context->last_trellis;
    if (kept == NULL)
        return;
    fmpz_mpoly_clear(kept->denominator, kept->variables);
    fmpz_mpoly_clear(kept->numerator, kept->variables);
    fmpz_mpoly_ctx_clear(kept->variables);
    flint_free(kept);
    context->last_trellis = NULL;
}

lac_status trellis_exit_find(const trellis_exit **result, lac_context *context,
                             const trellis *machine)
{
    *result = context->last_trellis;
    if (*result != NULL && memcmp(&(*result)->machine, machine, sizeof(trellis)) == 0)
        return LAC_OK;
    trellis_exit_forget(context);
    trellis_exit *made = context->last_trellis = flint_malloc(sizeof(trellis_exit));
    made->machine = *machine;
    fmpz_mpoly_ctx_init(made->variables, CHAIN_VARIABLES, ORD_LEX);
    fmpz_mpoly_init(made->numerator, made->variables);
    fmpz_mpoly_init(made->denominator, made->variables);
    derivation work = {made,
                       .open_cases = flint_calloc(MAX_BELIEF_CLASSES, sizeof *work.open_cases)};
    for (direction way = FORWARD; way <= BACKWARD; way++)
        work.weights[way] = polynomials_new(MAX_BELIEF_CLASSES, made->variables);
    const lac_status status = derive(&work, context);
    for (direction way = FORWARD; way <= BACKWARD; way++) {
        polynomials_free(work.weights[way], MAX_BELIEF_CLASSES, made->variables);
        belief_chain_clear(&work.chains[way]);
    }
    flint_free(work.open_cases);
    if (status != LAC_OK)
        trellis_exit_forget(context);
    *result = context->last_trellis;
    return status;
}
