/* Columns assigned to blocks, as text: "1-4,9/5-8,10". */
#ifndef LACUNA_IO_ASSIGNMENT_H
#define LACUNA_IO_ASSIGNMENT_H

#include "sim/diversity.h"

/* Fills `block_of`, which the layout points to, and counts the blocks. Every column that is sent
 * must be in one. */
lac_status assignment_parse(block_layout *layout, uint8_t *block_of, lac_context *context,
                            const char *text);

#endif
