#include "finite/column_set.h"

#include <string.h>

void column_set_offer(column_set *best, const finite_code *code, const uint32_t *columns,
                      uint32_t count)
{
    uint32_t size = 0;
    for (uint32_t i = 0; i < count; i++)
        size += code->roles[columns[i]] == COLUMN_SENT;
    if (count == 0 || size >= best->size)
        return;
    best->columns = flint_realloc(best->columns, count * sizeof(uint32_t));
    memcpy(best->columns, columns, count * sizeof(uint32_t));
    best->count = count;
    best->size = size;
}
