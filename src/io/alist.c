#include "io/alist.h"

#include <string.h>

#include "io/output.h"

enum {
    COLUMNS,
    ROWS
};

static const char *const LINE_NAMES[] = {"column", "row"};

typedef struct {
    slong counts[2], heaviest[2];
    uint32_t *weights[2];
    sparse_lines lists[2];
    sparse_lines rows_by_columns; /* what the column lists imply */
    uint32_t *seen_in;            /* by index: one more than the last list that had it */
} alist;

static lac_status read_weights(alist *file, scanner *in, int of, slong *total)
{
    file->weights[of] = indices_new((size_t)file->counts[of]);
    for (slong i = 0; i < file->counts[of]; i++) {
        slong weight = 0;
        TRY(scan_integer(in, &weight, 0, FLINT_MIN(file->heaviest[of], file->counts[1 - of]),
                         of == ROWS ? "a row's weight" : "a column's weight"));
        file->weights[of][i] = (uint32_t)weight;
        *total += weight;
    }
    if (scanner_line_has_more(in))
        return SCAN_ERROR(in, "there are more weights than the %ld %ss", file->counts[of],
                          LINE_NAMES[of]);
    return LAC_OK;
}

/* Zeros are padding. A list may run over several lines, but the next starts on a new one. */
static lac_status read_list(alist *file, scanner *in, int of, uint32_t line)
{
    const char *what = of == ROWS ? "a row's column" : "a column's row";
    const uint32_t weight = file->weights[of][line];
    uint32_t *entries = file->lists[of].entries + file->lists[of].start[line];
    bool padded = false;
    for (uint32_t found = 0; found < weight || (weight > 0 && scanner_line_has_more(in));) {
        const slong line_before = in->line;
        const bool runs_on = found > 0 && !scanner_line_has_more(in);
        if (runs_on && (padded || (scanner_count_fields(*in) > file->heaviest[of] - found)))
            return SCAN_ERROR(in, "%s %u has %u entries, but its weight is %u", LINE_NAMES[of],
                              line + 1, found, weight);
        slong index = 0;
        TRY(scan_integer(in, &index, 0, file->counts[1 - of], what));
        padded = index == 0 && found > 0 && in->line == line_before;
        if (index == 0)
            continue;
        if (found == weight)
            return SCAN_ERROR(in, "%s %u has more entries than its weight, %u", LINE_NAMES[of],
                              line + 1, weight);
        if (file->seen_in[index - 1] == line + 1)
            return SCAN_ERROR(in, "%s %u lists %s %ld twice", LINE_NAMES[of], line + 1,
                              LINE_NAMES[1 - of], index);
        file->seen_in[index - 1] = line + 1;
        entries[found++] = (uint32_t)index - 1;
    }
    return LAC_OK;
}

/* The two kinds of list have equally many entries, so this one inclusion makes them agree. */
static lac_status compare_row(const alist *file, const scanner *in, uint32_t row)
{
    FOR_EACH_ENTRY (column, &file->rows_by_columns, row)
        if (file->seen_in[*column] != row + 1)
            return SCAN_ERROR(
                in, "the lists disagree: column %u has row %u, but that row does not have it",
                *column + 1, row + 1);
    return LAC_OK;
}

static lac_status read_lists(alist *file, scanner *in, int of)
{
    sparse_init(&file->lists[of], (uint32_t)file->counts[of], file->weights[of]);
    flint_free(file->seen_in);
    file->seen_in = indices_new((size_t)file->counts[1 - of]);
    for (uint32_t line = 0; line < file->counts[of]; line++) {
        TRY(read_list(file, in, of, line));
        if (of == ROWS)
            TRY(compare_row(file, in, line));
    }
    return LAC_OK;
}

static lac_status read_alist(alist *file, scanner *in)
{
    TRY(scan_integer(in, &file->counts[COLUMNS], 1, MAX_CODE_COLUMNS, "the number of columns"));
    TRY(scan_integer(in, &file->counts[ROWS], 1, MAX_CODE_COLUMNS, "the number of rows"));
    TRY(scan_integer(in, &file->heaviest[COLUMNS], 1, MAX_CODE_COLUMNS,
                     "the largest column weight"));
    TRY(scan_integer(in, &file->heaviest[ROWS], 1, MAX_CODE_COLUMNS, "the largest row weight"));
    slong totals[2] = {0, 0};
    TRY(read_weights(file, in, COLUMNS, &totals[COLUMNS]));
    TRY(read_weights(file, in, ROWS, &totals[ROWS]));
    if (totals[COLUMNS] != totals[ROWS])
        return SCAN_ERROR(in,
                          "the weights disagree: the columns have %ld entries, and the rows %ld",
                          totals[COLUMNS], totals[ROWS]);
    TRY(code_check_size(in->context, (double)file->counts[COLUMNS], (double)file->counts[ROWS],
                        (double)totals[ROWS]));
    TRY(read_lists(file, in, COLUMNS));
    sparse_transpose(&file->rows_by_columns, &file->lists[COLUMNS], (uint32_t)file->counts[ROWS]);
    TRY(read_lists(file, in, ROWS));
    for (slong padding = 0; scanner_has_more(in);)
        if (scan_integer(in, &padding, 0, 0, "padding") != LAC_OK)
            return SCAN_ERROR(in, "there is more after the last of the %ld rows",
                              file->counts[ROWS]);
    return LAC_OK;
}

lac_status alist_parse(finite_code *code, scanner *in)
{
    alist file = {0};
    const lac_status status = read_alist(&file, in);
    if (status == LAC_OK)
        code_from_rows(code, &file.lists[ROWS], (uint32_t)file.counts[COLUMNS]);
    for (int of = COLUMNS; of <= ROWS; of++) {
        flint_free(file.weights[of]);
        sparse_clear(&file.lists[of]);
    }
    sparse_clear(&file.rows_by_columns);
    flint_free(file.seen_in);
    return status;
}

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

lac_status alist_write(lac_context *context, const finite_code *code, const char *path)
{
    output_file file;
    TRY(output_open(context, &file, path));
    sparse_lines lists[2];
    drop_pilots(&lists[COLUMNS], code);
    sparse_transpose(&lists[ROWS], &lists[COLUMNS], code->rows.count);
    const uint32_t heaviest[2] = {longest_line(&lists[COLUMNS]), longest_line(&lists[ROWS])};
    fprintf(file.stream, "%u %u\n%u %u\n", lists[COLUMNS].count, lists[ROWS].count,
            heaviest[COLUMNS], heaviest[ROWS]);
    for (int of = COLUMNS; of <= ROWS; of++)
        for (uint32_t line = 0; line < lists[of].count; line++)
            write_number(file.stream, line_length(&lists[of], line),
                         line + 1 < lists[of].count ? ' ' : '\n');
    /* Some readers need the padding, but one heavy column must not make the file huge. */
    const bool padded = (double)heaviest[COLUMNS] * lists[COLUMNS].count +
                            (double)heaviest[ROWS] * lists[ROWS].count <=
                        MAX_CODE_EDGES;
    for (int of = COLUMNS; of <= ROWS; of++) {
        write_lists(file.stream, &lists[of], padded ? heaviest[of] : 0);
        sparse_clear(&lists[of]);
    }
    return output_close(context, &file, LAC_OK);
}
