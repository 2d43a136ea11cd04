#include "api/source.h"

#include <string.h>
#include <strings.h>

#include "channel/fading.h"
#include "code/build.h"
#include "code/full_diversity.h"
#include "core/limits.h"
#include "core/text.h"
#include "input/file.h"
#include "input/json.h"
#include "input/lines.h"
#include "io/alist.h"
#include "io/base_matrix.h"
#include "io/code_file.h"
#include "io/ensemble_file.h"

#include "io/positions.h"

static lac_status parse_document(const call *in, code_source *source, const char *text)
{
    TRY(options_exclude(in->context, in->options, "lift", "a JSON file"));
    json_t *document = NULL;
    TRY(input_parse_json(in->context, &document, text));
    const char *claimed = NULL;
    source->is_matrix = document_has_format(document, CODE_FORMAT);
    /* The file's reader serves verify too, so it never gives a root-LDPC ensemble. */
    const bool is_rooted =
        !source->is_matrix &&
        names_root_ldpc(json_string_value(json_object_get(document, "structure")));
    if (is_rooted)
        put_text(document, "structure", "ldpc");
    const lac_status status =
        source->is_matrix
            ? code_from_document(in->context, &source->code, document)
            : ensemble_from_document(in->context, &source->degrees, &claimed, document);
    if (is_rooted)
        source->degrees.shape = &ROOT_LDPC;
    if (status == LAC_OK && source->channel_text == NULL && claimed != NULL)
        source->channel_text = text_copy(claimed);
    json_decref(document);
    return status;
}

/* An alist starts with two sizes, and a base matrix with three. */
static lac_status parse_matrix(const call *in, code_source *source, const char *text)
{
    slong lift = 0;
    TRY(option_integer(in->context, in->options, "lift", 1, MAX_CODE_COLUMNS, &lift));
    source->is_matrix = true;
    char *plain = lines_without_comments(text);
    lines_blank_titles(plain, "");
    scanner numbers = scanner_open(in->context, plain);
    const slong fields = scanner_count_fields(numbers);
    const lac_status status =
        lift > 0 || fields == 3 ? base_matrix_parse(&source->code, &numbers, lift)
        : fields == 2           ? alist_parse(&source->code, &numbers)
                                : SCAN_ERROR(&numbers,
                                             "found %ld numbers; an ensemble file starts with '{', an alist "
                                                       "with 2 sizes, and a base matrix with 3 unless there is --lift",
                                             fields);
    flint_free(plain);
    return status;
}

static lac_status read_file(const call *in, code_source *source, const char *path)
{
    TRY(options_exclude(in->context, in->options, "lambda rho grouping", "a file"));
    char *text = NULL;
    TRY(input_read(in->context, &text, path, MAX_FILE_BYTES));

    const lac_status status =
        input_is_json(text) ? parse_document(in, source, text) : parse_matrix(in, source, text);
    if (status != LAC_OK)
        input_add_place(in->context, path);
    flint_free(text);
    return status;
}

static lac_status puncture(const call *in, finite_code *code)
{
    const char *text = option_text(in->options, "puncture");
    if (text == NULL)
        return LAC_OK;
    lac_status status =
        positions_parse(in->context, code->roles, code->columns.count, COLUMN_PUNCTURED, text);
    if (status == LAC_OK && code_count_role(code, COLUMN_SENT) == 0)
        status = FAIL(in->context, LAC_BAD_INPUT, "nothing would be left to send");
    if (status != LAC_OK)
        context_add_place(in->context, "--puncture");
    return status;
}

static void source_init(code_source *source, const call *in)
{
    const char *given = option_text(in->options, "channel");
    *source = (code_source){.channel_text = given != NULL ? text_copy(given) : NULL, .seed = 1};
    ensemble_init(&source->degrees);
}

static void source_clear(code_source *source)
{
    encoder_clear(&source->coder);
    code_clear(&source->code);
    ensemble_clear(&source->degrees);
    flint_free(source->channel_text);
}

static lac_status read_source(const call *in, code_source *source, const char *path)
{
    if (path != NULL) {
        TRY(read_file(in, source, path));
        if (source->is_matrix && code_count_role(&source->code, COLUMN_SENT) == 0)
            return FAIL(in->context, LAC_BAD_INPUT, "%s: no column is sent", path);
        return source->is_matrix ? puncture(in, &source->code) : LAC_OK;
    }
    if (!option_given(in->options, "lambda"))
        return FAIL(in->context, LAC_BAD_INPUT, "give a file, or --lambda and --rho");
    TRY(options_exclude(in->context, in->options, "lift", "an ensemble"));
    const char *name = option_text(in->options, "structure");
    source->degrees.shape = &ROOT_LDPC;
    if (!names_root_ldpc(name))
        TRY(structure_find(in->context, &source->degrees.shape, name != NULL ? name : "ldpc"));
    TRY(read_distribution(in, source->degrees.edges[BIT_SIDE], BIT_SIDE));
    return read_distribution(in, source->degrees.edges[CHECK_SIDE], CHECK_SIDE);
}

