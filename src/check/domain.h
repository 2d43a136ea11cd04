/* The numbers of a claim about an interval. */
#ifndef LACUNA_CHECK_DOMAIN_H
#define LACUNA_CHECK_DOMAIN_H

#include "check/claim.h"

typedef struct {
    const claim *what;
    fmpq_t low, high;
    bool is_unbounded;
    fmpq_t edges[EDGES][2]; /* the lower and the upper end of each that there is */
} domain;

/* Refuses numbers that are out of order. Clear the domain whatever the status. */
lac_status domain_init(domain *result, lac_context *context, const claim *what);
void domain_clear(domain *whole);

bool domain_contains(const domain *whole, const fmpq_t value);

static inline const fmpq *domain_high(const domain *whole)
{
    return whole->is_unbounded ? NULL : whole->high;
}

/* What the claim says of a piece. */
typedef enum {
    IS_VALID,
    IS_INVALID,
    IS_OUTER_END, /* of an edge, whose own coefficient is negative there */
    IS_EDGE,
    STRADDLES_EDGE
} piece_role;

/* Sets *edge, unless the piece is valid. */
piece_role role_of(int *edge, const domain *whole, const piece *part);

/* Refuses pieces that do not make up the domain, each value once. */
lac_status domain_check_cover(lac_context *context, const domain *whole, const piece_list *pieces);

#endif
