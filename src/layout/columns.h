/* Which columns of a table hold degrees, and which hold their fractions. */
#ifndef LACUNA_LAYOUT_COLUMNS_H
#define LACUNA_LAYOUT_COLUMNS_H

#include "layout/candidates.h"

typedef struct {
    char *text;
    double value;
    bool is_number, is_whole;
    bool is_power; /* it was x^3, and its text is the 3 */
} table_cell;

typedef struct {
    table_cell *cells;
    size_t count;
    slong line;
} table_row;

/* Rows of numbers that follow one another. */
typedef struct {
    const table_row *rows;
    size_t count;
    const table_row *heading; /* or NULL */
    label name;               /* by its titles */
} table_block;

/* A line that does not may be a title, whose words only happen to be as many as the columns. NULL
 * is none. */
bool heads_degrees(const table_row *heading);

/* The degrees may run down a column or along a row. */
lac_status columns_read(candidates *all, const table_block *block);

#endif
