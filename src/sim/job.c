#include "sim/job.h"

#include <string.h>

#include "core/clock.h"
#include "numeric/cluster.h"

const char *const DECODER_NAMES[] = {"sum-product", "min-sum", "peeling", "ml", NULL};
const char *const SCHEDULE_NAMES[] = {"flooding", "layered", "turbo", NULL};
const char *const CODEWORD_NAMES[] = {"random", "zero", NULL};

void job_init(simulation_job *job, lac_context *context, const finite_code *code, uint64_t seed)
{
    *job = (simulation_job){.setup = {.code = code, .seed = seed},
                            .plan = {.context = context, .setup = &job->setup}};
    fmpq_init(job->rate);
    fmpq_init(job->normalisation);
}

void job_clear(simulation_job *job)
{
    flint_free(job->counts);
    flint_free(job->every_column);
    flint_free(job->sent_columns);
    curve_clear(&job->curve);
    fmpq_clear(job->normalisation);
    fmpq_clear(job->rate);
}

lac_status job_count_bits(simulation_job *job, encoder *coder, bool sends_zeros)
{
    simulation *setup = &job->setup;
    const finite_code *code = setup->code;
    if (!sends_zeros || encoder_gap(coder) <= EASY_GAP) {
        TRY(encoder_finish(coder, job->plan.context));
        setup->counted = coder->information;
        setup->counted_count = coder->dimension;
    } else {
        setup->counted = job->every_column = indices_new(code->columns.count);
        for (uint32_t i = 0; i < code->columns.count; i++)
            if (code->carries_information != NULL ? code->carries_information[i]
                                                  : code->roles[i] != COLUMN_PILOT)
                job->every_column[setup->counted_count++] = i;
    }
    setup->coder = sends_zeros ? NULL : coder;
    const slong dimension = encoder_least_dimension(coder) - setup->outer_checks;
    if (dimension <= 0)
        return FAIL(job->plan.context, LAC_BAD_INPUT, "the code has no information bits");
    fmpq_set_si(job->rate, dimension, code_channel_uses(code));
    return LAC_OK;
}

lac_status job_prepare_modulation(simulation_job *job)
{
    lac_context *context = job->plan.context;
    simulation *setup = &job->setup;
    const finite_code *code = setup->code;
    const uint32_t core = code_core_bits(code);
    if (setup->decoder != SUM_PRODUCT || setup->coder == NULL)
        return FAIL(context, LAC_BAD_INPUT,
                    "modulated channels take sum-product, and random codewords, since they are not "
                    "symmetric");
    bool is_nsira = code->shape->accumulator[CHECK_SIDE] && !code->shape->accumulator[BIT_SIDE] &&
                    code->channel_pilots == 0;
    for (uint32_t i = 0; i < code->columns.count && is_nsira; i++)
        is_nsira = (code->roles[i] == COLUMN_SENT) == (i >= core);
    for (uint32_t i = 0; i < setup->counted_count && is_nsira; i++)
        is_nsira = setup->counted[i] < core;
    if (!is_nsira)
        return FAIL(context, LAC_BAD_INPUT,
                    "modulated channels take the structure nsira, with no punctures");
    for (size_t i = 0; i < job->curve.sweep.count; i++) {
        const uint32_t bits = (uint32_t)symbol_bits(&job->curve.points[i].modem);
        if (code->rows.count % bits != 0)
            return FAIL(context, LAC_BAD_INPUT,
                        "the length must be a whole number of %u-bit symbols, such as %u", bits,
                        (code->rows.count / bits + 1) * bits);
    }
    setup->schedule = TURBO;
    return LAC_OK;
}

lac_status job_prepare_blocks(simulation_job *job)
{
    simulation *setup = &job->setup;
    const finite_code *code = setup->code;
    setup->sent = job->sent_columns = indices_new(code->columns.count);
    for (uint32_t i = 0; i < code->columns.count; i++)
        if (code->roles[i] == COLUMN_SENT)
            job->sent_columns[setup->sent_count++] = i;
    return check_multiple(job->plan.context, setup->sent_count,
                          (uint32_t)job->curve.points->fading.blocks);
}

bool decoding_can_start(const finite_code *code)
{
    for (uint32_t row = 0; row < code->rows.count; row++) {
        uint32_t unheard = 0;
        FOR_EACH_ENTRY (column, &code->rows, row)
            unheard += code->roles[*column] == COLUMN_PUNCTURED;
        if (unheard == 1)
            return true;
    }
    return code_count_role(code, COLUMN_PUNCTURED) == 0;
}

lac_status job_run(simulation_job *job)
{
    /* Only the first process has read the checkpoint. The others add zeros to its bytes. */
    for (size_t i = 0; i < job->curve.sweep.count; i++) {
        uint64_t shared[sizeof(tally) / sizeof(uint64_t)];
        memcpy(shared, &job->counts[i], sizeof shared);
        context_sum(job->plan.context, shared, COUNT_OF(shared));
        memcpy(&job->counts[i], shared, sizeof shared);
    }
    const double start = wall_seconds();
    for (size_t i = 0; i < job->curve.sweep.count; i++) {
        job->new_frames -= (double)job->counts[i].frames;
        TRY(campaign_run(&job->plan, &job->curve.points[i], &job->counts[i]));
        job->new_frames += (double)job->counts[i].frames;
    }
    job->seconds = wall_seconds() - start;
    return LAC_OK;
}
