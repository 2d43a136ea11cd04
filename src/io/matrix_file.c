#include "io/matrix_file.h"

#include <string.h>

#include "core/limits.h"
#include "io/output.h"

enum {
    COLUMNS,
    ROWS
};

/* fprintf would take most of the time of building a code. */
static void write_number(FILE *stream, uint32_t number, char after)
{
    char digits[12];
    char *first = digits + sizeof digits;
    *--first = after;
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    for (; first < digits + sizeof digits; first++)
        putc_unlocked(*first, stream);
}

static void write_lists(FILE *stream, const sparse_lines *lists, uint32_t padded_to)
{
    for (uint32_t line = 0; line < lists->count; line++) {
        const uint32_t length = line_length(lists, line);
        const uint32_t fields = FLINT_MAX(FLINT_MAX(length, padded_to), 1);
        for (uint32_t k = 0; k < fields; k++)
            write_number(stream, k < length ? lists->entries[lists->start[line] + k] + 1 : 0,
                         k + 1 < fields ? ' ' : '\n');
    }
}

static void drop_pilots(sparse_lines *kept, const finite_code *code)
{
    *kept = (sparse_lines){0, indices_new(code->columns.count),
                           indices_new(sparse_size(&code->columns))};
    for (uint32_t column = 0; column < code->columns.count; column++) {
        if (code->roles[column] == COLUMN_PILOT)
            continue;
        const uint32_t length = line_length(&code->columns, column);
        memcpy(kept->entries + sparse_size(kept),
               code->columns.entries + code->columns.start[column], length * sizeof(uint32_t));
        kept->start[kept->count + 1] = sparse_size(kept) + length;
        kept->count++;
    }
}

static void write_alist(FILE *stream, const sparse_lines lists[2])
{
    const uint32_t heaviest[2] = {longest_line(&lists[COLUMNS]), longest_line(&lists[ROWS])};
    fprintf(stream, "%u %u\n%u %u\n", lists[COLUMNS].count, lists[ROWS].count, heaviest[COLUMNS],
            heaviest[ROWS]);
    for (int of = COLUMNS; of <= ROWS; of++)
        for (uint32_t line = 0; line < lists[of].count; line++)
            write_number(stream, line_length(&lists[of], line),
                         line + 1 < lists[of].count ? ' ' : '\n');
    /* Some readers need the padding, but one heavy column must not make the file huge. */
    const bool padded = (double)heaviest[COLUMNS] * lists[COLUMNS].count +
                            (double)heaviest[ROWS] * lists[ROWS].count <=
                        MAX_CODE_EDGES;
    for (int of = COLUMNS; of <= ROWS; of++)
        write_lists(stream, &lists[of], padded ? heaviest[of] : 0);
}

static void write_matrix_market(FILE *stream, const sparse_lines lists[2])
{
    fprintf(stream, "%%%%MatrixMarket matrix coordinate integer general\n%u %u %u\n",
            lists[ROWS].count, lists[COLUMNS].count, sparse_size(&lists[ROWS]));
    for (uint32_t row = 0; row < lists[ROWS].count; row++) {
        FOR_EACH_ENTRY (column, &lists[ROWS], row) {
            write_number(stream, row + 1, ' ');
            write_number(stream, *column + 1, ' ');
            write_number(stream, 1, '\n');
        }
    }
}

static void write_dense(FILE *stream, const sparse_lines lists[2])
{
    const size_t length = 2 * (size_t)lists[COLUMNS].count;
    char *line = flint_malloc(length + 1);
    for (uint32_t row = 0; row < lists[ROWS].count; row++) {
        for (size_t i = 0; i < length; i++)
            line[i] = (char)(i % 2 == 0 ? '0' : i + 1 < length ? ' ' : '\n');
        FOR_EACH_ENTRY (column, &lists[ROWS], row)
            line[2 * (size_t)*column] = '1';
        fwrite(line, 1, length, stream);
    }
    flint_free(line);
}

lac_status matrix_write(lac_context *context, const finite_code *code, file_format format,
                        const char *path)
{
    if (format == DENSE && 2.0 * code->rows.count * code->columns.count > MAX_FILE_BYTES)
        return FAIL(
            context, LAC_BAD_INPUT,
            "a dense matrix of %u x %u is past the limit of %d MiB; write an alist or MatrixMarket",
            code->rows.count, code->columns.count, MAX_FILE_BYTES >> 20);
    output_file file;
    TRY(output_open(context, &file, path));
    sparse_lines lists[2];
    drop_pilots(&lists[COLUMNS], code);
    sparse_transpose(&lists[ROWS], &lists[COLUMNS], code->rows.count);
    (format == DENSE           ? write_dense
     : format == MATRIX_MARKET ? write_matrix_market
                               : write_alist)(file.stream, lists);
    sparse_clear(&lists[COLUMNS]);
    sparse_clear(&lists[ROWS]);
    return output_close(context, &file, LAC_OK);
}
