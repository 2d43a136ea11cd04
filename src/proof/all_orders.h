/* That no coefficient of a series is negative, at any order: a reason for the tail, and a direct
 * check of the degrees below it. */
#ifndef LACUNA_PROOF_ALL_ORDERS_H
#define LACUNA_PROOF_ALL_ORDERS_H

#include "proof/contour.h"
#include "proof/signs.h"

typedef enum {
    BY_FINITE_SUPPORT,
    BY_CLOSURE,
    BY_CONTOUR,
    BY_RECURRENCE
} tail_method;

/* Ends with NULL. */
extern const char *const TAIL_METHOD_NAMES[];

/* Wrong hints can make a proof fail, and nothing else. */
typedef struct {
    tail_method method;
    slong order;                /* at least 0; the method covers the degrees above it */
    fmpq_t singularity, within; /* for BY_CONTOUR, as singularity_init takes them */
    contour_shape shape;
    slong period; /* for BY_RECURRENCE; at least 1 */
} tail_hints;

void tail_hints_init(tail_hints *hints);
void tail_hints_clear(tail_hints *hints);

/* LAC_OK if no coefficient above hints->order is negative, whatever those up to it are. Otherwise
 * the context has the reason. */
lac_status prove_tail(const expr *formula, const tail_hints *hints);

/* LAC_OK if proved. Otherwise the context has the reason, and *head says where, if the fault is in
 * a coefficient. */
lac_status prove_all_orders(sign_check *head, const expr *formula, const tail_hints *hints);

#endif
