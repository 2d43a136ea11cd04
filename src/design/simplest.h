/* The simplest ensemble that can be found within a gap: the one whose highest degree is least. */
#ifndef LACUNA_DESIGN_SIMPLEST_H
#define LACUNA_DESIGN_SIMPLEST_H

#include "design/ladder.h"
#include "search/construct.h"

enum {
    MOST_WAYS = 16
};

/* One way that was tried. */
typedef struct {
    const char *family;     /* NULL for linear programming */
    char *puncture, *shape; /* or NULL */
    slong degree;           /* the highest, on either side; 0 if it did not meet the gap */
    const char *outcome;    /* why not */
} way;

/* Not to be moved. */
typedef struct {
    way ways[MOST_WAYS];
    int count;
    const way *chosen;
    construction cut;  /* if that is a family */
    ensemble designed; /* if not */
    verdict *answer;   /* on the latter */
    channel over;
} simplest;

/* Clear the result whatever the status. The reason for LAC_BAD_INPUT has the nearest gap in reach.
 */
lac_status simplest_find(simplest *result, expr_graph *graph, const structure *shape,
                         const channel_spec *spec, const cut_goal *asked);
void simplest_clear(simplest *found);

#endif
