/* Quantised density evolution on any ensemble graph, with all nodes of a type updated at once. For
 * IRA ensembles this is Proposition 1 of Roumy, Guemghar, Caire and Verdu, and for root-LDPC ones
 * Proposition 8 of Boutros et al. */
#ifndef LACUNA_NOISY_DECODER_H
#define LACUNA_NOISY_DECODER_H

#include "noisy/node_rules.h"

/* A message's index is twice its type of edge, plus the side that sends it. */
typedef enum {
    BIT_TO_CHECK = 2 * CORE_EDGES + BIT_SIDE,
    CHECK_TO_BIT = 2 * CORE_EDGES + CHECK_SIDE,
    FROM_LOWER = 2 * LOWER_EDGES + BIT_SIDE, /* from a bit of the checks' accumulator to a check */
    TO_UPPER = 2 * UPPER_EDGES + BIT_SIDE,   /* from a core bit to the bits' accumulator */
    MESSAGE_KINDS
} message_kind;

/* The greatest finite magnitude. */
enum {
    SHORT_TOP = 18,
    TALL_TOP = 42 /* needed once errors are rare */
};

typedef struct {
    double step;
    quantiser rule;
    double top;
} resolution;

typedef struct {
    bool is_heard;
    double senders[SIDES]; /* the edges that have sent, in this half of the iteration */
    double weight[SIDES];  /* of each side's message, in a mean over a multi-edge-type ensemble */
} edge_state;

typedef struct {
    const profile
        *code; /* borrowed; with no rootchecks, its bit side may change between iterations */
    ensemble_graph graph;
    bool owns_graph;
    side_profile lent[SIDES]; /* the degrees less one edge */
    resolution grain;         /* as asked for: the grid's step may differ a little */
    llr_grid grid;
    node_rules *rules; /* for each thread */
    int threads;
    check_rule *checks; /* the first of them */
    bit_rule *bits;
    double *channels[MOST_GRAPH_BLOCKS];
    spectrum channel_spectra[MOST_GRAPH_BLOCKS];
    double **messages;
    double **sent;      /* by socket, before the types of node are mixed */
    int *first_sockets; /* by node */
    spectrum *heard;    /* by the bits, on each type of edge */
    edge_state *edges;
    spectrum besides, sum;
    double *by_edge, *by_node, *work;
} density_decoder;

/* Starts with no information, with a law for each block. The ensemble's punctures are applied to
 * those. */
density_decoder *decoder_on_blocks(const profile *code, const llr_law *laws, int blocks,
                                   resolution grain);
density_decoder *decoder_new(const profile *code, const llr_law *law, resolution grain);
void decoder_free(density_decoder *decoder);

/* Takes over the messages of a decoder on any other grid. */
void decoder_adopt(density_decoder *decoder, const density_decoder *other);

/* One half of an iteration, and both: the checks first. */
void decoder_update(density_decoder *decoder, side half);
void decoder_iterate(density_decoder *decoder);

/* For a multi-edge-type ensemble the kind is one of the first two, and these are means over the
 * edges whose messages have to vanish. */
double decoder_entropy(const density_decoder *decoder, message_kind kind);
double decoder_bhattacharyya(const density_decoder *decoder, message_kind kind);
double decoder_message_error(const density_decoder *decoder, message_kind kind);

/* Brings the mean entropy of a side's messages in the core to that value, by a trace of erasures or
 * of known bits. */
void decoder_hold(density_decoder *decoder, side from, double entropy);

/* These follow the bits' half. The error rate of the information bits that are not pilots; that of
 * one type; and for each degree from 1 up, the entropy of what a core bit would send. */
double decoder_bit_error(density_decoder *decoder);
double decoder_type_error(density_decoder *decoder, const node_type *bit);
void decoder_degree_entropies(density_decoder *decoder, double *by_degree, int max_degree);

#endif
