/* Searches along a channel family, whose parameter is t. They propose, and the checker decides. */
#ifndef LACUNA_SEARCH_PARAMETER_H
#define LACUNA_SEARCH_PARAMETER_H

#include "channel/channel.h"
#include "check/verdict.h"

enum {
    MAX_PARAMETER_DIGITS = 100,
    ESTIMATE_PLACES = 15 /* a search goes this far, however few digits are to be proved */
};

/* Not to be moved. After a search `what` is its last claim, and `answer` the verdict on it. */
typedef struct {
    channel channels;
    fmpq_t low, high;
    bool is_widest;      /* the search may not go above `high` */
    fmpq_t below, above; /* the present bracket */
    slong places;        /* of the answer, in decimal */
    slong precision;
    claim what;
    char *texts[4];
    verdict *answer;
} parameter_search;

/* The range starts as [0, 1]. */
void parameter_search_init(parameter_search *search, slong digits);
void parameter_search_clear(parameter_search *search);

/* Borrows the spec, and lowers the high end to where f(1) reaches 1. */
lac_status parameter_search_load(parameter_search *search, expr_graph *graph,
                                 const channel_spec *spec);

/* Doubles the high end, if there are channels above it. */
bool parameter_search_widen(parameter_search *search);

/* Lowers t, by bisection on midpoints, to about where `holds` stops being true. */
void parameter_descend(arb_t t, const parameter_search *search, bool (*holds)(void *, const arb_t),
                       void *data);

/* Makes the bracket the decimals just below and just above an estimate, within the range. */
void parameter_bracket(parameter_search *search, const arb_t estimate);

/* Checks `what`, with the range and these ends, of which one may be NULL. */
lac_status parameter_check(parameter_search *search, const fmpq *lower, const fmpq *upper);

/* Encloses the t at which the capacity is `rate`: the Shannon limit. */
lac_status find_shannon_limit(parameter_search *search, const char *rate_text, const fmpq_t rate);

#endif
