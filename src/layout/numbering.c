/* The numbers of the rows and columns, which a spreadsheet or a data frame writes beside a matrix.
 */
#include "layout/layouts.h"

enum {
    LONG_COUNT = 4 /* a shorter run may well be chance */
};

static bool row_counts_up(const sheet *table)
{
    const int32_t *cells = sheet_cells(table, 0);
    bool counts = table->rows[0].length > 1 && (cells[0] == 0 || cells[0] == 1);
    for (uint32_t i = 1; i < table->rows[0].length && counts; i++)
        counts = cells[i] == cells[0] + (int32_t)i;
    return counts;
}

static bool column_counts_up(const sheet *table)
{
    const int32_t first = *sheet_cells(table, 0);
    bool counts = first == 0 || first == 1;
    for (uint32_t row = 0; row < table->count && counts; row++)
        counts = *sheet_cells(table, row) == first + (int32_t)row;
    return counts;
}

static void drop_column(sheet *table, const file_reading *file)
{
    for (uint32_t row = 0; row < table->count; row++) {
        table->rows[row].first++;
        table->rows[row].length--;
    }
    add_line(file->notes, "notes",
             "the first number of each line was taken for the number of its row");
}

static void drop_row(sheet *table, const file_reading *file)
{
    add_line(file->notes, "notes", "line %u was taken for the numbers of the columns",
             table->rows[0].line);
    *table = sheet_after(table, 1);
}

/* Whether all is 0 or 1, past that many rows and columns. Larger numbers can then only be labels.
 */
static bool rest_is_binary(const sheet *table, uint32_t rows, uint32_t columns)
{
    for (uint32_t row = rows; row < table->count; row++)
        for (const int32_t *cell = sheet_cells(table, row) + columns; cell < sheet_end(table, row);
             cell++)
            if (*cell != 0 && *cell != 1)
                return false;
    return table->count > rows + 1 && table->rows[rows].length > columns + 2;
}

/* Shifts may count up too, as those of an array code do. Only a spreadsheet makes labels likely. */
static lac_status settle(bool *is_label, const file_reading *file, const sheet *table, bool is_row)
{
    const uint32_t length = is_row ? table->rows[0].length : table->count;
    const char *what = is_row ? "line" : "column";
    *is_label = file->hints.header == HEADER_PRESENT ||
                (length > 2 && file->hints.lift <= 1 && file->hints.format != PROTOGRAPH &&
                 rest_is_binary(table, is_row, !is_row));
    if (*is_label || length < 3)
        return LAC_OK;
    if (table->is_delimited && length >= LONG_COUNT)
        return FAIL(file->context, LAC_BAD_INPUT,
                    "the first %s counts up from %d, so it may number the %s (--header yes) or be "
                    "part of the matrix (--header no)",
                    what, *sheet_cells(table, 0), is_row ? "columns" : "rows");
    add_line(file->notes, "notes",
             "the first %s counts up, and was read as part of the matrix; --header yes takes it "
             "for labels",
             what);
    return LAC_OK;
}

lac_status numbering_remove(sheet *table, file_reading *file)
{
    if (table->has_colons && !column_counts_up(table))
        return FAIL(file->context, LAC_BAD_INPUT,
                    "the numbers before the colons do not count the rows from 0 or 1");
    if (table->has_colons)
        drop_column(table, file);
    if (table->has_colons || table->has_brackets || table->is_packed || table->count < 2 ||
        file->hints.header == HEADER_ABSENT)
        return LAC_OK;
    const sheet body = sheet_after(table, 1);
    const uint32_t width = body.rows[0].length;
    if (sheet_survey(&body).uneven_row > 0 || width < 3)
        return LAC_OK;
    const bool has_corner =
        table->rows[0].length + 1 == width && row_counts_up(table) && column_counts_up(&body);
    if (!has_corner && table->rows[0].length != width)
        return LAC_OK;
    bool is_label = has_corner || table->around.names_rows;
    if (row_counts_up(table) && !is_label)
        TRY(settle(&is_label, file, table, true));
    const bool drops_row = is_label && row_counts_up(table);
    if (drops_row)
        drop_row(table, file);
    if (!column_counts_up(table) || table->around.names_rows)
        return LAC_OK;
    is_label = has_corner || (table->around.has_corner && table->rows[0].indent == 0);
    if (!is_label && !(drops_row && file->hints.header == HEADER_PRESENT))
        TRY(settle(&is_label, file, table, false));
    if (is_label)
        drop_column(table, file);
    return LAC_OK;
}
