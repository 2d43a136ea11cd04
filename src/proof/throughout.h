/* The signs of a series' first coefficients, for every value of the varied constant in its open
 * interval. docs/proofs.md, "Whole intervals", gives the argument. */
#ifndef LACUNA_PROOF_THROUGHOUT_H
#define LACUNA_PROOF_THROUGHOUT_H

#include "proof/ellipse.h"
#include "proof/signs.h"

typedef enum {
    NONE_NEGATIVE, /* up to `order` */
    ONE_RISES,     /* the same, but that of `degree` rises strictly on the closed interval */
    ONE_FALLS,
    ONE_NEGATIVE /* that of `degree` is negative, and nothing is said of the others */
} head_kind;

typedef struct {
    head_kind kind;
    slong order, degree;
} head_goal;

/* Where a proof stopped. It is for a search to look at, and shows nothing. */
typedef struct {
    slong degree; /* or -1 */
    bool has_witness;
    fmpq_t witness;
} head_fault;

void head_fault_init(head_fault *fault);
void head_fault_clear(head_fault *fault);

/* For a formula as parsed. It is never refuted: the status is LAC_UNDECIDED, with the reason. */
lac_status prove_head_throughout(head_fault *fault, const expr *formula, head_goal goal,
                                 const ellipse_hints *hints);

#endif
