/* What a detector knows of a trellis from one side, as a Markov chain.
 *
 * The detector keeps only the set of states that agree with what it has seen: Appendix A of Pfister
 * and Siegel. With equally likely inputs, the true state and that set are a finite chain. */
#ifndef LACUNA_CHANNEL_BELIEF_CHAIN_H
#define LACUNA_CHANNEL_BELIEF_CHAIN_H

#include "channel/trellis.h"

enum {
    MAX_BELIEFS = 4096,
    MAX_BELIEF_CLASSES = 80 /* of beliefs that are equally likely by symmetry */
};

/* The variables of every polynomial here: the chances that an input and an output are erased. */
enum {
    PRIOR_VARIABLE,
    ERASURE_VARIABLE,
    CHAIN_VARIABLES
};

typedef enum {
    FORWARD,
    BACKWARD
} direction;

typedef struct {
    int state;
    state_set possible;
    int class_index;
} belief;

typedef struct {
    int from, to;
    int event; /* twice the number of erased outputs, plus 1 if the input is erased */
} belief_move;

typedef struct {
    int outputs;
    belief *beliefs;
    belief_move *moves; /* in the order of `to` */
    int count, move_count, classes;
    bool is_uniform; /* the states of a set are always equally likely */
} belief_chain;

/* Refuses a chain past the limits. Clear it whatever the status. */
lac_status belief_chain_init(belief_chain *chain, lac_context *context, const trellis *machine,
                             direction way);
void belief_chain_clear(belief_chain *chain);

/* The chance of one pattern in which so many of the outputs are erased. */
void erasure_pattern_chance(fmpz_mpoly_t chance, int erased, int outputs,
                            const fmpz_mpoly_ctx_t variables);

/* A multiple of the steady state, for each class. Going backward, a belief's chance is conditional
 * on its true state. */
lac_status belief_chain_solve(fmpz_mpoly_struct *weights, lac_context *context,
                              const belief_chain *chain, const fmpz_mpoly_ctx_t variables);

#endif
