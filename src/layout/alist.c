/* MacKay's alist: the sizes, the weights, each column's rows, and each row's columns. */
#include <string.h>

#include "code/rank.h"
#include "layout/layouts.h"

enum {
    COLUMNS,
    ROWS
};

static const char *const LINE_NAMES[] = {"column", "row"};

typedef enum {
    BY_LINES,      /* a list may run over several lines, but the next starts on a new one */
    IN_ONE_STREAM, /* lines mean nothing */
    LINE_FOR_LIST, /* a line's length is its weight; the weights are not given */
    PADDED_STREAM  /* nor are they here, where each list is as long as the longest */
} alist_style;

typedef struct {
    const sheet *table;
    alist_style style;
    int origin;         /* of the indices; the number before it is padding */
    uint32_t row, next; /* the sheet's, and the cell of it */
    slong counts[2], heaviest[2];
    uint32_t *weights[2];
    sparse_lines lists[2];
    sparse_lines rows_by_columns; /* what the column lists imply */
    uint32_t *seen_in;            /* by index: one more than the last list that had it */
    bool lacks_rows;
} alist;

#define ALIST_ERROR(file, ...) ROW_ERROR((file)->table, (file)->row, __VA_ARGS__)

static bool line_has_more(const alist *file)
{
    return file->next < file->table->rows[file->row].length;
}

/* Moves up to the next number, if there is one. */
static bool has_more(alist *file)
{
    if (!line_has_more(file) && file->row + 1 < file->table->count) {
        file->row++;
        file->next = 0;
    }
    return line_has_more(file);
}

static lac_status take(alist *file, slong *value, slong least, slong most, const char *what)
{
    if (!has_more(file))
        return ALIST_ERROR(file, "the file ends where %s should follow", what);
    *value = sheet_cells(file->table, file->row)[file->next++];
    if (*value < least || *value > most)
        return ALIST_ERROR(file, "%s must be from %ld to %ld, and is %ld", what, least, most,
                           *value);
    return LAC_OK;
}

static lac_status read_weights(alist *file, int of)
{
    for (slong i = 0; i < file->counts[of]; i++) {
        slong weight = 0;
        TRY(take(file, &weight, 0, FLINT_MIN(file->heaviest[of], file->counts[1 - of]),
                 of == ROWS ? "a row's weight" : "a column's weight"));
        file->weights[of][i] = (uint32_t)weight;
    }
    if (file->style == BY_LINES && line_has_more(file))
        return ALIST_ERROR(file, "there are more weights than the %ld %ss", file->counts[of],
                           LINE_NAMES[of]);
    return LAC_OK;
}

/* Counts ahead, on a copy. */
static lac_status measure_weights(alist ahead)
{
    for (int of = COLUMNS; of <= ROWS; of++) {
        for (slong i = 0; i < ahead.counts[of]; i++) {
            has_more(&ahead);
            const slong length = ahead.style == PADDED_STREAM ? ahead.heaviest[of]
                                                              : ahead.table->rows[ahead.row].length;
            for (slong k = 0, index = 0; k < length; k++) {
                TRY(take(&ahead, &index, -1, MAX_CODE_COLUMNS, "an index"));
                ahead.weights[of][i] += index >= ahead.origin;
            }
        }
    }
    return LAC_OK;
}

