#include "noisy/trace.h"
#include "core/limits.h"

#include <math.h>
#include <string.h>

static const double TRACE_STEP = 0.01;
static const double TYPED_STEP =
    0.04; /* each type of edge costs as much as a whole plain ensemble */

/* Rounding errors in the transforms are of about 1e-16. */
static const double NEGLIGIBLE = 1e-13;

/* When the snapshots are full, every other one makes room. */
static void watch(decoding_wave *wave, density_decoder *decoder, size_t iteration)
{
    const size_t length = (size_t)wave->positions;
    if (length == 0 || iteration % wave->every != 0)
        return;
    double *errors = wave->errors + (size_t)wave->count++ * length;
    const double share = (double)length / count_types(&decoder->graph, BIT_SIDE);
    memset(errors, 0, length * sizeof(double));
    FOR_EACH_NODE (bit, &decoder->graph)
        if (bit->kind == BIT_SIDE)
            errors[bit->position] += share * decoder_type_error(decoder, bit);
    if (wave->count < MOST_SNAPSHOTS)
        return;
    wave->count /= 2;
    wave->every *= 2;
    for (size_t i = 0; i < (size_t)wave->count; i++)
        memcpy(wave->errors + i * length, wave->errors + (2 * i + 1) * length,
               length * sizeof(double));
}

static bool has_ended(const error_trace *trace)
{
    const size_t last = trace->count - 1;
    return !(trace->message_error[last] > NEGLIGIBLE) ||
           (trace->wave.positions > 0 && last > 1 &&
            fabs(trace->entropy[last - 1] / trace->entropy[last] - 1) < 1e-10);
}

static lac_status refuse_table(lac_context *context, size_t rows)
{
    return FAIL(context, LAC_BAD_INPUT,
                "a table of %zu iterations needs more memory than this process may use", rows);
}

lac_status trace_progress(lac_context *context, const char *task, size_t done, size_t most)
{
    const double row_bytes = 1500;
    if (done % ROWS_AT_ONCE == 0 && !memory_allows(row_bytes * (double)(done + ROWS_AT_ONCE)))
        return refuse_table(context, done + ROWS_AT_ONCE);
    return context_progress(context, task, (double)done / (double)most);
}

lac_status error_trace_run(error_trace *trace, lac_context *context, const profile *code,
                           const llr_law *law, int positions, size_t most)
{
    *trace = (error_trace){0};
    if (!memory_allows(5.0 * (double)most * sizeof(double)))
        return refuse_table(context, most);
    double *values = flint_malloc(5 * most * sizeof(double));
    *trace = (error_trace){
        values,
        values + most,
        values + 2 * most,
        values + 3 * most,
        values + 4 * most,
        .wave = {positions, .every = 1,
                 .errors = flint_calloc((size_t)positions * MOST_SNAPSHOTS + 1, sizeof(double))}};
    density_decoder *decoder =
        decoder_new(code, law,
                    law_erases(law) ? ERASURE_GRAIN
                                    : (resolution){code->types != NULL ? TYPED_STEP : TRACE_STEP,
                                                   UPGRADING, TALL_TOP});
    lac_status status = LAC_OK;
    decoder_update(decoder, CHECK_SIDE);
    for (size_t i = 0; i < most && status == LAC_OK && (i == 0 || !has_ended(trace)); i++) {
        decoder_update(decoder, BIT_SIDE);
        trace->iteration[i] = (double)++trace->count;
        trace->bit_error[i] = decoder_bit_error(decoder);
        trace->message_error[i] = decoder_message_error(decoder, BIT_TO_CHECK);
        trace->entropy[i] = decoder_entropy(decoder, BIT_TO_CHECK);
        watch(&trace->wave, decoder, trace->count);
        decoder_update(decoder, CHECK_SIDE);
        trace->answer[i] = decoder_entropy(decoder, CHECK_TO_BIT);
        status = trace_progress(context, "evolving densities", i, most);
    }
    decoder_free(decoder);
    return status;
}

void error_trace_clear(error_trace *trace)
{
    flint_free(trace->wave.errors);
    flint_free(trace->iteration);
}
