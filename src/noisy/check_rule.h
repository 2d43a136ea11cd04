/* Check nodes on a grid. */
#ifndef LACUNA_NOISY_CHECK_RULE_H
#define LACUNA_NOISY_CHECK_RULE_H

#include "noisy/grid.h"
#include "noisy/profile.h"

typedef struct check_rule check_rule;

/* Borrows the grid. */
check_rule *check_rule_new(llr_grid *grid);
void check_rule_free(check_rule *rule);

/* The message about the sum of two bits. The result may be an operand. */
void check_combine(check_rule *rule, double *result, const double *u, const double *v);

/* Mixtures of `incoming` combined degree - 1 times: by edge, which is rho(incoming), and by node
 * unless that is NULL. Neither result may be the operand. */
void check_mix(check_rule *rule, double *by_edge, double *by_node, const side_profile *checks,
               const double *incoming);

#endif
