/* The narrow places of a decoding tunnel: the local minima of margin(x)/x on [0, 1]. These are
 * estimates, which suggest where to look and prove nothing. */
#ifndef LACUNA_SEARCH_VALLEYS_H
#define LACUNA_SEARCH_VALLEYS_H

#include "formula/program.h"

enum {
    TUNNEL_SAMPLES = 96
};

typedef struct {
    arb_ptr places, widths;
    slong count;
    slong deepest;
} valleys;

void valleys_init(valleys *found);
void valleys_clear(valleys *found);

/* Sample points, rising from 0 to 1 and crowding toward both. */
double tunnel_sample(slong index, slong count);

/* margin(x)/x, or its limit at 0. Negative where the margin is undefined. */
void tunnel_width(arb_t width, const program *margin, const arb_t x, arb_srcptr level,
                  slong precision);

/* Always finds at least one. `level` is the margin's parameter, or NULL. */
void valleys_find(valleys *found, const program *margin, arb_srcptr level, slong precision);

/* Moves x toward the bottom of its valley, by Newton's method. */
void valley_polish(arb_t x, const program *margin, arb_srcptr level, slong precision);

#endif
