/* The ensemble or the matrix that an operation is about. */
#ifndef LACUNA_API_SOURCE_H
#define LACUNA_API_SOURCE_H

#include "code/encoder.h"
#include "code/lift.h"
#include "core/text.h"
#include "reading/options.h"
#include <jansson.h>

typedef struct {
    lac_context *context;
    const lac_options *options;
    json_t *notes;      /* the report that takes them */
    text_buffer format; /* what each file was taken for */
    bool is_matrix;     /* as given */
    bool awaits_lift;   /* a protograph's file, which is to become a matrix */
    ensemble degrees;
    multi_edge types;     /* as given, or as found in a matrix; else empty */
    const char *analysed; /* "protograph", "multi-edge" or "degrees"; NULL for a plain ensemble */
    base_matrix lifted;   /* from a protograph */
    finite_code code;
    encoder coder;      /* started by source_make_code */
    char *channel_text; /* that its file names, or NULL */
    slong seed;
    uint32_t small_stopping_set; /* its size in a code that was drawn, or NO_INDEX */
    placement_rule method;       /* of a code that was drawn */
} code_source;

void source_init(code_source *source, lac_context *context, const lac_options *options,
                 json_t *notes);
void source_clear(code_source *source);

/* Gives the report its "format", and any note on the code's floor. This is done last, so that they
 * follow the other columns in CSV. */
void source_conclude(const code_source *source);

/* From `path`, or if that is NULL from the options. */
lac_status source_read(code_source *source, const char *path);

/* Makes `degrees` the ensemble that a matrix stands for, with a note that ends in the remark, if
 * there is one. */
lac_status source_take_degrees(code_source *source, const char *remark);

/* Draws a code from an ensemble, for that many blocks unless the options say, and starts the
 * encoder. */
lac_status source_make_code(code_source *source, slong blocks);

/* Reads --construction or --peg into `method`. */
lac_status source_read_construction(code_source *source);

/* Notes where a matrix's rate is not that of the ensemble that stands for it. */
void source_compare_rates(const code_source *source);

/* Reads --rho or --grouping. */
lac_status read_check_side(code_source *source, fmpq_poly_t edges);

static inline bool source_has_types(const code_source *source)
{
    return source->types.graph.node_types > 0;
}

#endif
