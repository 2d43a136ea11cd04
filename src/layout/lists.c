/* A line for each row, with the columns of its ones; or a line for each column. */
#include "layout/entries.h"
#include "layout/layouts.h"

typedef struct {
    sheet body;
    uint32_t skipped; /* a count or a row's number, at the start of each line */
    int origin;       /* what is below it is padding */
    slong width;      /* how many indices there are to choose from */
    bool has_sizes, is_even, is_sorted;
    bool is_counted;
    bool has_bare_count; /* the first line is one number: how many follow */
} lists;

bool rows_are_counted(const sheet *table)
{
    for (uint32_t row = 0; row < table->count; row++) {
        const int32_t *cells = sheet_cells(table, row);
        if (table->rows[row].length < 2 || cells[0] < 1 ||
            (uint32_t)cells[0] >= table->rows[row].length)
            return false;
        for (const int32_t *cell = cells + 1 + cells[0]; cell < sheet_end(table, row); cell++)
            if (*cell > 0)
                return false;
    }
    return table->count > 2;
}

static const int32_t *list_start(const lists *found, uint32_t line)
{
    return sheet_cells(&found->body, line) + found->skipped;
}

static const int32_t *list_end(const lists *found, uint32_t line)
{
    const int32_t *start = list_start(found, line);
    const int32_t *end = found->is_counted ? start + start[-1] : sheet_end(&found->body, line);
    while (end > start && end[-1] < found->origin && end[-1] >= NO_BLOCK)
        end--;
    return end;
}

/* Zeros are padding if they only fill out lines to one length, or end each of them, and do not end
 * a falling list. */
static void find_origin(lists *found, const sheet_census *census)
{
    bool falls = true;
    bool has_inner_zero = false;
    bool all_end_in_zero = found->body.count > 2;
    found->origin = 1;
    found->is_sorted = true;
    for (uint32_t line = 0; line < found->body.count; line++) {
        const int32_t *end = list_end(found, line);
        falls &= sheet_end(&found->body, line) - end < 2;
        all_end_in_zero &= end < sheet_end(&found->body, line);
        has_inner_zero |=
            found->is_counted && end < list_start(found, line) + *sheet_cells(&found->body, line);
        for (const int32_t *cell = list_start(found, line); cell < end; cell++) {
            has_inner_zero |= *cell == 0;
            falls &= cell + 1 == end || cell[1] < cell[0];
            found->is_sorted &= cell + 1 == end || cell[1] > cell[0];
        }
    }
    const bool pads =
        found->is_counted || ((found->is_even || all_end_in_zero) && !falls && census->least == 0);
    found->origin = census->zeros == 0 || (pads && !has_inner_zero);
}

/* Saved as one array with the lists, the sizes are filled out with zeros too. */
static sheet_header header_of(const sheet *table)
{
    if (table->count < 2 || table->rows[0].length < 3)
        return sheet_find_header(table);
    sheet_row rows[] = {table->rows[0], table->rows[1]};
    sheet top = *table;
    top.rows = rows;
    top.count = 2;
    while (rows[0].length > 2 && sheet_end(&top, 0)[-1] == 0 &&
           table->rows[0].length == rows[1].length)
        rows[0].length--;
    return sheet_find_header(&top);
}

/* Lists that rise, but for a first number that counts up, are numbered. */
static bool seem_numbered(lists found, const sheet_census *census)
{
    const sheet *body = &found.body;
    bool counts = !found.is_sorted && body->count > 3 && !body->has_colons;
    for (uint32_t line = 0; line < body->count && counts; line++)
        counts = body->rows[line].length > 2 && *sheet_cells(body, 0) >= 0 &&
                 *sheet_cells(body, 0) <= 1 &&
                 *sheet_cells(body, line) == *sheet_cells(body, 0) + (int32_t)line;
    if (!counts)
        return false;
    found.skipped = 1;
    find_origin(&found, census);
    return found.is_sorted;
}

/* Of the numbers that follow the first of each line. */
static sheet_census survey_unnumbered(const sheet *body)
{
    sheet_census census = sheet_survey(body);
    census.zeros -= *sheet_cells(body, 0) == 0;
    census.most = 0;
    for (uint32_t line = 0; line < body->count; line++)
        for (const int32_t *cell = sheet_cells(body, line) + 1; cell < sheet_end(body, line);
             cell++)
            census.most = FLINT_MAX(census.most, *cell);
    return census;
}

