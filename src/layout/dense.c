/* A matrix with all its zeros and ones written out. */
#include "layout/entries.h"
#include "layout/grid.h"

bool dense_fits(const file_reading *file, const sheet *table)
{
    grid cells;
    return grid_open(&cells, file, table) == LAC_OK && cells.census.least >= 0 &&
           cells.census.most <= 1 && cells.columns > 1 &&
           (cells.third_size == 0 ||
            (size_t)cells.third_size == cells.census.cells - cells.census.zeros);
}

static lac_status gather_ones(entry_list *ones, const grid *cells)
{
    for (uint32_t row = 0; row < cells->body.count; row++) {
        const int32_t *entries = sheet_cells(&cells->body, row);
        for (uint32_t column = 0; column < cells->columns; column++) {
            if (entries[column] == 1)
                entries_add(ones, row, column);
            else if (entries[column] != 0)
                return ROW_ERROR(&cells->body, row,
                                 "entry %u is not 0 or 1, and non-binary codes are not taken",
                                 column + 1);
        }
    }
    return LAC_OK;
}

lac_status dense_read(file_reading *file, const sheet *table)
{
    grid cells;
    TRY(grid_open(&cells, file, table));
    TRY(grid_refuse_tab_gaps(&cells, 0));
    TRY(grid_weigh_groups(&cells, file));
    if (cells.sent != NULL)
        return ROW_ERROR(table, table->count - 1, "%s",
                         "this is one row more than the header gives");
    text_append(file->description, "a dense matrix%s%s", table->is_packed ? ", packed" : "",
                cells.has_sizes ? ", below its sizes" : "");
    entry_list ones = {0};
    const lac_status status = gather_ones(&ones, &cells);
    return entries_finish(&ones, status, file->code, file->context, cells.body.count, cells.columns,
                          1);
}
