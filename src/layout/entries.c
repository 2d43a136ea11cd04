#include "layout/entries.h"

void entries_add(entry_list *list, uint32_t row, uint32_t column)
{
    const size_t count = list->count++;
    if (count >= MAX_CODE_EDGES)
        return;
    if ((count & (count - 1)) == 0)
        list->places = flint_realloc(list->places, (2 * count + 1) * sizeof *list->places);
    list->places[count][0] = row;
    list->places[count][1] = column;
}

static lac_status make_code(const entry_list *list, finite_code *code, lac_context *context,
                            slong rows, slong columns, int origin)
{
    if (list->count == 0)
        return FAIL(context, LAC_BAD_INPUT, "the matrix has no ones");
    TRY(code_check_size(context, (double)columns, (double)rows, (double)list->count));
    uint32_t *left = indices_new((size_t)rows);
    for (size_t i = 0; i < list->count; i++)
        left[list->places[i][0]]++;
    sparse_lines lines;
    sparse_init(&lines, (uint32_t)rows, left);
    for (size_t i = list->count; i-- > 0;)
        lines.entries[lines.start[list->places[i][0]] + --left[list->places[i][0]]] =
            list->places[i][1];
    flint_free(left);
    code_from_rows(code, &lines, (uint32_t)columns);
    for (uint32_t row = 0; row < code->rows.count; row++)
        FOR_EACH_ENTRY (column, &code->rows, row)
            if (column + 1 < column_end && column[0] == column[1])
                return FAIL(context, LAC_BAD_INPUT, "row %u has column %u twice",
                            row + (uint32_t)origin, *column + (uint32_t)origin);
    return LAC_OK;
}

lac_status entries_finish(entry_list *list, lac_status status, finite_code *code,
                          lac_context *context, slong rows, slong columns, int origin)
{
    if (status == LAC_OK)
        status = make_code(list, code, context, rows, columns, origin);
    flint_free(list->places);
    *list = (entry_list){0};
    return status;
}
