/* Protographs, chains and multi-edge types, as an operation is given them. */
#ifndef LACUNA_API_SOURCE_TYPES_H
#define LACUNA_API_SOURCE_TYPES_H

#include "api/source.h"

/* --protograph, which is the entries or a file of them. */
lac_status source_read_protograph(code_source *source);

/* Applies --puncture and --couple to whatever was read, and makes a protograph's graph. */
lac_status source_complete_types(code_source *source);

/* By --length and --lift. */
lac_status source_draw_from_types(code_source *source);

/* Puts a lift of the protograph, by --lift, in its place. */
lac_status source_lift_to_matrix(code_source *source);

#endif
