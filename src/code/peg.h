/* Progressive edge growth, after Hu, Eleftheriou and Arnold, with every node's degree kept. */
#ifndef LACUNA_CODE_PEG_H
#define LACUNA_CODE_PEG_H

#include "code/sparse.h"
#include "core/context.h"
#include "numeric/random.h"

/* Takes out the last degrees[i] entries of each of the first `bits` columns, and puts them back one
 * at a time, each in a row that is as far from its column as can be found. An edge may still be
 * repeated. */
lac_status peg_place_edges(sparse_lines *columns, lac_context *context, uint32_t rows,
                           const uint32_t *degrees, uint32_t bits, random_stream *random);

#endif
