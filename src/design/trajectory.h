/* The trajectory of true density evolution, held still at a number of entropies.
 *
 * At each, the messages are evolved and then brought back to that entropy by a trace of erasures or
 * of known bits. Where the tunnel is just closed no trace is needed, and they are a true fixed
 * point. So the constraints that bind in a design are exact, without the thousands of iterations
 * that a free trajectory spends there, and whether or not the ensemble decodes yet. */
#ifndef LACUNA_DESIGN_TRAJECTORY_H
#define LACUNA_DESIGN_TRAJECTORY_H

#include "noisy/decoder.h"

typedef struct {
    density_decoder *decoder;
    int count;
    double *entropies; /* falling */
    double *states;    /* by point: the messages to the checks, and those from their accumulator */
    bool started;
} held_trajectory;

/* For a structure whose bits have no accumulator. The profile's bit side may change later. */
void trajectory_init(held_trajectory *path, const profile *code, const llr_law *law, double step,
                     int count);
void trajectory_clear(held_trajectory *path);

/* Evolves one point with the present bit side; in the first pass, take the points in order. Then
 * row[i] is the entropy that bits of degree i send there, over that of the point. */
void trajectory_row(held_trajectory *path, double *row, int max_degree, int point, int iterations);

#endif
