/* START:STEP:STOP, or a single number. */
#ifndef LACUNA_READING_RANGE_H
#define LACUNA_READING_RANGE_H

#include "core/number.h"

typedef struct {
    fmpq *values;
    size_t count;
} number_sequence;

/* The steps are exact, so STOP is included if they reach it. Clear the result whatever the
 * status. */
lac_status sequence_parse(lac_context *context, number_sequence *result, const char *text,
                          slong most);
void sequence_clear(number_sequence *sequence);

#endif
