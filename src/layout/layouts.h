/* The layouts of a matrix. Each can say whether a sheet looks like it, and can read one. Only
 * decision.c chooses among them. */
#ifndef LACUNA_LAYOUT_LAYOUTS_H
#define LACUNA_LAYOUT_LAYOUTS_H

#include "code/code.h"
#include "core/members.h"
#include "core/text.h"
#include "ensemble/protograph.h"
#include "layout/format.h"
#include "layout/sheet.h"

enum {
    FEW_EDGES = 6 /* as many as an entry of a protograph usually has */
};

/* Where a file's content goes. Clear the first three whatever the status. */
typedef struct {
    finite_code *code;
    protograph *graph;
    ensemble *degrees;
    text_buffer *description; /* of the decision, in plain words */
    lac_context *context;
    json_t *notes;
    format_hints hints;
    file_format format; /* as decided */
} file_reading;

/* Whether it starts as an alist does, so that a fault in it is an alist's. */
bool alist_is_likely(const sheet *table);
lac_status alist_read(file_reading *file, const sheet *table);

/* The size of the field, if it is an alist over one; else 0. */
slong alist_field_size(const sheet *table);

bool dense_fits(const file_reading *file, const sheet *table);
lac_status dense_read(file_reading *file, const sheet *table);

/* These two are for the text with its comments. */
bool matrix_market_fits(const char *text);
lac_status matrix_market_read(file_reading *file, const char *text, const sheet *table);

bool coordinates_fit(const file_reading *file, const sheet *table);
lac_status coordinates_read(file_reading *file, const sheet *table);

/* The formats, as bits, among ROW_LISTS, COLUMN_LISTS and any that it is as likely to be. */
unsigned lists_fit(const file_reading *file, const sheet *table);
lac_status lists_read(file_reading *file, const sheet *table);

/* Whether every row starts with the number of entries that follow, before any padding. */
bool rows_are_counted(const sheet *table);

/* Likewise, among BASE_MATRIX and PROTOGRAPH; none if the size of the circulants is not known. */
unsigned base_fits(const file_reading *file, const sheet *table);
lac_status base_read(file_reading *file, const sheet *table);

/* Whether it has three numbers on each line, and the last are not just zeros and ones. */
bool has_listed_shifts(const sheet *table);
bool shift_list_fits(const sheet *table);
lac_status shift_list_read(file_reading *file, const sheet *whole);

bool nr_table_fits(const sheet *table);
lac_status nr_table_read(file_reading *file, const sheet *table);

bool dvb_table_fits(const file_reading *file, const sheet *table);
lac_status dvb_table_read(file_reading *file, const sheet *table);

/* Replaces the matrix that was read by a parity-check matrix of the code that it generates. */
lac_status generator_to_checks(file_reading *file);

/* Takes off a first line and a first column that only number the others, as pandas writes them. */
lac_status numbering_remove(sheet *table, file_reading *file);

#endif
