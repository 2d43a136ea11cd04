#include "api/finite.h"

#include <strings.h>

#include "api/sweep.h"
#include "code/build.h"
#include "code/full_diversity.h"

static lac_status draw_code(const call *in, code_source *source, uint32_t length)
{
    const placement how = {option_given(in->options, "peg"), option_given(in->options, "sorted")};
    const bool is_rooted = source->degrees.shape->rootchecks;
    slong blocks = sweep_count_blocks(in->context, source->channel_text);
    slong weight = 0;
    TRY(option_integer(in->context, in->options, "block-weight", 1, 3, &weight));
    if (!is_rooted && weight == 0)
        return code_build(&source->code, in->context, &source->degrees, length,
                          (uint64_t)source->seed, how);
    TRY(options_exclude(in->context, in->options, is_rooted ? "sorted block-weight" : "sorted",
                        "this structure"));
    TRY(option_integer(in->context, in->options, "blocks", 1, MAX_BLOCKS, &blocks));
    const char *codewords = option_text(in->options, "codewords");
    const bool needs_encoder = option_given(in->options, "output") ||
                               (codewords != NULL && strcasecmp(codewords, "random") == 0);
    const diversity_request request = {&source->degrees,       length,       (uint32_t)blocks,
                                       (uint64_t)source->seed, how.uses_peg, needs_encoder};
    return is_rooted ? root_code_build(&source->code, in->context, request)
                     : ml_designed_code_build(&source->code, in->context, request, (int)weight);
}

static lac_status load_code(const call *in, code_source *source, bool needs_code)
{
    slong length = 0;
    TRY(option_integer(in->context, in->options, "seed", 0, INT64_MAX, &source->seed));
    TRY(option_integer(in->context, in->options, "length", 1, MAX_CODE_COLUMNS, &length));
    TRY(source_read(in, source));
    if (source->is_matrix) {
        TRY(options_exclude(in->context, in->options, "length peg sorted block-weight",
                            "a matrix"));
    } else if (!needs_code) {
        return source_puncture(in, source);
    } else {
        TRY(option_require(in->context, in->options, "length", "10000"));
        TRY(draw_code(in, source, (uint32_t)length));
        TRY(source_puncture(in, source));
    }
    encoder_init(&source->coder, &source->code);
    return LAC_OK;
}

lac_status with_code(const call *in, bool needs_code,
                     lac_status (*body)(const call *in, code_source *source))
{
    code_source source;
    source_init(&source, in);
    lac_status status = load_code(in, &source, needs_code);
    if (status == LAC_OK)
        status = body(in, &source);
    source_clear(&source);
    return status;
}

slong source_dimension(const code_source *source)
{
    const finite_code *code = &source->code;
    if (source->coder.information != NULL)
        return source->coder.dimension;
    return (slong)code->columns.count - code_count_role(code, COLUMN_PILOT) - code->rows.count;
}

void describe_code(json_t *report, const code_source *source)
{
    const finite_code *code = &source->code;
    const bool exact = source->coder.information != NULL;
    put_text(report, "structure", "%s", code->shape->name);
    put_integer(report, "length", code_count_role(code, COLUMN_SENT));
    put_integer(report, "columns", code->columns.count);
    put_integer(report, "checks", code->rows.count);
    put_integer(report, "edges", sparse_size(&code->rows));
    put_integer(report, "punctured_columns", code_count_role(code, COLUMN_PUNCTURED));
    put_integer(report, "pilot_columns", code_count_role(code, COLUMN_PILOT));
    put_integer(report, "channel_pilots", code->channel_pilots);
    if (exact)
        put_integer(report, "rank", encoder_rank(&source->coder));
    put_integer(report, exact ? "dimension" : "dimension_at_least", source_dimension(source));
    fmpq_t rate;
    fmpq_init(rate);
    fmpq_set_si(rate, source_dimension(source), code_channel_uses(code));
    put_rational(report, exact ? "rate" : "rate_at_least", rate);
    fmpq_clear(rate);
    put_integer(report, "encoder_gap", encoder_gap(&source->coder));
}
