/* Reads the hints of a certificate that are about series. */
#ifndef LACUNA_CHECK_HINTS_H
#define LACUNA_CHECK_HINTS_H

#include "check/claim.h"
#include "input/document.h"

enum {
    MAX_INTERVAL_PIECES = 4096
};

lac_status read_proof_hints(lac_context *context, proof_hints *hints, const json_t *object);
lac_status read_pieces(lac_context *context, piece_list *pieces, const json_t *hints);

#endif
