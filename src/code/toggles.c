#include "code/toggles.h"

#include "code/encoder.h"

void toggle(toggle_list *list, uint32_t row, uint32_t column)
{
    if (list->count == list->room) {
        list->room = 2 * list->room + 1024;
        list->places = flint_realloc(list->places, list->room * sizeof(matrix_place));
    }
    list->places[list->count++] = (matrix_place){row, column};
}

/* The lines are in rising order. */
static void cancel_pairs(sparse_lines *lines)
{
    uint32_t kept = 0;
    for (uint32_t line = 0, next = 0; line < lines->count; lines->start[++line] = kept)
        for (; next < lines->start[line + 1]; next++)
            if (kept > lines->start[line] && lines->entries[kept - 1] == lines->entries[next])
                kept--;
            else
                lines->entries[kept++] = lines->entries[next];
}

void toggles_to_code(finite_code *code, const toggle_list *list, matrix_place corner,
                     matrix_place size)
{
    uint32_t *lengths = indices_new(size.column);
    sparse_lines columns = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < list->count; i++) {
            const uint32_t row = list->places[i].row - corner.row;
            const uint32_t column = list->places[i].column - corner.column;
            if (row >= size.row || column >= size.column)
                continue;
            if (pass == 0)
                lengths[column]++;
            else
                columns.entries[columns.start[column] + --lengths[column]] = row;
        }
        if (pass == 0)
            sparse_init(&columns, size.column, lengths);
    }
    sparse_lines rows = {0};
    sparse_transpose(&rows, &columns, size.row);
    sparse_clear(&columns);
    flint_free(lengths);
    cancel_pairs(&rows);
    code_from_rows(code, &rows, size.column);
}

/* A basis of the rows and one of the columns meet in an invertible part, whose Schur complement is
 * zero. Toggles that pair off the other rows and columns make that the identity. */
lac_status toggles_complete_rank(toggle_list *list, lac_context *context, matrix_place corner,
                                 uint32_t size, bool insist)
{
    finite_code part;
    toggles_to_code(&part, list, corner, (matrix_place){size, size});
    finite_code transpose = part;
    transpose.rows = part.columns;
    transpose.columns = part.rows;
    encoder columns;
    encoder rows;
    encoder_init(&columns, &part);
    encoder_init(&rows, &transpose);
    lac_status status = LAC_OK;
    if (insist || encoder_gap(&columns) <= EASY_GAP) {
        status = encoder_finish(&columns, context);
        if (status == LAC_OK && columns.dimension > 0)
            status = encoder_finish(&rows, context);
    }
    for (uint32_t i = 0; i < rows.dimension && status == LAC_OK; i++)
        toggle(list, corner.row + rows.information[i], corner.column + columns.information[i]);
    encoder_clear(&rows);
    encoder_clear(&columns);
    code_clear(&part);
    return status;
}
