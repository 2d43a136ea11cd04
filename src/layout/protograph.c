#include "layout/protograph.h"

#include <string.h>
#include <strings.h>

#include "layout/grid.h"
#include "reading/lines.h"
#include "reading/scanner.h"

#define SENT "transmitted_bits"

static lac_status parse_rows(file_reading *file, const sheet *body)
{
    text_buffer entries = {0};
    for (uint32_t row = 0; row < body->count; row++) {
        text_append(&entries, "%s", row == 0 ? "" : body->rows[row].starts_component ? "|" : ";");
        for (const int32_t *cell = sheet_cells(body, row); cell < sheet_end(body, row); cell++)
            text_append(&entries, " %d", *cell);
    }
    const lac_status status = protograph_parse(file->graph, file->context, entries.bytes);
    flint_free(entries.bytes);
    return status;
}

lac_status protograph_from_sheet(file_reading *file, const sheet *table)
{
    if (table->around.is_punctured)
        return FAIL(file->context, LAC_BAD_INPUT,
                    "its words about puncturing would not be read; make them a comment, and give "
                    "--puncture");
    if (table->has_sums)
        return FAIL(file->context, LAC_BAD_INPUT,
                    "an entry is a sum; a base matrix of shifts is given as a file, with --lift");
    grid cells;
    TRY(grid_open(&cells, file, table));
    if (cells.third_size > 0)
        return ROW_ERROR(
            table, 0, "%s",
            "this is the header of a base matrix of shifts; if it is a row, give --header no");
    TRY(grid_refuse_tab_gaps(&cells, 0));
    TRY(grid_weigh_groups(&cells, file));
    TRY(parse_rows(file, &cells.body));
    text_append(file->description, "a protograph of %d x %d edge counts%s", file->graph->rows,
                file->graph->columns, cells.has_sizes ? ", below its sizes" : "");
    return LAC_OK;
}

/* The line, among the first few, that starts with that word and follows a line of two numbers. */
static const char *line_of_word(const char *text, const char *word)
{
    enum {
        LINES_TRIED = 20
    };
    bool has_sizes = false;
    for (int line = 0; line < LINES_TRIED && *(text += strspn(text, " \t\n\",;")) != '\0';
         line++, text += line_span(text)) {
        if (has_sizes && strncasecmp(text, word, strlen(word)) == 0 &&
            strchr(" \t\n\",;", text[strlen(word)]) != NULL)
            return text;
        has_sizes |= strcspn(text, "\n") < 100 && line_numbers(text) == 2;
    }
    return NULL;
}

bool protograph_is_headed(const char *text)
{
    return line_of_word(text, "dense") != NULL || line_of_word(text, "sparse") != NULL;
}

/* A line for each entry: its row, its column and its edges. */
static lac_status parse_triples(file_reading *file, const sheet *table, const slong sizes[2])
{
    TRY(check_graph_size(file->context, (double)(sizes[0] + sizes[1]), 0));
    protograph *graph = file->graph;
    *graph = (protograph){(int)sizes[0],
                          (int)sizes[1],
                          1,
                          flint_calloc((size_t)(sizes[0] * sizes[1]), sizeof(int)),
                          flint_calloc((size_t)sizes[1], sizeof(bool)),
                          0};
    for (uint32_t line = 0; line < table->count; line++) {
        const int32_t *cells = sheet_cells(table, line);
        if (table->rows[line].length != 3 || cells[0] < 1 || cells[0] > sizes[0] || cells[1] < 1 ||
            cells[1] > sizes[1] || cells[2] < 0 || cells[2] > MAX_PARALLEL_EDGES)
            return ROW_ERROR(
                table, line,
                "expected a row from 1 to %ld, a column from 1 to %ld, and at most %d edges",
                sizes[0], sizes[1], MAX_PARALLEL_EDGES);
        int *entry = protograph_entry(graph, 0, cells[0] - 1, cells[1] - 1);
        if (*entry > 0)
            return ROW_ERROR(table, line, "(%d, %d) is given twice", cells[0], cells[1]);
        *entry = cells[2];
    }
    return LAC_OK;
}

/* "ROWS COLUMNS", and perhaps "transmitted_bits" and their columns. */
static lac_status read_head(file_reading *file, char *head, const sheet *entries, bool is_sparse)
{
    const char *sent = line_of_word(head, SENT);
    if (sent != NULL)
        lines_blank(head + (sent - head), strlen(SENT));
    wrapping titles = {0};
    TRY(wrapping_remove(&titles, file->context, head, file->notes));
    scanner in = scanner_open(file->context, head);
    slong sizes[2];
    TRY(scan_integer(&in, &sizes[0], 1, MAX_NODE_TYPES, "the number of rows"));
    TRY(scan_integer(&in, &sizes[1], 1, MAX_NODE_TYPES, "the number of columns"));
    TRY(sheet_refuse_gaps(entries));
    TRY(is_sparse ? parse_triples(file, entries, sizes) : parse_rows(file, entries));
    protograph *graph = file->graph;
    if (graph->rows != sizes[0] || graph->columns != sizes[1])
        return SCAN_ERROR(&in, "the sizes are %ld x %ld, and the matrix is %d x %d", sizes[0],
                          sizes[1], graph->rows, graph->columns);
    if (titles.is_punctured || entries->around.is_punctured ||
        (sent == NULL && scanner_has_more(&in)))
        return FAIL(file->context, LAC_BAD_INPUT,
                    "name the columns that are sent after the word " SENT ", or give --puncture");
    memset(graph->is_punctured, sent != NULL, (size_t)graph->columns * sizeof(bool));
    for (slong column = 0; scanner_has_more(&in);) {
        TRY(scan_integer(&in, &column, 1, graph->columns, "a column that is sent"));
        graph->is_punctured[column - 1] = false;
    }
    text_append(file->description, "a protograph of %d x %d edge counts%s", graph->rows,
                graph->columns, sent != NULL ? ", with the columns that are sent" : "");
    return LAC_OK;
}

lac_status protograph_read(file_reading *file, char *text)
{
    const char *sparse = line_of_word(text, "sparse");
    const char *word = sparse != NULL ? sparse : line_of_word(text, "dense");
    char *head = word != NULL ? text_format("%.*s", (int)(word - text), text) : NULL;
    if (word != NULL)
        lines_blank(text, (size_t)(word - text) + strlen(sparse != NULL ? "sparse" : "dense"));
    file->format = PROTOGRAPH;
    sheet table;
    lac_status status = sheet_parse(&table, file->context, text, SHEET_OF_COMPONENTS, file->notes);
    sheet view = table;
    if (status == LAC_OK && head == NULL)
        status = numbering_remove(&view, file);
    if (status == LAC_OK)
        status = head != NULL ? read_head(file, head, &view, sparse != NULL)
                              : protograph_from_sheet(file, &view);
    sheet_clear(&table);
    flint_free(head);
    return status;
}
