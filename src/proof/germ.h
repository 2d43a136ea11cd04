/* Arithmetic for functions beside their singularity at x = 1, where balls alone lose all accuracy.
 *
 * Write u = 1 - x. The tip is the slit disc 0 < |u| <= t0, |arg u| <= pi. A germ stands for
 *
 *     u^power * (-log u)^logs * f(u),
 *
 * with f analytic on the tip, real for u > 0, and enclosed by `factor`. On the upper lip, x = 1 +
 * t, the imaginary part of f is enclosed by a real germ, t^power * (-log t)^logs * factor.
 *
 * An operation that cannot be shown analytic gives a factor that is not finite. */
#ifndef LACUNA_PROOF_GERM_H
#define LACUNA_PROOF_GERM_H

#include "formula/expr.h"

typedef struct germ germ;

struct germ {
    fmpq_t power, logs;
    acb_t factor;
    const germ *imaginary; /* NULL in a real germ */
    germ *older;
};

/* Owns its germs. */
typedef struct {
    arb_t radius; /* t0 */
    arb_t depth;  /* -log t0 */
    slong precision;
    germ *newest;
    const germ *zero; /* the real germ */
} germ_space;

/* For t0 = 2^-halvings, with halvings >= 1. */
void germ_space_init(germ_space *tip, slong halvings, slong precision);
void germ_space_clear(germ_space *tip);

/* u^power * f, where f is also real on the lip. */
const germ *germ_real(germ_space *tip, slong power, const acb_t f);

/* a * f, where nothing more is known of f than its enclosure. */
const germ *germ_times_unknown(germ_space *tip, const germ *a, const acb_t f);

const germ *germ_add(germ_space *tip, const germ *a, const germ *b);
const germ *germ_neg(germ_space *tip, const germ *a);
const germ *germ_mul(germ_space *tip, const germ *a, const germ *b);
const germ *germ_pow(germ_space *tip, const germ *a, const fmpq_t exponent);
const germ *germ_pow_si(germ_space *tip, const germ *a, slong exponent);
const germ *germ_log(germ_space *tip, const germ *a);

/* OP_EXP, OP_SIN, OP_COS or OP_ATAN. */
const germ *germ_apply(germ_space *tip, expr_op op, const germ *a);

/* g(a), for a bounded germ and a g that is analytic on its factor and real on the reals, given
 * enclosures of g and g' there. */
const germ *germ_compose(germ_space *tip, const acb_t value, const acb_t slope, const germ *a);

/* The same function with power and logs 0, so that its factor encloses its values. */
const germ *germ_bounded(germ_space *tip, const germ *a);

/* The imaginary part of the whole function on the upper lip, as a real germ. */
const germ *germ_jump(germ_space *tip, const germ *a);

#endif
