/* The ensemble or the matrix that an operation is about. */
#ifndef LACUNA_API_SOURCE_H
#define LACUNA_API_SOURCE_H

#include "code/encoder.h"
#include "code/lift.h"
#include "reading/options.h"
#include <jansson.h>

typedef struct {
    lac_context *context;
    const lac_options *options;
    json_t *notes;  /* the report that takes them */
    bool is_matrix; /* as given */
    ensemble degrees;
    multi_edge types;     /* as given, or as found in a matrix; else empty */
    const char *analysed; /* "protograph", "multi-edge" or "degrees"; NULL for a plain ensemble */
    base_matrix lifted;   /* from a protograph */
    finite_code code;
    encoder coder;      /* started by source_make_code */
    char *channel_text; /* that its file names, or NULL */
    slong seed;
} code_source;

void source_init(code_source *source, lac_context *context, const lac_options *options,
                 json_t *notes);
void source_clear(code_source *source);

/* From `path`, or if that is NULL from the options. */
lac_status source_read(code_source *source, const char *path);

/* Makes `degrees` the ensemble that a matrix stands for, with a note that ends in the remark, if
 * there is one. */
lac_status source_take_degrees(code_source *source, const char *remark);

/* Draws a code from an ensemble, for that many blocks unless the options say, and starts the
 * encoder. */
lac_status source_make_code(code_source *source, slong blocks);

/* Reads --lambda, or --rho or --grouping, with a note of any normalisation. */
lac_status read_distribution(const code_source *source, fmpq_poly_t edges, side of);

static inline bool source_has_types(const code_source *source)
{
    return source->types.graph.node_types > 0;
}

#endif
