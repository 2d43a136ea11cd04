/* Series whose coefficients obey a linear recurrence, decided by partial fractions. */
#ifndef LACUNA_PROOF_RECURRENCE_H
#define LACUNA_PROOF_RECURRENCE_H

#include "formula/support.h"

enum {
    LONGEST_PERIOD = 2520,
    MOST_POLES = 256 /* counted with their orders */
};

/* For a formula in regular form: a rational function whose coefficients have the same signs. */
bool recurrence_of(fmpz_poly_q_t function, const expr *formula);

/* A degree above which no coefficient of that function is negative, because a positive pole
 * outweighs the others in each class of degrees modulo `period`. Else SUPPORT_UNBOUNDED. */
slong recurrence_order(lac_context *context, const fmpz_poly_q_t function, slong period);

/* The two together. */
slong recurrence_order_of(const expr *formula, slong period);

#endif
