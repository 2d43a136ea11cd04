/* The blocks of a quasi-cyclic code while it is being read, and the rules that reduce their shifts.
 */
#ifndef LACUNA_LAYOUT_CIRCULANTS_H
#define LACUNA_LAYOUT_CIRCULANTS_H

#include "code/lift.h"
#include "layout/layouts.h"

typedef struct {
    base_matrix base;
    shift_rule rule;
    slong written_for; /* the size from which shifts are scaled */
    slong reduced;     /* how many were changed */
} circulant_list;

/* `stated` is the size of the circulants that the file gives, or 0. */
lac_status circulants_start(circulant_list *list, const file_reading *file, slong stated);

/* Those of one block must follow one another. */
lac_status circulants_add(circulant_list *list, lac_context *context, uint32_t row, uint32_t column,
                          slong shift);

/* If `status` is LAC_OK, makes the code and says which rule was used. `sent` is by column, or NULL
 * for all. Clears the list in any case. */
lac_status circulants_finish(circulant_list *list, lac_status status, file_reading *file,
                             const int32_t *sent);

#endif
