#include <strings.h>

#include "api/operations.h"
#include "io/assignment.h"
#include "noisy/outage.h"
#include "report/code.h"
#include "sim/elimination.h"

static lac_status read_blocks(block_layout *layout, uint8_t *block_of, const call *in)
{
    const finite_code *code = layout->coder->code;
    const char *text = option_text(in->options, "assignment");
    const bool interleaved = strcasecmp(text, "interleaved") == 0;
    if (!interleaved && strcasecmp(text, "consecutive") != 0) {
        TRY(options_exclude(in->options, "blocks", "a listed assignment"));
        return assignment_parse(layout, block_of, in->context, text);
    }
    slong blocks = 0;
    TRY(option_require(in->options, "blocks", "2"));
    TRY(option_integer(in->options, "blocks", 1, MAX_CHECKED_BLOCKS, &blocks));
    TRY(check_multiple(in->context, code_count_role(code, COLUMN_SENT), (uint32_t)blocks));
    layout->blocks = (int)blocks;
    const slong span = code_count_role(code, COLUMN_SENT) / blocks;
    for (uint32_t i = 0, sent = 0; i < code->columns.count; sent += code->roles[i++] == COLUMN_SENT)
        block_of[i] = (uint8_t)(interleaved ? sent % blocks : sent / span);
    return LAC_OK;
}

static lac_status report_diversity(const call *in, code_source *source, uint8_t *block_of)
{
    block_layout layout = {&source->coder, block_of, 0};
    diversity_orders orders;
    if (source->code.columns.count > MAX_ML_COLUMNS)
        return FAIL(in->context, LAC_BAD_INPUT, "this check is limited to %d columns",
                    MAX_ML_COLUMNS);
    TRY(read_blocks(&layout, block_of, in));
    TRY(encoder_finish(&source->coder, in->context));
    if (source->coder.dimension == 0)
        return FAIL(in->context, LAC_BAD_INPUT, "the code has no information bits");
    TRY(diversity_find(&orders, in->context, &layout));
    fmpq_t rate;
    fmpq_init(rate);
    fmpq_set_si(rate, source->coder.dimension, code_count_role(&source->code, COLUMN_SENT));
    put_integer(in->report, "blocks", layout.blocks);
    put_integer(in->report, "singleton_bound", FLINT_MAX(singleton_bound(layout.blocks, rate), 0));
    fmpq_clear(rate);
    put_integer(in->report, "ml_diversity", orders.maximum_likelihood);
    put_integer(in->report, "iterative_diversity", orders.peeling_information);
    put_integer(in->report, "iterative_diversity_of_all_bits", orders.peeling_all);
    if (orders.maximum_likelihood < layout.blocks)
        put_integer(in->report, "blockwise_weight", 0);
    else if (source->coder.dimension <= MAX_ENUMERATED_DIMENSION)
        put_integer(in->report, "blockwise_weight", least_blockwise_weight(&layout));
    else
        add_line(in->report, "notes", "the minimum blockwise weight is found only to dimension %d",
                 MAX_ENUMERATED_DIMENSION);
    if (source->code.carries_information == NULL)
        add_line(in->report, "notes",
                 "the code names no information bits, so the encoder chose them");
    describe_code(put_object(in->report, "code"), &source->coder);
    return LAC_OK;
}

lac_status run_diversity(const call *in)
{
    TRY(source_make_code(in->source, 0));
    uint8_t *block_of = flags_new(in->source->code.columns.count);
    const lac_status status = report_diversity(in, in->source, block_of);
    flint_free(block_of);
    return status;
}
