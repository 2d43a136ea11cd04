#include "api/decoding.h"

#include "core/limits.h"
#include "sim/elimination.h"
#include "sim/kernel.h"

enum {
    MAX_THREADS = 1024
};

lac_status read_decoder(const call *in, simulation *setup, decoder_kind usual)
{
    int decoder = (int)usual;
    slong iterations = 0;
    TRY(option_choice(in->options, "decoder", DECODER_NAMES, &decoder));
    setup->decoder = (decoder_kind)decoder;
    if (decoder < PEELING || option_given(in->options, "iterations"))
        TRY(option_integer(in->options, "iterations", 1, MAX_ITERATIONS, &iterations));
    setup->iterations = (uint32_t)iterations;
    /* Nothing is wrong with decoding such a code, but its user will wonder. */
    if (decoder != MAXIMUM_LIKELIHOOD && !decoding_can_start(setup->code))
        add_line(in->report, "notes",
                 "decoding cannot start: every check on an unsent bit has another one; give some "
                 "checks degree 1");
    return LAC_OK;
}

lac_status read_erasure_decoder(const call *in, const simulation *setup)
{
    const bool is_ml = setup->decoder == MAXIMUM_LIKELIHOOD;
    if (is_ml && setup->code->columns.count > MAX_ML_COLUMNS)
        return FAIL(in->context, LAC_BAD_INPUT, "the decoder ml is limited to %d columns",
                    MAX_ML_COLUMNS);
    return options_exclude(in->options,
                           is_ml ? "schedule normalisation kernel iterations"
                                 : "schedule normalisation kernel",
                           "this decoder");
}

lac_status read_soft_decoder(const call *in, simulation *setup, fmpq_t normalisation)
{
    const bool *accumulator = setup->code->shape->accumulator;
    int schedule = FLOODING;
    TRY(options_exclude(in->options, setup->decoder == MIN_SUM ? "outer" : "outer normalisation",
                        "this decoder"));
    TRY(option_choice(in->options, "schedule", SCHEDULE_NAMES, &schedule));
    setup->schedule = (schedule_kind)schedule;
    if (schedule == TURBO && !accumulator[BIT_SIDE] && !accumulator[CHECK_SIDE])
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the turbo schedule needs a code with an accumulator");

    TRY(option_rational(in->options, "normalisation", normalisation));
    if (fmpq_sgn(normalisation) <= 0 || fmpq_cmp_si(normalisation, 1) > 0)
        return FAIL(in->context, LAC_BAD_INPUT, "--normalisation must be above 0 and at most 1");
    setup->normalisation = (float)fmpq_get_d(normalisation);
    const char *name = option_text(in->options, "kernel");
    setup->kernel = kernel_find(name);
    return setup->kernel != NULL ? LAC_OK : kernel_refuse(in->context, name);
}

lac_status read_threads(const call *in, int *threads)
{
    slong count = FLINT_MIN(team_usual_size(), MAX_THREADS);
    TRY(option_integer(in->options, "threads", 1, MAX_THREADS, &count));
    *threads = (int)count;
    return LAC_OK;
}
