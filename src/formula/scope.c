#include "formula/scope.h"

#include <ctype.h>
#include <string.h>

#include "core/limits.h"
#include "core/text.h"

enum {
    MAX_DEFINITIONS = 256
};

void scope_init(scope *names, expr_graph *graph)
{
    *names = (scope){.graph = graph};
}

void scope_clear(scope *names)
{
    for (size_t i = 0; i < names->count; i++) {
        flint_free(names->definitions[i].name);
        flint_free(names->definitions[i].text);
    }
    flint_free(names->definitions);
}

bool formula_mentions(const char *text, const char *name)
{
    while (*text != '\0') {
        const size_t length = name_length(text);
        if (length == strlen(name) && strncmp(text, name, length) == 0)
            return true;
        text += FLINT_MAX(length, 1);
    }
    return false;
}

static call_meaning meaning_of_call(const scope *names, const char *text, const expr *value)
{
    const bool may_bind_x = formula_mentions(text, "root") || formula_mentions(text, "integral");
    if (value->has_x || (formula_mentions(text, "x") && !may_bind_x))
        return CALL_COMPOSES;
    bool unclear = may_bind_x;
    for (size_t i = 0; i < names->count && !unclear; i++)
        unclear = names->definitions[i].call != CALL_MULTIPLIES &&
                  formula_mentions(text, names->definitions[i].name);
    return unclear ? CALL_IS_UNCLEAR : CALL_MULTIPLIES;
}

const expr *scope_bind(scope *names, const char *name, const char *text, const expr *value)
{
    if (value == NULL)
        return NULL;
    const call_meaning call = meaning_of_call(names, text, value);
    names->definitions = flint_realloc(names->definitions, (names->count + 1) * sizeof(definition));
    names->definitions[names->count++] =
        (definition){text_copy(name), text_trimmed(text, strlen(text)), value, call};
    return value;
}

const expr *scope_define(scope *names, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_vformat(format, arguments);
    va_end(arguments);
    const expr *value = scope_bind(names, name, text, scope_parse(names, text));
    flint_free(text);
    return value;
}

const expr *scope_parse_constant(const scope *names, const char *text)
{
    const expr *value = scope_parse(names, text);
    if (value == NULL || !value->has_x)
        return value;
    return expr_graph_fail(names->graph, FAIL(expr_graph_context(names->graph), LAC_BAD_INPUT,
                                              "'%.40s' must be a number, without x", text));
}

/* The first pending definition that mentions no pending name, or `count` if there is none. */
static size_t next_ready(const definition *pending, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bool ready = pending[i].value == NULL;
        for (size_t j = 0; j < count && ready; j++)
            ready = pending[j].value != NULL || !formula_mentions(pending[i].text, pending[j].name);
        if (ready)
            return i;
    }
    return count;
}

static lac_status define_pending(scope *names, definition *pending, size_t count)
{
    lac_context *context = expr_graph_context(names->graph);
    for (size_t i = 0; i < count; i++) {
        TRY(name_check(context, pending[i].name));
        bool repeated = scope_find(names, pending[i].name) != NULL;
        for (size_t j = 0; j < i; j++)
            repeated = repeated || strcmp(pending[i].name, pending[j].name) == 0;
        if (repeated)
            return FAIL(context, LAC_BAD_INPUT, "'%.40s' is defined twice", pending[i].name);
    }
    for (size_t done = 0; done < count; done++) {
        const size_t i = next_ready(pending, count);
        if (i == count)
            return FAIL(context, LAC_BAD_INPUT, "the definitions refer to themselves in a circle");
        pending[i].value = scope_define(names, pending[i].name, "%s", pending[i].text);
        if (pending[i].value == NULL) {
            context_add_place(context, "%.40s", pending[i].name);
            return expr_status(names->graph, NULL);
        }
    }
    return LAC_OK;
}

lac_status scope_define_all(scope *names, const char *const *assignments, size_t count)
{
    lac_context *context = expr_graph_context(names->graph);
    if (count > MAX_DEFINITIONS)
        return FAIL(context, LAC_BAD_INPUT, "more than the limit of %d definitions",
                    MAX_DEFINITIONS);
    size_t bytes = 0;
    for (size_t i = 0; i < count; i++) {
        if (strchr(assignments[i], '=') == NULL)
            return FAIL(context, LAC_BAD_INPUT, "'%.40s' is not of the form NAME=FORMULA",
                        assignments[i]);
        bytes += strlen(assignments[i]);
    }
    if (bytes > MAX_FORMULA_BYTES)
        return FAIL(context, LAC_BAD_INPUT, "the definitions are past the limit of %d bytes",
                    MAX_FORMULA_BYTES);
    definition pending[MAX_DEFINITIONS];
    for (size_t i = 0; i < count; i++) {
        const size_t equals = strcspn(assignments[i], "=");
        pending[i] = (definition){.name = text_trimmed(assignments[i], equals),
                                  .text = text_copy(assignments[i] + equals + 1)};
    }
    const lac_status status = define_pending(names, pending, count);
    for (size_t i = 0; i < count; i++) {
        flint_free(pending[i].name);
        flint_free(pending[i].text);
    }
    return status;
}
