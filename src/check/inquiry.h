/* One claim while it is checked. Private to this folder. */
#ifndef LACUNA_CHECK_INQUIRY_H
#define LACUNA_CHECK_INQUIRY_H

#include "check/instance.h"
#include "check/verdict.h"
#include "core/members.h"
#include "core/text.h"

typedef struct {
    const claim *what;
    lac_context *context;
    expr_graph *graph; /* the inquiry's own, as is the subject's */
    instance subject;
    channel_spec channel; /* of the claim itself, if it has one */
    multi_edge converted; /* `code`, if that has a target */
    text_buffer statement;
    json_t *wording;  /* "statement" and "definitions" */
    json_t *findings; /* what a report may say once the claim is proved */
    evidence seen;
} inquiry;

/* For each kind of claim, one function puts it in words. Certificates hold those words and are
 * checked against them, so for each version of the format they stay as they are. */
lac_status state_series(inquiry *work);
lac_status state_interval(inquiry *work);
lac_status state_expansion(inquiry *work);
lac_status state_threshold(inquiry *work);
lac_status state_capacity(inquiry *work);
lac_status state_limit(inquiry *work);
lac_status state_rate_bound(inquiry *work);
lac_status state_decoding(inquiry *work);

/* Then another decides it, and leaves the reason in the context unless it gives LAC_OK. */
lac_status decide_nonnegative(inquiry *work);
lac_status decide_negative(inquiry *work);
lac_status decide_range(inquiry *work);
lac_status decide_boundary(inquiry *work);
lac_status decide_interval(inquiry *work);
lac_status decide_expansion(inquiry *work);
lac_status decide_threshold(inquiry *work);
lac_status decide_capacity(inquiry *work);
lac_status decide_limit(inquiry *work);
lac_status decide_rate_bound(inquiry *work);
lac_status decide_decoding(inquiry *work);

/* The same for an ensemble that claims a margin, between two precisions. */
lac_status decide_margin(inquiry *work, const channel *over, slong least, slong most);

/* Whether `types` decodes on one channel, or `code` reaches its target. */
lac_status decide_by_types(inquiry *work, const channel *over);

/* That it decodes on no channel of the family but the perfect one. */
bool types_never_decode(inquiry *work, const channel *channels);

/* The part of a threshold that is about MAP decoding. */
lac_status decide_map_bound(inquiry *work, const channel *channels);

/* One of the claim's numbers, or NULL as the builders give. */
const expr *inquiry_number(const inquiry *work, const char *text);

/* Reads low, lower, upper and high, of which the middle two may be missing, and refuses them out of
 * that order. */
typedef struct {
    const expr *low, *lower, *upper, *high;
} claimed_range;

lac_status inquiry_range(const inquiry *work, claimed_range *range);

#endif
