#include "noisy/subject.h"

#include "ensemble/descent.h"
#include "ensemble/evolution.h"
#include "ensemble/vanishing.h"
#include "noisy/decoder.h"

/* What stops it on every channel, or NULL. */
static const char *fault_of(const noisy_subject *what)
{
    const profile *code = &what->code;
    if (code->types == NULL)
        return never_starts(what->exact)                          ? "never starts"
               : never_finishes(what->exact) && code->target == 0 ? "never finishes"
                                                                  : NULL;
    if (code->target == 0 && graph_never_finishes(code->types))
        return "never finishes";
    const chance target = chance_near(code->target);
    descent run;
    descent_init(&run, code->types, code->target > 0 ? &target : NULL);
    descent_start(&run, chance_near(1e-9), NULL);
    const bool stalls = descent_advance(&run, 100000, 60) == DESCENT_STALLS;
    descent_clear(&run);
    return stalls ? "never starts" : NULL;
}

lac_status noisy_bracket_find(noisy_bracket *result, const noisy_subject *what, tolerance asked)
{
    const noisy_channel *channels = &what->channels;
    noisy_threshold *ends = &result->ends;
    if (channels->high <= channels->low)
        return FAIL(expr_graph_context(channels->graph), LAC_BAD_INPUT,
                    "the channel does not worsen as t rises from 0; say where it does with --vary");
    *result = (noisy_bracket){.limited_by = fault_of(what)};
    /* Rounding the ends outward takes a little of the tolerance. */
    if (result->limited_by == NULL) {
        TRY(noisy_threshold_find(ends, &what->code, channels, what->rate, 0.997 * asked.width,
                                 asked.is_relative));
        result->limited_by = ends->upper < ends->stability_bound      ? "fixed point"
                             : ends->stability_bound < channels->high ? "stability"
                                                                      : "nothing";
    }
    result->allowed =
        asked.is_relative && ends->upper > 0 ? asked.width * ends->upper : asked.width;
    result->decodes = ends->lower > channels->low;
    if (!result->decodes && channels->facts->is_gaussian)
        ends->lower = ends->estimate = 0;
    return LAC_OK;
}
