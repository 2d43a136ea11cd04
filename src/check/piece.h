/* What a claim about an interval says of one piece of it. A search may try pieces here. */
#ifndef LACUNA_CHECK_PIECE_H
#define LACUNA_CHECK_PIECE_H

#include "check/domain.h"
#include "proof/throughout.h"

/* LAC_OK if the hints show it. This alone proves no claim. */
lac_status piece_check(head_fault *fault, lac_context *context, const domain *whole,
                       const piece *part);

/* Puts the piece in front of the recorded reason. */
void piece_add_place(lac_context *context, const char *name, const piece *part);

#endif
