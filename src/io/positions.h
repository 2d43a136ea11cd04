/* Sets of columns as text: "1-512,1030", counting from 1. */
#ifndef LACUNA_IO_POSITIONS_H
#define LACUNA_IO_POSITIONS_H

#include <stdint.h>

#include "core/context.h"

/* Sets marks[i] to `mark` for each position. Refuses one that already has another mark but 0. */
lac_status positions_parse(lac_context *context, uint8_t *marks, uint32_t count, uint8_t mark,
                           const char *text);

/* Free the result with flint_free. */
char *positions_text(const uint8_t *marks, uint32_t count, uint8_t mark);

#endif
