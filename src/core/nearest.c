#include "core/nearest.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST_NAME = 40,
    SHORTEST_PART = 3
};

static bool is_alike(char one, char other)
{
    return tolower((unsigned char)one) == tolower((unsigned char)other);
}

static size_t lesser(size_t one, size_t other)
{
    return one < other ? one : other;
}

/* The fewest letters added, dropped, changed, or swapped with a neighbour. */
static size_t edit_distance(const char *word, size_t rows, const char *name, size_t columns)
{
    size_t edits[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t k = 0; k <= columns; k++) {
            size_t least = i + k;
            if (i > 0 && k > 0)
                least = lesser(lesser(edits[i - 1][k], edits[i][k - 1]) + 1,
                               edits[i - 1][k - 1] + !is_alike(word[i - 1], name[k - 1]));
            if (i > 1 && k > 1 && is_alike(word[i - 1], name[k - 2]) &&
                is_alike(word[i - 2], name[k - 1]))
                least = lesser(least, edits[i - 2][k - 2] + 1);
            edits[i][k] = least;
        }
    }
    return edits[rows][columns];
}

/* As "iter" is of "iterations", and "frames" of "max-frames". */
static bool is_part(const char *word, size_t length, const char *name)
{
    for (const char *at = name; *at != '\0' && length >= SHORTEST_PART; at++)
        if ((at == name || at[-1] == '-') && strncasecmp(at, word, length) == 0)
            return true;
    return false;
}

void nearest_offer(nearest_name *nearest, const char *name)
{
    const size_t length = strlen(nearest->word);
    if (length > LONGEST_NAME || strlen(name) > LONGEST_NAME)
        return;
    const size_t distance = edit_distance(nearest->word, length, name, strlen(name));
    const bool is_near = distance <= (length + 1) / 3 || is_part(nearest->word, length, name);
    if (is_near && (nearest->name == NULL || distance < nearest->distance))
        *nearest = (nearest_name){nearest->word, name, distance};
}

lac_status nearest_suggest(const nearest_name *nearest, lac_context *context)
{
    if (nearest->name != NULL)
        context_set_error(context, "%s; did you mean %s?", context->error, nearest->name);
    return LAC_BAD_INPUT;
}
