#include "channel/belief_chain.h"

#include <stdlib.h>
#include <string.h>

#include "channel/elimination.h"

enum {
    EVENTS = 2 * (MAX_TRELLIS_OUTPUTS + 1)
};

static lac_status refuse_size(lac_context *context)
{
    return FAIL(context, LAC_BAD_INPUT,
                "its detector can be in too many conditions for an exact EXIT function: the limit "
                "is %d sets of states, up to symmetry",
                MAX_BELIEF_CLASSES);
}

/* Whether each state that the branches reach is reached equally often. */
static bool reach_evenly(const trellis *machine, branch_set branches, direction way)
{
    int arrivals[MAX_TRELLIS_STATES] = {0};
    int most = 0;
    for (int branch = 0; branch < TRELLIS_BRANCHES; branch++) {
        const int state = way == FORWARD ? machine->next[branch] : branch % MAX_TRELLIS_STATES;
        arrivals[state] += (int)(branches >> branch & 1);
        most = FLINT_MAX(most, arrivals[state]);
    }
    for (int state = 0; state < machine->states; state++)
        if (arrivals[state] != 0 && arrivals[state] != most)
            return false;
    return true;
}

/* `index` has one more than the place of each belief so far. */
static bool add_moves(belief_chain *chain, uint16_t *index, const trellis *machine, direction way,
                      int from, int branch)
{
    const state_set before = chain->beliefs[from].possible;
    const branch_set open =
        way == FORWARD ? branches_leaving(before) : branches_entering(machine, before);
    const int state = way == FORWARD ? machine->next[branch] : branch % MAX_TRELLIS_STATES;
    for (unsigned pattern = 0; pattern < 2U << machine->outputs; pattern++) {
        branch_set branches = open & branches_alike(machine, branch, pattern >> 1);
        if ((pattern & 1) == 0)
            branches &= branches_with_input(branch / MAX_TRELLIS_STATES);
        chain->is_uniform = chain->is_uniform && reach_evenly(machine, branches, way);
        const state_set after =
            way == FORWARD ? states_entered(machine, branches) : states_left(branches);
        uint16_t *place = &index[after * MAX_TRELLIS_STATES + state];
        if (*place == 0 && chain->count == MAX_BELIEFS)
            return false;
        if (*place == 0) {
            chain->beliefs[chain->count++] = (belief){state, after, 0};
            *place = (uint16_t)chain->count;
        }
        chain->moves[chain->move_count++] = (belief_move){
            from, *place - 1, 2 * __builtin_popcount(pattern >> 1) + (int)(pattern & 1)};
    }
    return true;
}

/* A long run of erasures leads from any belief to knowing nothing. So the beliefs that are reached
 * from there are the only closed class, and the steady state is unique. */
static bool explore(belief_chain *chain, const trellis *machine, direction way)
{
    uint16_t *index = flint_calloc((size_t)MAX_TRELLIS_STATES << machine->states, sizeof(uint16_t));
    chain->beliefs[chain->count++] = (belief){0, every_state(machine), 0};
    index[(size_t)every_state(machine) * MAX_TRELLIS_STATES] = 1;
    bool fits = true;
    for (int from = 0; from < chain->count && fits; from++) {
        const state_set truth = (state_set)(1U << chain->beliefs[from].state);
        const branch_set taken =
            way == FORWARD ? branches_leaving(truth) : branches_entering(machine, truth);
        const size_t room =
            (size_t)chain->move_count + ((size_t)TRELLIS_BRANCHES << (machine->outputs + 1));
        chain->moves = flint_realloc(chain->moves, room * sizeof(belief_move));
        for (int branch = 0; branch < TRELLIS_BRANCHES && fits; branch++)
            fits =
                (taken >> branch & 1) == 0 || add_moves(chain, index, machine, way, from, branch);
    }
    flint_free(index);
    return fits;
}

static int compare_moves(const void *one, const void *other)
{
    return ((const belief_move *)one)->to - ((const belief_move *)other)->to;
}

/* What leads into a belief: its own class, and the moves counted by class and event. */
typedef struct {
    int own_class;
    int arrivals[MAX_BELIEF_CLASSES][EVENTS];
} ancestry;

/* Splits classes until the beliefs of each have the same ancestry. A vector that is constant on the
 * classes then stays so, and therefore the steady state is. */
