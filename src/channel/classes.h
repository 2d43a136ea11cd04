/* Every class of channels, as a row of one table. */
#ifndef LACUNA_CHANNEL_CLASSES_H
#define LACUNA_CHANNEL_CLASSES_H

#include "channel/trellis.h"
#include "core/context.h"

/* Sets of classes are sums of these. */
typedef enum {
    ERASURE_CHANNELS = 1,
    SYMMETRIC_CHANNELS = 2, /* the BSC and AWGN */
    TABLE_CHANNELS = 4,
    MODULATED_CHANNELS = 8,
    BLOCK_CHANNELS = 16,
    NOISY_CHANNELS = SYMMETRIC_CHANNELS | TABLE_CHANNELS,
    ALL_CHANNELS = 31
} channel_group;

enum {
    MOST_PARAMETERS = 6
};

/* A fact that a row leaves out is not relied on. */
typedef struct {
    const char *name;
    channel_group group;
    int unnamed; /* so many parameters may be given in order, with no names */
    const char *parameters[MOST_PARAMETERS + 1];
    const char *words[2]; /* those that are no numbers, and so are never lists */
    const char *form, *example;

    /* Of an erasure channel: the EXIT function, unless that is its parameter; its integral; and
     * F^-1(F(1) x). */
    const char *f, *F, *G;
    const char *gamma;             /* of Theorem 4 */
    const char *root_if_zero;      /* where this parameter is 0, G is sqrt(x) */
    const char *bend;              /* G is a multiple of x/(1 + bend x), */
    const char *bend_at_most_k[2]; /* and this relation and bound say that the bend is at most k */

    /* Of a finite-state channel: what makes a trellis of its first parameter and its precoder. */
    lac_status (*read_trellis)(trellis *, lac_context *, const char *, const char *);
    const char *response, *precoder; /* of one whose trellis is fixed */

    int probability; /* the place of the erasure probability, where there is one */

    bool by_probability; /* each value of that in [0, 1] gives a channel, and f rises with it */
    bool has_floor;      /* f(0) > 0 for every parameter above 0 */
    bool has_root;       /* G has a term in sqrt(x) */
    bool is_bec;

    int point_bits; /* of a constellation; 0 where a parameter chooses one */
    bool is_gaussian;
    bool erases_blocks;
} channel_class;

/* Ends with a row that has no name. */
extern const channel_class CHANNEL_CLASSES[];

/* By the name that a text starts with, in any case. NULL if there is none. */
const channel_class *channel_class_named(const char *name);

/* "bec:P, dec:EPS or ...", for a set of groups. Free it with flint_free. */
char *channel_forms(unsigned groups);

#endif
