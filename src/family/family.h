/* The catalog of capacity-achieving families. A family is a list of named formulas. */
#ifndef LACUNA_FAMILY_FAMILY_H
#define LACUNA_FAMILY_FAMILY_H

#include "channel/channel.h"
#include "ensemble/structure.h"

#define NEGATIVE_BINOMIAL_FAMILY "ldpc-check-negative-binomial"

typedef enum {
    CHECK_POISSON,
    CHECK_NEGATIVE_BINOMIAL,
    CHECK_GIVEN,
    CHECK_REGULAR,
    BIT_REGULAR,
    SELF_MATCHED,
    PLAIN_FORMULA /* a user's series, with one side and no channel */
} family_kind;

/* The open interval that a name stands anywhere in, or its one value if the ends are equal. */
typedef struct {
    const char *name;
    const fmpq *low, *high; /* `high` is NULL for infinity */
} family_span;

/* What a user says, as text. NULL is "not given". */
typedef struct {
    const char *name;
    const char *channel;
    const char *degree;
    const char *alpha;
    const char *shape;
    const char *b;
    const char *rho;
    const char *puncture;
    const char *formula;
    const char *const *lets; /* NAME=FORMULA, for the texts above to use */
    size_t let_count;
    const char *setting; /* one more, which a search varies */
    family_span span;    /* or this in its place */
} family_request;

/* The condition bend <= k, solved for the erasure probability: "p <=" and "k/(1 + k)". */
typedef struct {
    const char *relation, *bound;
} bend_range;

typedef struct {
    const expr *nodes; /* L or R; NULL if it needs an alpha that was not given */
    const expr *mean;  /* the average degree; l = F(1)/Q(1) for the bits of an ldpc family */

    /* nodes(x) = scale * signs(stretch * x), with positive constants that are NULL for 1. So the
     * two have the same signs, and `signs` has algebraic constants and its nearest singularity
     * at 1. */
    const expr *signs, *scale, *stretch;
    const char *signs_name;

    /* Where `signs` is a positive multiple of base / (1 + bend * base); else NULL. */
    const expr *base, *bend;
    const char *base_name, *bent_name; /* the second is of base/(1 + k*base) */
    bend_range range; /* empty unless the channel enters the signs through the bend alone */
} family_side;

typedef struct {
    family_request request; /* borrowed */
    family_kind kind;
    const structure *shape;
    expr_graph *graph;
    scope outer; /* the user's names */
    scope names; /* the catalog's */
    channel over;
    const expr *erasure;  /* p on the BEC, punctures included */
    const expr *puncture; /* a number, 0 for none */
    slong degree;
    family_side sides[SIDES];
    int side_count;
} family;

/* Clear the family whatever the status. */
lac_status family_init(family *result, lac_context *context, const family_request *request);
void family_clear(family *member);

/* Whether Theorems 1 and 2 of Pfister and Siegel apply. */
bool family_is_ldpc(const family *member);

bool family_has_bend(const family *member);

/* Whether the regular side has an accumulator, so that the side matched to it is an inverse(). */
bool family_has_implicit_side(const family *member);
side family_matched_side(const family *member);

/* lambda or rho. */
const expr *family_edges(const family *member, side of);

/* Of the untruncated ensemble; not for ldpc families, whose mean degree need not be finite. */
const expr *family_rate(const family *member);
const expr *family_complexity(const family *member);

/* Whether the checks have a parameter alpha, on which the bits' node fractions do not depend. */
bool family_has_alpha(const family *member);

#endif
