#include "reading/sweep.h"

#include <math.h>
#include <string.h>

/* One modulated channel has no axis, which spares its plot the search for a threshold. */
static bool ends_in_number(const channel_spec *spec, lac_context *context)
{

    if (spec->last < 0 || spec->facts->group == MODULATED_CHANNELS ||
        parameter_is_word(spec->facts, spec->last))
        return false;
    fmpq_t value;
    fmpq_init(value);
    const bool is_number = number_parse(context, value, spec->values[spec->last]) == LAC_OK;
    fmpq_clear(value);
    return is_number;
}

lac_status sweep_init(channel_sweep *sweep, lac_context *context, const channel_spec *spec)
{
    *sweep = (channel_sweep){spec, .axis = spec->swept >= 0                ? spec->swept
                                           : ends_in_number(spec, context) ? spec->last
                                                                           : -1};
    if (sweep->axis >= 0)
        TRY(spec_blame(
            spec, context,
            sequence_parse(context, &sweep->values, spec->values[sweep->axis], MOST_SWEPT_POINTS)));
    for (size_t i = 0; i < sweep->values.count; i++)
        sweep->is_of_formulas = sweep->is_of_formulas || isnan(sweep->values.values[i]);
    for (size_t i = 0; i < sweep->values.count && sweep->is_of_formulas; i++)
        sweep->values.values[i] = (double)i + 1;
    sweep->count = FLINT_MAX(sweep->values.count, 1);
    sweep->points = flint_calloc(sweep->count, sizeof(channel_spec));
    if (sweep->axis < 0)
        return spec_parse(sweep->points, context, spec->text);
    for (size_t i = 0; i < sweep->count; i++)
        TRY(spec_with(&sweep->points[i], context, spec, sweep->axis, sweep->values.texts[i]));
    return LAC_OK;
}

void sweep_clear(channel_sweep *sweep)
{
    for (size_t i = 0; i < sweep->count; i++)
        spec_clear(&sweep->points[i]);
    flint_free(sweep->points);
    sequence_clear(&sweep->values);
}

const char *sweep_axis_name(const channel_sweep *sweep)
{
    const channel_class *facts = sweep->whole->facts;
    const char *name = sweep->axis >= 0 ? facts->parameters[sweep->axis] : "";
    if (sweep->is_of_formulas)
        return "place in the list";
    if (facts->by_probability || (facts->erases_blocks && strcmp(name, "p") == 0))
        return "erasure probability";
    return strcmp(name, "ebn0") == 0 ? "Eb/N0, dB" : strcmp(name, "esn0") == 0 ? "Es/N0, dB" : name;
}

double sweep_place(const channel_sweep *sweep, size_t index)
{
    return sweep->axis >= 0 ? sweep->values.values[index] : 0;
}
