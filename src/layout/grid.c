#include "layout/grid.h"

/* The sizes are the rows and the columns in either order, or the length and the dimension. Gives
 * the rows, or 0 if the columns are not among them. */
static slong rows_by_header(const sheet_header *header, const sheet *body)
{
    const slong columns = body->rows[0].length;
    if (columns != header->sizes[0])
        return columns == header->sizes[1] ? header->sizes[0] : 0;
    return header->count == 2 && body->count == columns - header->sizes[1] ? body->count
                                                                           : header->sizes[1];
}

static lac_status take_sizes(grid *result, const file_reading *file, const sheet *table)
{
    const sheet_header header = sheet_find_header(table);
    if (header.count == 0 || file->hints.header == HEADER_ABSENT)
        return LAC_OK;
    sheet body = sheet_after(table, header.rows);
    const slong rows = rows_by_header(&header, &body);
    const bool has_pattern = header.count == 3 && body.count == rows + 1;
    const bool fits = rows > 0 && (body.count == rows || has_pattern);
    if (table->rows[0].length == body.rows[0].length) {
        const bool has_lift =
            header.count == 3 && (file->hints.lift == 0 || file->hints.lift == header.sizes[2]);
        if (!fits || !(has_lift || file->hints.header == HEADER_PRESENT))
            return LAC_OK;
    } else if (!fits && header.count == 2) {
        return LAC_OK;
    } else if (rows == 0) {
        return ROW_ERROR(&body, 0,
                         "the header gives the sizes %ld and %ld, but this row has %u entries",
                         header.sizes[0], header.sizes[1], body.rows[0].length);
    } else if (!fits) {
        return ROW_ERROR(&body, body.count - 1,
                         "the file ends after %u rows, and its header gives %ld", body.count, rows);
    }
    *result = (grid){body, .has_sizes = true, .third_size = header.sizes[2],
                     .sent = has_pattern ? sheet_cells(&body, body.count - 1) : NULL};
    return LAC_OK;
}

static lac_status check_pattern(const grid *result)
{
    const sheet last = sheet_after(&result->body, result->body.count - 1);
    const sheet_census pattern = sheet_survey(&last);
    if (pattern.least >= 0 && pattern.most <= 1)
        return LAC_OK;
    return ROW_ERROR(&last, 0, "%s",
                     "this is one row more than the header gives, so it must be a puncturing "
                     "pattern, of ones and zeros");
}

lac_status grid_open(grid *result, const file_reading *file, const sheet *table)
{
    *result = (grid){.body = *table};
    TRY(take_sizes(result, file, table));
    sheet *body = &result->body;
    TRY(sheet_refuse_gaps(body));
    result->columns = body->rows[0].length;
    result->census = sheet_survey(body);
    const uint32_t uneven = result->census.uneven_row;
    if (uneven > 0 || result->columns == 0)
        return ROW_ERROR(body, uneven, "row %u has %u entries, where the first has %u", uneven + 1,
                         body->rows[uneven].length, result->columns);
    const slong *declared = table->around.declared;
    if (declared[1] > 0 && (declared[0] != body->count || declared[1] != result->columns))
        return FAIL(file->context, LAC_BAD_INPUT, "it is declared as %ld x %ld, and is %u x %u",
                    declared[0], declared[1], body->count, result->columns);
    if (result->sent == NULL)
        return LAC_OK;
    TRY(check_pattern(result));
    body->count--;
    result->census = sheet_survey(body);
    return LAC_OK;
}

lac_status grid_refuse_tab_gaps(const grid *cells, int32_t empty)
{
    if (cells->body.tab_gap_line == 0 || cells->census.least <= empty)
        return LAC_OK;
    return FAIL(cells->body.context, LAC_BAD_INPUT,
                "line %u may have an empty cell between two tabs; write %d in it, or use one tab",
                cells->body.tab_gap_line, empty);
}

/* The first row that is further from the one above than the first two are from each other; or 0. */
static uint32_t second_group(const sheet *body)
{
    for (uint32_t row = 2; row + 1 < body->count && !body->has_brackets; row++)
        if (body->rows[row].line - body->rows[row - 1].line >
                body->rows[1].line - body->rows[0].line &&
            body->rows[1].line > body->rows[0].line)
            return row;
    return 0;
}

/* Gallager's matrices are printed in bands too. But those leave fewer checks than bits. */
lac_status grid_weigh_groups(const grid *cells, const file_reading *file)
{
    const uint32_t row = cells->has_sizes ? 0 : second_group(&cells->body);
    if (row == 0 || file->hints.format != ANY_FORMAT)
        return LAC_OK;
    if (cells->body.count >= cells->columns && row < cells->columns && !file->hints.transposes)
        return ROW_ERROR(&cells->body, row,
                         "a second matrix may start here; give one alone, or --format %s if it is "
                         "all one",
                         format_name(file->format));
    add_line(file->notes, "notes",
             "the rows from line %u on stand apart, and were read as part of the same matrix",
             cells->body.rows[row].line);
    return LAC_OK;
}
