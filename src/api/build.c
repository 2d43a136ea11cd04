#include <string.h>
#include <strings.h>

#include "api/operations.h"
#include "io/alist.h"
#include "io/base_matrix.h"
#include "io/code_file.h"
#include "report/code.h"

lac_status run_build(const call *in)
{
    code_source *source = in->source;
    TRY(option_require(in->options, "output", "code.json"));
    TRY(source_make_code(source, 0));
    finite_code *code = &source->code;
    const char *path = option_text(in->options, "output");
    const char *ending = strrchr(path, '.');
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
        describe_girth(in->report, code);
    }
    if (ending != NULL && strcasecmp(ending, ".qc") == 0 && source->lifted.size > 0)
        return base_matrix_write(in->context, &source->lifted, path);
    if (ending != NULL && strcasecmp(ending, ".alist") == 0) {
        note_what_alist_loses(in->report, code);
        return alist_write(in->context, code, path);
    }
    if (code->carries_information == NULL && source->coder.information != NULL) {
        code->carries_information = flags_new(code->columns.count);
        for (uint32_t i = 0; i < source->coder.dimension; i++)
            code->carries_information[source->coder.information[i]] = true;
    }
    char *origin =
        source->is_matrix
            ? text_copy("a matrix")
            : text_format("seed %ld%s%s", source->seed,
                          option_given(in->options, "peg") ? ", progressive edge growth" : "",
                          option_given(in->options, "sorted") ? ", sorted checks" : "");
    const lac_status status = code_write(in->context, code, origin, path);
    flint_free(origin);
    return status;
}
