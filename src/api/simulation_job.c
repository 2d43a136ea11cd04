#include "api/simulation_job.h"

#include <inttypes.h>
#include <omp.h>

#include "api/modulated.h"
#include "core/limits.h"
#include "sim/elimination.h"
#include "sim/kernel.h"

enum {
    USUAL_ERRORS = 100,
    USUAL_FRAMES = 100000,
    MAX_THREADS = 1024
};

static const slong MAX_FRAMES = 1000000000000;
static const char *const DECODERS[] = {"sum-product", "min-sum", "peeling", "ml", NULL};
static const char *const SCHEDULES[] = {"flooding", "layered", "turbo", NULL};
static const char *const CODEWORDS[] = {"random", "zero", NULL};

static lac_status read_limits(simulation_job *job)
{
    const call *in = job->in;
    slong errors = USUAL_ERRORS;
    slong frames = USUAL_FRAMES;
    slong threads = omp_get_max_threads();
    /* One limit alone means that the other is not wanted. */
    if (option_given(in->options, "max-frames") != option_given(in->options, "min-errors"))
        errors = frames = MAX_FRAMES;
    TRY(option_integer(in->context, in->options, "min-errors", 0, MAX_FRAMES, &errors));
    TRY(option_integer(in->context, in->options, "max-frames", 1, MAX_FRAMES, &frames));
    TRY(option_integer(in->context, in->options, "threads", 1, MAX_THREADS, &threads));
    job->plan.min_errors = (uint64_t)(errors > 0 ? errors : MAX_FRAMES);
    job->plan.max_frames = (uint64_t)frames;
    job->plan.threads = (int)FLINT_MIN(threads, frames);
    return LAC_OK;
}

static lac_status choose_codewords(simulation_job *job)
{
    const call *in = job->in;
    encoder *coder = &job->source->coder;
    const finite_code *code = &job->source->code;
    int zero = encoder_gap(coder) > EASY_GAP;
    TRY(option_choice(in->context, in->options, "codewords", CODEWORDS, &zero));
    if (!zero || encoder_gap(coder) <= EASY_GAP) {
        TRY(encoder_finish(coder, in->context));
        job->setup.counted = coder->information;
        job->setup.counted_count = coder->dimension;
    } else {
        job->setup.counted = job->every_column = indices_new(code->columns.count);
        for (uint32_t i = 0; i < code->columns.count; i++)
            if (code->carries_information != NULL ? code->carries_information[i]
                                                  : code->roles[i] != COLUMN_PILOT)
                job->every_column[job->setup.counted_count++] = i;
        add_line(in->report, "notes",
                 "the encoder would take long to find, so the zero word is sent and %s bits count; "
                 "--codewords random finds it anyway",
                 code->carries_information != NULL ? "the information" : "all");
    }
    job->setup.coder = zero ? NULL : coder;
    slong outer = 0;
    TRY(option_integer(in->context, in->options, "outer", 0, MAX_OUTER_CHECKS, &outer));
    job->setup.outer_checks = (uint32_t)outer;
    if (source_dimension(job->source) <= outer)
        return FAIL(in->context, LAC_BAD_INPUT, "the code has no information bits");
    fmpq_set_si(job->rate, source_dimension(job->source) - outer, code_channel_uses(code));
    return LAC_OK;
}

static bool has_memory(const channel_sweep *sweep)
{
    for (size_t i = 0; i < sweep->count; i++)
        if (sweep->points[i].model >= DICODE)
            return true;
    return false;
}

static lac_status choose_erasure_decoding(simulation_job *job)
{
    const call *in = job->in;
    const bool is_ml = job->setup.decoder == MAXIMUM_LIKELIHOOD;
    if (!job->sweep.erases)
        return FAIL(in->context, LAC_BAD_INPUT, "the decoder %s is for erasure channels",
                    DECODERS[job->setup.decoder]);
    if (is_ml && job->source->code.columns.count > MAX_ML_COLUMNS)
        return FAIL(in->context, LAC_BAD_INPUT, "the decoder ml is limited to %d columns",
                    MAX_ML_COLUMNS);
    return options_exclude(in->context, in->options,
                           is_ml || has_memory(&job->sweep)
                               ? "schedule normalisation kernel iterations"
                               : "schedule normalisation kernel",
                           "this decoder");
}

