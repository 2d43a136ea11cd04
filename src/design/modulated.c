#include "design/modulated.h"
#include "core/limits.h"

#include <math.h>

lac_status modulated_setup_init(modulated_setup *setup, lac_context *context,
                                const channel_spec *spec, receiver_choice receiver,
                                bool sorted_checks)
{
    TRY(modulation_from_spec(&setup->modem, context, spec));
    j_table_init(&setup->j);
    /* Symbols of 12 bits are slow, and would fill the memory. */
    setup->how =
        (measurement){.modem = &setup->modem,
                      .receiver = receiver,
                      .j = &setup->j,
                      .sorted_checks = sorted_checks,
                      .length = REPLICATE_LENGTH / (symbol_bits(&setup->modem) > 9 ? 4 : 1)};
    if (memory_allows(inner_bytes(&setup->modem, setup->how.length)))
        return LAC_OK;
    return FAIL(context, LAC_BAD_INPUT,
                "measuring this receiver needs more memory than this process may use");
}

estimate modulated_limit(const modulation *modem, double rate)
{
    return capacity_limit(constrained_capacity, modem, fmin(fmax(rate, 1e-3), 0.999));
}

lac_status modulated_threshold(estimate *level, lac_context *context, const modulated_setup *setup,
                               const ensemble *code, double rate)
{
    if (!(rate >= 1e-3 && rate <= 0.999))
        return FAIL(context, LAC_BAD_INPUT, "the rate must be from 0.001 to 0.999, and is %.6g",
                    rate);
    profile degrees;
    lac_status status = profile_init(&degrees, context, code);
    if (status == LAC_OK)
        status = require_startable(context, &degrees);
    if (status == LAC_OK)
        status = fitted_threshold(level, context, setup->how, &degrees);
    profile_clear(&degrees);
    return status;
}
