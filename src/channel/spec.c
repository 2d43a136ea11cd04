#include "channel/spec.h"

#include <ctype.h>
#include <string.h>

#include "core/arithmetic.h"
#include "core/nearest.h"
#include "core/text.h"

bool parameter_is_word(const channel_class *facts, int parameter)
{
    for (size_t i = 0; i < COUNT_OF(facts->words) && parameter >= 0; i++)
        if (facts->words[i] != NULL && strcmp(facts->parameters[parameter], facts->words[i]) == 0)
            return true;
    return false;
}

/* The parameter that an item starts by naming, or -1. */
static int named_parameter(const channel_class *facts, const char *item)
{
    for (int i = 0; facts->parameters[i] != NULL; i++)
        if (text_starts_with_word(item, facts->parameters[i], "=") &&
            item[strcspn(item, "=,")] == '=')
            return i;
    return -1;
}

static lac_status refuse_item(lac_context *context, const channel_class *facts, const char *item)
{
    char *names = text_list(facts->parameters, "=", " or ");
    context_set_error(context, "%s %s, at '%.20s', as in %s",
                      facts->is_gaussian ? "say which measure of noise," : "expected", names, item,
                      facts->example);
    flint_free(names);
    char *word = text_trimmed(item, strcspn(item, "=,"));
    nearest_name nearest = {.word = word};
    for (int i = 0; facts->parameters[i] != NULL; i++)
        nearest_offer(&nearest, facts->parameters[i]);
    const lac_status status = nearest_suggest(&nearest, context);
    flint_free(word);
    return status;
}

/* A file may have any name, so only the last "t=" after it is the parameter. */
static bool is_part_of_file(const channel_spec *spec, const char *item, int parameter)
{
    const channel_class *facts = spec->facts;
    if (facts->unnamed == 0 || strcmp(facts->parameters[0], "file") != 0 || spec->last > 0)
        return false;
    if (parameter == 0)
        return spec->ends[0] != 0;
    bool is_named_later[MOST_PARAMETERS] = {false};
    for (const char *comma = strchr(item, ','); comma != NULL; comma = strchr(comma + 1, ','))
        if (named_parameter(facts, comma + 1) >= 0)
            is_named_later[named_parameter(facts, comma + 1)] = true;
    return is_named_later[parameter] || (spec->ends[0] == 0 && !is_named_later[0]);
}

/* An item with no name takes the next place that may go unnamed, if no name has come before it.
 * Else it goes on the value before it. */
static lac_status split_items(channel_spec *spec, lac_context *context, const char *item)
{
    const channel_class *facts = spec->facts;
    bool has_names = false;
    for (int next_unnamed = 0;; item++) {
        int parameter = named_parameter(facts, item);
        if (parameter >= 0 && is_part_of_file(spec, item, parameter))
            parameter = -1;
        has_names = has_names || parameter >= 0;
        const char *value = parameter >= 0 ? strchr(item, '=') + 1 : item;
        if (parameter >= 0)
            next_unnamed = facts->unnamed;
        else if (next_unnamed < facts->unnamed)
            parameter = next_unnamed++;
        else if (facts->unnamed > 1 && !has_names)
            return FAIL(context, LAC_BAD_INPUT,
                        "%s takes %d values; name the one that is a list, as in %s=1,2",
                        facts->name, facts->unnamed, facts->parameters[0]);
        const int owner = parameter >= 0 ? parameter : spec->last;
        const bool is_file = parameter_is_word(facts, owner) && owner < facts->unnamed;
        const size_t length = is_file ? strcspn(value, ",") : text_item_length(value);
        if (owner < 0 || (!is_file && memchr(value, '=', length) != NULL))
            return refuse_item(context, facts, item);
        if (parameter >= 0 && spec->ends[parameter] != 0)
            return FAIL(context, LAC_BAD_INPUT, "%s is given twice", facts->parameters[parameter]);
        if (parameter >= 0)
            spec->starts[parameter] = (size_t)(value - spec->text);
        item = value + length;
        spec->ends[owner] = (size_t)(item - spec->text);
        spec->last = owner;
        if (*item == '\0')
            return LAC_OK;
    }
}

