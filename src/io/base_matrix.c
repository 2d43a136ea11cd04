#include "io/base_matrix.h"

typedef struct {
    slong rows, columns, lift;
    int32_t *shifts; /* by row; -1 is a block of zeros */
    slong read;      /* rows, with the one for punctures */
    slong blocks;    /* that are not zero */
    slong indent;    /* empty cells before the first row's first entry */
} base_matrix;

/* "COLUMNS ROWS LIFT", or with the first two the other way round. */
static lac_status read_header(base_matrix *base, scanner *in)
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
static lac_status check_cell(base_matrix *base, const scanner *in, slong column)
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

static lac_status read_row(base_matrix *base, scanner *in)
{
    const bool is_pattern = base->rows > 0 && base->read == base->rows;
    const slong fields = scanner_count_fields(*in);
    if (base->rows > 0 && base->read > base->rows)
        return SCAN_ERROR(in, "there is more after the %ld rows and the puncturing pattern",
                          base->rows);
    if (fields != base->columns)
        return SCAN_ERROR(in, "%ld entries, where the first row has %ld", fields, base->columns);
    if ((base->read & (base->read - 1)) == 0)
        base->shifts = flint_realloc(base->shifts, (size_t)((2 * base->read + 1) * base->columns) *
                                                       sizeof(int32_t));
    for (slong k = 0; k < base->columns; k++) {
        slong shift = 0;
        TRY(scan_integer(in, &shift, is_pattern ? 0 : -1, is_pattern ? 1 : INT32_MAX,
                         is_pattern ? "an entry of the puncturing pattern" : "a shift"));
        TRY(check_cell(base, in, k));
        base->shifts[base->read * base->columns + k] = (int32_t)shift;
        base->blocks += !is_pattern && shift >= 0;
    }
    base->read++;
    return LAC_OK;
}

static lac_status read_base(base_matrix *base, scanner *in)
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
                           (double)base->blocks * lift);
}

/* A shift s puts row i's entry in column (i + s) mod lift of its block. */
static void expand(finite_code *code, const base_matrix *base)
{
    const slong lift = base->lift;
    sparse_lines rows = {(uint32_t)(base->rows * lift), indices_new((size_t)(base->rows * lift)),
                         indices_new((size_t)(base->blocks * lift))};
    for (uint32_t row = 0, size = 0; row < rows.count; row++) {
        const int32_t *shifts = base->shifts + row / lift * base->columns;
        for (slong k = 0; k < base->columns; k++)
            if (shifts[k] >= 0)
                rows.entries[size++] = (uint32_t)(k * lift + (row + (slong)shifts[k]) % lift);
        rows.start[row + 1] = size;
    }
    code_from_rows(code, &rows, (uint32_t)(base->columns * lift));
    for (uint32_t column = 0; column < code->columns.count && base->read > base->rows; column++)
        if (base->shifts[base->rows * base->columns + column / lift] == 0)
            code->roles[column] = COLUMN_PUNCTURED;
}

lac_status base_matrix_parse(finite_code *code, scanner *in, slong lift)
{
    base_matrix base = {.lift = lift};
    const lac_status status = read_base(&base, in);
    if (status == LAC_OK && base.shifts != NULL)
        expand(code, &base);
    flint_free(base.shifts);
    return status;
}
