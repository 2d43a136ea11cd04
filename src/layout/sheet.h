/* The whole numbers of a file, in rows, however they are spaced, separated, bracketed or packed.
 * Every layout of a matrix is read from this. */
#ifndef LACUNA_LAYOUT_SHEET_H
#define LACUNA_LAYOUT_SHEET_H

#include <stdint.h>

#include "layout/wrapping.h"

enum {
    NO_BLOCK = -1 /* or a dash. A cell below this is a sum: see sheet_terms */
};

typedef struct {
    uint32_t first, length; /* among the cells */
    uint32_t line;
    uint32_t indent; /* empty cells before it */
    bool starts_component;
} sheet_row;

/* Starts as {0}. A copy is a view, which may drop rows at either end and is not cleared. */
typedef struct {
    lac_context *context;
    wrapping around;
    int32_t *cells, *terms;
    sheet_row *rows;
    uint32_t count;        /* of rows; at least 1 */
    uint32_t gap_line;     /* the first with an empty cell, or with separators of two kinds; or 0 */
    uint32_t tab_gap_line; /* the first with two tabs in a row, which may only align it; or 0 */
    bool has_brackets, has_bars, has_sums;
    bool is_delimited; /* as a spreadsheet saves it */
    bool is_packed;    /* each digit is a cell */
    bool has_colons;   /* after the first number of a row */
} sheet;

typedef enum {
    PLAIN_SHEET,
    SHEET_OF_SHIFTS,    /* in which 01 and 10 are numbers */
    SHEET_OF_COMPONENTS /* bars, or a third level of brackets, separate those of a chain */
} sheet_kind;

/* Changes the text, which has no comments. Clear the result whatever the status. */
lac_status sheet_parse(sheet *result, lac_context *context, char *text, sheet_kind kind,
                       json_t *notes);
void sheet_clear(sheet *table);

static inline const int32_t *sheet_cells(const sheet *table, uint32_t row)
{
    return table->cells + table->rows[row].first;
}

static inline const int32_t *sheet_end(const sheet *table, uint32_t row)
{
    return sheet_cells(table, row) + table->rows[row].length;
}

/* Of a sum. They end with NO_BLOCK. */
static inline const int32_t *sheet_terms(const sheet *table, int32_t cell)
{
    return table->terms + (NO_BLOCK - 1 - cell);
}

sheet sheet_after(const sheet *table, uint32_t rows);

typedef struct {
    int32_t least, most;
    size_t cells, zeros;
    uint32_t uneven_row; /* the first that is not as long as the first; or 0 */
} sheet_census;

sheet_census sheet_survey(const sheet *table);

/* The two or three positive numbers that may be a header: on one line, or on one each. */
typedef struct {
    int count; /* 0 if there are none */
    uint32_t rows;
    slong sizes[3];
} sheet_header;

sheet_header sheet_find_header(const sheet *table);

/* Closing a gap would give another matrix. */
lac_status sheet_refuse_gaps(const sheet *table);

#define ROW_ERROR(table, row, format, ...)                                                         \
    FAIL((table)->context, LAC_BAD_INPUT, "line %u: " format, (table)->rows[row].line, __VA_ARGS__)

#endif
