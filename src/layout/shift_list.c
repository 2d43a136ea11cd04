/* A base matrix by coordinates: a row, a column and a shift on each line. */
#include <stdlib.h>

#include "layout/circulants.h"
#include "layout/coordinates.h"

enum {
    FEWEST_BLOCKS = 5 /* fewer lines could be the rows of a base matrix of three columns */
};

bool has_listed_shifts(const sheet *table)
{
    const sheet_census census = sheet_survey(table);
    if (census.uneven_row > 0 || table->rows[0].length != 3 || census.least < 0)
        return false;
    for (uint32_t line = 0; line < table->count; line++)
        if (sheet_cells(table, line)[2] > 1)
            return true;
    return false;
}

/* The sizes, with the lift or the number of blocks, look like the block in the last corner. */
static bool may_have_sizes(const sheet *table)
{
    if (table->count < 2)
        return false;
    const int32_t *first = sheet_cells(table, 0);
    const sheet body = sheet_after(table, 1);
    const coordinate_frame rest = coordinates_frame(&body, &(sheet_header){0});
    return FLINT_MIN(first[0], first[1]) >= FLINT_MIN(rest.sizes[0], rest.sizes[1]) &&
           FLINT_MAX(first[0], first[1]) >= FLINT_MAX(rest.sizes[0], rest.sizes[1]);
}

bool shift_list_fits(const sheet *table)
{
    if (table->count < FEWEST_BLOCKS || !has_listed_shifts(table))
        return false;
    const sheet body = sheet_after(table, may_have_sizes(table));
    return coordinates_use_every_index(&body) || coordinates_use_every_index(table);
}

static int compare_blocks(const void *one, const void *other)
{
    const circulant *a = one;
    const circulant *b = other;
    return a->row != b->row ? (a->row > b->row) - (a->row < b->row)
                            : (a->column > b->column) - (a->column < b->column);
}

/* In order, since the terms of a sum must come together. */
static lac_status gather(circulant_list *list, const sheet *table, const coordinate_frame *frame)
{
    circulant *blocks = flint_malloc(table->count * sizeof(circulant));
    for (uint32_t line = 0; line < table->count; line++) {
        const int32_t *cells = sheet_cells(table, line);
        blocks[line] = (circulant){(uint32_t)(cells[frame->columns_first] - frame->origin),
                                   (uint32_t)(cells[!frame->columns_first] - frame->origin),
                                   (uint32_t)cells[2]};
    }
    qsort(blocks, table->count, sizeof(circulant), compare_blocks);
    lac_status status = LAC_OK;
    for (uint32_t i = 0, terms = 0; i < table->count && status == LAC_OK; i++) {
        const circulant *each = &blocks[i];
        terms = i > 0 && compare_blocks(each - 1, each) == 0 ? terms + 1 : 1;
        status = terms > MAX_PARALLEL_EDGES
                     ? FAIL(table->context, LAC_BAD_INPUT,
                            "an entry is past the limit of %d shifts", MAX_PARALLEL_EDGES)
                     : circulants_add(list, table->context, each->row, each->column, each->shift);
        if (status != LAC_OK)
            context_add_place(table->context, "row %u", each->row + (uint32_t)frame->origin);
    }
    flint_free(blocks);
    return status;
}

lac_status shift_list_read(file_reading *file, const sheet *whole)
{
    const bool has_sizes = file->hints.header != HEADER_ABSENT && may_have_sizes(whole);
    if (has_sizes && file->hints.header == HEADER_UNSTATED)
        return ROW_ERROR(whole, 0, "%s",
                         "this may give the sizes (--header yes) or a block (--header no)");
    const sheet body = sheet_after(whole, has_sizes);
    const sheet *table = &body;
    const coordinate_frame frame = coordinates_frame(
        table, &(sheet_header){has_sizes ? 2 : 0,
                               has_sizes,
                               {sheet_cells(whole, 0)[0], sheet_cells(whole, 0)[1]}});
    circulant_list list;
    file->format = BASE_MATRIX;
    TRY(sheet_refuse_gaps(table));
    TRY(circulants_start(&list, file, table->around.lift));
    list.base.rows = (uint32_t)frame.sizes[0];
    list.base.columns = (uint32_t)frame.sizes[1];
    text_append(file->description,
                "a base matrix of %u x %u shifts, by coordinates, %s first, counted from %d",
                list.base.rows, list.base.columns, frame.columns_first ? "column" : "row",
                frame.origin);
    return circulants_finish(&list, gather(&list, table, &frame), file, NULL);
}