static lac_status read_list(alist *file, int of, uint32_t line)
{
    const char *what = of == ROWS ? "a row's column" : "a column's row";
    const uint32_t weight = file->weights[of][line];
    const bool heeds_lines = file->style == BY_LINES || file->style == LINE_FOR_LIST;
    uint32_t *entries = file->lists[of].entries + file->lists[of].start[line];
    bool padded = false;
    for (uint32_t found = 0;
         found < weight || (heeds_lines && weight > 0 && line_has_more(file));) {
        const bool runs_on = heeds_lines && found > 0 && !line_has_more(file);
        const bool next_is_long =
            file->row + 1 < file->table->count &&
            file->table->rows[file->row + 1].length > file->heaviest[of] - found;
        if (runs_on && (padded || next_is_long))
            return ALIST_ERROR(file, "%s %u has %u entries, but its weight is %u", LINE_NAMES[of],
                               line + 1, found, weight);
        slong index = 0;
        TRY(take(file, &index, -1, file->counts[1 - of] - 1 + file->origin, what));
        index -= file->origin;
        padded = index < 0 && found > 0 && !runs_on;
        if (index < 0)
            continue;
        if (found == weight)
            return ALIST_ERROR(file, "%s %u has more entries than its weight, %u", LINE_NAMES[of],
                               line + 1, weight);
        if (file->seen_in[index] == line + 1)
            return ALIST_ERROR(file, "%s %u lists %s %ld twice", LINE_NAMES[of], line + 1,
                               LINE_NAMES[1 - of], index + 1);
        file->seen_in[index] = line + 1;
        entries[found++] = (uint32_t)index;
    }
    return LAC_OK;
}

/* The two kinds of list have equally many entries, so this one inclusion makes them agree. */
static lac_status compare_row(const alist *file, uint32_t row)
{
    FOR_EACH_ENTRY (column, &file->rows_by_columns, row)
        if (file->seen_in[*column] != row + 1)
            return ALIST_ERROR(
                file, "the lists disagree: column %u has row %u, but that row does not have it",
                *column + 1, row + 1);
    return LAC_OK;
}

static lac_status read_lists(alist *file, int of)
{
    sparse_init(&file->lists[of], (uint32_t)file->counts[of], file->weights[of]);
    flint_free(file->seen_in);
    file->seen_in = indices_new((size_t)file->counts[1 - of]);
    for (uint32_t line = 0; line < file->counts[of]; line++) {
        TRY(read_list(file, of, line));
        if (of == ROWS)
            TRY(compare_row(file, line));
    }
    return LAC_OK;
}

static bool has_more_than_padding(alist *file)
{
    while (has_more(file) && sheet_cells(file->table, file->row)[file->next] < file->origin)
        file->next++;
    return has_more(file);
}

static lac_status read_head(alist *file)
{
    TRY(take(file, &file->counts[COLUMNS], 1, MAX_CODE_COLUMNS, "the number of columns"));
    TRY(take(file, &file->counts[ROWS], 1, MAX_CODE_COLUMNS, "the number of rows"));
    const slong lines = file->counts[COLUMNS] + file->counts[ROWS];
    const sheet_row *last = &file->table->rows[file->table->count - 1];
    if (lines > last->first + last->length)
        return ALIST_ERROR(file, "the file is too short for %ld columns and %ld rows",
                           file->counts[COLUMNS], file->counts[ROWS]);
    const bool lacks_heaviest = file->style == LINE_FOR_LIST
                                    ? file->table->count == 1 + lines
                                    : file->style == BY_LINES && file->counts[COLUMNS] > 2 &&
                                          file->table->count == 3 + lines &&
                                          file->table->rows[0].length == 2 &&
                                          file->table->rows[1].length == file->counts[COLUMNS];
    for (int of = COLUMNS; of <= ROWS; of++) {
        file->weights[of] = indices_new((size_t)file->counts[of]);
        file->heaviest[of] = MAX_CODE_COLUMNS;
        if (!lacks_heaviest)
            TRY(take(file, &file->heaviest[of], 1, MAX_CODE_COLUMNS,
                     of == ROWS ? "the largest row weight" : "the largest column weight"));
    }
    if (file->style == LINE_FOR_LIST || file->style == PADDED_STREAM)
        return measure_weights(*file);
    TRY(read_weights(file, COLUMNS));
    return read_weights(file, ROWS);
}

