/* The one way to a verdict. No other folder can make one, or write one into a report;
 * tests/verdicts.sh checks that. */
#ifndef LACUNA_CHECK_VERDICT_H
#define LACUNA_CHECK_VERDICT_H

#include "check/claim.h"
#include "family/sides.h"
#include "proof/positive.h"

typedef struct verdict verdict;

/* Decides a claim from nothing but its own data. *result must be NULL or an earlier verdict, which
 * is freed. It is left NULL unless the status is LAC_OK, LAC_REFUTED or LAC_UNDECIDED. The context
 * has the reason for any status but the first. */
lac_status check(verdict **result, lac_context *context, const claim *what);
void verdict_free(verdict *answer);

/* Where a claim failed, for a search to try again from. */
typedef struct {
    family_signs signs;
    slong suspect_degree; /* at which a premise failed, or 0 */
    positivity tunnel;    /* of the last ensemble that was tried */
    bool is_at_upper_end; /* of a threshold */
} evidence;

const evidence *verdict_evidence(const verdict *answer);

/* "verdict", and then "statement" if it is proved, or else "reason". Returns the status. */
lac_status verdict_put(json_t *report, const verdict *answer);

/* What follows from a proved claim, such as an enclosure: the finding under `key`, or with NULL
 * all. For any other verdict, all is the "claim" in words. */
void verdict_put_findings(json_t *report, const verdict *answer, const char *key);
bool verdict_has_finding(const verdict *answer, const char *key);

/* A second claim, as a note, if it is proved. */
void verdict_put_note(json_t *report, const verdict *answer);

/* The verdict on the opposite claim, which this one refutes if it is proved. */
lac_status verdict_put_opposite(json_t *report, const verdict *answer);

/* The words that a certificate holds. False, and nothing, unless the claim is proved. */
bool verdict_put_wording(json_t *certificate, const verdict *answer);

/* The two things that anyone may say. The first gives the context's reason, and LAC_UNDECIDED. */
lac_status put_undecided(json_t *report, const lac_context *context);
void put_numerical(json_t *report);

/* The status that an operation may end with: it is refuted only if its report holds that verdict.
 */
lac_status report_conclude(json_t *report, lac_context *context, lac_status status);

/* A report on several things has the worst of their verdicts, and is numerical if any is. Returns
 * that verdict. */
lac_status report_merge(json_t *whole, const json_t *part);

#endif
