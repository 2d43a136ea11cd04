/* Named formulas. A scope keeps the text of each definition too, so that a result can show in full
 * what it is about. A later definition hides an earlier one of the same name. */
#ifndef LACUNA_FORMULA_SCOPE_H
#define LACUNA_FORMULA_SCOPE_H

#include "formula/expr.h"

/* What NAME(g) means. It cannot be read off the value, in which x may have cancelled, as in 0*x. */
typedef enum {
    CALL_MULTIPLIES,
    CALL_COMPOSES,
    CALL_IS_UNCLEAR
} call_meaning;

typedef struct {
    char *name;
    char *text;
    const expr *value;
    call_meaning call;
} definition;

typedef struct {
    expr_graph *graph;
    definition *definitions;
    size_t count;
} scope;

void scope_init(scope *names, expr_graph *graph);
void scope_clear(scope *names);

/* Adds a formula that is already parsed, and returns it. Does nothing with NULL. */
const expr *scope_bind(scope *names, const char *name, const char *text, const expr *value);

/* Parses and adds a formula. Returns it, or NULL as the builders do. */
const expr *scope_define(scope *names, const char *name, const char *format, ...) PRINTF_LIKE(3);

/* Adds definitions written NAME=FORMULA. They may refer to one another in any order. */
lac_status scope_define_all(scope *names, const char *const *assignments, size_t count);

/* The definition of that name, and its formula; or NULL. */
const definition *scope_definition(const scope *names, const char *name);
const expr *scope_find(const scope *names, const char *name);

/* Parses a formula in x and the scope's names. An error gives the column. */
const expr *scope_parse(const scope *names, const char *text);

/* The same for text that must not contain x. */
const expr *scope_parse_constant(const scope *names, const char *text);

/* The length of the name that `text` starts with, or 0. */
size_t name_length(const char *text);

/* Refuses what cannot be defined: x, pi, e, a function's name, or something that is not a name. */
lac_status name_check(lac_context *context, const char *name);

/* Whether the name stands in the text, whole. */
bool formula_mentions(const char *text, const char *name);

#endif
