#include <inttypes.h>
#include <omp.h>
#include <string.h>

#include "api/error_rates.h"
#include "api/modulated.h"
#include "core/clock.h"
#include "core/limits.h"
#include "core/text.h"
#include "io/checkpoint.h"
#include "io/output.h"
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

typedef struct {
    const call *in;
    code_source *source;
    simulation setup;
    campaign plan;
    channel_sweep sweep;
    fmpq_t rate, normalisation;
    uint32_t *every_column; /* counted where there is no encoder */
    uint32_t *sent_columns;
    json_t *settings; /* all that the counts depend on */
    tally *counts;
} simulation_job;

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

static lac_status save(void *data)
{
    const simulation_job *job = data;
    const char *path = option_text(job->in->options, "checkpoint");
    if (path == NULL || context_rank(job->in->context) != 0)
        return LAC_OK;
    return checkpoint_write(job->in->context, job->counts, job->sweep.count, job->settings, path);
}

/* Counts that have passed a limit cannot be taken back to it. */
static lac_status resume(simulation_job *job)
{
    lac_context *context = job->in->context;
    const char *path = option_text(job->in->options, "checkpoint");
    if (path == NULL || context_rank(context) != 0)
        return LAC_OK;
    TRY(checkpoint_read(context, job->counts, job->sweep.count, job->settings, path));
    for (size_t i = 0; i < job->sweep.count; i++)
        if (job->counts[i].frames > job->plan.max_frames ||
            job->counts[i].frame_errors > job->plan.min_errors)
            return FAIL(context, LAC_BAD_INPUT,
                        "%s: it is already past --max-frames or --min-errors", path);
    return output_check(context, path);
}

static lac_status prepare(simulation_job *job)
{
    TRY(read_limits(job));
    TRY(choose_codewords(job));
    TRY(sweep_init(&job->sweep, job->in, job->source->channel_text, job->rate));
    TRY(choose_decoder(job));
    TRY(choose_block_handling(job));
    record_settings(job);
    job->plan.points = (uint32_t)job->sweep.count;
    job->counts = flint_calloc(job->sweep.count, sizeof(tally));
    TRY(campaign_check(&job->plan, job->sweep.points));
    return resume(job);
}

static void report_settings(const simulation_job *job)
{
    static const char *const AS_GIVEN[] = {"file",        "lambda", "rho",      "grouping",
                                           "perspective", "lift",   "puncture", "checkpoint"};
    json_t *report = job->in->report;
    json_object_update(report, job->settings);
    put_integer(report, "min_errors", (slong)job->plan.min_errors);
    put_integer(report, "max_frames", (slong)job->plan.max_frames);
    for (size_t i = 0; i < COUNT_OF(AS_GIVEN); i++)
        if (option_given(job->in->options, AS_GIVEN[i]))
            put_text(report, AS_GIVEN[i], "%s", option_text(job->in->options, AS_GIVEN[i]));
    if (!job->source->is_matrix) {
        put_flag(report, "peg", option_given(job->in->options, "peg"));
        put_flag(report, "sorted", option_given(job->in->options, "sorted"));
    }
    describe_code(put_object(report, "code"), job->source);
    put_rational(report, "rate", job->rate);
    put_text(report, "confidence", "95%%");
    put_text(report, "version", "%s", LAC_VERSION);
    json_t *machine = put_object(report, "run");
    put_integer(machine, "threads", job->plan.threads);
    put_integer(machine, "ranks", context_ranks(job->in->context));
    if (job->setup.kernel != NULL)
        put_text(machine, "kernel", "%s", job->setup.kernel->name);
}

static lac_status run_points(simulation_job *job)
{
    const call *in = job->in;
    /* Only the first process has read the checkpoint. The others add zeros to its bytes. */
    for (size_t i = 0; i < job->sweep.count; i++) {
        uint64_t shared[sizeof(tally) / sizeof(uint64_t)];
        memcpy(shared, &job->counts[i], sizeof shared);
        context_sum(in->context, shared, COUNT_OF(shared));
        memcpy(&job->counts[i], shared, sizeof shared);
    }
    report_settings(job);
    const double start = wall_seconds();
    double new_frames = 0;
    for (size_t i = 0; i < job->sweep.count; i++) {
        new_frames -= (double)job->counts[i].frames;
        TRY(campaign_run(&job->plan, &job->sweep.points[i], &job->counts[i]));
        new_frames += (double)job->counts[i].frames;
    }
    const double seconds = wall_seconds() - start;
    put_estimate(put_object(in->report, "run"), "seconds", seconds);
    put_estimate(put_object(in->report, "run"), "frames_per_second", new_frames / seconds);
    for (size_t i = 0; i < job->sweep.count; i++)
        report_point(in->report, &job->setup, &job->sweep, i, &job->counts[i]);
    if (context_rank(in->context) != 0)
        return LAC_OK;
    return draw_error_rates(in, &job->sweep, job->counts, job->source, job->rate,
                            job->setup.counted_count);
}

static lac_status simulate(const call *in, code_source *source)
{
    simulation_job job = {.in = in,
                          .source = source,
                          .setup = {.code = &source->code, .seed = (uint64_t)source->seed}};
    job.plan = (campaign){.context = in->context, .setup = &job.setup, .save = save, .data = &job};
    job.settings = json_object();
    fmpq_init(job.rate);
    fmpq_init(job.normalisation);
    const lac_status prepared = prepare(&job);
    lac_status status = context_agree(in->context, prepared);
    if (prepared == LAC_OK && status == LAC_OK)
        status = run_points(&job);
    flint_free(job.counts);
    json_decref(job.settings);
    flint_free(job.every_column);
    flint_free(job.sent_columns);
    sweep_clear(&job.sweep);
    fmpq_clear(job.normalisation);
    fmpq_clear(job.rate);
    return status;
}

static lac_status run_simulate(const call *in)
{
    return with_code(in, true, simulate);
}

lac_status lac_simulate(lac_context *context, const lac_options *options, lac_report **report)
{
    const lac_status status =
        run_operation(context, options, report, SIMULATE_OPTIONS, run_simulate);
    /* The other processes wait to hear whether this one is ready. */
    if (status != LAC_OK && !context_has_agreed(context))
        context_agree(context, status);
    return status;
}
