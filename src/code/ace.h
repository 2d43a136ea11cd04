/* Edge growth that weighs a cycle by its extrinsic degree as well as by its length, after Tian,
 * Jones, Villasenor and Wesel, and Xiao and Banihashemi. */
#ifndef LACUNA_CODE_ACE_H
#define LACUNA_CODE_ACE_H

#include "code/code.h"
#include "numeric/random.h"

typedef enum {
    AT_RANDOM,
    BY_PEG,
    BY_ACE
} placement_rule;

/* Ends with NULL. */
extern const char *const CONSTRUCTION_NAMES[];

typedef struct {
    sparse_lines *columns;
    uint32_t rows;
    uint32_t upper_rows;   /* of an accumulator on the bits, which add no extrinsic degree */
    const uint8_t *roles;  /* by column; NULL if there are no pilots */
    const uint32_t *types; /* by entry. Edges of a type trade rows, and those of NO_INDEX stay */
    uint32_t type_count;
} movable_edges;

/* What a bit of that degree adds to the weight of a cycle. */
uint32_t ace_weight(uint32_t degree);

/* Places the edges anew, so that each node keeps its number of each type. None is repeated, before
 * or after. A column's entries may change places. */
lac_status ace_place_edges(movable_edges edges, lac_context *context, random_stream *random);

#endif
