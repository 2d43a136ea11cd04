/* One iteration on an erasure channel, in doubles and with its gradient, for a search to steer by.
 */
#ifndef LACUNA_DESIGN_ERASURE_MODEL_H
#define LACUNA_DESIGN_ERASURE_MODEL_H

#include "channel/channel.h"
#include "ensemble/structure.h"

enum {
    MOST_DEGREES = 160,
    EXIT_KNOTS = 257
};

/* Edge fractions on a rising list of degrees, of which the first `count` may be used. */
typedef struct {
    int count;
    int degrees[MOST_DEGREES];
    double shares[MOST_DEGREES];
} sparse_side;

/* The sum of share/degree. */
double nodes_per_edge(const sparse_side *of);

typedef struct {
    const structure *shape;
    bool has_memory;
    bool is_steep_at_zero;                         /* f has no slope there */
    double erasure;                                /* without memory */
    double values[EXIT_KNOTS], slopes[EXIT_KNOTS]; /* of f, with it */
} erasure_model;

/* `parameter` is the t of a channel family, and is otherwise not used. */
void erasure_model_init(erasure_model *model, const structure *shape, const channel *over,
                        double parameter);

typedef struct {
    double answer; /* y */
    double gain;   /* what multiplies lambda(y) */
    double ratio;  /* phi(x)/x */
} tunnel_point;

/* Of the ratio, in each share. */
typedef struct {
    double by_share[SIDES][MOST_DEGREES];
    double through_gain[MOST_DEGREES]; /* the part of the bits' that is not linear */
} tunnel_gradient;

/* For x in (0, 1]. The gradient may be NULL. */
tunnel_point erasure_model_at(tunnel_gradient *gradient, const erasure_model *model,
                              const sparse_side sides[SIDES], double x);

#endif
