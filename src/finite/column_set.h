/* The smallest set of columns of some kind that a search has found. */
#ifndef LACUNA_FINITE_COLUMN_SET_H
#define LACUNA_FINITE_COLUMN_SET_H

#include "code/code.h"

/* Its size counts the columns that are sent. Free `columns` with flint_free. */
typedef struct {
    uint32_t *columns, count;
    uint32_t size;       /* NO_INDEX while none is found */
    uint32_t least_size; /* no set is smaller; NO_INDEX if there is none at all */
} column_set;

#define NO_COLUMN_SET ((column_set){.size = NO_INDEX})

/* Takes those columns if they are smaller. */
void column_set_offer(column_set *best, const finite_code *code, const uint32_t *columns,
                      uint32_t count);

static inline bool is_settled(const column_set *best)
{
    return best->least_size >= best->size;
}

#endif
