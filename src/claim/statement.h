/* A claim in words. Certificates hold this text and are checked against it, so for each version of
 * the format it stays as it is. */
#ifndef LACUNA_CLAIM_STATEMENT_H
#define LACUNA_CLAIM_STATEMENT_H

#include "claim/claim.h"

/* `member` is from instance_of_claim. Free the result with flint_free. */
char *claim_statement(const claim *what, const family *member);

/* Whether a definition of that member belongs to the claim. A range has no particular eps, p or
 * b. */
bool claim_includes(const claim *what, const definition *named);

#endif
