#include <string.h>
#include <strings.h>

#include "api/hints.h"
#include "api/operations.h"
#include "io/base_matrix.h"
#include "io/code_file.h"
#include "io/matrix_file.h"
#include "report/code.h"

/* By --output-format, or else by the name's ending. */
static lac_status choose_output(file_format *format, const call *in, const char *path)
{
    static const struct {
        const char *ending;
        file_format format;
    } ENDINGS[] = {
        {".alist", ALIST}, {".mtx", MATRIX_MARKET}, {".dense", DENSE}, {".qc", BASE_MATRIX}};
    const char *ending = strrchr(path, '.');
    *format = OWN_JSON;
    for (size_t i = 0; i < COUNT_OF(ENDINGS) && ending != NULL; i++)
        if (strcasecmp(ending, ENDINGS[i].ending) == 0)
            *format = ENDINGS[i].format;
    const bool is_named =
        option_format(format, in->context, in->options, "output-format") == LAC_OK;
    if (!is_named || (*format != ALIST && *format != MATRIX_MARKET && *format != DENSE &&
                      *format != BASE_MATRIX && *format != OWN_JSON))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "--output-format is alist, matrixmarket, dense, base or json");
    return LAC_OK;
}

static void note_what_is_lost(json_t *report, const finite_code *code, file_format format)
{
    if (format == ALIST)
        note_what_alist_loses(report, code);
    else if (code_channel_uses(code) != code->columns.count || code->channel_pilots > 0)
        add_line(report, "notes",
                 "the file leaves out pilot columns, and cannot hold punctures or channel pilots; "
                 "a .json file does");
}

lac_status run_build(const call *in)
{
    code_source *source = in->source;
    TRY(option_require(in->options, "output", "code.json"));
    const char *path = option_text(in->options, "output");
    file_format format = OWN_JSON;
    TRY(choose_output(&format, in, path));
    TRY(source_make_code(source, 0));
    finite_code *code = &source->code;
    if (format == BASE_MATRIX && source->lifted.size == 0 &&
        option_given(in->options, "output-format"))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "only a lifted protograph is written as a base matrix");
    if (!code->shape->rootchecks && !option_given(in->options, "block-weight"))
        TRY(options_exclude(in->options, "blocks", "a code that is not built for them"));
    if (encoder_gap(&source->coder) <= EASY_GAP)
        TRY(encoder_finish(&source->coder, in->context));
    else
        add_line(in->report, "notes",
                 "the rank and the information positions would take long to find, and are left "
                 "open; info finds the rank");
    put_text(in->report, "file", "%s", path);
    if (!source->is_matrix)
        put_integer(in->report, "seed", source->seed);
    describe_code(in->report, &source->coder);
    if (source->lifted.size > 0) {
        put_integer(in->report, "circulant_size", source->lifted.size);
        put_girth(in->report, girth_with_progress(code, in->context));
    }
    if (option_given(in->options, "information") && format != OWN_JSON &&
        (format != BASE_MATRIX || source->lifted.size > 0))
        add_line(in->report, "notes",
                 "only a .json file keeps --information; give it again with this one");
    if (format == BASE_MATRIX && source->lifted.size > 0)
        return base_matrix_write(in->context, &source->lifted, path);
    if (format != OWN_JSON && format != BASE_MATRIX) {
        note_what_is_lost(in->report, code, format);
        return matrix_write(in->context, code, format, path);
    }
    if (code->carries_information == NULL && source->coder.information != NULL) {
        code->carries_information = flags_new(code->columns.count);
        for (uint32_t i = 0; i < source->coder.dimension; i++)
            code->carries_information[source->coder.information[i]] = true;
    }
    const char *ending = strrchr(path, '.');
    if (ending != NULL && strchr(ending, '/') == NULL && strcasecmp(ending, ".json") != 0 &&
        !option_given(in->options, "output-format"))
        add_line(in->report, "notes",
                 "the file is in Lacuna's JSON; --output-format dense writes zeros and ones, and "
                 "there are alist and matrixmarket too");
    char *origin = source->is_matrix
                       ? text_copy("a matrix")
                       : text_format("seed %ld%s%s", source->seed,
                                     source->method == BY_PEG   ? ", progressive edge growth"
                                     : source->method == BY_ACE ? ", ace"
                                                                : "",
                                     option_given(in->options, "sorted") ? ", sorted checks" : "");
    const lac_status status = code_write(in->context, code, origin, path);
    flint_free(origin);
    return status;
}
