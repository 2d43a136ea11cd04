/* Finite-state channels with a binary input, each of whose outputs is erased on its own. */
#ifndef LACUNA_CHANNEL_TRELLIS_H
#define LACUNA_CHANNEL_TRELLIS_H

#include "core/arithmetic.h"
#include "core/context.h"

enum {
    MAX_TRELLIS_STATES = 16,
    TRELLIS_BRANCHES = 2 * MAX_TRELLIS_STATES,
    MAX_TRELLIS_OUTPUTS = 4
};

/* A bit for each state, or for each branch. Branch MAX_TRELLIS_STATES * u + s leaves s on input u.
 */
typedef uint16_t state_set;
typedef uint32_t branch_set;

/* It starts in state 0, and some number of steps leads from every state to every other. */
typedef struct {
    int states, outputs;
    uint8_t next[TRELLIS_BRANCHES];
    branch_set alike[TRELLIS_BRANCHES]
                    [MAX_TRELLIS_OUTPUTS]; /* with the same value of that output */
} trellis;

/* From an impulse response, a polynomial in D. With a precoder p, which may be NULL, the inputs
 * first pass through 1/p over GF(2). */
lac_status trellis_of_response(trellis *result, lac_context *context, const char *response,
                               const char *precoder);

/* From [STATE INPUT NEXT OUTPUT...; ...]. It starts in the state that is named first. */
lac_status trellis_of_table(trellis *result, lac_context *context, const char *table,
                            const char *precoder);

static inline int branch_of(int state, int input)
{
    return MAX_TRELLIS_STATES * input + state;
}

static inline state_set every_state(const trellis *machine)
{
    return (state_set)((1U << machine->states) - 1);
}

static inline branch_set branches_with_input(int input)
{
    return (branch_set)UINT16_MAX << MAX_TRELLIS_STATES * input;
}

static inline branch_set branches_leaving(state_set states)
{
    return (branch_set)states << MAX_TRELLIS_STATES | states;
}

static inline state_set states_left(branch_set branches)
{
    return (state_set)(branches >> MAX_TRELLIS_STATES | branches);
}

branch_set branches_entering(const trellis *machine, state_set states);
state_set states_entered(const trellis *machine, branch_set branches);

/* The branches that agree with one on every output whose bit is not in `erased`. */
branch_set branches_alike(const trellis *machine, int branch, unsigned erased);

#endif
