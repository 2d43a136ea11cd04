/* From a generator matrix to a parity-check matrix. */
#include <m4ri/m4ri.h>

#include "core/limits.h"
#include "layout/entries.h"
#include "layout/layouts.h"

enum {
    MOST_ENTRIES = 1 << 27 /* which are eliminated in about a second */
};

/* In reduced echelon form, each column without a pivot is the sum of the pivots' columns in whose
 * rows it has a one. */
static slong list_checks(entry_list *ones, const finite_code *generator)
{
    const rci_t columns = (rci_t)generator->columns.count;
    mzd_t *matrix = mzd_init((rci_t)generator->rows.count, columns);
    for (uint32_t row = 0; row < generator->rows.count; row++)
        FOR_EACH_ENTRY (column, &generator->rows, row)
            mzd_write_bit(matrix, (rci_t)row, (rci_t)*column, 1);
    const rci_t rank = mzd_echelonize(matrix, true);
    uint32_t *pivots = indices_new((size_t)rank);
    uint32_t checks = 0;
    for (rci_t column = 0, found = 0; column < columns; column++) {
        if (found < rank && mzd_read_bit(matrix, found, column)) {
            pivots[found++] = (uint32_t)column;
            continue;
        }
        for (rci_t row = 0; row < found; row++)
            if (mzd_read_bit(matrix, row, column))
                entries_add(ones, checks, pivots[row]);
        entries_add(ones, checks++, (uint32_t)column);
    }
    flint_free(pivots);
    mzd_free(matrix);
    return checks;
}

lac_status generator_to_checks(file_reading *file)
{
    finite_code *code = file->code;
    const slong columns = code->columns.count;
    const double entries = (double)code->rows.count * (double)FLINT_MAX(columns, 128);
    if (entries > MOST_ENTRIES ||
        !memory_allows(entries + 16.0 * FLINT_MIN(entries, MAX_CODE_EDGES)))
        return FAIL(
            file->context, LAC_BAD_INPUT,
            "a generator matrix of %u x %ld is past the limit of %d entries, or the memory allowed",
            code->rows.count, columns, MOST_ENTRIES);
    entry_list ones = {0};
    slong checks = 0;
    /* M4RI keeps global caches. */
#pragma omp critical(m4ri)
    checks = list_checks(&ones, code);
    code_clear(code);
    text_append(file->description, ", which generates the code");
    add_line(file->notes, "notes",
             "the checks were found by elimination, so they are seldom sparse; iterative decoding "
             "and thresholds depend on that choice");
    const lac_status status = checks > 0 ? LAC_OK
                                         : FAIL(file->context, LAC_BAD_INPUT,
                                                "it generates every word of its length; if its "
                                                "codewords are its columns, give --transpose");
    return entries_finish(&ones, status, code, file->context, checks, columns, 1);
}
