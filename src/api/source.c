#include "api/source.h"

#include <string.h>

#include "core/limits.h"
#include "core/text.h"
#include "ensemble/file.h"
#include "input/file.h"
#include "input/json.h"
#include "io/alist.h"
#include "io/base_matrix.h"
#include "io/code_file.h"
#include "io/positions.h"
#include "reading/lines.h"

static lac_status parse_document(const call *in, code_source *source, const char *text)
{
    TRY(options_exclude(in->context, in->options, "lift", "a JSON file"));
    json_t *document = NULL;
    TRY(input_parse_json(in->context, &document, text));
    const char *claimed = NULL;
    source->is_matrix = document_has_format(document, CODE_FORMAT);
    const lac_status status =
        source->is_matrix
            ? code_from_document(in->context, &source->code, document)
            : ensemble_from_document(in->context, &source->degrees, &claimed, document);

    note_unread_keys(in->report, document, source->is_matrix ? CODE_KEYS : ENSEMBLE_KEYS);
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

lac_status source_puncture(const call *in, code_source *source)
{
    finite_code *code = &source->code;
    if (code->columns.count == 0)
        return options_exclude(in->context, in->options, "puncture",
                               "an ensemble, which has no positions");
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

void source_init(code_source *source, const call *in)
{
    const char *given = option_text(in->options, "channel");
    *source = (code_source){.channel_text = given != NULL ? text_copy(given) : NULL, .seed = 1};
    ensemble_init(&source->degrees);
}

void source_clear(code_source *source)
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
        return source->is_matrix ? source_puncture(in, source) : LAC_OK;
    }
    if (!option_given(in->options, "lambda"))
        return FAIL(in->context, LAC_BAD_INPUT, "give a file, or --lambda and --rho");
    TRY(options_exclude(in->context, in->options, "lift", "an ensemble"));
    const char *name = option_text(in->options, "structure");

    TRY(structure_find(in->context, &source->degrees.shape, name != NULL ? name : "ldpc"));
    TRY(read_distribution(in, source->degrees.edges[BIT_SIDE], BIT_SIDE));
    return read_distribution(in, source->degrees.edges[CHECK_SIDE], CHECK_SIDE);
}

static lac_status take_degrees(const call *in, code_source *source)
{
    if (!source->is_matrix)
        return source_puncture(in, source);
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
    return require_one_variable(in->context, code->shape);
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

lac_status source_read(const call *in, code_source *source)
{
    const char *path = NULL;
    TRY(the_one_file(in, &path));
    return read_source(in, source, path);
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
