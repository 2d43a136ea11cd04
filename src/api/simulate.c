#include "api/analysis.h"
#include "api/decoding.h"
#include "api/operations.h"
#include "api/predict.h"
#include "api/routes.h"
#include "core/limits.h"
#include "io/checkpoint.h"
#include "io/output.h"
#include "numeric/cluster.h"
#include "report/code.h"
#include "report/error_rates.h"

enum {
    USUAL_ERRORS = 100,
    USUAL_FRAMES = 100000
};

static const slong MAX_FRAMES = 1000000000000;

typedef struct {
    simulation_job job;
    json_t *settings;
    bool is_predicted;
    predictor laws;
    length_model model;
    const char
        *path; /* of the checkpoint; NULL where there is none, and in every process but the first */
} kept_job;

static lac_status read_limits(const call *in, simulation_job *job)
{
    slong errors = USUAL_ERRORS;
    slong frames = USUAL_FRAMES;
    int threads = 0;
    /* One limit alone means that the other is not wanted. */
    if (option_given(in->options, "max-frames") != option_given(in->options, "min-errors"))
        errors = frames = MAX_FRAMES;
    TRY(option_integer(in->options, "min-errors", 0, MAX_FRAMES, &errors));
    TRY(option_integer(in->options, "max-frames", 1, MAX_FRAMES, &frames));
    TRY(read_threads(in, &threads));
    job->plan.min_errors = (uint64_t)(errors > 0 ? errors : MAX_FRAMES);
    job->plan.max_frames = (uint64_t)frames;
    job->plan.threads = (int)FLINT_MIN(threads, frames);
    return LAC_OK;
}

static lac_status choose_erasure_decoding(const call *in, simulation_job *job)
{
    if (!job->curve.erases)
        return FAIL(in->context, LAC_BAD_INPUT, "the decoder %s is for erasure channels",
                    DECODER_NAMES[job->setup.decoder]);
    if (curve_has_memory(&job->curve))
        TRY(options_exclude(in->options, "iterations", "this decoder"));
    return read_erasure_decoder(in, &job->setup);
}

static lac_status choose_codewords(const call *in, simulation_job *job)
{
    encoder *coder = &in->source->coder;
    int zero = encoder_gap(coder) > EASY_GAP;
    slong outer = 0;
    TRY(option_choice(in->options, "codewords", CODEWORD_NAMES, &zero));
    TRY(option_integer(in->options, "outer", 0, MAX_OUTER_CHECKS, &outer));
    job->setup.outer_checks = (uint32_t)outer;
    TRY(job_count_bits(job, coder, zero));
    if (coder->information == NULL)
        add_line(in->report, "notes",
                 "the encoder would take long to find, so the zero word is sent and %s bits count; "
                 "--codewords random finds it anyway",
                 coder->code->carries_information != NULL ? "the information" : "all");
    return LAC_OK;
}

static lac_status choose_decoder(const call *in, simulation_job *job)
{
    TRY(read_decoder(in, &job->setup, job->curve.erases ? PEELING : SUM_PRODUCT));
    const bool solves_erasures = job->setup.decoder >= PEELING;
    if (job->setup.decoder != PEELING && curve_has_memory(&job->curve))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "on a channel with memory the decoder is peeling, jointly with the detector");
    if (job->curve.points->model == MODULATED) {
        TRY(job_prepare_modulation(job));
        return read_receiver(in, &job->setup.receiver);
    }
    if (solves_erasures)
        TRY(options_exclude(in->options, "genie", "this decoder"));
    return solves_erasures ? choose_erasure_decoding(in, job)
                           : read_soft_decoder(in, &job->setup, job->normalisation);
}

static void save(void *data)
{
    const kept_job *kept = data;
    const simulation_job *job = &kept->job;
    if (kept->path != NULL)
        checkpoint_write(job->plan.context, job->counts, job->curve.sweep.count, kept->settings,
                         kept->path);
}

/* Counts that have passed a limit cannot be taken back to it. */
static lac_status resume(const call *in, kept_job *kept)
{
    const simulation_job *job = &kept->job;
    TRY(checkpoint_read(in->context, job->counts, job->curve.sweep.count, kept->settings,
                        kept->path));
    for (size_t i = 0; i < job->curve.sweep.count; i++)
        if (job->counts[i].frames > job->plan.max_frames ||
            job->counts[i].frame_errors > job->plan.min_errors)
            return FAIL(in->context, LAC_BAD_INPUT,
                        "%s: it is already past --max-frames or --min-errors", kept->path);
    return output_check(in->context, kept->path);
}

static lac_status prepare_prediction(const call *in, kept_job *kept)
{
    if (!option_given(in->options, "predict"))
        return options_exclude(in->options, "expurgate", "a simulation without --predict");
    TRY(option_require(in->options, "plot", "curve.svg, for --predict to draw in"));
    TRY(options_exclude(in->options, "outer", "a prediction"));
    if (kept->job.setup.decoder == MAXIMUM_LIKELIHOOD)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "--predict is for iterative decoding, and not for ml");
    if (source_has_types(in->source))
        return FAIL(in->context, LAC_BAD_INPUT, "--predict is for ldpc ensembles, and not for %s",
                    subjects_name(TYPED_ENSEMBLE));
    if (in->source->is_matrix || option_given(in->options, "puncture"))
        TRY(code_to_ensemble(in->context, &in->source->degrees, &in->source->code));
    TRY(read_predictor(&kept->laws, in));
    if (kept->job.setup.iterations > 0)
        add_line(in->report, "notes", "the prediction is for no limit on iterations");
    kept->is_predicted = true;
    return length_model_init(&kept->model, in->context, &kept->laws,
                             code_count_role(&in->source->code, COLUMN_SENT));
}

