/* Certificates: a claim in full, and hints for checking it. docs/formats.md gives the format. */
#ifndef LACUNA_IO_CERTIFICATE_FILE_H
#define LACUNA_IO_CERTIFICATE_FILE_H

#include "claim/claim.h"
#include "io/document.h"

#define CERTIFICATE_FORMAT "lacuna-certificate"

/* Borrows its texts from the document that it was read from. */
typedef struct {
    claim what;
    proof_hints hints;
    const char **lets;
} certificate;

/* Clear the certificate whatever the status. */
lac_status certificate_from_document(lac_context *context, certificate *result,
                                     const json_t *document);
void certificate_clear(certificate *read);

/* Refuses a statement or definitions that are not those of the claim. */
lac_status certificate_check_wording(const json_t *document, const claim *what,
                                     const family *member);

/* The "hints" object. */
json_t *hints_to_json(const proof_hints *hints);

/* Does nothing if `path` is NULL. `member` is from instance_of_claim. */
lac_status certificate_write(const claim *what, const family *member, const proof_hints *hints,
                             const char *path);

#endif