static lac_status take_degrees(const call *in, code_source *source)
{
    if (!source->is_matrix)
        return options_exclude(in->context, in->options, "puncture",
                               "an ensemble, which has no positions");
    TRY(code_to_ensemble(in->context, &source->degrees, &source->code));
    add_line(in->report, "notes", "this is the %s ensemble with the matrix's degrees%s",
             source->degrees.shape->name,
             fmpq_is_zero(source->degrees.punctured) ? "" : ", punctured at random");
    return LAC_OK;
}

static lac_status read_any_ensemble(const call *in, ensemble *code, char **channel_text,
                                    const char *path)
{
    code_source source;
    source_init(&source, in);
    lac_status status = read_source(in, &source, path);
    if (status == LAC_OK)
        status = take_degrees(in, &source);
    ensemble_set(code, &source.degrees);
    *channel_text = source.channel_text;
    source.channel_text = NULL;
    source_clear(&source);
    return status;
}

lac_status read_ensemble(const call *in, ensemble *code, char **channel_text, const char *path)
{
    TRY(read_any_ensemble(in, code, channel_text, path));
    return code->shape == &ROOT_LDPC ? refuse_root_ldpc(in->context) : LAC_OK;
}

static lac_status the_one_file(const call *in, const char **path)
{
    *path = option_text(in->options, "file");
    if (option_text_at(in->options, "file", 1) != NULL)
        return FAIL(in->context, LAC_BAD_INPUT, "this command takes one file");
    return *path != NULL
               ? options_exclude(in->context, in->options, "structure perspective", "a file")
               : LAC_OK;
}

static lac_status run_on_ensemble(const call *in, ensemble_body body, bool takes_root)
{
    const char *path = NULL;
    TRY(the_one_file(in, &path));
    ensemble code;
    ensemble_init(&code);
    char *channel_text = NULL;
    expr_graph *graph = expr_graph_new(in->context);
    lac_status status =
        (takes_root ? read_any_ensemble : read_ensemble)(in, &code, &channel_text, path);
    if (status == LAC_OK)
        status = body(in, &code, channel_text, graph);
    expr_graph_free(graph);
    flint_free(channel_text);
    ensemble_clear(&code);
    return status;
}

lac_status with_ensemble(const call *in, ensemble_body body)
{
    return run_on_ensemble(in, body, false);
}

lac_status with_any_ensemble(const call *in, ensemble_body body)
{
    return run_on_ensemble(in, body, true);
}

/* From --blocks or the channel; 0 if neither says. A fault in the channel is reported later. */
static lac_status count_blocks(const call *in, const char *channel_text, slong *blocks)
{
    if (channel_has_blocks(channel_text)) {
        const char *colon = strchr(channel_text, ':');
        char *first =
            text_trimmed(channel_text, colon != NULL ? (size_t)(colon + 1 - channel_text) +
                                                           strcspn(colon + 1, ":")
                                                     : strlen(channel_text));
        block_channel fading;
        *blocks = fading_parse(&fading, in->context, first) == LAC_OK ? fading.blocks : 0;
        flint_free(first);
    }
    return option_integer(in->context, in->options, "blocks", 1, MAX_BLOCKS, blocks);
}

static lac_status draw_code(const call *in, code_source *source, uint32_t length)
{
    const placement how = {option_given(in->options, "peg"), option_given(in->options, "sorted")};
    const bool is_rooted = source->degrees.shape == &ROOT_LDPC;
    slong blocks = 0;
    slong weight = 0;
    TRY(option_integer(in->context, in->options, "block-weight", 1, 3, &weight));
    if (!is_rooted && weight == 0)
        return code_build(&source->code, in->context, &source->degrees, length,
                          (uint64_t)source->seed, how);
    TRY(options_exclude(in->context, in->options, is_rooted ? "sorted block-weight" : "sorted",
                        "this structure"));
    TRY(count_blocks(in, source->channel_text, &blocks));
    const char *codewords = option_text(in->options, "codewords");
    const bool needs_encoder = option_given(in->options, "output") ||
                               (codewords != NULL && strcasecmp(codewords, "random") == 0);
    const diversity_request request = {&source->degrees,       length,         (uint32_t)blocks,
                                       (uint64_t)source->seed, how.grow_edges, needs_encoder};
    return is_rooted ? root_code_build(&source->code, in->context, request)
                     : ml_designed_code_build(&source->code, in->context, request, (int)weight);
}

static lac_status load_code(const call *in, code_source *source, bool needs_code)
{
    const char *path = NULL;
    slong length = 0;
    TRY(the_one_file(in, &path));
    TRY(option_integer(in->context, in->options, "seed", 0, INT64_MAX, &source->seed));
    TRY(option_integer(in->context, in->options, "length", 1, MAX_CODE_COLUMNS, &length));
    TRY(read_source(in, source, path));
    if (source->is_matrix) {
        TRY(options_exclude(in->context, in->options, "length peg sorted block-weight",
                            "a matrix"));
    } else if (!needs_code) {
        return take_degrees(in, source);
    } else {
        TRY(option_require(in->context, in->options, "length", "10000"));
        TRY(draw_code(in, source, (uint32_t)length));
        TRY(puncture(in, &source->code));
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
