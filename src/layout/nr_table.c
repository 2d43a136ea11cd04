/* The tables of 3GPP TS 38.212, 5.3.2: a line for each block, with its shift in each set of lifts.
 */
#include <string.h>

#include "layout/circulants.h"

enum {
    SETS = 8,
    LARGEST_LIFT = 384
};

/* Below the heading, which numbers the sets. */
static sheet body_of(const sheet *table)
{
    const int32_t *cells = sheet_cells(table, 0);
    const uint32_t length = table->rows[0].length;
    bool is_heading = table->count > 1 && (length == SETS || length == 2 * SETS);
    for (uint32_t i = 0; i < length && is_heading; i++)
        is_heading = cells[i] == (slong)cells[0] + i % SETS;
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

/* Whether the numbers, after a row's if they are that many, could come next. A row of -1 is not
 * known, as where the right half starts within one. */
static bool follows(const place *at, const int32_t *cells, uint32_t length)
{
    if (length == SETS + 1)
        return cells[0] > at->column;
    return length == SETS + 2 && (at->row < 0 || cells[0] == at->row + 1 ||
                                  (cells[0] == at->row && cells[1] > at->column));
}

static void step(place *at, const int32_t *cells, uint32_t length)
{
    at->row = length == SETS + 2 ? cells[0] : at->row;
    at->column = cells[length - SETS - 1];
}

/* Where only one half gives its row, the order of the rows and columns tells which. Gives how many
 * lines have both halves, or 0 if one cannot be parted. */
static uint32_t part_lines(sheet_row *left, sheet_row *right, const sheet *body)
{
    place at[2] = {{0, -1, -1}, {0, -1, -1}};
    uint32_t line = 0;
    for (; line < body->count && body->rows[line].length > SETS + 2; line++) {
        const sheet_row *whole = &body->rows[line];
        const int32_t *cells = sheet_cells(body, line);
        uint32_t cut = 0;
        int ways = 0;
        for (uint32_t tried = line == 0 ? SETS + 2 : SETS + 1; tried <= SETS + 2; tried++)
            if (follows(&at[0], cells, tried) &&
                follows(&at[1], cells + tried, whole->length - tried))
                cut = tried, ways++;
        if (ways != 1)
            return 0;
        step(&at[0], cells, cut);
        step(&at[1], cells + cut, whole->length - cut);
        left[line] = (sheet_row){whole->first, cut, .line = whole->line};
        right[line] = (sheet_row){whole->first + cut, whole->length - cut, .line = whole->line};
    }
    return line;
}

static bool is_in_order(const sheet *body)
{
    place at = {0};
    for (uint32_t line = 0; line < body->count; line++)
        if (advance(&at, body, line) != LAC_OK)
            return false;
    return true;
}

/* The standard prints two halves side by side, and either may be the longer. If that is so here,
 * this puts one below the other, in rows that are to be freed with flint_free. */
static bool stack_halves(sheet *result, const sheet *body)
{
    if (body->rows[0].length < 2 * SETS + 3 || body->rows[0].length > 2 * SETS + 4)
        return false;
    sheet_row *rows = flint_malloc(2 * (size_t)body->count * sizeof(sheet_row));
    sheet_row *right = flint_malloc(body->count * sizeof(sheet_row));
    const uint32_t paired = part_lines(rows, right, body);
    const uint32_t single = body->count - paired;
    sheet stacked = *body;
    stacked.rows = rows;
    stacked.count += paired;
    stacked.gap_line = 0; /* the right half's rows are left out between separators */
    bool fits = false;
    for (int longer = 0; longer < 2 && paired > 0 && !fits; longer++) {
        memcpy(rows + paired + (longer == 0 ? single : 0), right, paired * sizeof(sheet_row));
        memcpy(rows + paired + (longer == 0 ? 0 : paired), body->rows + paired,
               single * sizeof(sheet_row));
        fits = is_in_order(&stacked);
    }
    flint_free(right);
    if (fits)
        *result = stacked;
    else
        flint_free(rows);
    return fits;
}

/* A base matrix of ten columns, or of twenty, would have fewer rows than that. */
bool nr_table_fits(const sheet *table)
{
    const sheet body = body_of(table);
    sheet stacked;
    if (stack_halves(&stacked, &body)) {
        flint_free(stacked.rows);
        return body.count < table->count || body.count > 2 * SETS + 4 ||
               sheet_survey(&body).uneven_row > 0;
    }
    const bool is_headed = body.count < table->count &&
                           body.rows[0].length == table->rows[0].length / SETS * (SETS + 2);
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

static void note_other_size(const file_reading *file, const base_matrix *base)
{
    if ((base->rows != 46 || base->count != 316) && (base->rows != 42 || base->count != 197))
        add_line(file->notes, "notes",
                 "the table has %u blocks in %u rows, and the standard's have 316 in 46 and 197 in "
                 "42, so lines may be missing",
                 base->count, base->rows);
}

static lac_status read_body(file_reading *file, const sheet *body, const char *remark)
{
    circulant_list list;
    uint32_t set = 0;
    TRY(refuse_holes(body));
    TRY(circulants_start(&list, file, 0));
    TRY(find_set(file->context, &set, list.base.size));
    const lac_status status = gather(&list, body, set);
    note_other_size(file, &list.base);
    text_append(file->description, "a table of a 5G base graph of %u x %u%s, in set %u",
                list.base.rows, list.base.columns, remark, set);
    if (!file->hints.has_punctures)
        add_line(file->notes, "notes",
                 "all columns are taken as sent; to leave out those that 5G never sends, give "
                 "--puncture 1-%u",
                 2 * list.base.size);
    return circulants_finish(&list, status, file, NULL);
}

lac_status nr_table_read(file_reading *file, const sheet *table)
{
    const sheet body = body_of(table);
    sheet stacked;
    if (stack_halves(&stacked, &body)) {
        const lac_status status = read_body(file, &stacked, ", in two halves");
        flint_free(stacked.rows);
        return status;
    }
    if (body.rows[0].length == 2 * SETS + 4)
        return FAIL(file->context, LAC_BAD_INPUT,
                    "it has two halves side by side, but they do not join into rows and columns "
                    "that come in order; a line or a number may be missing");
    return read_body(file, &body, "");
}
