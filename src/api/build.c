#include <string.h>
#include <strings.h>

#include "api/finite.h"
#include "core/text.h"
#include "io/alist.h"
#include "io/code_file.h"
#include "io/positions.h"

enum {
    LONGEST_POSITIONS = 200 /* characters, in a note */
};

static void note_what_alist_loses(json_t *report, const finite_code *code)
{
    const uint32_t pilots = code_count_role(code, COLUMN_PILOT);
    if (pilots > 0)
        add_line(report, "notes", "the alist leaves out the %u pilot columns", pilots);
    if (code_count_role(code, COLUMN_PUNCTURED) + code->channel_pilots == 0)
        return;
    add_line(report, "notes",
             "an alist cannot hold punctures or channel pilots; a .json file does");
    char *positions = positions_text(code->roles, code->columns.count, COLUMN_PUNCTURED);
    if (pilots == 0 && *positions != '\0' && strlen(positions) <= LONGEST_POSITIONS)
        add_line(report, "notes", "use it with --puncture %s", positions);
    flint_free(positions);
}

static lac_status write_code(const call *in, code_source *source)
{
    finite_code *code = &source->code;
    const char *path = option_text(in->options, "output");
    const char *ending = strrchr(path, '.');
    if (!code->shape->rootchecks && !option_given(in->options, "block-weight"))
        TRY(options_exclude(in->context, in->options, "blocks",
                            "a code that is not built for them"));
    if (encoder_gap(&source->coder) <= EASY_GAP)
        TRY(encoder_finish(&source->coder, in->context));
    else
        add_line(in->report, "notes",
                 "the rank and the information positions would take long to find, and are left "
                 "open; info finds the rank");
    put_text(in->report, "file", "%s", path);
    if (!source->is_matrix)
        put_integer(in->report, "seed", source->seed);
    describe_code(in->report, source);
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

static lac_status run_build(const call *in)
{
    TRY(option_require(in->context, in->options, "output", "code.json"));
    return with_code(in, true, write_code);
}

lac_status lac_build(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, BUILD_OPTIONS, run_build);
}