static lac_status choose_soft_decoding(simulation_job *job)
{
    const call *in = job->in;
    const bool *accumulator = job->source->code.shape->accumulator;
    int schedule = FLOODING;
    TRY(options_exclude(in->context, in->options,
                        job->setup.decoder == MIN_SUM ? "outer" : "outer normalisation",
                        "this decoder"));
    TRY(option_choice(in->context, in->options, "schedule", SCHEDULES, &schedule));
    job->setup.schedule = (schedule_kind)schedule;
    if (schedule == TURBO && !accumulator[BIT_SIDE] && !accumulator[CHECK_SIDE])
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the turbo schedule needs a code with an accumulator");
    fmpq_set_si(job->normalisation, 3, 4);
    TRY(read_rational(in, job->normalisation, "normalisation"));
    if (fmpq_sgn(job->normalisation) <= 0 || fmpq_cmp_si(job->normalisation, 1) > 0)
        return FAIL(in->context, LAC_BAD_INPUT, "--normalisation must be above 0 and at most 1");
    job->setup.normalisation = (float)fmpq_get_d(job->normalisation);
    const char *name = option_text(in->options, "kernel");
    job->setup.kernel = kernel_find(name != NULL ? name : "auto");
    if (job->setup.kernel == NULL)
        return FAIL(
            in->context, LAC_BAD_INPUT,
            "--kernel: this processor has no '%.20s'; the kernels are avx512, avx2 and portable",
            name);
    return LAC_OK;
}

static lac_status choose_modulated_decoding(simulation_job *job)
{
    const call *in = job->in;
    const finite_code *code = &job->source->code;
    const uint32_t bits = (uint32_t)symbol_bits(&job->sweep.points->modem);
    const uint32_t core = code_core_bits(code);
    TRY(options_exclude(in->context, in->options, "schedule normalisation kernel outer",
                        "a modulated channel"));
    if (job->setup.decoder != SUM_PRODUCT || job->setup.coder == NULL)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "modulated channels take sum-product, and random codewords, since they are not "
                    "symmetric");
    bool is_nsira = code->shape->accumulator[CHECK_SIDE] && !code->shape->accumulator[BIT_SIDE] &&
                    code->channel_pilots == 0;
    for (uint32_t i = 0; i < code->columns.count && is_nsira; i++)
        is_nsira = (code->roles[i] == COLUMN_SENT) == (i >= core);
    for (uint32_t i = 0; i < job->setup.counted_count && is_nsira; i++)
        is_nsira = job->setup.counted[i] < core;
    if (!is_nsira)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "modulated channels take the structure nsira, with no punctures");
    if (code->rows.count % bits != 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the length must be a whole number of %u-bit symbols, such as %u", bits,
                    (code->rows.count / bits + 1) * bits);
    job->setup.schedule = TURBO;
    return read_receiver(in, &job->setup.receiver, job->settings);
}

/* Nothing is wrong with simulating such a code, but its user will wonder. */
static void note_no_start(const simulation_job *job)
{
    const finite_code *code = job->setup.code;
    for (uint32_t row = 0; row < code->rows.count; row++) {
        uint32_t unheard = 0;
        FOR_EACH_ENTRY (column, &code->rows, row)
            unheard += code->roles[*column] == COLUMN_PUNCTURED;
        if (unheard == 1)
            return;
    }
    if (code_count_role(code, COLUMN_PUNCTURED) > 0 && job->setup.decoder != MAXIMUM_LIKELIHOOD)
        add_line(job->in->report, "notes",
                 "decoding cannot start: every check on an unsent bit has another one; give some "
                 "checks degree 1");
}

