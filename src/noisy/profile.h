/* An ensemble in doubles, for numerical work. */
#ifndef LACUNA_NOISY_PROFILE_H
#define LACUNA_NOISY_PROFILE_H

#include "ensemble/ensemble.h"
#include "ensemble/multi_edge.h"

enum {
    MAX_NOISY_DEGREE = 10000,
    MAX_NOISY_SOCKETS = 4096
};

typedef struct {
    int degree;
    double edges, nodes; /* fractions */
} degree_share;

/* The degrees that occur, in rising order. */
typedef struct {
    degree_share *shares;
    int count;
} side_profile;

typedef struct {
    const structure *shape;
    side_profile sides[SIDES];
    double pilot_nodes, pilot_edges, punctured;
    const ensemble_graph *types; /* if it is not NULL, it stands in place of all those */
    double target;               /* a bit error rate that counts as decoding, or 0 */
} profile;

/* Clear the profile whatever the status. */
lac_status profile_init(profile *result, lac_context *context, const ensemble *code);
void profile_clear(profile *code);

/* From edge fractions at the index of their degree. */
void side_profile_set(side_profile *result, const double *edges, int max_degree);

/* To seven decimals. It rounds down, and gives the rest to the highest degree, which helps bits to
 * decode. */
void side_profile_round(fmpq_poly_t edges, const side_profile *of);

double side_edges_at(const side_profile *of, int degree);
double side_mean_degree(const side_profile *of);

#endif
