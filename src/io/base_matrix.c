#include "io/base_matrix.h"

#include <stdlib.h>
#include <string.h>

#include "core/limits.h"
#include "io/output.h"

static int compare_places(const void *one, const void *other)
{
    const circulant *a = one;
    const circulant *b = other;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    return a->column != b->column ? (a->column < b->column ? -1 : 1)
                                  : (a->shift > b->shift) - (a->shift < b->shift);
}

lac_status base_matrix_write(lac_context *context, base_matrix *base, const char *path)
{
    if (3.0 * base->rows * base->columns > MAX_FILE_BYTES)
        return FAIL(context, LAC_BAD_INPUT,
                    "a base matrix of %u x %u blocks is too large for a file; give a larger --lift",
                    base->rows, base->columns);
    output_file file;
    TRY(output_open(context, &file, path));
    qsort(base->blocks, base->count, sizeof(circulant), compare_places);
    fprintf(file.stream, "%u %u %u\n", base->columns, base->rows, base->size);
    const circulant *next = base->blocks;
    for (uint32_t row = 0; row < base->rows; row++) {
        for (uint32_t column = 0; column < base->columns; column++) {
            int terms = 0;
            for (; next < base->blocks + base->count && next->row == row && next->column == column;
                 next++)
                fprintf(file.stream, "%s%u", terms++ > 0 ? "+" : "", next->shift);
            fprintf(file.stream, "%s%c", terms == 0 ? "-1" : "",
                    column + 1 < base->columns ? ' ' : '\n');
        }
    }
    const bool has_punctures = memchr(base->roles, COLUMN_PUNCTURED, base->columns) != NULL;
    for (uint32_t column = 0; has_punctures && column < base->columns; column++)
        fprintf(file.stream, "%d%c", base->roles[column] == COLUMN_SENT,
                column + 1 < base->columns ? ' ' : '\n');
    return output_close(context, &file, LAC_OK);
}
