/* The MatrixMarket exchange format, as SciPy, MATLAB and Julia write it. */
#include "layout/coordinates.h"
#include "reading/lines.h"

#define BANNER "%MatrixMarket"

/* A title may have been put above it. */
static const char *banner_of(const char *text)
{
    enum {
        LINES_TRIED = 20
    };
    for (int line = 0; line < LINES_TRIED && *text != '\0'; line++, text += line_span(text)) {
        const char *start = text + strspn(text, " \t\"");
        if (*start == '%' && mentions(start, strnlen(start, strlen(BANNER) + 1), BANNER))
            return start;
    }
    return NULL;
}

bool matrix_market_fits(const char *text)
{
    return banner_of(text) != NULL;
}

/* Column by column, and if it is symmetric, each from the diagonal down. */
static lac_status gather_array(entry_list *ones, const sheet *body, const coordinate_frame *frame)
{
    const slong rows = frame->sizes[0];
    const slong expected = frame->is_symmetric ? rows * (rows + 1) / 2 : rows * frame->sizes[1];
    const size_t count = sheet_survey(body).cells;
    if ((slong)count != expected)
        return FAIL(body->context, LAC_BAD_INPUT, "the sizes ask for %ld entries, and %zu follow",
                    expected, count);
    uint32_t row = 0;
    uint32_t column = 0;
    for (uint32_t line = 0; line < body->count; line++) {
        for (const int32_t *cell = sheet_cells(body, line); cell < sheet_end(body, line); cell++) {
            if (*cell != 0 && *cell != 1)
                return ROW_ERROR(body, line, "%s",
                                 "the value is not 0 or 1, and non-binary codes are not taken");
            if (*cell == 1)
                entries_add(ones, row, column);
            if (*cell == 1 && frame->is_symmetric && row != column)
                entries_add(ones, column, row);
            if (++row == rows) {
                column++;
                row = frame->is_symmetric ? column : 0;
            }
        }
    }
    return LAC_OK;
}

lac_status matrix_market_read(file_reading *file, const char *text, const sheet *table)
{
    const char *banner = matrix_market_fits(text) ? banner_of(text) : "";
    const size_t length = strcspn(banner, "\n");
    if (mentions(banner, length, "complex") || mentions(banner, length, "skew") ||
        mentions(banner, length, "hermitian"))
        return FAIL(file->context, LAC_BAD_INPUT,
                    "a complex, Hermitian or skew-symmetric matrix is not a binary one");
    const bool is_array = mentions(banner, length, "array");
    const int32_t *sizes = sheet_cells(table, 0);
    if (table->rows[0].length != (is_array ? 2 : 3) || table->count < 2 || sizes[0] < 1 ||
        sizes[1] < 1)
        return ROW_ERROR(table, 0, "expected the numbers of rows%s, and then the entries",
                         is_array ? " and columns" : ", columns and entries");
    const sheet body = sheet_after(table, 1);
    const coordinate_frame frame = {
        {sizes[0], sizes[1]}, .origin = 1, .is_symmetric = mentions(banner, length, "symmetric")};
    if (frame.is_symmetric && sizes[0] != sizes[1])
        return ROW_ERROR(table, 0, "%s", "a symmetric matrix must be square");
    if (!is_array && (uint32_t)sizes[2] != body.count)
        return ROW_ERROR(table, 0, "the header gives %d entries, and %u follow", sizes[2],
                         body.count);
    text_append(file->description, "MatrixMarket, %s", is_array ? "as an array" : "by coordinates");
    if (!is_array)
        return coordinates_gather(file, &body, &frame);
    entry_list ones = {0};
    const lac_status status = gather_array(&ones, &body, &frame);
    return entries_finish(&ones, status, file->code, file->context, sizes[0], sizes[1], 1);
}
