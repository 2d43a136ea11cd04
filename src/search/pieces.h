/* Cuts an interval into pieces, and finds the hints for each. Nothing here is trusted. */
#ifndef LACUNA_SEARCH_PIECES_H
#define LACUNA_SEARCH_PIECES_H

#include "check/piece.h"
#include "family/sides.h"

typedef struct {
    lac_context *context;
    const domain *whole;
    piece_list pieces;
    slong reach; /* how far to look for a negative coefficient */
    head_fault fault;
    slong attempts_left;
    double seconds_to_look; /* for a counterexample, once a piece has failed */
    slong longest_head;     /* of the last piece */
    /* After LAC_REFUTED: a value that was to be valid, and the degree that is negative there. */
    fmpq_t witness;
    slong degree;
} piece_search;

void piece_search_init(piece_search *work, lac_context *context, const domain *whole, slong reach);
void piece_search_clear(piece_search *work);

/* Covers the whole domain, as its edges ask. LAC_UNDECIDED says where that stopped, and why. */
lac_status find_pieces(piece_search *work);

/* The signs at one value, up to an order. */
lac_status signs_at(family_signs *signs, lac_context *context, const claim *what,
                    const fmpq_t value, slong order);

/* The same, but LAC_OK too if the order cannot be reached in the time that is left. */
lac_status signs_in_time(family_signs *signs, lac_context *context, const claim *what,
                         const fmpq_t value, slong order, double *seconds);

#endif
