/* A matrix in the making, as a list of entries. An entry that is listed twice is gone. */
#ifndef LACUNA_CODE_TOGGLES_H
#define LACUNA_CODE_TOGGLES_H

#include "code/code.h"

typedef struct {
    uint32_t row, column;
} matrix_place;

/* Starts as {0}. Free `places` with flint_free. */
typedef struct {
    matrix_place *places;
    size_t count, room;
} toggle_list;

void toggle(toggle_list *list, uint32_t row, uint32_t column);

/* The part of that size from that corner, as a code. */
void toggles_to_code(finite_code *code, const toggle_list *list, matrix_place corner,
                     matrix_place size);

/* Makes a square part invertible, with one toggle for each rank that it lacks. Unless `insist`, a
 * part that would take long is left as it is. */
lac_status toggles_complete_rank(toggle_list *list, lac_context *context, matrix_place corner,
                                 uint32_t size, bool insist);

#endif
