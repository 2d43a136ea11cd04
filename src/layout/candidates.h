/* The degree distributions that a text holds, before one is chosen; and the layouts that they come
 * in. */
#ifndef LACUNA_LAYOUT_CANDIDATES_H
#define LACUNA_LAYOUT_CANDIDATES_H

#include "core/members.h"
#include "layout/format.h"
#include "layout/label.h"

enum {
    MOST_CANDIDATES = 128
};

typedef struct {
    label name;
    perspective view;
    const char *layout; /* "a polynomial" */
    int column;         /* of a table whose rows are lambda_2 and so on, from 1; else 0 */
    degree_table table;
    fmpq_t allowance; /* how far rounding could have moved the sum */
    bool lacks_order; /* a vector, which cannot be read until that is stated */
    bool lacks_view;  /* likewise, a layout that is used for either perspective */
} candidate;

typedef struct {
    lac_context *context;
    json_t *notes;
    const format_hints *hints;
    perspective usual_view;
    label overall; /* what titles and comments say */
    candidate items[MOST_CANDIDATES];
    int count;
    size_t title;  /* the last line set aside that had a number */
    bool is_named; /* by lambda or rho, or by a layout that nothing else has */
} candidates;

lac_status candidate_start(candidate **result, candidates *all, label name, const char *layout);
void candidates_clear(candidates *all);

/* A number, or a formula whose value is rational. */
bool fraction_parse(lac_context *context, fmpq_t value, const char *text);

lac_status candidate_add(candidate *to, lac_context *context, slong degree, const char *fraction);
lac_status candidate_add_power(candidate *to, lac_context *context, slong power,
                               const char *fraction);

/* The degree is a text too. */
lac_status candidate_add_pair(candidate *to, lac_context *context, const char *degree,
                              const char *fraction);

/* To the distribution in that column that has the name's side and perspective, at its subscript. */
lac_status candidates_add_subscripted(candidates *all, label name, int column,
                                      const char *fraction);

/* Whether any is not a whole number. */
bool candidate_has_fractions(const candidate *item);

/* With a note, if it has a number. */
void candidates_set_aside(candidates *all, size_t line, const char *text, size_t length);

/* Whether it has nothing but terms in x. */
bool is_polynomial(const char *text);

/* Of the polynomial that starts the text, and may run over lines. */
size_t polynomial_length(const char *text);

/* These change the text. */
lac_status polynomial_read(candidates *all, label name, char *text);
lac_status list_read(candidates *all, label name, char *text);

lac_status vector_read(candidates *all, label name, char *const *entries, size_t count);

/* "lambda(x) = ..." and the like, which are blanked. */
lac_status statements_read(candidates *all, char *text);

/* A vector, a table or a list, in brackets. */
lac_status bracketed_read(candidates *all, label name, char *text);

/* `heading` is a comment that may be one, or NULL. */
lac_status tables_read(candidates *all, label name, const char *text, const char *heading);

#endif
