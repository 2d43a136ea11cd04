/* Multi-edge-type ensembles: graphs in which each type of node has fixed numbers of edges. */
#ifndef LACUNA_ENSEMBLE_MULTI_EDGE_H
#define LACUNA_ENSEMBLE_MULTI_EDGE_H

#include <jansson.h>

#include "ensemble/ensemble.h"
#include "ensemble/protograph.h"

/* Starts as {0}. */
typedef struct {
    ensemble_graph graph;
    protograph base; /* that the graph was made from; it has no rows if there was none */
} multi_edge;

void multi_edge_clear(multi_edge *code);

/* The same density evolution, with a type for each degree. The core's bits carry the information.
 */
lac_status multi_edge_from_ensemble(multi_edge *result, lac_context *context, const ensemble *code);

/* Refuses a graph with no bit sent, or with a type of edge whose two ends are not about equally
 * many. `names` are those of the types of edge, or NULL. */
lac_status multi_edge_check(lac_context *context, const ensemble_graph *graph,
                            const char *const *names);

/* Bits that are not pilots, less checks, to each bit that is sent. */
void multi_edge_rate(fmpq_t rate, const ensemble_graph *graph);
const expr *multi_edge_rate_in(expr_graph *formulas, const multi_edge *code);

/* For each side and type of edge, at index 2 * type + side: the sum of share times count. Free it
 * with _fmpq_vec_clear. */
fmpq *edge_totals(const ensemble_graph *graph);

int count_types(const ensemble_graph *graph, side kind);

/* Which bits a verdict is about: those that carry information, if any are said to. Otherwise all,
 * or for complete decoding all but those of degree 1. */
typedef enum {
    INFORMATION_BITS,
    ALL_BITS,
    BITS_ABOVE_DEGREE_ONE
} judged_bits;

judged_bits bits_to_judge(const ensemble_graph *graph, bool has_target);
bool is_judged(const node_type *node, judged_bits which);
const char *judged_bits_name(judged_bits which);

/* "the protograph [3 3]", and the like. */
void append_multi_edge(text_buffer *text, const multi_edge *code);

/* Its kind, its sizes and its rate. */
void describe_multi_edge(json_t *object, const multi_edge *code);

#endif