static lac_status choose_decoder(simulation_job *job)
{
    const call *in = job->in;
    int decoder = job->sweep.erases ? PEELING : SUM_PRODUCT;
    TRY(option_choice(in->context, in->options, "decoder", DECODERS, &decoder));
    job->setup.decoder = (decoder_kind)decoder;
    if (decoder != PEELING && has_memory(&job->sweep))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "on a channel with memory the decoder is peeling, jointly with the detector");
    slong iterations = decoder >= PEELING ? 0 : USUAL_ITERATIONS;
    TRY(option_integer(in->context, in->options, "iterations", 1, MAX_ITERATIONS, &iterations));
    job->setup.iterations = (uint32_t)iterations;
    note_no_start(job);
    if (job->sweep.points->model == MODULATED)
        return choose_modulated_decoding(job);
    TRY(options_exclude(in->context, in->options, RECEIVER_OPTIONS,
                        "a channel with no modulation"));
    return decoder >= PEELING ? choose_erasure_decoding(job) : choose_soft_decoding(job);
}

static lac_status choose_block_handling(simulation_job *job)
{
    const call *in = job->in;
    const finite_code *code = job->setup.code;
    if (job->sweep.points->model != FADING)
        return options_exclude(in->context, in->options, "importance genie",
                               "a channel with no blocks");
    slong genie = 0;
    TRY(option_integer(in->context, in->options, "genie", 1, MAX_CODE_COLUMNS, &genie));
    if (job->setup.decoder >= PEELING)
        TRY(options_exclude(in->context, in->options, "genie", "this decoder"));
    job->setup.genie = (uint32_t)genie;
    job->setup.biased = option_given(in->options, "importance");
    put_integer(job->settings, "genie", genie);
    put_flag(job->settings, "importance", job->setup.biased);
    job->setup.sent = job->sent_columns = indices_new(code->columns.count);
    for (uint32_t i = 0; i < code->columns.count; i++)
        if (code->roles[i] == COLUMN_SENT)
            job->sent_columns[job->setup.sent_count++] = i;
    return check_multiple(in->context, job->setup.sent_count,
                          (uint32_t)job->sweep.points->fading.blocks);
}

static void record_settings(simulation_job *job)
{
    const simulation *setup = &job->setup;
    json_t *settings = job->settings;
    put_text(settings, "channel", "%s", job->source->channel_text);
    put_text(settings, "decoder", "%s", DECODERS[setup->decoder]);
    if (setup->decoder < PEELING)
        put_text(settings, "schedule", "%s", SCHEDULES[setup->schedule]);
    if (setup->decoder == MIN_SUM)
        put_rational(settings, "normalisation", job->normalisation);
    put_integer(settings, "iterations", setup->iterations);
    put_integer(settings, "outer", setup->outer_checks);
    put_text(settings, "codewords", "%s", CODEWORDS[setup->coder == NULL]);
    put_integer(settings, "counted_bits", setup->counted_count);
    put_integer(settings, "seed", (slong)setup->seed);
    put_text(settings, "code_fingerprint", "%016" PRIx64, code_fingerprint(setup->code));
    /* A table's file can change while its name does not. */
    double reliability = 0;
    for (size_t i = 0; i < job->sweep.count; i++)
        reliability += law_bhattacharyya(&job->sweep.points[i].law);
    put_text(settings, "channel_fingerprint", "%.10e", reliability);
}

lac_status simulation_job_read(simulation_job *job)
{
    TRY(read_limits(job));
    TRY(choose_codewords(job));
    TRY(sweep_init(&job->sweep, job->in, job->source->channel_text, job->rate));
    TRY(choose_decoder(job));
    TRY(choose_block_handling(job));
    record_settings(job);
    job->plan.points = (uint32_t)job->sweep.count;
    return LAC_OK;
}
