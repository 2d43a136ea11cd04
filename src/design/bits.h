/* The best bit side for a given check side, on an erasure channel. */
#ifndef LACUNA_DESIGN_BITS_H
#define LACUNA_DESIGN_BITS_H

#include "check/verdict.h"
#include "design/goal.h"
#include "design/lp.h"
#include "ensemble/evolution.h"
#include "formula/program.h"

enum {
    MAX_DESIGN_DEGREE = 2000,
    MAX_DESIGN_POINTS = 3000
};

/* The decoding condition f(L(y)) lambda(y) <= x, imposed at chosen x. Without memory it is linear
 * in lambda. With memory it is linearised about the current lambda, again in each round. */
typedef struct {
    ensemble *code; /* its structure and check side are given; its bit side is the result */
    const channel *over;
    const design_goal *goal;
    evolution maps;
    const expr *gain; /* f, or 1 where the core's bits are not sent */
    program gain_code;
    int least_degree, max_degree;
    degree_program *lp;
    double *lambda, *row;
    double x[MAX_DESIGN_POINTS];
    double y[MAX_DESIGN_POINTS]; /* at x = 0, y is the slope of the check map */
    int points;
} bit_design;

/* On success the design must be freed. */
lac_status bit_design_new(bit_design **result, ensemble *code, const channel *over,
                          const design_goal *goal, int max_degree);
void bit_design_free(bit_design *design);

/* Solves on a fixed grid: close enough to compare check sides, but not sure to decode.
 * LAC_BAD_INPUT, with the reason, if no bit side on these degrees does. */
lac_status bit_design_sketch(bit_design *design);

/* Adds cutting planes, and rounds to an ensemble that the checker proves to decode on the design's
 * channel, of which that is the text. */
lac_status bit_design_finish(verdict **answer, bit_design *design, const char *channel_text);

/* Sets the checks of `code` to the best that have two neighbouring degrees. */
lac_status bit_design_concentrate_checks(ensemble *code, const channel *over,
                                         const design_goal *goal, int max_degree);

#endif
