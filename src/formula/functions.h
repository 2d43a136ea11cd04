/* The functions that a formula may call by name. */
#ifndef LACUNA_FORMULA_FUNCTIONS_H
#define LACUNA_FORMULA_FUNCTIONS_H

#include "formula/expr.h"

enum {
    MAX_ARGUMENTS = 3
};

typedef struct {
    const char *name;
    int least_arguments, most_arguments;
    expr_op op;          /* a primitive, or OP_X for what is made from primitives */
    const char *formula; /* in that case its definition; NULL for diff */
} builtin_function;

const builtin_function *function_find(const char *name);

/* The function that a misspelt name was meant to be, or NULL. */
const char *function_nearest(const char *name);

/* For a function with no formula. */
const expr *function_apply(const builtin_function *function, const expr *const *arguments,
                           int count);

#endif
