/* The ones of a matrix, while it is being read. */
#ifndef LACUNA_LAYOUT_ENTRIES_H
#define LACUNA_LAYOUT_ENTRIES_H

#include "code/code.h"

/* Starts as {0}. */
typedef struct {
    uint32_t (*places)[2]; /* row and column, from 0 */
    size_t count;          /* which may pass the limit on edges; those past it are not kept */
} entry_list;

void entries_add(entry_list *list, uint32_t row, uint32_t column);

/* If `status` is LAC_OK, makes the code, and refuses an entry that is there twice, naming it as
 * counted from `origin`. Clears the list in any case. */
lac_status entries_finish(entry_list *list, lac_status status, finite_code *code,
                          lac_context *context, slong rows, slong columns, int origin);

#endif
