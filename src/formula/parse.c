/* Recursive descent over
 *
 *     sum     = product {("+" | "-") product}
 *     product = signed {("*" | "/") signed | power}      the last is juxtaposition, as in 2x
 *     signed  = ("+" | "-") signed | power
 *     power   = atom [("^" | "**") signed]
 *     atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")" | "{" sum "}"
 *             | "\frac{" sum "}{" sum "}"
 */
#include <string.h>

#include "core/limits.h"
#include "core/number.h"
#include "core/text.h"
#include "formula/calculus.h"
#include "formula/functions.h"
#include "formula/scope.h"

typedef struct {
    const scope *names;
    lac_context *context;
    const char *cursor;
    const char *fault; /* where the first error is, once there is one */
    int depth;
    int atoms;
} parser;

static const expr *parse_sum(parser *in);
static const expr *parse_signed(parser *in);

/* Passes a builder's result on, remembering the place if it is the first failure. */
static const expr *built_at(parser *in, const char *place, const expr *result)
{
    if (result == NULL && in->fault == NULL)
        in->fault = place;
    return result;
}

#define SYNTAX_ERROR(in, place, ...)                                                               \
    built_at(in, place,                                                                            \
             expr_graph_fail((in)->names->graph, FAIL((in)->context, LAC_BAD_INPUT, __VA_ARGS__)))

static bool accept(parser *in, const char *token)
{
    in->cursor = text_skip_space(in->cursor);
    if (strncmp(in->cursor, token, strlen(token)) != 0)
        return false;
    in->cursor += strlen(token);
    return true;
}

static const expr *parse_group(parser *in, const char *closing)
{
    const expr *inner = parse_sum(in);
    if (inner != NULL && !accept(in, closing))
        return SYNTAX_ERROR(in, in->cursor, "expected '%s'", closing);
    return inner;
}

static const expr *parse_number(parser *in)
{
    const char *start = in->cursor;
    fmpq_t value;
    fmpq_init(value);
    const lac_status status = number_scan(in->context, value, NULL, &in->cursor);
    const expr *number = status == LAC_OK ? expr_number(in->names->graph, value)
                                          : expr_graph_fail(in->names->graph, status);
    fmpq_clear(value);
    return built_at(in, start, number);
}

static const expr *parse_call(parser *in, const char *start, const builtin_function *function)
{
    if (!accept(in, "("))
        return SYNTAX_ERROR(in, in->cursor, "expected '(' after %s", function->name);
    const expr *arguments[MAX_ARGUMENTS];
    int count = 0;
    do {
        arguments[count] = parse_sum(in);
        if (arguments[count++] == NULL)
            return NULL;
    } while (count < function->most_arguments && accept(in, ","));
    if (count < function->least_arguments)
        return SYNTAX_ERROR(in, in->cursor, "%s takes %d arguments", function->name,
                            function->least_arguments);
    if (!accept(in, ")"))
        return SYNTAX_ERROR(in, in->cursor, "expected ')'");
    if (function->formula == NULL)
        return built_at(in, start, function_apply(function, arguments, count));
    const expr *definition_in_x =
        scope_parse(&(scope){.graph = in->names->graph}, function->formula);
    return built_at(in, start, expr_compose(definition_in_x, arguments[0]));
}

static const expr *resolve_name(parser *in, const char *start, const char *name)
{
    expr_graph *graph = in->names->graph;
    const definition *defined = scope_definition(in->names, name);
    if (defined != NULL) {
        if (defined->call == CALL_MULTIPLIES || !accept(in, "("))
            return defined->value;
        if (defined->call == CALL_IS_UNCLEAR)
            return SYNTAX_ERROR(in, start, "'%.40s' is a constant here; for a product write *",
                                name);
        return built_at(in, start, expr_compose(defined->value, parse_group(in, ")")));
    }
    const builtin_function *function = function_find(name);
    if (function != NULL)
        return parse_call(in, start, function);
    if (strcmp(name, "x") == 0)
        return expr_leaf(graph, OP_X);
    if (strcmp(name, "pi") == 0)
        return expr_leaf(graph, OP_PI);
    if (strcmp(name, "e") == 0)
        return expr_function(OP_EXP, expr_integer(graph, 1));
    if (function_nearest(name) != NULL)
        return SYNTAX_ERROR(in, start,
                            "'%.40s' is neither a number nor a known name; did you mean %s?", name,
                            function_nearest(name));
    return SYNTAX_ERROR(in, start, "'%.40s' is neither a number nor a known name", name);
}

