/* Entries given by their row, their column and perhaps their value. */
#ifndef LACUNA_LAYOUT_COORDINATES_H
#define LACUNA_LAYOUT_COORDINATES_H

#include "layout/entries.h"
#include "layout/layouts.h"

typedef struct {
    slong sizes[2]; /* rows and columns */
    int origin;
    bool columns_first;
    bool is_symmetric; /* so that only one of two mirrored entries is given */
} coordinate_frame;

/* Makes the code from a sheet that has nothing but entries. */
lac_status coordinates_gather(file_reading *file, const sheet *body, const coordinate_frame *frame);

/* For lines that start with a row and a column, neither of them negative. */
coordinate_frame coordinates_frame(const sheet *body, const sheet_header *header);
bool coordinates_use_every_index(const sheet *body);

#endif