static lac_status refuse_class(lac_context *context, const char *text)
{
    char *forms = channel_forms(ALL_CHANNELS);
    context_set_error(context, "unknown; a channel is %s", forms);
    flint_free(forms);
    char *word = text_trimmed(text, strcspn(text, ":=,("));
    nearest_name nearest = {.word = word};
    for (const channel_class *each = CHANNEL_CLASSES; each->name != NULL; each++)
        nearest_offer(&nearest, each->name);
    const lac_status status = nearest_suggest(&nearest, context);
    flint_free(word);
    return status;
}

/* From each number of a list or a range that ends in "dB". */
static void drop_decibels(char *value)
{
    char *to = value;
    for (const char *from = value; *from != '\0';) {
        const bool is_unit = to > value &&
                             (isdigit((unsigned char)to[-1]) || strchr(". )", to[-1]) != NULL) &&
                             text_starts_with_word(from, "dB", ",:");
        if (is_unit)
            from = text_skip_space(from) + strlen("dB");
        else
            *to++ = *from++;
    }
    *to = '\0';
}

static lac_status read_spec(channel_spec *spec, lac_context *context)
{
    if (spec->facts == NULL)
        return refuse_class(context, spec->text);
    const char *items = text_after(spec->text, ':');
    if (*items != '\0')
        TRY(split_items(spec, context, items));
    for (int i = 0; i < MOST_PARAMETERS; i++) {
        if (spec->ends[i] == 0)
            continue;
        spec->values[i] =
            text_trimmed(spec->text + spec->starts[i], spec->ends[i] - spec->starts[i]);
        const char *name = spec->facts->parameters[i];
        if (strcmp(name, "ebn0") == 0 || strcmp(name, "esn0") == 0)
            drop_decibels(spec->values[i]);
        if (parameter_is_word(spec->facts, i) || !text_is_sequence(spec->values[i]))
            continue;
        if (spec->swept >= 0)
            return FAIL(context, LAC_BAD_INPUT, "only one parameter may be a list or a range");
        spec->swept = i;
    }
    return LAC_OK;
}

lac_status spec_parse(channel_spec *spec, lac_context *context, const char *text)
{
    *spec = (channel_spec){channel_class_named(text), text_copy(text), .last = -1, .swept = -1};
    return spec_blame(spec, context, read_spec(spec, context));
}

void spec_clear(channel_spec *spec)
{
    for (int i = 0; i < MOST_PARAMETERS; i++)
        flint_free(spec->values[i]);
    flint_free(spec->text);
}

const char *spec_value(const channel_spec *spec, const char *name)
{
    for (int i = 0; spec->facts->parameters[i] != NULL; i++)
        if (strcmp(spec->facts->parameters[i], name) == 0)
            return spec->values[i];
    return NULL;
}

lac_status spec_require_single(const channel_spec *spec, lac_context *context, unsigned groups)
{
    if ((spec->facts->group & groups) == 0) {
        char *forms = channel_forms(groups);
        context_set_error(context, "only %s will do here", forms);
        flint_free(forms);
        return LAC_BAD_INPUT;
    }
    if (spec->swept >= 0)
        return FAIL(context, LAC_BAD_INPUT, "%s takes one number here, and no list or range",
                    spec->facts->parameters[spec->swept]);
    return LAC_OK;
}

lac_status spec_blame(const channel_spec *spec, lac_context *context, lac_status status)
{
    if (status != LAC_OK)
        context_add_place(context, "channel '%.60s'", spec->text);
    return status;
}

static char *text_with(const channel_spec *spec, int parameter, const char *value)
{
    char *before = text_trimmed(spec->text, spec->starts[parameter]);
    char *text = text_format("%s%s%s", before, value, spec->text + spec->ends[parameter]);
    flint_free(before);
    return text;
}

lac_status spec_with(channel_spec *result, lac_context *context, const channel_spec *spec,
                     int parameter, const char *value)
{
    char *text = text_with(spec, parameter, value);
    const lac_status status = spec_parse(result, context, text);
    flint_free(text);
    return status;
}

char *spec_text_at(const channel_spec *spec, const char *probability)
{
    const channel_class *facts = spec->facts;
    const int place = facts->probability;
    if (spec->values[place] != NULL)
        return text_with(spec, place, probability);
    if (spec->last < 0)
        return text_format("%s:%s", facts->name, probability);
    return text_format("%s,%s=%s", spec->text, facts->parameters[place], probability);
}
