#include "sim/diversity.h"

#include <string.h>
#include <strings.h>

#include "api/finite.h"
#include "core/text.h"
#include "io/positions.h"
#include "noisy/outage.h"
#include "sim/elimination.h"

enum {
    NO_BLOCK = 255
};

/* Lists of columns, with slashes between the blocks. */
static lac_status read_listed_blocks(block_layout *layout, uint8_t *block_of, lac_context *context,
                                     const char *text)
{
    const finite_code *code = layout->coder->code;
    const uint32_t columns = code->columns.count;
    uint8_t *listed = flags_new(columns);
    lac_status status = LAC_OK;
    memset(block_of, NO_BLOCK, columns);
    for (layout->blocks = 0; *text != '\0' && status == LAC_OK; layout->blocks++) {
        const size_t length = strcspn(text, "/");
        char *list = text_trimmed(text, length);
        text += length + (text[length] == '/');
        memset(listed, 0, columns);
        status = layout->blocks < MAX_CHECKED_BLOCKS
                     ? positions_parse(context, listed, columns, true, list)
                     : FAIL(context, LAC_BAD_INPUT, "the limit is %d blocks", MAX_CHECKED_BLOCKS);
        flint_free(list);
        for (uint32_t i = 0; i < columns && status == LAC_OK; i++) {
            if (listed[i] && block_of[i] != NO_BLOCK)
                status = FAIL(context, LAC_BAD_INPUT, "column %u is in two blocks", i + 1);
            block_of[i] = listed[i] ? (uint8_t)layout->blocks : block_of[i];
        }
    }
    flint_free(listed);
    for (uint32_t i = 0; i < columns && status == LAC_OK; i++)
        if (block_of[i] == NO_BLOCK && code->roles[i] == COLUMN_SENT)
            status = FAIL(context, LAC_BAD_INPUT, "column %u is in no block", i + 1);
    if (status != LAC_OK)
        context_add_place(context, "--assignment");
    return status;
}

static lac_status read_blocks(block_layout *layout, uint8_t *block_of, const call *in)
{
    const finite_code *code = layout->coder->code;
    const char *text = option_text(in->options, "assignment");
    const bool interleaved = text != NULL && strcasecmp(text, "interleaved") == 0;
    if (text != NULL && !interleaved && strcasecmp(text, "consecutive") != 0) {
        TRY(options_exclude(in->context, in->options, "blocks", "a listed assignment"));
        return read_listed_blocks(layout, block_of, in->context, text);
    }
    slong blocks = 0;
    TRY(option_require(in->context, in->options, "blocks", "2"));
    TRY(option_integer(in->context, in->options, "blocks", 1, MAX_CHECKED_BLOCKS, &blocks));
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
    describe_code(put_object(in->report, "code"), source);
    return LAC_OK;
}

static lac_status check_code(const call *in, code_source *source)
{
    uint8_t *block_of = flags_new(source->code.columns.count);
    const lac_status status = report_diversity(in, source, block_of);
    flint_free(block_of);
    return status;
}

static lac_status run_diversity(const call *in)
{
    return with_code(in, true, check_code);
}

lac_status lac_diversity(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, DIVERSITY_OPTIONS, run_diversity);
}
