#include "formula/functions.h"

#include <string.h>

#include "core/nearest.h"
#include "formula/calculus.h"

static const builtin_function FUNCTIONS[] = {
    {"log", 1, 1, OP_LOG, NULL},
    {"ln", 1, 1, OP_LOG, NULL},
    {"exp", 1, 1, OP_EXP, NULL},
    {"sin", 1, 1, OP_SIN, NULL},
    {"cos", 1, 1, OP_COS, NULL},
    {"atan", 1, 1, OP_ATAN, NULL},
    {"lambertw", 1, 1, OP_LAMBERTW, NULL},
    {"integral", 1, 2, OP_INTEGRAL, NULL},
    {"inverse", 1, 3, OP_INVERSE, NULL},
    {"root", 3, 3, OP_ROOT, NULL},
    {"diff", 1, 1, OP_X, NULL},
    {"sqrt", 1, 1, OP_X, "x^(1/2)"},
    {"cbrt", 1, 1, OP_X, "x^(1/3)"},
    {"log2", 1, 1, OP_X, "log(x)/log(2)"},
    {"tan", 1, 1, OP_X, "sin(x)/cos(x)"},
    {"asin", 1, 1, OP_X, "2*atan(x/(1 + sqrt(1 - x^2)))"},
    {"sinh", 1, 1, OP_X, "(exp(x) - exp(-x))/2"},
    {"cosh", 1, 1, OP_X, "(exp(x) + exp(-x))/2"},
    {"tanh", 1, 1, OP_X, "1 - 2/(exp(2*x) + 1)"},
    {"asinh", 1, 1, OP_X, "log(x + sqrt(1 + x^2))"},
    {"atanh", 1, 1, OP_X, "(log(1 + x) - log(1 - x))/2"},
};

const char *function_nearest(const char *name)
{
    nearest_name nearest = {.word = name};
    for (size_t i = 0; i < COUNT_OF(FUNCTIONS); i++)
        nearest_offer(&nearest, FUNCTIONS[i].name);
    return nearest.name;
}

const builtin_function *function_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(FUNCTIONS); i++)
        if (strcmp(FUNCTIONS[i].name, name) == 0)
            return &FUNCTIONS[i];
    return NULL;
}

const expr *function_apply(const builtin_function *function, const expr *const *arguments,
                           int count)
{
    const expr *first = arguments[0];
    expr_graph *graph = first->graph;
    const expr *second = count > 1 ? arguments[1] : expr_leaf(graph, OP_X);
    const expr *third = count > 2 ? arguments[2] : expr_integer(graph, 0);
    switch (function->op) {
    case OP_INTEGRAL:
        return expr_integral(first, second);
    case OP_INVERSE:
        return expr_inverse(first, second, third);
    case OP_ROOT:
        return expr_root(first, second, third);
    case OP_X:
        return expr_derivative(first, OP_X);
    default:
        return expr_function(function->op, first);
    }
}
