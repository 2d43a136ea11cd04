/* Looking names up, which the parser needs of a scope. */
#include "formula/scope.h"

#include <ctype.h>
#include <string.h>

#include "formula/functions.h"

const definition *scope_definition(const scope *names, const char *name)
{
    for (size_t i = names->count; i-- > 0;)
        if (strcmp(names->definitions[i].name, name) == 0)
            return &names->definitions[i];
    return NULL;
}

const expr *scope_find(const scope *names, const char *name)
{
    const definition *found = scope_definition(names, name);
    return found != NULL ? found->value : NULL;
}

size_t name_length(const char *text)
{
    if (!isalpha((unsigned char)*text))
        return 0;
    size_t length = 1;
    while (isalnum((unsigned char)text[length]) || text[length] == '_')
        length++;
    return length;
}

lac_status name_check(lac_context *context, const char *name)
{
    if (name[0] == '\0' || name_length(name) != strlen(name))
        return FAIL(context, LAC_BAD_INPUT, "'%.40s' is not a name", name);
    if (strcmp(name, "x") == 0 || strcmp(name, "pi") == 0 || strcmp(name, "e") == 0 ||
        function_find(name) != NULL)
        return FAIL(context, LAC_BAD_INPUT, "the name '%s' is built in", name);
    return LAC_OK;
}