static bool lump(belief_chain *chain)
{
    ancestry *known = flint_malloc((MAX_BELIEF_CLASSES + 1) * sizeof(ancestry));
    int *refined = flint_malloc((size_t)chain->count * sizeof(int));
    int found = 1;
    while (found > chain->classes && found <= MAX_BELIEF_CLASSES) {
        const belief_move *move = chain->moves;
        chain->classes = found;
        found = 0;
        for (int to = 0; to < chain->count && found <= MAX_BELIEF_CLASSES; to++) {
            known[found] = (ancestry){.own_class = chain->beliefs[to].class_index};
            for (; move < chain->moves + chain->move_count && move->to == to; move++)
                known[found].arrivals[chain->beliefs[move->from].class_index][move->event]++;
            for (refined[to] = 0;
                 memcmp(&known[refined[to]], &known[found], sizeof(ancestry)) != 0;)
                refined[to]++;
            found += refined[to] == found;
        }
        for (int i = 0; i < chain->count && found <= MAX_BELIEF_CLASSES; i++)
            chain->beliefs[i].class_index = refined[i];
    }
    flint_free(refined);
    flint_free(known);
    return found <= MAX_BELIEF_CLASSES;
}

lac_status belief_chain_init(belief_chain *chain, lac_context *context, const trellis *machine,
                             direction way)
{
    *chain = (belief_chain){machine->outputs, flint_malloc(MAX_BELIEFS * sizeof(belief)),
                            .is_uniform = true};
    if (!explore(chain, machine, way))
        return refuse_size(context);
    qsort(chain->moves, (size_t)chain->move_count, sizeof(belief_move), compare_moves);
    return lump(chain) ? LAC_OK : refuse_size(context);
}

void belief_chain_clear(belief_chain *chain)
{
    flint_free(chain->moves);
    flint_free(chain->beliefs);
}

/* Multiplies by the variable, or by 1 less it. */
static void weigh(fmpz_mpoly_t chance, slong variable, bool happens,
                  const fmpz_mpoly_ctx_t variables)
{
    fmpz_mpoly_t part;
    fmpz_mpoly_init(part, variables);
    fmpz_mpoly_gen(part, variable, variables);
    fmpz_mpoly_mul(part, part, chance, variables);
    if (happens)
        fmpz_mpoly_swap(chance, part, variables);
    else
        fmpz_mpoly_sub(chance, chance, part, variables);
    fmpz_mpoly_clear(part, variables);
}

void erasure_pattern_chance(fmpz_mpoly_t chance, int erased, int outputs,
                            const fmpz_mpoly_ctx_t variables)
{
    fmpz_mpoly_one(chance, variables);
    for (int k = 0; k < outputs; k++)
        weigh(chance, ERASURE_VARIABLE, k < erased, variables);
}

/* Each input has chance 1/2, so row c says that the flow into class c is twice its weight. */
static void state_balance(fmpz_mpoly_struct *rows, const belief_chain *chain,
                          const fmpz_mpoly_ctx_t variables)
{
    int members[MAX_BELIEF_CLASSES];
    for (int i = 0; i < chain->count; i++)
        members[chain->beliefs[i].class_index] = i;
    for (int c = 0; c < chain->classes; c++)
        fmpz_mpoly_set_si(rows + (slong)c * chain->classes + c, -2, variables);
    fmpz_mpoly_t chance;
    fmpz_mpoly_init(chance, variables);
    for (const belief_move *move = chain->moves; move < chain->moves + chain->move_count; move++) {
        const int row = chain->beliefs[move->to].class_index;
        if (members[row] != move->to)
            continue;
        fmpz_mpoly_struct *entry =
            rows + (slong)row * chain->classes + chain->beliefs[move->from].class_index;
        erasure_pattern_chance(chance, move->event / 2, chain->outputs, variables);
        weigh(chance, PRIOR_VARIABLE, move->event % 2 != 0, variables);
        fmpz_mpoly_add(entry, entry, chance, variables);
    }
    fmpz_mpoly_clear(chance, variables);
}

/* The answer is confirmed against the equations, so nothing rests on how it was found. */
lac_status belief_chain_solve(fmpz_mpoly_struct *weights, lac_context *context,
                              const belief_chain *chain, const fmpz_mpoly_ctx_t variables)
{
    const slong size = chain->classes;
    fmpz_mpoly_struct *rows = polynomials_new(size * size, variables);
    state_balance(rows, chain, variables);
    const lac_status status = kernel_vector(weights, context, rows, size, variables);
    polynomials_free(rows, size * size, variables);
    return status;
}