static const expr *parse_atom(parser *in)
{
    if (accept(in, "("))
        return parse_group(in, ")");
    if (accept(in, "{"))
        return parse_group(in, "}");
    if (accept(in, "\\frac{")) {
        const expr *numerator = parse_group(in, "}");
        const char *place = in->cursor;
        if (numerator != NULL && !accept(in, "{"))
            return SYNTAX_ERROR(in, place, "expected '{'");
        return numerator != NULL ? built_at(in, place, expr_div(numerator, parse_group(in, "}")))
                                 : NULL;
    }
    const char *start = in->cursor;
    if (++in->atoms > MAX_FORMULA_NODES)
        return SYNTAX_ERROR(in, start, "the formula has more than the limit of %d terms",
                            MAX_FORMULA_NODES);
    if (context_is_overdue(in->context))
        return SYNTAX_ERROR(in, start, OVERDUE_REASON);
    if (number_starts(start))
        return parse_number(in);
    const size_t length = name_length(start);
    if (length == 0)
        return SYNTAX_ERROR(in, start, "expected a number, a name or '('");
    in->cursor += length;
    char *name = text_trimmed(start, length);
    const expr *value = built_at(in, start, resolve_name(in, start, name));
    flint_free(name);
    return value;
}

static const expr *parse_power(parser *in)
{
    const expr *base = parse_atom(in);
    const char *place = text_skip_space(in->cursor);
    if (base == NULL || !(accept(in, "^") || accept(in, "**")))
        return base;
    const expr *exponent = parse_signed(in);
    if (base->op == OP_EXP && expr_is_integer(base->a, 1))
        return built_at(in, place, expr_function(OP_EXP, exponent));
    return built_at(in, place, expr_pow(base, exponent));
}

/* Every cycle of the grammar passes through here, so this is where depth is counted. */
static const expr *parse_signed(parser *in)
{
    if (in->depth == MAX_NESTING)
        return SYNTAX_ERROR(in, in->cursor, "nested past the limit of %d levels", MAX_NESTING);
    in->depth++;
    const expr *value = NULL;
    if (accept(in, "-"))
        value = expr_neg(parse_signed(in));
    else
        value = accept(in, "+") ? parse_signed(in) : parse_power(in);
    in->depth--;
    return value;
}

static const expr *parse_product(parser *in)
{
    const expr *product = parse_signed(in);
    while (product != NULL) {
        const char *place = text_skip_space(in->cursor);
        if (accept(in, "/"))
            product = built_at(in, place, expr_div(product, parse_signed(in)));
        else if (accept(in, "*") || *place == '(' || name_length(place) > 0)
            product = built_at(in, place, expr_mul(product, parse_signed(in)));
        else
            break;
    }
    return product;
}

static const expr *parse_sum(parser *in)
{
    const expr *sum = parse_product(in);
    while (sum != NULL) {
        const char *place = text_skip_space(in->cursor);
        if (accept(in, "+"))
            sum = built_at(in, place, expr_add(sum, parse_product(in)));
        else if (accept(in, "-"))
            sum = built_at(in, place, expr_sub(sum, parse_product(in)));
        else
            break;
    }
    return sum;
}

/* Adds the column to the error, and the text around it with a caret underneath. */
static void point_at(lac_context *context, const char *text, const char *fault)
{
    const int around = 40;
    const int column = (int)(fault - text);
    const int hidden = column > around ? column - around : 0;
    char *excerpt = text_format("%.*s", column - hidden + around, text + hidden);
    for (char *c = excerpt; *c != '\0'; c++)
        if (*c < ' ' || *c > '~')
            *c = *c >= '\t' && *c <= '\r' ? ' ' : '?';
    context_set_error(context, "column %d: %s\n    %s\n    %*s", column + 1,
                      lac_context_error(context), excerpt, column - hidden + 1, "^");
    flint_free(excerpt);
}

const expr *scope_parse(const scope *names, const char *text)
{
    lac_context *context = expr_graph_context(names->graph);
    if (strlen(text) > MAX_FORMULA_BYTES)
        return expr_graph_fail(names->graph, FAIL(context, LAC_BAD_INPUT,
                                                  "the formula is past the limit of %d bytes",
                                                  MAX_FORMULA_BYTES));
    char *plain = text_plain(text);
    parser in = {.names = names, .context = context, .cursor = plain};
    const expr *formula = parse_sum(&in);
    const char *rest = text_skip_space(in.cursor);
    if (formula != NULL && *rest != '\0')
        formula = SYNTAX_ERROR(&in, rest, "expected an operator or the end of the formula");
    if (formula == NULL)
        point_at(context, plain, in.fault != NULL ? in.fault : rest);
    flint_free(plain);
    return formula;
}
