#include "code/triangle.h"

#include "core/arithmetic.h"

enum {
    PIVOTS_BETWEEN_PULSES = 1024
};

/* An equation is filed again each time it loses an unknown, and stale entries are skipped. */
typedef struct {
    uint32_t equation, older;
} filing;

typedef struct {
    const sparse_lines *appearances;
    uint32_t *left; /* unknowns, by equation; 0 if it takes no part */
    uint8_t *open;
    uint32_t *newest; /* filing, by the number of unknowns left; 0 for none */
    filing *filings;
    uint32_t filed, least;
} worklist;

static void file_equation(worklist *work, uint32_t equation)
{
    const uint32_t left = work->left[equation];
    if (left == 0)
        return;
    work->filings[++work->filed] = (filing){equation, work->newest[left]};
    work->newest[left] = work->filed;
    work->least = FLINT_MIN(work->least, left);
}

static uint32_t shortest_equation(worklist *work, uint32_t longest)
{
    while (work->least <= longest) {
        const uint32_t newest = work->newest[work->least];
        if (newest == 0) {
            work->least++;
            continue;
        }
        work->newest[work->least] = work->filings[newest].older;
        if (work->left[work->filings[newest].equation] == work->least)
            return work->filings[newest].equation;
    }
    return NO_INDEX;
}

static void close_unknown(worklist *work, uint32_t unknown)
{
    work->open[unknown] = false;
    FOR_EACH_ENTRY (equation, work->appearances, unknown) {
        if (work->left[*equation] > 0) {
            work->left[*equation]--;
            file_equation(work, *equation);
        }
    }
}

/* Unknowns that appear often unblock the most when set aside, so the pivot is the rarest. */
static void use_equation(triangle *result, worklist *work, const sparse_lines *equations,
                         uint32_t equation)
{
    uint32_t pivot = NO_INDEX;
    FOR_EACH_ENTRY (unknown, equations, equation)
        if (work->open[*unknown] &&
            (pivot == NO_INDEX ||
             line_length(work->appearances, *unknown) < line_length(work->appearances, pivot)))
            pivot = *unknown;
    work->left[equation] = 0;
    FOR_EACH_ENTRY (unknown, equations, equation) {
        if (work->open[*unknown] && *unknown != pivot)
            result->aside[result->set_aside++] = *unknown;
        if (work->open[*unknown])
            close_unknown(work, *unknown);
    }
    result->equation[result->pivots] = equation;
    result->unknown[result->pivots++] = pivot;
}

void triangle_init(triangle *result, const sparse_lines *equations, const sparse_lines *appearances,
                   const uint8_t *usable, const uint8_t *unknown, lac_context *context)
{
    const uint32_t unknowns = appearances->count;
    const uint32_t longest = longest_line(equations);
    *result = (triangle){indices_new(unknowns), indices_new(unknowns), 0, indices_new(unknowns), 0};
    worklist work = {.appearances = appearances,
                     .left = indices_new(equations->count),
                     .open = flags_new(unknowns),
                     .newest = indices_new(longest),
                     .filings = flint_malloc(((size_t)sparse_size(equations) + 1) * sizeof(filing)),
                     .least = 1};
    for (uint32_t i = 0; i < unknowns; i++)
        work.open[i] = unknown == NULL || unknown[i];
    for (uint32_t equation = 0; equation < equations->count; equation++) {
        FOR_EACH_ENTRY (entry, equations, equation)
            work.left[equation] += (usable == NULL || usable[equation]) && work.open[*entry];
        file_equation(&work, equation);
    }
    for (uint32_t equation = 0; (equation = shortest_equation(&work, longest)) != NO_INDEX;) {
        use_equation(result, &work, equations, equation);
        if (context != NULL && result->pivots % PIVOTS_BETWEEN_PULSES == 0 &&
            context_pulse(context, "ordering the checks", (double)result->pivots / unknowns) !=
                LAC_OK)
            break;
    }
    for (uint32_t i = 0; i < unknowns; i++)
        if (work.open[i])
            result->aside[result->set_aside++] = i;
    flint_free(work.filings);
    flint_free(work.newest);
    flint_free(work.open);
    flint_free(work.left);
}

void triangle_clear(triangle *shape)
{
    flint_free(shape->aside);
    flint_free(shape->unknown);
    flint_free(shape->equation);
    *shape = (triangle){0};
}
