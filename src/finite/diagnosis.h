/* What gives a code its error floor. */
#ifndef LACUNA_FINITE_DIAGNOSIS_H
#define LACUNA_FINITE_DIAGNOSIS_H

#include "code/girth.h"
#include "finite/cycles.h"
#include "finite/degree_two.h"

enum {
    COUNTED_LENGTHS = 4
};

typedef struct {
    uint32_t first_length, lengths; /* whose cycles were all counted, in steps of 2 */
    cycle_census cycles[COUNTED_LENGTHS];
    degree_two_cycle degree_two;
    column_set stopping_set, codeword;
} floor_diagnosis;

void diagnose_floor(floor_diagnosis *result, const finite_code *code, girth shortest,
                    allowance *limit);
void diagnosis_clear(floor_diagnosis *result);

/* A look that costs little beside drawing the code. Returns the size of a stopping set that is
 * small for a code of its length, or NO_INDEX. */
uint32_t glance_at_floor(const finite_code *code, lac_context *context);

#endif
