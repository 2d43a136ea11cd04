/* Formulas in x, as a graph of shared, immutable nodes.
 *
 * Builders fold exact constants and identities, and change nothing else. A builder that fails
 * records why in the graph and returns NULL; given NULL it returns NULL, so only the end of a chain
 * needs checking. */
#ifndef LACUNA_FORMULA_EXPR_H
#define LACUNA_FORMULA_EXPR_H

#include "core/arithmetic.h"
#include "core/context.h"

typedef enum {
    OP_NUMBER,
    OP_PI,
    OP_X,
    OP_PARAMETER, /* a channel's noise level, given a value at evaluation */
    OP_VARIED,    /* an unknown constant strictly between a and b, or with a count of 1 above a */
    OP_ADD,
    OP_SUB,
    OP_MUL,
    OP_DIV,
    OP_INTEGER_POWER, /* a^count, count >= 2 */
    OP_POWER,         /* a^b, b free of x */
    OP_LOG,
    OP_EXP,
    OP_SIN,
    OP_COS,
    OP_ATAN,
    OP_LAMBERTW,   /* of a constant, principal branch */
    OP_POLYNOMIAL, /* polynomial(a) */
    OP_SHIFT,      /* a / x^count, where a is known to vanish to that order */
    /* The binders. Inside `body`, x is the bound variable. */
    OP_INTEGRAL, /* the integral of body from 0 to a */
    OP_INVERSE,  /* the series y with body(y) = a and y(0) = b */
    OP_ROOT      /* the constant y in [a, b] with body(y) = 0 */
} expr_op;

typedef struct expr_graph expr_graph;
typedef struct expr expr;

struct expr {
    expr_graph *graph;
    slong id; /* greater than that of every node it refers to */
    expr_op op;
    const expr *a, *b;
    const expr *body;
    const expr *slope; /* the derivative of body, for OP_INVERSE and OP_ROOT */
    slong count;       /* on a binder in regular form: the order to which y vanishes at x = 0 */
    fmpq_t number;
    fmpq_poly_t polynomial;
    bool has_x;
    bool has_parameter;
    const expr *varied; /* the OP_VARIED node that it depends on, or NULL */
    slong binder_depth;
    const expr *next_in_bucket;
};

expr_graph *expr_graph_new(lac_context *context);
void expr_graph_free(expr_graph *graph);
lac_context *expr_graph_context(const expr_graph *graph);

/* Whether the time for the work on this node's graph has run out. */
bool expr_is_overdue(const expr *node);

/* Records a failure. The reason is already in the context. Returns NULL. */
const expr *expr_graph_fail(expr_graph *graph, lac_status status);

/* LAC_OK for a node; for NULL, the status of the failure that made it so. */
lac_status expr_status(const expr_graph *graph, const expr *node);

const expr *expr_number(expr_graph *graph, const fmpq_t value);
const expr *expr_integer(expr_graph *graph, slong value);
const expr *expr_fraction(expr_graph *graph, slong numerator, ulong denominator);
const expr *expr_leaf(expr_graph *graph, expr_op op); /* OP_PI, OP_X or OP_PARAMETER */

/* What is shown of a formula with this constant holds for every value of it. Its ball holds the
 * ends too. `high` is NULL for infinity, and equal ends give that number. A formula has at most one
 * such node, and then no OP_PARAMETER. */
const expr *expr_varied(expr_graph *graph, const fmpq_t low, const fmpq *high);

const expr *expr_add(const expr *a, const expr *b);
const expr *expr_sub(const expr *a, const expr *b);
const expr *expr_mul(const expr *a, const expr *b);
const expr *expr_div(const expr *a, const expr *b);
const expr *expr_neg(const expr *a);
const expr *expr_one_minus(const expr *a);
const expr *expr_pow(const expr *base, const expr *exponent);
const expr *expr_pow_si(const expr *base, slong exponent);
const expr *expr_function(expr_op op, const expr *a); /* OP_LOG to OP_LAMBERTW */
const expr *expr_polynomial(const fmpq_poly_t polynomial, const expr *a);

/* A node with the fields of `model`, shared if the graph already has one. Folds nothing. */
const expr *expr_intern(expr_graph *graph, const expr *model);

/* The operation of `node` on other operands. */
const expr *expr_rebuild(const expr *node, const expr *a, const expr *b);

bool expr_is_integer(const expr *node, slong value);
bool expr_is_constant(const expr *node);

/* Sets root = base^exponent and returns true, if that is rational and of a size worth keeping.
 * Otherwise the root is spoilt. It may be the same object as the base. */
bool rational_power(fmpq_t root, const fmpq_t base, const fmpq_t exponent);

#endif
