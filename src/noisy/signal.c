#include "noisy/signal.h"

#include <math.h>

#include "core/number.h"

lac_status level_from_spec(signal_level *level, lac_context *context, const channel_spec *spec)
{
    const char *per_bit = spec_value(spec, "ebn0");
    const char *per_symbol = spec_value(spec, "esn0");
    *level = (signal_level){per_bit != NULL || per_symbol != NULL, per_bit != NULL, 0};
    if (per_bit != NULL && per_symbol != NULL)
        return FAIL(context, LAC_BAD_INPUT, "give ebn0 or esn0, not both");
    if (!level->is_given)
        return LAC_OK;
    fmpq_t exact;
    fmpq_init(exact);
    const lac_status status = number_parse(context, exact, per_bit != NULL ? per_bit : per_symbol);
    level->decibels = fmpq_get_d(exact);
    fmpq_clear(exact);
    TRY(status);
    return fabs(level->decibels) <= 100
               ? LAC_OK
               : FAIL(context, LAC_BAD_INPUT, "the ratio must be from -100 to 100 dB");
}

lac_status level_per_symbol(double *esn0, lac_context *context, signal_level level, double offset)
{
    if (!level.is_given)
        return FAIL(context, LAC_BAD_INPUT,
                    "the channel needs its noise level, as ebn0=DB or esn0=DB");
    if (level.is_per_bit && !isfinite(offset))
        return FAIL(context, LAC_BAD_INPUT,
                    "Eb/N0 depends on a positive code rate, and there is none here; give --rate, "
                    "or use esn0");
    *esn0 = level.decibels - (level.is_per_bit ? offset : 0);
    return LAC_OK;
}
