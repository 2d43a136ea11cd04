/* Certificates: a claim in full, and hints for checking it. docs/formats.md gives the format. */
#ifndef LACUNA_CHECK_CERTIFICATE_H
#define LACUNA_CHECK_CERTIFICATE_H

#include "check/claim.h"
#include "check/tail_hints.h"

#define CERTIFICATE_FORMAT "lacuna-certificate"

enum {
    CERTIFICATE_VERSION = 1
};

typedef enum {
    FIELD_TEXT,
    FIELD_INTEGER,
    FIELD_ORDER,
    FIELD_FLAG,
    FIELD_SIDE,
    FIELD_SUBJECT,
    FIELD_ENSEMBLE,
    FIELD_MULTI_EDGE,
    FIELD_EDGE
} field_type;

/* A key of the file, and where in a struct its value goes. Lists of them end with a NULL key. */
typedef struct {
    const char *key;
    size_t offset;
    field_type type;
    bool is_optional;
} claim_field;

typedef struct {
    const char *name;
    claim_field fields[12];
} claim_form;

/* By kind; an ensemble's file stands for CLAIM_DECODES, which has no name here. */
extern const claim_form CLAIM_FORMS[];

/* Of a family_request, but for its "let". */
extern const claim_field SUBJECT_FIELDS[];

extern const claim_field EDGE_FIELDS[];

/* Whether the claim's proof goes through proof_hints. */
bool claim_has_tails(const claim *what);

/* Borrows its texts from the document that it was read from, and must not be moved. */
typedef struct {
    claim what;
    proof_hints tails;
    piece_list pieces;
    ensemble code;
    multi_edge types;
    const char **lets, **points, **prices;
} certificate;

/* Clear the certificate whatever the status. */
lac_status certificate_from_document(lac_context *context, certificate *result,
                                     const json_t *document);
void certificate_clear(certificate *read);

#endif
