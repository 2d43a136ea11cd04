#include "api/information.h"

#include <strings.h>

#include "io/positions.h"

/* Sets *dimension, with the code's information columns as they stand. */
static lac_status try_encoder(const code_source *source, uint32_t *dimension)
{
    encoder trial;
    encoder_init_with_progress(&trial, &source->code, source->context);
    const lac_status status = encoder_finish(&trial, source->context);
    *dimension = trial.dimension;
    encoder_clear(&trial);
    return status;
}

static lac_status mark_columns(uint8_t *marks, const code_source *source, uint32_t dimension,
                               const char *text)
{
    const finite_code *code = &source->code;
    const bool is_last = strcasecmp(text, "last") == 0;
    uint32_t named = 0;
    if (is_last || strcasecmp(text, "first") == 0) {
        for (uint32_t i = 0; named < dimension; i++) {
            const uint32_t column = is_last ? code->columns.count - 1 - i : i;
            named += marks[column] = code->roles[column] != COLUMN_PILOT;
        }
        return LAC_OK;
    }
    TRY(positions_parse(source->context, marks, code->columns.count, true, text));
    for (uint32_t column = 0; column < code->columns.count; named += marks[column++])
        if (marks[column] && code->roles[column] == COLUMN_PILOT)
            return FAIL(source->context, LAC_BAD_INPUT, "column %u is a pilot, and is always 0",
                        column + 1);
    if (named != dimension)
        return FAIL(source->context, LAC_BAD_INPUT,
                    "that is %u columns, and the code's dimension is %u", named, dimension);
    return LAC_OK;
}

static lac_status name_columns(code_source *source, const char *text)
{
    finite_code *code = &source->code;
    uint32_t dimension = 0;
    TRY(try_encoder(source, &dimension));
    flint_free(code->carries_information);
    code->carries_information = flags_new(code->columns.count);
    TRY(mark_columns(code->carries_information, source, dimension, text));
    encoder_init_with_progress(&source->coder, code, source->context);
    const lac_status status = encoder_finish(&source->coder, source->context);
    if (status == LAC_BAD_INPUT && encoder_fits(&source->coder))
        return FAIL(source->context, LAC_BAD_INPUT,
                    "the checks tie some of those %u columns together, so they cannot hold any "
                    "data; without the option the encoder picks columns that can",
                    dimension);
    return status;
}

lac_status source_choose_information(code_source *source)
{
    const lac_status status = name_columns(source, option_text(source->options, "information"));
    if (status == LAC_BAD_INPUT)
        context_add_place(source->context, "--information");
    return status;
}
