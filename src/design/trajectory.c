#include "design/trajectory.h"

#include <math.h>
#include <string.h>

void trajectory_init(held_trajectory *path, const profile *code, const llr_law *law, double step,
                     int count)
{
    density_decoder *decoder = decoder_new(code, law, (resolution){step, DEGRADING, TALL_TOP});
    *path = (held_trajectory){
        .decoder = decoder,
        .count = count,
        .entropies = flint_calloc((size_t)count, sizeof(double)),
        .states =
            flint_calloc(2 * (size_t)count * ((size_t)decoder->grid.count + 1), sizeof(double))};
    /* The points crowd toward both ends, where bits of the highest and the lowest degree work. */
    const double top = code->shape->bits_sent ? law_entropy(law) : 1;
    for (int i = 0; i < count; i++)
        path->entropies[i] = top * (1 + cos(M_PI * (i + 0.5) / (count + 0.5))) / 2;
}

void trajectory_clear(held_trajectory *path)
{
    flint_free(path->states);
    flint_free(path->entropies);
    decoder_free(path->decoder);
}

void trajectory_row(held_trajectory *path, double *row, int max_degree, int point, int iterations)
{
    density_decoder *decoder = path->decoder;
    const size_t length = (size_t)decoder->grid.count + 1;
    double *state = path->states + 2 * (size_t)point * length;
    if (path->started) {
        memcpy(decoder->messages[BIT_TO_CHECK], state, length * sizeof(double));
        memcpy(decoder->messages[FROM_LOWER], state + length, length * sizeof(double));
    }
    for (int i = 0; i < iterations; i++) {
        decoder_hold(decoder, BIT_SIDE, path->entropies[point]);
        decoder_iterate(decoder);
    }
    memcpy(state, decoder->messages[BIT_TO_CHECK], length * sizeof(double));
    memcpy(state + length, decoder->messages[FROM_LOWER], length * sizeof(double));
    path->started = path->started || point == path->count - 1;

    /* The row knows nothing of the last quantisation, so it is scaled to agree with the decoder. */
    decoder_degree_entropies(decoder, row, max_degree);
    const side_profile *bits = &decoder->code->sides[BIT_SIDE];
    double mixed = 0;
    for (int i = 0; i < bits->count; i++)
        mixed += bits->shares[i].edges * row[bits->shares[i].degree];
    const double scale = mixed > 1e-12 ? decoder_entropy(decoder, BIT_TO_CHECK) / mixed : 1;
    for (int degree = 1; degree <= max_degree; degree++)
        row[degree] = fmax(row[degree], 0) * scale / path->entropies[point];
}
