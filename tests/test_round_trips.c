/* A random matrix, written in any layout and saved in any ordinary way, reads back the same or is
 * refused. It is never read as another, and --format always settles it. */
#include <string.h>

#include "input/encoding.h"
#include "layout/decision.h"
#include "support.h"

enum {
    TRIALS = 96,
    MOST_ROWS = 40,
    MOST_COLUMNS = 96
};

typedef struct {
    int rows, columns;
    bool ones[MOST_ROWS][MOST_COLUMNS];
    int lift; /* 0 unless it is quasi-cyclic */
    int shifts[4][8];
} matrix;

static bool entry(const matrix *h, bool by_columns, int line, int index)
{
    return by_columns ? h->ones[index][line] : h->ones[line][index];
}

static int weight(const matrix *h, bool by_columns, int line)
{
    int count = 0;
    for (int i = 0; i < (by_columns ? h->rows : h->columns); i++)
        count += entry(h, by_columns, line, i);
    return count;
}

/* An identity gives it full rank, so that no row or column is empty and its sizes tell which is the
 * length. */
static void draw_sparse(matrix *h, uint64_t *seed)
{
    *h = (matrix){.rows = 2 + random_below(seed, random_below(seed, 2) == 0 ? 4 : 20)};
    h->columns = h->rows + 1 + random_below(seed, 3 * h->rows);
    const int start = random_below(seed, h->columns);
    for (int i = 0; i < h->columns; i++)
        for (int k = i < h->rows ? 0 : random_below(seed, 3); k >= 0; k--)
            h->ones[i < h->rows ? i : random_below(seed, h->rows)][(start + i) % h->columns] = true;
}

static void draw_lifted(matrix *h, uint64_t *seed)
{
    *h = (matrix){.lift = 2 + random_below(seed, 9)};
    const int rows = 2 + random_below(seed, 3);
    const int columns = rows + 1 + random_below(seed, 4);
    const bool has_zero_blocks = random_below(seed, 3) > 0;
    h->rows = rows * h->lift;
    h->columns = columns * h->lift;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            const int shift = h->shifts[row][column] =
                has_zero_blocks && random_below(seed, 3) == 0 ? -1 : random_below(seed, h->lift);
            for (int i = 0; i < h->lift && shift >= 0; i++)
                h->ones[row * h->lift + i][column * h->lift + (i + shift) % h->lift] = true;
        }
    }
}

static void write_lists(text_buffer *text, const matrix *h, bool by_columns, int origin,
                        int padded_to)
{
    for (int line = 0; line < (by_columns ? h->columns : h->rows); line++) {
        int count = 0;
        for (int i = 0; i < (by_columns ? h->rows : h->columns); i++)
            if (entry(h, by_columns, line, i))
                text_append(text, "%s%d", count++ > 0 ? " " : "", i + origin);
        for (; count < padded_to; count++)
            text_append(text, " 0");
        text_append(text, "\n");
    }
}

static int heaviest(const matrix *h, bool by_columns)
{
    int most = 0;
    for (int line = 0; line < (by_columns ? h->columns : h->rows); line++)
        most = FLINT_MAX(most, weight(h, by_columns, line));
    return most;
}

static file_format write_alist(text_buffer *text, const matrix *h, int style)
{
    const bool first = style % 2 == 0;
    const bool is_on_one_line = style / 2 % 3 == 1;
    const bool has_weights = style / 2 % 3 != 2;
    text_append(text, "%d %d\n%d %d\n", first ? h->columns : h->rows, first ? h->rows : h->columns,
                heaviest(h, first), heaviest(h, !first));
    for (int k = 0; k < 2 && has_weights; k++)
        for (int line = 0, count = first != k ? h->columns : h->rows; line < count; line++)
            text_append(text, "%d%c", weight(h, first != k, line), line + 1 < count ? ' ' : '\n');
    for (int k = 0; k < 2; k++)
        write_lists(text, h, first != k, 1, style / 6 % 2 == 0 ? heaviest(h, first != k) : 0);
    for (size_t i = 0; i + 1 < text->length && is_on_one_line; i++)
        text->bytes[i] = (char)(text->bytes[i] == '\n' ? ' ' : text->bytes[i]);
    return ALIST;
}

static file_format write_row_lists(text_buffer *text, const matrix *h, int style)
{
    if (style / 3 % 2 == 0)
        text_append(text, "%d %d\n", h->columns, h->rows);
    write_lists(text, h, false, style % 3 > 0, style % 3 == 2 ? heaviest(h, false) : 0);
    return ROW_LISTS;
}

static file_format write_coordinates(text_buffer *text, const matrix *h, int style)
{
    const bool is_market = style % 4 == 0;
    const bool by_columns = style / 4 % 2 == 0;
    const int origin = is_market || style / 8 % 2 == 0;
    int count = 0;
    for (int row = 0; row < h->rows; row++)
        count += weight(h, false, row);
    if (style % 4 < 2)
        text_append(text, "%s%d %d %d\n",
                    is_market ? "%%MatrixMarket matrix coordinate integer general\n" : "", h->rows,
                    h->columns, count);
    for (int line = 0; line < (by_columns ? h->columns : h->rows); line++)
        for (int i = 0; i < (by_columns ? h->rows : h->columns); i++)
            if (entry(h, by_columns, line, i))
                text_append(text, "%d %d%s\n", origin + (by_columns ? i : line),
                            origin + (by_columns ? line : i), style % 4 < 3 ? " 1" : "");
    return is_market ? MATRIX_MARKET : COORDINATES;
}

