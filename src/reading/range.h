/* A list of values, 1,2,3, in which any item may be a range, START:STEP:STOP. */
#ifndef LACUNA_READING_RANGE_H
#define LACUNA_READING_RANGE_H

#include "core/number.h"

/* An item that is a number is rewritten as one would write it, and any other stays as it is. */
typedef struct {
    char **texts;
    double *values; /* NaN for a formula that has no value by itself */
    size_t count;
} number_sequence;

/* The steps are exact, so STOP is included if they reach it. Clear the result whatever the
 * status. */
lac_status sequence_parse(lac_context *context, number_sequence *result, const char *text,
                          slong most);
void sequence_clear(number_sequence *sequence);

#endif
