/* Formulas on complex balls. */
#ifndef LACUNA_FORMULA_COMPLEX_H
#define LACUNA_FORMULA_COMPLEX_H

#include "formula/program.h"

typedef struct {
    program code;
    acb_ptr values; /* one per step; those free of x are filled once */
    slong precision;
} complex_evaluator;

void complex_evaluator_init(complex_evaluator *evaluator, const expr *formula, arb_srcptr parameter,
                            slong precision);
void complex_evaluator_clear(complex_evaluator *evaluator);

/* Fills in step `index` from its operands. A logarithm or a power takes the branch given by
 * `log_of_operand`, or the principal one if that is NULL. Success shows that the step is analytic
 * in its operands. Binders are not evaluated. */
bool complex_step(complex_evaluator *evaluator, slong index, const acb_t x,
                  acb_srcptr log_of_operand);

/* The value with principal branches. Success shows that the formula is analytic on the ball. */
bool complex_evaluate(complex_evaluator *evaluator, acb_t value, const acb_t x);

#endif