static lists lists_of(const file_reading *file, const sheet *table)
{
    const sheet_header header = header_of(table);
    lists found = {.body = sheet_after(table, header.rows)};
    const int count_at = header.sizes[1] == found.body.count;
    const slong stated = header.sizes[1 - count_at];
    const slong most = sheet_survey(&found.body).most;
    found.has_sizes = header.count > 0 && file->hints.header != HEADER_ABSENT &&
                      header.sizes[count_at] == found.body.count &&
                      (file->hints.header == HEADER_PRESENT ||
                       (found.body.count > 1 && (stated == most || stated == most + 1)));
    found.has_bare_count = !found.has_sizes && file->hints.header != HEADER_ABSENT &&
                           !table->has_colons && table->count > 2 && table->rows[0].length == 1 &&
                           *sheet_cells(table, 0) == (int32_t)table->count - 1;
    if (!found.has_sizes)
        found.body = sheet_after(table, found.has_bare_count);
    sheet_census census = sheet_survey(&found.body);
    found.is_even = census.uneven_row == 0;
    find_origin(&found, &census);
    if (!found.is_sorted && rows_are_counted(&found.body)) {
        found.skipped = 1;
        found.is_counted = true;
        find_origin(&found, &census);
    } else if (file->hints.header != HEADER_ABSENT && seem_numbered(found, &census)) {
        found.skipped = 1;
        census = survey_unnumbered(&found.body);
        find_origin(&found, &census);
    }
    found.width = FLINT_MAX(found.has_sizes ? stated : 0, (slong)census.most + 1 - found.origin);
    return found;
}

/* No list repeats an index, and unless the sizes are given, each index is in some list. */
static bool is_a_matrix(const lists *found, size_t cells)
{
    if (found->width < 2 || (size_t)found->width > 2 * cells)
        return false;
    uint32_t *last_in = indices_new((size_t)found->width);
    slong used = 0;
    bool is_valid = true;
    for (uint32_t line = 0; line < found->body.count && is_valid; line++) {
        const int32_t *end = list_end(found, line);
        for (const int32_t *cell = list_start(found, line); cell < end && is_valid; cell++) {
            is_valid = *cell >= found->origin && last_in[*cell - found->origin] != line + 1;
            if (is_valid) {
                used += last_in[*cell - found->origin] == 0;
                last_in[*cell - found->origin] = line + 1;
            }
        }
    }
    flint_free(last_in);
    return is_valid && (used == found->width || found->has_sizes);
}

unsigned lists_fit(const file_reading *file, const sheet *table)
{
    const lists found = lists_of(file, table);
    const sheet_census census = sheet_survey(&found.body);
    if (table->has_sums || census.most < 2 || found.body.count < 2 ||
        !is_a_matrix(&found, census.cells))
        return 0;
    unsigned fits = 1U << ROW_LISTS | (found.body.count >= found.width ? 1U << COLUMN_LISTS : 0);
    /* A small rectangle of numbers in no order may be anything. */
    if (found.is_even && !found.is_sorted && !table->has_colons && found.skipped == 0 &&
        (2 * (slong)found.body.rows[0].length > found.width ||
         2 * (slong)census.cells < 3 * found.width))
        fits |= 1U << (census.most <= FEW_EDGES && census.least >= 0 ? PROTOGRAPH : BASE_MATRIX);
    return fits;
}

static lac_status gather(entry_list *ones, const lists *found, bool are_rows)
{
    for (uint32_t line = 0; line < found->body.count; line++) {
        const int32_t *end = list_end(found, line);
        for (const int32_t *cell = list_start(found, line); cell < end; cell++) {
            if (*cell < found->origin)
                return ROW_ERROR(&found->body, line, "%s",
                                 "a list has a sum or a negative number in it");
            const uint32_t index = (uint32_t)(*cell - found->origin);
            entries_add(ones, are_rows ? line : index, are_rows ? index : line);
        }
    }
    return LAC_OK;
}

/* Sizes that rise could be a list, if another list is nearly as short or they are padded as one. */
static bool sizes_may_be_a_list(const lists *found, const sheet *table)
{
    const int32_t *sizes = sheet_cells(table, 0);
    const uint32_t count = table->rows[0].length;
    if (!found->has_bare_count && (!found->has_sizes || count < 2 || sizes[0] >= sizes[1]))
        return false;
    for (uint32_t line = 0; line < found->body.count; line++)
        if (found->body.rows[line].length <= 2 * count)
            return true;
    return false;
}

lac_status lists_read(file_reading *file, const sheet *table)
{
    const lists found = lists_of(file, table);
    const bool are_rows = file->format == ROW_LISTS;
    TRY(sheet_refuse_gaps(&found.body));
    if (file->hints.header == HEADER_UNSTATED && sizes_may_be_a_list(&found, table))
        return ROW_ERROR(table, 0, "%s",
                         "this may give the sizes (--header yes) or a list (--header no)");
    if (file->hints.header == HEADER_UNSTATED && found.skipped > 0 && !found.is_counted)
        return FAIL(file->context, LAC_BAD_INPUT,
                    "the first column counts up, so it may number the lists (--header yes) or be "
                    "part of them (--header no)");
    text_append(file->description, "%s, counted from %d%s%s", format_phrase(file->format),
                found.origin,
                found.is_counted    ? ", each after its length"
                : found.skipped > 0 ? ", each after its number"
                                    : "",
                found.has_sizes        ? ", below the sizes"
                : found.has_bare_count ? ", below their count"
                                       : "");
    entry_list ones = {0};
    const lac_status status = gather(&ones, &found, are_rows);
    const slong lines = found.body.count;
    return entries_finish(&ones, status, file->code, file->context, are_rows ? lines : found.width,
                          are_rows ? found.width : lines, found.origin);
}
