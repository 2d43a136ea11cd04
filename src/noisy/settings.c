#include "noisy/settings.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "core/number.h"
#include "core/text.h"

int find_name(const char *const *names, const char *text, size_t length)
{
    char *word = text_trimmed(text, length);
    int index = 0;
    while (names[index] != NULL && strcasecmp(names[index], word) != 0)
        index++;
    flint_free(word);
    return index;
}

static lac_status split_settings(char **values, lac_context *context, const char *const *names,
                                 const char *expected, const char *text)
{
    while (*text_skip_space(text) != '\0') {
        const size_t equals = strcspn(text, "=");
        const int which = find_name(names, text, equals);
        if (names[which] == NULL || text[equals] != '=')
            return FAIL(context, LAC_BAD_INPUT, "expected %s, at '%.20s'", expected, text);
        if (values[which] != NULL)
            return FAIL(context, LAC_BAD_INPUT, "%s is given twice", names[which]);
        text += equals + 1;
        size_t length = strcspn(text, "=");
        while (text[length] != '\0' && length > 0 && text[length] != ',')
            length--;
        values[which] = text_trimmed(text, length);
        text += length + (text[length] == ',');
    }
    return LAC_OK;
}

lac_status settings_parse(void *result, lac_context *context, settings_reader reader,
                          const char *text)
{
    const size_t colon = strcspn(text, ":");
    char *values[MOST_SETTINGS] = {0};
    lac_status status = split_settings(values, context, reader.names, reader.expected,
                                       text + colon + (text[colon] == ':'));
    if (status == LAC_OK)
        status = reader.apply(result, context, values);
    if (status != LAC_OK)
        context_add_place(context, "channel '%.60s'", text);
    for (int i = 0; i < MOST_SETTINGS; i++)
        flint_free(values[i]);
    return status;
}

lac_status level_parse(signal_level *level, lac_context *context, const char *per_bit,
                       const char *per_symbol)
{
    *level = (signal_level){per_bit != NULL || per_symbol != NULL, per_bit != NULL, 0};
    if (per_bit != NULL && per_symbol != NULL)
        return FAIL(context, LAC_BAD_INPUT, "give ebn0 or esn0, not both");
    if (!level->is_given)
        return LAC_OK;
    fmpq_t exact;
    fmpq_init(exact);
    const lac_status status = number_parse(context, exact, per_bit != NULL ? per_bit : per_symbol);
    level->decibels = fmpq_get_d(exact);
    fmpq_clear(exact);
    TRY(status);
    return fabs(level->decibels) <= 100
               ? LAC_OK
               : FAIL(context, LAC_BAD_INPUT, "the ratio must be from -100 to 100 dB");
}

lac_status level_per_symbol(double *esn0, lac_context *context, signal_level level, double offset)
{
    if (!level.is_given)
        return FAIL(context, LAC_BAD_INPUT,
                    "the channel needs its noise level, as ebn0=DB or esn0=DB");
    if (level.is_per_bit && !isfinite(offset))
        return FAIL(context, LAC_BAD_INPUT,
                    "Eb/N0 depends on a positive code rate, and there is none here; give --rate, "
                    "or use esn0");
    *esn0 = level.decibels - (level.is_per_bit ? offset : 0);
    return LAC_OK;
}
