/* The messages whose error probability the graph's shape allows to tend to 0.
 *
 * A bit's message can if it is known, or hears one that can on another edge. A check's can if all
 * its other inputs can. A type of edge needs that of every type of node on it. These are the
 * largest such sets, and any other message is bounded away from 0, on any noisy or erasing channel.
 */
#ifndef LACUNA_ENSEMBLE_VANISHING_H
#define LACUNA_ENSEMBLE_VANISHING_H

#include "ensemble/multi_edge.h"

/* At index 2 * type of edge + the side that sends. Free it with flint_free. On a perfect channel
 * every bit that is sent is known. */
bool *find_vanishing(const ensemble_graph *graph, bool is_perfect);

/* Lowers any set of messages to the largest such sets within it. */
void prune_vanishing(bool *vanishes, const ensemble_graph *graph, bool is_perfect);

/* Whether each bit that is judged is known, or hears such a message. */
bool can_finish(const ensemble_graph *graph, const bool *vanishes, bool is_perfect);

/* Whether the shape keeps some bit that is judged from ever being sure, on any but a perfect
 * channel. */
bool graph_never_finishes(const ensemble_graph *graph);

#endif