/* Whether each of the first few lists has twice the numbers that its weight allows. */
static bool has_values(alist ahead)
{
    bool found =
        ahead.style == BY_LINES && ahead.counts[COLUMNS] > 2 && ahead.row + 3 < ahead.table->count;
    for (uint32_t column = 0; column < 3 && found; column++) {
        const uint32_t row = ahead.row + 1 + column;
        const uint32_t weight = ahead.weights[COLUMNS][column];
        found = weight > 0 && ahead.table->rows[row].length >= 2 * weight &&
                sheet_cells(ahead.table, row)[2 * weight - 1] > 0 &&
                sheet_cells(ahead.table, row)[2 * weight - 2] > 0 &&
                sheet_cells(ahead.table, row)[0] > 0 &&
                ahead.table->rows[row].length <= 2 * ahead.heaviest[COLUMNS];
    }
    return found;
}

static lac_status read_alist(alist *file)
{
    TRY(read_head(file));
    slong totals[2] = {0, 0};
    for (int of = COLUMNS; of <= ROWS; of++)
        for (slong i = 0; i < file->counts[of]; i++)
            totals[of] += file->weights[of][i];
    if (totals[COLUMNS] != totals[ROWS] || totals[ROWS] == 0)
        return ALIST_ERROR(file,
                           "the weights disagree: the columns have %ld entries, and the rows %ld",
                           totals[COLUMNS], totals[ROWS]);
    TRY(code_check_size(file->table->context, (double)file->counts[COLUMNS],
                        (double)file->counts[ROWS], (double)totals[ROWS]));
    if (has_values(*file))
        return ALIST_ERROR(file, "%s",
                           "each index after this line has a value, so the code is non-binary; "
                           "Lacuna takes binary codes only");
    TRY(read_lists(file, COLUMNS));
    sparse_transpose(&file->rows_by_columns, &file->lists[COLUMNS], (uint32_t)file->counts[ROWS]);
    alist ahead = *file;
    file->lacks_rows =
        file->style == BY_LINES && file->origin == 1 && !has_more_than_padding(&ahead);
    for (uint32_t row = 0; row < file->counts[ROWS] && file->lacks_rows; row++)
        file->lacks_rows = line_length(&file->rows_by_columns, row) == file->weights[ROWS][row];
    if (file->lacks_rows)
        return LAC_OK;
    TRY(read_lists(file, ROWS));
    return has_more_than_padding(file)
               ? ALIST_ERROR(file, "there is more after the last of the %ld rows",
                             file->counts[ROWS])
               : LAC_OK;
}

static lac_status read_in_style(file_reading *to, const sheet *table, alist_style style, int origin)
{
    alist file = {table, style, .origin = origin};
    const lac_status status = read_alist(&file);
    if (status == LAC_OK) {
        code_from_rows(to->code, &file.rows_by_columns, (uint32_t)file.counts[COLUMNS]);
        text_append(to->description, "an alist%s%s%s",
                    style >= LINE_FOR_LIST ? " with no weights" : "",
                    file.lacks_rows ? " with no lists for its rows" : "",
                    origin == 0 ? ", counted from 0" : "");
    }
    for (int of = COLUMNS; of <= ROWS; of++) {
        flint_free(file.weights[of]);
        sparse_clear(&file.lists[of]);
    }
    sparse_clear(&file.rows_by_columns);
    flint_free(file.seen_in);
    return status;
}

/* An alist whose first size is the smaller has either its rows first, or more checks than bits. In
 * the second case its rank falls well short of that size, since the difference is the code's
 * dimension. */
static lac_status orient(file_reading *file)
{
    finite_code *code = file->code;
    const slong first = code->columns.count;
    const slong second = code->rows.count;
    const file_format told = file->hints.format;
    if (told == ALIST_COLUMNS_FIRST || (first >= second && told != ALIST_ROWS_FIRST))
        return LAC_OK;
    code_transpose(code);
    const bool is_told = told == ALIST_ROWS_FIRST || told == GENERATOR;
    const slong dimension = is_told ? 0 : count_dependent_rows(code, file->context);
    if (dimension > 1 && 3 * dimension >= first) {
        code_transpose(code);
        return LAC_OK;
    }
    if (dimension > 1 && 10 * dimension > first)
        return FAIL(
            file->context, LAC_BAD_INPUT,
            "it may be a code of length %ld with its rows first (--format alist-rows-first), or "
            "one of length %ld with %ld checks (--format alist-columns-first)",
            second, first, second);
    text_append(file->description, ", rows first");
    if (!is_told)
        add_line(file->notes, "notes",
                 "the alist's first size is the smaller, so it was taken for the number of checks; "
                 "--format alist-columns-first takes it for the length");
    return LAC_OK;
}