static file_format write_grid(text_buffer *text, const matrix *h, int style)
{
    /* What opens it, goes between entries, goes between rows, and closes it. */
    static const char *const MARKS[][4] = {
        {"", " ", "\n", "\n"},
        {"H = [", " ", "; ", "];\n"},
        {"H = np.array([[", ", ", "],\n  [", "]])\n"},
        {"int h[][N] = {\n{", ",", "},\n{", "}\n};\n"},
        {"\\begin{pmatrix}\n", " & ", " \\\\\n", "\n\\end{pmatrix}\n"},
        {"", "", "\n", "\n"}};
    const int size = FLINT_MAX(h->lift, 1);
    const char *const *marks = MARKS[style % (h->lift > 0 ? 5 : 6)];
    text_append(text, "%s", marks[0]);
    for (int row = 0; row < h->rows / size; row++)
        for (int column = 0; column < h->columns / size; column++)
            text_append(text, "%s%d",
                        column > 0 ? marks[1]
                        : row > 0  ? marks[2]
                                   : "",
                        h->lift > 0 ? h->shifts[row][column] : h->ones[row][column]);
    text_append(text, "%s", marks[3]);
    return h->lift > 0 ? BASE_MATRIX : DENSE;
}

/* What goes before the file, for each space, for each line end, and after it. Tables alone take
 * other separators. */
static const char *const SAVINGS[][4] = {{"", " ", "\n", ""},
                                         {"\xef\xbb\xbf", " ", "\r\n", ""},
                                         {"", "  ", " \n\n", ""},
                                         {"Code 7 of 2019\n\n", " ", "\n", "\n\n"},
                                         {"# 1 of 2\n", " ", "\r", "% end\n"},
                                         {"", "\t", "\n", ""},
                                         {"", ",", "\n", ""},
                                         {"sep=;\n", ";", ";\r\n", ""},
                                         {"", ", ", ",\n", ""}};

static char *resaved(const char *text, const char *const saving[4])
{
    const bool is_table = strpbrk(text, "[\\%") == NULL;
    text_buffer bytes = {0};
    text_append(&bytes, "%s", saving[0]);
    for (; *text != '\0'; text++) {
        const char *instead = *text == ' ' ? saving[1] : *text == '\n' ? saving[2] : NULL;
        const bool is_changed = instead != NULL && (is_table || strpbrk(instead, ",;") == NULL);
        text_append_bytes(&bytes, is_changed ? instead : text, is_changed ? strlen(instead) : 1);
    }
    text_append(&bytes, "%s", saving[3]);
    char *plain = encoding_to_plain(&bytes);
    flint_free(bytes.bytes);
    return plain;
}

/* Gives false if it is refused. */
static bool reads_back(const char *text, const matrix *h, file_format told)
{
    finite_code code = {0};
    protograph graph = {0};
    ensemble degrees;
    ensemble_init(&degrees);
    text_buffer description = {0};
    lac_context context = {0};
    file_reading file = {&code,
                         &graph,
                         &degrees,
                         &description,
                         &context,
                         json_object(),
                         .hints = {told, .lift = h->lift}};
    const bool is_read = file_decide(&file, text) == LAC_OK;
    bool is_same =
        code.rows.count == (uint32_t)h->rows && code.columns.count == (uint32_t)h->columns;
    for (int row = 0; row < h->rows && is_same; row++) {
        is_same = line_length(&code.rows, (uint32_t)row) == (uint32_t)weight(h, false, row);
        FOR_EACH_ENTRY (column, &code.rows, row)
            is_same = is_same && h->ones[row][*column];
    }
    if (is_read ? !is_same : told != ANY_FORMAT && strstr(context.error, "--header") == NULL)
        fail_msg("%d x %d, as %s, with the lift %d:\n%s\n%s", h->rows, h->columns,
                 format_name(told), h->lift, text, is_read ? description.bytes : context.error);
    json_decref(file.notes);
    flint_free(description.bytes);
    ensemble_clear(&degrees);
    protograph_clear(&graph);
    code_clear(&code);
    return is_read;
}

static void round_trips(void (*draw)(matrix *, uint64_t *),
                        file_format (*write)(text_buffer *, const matrix *, int), int least_percent)
{
    uint64_t seed = 17;
    int read = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        matrix h;
        draw(&h, &seed);
        text_buffer text = {0};
        const file_format format = write(&text, &h, trial);
        for (size_t i = 0; i < COUNT_OF(SAVINGS); i++) {
            char *saved = resaved(text.bytes, SAVINGS[i]);
            read += reads_back(saved, &h, ANY_FORMAT);
            reads_back(saved, &h, format);
            flint_free(saved);
        }
        flint_free(text.bytes);
    }
    assert_in_range(100 * read / (TRIALS * (int)COUNT_OF(SAVINGS)), least_percent, 100);
}

static void alists(void **state)
{
    (void)state;
    round_trips(draw_sparse, write_alist, 100);
}

static void dense_matrices(void **state)
{
    (void)state;
    round_trips(draw_sparse, write_grid, 100);
}

static void coordinates(void **state)
{
    (void)state;
    round_trips(draw_sparse, write_coordinates, 90);
}

static void row_lists(void **state)
{
    (void)state;
    round_trips(draw_sparse, write_row_lists, 90);
}

static void base_matrices(void **state)
{
    (void)state;
    round_trips(draw_lifted, write_grid, 85);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(alists), cmocka_unit_test(dense_matrices),
                                       cmocka_unit_test(coordinates), cmocka_unit_test(row_lists),
                                       cmocka_unit_test(base_matrices)};
    return RUN_TESTS(tests);
}
