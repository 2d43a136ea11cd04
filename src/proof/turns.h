/* Continuous logarithms along a path, one for each step of a formula that needs one.
 * The path is given as a chain of enclosures, each sharing a point with the one before. */
#ifndef LACUNA_PROOF_TURNS_H
#define LACUNA_PROOF_TURNS_H

#include "formula/complex.h"

/* Imaginary parts of the logarithms: at the start, on the last accepted piece, on the next. */
typedef struct {
    arb_ptr first, last, next;
    slong count;
    bool started;
} turns;

void turns_init(turns *angles, slong count);
void turns_clear(turns *angles);

/* The operand of a step that must not vanish: a divisor, or the argument of a logarithm or a power.
 * NULL if the step has none that depends on x. */
acb_srcptr guard_of(const complex_evaluator *evaluator, slong index);

/* Continues logarithm `index` onto `value`. False if that enclosure is too wide. */
bool turns_follow(turns *angles, slong index, acb_t logarithm, const acb_t value, slong precision);

/* Moves on, after every logarithm has been followed onto the next piece. */
void turns_accept(turns *angles);

/* For values that are real at both ends of the path: whether no argument has changed. */
bool turns_are_undone(const turns *angles, slong precision);

#endif
