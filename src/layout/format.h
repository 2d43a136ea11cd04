/* What a file may be, and what a user may say to settle it. */
#ifndef LACUNA_LAYOUT_FORMAT_H
#define LACUNA_LAYOUT_FORMAT_H

#include "core/arithmetic.h"
#include "core/context.h"

typedef enum {
    ANY_FORMAT,
    ALIST,
    ALIST_COLUMNS_FIRST,
    ALIST_ROWS_FIRST,
    DENSE,
    MATRIX_MARKET,
    COORDINATES,
    ROW_LISTS,
    COLUMN_LISTS,
    BASE_MATRIX,
    NR_TABLE,
    DVB_TABLE,
    GENERATOR,
    PROTOGRAPH,
    DISTRIBUTIONS,
    OWN_JSON,
    FORMATS
} file_format;

/* Takes the names of docs/formats.md and their aliases, whatever their case and punctuation. */
lac_status format_named(lac_context *context, file_format *format, const char *name);
const char *format_name(file_format format);

/* "a dense matrix" */
const char *format_phrase(file_format format);

typedef enum {
    HEADER_UNSTATED,
    HEADER_ABSENT,
    HEADER_PRESENT
} header_hint;

typedef enum {
    RULE_UNSTATED,
    SHIFTS_MODULO,
    SHIFTS_SCALED
} shift_rule;

typedef enum {
    POWERS_UNSTATED,
    POWERS_ASCENDING,
    POWERS_DESCENDING
} power_order;

/* Starts as {0}, which says nothing. */
typedef struct {
    file_format format;
    header_hint header;
    bool transposes;
    bool has_punctures; /* are given apart from the file */
    slong lift, checks;
    shift_rule rule;
    slong scaled_from; /* the size that the shifts were written for */
    power_order powers;
    slong column; /* which of several distributions, from 1 */
} format_hints;

#endif
