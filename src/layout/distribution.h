/* Degree distributions as people paste and save them. docs/formats.md gives the rules. */
#ifndef LACUNA_LAYOUT_DISTRIBUTION_H
#define LACUNA_LAYOUT_DISTRIBUTION_H

#include "layout/layouts.h"

typedef struct {
    lac_context *context;
    json_t *notes;
    text_buffer *description; /* gets the decision, if a file is read */
    format_hints hints;
    perspective view; /* unless a label says */
    bool view_is_given;
} distribution_request;

/* Reads a polynomial, a list or a vector, or the name of a file that holds those or a table.
 * Fractions whose sum misses 1 by no more than their rounding are normalised, with a note. If
 * `other` is not NULL and the text holds both sides, it gets the other one. */
lac_status distribution_parse(const distribution_request *request, fmpq_poly_t edges,
                              fmpq_poly_struct *other, side of, const char *text);

/* Whether the text names a file, or is a list or a vector, and so cannot be a formula. */
bool distribution_is_tabular(const char *text);

typedef enum {
    NO_DISTRIBUTION,
    SOME_DISTRIBUTION, /* unless it is a matrix */
    PLAIN_DISTRIBUTIONS
} ensemble_evidence;

ensemble_evidence ensemble_evidence_in(const char *text, const format_hints *hints);

/* Both sides, as those of an LDPC ensemble. */
lac_status ensemble_text_read(file_reading *file, const char *text);

#endif
