#include "finite/diagnosis.h"

#include <math.h>

#include "finite/light_codewords.h"
#include "finite/stopping_sets.h"

static const double GLANCE_STEPS = 4e6;

static void take_census(floor_diagnosis *result, const finite_code *code, girth shortest,
                        allowance *limit)
{
    result->first_length = shortest.complete ? shortest.length : 4;
    /* The walk recurses, and a graph with so long a girth has few cycles to tell of. */
    while (shortest.length > 0 && result->first_length <= 1000 &&
           result->lengths < COUNTED_LENGTHS &&
           count_cycles(&result->cycles[result->lengths], code,
                        result->first_length + 2 * result->lengths, limit))
        result->lengths++;
}

/* Each search takes a share of what the earlier ones left. Every codeword is a stopping set. */
void diagnose_floor(floor_diagnosis *result, const finite_code *code, girth shortest,
                    allowance *limit)
{
    *result = (floor_diagnosis){.stopping_set = NO_COLUMN_SET, .codeword = NO_COLUMN_SET};
    column_set *codeword = &result->codeword;
    column_set *stopping_set = &result->stopping_set;
    const double end = allowance_narrow(limit, 0.2);
    result->degree_two = shortest_degree_two_cycle(code, limit);
    column_set_offer(codeword, code, result->degree_two.columns, result->degree_two.count);
    limit->end = end;
    allowance_narrow(limit, 0.3);
    take_census(result, code, shortest, limit);
    limit->end = end;
    allowance_narrow(limit, 0.15);
    search_narrowly(codeword, code, CODEWORDS, NO_INDEX, limit);
    limit->end = end;
    allowance_narrow(limit, codeword->size > 4 ? 0.3 : 0);
    search_information_sets(codeword, code, limit);
    column_set_offer(stopping_set, code, codeword->columns, codeword->count);
    limit->end = end;
    allowance_narrow(limit, 0.3);
    search_narrowly(stopping_set, code, STOPPING_SETS, NO_INDEX, limit);
    limit->end = end;
    allowance_narrow(limit, 0.5);
    search_exhaustively(stopping_set, code, STOPPING_SETS, limit);
    limit->end = end;
    codeword->least_size = stopping_set->least_size;
    search_exhaustively(codeword, code, CODEWORDS, limit);
    column_set_offer(stopping_set, code, codeword->columns, codeword->count);
}

void diagnosis_clear(floor_diagnosis *result)
{
    flint_free(result->degree_two.columns);
    flint_free(result->stopping_set.columns);
    flint_free(result->codeword.columns);
}

uint32_t glance_at_floor(const finite_code *code, lac_context *context)
{
    const uint32_t small = (uint32_t)fmin(log2(code_count_role(code, COLUMN_SENT)), 12);
    allowance limit = allowance_of_steps(context, "looking for small stopping sets",
                                         GLANCE_STEPS + code->columns.count);
    column_set best = {.size = small + 1};
    const double end = allowance_narrow(&limit, 0.5);
    degree_two_cycle cycle = shortest_degree_two_cycle(code, &limit);
    column_set_offer(&best, code, cycle.columns, cycle.count);
    limit.end = end;
    if (best.count == 0)
        search_narrowly(&best, code, STOPPING_SETS, 2 * small, &limit);
    flint_free(cycle.columns);
    flint_free(best.columns);
    return best.count > 0 ? best.size : NO_INDEX;
}
