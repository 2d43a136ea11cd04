#include "noisy/two_blocks.h"

#include <math.h>

#include "noisy/decoder.h"

enum {
    MOST_ITERATIONS = 20000,
    STILL_ITERATIONS = 8
};

static const double TOP = 28;
static const double LEAST_PROGRESS = 2e-6; /* per iteration, in the log of the error rates */
static const double LARGEST_MEAN = 400;    /* the grid cannot tell it from a perfect channel */

static llr_law block_law(double ratio)
{
    return ratio > 0 ? law_gaussian(fmin(4 * ratio, LARGEST_MEAN)) : law_erasure(1);
}

bool two_blocks_decode(const two_block_model *model, double first, double second)
{
    const llr_law laws[] = {block_law(first), block_law(second)};
    density_decoder *decoder =
        decoder_on_blocks(model->code, laws, 2, (resolution){model->step, model->rule, TOP});
    double errors = 1;
    double least = 1;
    for (int i = 0, still = 0;
         i < MOST_ITERATIONS && still < STILL_ITERATIONS && errors > model->target; i++) {
        decoder_iterate(decoder);
        errors = decoder_bit_error(decoder);
        still = errors > least * (1 - LEAST_PROGRESS) ? still + 1 : 0;
        least = fmin(least, errors);
    }
    decoder_free(decoder);
    return errors <= model->target;
}