static lac_status prepare(const call *in, kept_job *kept)
{
    simulation_job *job = &kept->job;
    slong genie = 0;
    TRY(read_limits(in, job));
    TRY(choose_codewords(in, job));
    TRY(curve_init(&job->curve, in->context, in->channel, job->rate));
    TRY(choose_decoder(in, job));
    TRY(prepare_prediction(in, kept));
    TRY(option_integer(in->options, "genie", 1, MAX_CODE_COLUMNS, &genie));
    job->setup.genie = (uint32_t)genie;
    job->setup.biased = option_given(in->options, "importance");
    if (job->curve.points->model == FADING)
        TRY(job_prepare_blocks(job));
    job->plan.points = (uint32_t)job->curve.sweep.count;
    job->plan.save = save;
    job->plan.data = kept;
    job->counts = flint_calloc(job->curve.sweep.count, sizeof(tally));
    kept->settings = job_settings(job);
    kept->path = context_rank(in->context) == 0 ? option_text(in->options, "checkpoint") : NULL;
    const int threads = job->plan.threads;
    TRY(campaign_check(&job->plan, job->curve.points));
    if (job->plan.threads < threads && option_given(in->options, "threads"))
        add_line(in->report, "notes",
                 "this process has room for only %d of the threads; the counts are the same",
                 job->plan.threads);
    return kept->path != NULL ? resume(in, kept) : LAC_OK;
}

/* A code that is not as it was drawn is analysed as any matrix is. */
static lac_status draw(const call *in, const kept_job *kept)
{
    const simulation_job *job = &kept->job;
    code_source *source = in->source;
    const bool is_as_drawn =
        source_has_types(source) || (!source->is_matrix && !option_given(in->options, "puncture"));
    source->is_matrix = source->is_matrix || !is_as_drawn;
    const lac_status status = is_as_drawn ? LAC_OK : source_analyse(source, in->channel, false);
    if (status != LAC_OK && (status != LAC_BAD_INPUT || option_given(in->options, "ensemble")))
        return status;
    const bool is_sorted = option_given(in->options, "sorted");
    /* The threshold can take longer than the simulation did. */
    TRY(call_conclude(in, LAC_OK));
    landmarks marks =
        landmarks_find(job, status == LAC_OK && !source_has_types(source) ? &source->degrees : NULL,
                       source_has_types(source) ? &source->types : NULL, is_sorted);
    marks.analysed = source->analysed;
    return draw_error_rates(in->plot, job, marks, &kept->laws,
                            kept->is_predicted ? &kept->model : NULL);
}

static lac_status report_job(const call *in, const kept_job *kept)
{
    static const char *const AS_GIVEN[] = {
        "file",     "lambda",     "rho",        "grouping", "perspective",  "lift",
        "puncture", "checkpoint", "protograph", "couple",   "header",       "transpose",
        "shifts",   "checks",     "powers",     "column",   "construction", "information"};
    const simulation_job *job = &kept->job;
    json_object_update(in->report, kept->settings);
    put_integer(in->report, "min_errors", (slong)job->plan.min_errors);
    put_integer(in->report, "max_frames", (slong)job->plan.max_frames);
    for (size_t i = 0; i < COUNT_OF(AS_GIVEN); i++)
        if (option_given(in->options, AS_GIVEN[i]))
            put_text(in->report, AS_GIVEN[i], "%s", option_text(in->options, AS_GIVEN[i]));
    if (!in->source->is_matrix && in->types == NULL) {
        put_flag(in->report, "peg", in->source->method == BY_PEG);
        put_flag(in->report, "sorted", option_given(in->options, "sorted"));
    }
    describe_code(put_object(in->report, "code"), &in->source->coder);
    put_error_rates(in->report, job);
    return in->plot != NULL && context_rank(in->context) == 0
               ? context_set_aside(in->context, draw(in, kept))
               : LAC_OK;
}

lac_status run_simulate(const call *in)
{
    /* The code is drawn first, as the channel needs its rate. A bad number is refused with the
     * channel. */
    slong blocks = 0;
    if (spec_value(in->channel, "blocks") != NULL)
        number_parse_integer(in->context, &blocks, spec_value(in->channel, "blocks"), 1,
                             MAX_BLOCKS);
    TRY(source_make_code(in->source, blocks));
    TRY(option_integer(in->options, "seed", 0, INT64_MAX, &in->source->seed));
    kept_job kept = {0};
    job_init(&kept.job, in->context, &in->source->code, (uint64_t)in->source->seed);
    const lac_status prepared = prepare(in, &kept);
    lac_status status = context_agree(in->context, prepared);
    if (prepared == LAC_OK && status == LAC_OK)
        status = job_run(&kept.job);
    if (prepared == LAC_OK && status == LAC_OK)
        status = report_job(in, &kept);
    if (kept.is_predicted)
        length_model_clear(&kept.model);
    json_decref(kept.settings);
    job_clear(&kept.job);
    return status;
}
