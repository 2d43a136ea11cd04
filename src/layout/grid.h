/* A sheet whose rows are equally long, perhaps below a line of sizes. */
#ifndef LACUNA_LAYOUT_GRID_H
#define LACUNA_LAYOUT_GRID_H

#include "layout/layouts.h"

typedef struct {
    sheet body; /* a view */
    uint32_t columns;
    sheet_census census; /* of the body */
    bool has_sizes;
    slong third_size;    /* or 0 */
    const int32_t *sent; /* below three sizes, one more row may say which columns are; or NULL */
} grid;

lac_status grid_open(grid *result, const file_reading *file, const sheet *table);

/* Where a spreadsheet may have left cells empty, which nothing stands for, between its tabs. */
lac_status grid_refuse_tab_gaps(const grid *cells, int32_t empty);

/* Rows that stand in groups, between blank lines or comments, may be those of several matrices. */
lac_status grid_weigh_groups(const grid *cells, const file_reading *file);

#endif
