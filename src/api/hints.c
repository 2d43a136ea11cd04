#include "api/hints.h"

#include <string.h>

#include "code/code.h"
#include "core/text.h"
#include "layout/candidates.h"

lac_status option_format(file_format *format, lac_context *context, const lac_options *options,
                         const char *name)
{
    if (!option_given(options, name) ||
        format_named(context, format, option_text(options, name)) == LAC_OK)
        return LAC_OK;
    context_add_place(context, "--%s", name);
    return LAC_BAD_INPUT;
}

static lac_status read_rule(format_hints *hints, lac_context *context, const char *text)
{
    if (text_starts_with_word(text, "modulo", "") || text_starts_with_word(text, "mod", "")) {
        hints->rule = SHIFTS_MODULO;
        return LAC_OK;
    }
    hints->rule = SHIFTS_SCALED;
    if (text_starts_with_word(text, "scale", "") ||
        (text_starts_with_word(text, "scale", ":") &&
         number_parse_integer(context, &hints->scaled_from, text_after(text, ':'), 1,
                              MAX_CODE_COLUMNS) == LAC_OK))
        return LAC_OK;
    return FAIL(
        context, LAC_BAD_INPUT,
        "--shifts is modulo, or scale:Z0 with the size that they were written for, as in scale:96");
}

lac_status read_distribution_hints(format_hints *hints, const lac_options *options)
{
    int order = -1;
    TRY(option_choice(options, "powers", (const char *[]){"ascending", "descending", NULL},
                      &order));
    hints->powers = (power_order)(POWERS_ASCENDING + order);
    return option_integer(options, "column", 1, MOST_CANDIDATES, &hints->column);
}

lac_status read_file_hints(format_hints *hints, lac_context *context, const lac_options *options)
{
    int header = -1;
    *hints = (format_hints){.transposes = option_given(options, "transpose"),
                            .has_punctures = option_given(options, "puncture")};
    TRY(option_format(&hints->format, context, options, "format"));
    TRY(option_choice(options, "header", (const char *[]){"no", "yes", NULL}, &header));
    hints->header = (header_hint)(HEADER_ABSENT + header);
    TRY(option_integer(options, "lift", 1, MAX_CODE_COLUMNS, &hints->lift));
    TRY(option_integer(options, "checks", 1, MAX_CODE_COLUMNS, &hints->checks));
    if (option_given(options, "shifts"))
        TRY(read_rule(hints, context, option_text(options, "shifts")));
    return read_distribution_hints(hints, options);
}
