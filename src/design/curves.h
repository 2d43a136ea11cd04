/* EXIT curves on a noisy channel, by the four methods of Roumy, Guemghar, Caire and Verdu. The
 * inner decoder is the checks with their accumulator, and the outer one is the bits. Messages are
 * measured by their entropy, 1 - I, which keeps its digits as decoding ends. */
#ifndef LACUNA_DESIGN_CURVES_H
#define LACUNA_DESIGN_CURVES_H

#include "noisy/decoder.h"
#include "noisy/gaussian.h"

typedef enum {
    METHOD_GA,       /* Gaussian messages, and the reciprocal-channel rule at checks */
    METHOD_BEC,      /* erasure messages, on the erasure channel of the same capacity */
    METHOD_GA_EXIT,  /* Gaussian messages into the true inner decoder */
    METHOD_BEC_EXIT, /* erasure messages into the true inner decoder */
    METHOD_DE        /* true densities, which have no EXIT curves */
} design_method;

/* Ends with NULL. */
extern const char *const METHOD_NAMES[];

typedef struct {
    const profile *code;
    design_method method;
    const j_table *j;
    llr_law law; /* punctures included */
    double channel_entropy;
    octave_table aided;       /* unless the law is Gaussian */
    density_decoder *decoder; /* where a curve needs one */
} exit_model;

/* Borrows the profile and the table. */
void exit_model_init(exit_model *model, const profile *code, const llr_law *law,
                     design_method method, const j_table *j);
void exit_model_clear(exit_model *model);

/* Fastest if the entropies come in order. */
double inner_curve(exit_model *model, double entropy);
double outer_curve(exit_model *model, double entropy);

/* What a bit of that degree sends, where the bits have no accumulator. */
double bit_curve(const exit_model *model, int degree, double entropy);

#endif
