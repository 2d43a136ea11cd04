/* A matrix as a multi-edge-type ensemble. Colours depend on the graph and the roles alone, so the
 * order of rows and columns changes nothing. */
#ifndef LACUNA_CODE_REFINEMENT_H
#define LACUNA_CODE_REFINEMENT_H

#include "code/code.h"
#include "ensemble/multi_edge.h"

/* Colour refinement: classes are split by their neighbours' classes until none splits. Density
 * evolution on them is then that of the whole matrix. The result is left empty if there are more
 * than so many sockets, or if the bits' classes have fewer than two members on average. Without
 * `sees_roles`, punctures and pilots split no class, and are taken to fall at random within each.
 */
lac_status code_find_protograph(multi_edge *result, lac_context *context, const finite_code *code,
                                bool sees_roles, int most_sockets);

/* One round of that. An edge's type is its bit's role and degree, which counts only up to
 * `most_degree`, and whether its check has a bit of degree 1. With `closes_ends` such bits, if they
 * are sent, are taken as known. The result is left empty if there are more than so many sockets. */
void code_find_types(multi_edge *result, const finite_code *code, uint32_t most_degree,
                     bool closes_ends, int most_sockets);

#endif
