#include "noisy/modulation.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "core/number.h"
#include "core/text.h"

/* The index of a constellation is one less than its bits. */
static const char *const NAMES[] = {"bpsk", "qpsk", "8psk", "mimo", NULL};

typedef enum {
    SENDERS,
    RECEIVERS,
    CONSTELLATION,
    LABELING,
    PER_BIT,
    PER_SYMBOL
} setting;

static const char *const SETTING_NAMES[] = {"tx",   "rx",   "modulation", "labeling",
                                            "ebn0", "esn0", NULL};

bool channel_is_modulated(const char *text)
{
    return text != NULL && NAMES[find_name(NAMES, text, strcspn(text, ":"))] != NULL;
}

/* The labels in order round the circle. */
static lac_status place_points(modulation *modem, lac_context *context, const char *labeling)
{
    const int count = 1 << modem->point_bits;
    const char *labels = labeling == NULL || strcasecmp(labeling, "gray") == 0 ? "01326754"
                         : strcasecmp(labeling, "natural") == 0                ? "01234567"
                                                                               : labeling;
    const bool is_named = labels != labeling;
    labels = !is_named && strcasecmp(labeling, "d23") == 0 ? "03561247" : labels;
    unsigned seen = 0;
    int place = 0;
    for (; *labels != '\0' && !(is_named && place == count); labels++) {
        if (strchr(" ,-/;", *labels) != NULL)
            continue;
        const int label = *labels - '0';
        if (label < 0 || label >= count || (seen >> label & 1) != 0)
            break;
        seen |= 1U << label;
        modem->points[label][0] = cos(2 * M_PI * place / count);
        modem->points[label][1] = sin(2 * M_PI * place++ / count);
    }
    if (place == count && (is_named || *labels == '\0'))
        return LAC_OK;
    return FAIL(context, LAC_BAD_INPUT,
                "the labeling must be gray, natural, %sor a permutation of 0 to %d",
                count == 8 ? "d23 " : "", count - 1);
}

static lac_status read_antennas(int *count, lac_context *context, char *const *values,
                                setting which)
{
    slong number = 0;
    if (values[which] == NULL ||
        number_parse_integer(context, &number, values[which], 1, MAX_ANTENNAS) != LAC_OK)
        return FAIL(context, LAC_BAD_INPUT, "%s must be a number of antennas from 1 to %d",
                    SETTING_NAMES[which], MAX_ANTENNAS);
    *count = (int)number;
    return LAC_OK;
}

static lac_status apply_settings(void *result, lac_context *context, char *const *values)
{
    modulation *modem = result;
    if (modem->fades) {
        TRY(read_antennas(&modem->senders, context, values, SENDERS));
        TRY(read_antennas(&modem->receivers, context, values, RECEIVERS));
        const char *name = values[CONSTELLATION] != NULL ? values[CONSTELLATION] : "qpsk";
        modem->point_bits = 1 + find_name(NAMES, name, strlen(name));
        if (modem->point_bits > MAX_POINT_BITS)
            return FAIL(context, LAC_BAD_INPUT, "the modulation must be bpsk, qpsk or 8psk");
    } else if (values[SENDERS] != NULL || values[RECEIVERS] != NULL ||
               values[CONSTELLATION] != NULL) {
        return FAIL(context, LAC_BAD_INPUT, "tx, rx and modulation are for mimo");
    }
    TRY(place_points(modem, context, values[LABELING]));
    return level_parse(&modem->level, context, values[PER_BIT], values[PER_SYMBOL]);
}

lac_status modulation_parse(modulation *result, lac_context *context, const char *text)
{
    const size_t colon = strcspn(text, ":");
    const int kind = find_name(NAMES, text, colon);
    *result = (modulation){
        .point_bits = kind + 1, .senders = 1, .receivers = 1, .fades = kind == MAX_POINT_BITS};
    const char *expected = "labeling=, ebn0= or esn0=, or for mimo tx=, rx= or modulation=";
    return settings_parse(result, context,
                          (settings_reader){SETTING_NAMES, expected, apply_settings}, text);
}

double per_bit_offset(const modulation *modem, double rate)
{
    return 10 * log10(modem->receivers / (rate * symbol_bits(modem)));
}

lac_status modulation_level(double *esn0, lac_context *context, const modulation *modem,
                            double rate)
{
    return level_per_symbol(esn0, context, modem->level, per_bit_offset(modem, rate));
}
