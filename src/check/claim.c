#include "check/claim.h"

void proof_hints_init(proof_hints *hints)
{
    *hints = (proof_hints){0};
    for (int i = 0; i < MOST_PREMISES; i++)
        tail_hints_init(&hints->series[i]);
}

void proof_hints_clear(proof_hints *hints)
{
    for (int i = 0; i < MOST_PREMISES; i++)
        tail_hints_clear(&hints->series[i]);
    flint_free(hints->bend);
}
