/* What a design on an erasure channel must meet, beside decoding. */
#ifndef LACUNA_DESIGN_GOAL_H
#define LACUNA_DESIGN_GOAL_H

#include "ensemble/distribution.h"

enum {
    MOST_CAPS = 16
};

typedef struct {
    int degree; /* of a bit */
    double share;
} share_cap;

/* Starts as {0}. */
typedef struct {
    const char *margin_text; /* NULL for none */
    double margin;
    share_cap caps[MOST_CAPS];
    int cap_count;
    perspective view; /* of the caps */
} design_goal;

/* A cap is that the sum of these, over the edge fractions of all degrees, is at most 0. It is a
 * little lower than was asked, to leave room for rounding. */
static inline double cap_coefficient(const design_goal *goal, int cap, int degree)
{
    const double share = goal->caps[cap].share;
    const double room = share < 2e-8 ? share : 2e-8;
    return ((degree == goal->caps[cap].degree) - share + room) /
           (goal->view == NODE_PERSPECTIVE ? degree : 1);
}

#endif
