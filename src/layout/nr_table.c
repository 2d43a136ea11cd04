/* The tables of 3GPP TS 38.212, 5.3.2: a line for each block, with its shift in each set of lifts.
 */
#include "layout/circulants.h"

enum {
    SETS = 8,
    LARGEST_LIFT = 384
};

/* Below the heading, which numbers the sets. */
static sheet body_of(const sheet *table)
{
    bool is_heading = table->count > 1 && table->rows[0].length == SETS;
    for (int32_t set = 0; set < SETS && is_heading; set++)
        is_heading = sheet_cells(table, 0)[set] == sheet_cells(table, 0)[0] + set;
    return sheet_after(table, is_heading);
}

typedef struct {
    slong origin, row, column; /* the last two from 0 */
} place;

/* The rows come in order, and within each its columns. A line that goes on with a row may leave out
 * its number. */
static lac_status advance(place *at, const sheet *body, uint32_t line)
{
    const uint32_t length = body->rows[line].length;
    const int32_t *cells = sheet_cells(body, line);
    if (length != SETS + 2 && (length != SETS + 1 || line == 0))
        return ROW_ERROR(
            body, line,
            "%u numbers, where a line has a row, a column and a shift for each of %d sets", length,
            SETS);
    if (line == 0)
        *at = (place){cells[0] == 1, -1, -1};
    const slong row = length == SETS + 2 ? cells[0] - at->origin : at->row;
    const slong column = cells[length - SETS - 1] - at->origin;
    if (row < 0 || column < 0 || (row != at->row + 1 && (row != at->row || column <= at->column)))
        return ROW_ERROR(body, line, "%s",
                         "the rows, and the columns within each, must come in order");
    for (uint32_t i = length - SETS; i < length; i++)
        if (cells[i] < 0)
            return ROW_ERROR(body, line, "%s", "a shift is negative, or is a sum");
    *at = (place){at->origin, row, column};
    return LAC_OK;
}

/* A base matrix of ten columns would have fewer rows than that. */
bool nr_table_fits(const sheet *table)
{
    const sheet body = body_of(table);
    const bool is_headed = body.count < table->count && body.rows[0].length == SETS + 2;
    place at = {0};
    bool leaves_out_rows = false;
    for (uint32_t line = 0; line < body.count; line++) {
        if (advance(&at, &body, line) != LAC_OK)
            return is_headed || line > 2 * SETS;
        leaves_out_rows |= body.rows[line].length == SETS + 1;
    }
    return is_headed || (at.row > 0 && (leaves_out_rows || body.count > SETS + 2));
}

/* The sizes are a 2^j, and the set is the place of a among 2, 3, 5, ..., 15. */
static lac_status find_set(lac_context *context, uint32_t *set, uint32_t lift)
{
    uint32_t odd = lift;
    while (odd % 2 == 0)
        odd /= 2;
    *set = odd / 2;
    if (lift >= 2 && lift <= LARGEST_LIFT && *set < SETS)
        return LAC_OK;
    return FAIL(
        context, LAC_BAD_INPUT,
        "5G has no lift %u; its lifts are 2, 3, 5, 7, 9, 11, 13 or 15 times a power of 2, up to %d",
        lift, LARGEST_LIFT);
}

static lac_status gather(circulant_list *list, const sheet *body, uint32_t set)
{
    place at = {0};
    for (uint32_t line = 0; line < body->count; line++) {
        TRY(advance(&at, body, line));
        list->base.rows = (uint32_t)at.row + 1;
        list->base.columns = FLINT_MAX(list->base.columns, (uint32_t)at.column + 1);
        TRY(circulants_add(list, body->context, (uint32_t)at.row, (uint32_t)at.column,
                           (sheet_end(body, line) - SETS)[set]));
    }
    return LAC_OK;
}

/* Cells are told by their number, so an empty one among the shifts would pass for a row left out.
 */
static lac_status refuse_holes(const sheet *body)
{
    for (uint32_t line = 1; line < body->count; line++)
        if (body->is_delimited && body->rows[line].length == SETS + 1 &&
            body->gap_line == body->rows[line].line)
            return ROW_ERROR(body, line, "%s", "a cell is empty");
    return LAC_OK;
}

lac_status nr_table_read(file_reading *file, const sheet *table)
{
    const sheet body = body_of(table);
    circulant_list list;
    uint32_t set = 0;
    TRY(refuse_holes(&body));
    TRY(circulants_start(&list, file, 0));
    TRY(find_set(file->context, &set, list.base.size));
    const lac_status status = gather(&list, &body, set);
    text_append(file->description, "a table of a 5G base graph of %u x %u, in set %u",
                list.base.rows, list.base.columns, set);
    if (!file->hints.has_punctures)
        add_line(file->notes, "notes",
                 "all columns are taken as sent; to leave out those that 5G never sends, give "
                 "--puncture 1-%u",
                 2 * list.base.size);
    return circulants_finish(&list, status, file, NULL);
}
