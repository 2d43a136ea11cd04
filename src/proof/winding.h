/* Continuous logarithms along a path, one for each step of a formula that needs one.
 * The path is given as a chain of enclosures, each sharing a point with the one before. */
#ifndef LACUNA_PROOF_WINDING_H
#define LACUNA_PROOF_WINDING_H

#include "formula/complex.h"

/* Imaginary parts of the logarithms: at the start, on the last accepted piece, on the next. */
typedef struct {
    arb_ptr first, last, next;
    slong count;
    bool started;
} winding;

void winding_init(winding *angles, slong count);
void winding_clear(winding *angles);

/* The operand of a step that must not vanish: a divisor, or the argument of a logarithm or a power.
 * NULL if the step has none that depends on x. */
acb_srcptr guard_of(const complex_evaluator *evaluator, slong index);

/* Continues logarithm `index` onto `value`. False if that enclosure is too wide. */
bool winding_follow(winding *angles, slong index, acb_t logarithm, const acb_t value,
                    slong precision);

/* Moves on, after every logarithm has been followed onto the next piece. */
void winding_accept(winding *angles);

/* For values that are real at both ends of the path: whether no argument has changed. */
bool winding_numbers_vanish(const winding *angles, slong precision);

#endif
