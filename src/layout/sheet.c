#include "layout/sheet.h"

void sheet_clear(sheet *table)
{
    flint_free(table->cells);
    flint_free(table->terms);
    flint_free(table->rows);
    *table = (sheet){0};
}

sheet sheet_after(const sheet *table, uint32_t rows)
{
    sheet rest = *table;
    rest.rows += rows;
    rest.count -= rows;
    return rest;
}

sheet_census sheet_survey(const sheet *table)
{
    sheet_census found = {INT32_MAX, INT32_MIN, 0, 0, 0};
    for (uint32_t row = 0; row < table->count; row++) {
        for (const int32_t *cell = sheet_cells(table, row); cell < sheet_end(table, row); cell++) {
            found.least = FLINT_MIN(found.least, *cell);
            found.most = FLINT_MAX(found.most, *cell);
            found.zeros += *cell == 0;
        }
        found.cells += table->rows[row].length;
        if (found.uneven_row == 0 && table->rows[row].length != table->rows[0].length)
            found.uneven_row = row;
    }
    return found;
}

sheet_header sheet_find_header(const sheet *table)
{
    sheet_header found = {0};
    while (found.rows + 1 < table->count && found.count < 3) {
        const uint32_t length = table->rows[found.rows].length;
        if (length == 0 || length > (found.rows == 0 ? 3 : table->rows[0].length == 1))
            break;
        for (const int32_t *cell = sheet_cells(table, found.rows);
             cell < sheet_end(table, found.rows); cell++) {
            if (*cell < 1)
                return (sheet_header){0};
            found.sizes[found.count++] = *cell;
        }
        found.rows++;
    }
    return found.count > 1 ? found : (sheet_header){0};
}

lac_status sheet_refuse_gaps(const sheet *table)
{
    uint32_t line = table->gap_line;
    for (uint32_t row = 1; row < table->count && line == 0; row++)
        line = table->rows[row].indent != table->rows[0].indent ? table->rows[row].line : 0;
    if (line == 0)
        return LAC_OK;
    return FAIL(table->context, LAC_BAD_INPUT,
                "line %u has an empty cell, or separators of two kinds; fill each cell, with -1 "
                "for a block of zeros and 0 for no edge",
                line);
}
