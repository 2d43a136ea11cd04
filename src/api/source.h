/* The ensemble or the matrix that an operation is about. */
#ifndef LACUNA_API_SOURCE_H
#define LACUNA_API_SOURCE_H

#include "api/reading.h"
#include "code/encoder.h"

/* Reads an ensemble from `path`, or if that is NULL from the options. A matrix gives the ensemble
 * of its degrees. *channel, to be freed with flint_free, is --channel, or else the file's, or else
 * NULL. */
lac_status read_ensemble(const call *in, ensemble *code, char **channel_text, const char *path);

/* Loads the ensemble that the options name, and runs `body` on it with a fresh graph. */
typedef lac_status (*ensemble_body)(const call *in, const ensemble *code, const char *channel_text,
                                    expr_graph *graph);
lac_status with_ensemble(const call *in, ensemble_body body);

/* Those two refuse root-LDPC ensembles. This one is for a body that knows them. */
lac_status with_any_ensemble(const call *in, ensemble_body body);

typedef struct {
    bool is_matrix; /* as given; else `code` is drawn from `degrees`, if --length asks for one */
    ensemble degrees;
    finite_code code;
    encoder coder; /* started, if there is a code */
    char *channel_text;
    slong seed;
} code_source;

void source_init(code_source *source, const call *in);
void source_clear(code_source *source);

/* The one file that the options name, or else their ensemble. */
lac_status source_read(const call *in, code_source *source);

/* Applies --puncture to the source's code. */
lac_status source_puncture(const call *in, code_source *source);

#endif
