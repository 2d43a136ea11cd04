/* What a type of node with nothing spread sends on each of its types of edge. */
#ifndef LACUNA_NOISY_NODE_RULES_H
#define LACUNA_NOISY_NODE_RULES_H

#include "ensemble/graph.h"
#include "noisy/bit_rule.h"
#include "noisy/check_rule.h"

/* A grid holds sums while it works, so each thread has its own. Not to be moved. */
typedef struct {
    llr_grid grid;
    check_rule *checks;
    bit_rule *bits;
    int most_types;
    double **densities;
    spectrum *spectra;
} node_rules;

/* For nodes with at most that many types of edge, on a grid like the one given. */
void node_rules_init(node_rules *rules, double step, double top, quantiser rule, int most_types);
void node_rules_clear(node_rules *rules);

/* `messages` are by twice the type of edge plus the sender, and `heard` by type of edge. A channel
 * is NULL for a node that is not sent. */
void check_sends(node_rules *rules, double *const *sent, const node_type *check,
                 double *const *messages, const double *channel);
void bit_sends(node_rules *rules, double *const *sent, const node_type *bit, const spectrum *heard,
               const spectrum *channel);

/* The sum of all that a bit hears. */
void bit_posterior(node_rules *rules, double *density, const node_type *bit, const spectrum *heard,
                   const spectrum *channel);

#endif
