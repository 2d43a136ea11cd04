/* What certify, boundary and verify report about a claim. */
#ifndef LACUNA_API_CERTIFIED_H
#define LACUNA_API_CERTIFIED_H

#include "api/reading.h"
#include "claim/claim.h"

/* For a claim that has been proved: the verdict, the statement, how the tail was covered, and the
 * certificate if --output asks for one. */
lac_status report_proved(const call *in, const claim *what, const family *member,
                         const proof_hints *hints);

/* Replays a certificate. */
lac_status verify_certificate(const call *in, const json_t *document);

#endif
