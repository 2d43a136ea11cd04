#include "io/base_matrix.h"

#include <stdlib.h>
#include <string.h>

#include "core/limits.h"
#include "io/output.h"

typedef struct {
    slong rows, columns, lift;
    base_matrix found;
    slong read; /* rows, with the one for punctures */

    slong indent; /* empty cells before the first row's first entry */
} base_reading;

/* "COLUMNS ROWS LIFT", or with the first two the other way round. */
static lac_status read_header(base_reading *base, scanner *in)
{
    slong sizes[3];
    for (int i = 0; i < 3; i++)
        TRY(scan_integer(in, &sizes[i], 1, MAX_CODE_COLUMNS, "a size in the header"));
    base->columns = scanner_count_fields(*in);
    if (base->columns != sizes[0] && base->columns != sizes[1])
        return SCAN_ERROR(in,
                          "the header gives the sizes %ld and %ld, but the first row has %ld "
                          "entries; a base matrix with no header needs --lift",
                          sizes[0], sizes[1], base->columns);
    if (base->lift != 0 && base->lift != sizes[2])
        return SCAN_ERROR(in, "the header gives the lift %ld, and --lift another", sizes[2]);
    base->rows = base->columns == sizes[0] ? sizes[1] : sizes[0];
    base->lift = sizes[2];
    return LAC_OK;
}

/* A spreadsheet may leave a block of zeros empty. Closing the gap would give another matrix. */
static lac_status check_cell(base_reading *base, const scanner *in, slong column)
{
    const slong cells = in->commas + in->semicolons;
    if (base->read == 0 && column == 0)
        base->indent = cells;
    if ((cells == 0 || cells == base->indent + column) && (in->commas == 0 || in->semicolons == 0))
        return LAC_OK;
    return SCAN_ERROR(in,
                      "entry %ld is not in its column; give each row a line, and write -1 in "
                      "each empty cell",
                      column + 1);
}

/* An entry such as 3+17 is a sum of circulants. */
static lac_status read_circulants(base_reading *base, scanner *in, slong column)
{
    base_matrix *found = &base->found;
    const uint32_t first = found->count;
    for (bool goes_on = true; goes_on;) {
        slong shift = 0;
        TRY(scan_term(in, &shift, &goes_on, "a shift"));
        if (shift < 0)
            break;
        if (found->count - first == MAX_PARALLEL_EDGES)
            return SCAN_ERROR(in, "entry %ld is past the limit of %d shifts", column + 1,
                              MAX_PARALLEL_EDGES);
        for (uint32_t i = first; i < found->count; i++)
            if (found->blocks[i].shift == shift % base->lift)
                return SCAN_ERROR(in, "entry %ld has the shift %ld twice", column + 1,
                                  shift % base->lift);
        if ((found->count & (found->count - 1)) == 0)
            found->blocks =
                flint_realloc(found->blocks, (2 * (size_t)found->count + 1) * sizeof(circulant));
        found->blocks[found->count++] =
            (circulant){(uint32_t)base->read, (uint32_t)column, (uint32_t)(shift % base->lift)};
    }
    return LAC_OK;
}

static lac_status read_row(base_reading *base, scanner *in)
{
    const bool is_pattern = base->rows > 0 && base->read == base->rows;
    const slong fields = scanner_count_fields(*in);
    if (base->rows > 0 && base->read > base->rows)
        return SCAN_ERROR(in, "there is more after the %ld rows and the puncturing pattern",
                          base->rows);
    if (fields != base->columns)
        return SCAN_ERROR(in, "%ld entries, where the first row has %ld", fields, base->columns);
    if (base->read == 0)
        base->found.roles = flags_new((size_t)base->columns);
    for (slong k = 0; k < base->columns; k++) {
        slong is_sent = 1;
        TRY(is_pattern ? scan_integer(in, &is_sent, 0, 1, "an entry of the puncturing pattern")
                       : read_circulants(base, in, k));
        TRY(check_cell(base, in, k));
        base->found.roles[k] = is_sent ? COLUMN_SENT : COLUMN_PUNCTURED;
    }
    base->read++;
    return LAC_OK;
}

static lac_status read_base(base_reading *base, scanner *in)
{
    scanner second = *in;
    slong unused = 0;
    for (int i = 0; i < 3; i++)
        scan_integer(&second, &unused, -1, INT32_MAX, "");
    base->columns = scanner_count_fields(*in);
    if (base->lift == 0 ||
        (base->columns == 3 && scanner_has_more(&second) && scanner_count_fields(second) != 3))
        TRY(read_header(base, in));
    while (scanner_has_more(in))
        TRY(read_row(base, in));
    if (base->read < FLINT_MAX(base->rows, 1))
        return SCAN_ERROR(in, "the file ends after %ld rows", base->read);
    base->rows = base->rows > 0 ? base->rows : base->read;
    const double lift = (double)base->lift;
    return code_check_size(in->context, (double)base->columns * lift, (double)base->rows * lift,
                           (double)base->found.count * lift);
}

lac_status base_matrix_parse(finite_code *code, scanner *in, slong lift)
{
    base_reading base = {.lift = lift};
    const lac_status status = read_base(&base, in);
    base.found.rows = (uint32_t)base.rows;
    base.found.columns = (uint32_t)base.columns;
    base.found.size = (uint32_t)base.lift;
    if (status == LAC_OK && base.found.roles != NULL)
        base_matrix_expand(code, &base.found);
    base_matrix_clear(&base.found);
    return status;
}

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
