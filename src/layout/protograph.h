/* Protographs as people type and save them. docs/formats.md gives the rules. */
#ifndef LACUNA_LAYOUT_PROTOGRAPH_H
#define LACUNA_LAYOUT_PROTOGRAPH_H

#include "layout/layouts.h"

/* Whether the text, which has no comments, gives its sizes and then says "dense" or "sparse". */
bool protograph_is_headed(const char *text);

/* Changes the text, which has no comments. */
lac_status protograph_read(file_reading *file, char *text);

lac_status protograph_from_sheet(file_reading *file, const sheet *table);

#endif
