/* Everything that Lacuna can prove, as data. A claim refers to nothing outside itself: its formulas
 * and numbers are as a certificate holds them, and use only the names that it defines.
 * docs/formats.md says what each kind asserts. */
#ifndef LACUNA_CHECK_CLAIM_H
#define LACUNA_CHECK_CLAIM_H

#include <jansson.h>

#include "check/criteria.h"
#include "ensemble/ensemble.h"
#include "ensemble/multi_edge.h"
#include "proof/all_orders.h"
#include "proof/ellipse.h"

typedef enum {
    CLAIM_NONNEGATIVE, /* up to `order` */
    CLAIM_NEGATIVE,    /* the coefficient at `of`, `degree` */
    CLAIM_RANGE,       /* nonnegative at all orders exactly when every bend is at most `bend` */
    CLAIM_BOUNDARY,    /* nonnegative where name = valid, and negative where name = invalid */
    CLAIM_EXPANSION,   /* nonnegative up to `order`, once expanded to `structure` */
    CLAIM_THRESHOLD,   /* `code` decodes from `low` to `lower`, and not from `upper` to `high` */
    CLAIM_CAPACITY,    /* between `lower` and `upper` */
    CLAIM_LIMIT,       /* the capacity passes through `rate` between `lower` and `upper` */
    CLAIM_RATE_BOUND,  /* on the checks of `code`, no bits up to `degree` decode above `rate` */
    CLAIM_INTERVAL,    /* nonnegative where name is from `low` to `high`, and not beyond an edge */
    CLAIM_DECODES      /* `code` on `channel`, perhaps with `margin`; its file is the ensemble's */
} claim_kind;

enum {
    ALL_ORDERS = -1
};

typedef struct {
    const char *const *texts;
    size_t count;
} number_list;

/* For the part of a claim that is about all orders. */
typedef struct {
    criterion by;
    char *bend;  /* owned; for the range lemma */
    slong order; /* for the mixture criterion */
    tail_hints series[MOST_PREMISES];
    int count;
} proof_hints;

void proof_hints_init(proof_hints *hints);
void proof_hints_clear(proof_hints *hints);

/* As premises_list, if the hints have an entry for each. */
lac_status premises_for_hints(premises *result, const family *member, const proof_hints *hints);

/* One value of a varied name, or an open interval of them, with the hints for that. */
typedef struct {
    fmpq_t low, high;
    bool is_unbounded;
    bool is_limit;  /* a valid point that follows from the values beside it */
    bool has_tails; /* a claim up to some order may do without */
    proof_hints tails;
    ellipse_hints head;
    side of; /* beyond an edge, this coefficient is negative */
    slong degree;
} piece;

/* In rising order. Starts as {0}. */
typedef struct {
    piece *items;
    size_t count;
} piece_list;

/* Appends a piece with no hints. `high` is NULL for infinity. */
piece *piece_add(piece_list *list, const fmpq_t low, const fmpq *high);
void pieces_truncate(piece_list *list, size_t count);

static inline const fmpq *piece_high(const piece *part)
{
    return part->is_unbounded ? NULL : part->high;
}

static inline bool piece_is_point(const piece *part)
{
    return !part->is_unbounded && fmpq_equal(part->low, part->high);
}

/* Where the valid values start or end: at `lower` if that is `upper` too, and otherwise at the one
 * zero of a coefficient between them. */
typedef struct {
    const char *lower, *upper; /* NULL if there is no edge */
    side of;
    slong degree;
    const char *exact; /* a formula for that zero, or NULL */
} valid_edge;

enum {
    FROM_EDGE,
    TO_EDGE,
    EDGES
};

#define INFINITY_WORD "infinity"

/* Everything in it is borrowed, and NULL is "not given". */
typedef struct {
    claim_kind kind;
    family_request request; /* for a range, the channel has no parameter */
    slong order;
    side of;
    slong degree;
    const char *bend;
    const char *name, *valid, *invalid;
    bool vanishes; /* the coefficient is exactly zero where name = valid */
    const char *structure;
    const char *only_side;   /* of an expansion; both, if none */
    const char *perspective; /* of an expansion's formula; node, if none */
    const ensemble *code;
    const multi_edge *types; /* in place of that */
    const char *target;      /* a bit erasure rate that counts as decoding */
    const char *channel;
    const char *low, *high; /* a channel family worsens from one to the other */
    const char *lower, *upper;
    bool excludes_upper;              /* nothing is claimed at `upper` itself, which is 0 */
    bool excludes_low, excludes_high; /* of an interval */
    valid_edge edges[EDGES];
    const char *map_lower, *map_upper; /* a threshold may also enclose the area-theorem bound */
    const char *rate;
    const char *margin; /* each iteration lowers the erasure probability by at least this share */

    /* Hints. Wrong ones can leave a claim undecided, and do nothing else. */
    const proof_hints *tails;
    const piece_list *pieces;
    const char *witness; /* in their place, a value at which to look for a negative coefficient */
    slong reach;         /* with no tails, how far to look for a negative coefficient */
    slong precision;     /* or 0 */
    slong digits;        /* of the enclosures that follow from the claim, or 0 */
    number_list points, prices; /* places where the tunnel is narrow, and their multipliers */

    const json_t *certificate; /* if it was read from one, whose wording must be the claim's */
} claim;

#endif
