#include "layout/coordinates.h"

static lac_status gather(entry_list *ones, const sheet *body, const coordinate_frame *frame)
{
    for (uint32_t line = 0; line < body->count; line++) {
        const int32_t *cells = sheet_cells(body, line);
        const uint32_t length = body->rows[line].length;
        if (length != body->rows[0].length || length < 2 || length > 3)
            return ROW_ERROR(body, line,
                             "%u numbers, where each line has a row, a column and perhaps a value",
                             length);
        const slong row = (slong)cells[frame->columns_first] - frame->origin;
        const slong column = (slong)cells[!frame->columns_first] - frame->origin;
        if (row < 0 || row >= frame->sizes[0] || column < 0 || column >= frame->sizes[1])
            return ROW_ERROR(body, line,
                             "(%d, %d) is not in a matrix of %ld x %ld, counted from %d", cells[0],
                             cells[1], frame->sizes[0], frame->sizes[1], frame->origin);
        if (length == 3 && cells[2] != 0 && cells[2] != 1)
            return ROW_ERROR(body, line, "%s",
                             "the value is not 0 or 1, and non-binary codes are not taken");
        if (length == 3 && cells[2] == 0)
            continue;
        entries_add(ones, (uint32_t)row, (uint32_t)column);
        if (frame->is_symmetric && row != column)
            entries_add(ones, (uint32_t)column, (uint32_t)row);
    }
    return LAC_OK;
}

lac_status coordinates_gather(file_reading *file, const sheet *body, const coordinate_frame *frame)
{
    TRY(sheet_refuse_gaps(body));
    entry_list ones = {0};
    const lac_status status = gather(&ones, body, frame);
    return entries_finish(&ones, status, file->code, file->context, frame->sizes[0],
                          frame->sizes[1], frame->origin);
}

typedef struct {
    slong least, most[2];
    bool is_sorted; /* by either coordinate */
} extent;

/* Of the lines that have two numbers or more. */
static extent extent_of(const sheet *body)
{
    extent found = {1, {0, 0}, false};
    bool rises[2] = {true, true};
    for (uint32_t line = 0; line < body->count; line++) {
        for (int i = 0; i < 2 && body->rows[line].length > 1; i++) {
            const int32_t index = sheet_cells(body, line)[i];
            rises[i] &= index >= found.most[i];
            found.least = FLINT_MIN(found.least, index);
            found.most[i] = FLINT_MAX(found.most[i], index);
        }
    }
    found.is_sorted = rises[0] || rises[1];
    return found;
}

/* Two sizes alone look like the entry in the last corner, unless that would break the order. */
static lac_status find_header(sheet_header *header, const file_reading *file, const sheet *table)
{
    *header = sheet_find_header(table);
    const sheet body = sheet_after(table, header->rows);
    const extent rest = extent_of(&body);
    const bool holds_all =
        FLINT_MAX(header->sizes[0], header->sizes[1]) >= FLINT_MAX(rest.most[0], rest.most[1]) &&
        FLINT_MIN(header->sizes[0], header->sizes[1]) >= FLINT_MIN(rest.most[0], rest.most[1]);
    const bool is_alike = table->rows[0].length == body.rows[0].length;
    if (header->count > 0 && file->hints.header != HEADER_UNSTATED)
        header->count = file->hints.header == HEADER_PRESENT ? header->count : 0;
    else if (is_alike && (header->count == 3 ? header->sizes[2] == 1 : !holds_all))
        header->count = 0;
    else if (is_alike && header->count == 2 && !rest.is_sorted)
        return ROW_ERROR(table, 0, "%s",
                         "this may give the sizes (--header yes) or an entry (--header no)");
    if (header->count == 0)
        *header = (sheet_header){0};
    if (header->count == 3 && header->sizes[2] != body.count)
        return ROW_ERROR(table, 0, "the header gives %ld entries, and %u follow", header->sizes[2],
                         body.count);
    return LAC_OK;
}

coordinate_frame coordinates_frame(const sheet *body, const sheet_header *header)
{
    const extent all = extent_of(body);
    const bool swaps = body->around.columns_first;
    coordinate_frame frame = {.origin = all.least > 0, .columns_first = swaps};
    for (int i = 0; i < 2; i++)
        frame.sizes[i] = all.most[i != swaps] + 1 - frame.origin;
    const bool is_reversed = header->sizes[0] < frame.sizes[0] || header->sizes[1] < frame.sizes[1];
    for (int i = 0; i < 2 && header->count > 0; i++)
        frame.sizes[i] = header->sizes[i != is_reversed];
    return frame;
}

static bool uses_every_index(const sheet *body, int which, slong origin, slong most)
{
    if (most > body->count)
        return false;
    uint8_t *is_used = flags_new((size_t)most + 1);
    slong used = 0;
    for (uint32_t line = 0; line < body->count; line++) {
        const int32_t index = sheet_cells(body, line)[which];
        used += !is_used[index];
        is_used[index] = true;
    }
    flint_free(is_used);
    return used == most + 1 - origin;
}

bool coordinates_use_every_index(const sheet *body)
{
    const extent all = extent_of(body);
    return uses_every_index(body, 0, all.least > 0, all.most[0]) &&
           uses_every_index(body, 1, all.least > 0, all.most[1]);
}

bool coordinates_fit(const file_reading *file, const sheet *table)
{
    sheet_header header;
    if (table->rows[table->count - 1].length > 3)
        return false;
    if (find_header(&header, file, table) != LAC_OK && header.count == 3)
        return false;
    const sheet body = sheet_after(table, header.rows);
    const sheet_census census = sheet_survey(&body);
    const uint32_t width = body.rows[0].length;
    if (census.uneven_row > 0 || census.least < 0 || census.most < 2 || width < 2)
        return false;
    for (uint32_t line = 0; line < body.count && width == 3; line++)
        if (sheet_cells(&body, line)[2] != 1 &&
            (sheet_cells(&body, line)[2] != 0 || (line > 0 && line + 1 < body.count)))
            return false;
    const extent all = extent_of(&body);
    const slong origin = all.least > 0;
    return header.count == 3 ||
           (uses_every_index(&body, 0, origin, all.most[0]) &&
            (header.count > 0 || width == 3 || uses_every_index(&body, 1, origin, all.most[1])));
}

lac_status coordinates_read(file_reading *file, const sheet *table)
{
    sheet_header header;
    if (table->gap_line > 0)
        return sheet_refuse_gaps(table);
    TRY(find_header(&header, file, table));
    const sheet body = sheet_after(table, header.rows);
    const coordinate_frame frame = coordinates_frame(&body, &header);
    text_append(file->description, "coordinates, %s first, counted from %d%s",
                frame.columns_first ? "column" : "row", frame.origin,
                header.count > 0 ? ", below the sizes" : "");
    return coordinates_gather(file, &body, &frame);
}