/* Saved as one array, it has zeros to fill out every line, even those of the sizes. */
static lac_status read_from_rectangle(file_reading *file, const sheet *table)
{
    if (table->count < 6 || table->rows[0].length < 3 || sheet_cells(table, 0)[2] != 0 ||
        (slong)sheet_cells(table, 0)[0] + sheet_cells(table, 0)[1] + 4 != table->count ||
        sheet_survey(table).uneven_row > 0)
        return LAC_BAD_INPUT;
    const int32_t *sizes = sheet_cells(table, 0);
    const slong lengths[] = {2, 2, sizes[0], sizes[1]};
    sheet trimmed = *table;
    trimmed.rows = memcpy(flint_malloc(table->count * sizeof(sheet_row)), table->rows,
                          table->count * sizeof(sheet_row));
    for (uint32_t row = 0; row < COUNT_OF(lengths); row++)
        while (trimmed.rows[row].length > FLINT_MAX(lengths[row], 1) &&
               sheet_end(&trimmed, row)[-1] == 0)
            trimmed.rows[row].length--;
    const lac_status status = read_in_style(file, &trimmed, BY_LINES, 1);
    flint_free(trimmed.rows);
    return status;
}

/* Every entry is listed twice, so no style can read a file that was written in another. */
lac_status alist_read(file_reading *file, const sheet *table)
{
    const int32_t *sizes = sheet_cells(table, 0);
    const bool is_lined = table->rows[0].length <= 2;
    const slong lines = table->rows[0].length == 2 ? (slong)sizes[0] + sizes[1] : 0;
    const bool lacks_weights = table->count > 2 && lines > 0 &&
                               (table->count == lines + 1 || table->count == lines + 2) &&
                               table->rows[2].length != (uint32_t)sizes[0];
    const alist_style likeliest = lacks_weights ? LINE_FOR_LIST
                                  : is_lined    ? BY_LINES
                                                : IN_ONE_STREAM;
    lac_status status = read_in_style(file, table, likeliest, 1);
    char reason[ERROR_BYTES];
    snprintf(reason, sizeof reason, "%s", lac_context_error(file->context));
    for (int origin = 1; origin >= 0; origin--)
        for (alist_style style = BY_LINES; style <= PADDED_STREAM && status != LAC_OK; style++)
            if (style != likeliest || origin == 0)
                status = read_in_style(file, table, style, origin);
    if (status != LAC_OK && read_from_rectangle(file, table) != LAC_OK)
        return FAIL(file->context, status, "%s", reason);
    file->format = ALIST;
    return orient(file);
}

bool alist_is_likely(const sheet *table)
{
    if (table->rows[0].length != 2 || table->count < 3)
        return table->rows[0].length == 2 && table->count == 1;
    const int32_t *sizes = sheet_cells(table, 0);
    const slong spare = table->count - (slong)sizes[0] - sizes[1];
    return table->rows[1].length == 2 && sheet_survey(table).uneven_row > 0 &&
           (table->rows[2].length == (uint32_t)sizes[0] || (spare >= 0 && spare <= 5));
}

/* "COLUMNS ROWS Q", and soon after it the weights of the columns and of the rows. */
slong alist_field_size(const sheet *table)
{
    const int32_t *sizes = sheet_cells(table, 0);
    if (table->rows[0].length != 3 || sizes[2] < 3 || sizes[0] == sizes[1])
        return 0;
    for (uint32_t row = 1; row <= 2 && row + 2 < table->count; row++)
        if (table->rows[row].length == (uint32_t)sizes[0] &&
            table->rows[row + 1].length == (uint32_t)sizes[1])
            return sizes[2];
    return 0;
}
