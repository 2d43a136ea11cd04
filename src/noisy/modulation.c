#include "noisy/modulation.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "core/nearest.h"
#include "core/number.h"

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
    context_set_error(context, "the labeling must be gray, natural, %sor a permutation of 0 to %d",
                      count == 8 ? "d23 " : "", count - 1);
    nearest_name nearest = {.word = labeling != NULL ? labeling : ""};
    nearest_offer(&nearest, "gray");
    nearest_offer(&nearest, "natural");
    return nearest_suggest(&nearest, context);
}

static lac_status read_antennas(int *count, lac_context *context, const channel_spec *spec,
                                const char *name)
{
    slong number = 0;
    const char *text = spec_value(spec, name);
    if (text == NULL || number_parse_integer(context, &number, text, 1, MAX_ANTENNAS) != LAC_OK)
        return FAIL(context, LAC_BAD_INPUT, "%s must be a number of antennas from 1 to %d", name,
                    MAX_ANTENNAS);
    *count = (int)number;
    return LAC_OK;
}

static lac_status read_modem(modulation *modem, lac_context *context, const channel_spec *spec)
{
    if (modem->fades) {
        TRY(read_antennas(&modem->senders, context, spec, "tx"));
        TRY(read_antennas(&modem->receivers, context, spec, "rx"));
        const char *name = spec_value(spec, "modulation");
        const channel_class *constellation = channel_class_named(name != NULL ? name : "qpsk");
        if (constellation == NULL || constellation->point_bits == 0)
            return FAIL(context, LAC_BAD_INPUT, "the modulation must be bpsk, qpsk or 8psk");
        modem->point_bits = constellation->point_bits;
    }
    TRY(place_points(modem, context, spec_value(spec, "labeling")));
    return level_from_spec(&modem->level, context, spec);
}

lac_status modulation_from_spec(modulation *result, lac_context *context, const channel_spec *spec)
{
    const int bits = spec->facts->point_bits;
    *result = (modulation){
        .context = context, .point_bits = bits, .senders = 1, .receivers = 1, .fades = bits == 0};
    return spec_blame(spec, context, read_modem(result, context, spec));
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
