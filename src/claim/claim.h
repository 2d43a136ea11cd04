/* What a certificate asserts about a family's coefficients, and the check of it. No search. */
#ifndef LACUNA_CLAIM_CLAIM_H
#define LACUNA_CLAIM_CLAIM_H

#include "claim/criteria.h"
#include "proof/all_orders.h"

typedef enum {
    CLAIM_NONNEGATIVE, /* up to `order` */
    CLAIM_NEGATIVE,    /* the coefficient at `of`, `degree` */
    CLAIM_RANGE,       /* nonnegative at all orders exactly when every bend is at most `bend` */
    CLAIM_BOUNDARY     /* nonnegative where name = valid, and negative where name = invalid */
} claim_kind;

/* Ends with NULL. */
extern const char *const CLAIM_NAMES[];

enum {
    ALL_ORDERS = -1
};

/* Everything in it is borrowed. */
typedef struct {
    claim_kind kind;
    family_request request; /* for a range, the channel has no parameter */
    slong order;
    side of;
    slong degree;
    const char *bend;
    const char *name, *valid, *invalid;
    bool vanishes; /* the coefficient is exactly zero where name = valid */
} claim;

/* For the part of a claim that is about all orders. */
typedef struct {
    criterion by;
    char *bend; /* owned; for the range lemma */
    tail_hints series[MOST_PREMISES];
    int count;
} proof_hints;

void proof_hints_init(proof_hints *hints);
void proof_hints_clear(proof_hints *hints);

/* A family, with a text that its request borrows. */
typedef struct {
    family member;
    char *text;
} instance;

/* The family at name = value. Clear the instance whatever the status. */
lac_status instance_at(instance *result, lac_context *context, const family_request *request,
                       const char *name, const char *value);

/* The family that a claim's definitions come from: at the valid end of a boundary, and for a range
 * at parameters of no importance. */
lac_status instance_of_claim(instance *result, lac_context *context, const claim *what);
void instance_clear(instance *which);

/* Whether a family has no negative coefficient at any order. *fault names a coefficient of a
 * premise that failed, if one did. */
lac_status check_all_orders(sign_check *fault, const family *member, const proof_hints *hints);

/* The verdict, with its reason in the context unless it is LAC_OK. `member` is from
 * instance_of_claim. */
lac_status claim_check(const claim *what, const family *member, const proof_hints *hints);

#endif
