/* Finite degree distributions. One is held as its polynomial in the edge perspective: the fraction
 * of edges at nodes of degree i is the coefficient of x^(i-1). */
#ifndef LACUNA_ENSEMBLE_DISTRIBUTION_H
#define LACUNA_ENSEMBLE_DISTRIBUTION_H

#include "core/arithmetic.h"
#include "core/context.h"

typedef enum {
    NODE_PERSPECTIVE,
    EDGE_PERSPECTIVE
} perspective;

/* "node", "edge", NULL */
extern const char *const PERSPECTIVE_NAMES[];

/* Fractions by degree, while a distribution is being put together. */
typedef struct {
    fmpq *fractions; /* at the index of the degree */
    bool *given;
    slong capacity;
} degree_table;

void degree_table_init(degree_table *table);
void degree_table_clear(degree_table *table);

/* Refuses a degree out of range or repeated, and a negative fraction. */
lac_status degree_table_add(lac_context *context, degree_table *table, slong degree,
                            const fmpq_t fraction);
void degree_table_sum(fmpq_t sum, const degree_table *table);

/* The distribution whose node or edge fractions are proportional to the table's. */
lac_status distribution_from_table(lac_context *context, fmpq_poly_t edges,
                                   const degree_table *table, perspective view);

/* The same from whole numbers of nodes, at the index of their degree. */
void distribution_from_node_counts(fmpq_poly_t edges, const fmpz *counts, slong length);

/* The node perspective: the coefficient of x^i is the fraction of nodes of degree i. */
void distribution_nodes(fmpq_poly_t nodes, const fmpq_poly_t edges);
void distribution_mean_degree(fmpq_t mean, const fmpq_poly_t edges);

/* Refuses one whose node perspective would not fit the limit on exact sizes. */
lac_status distribution_check_size(lac_context *context, const fmpq_poly_t edges);

#endif
