#include "layout/transcript.h"

#include <stdlib.h>

#include "core/arithmetic.h"
#include "core/text.h"
#include "reading/lines.h"

#define DIGITS "0123456789"

static bool ends_line(const char *text)
{
    return strchr("\n", text[strspn(text, " \t")]) != NULL;
}

static void blank_prompts(char *text)
{
    for (char *at = text; (at = strstr(at, "\n>>")) != NULL; at++)
        if (ends_line(at + 1 + strspn(at + 1, ">")))
            lines_blank(at + 1, strspn(at + 1, ">"));
}

/* NumPy 2 prints an entry of a list as np.int64(3). */
static void blank_types(char *text)
{
    for (char *at = text; (at = strstr(at, "np.")) != NULL; at++) {
        char *type = at + strlen("np.") + (at[3] == 'u');
        if (strncmp(type, "int", 3) != 0 && strncmp(type, "float", 5) != 0)
            continue;
        char *open = type + (*type == 'i' ? 3 : 5);
        open += strspn(open, DIGITS);
        const size_t length = *open == '(' ? strspn(open + 1, DIGITS ".e+-") : 0;
        if (length == 0 || open[1 + length] != ')')
            continue;
        lines_blank(at, (size_t)(open + 1 - at));
        open[1 + length] = ' ';
    }
}

/* R heads the columns [,1] and the rows [1,]. A second heading starts a piece of a wide matrix,
 * which must not pass for more rows. */
static void blank_indices(char *text)
{
    char *heading = strstr(text, "[,1]");
    if (heading == NULL || !ends_line(heading + strspn(heading, "[,] " DIGITS)) ||
        strstr(heading + line_span(heading), "[,") != NULL)
        return;
    lines_blank(heading, line_span(heading));
    for (char *line = heading; *line != '\0'; line += line_span(line)) {
        char *label = line + strspn(line, " ");
        const size_t digits = *label == '[' ? strspn(label + 1, DIGITS) : 0;
        if (digits > 0 && strncmp(label + 1 + digits, ",]", 2) == 0)
            lines_blank(label, digits + 3);
    }
}

/* How many columns "Columns 14 through 24" or "Column 25" announces, if they start at `first`. */
static long announced_width(const char *line, long first)
{
    char *end = NULL;
    if (strncmp(line, "Column", 6) != 0)
        return 0;
    line += 6 + (line[6] == 's');
    if (*line != ' ' || strtol(line, &end, 10) != first)
        return 0;
    long last = first;
    if (strncmp(end, " through ", 9) == 0 || strncmp(end, " and ", 5) == 0)
        last = strtol(strchr(end + 1, ' '), &end, 10);
    return last >= first && ends_line(end + (*end == ':')) ? last - first + 1 : 0;
}

typedef struct {
    const char **rows; /* of each piece in turn */
    size_t count, height;
    const char *end;
} pieces;

/* Whether each is as wide as it says, and as high as the first. */
static bool find_pieces(pieces *found, const char *line)
{
    for (long first = 1, width = 0; (width = announced_width(line, first)) > 0; first += width) {
        const size_t before = found->count;
        line = text_skip_space(line + line_span(line));
        for (; line_numbers(line) == (size_t)width; line += line_span(line)) {
            if ((found->count & (found->count - 1)) == 0)
                found->rows = flint_realloc(found->rows, (2 * found->count + 1) * sizeof(char *));
            found->rows[found->count++] = line;
        }
        found->height = first == 1 ? found->count : found->height;
        if (found->height == 0 || found->count - before != found->height)
            return false;
        found->end = line;
        line = text_skip_space(line);
    }
    return found->count > 0 && strncmp(line, "Column", 6) != 0 && line_numbers(line) == 0;
}

static void append_line_ends(text_buffer *text, size_t count)
{
    while (count-- > 0)
        text_append_bytes(text, "\n", 1);
}

/* The whole rows stand on the lines of the first piece. The spaces between their parts take the
 * room of the headings and the indents. */
static bool write_joined(char *start, const pieces *found)
{
    text_buffer joined = {0};
    append_line_ends(&joined, lines_between(start, found->rows[0]));
    for (size_t row = 0; row < found->height; row++) {
        for (size_t i = row; i < found->count; i += found->height) {
            const char *part = found->rows[i] + strspn(found->rows[i], " \t");
            text_append_bytes(&joined, " ", i > row);
            text_append_bytes(&joined, part, strcspn(part, "\n"));
        }
        append_line_ends(&joined, row + 1 < found->height);
    }
    append_line_ends(&joined, lines_between(found->rows[found->height - 1], found->end));
    const size_t room = (size_t)(found->end - start);
    const bool fits = joined.length <= room;
    if (fits && joined.bytes != NULL) {
        memset(start, ' ', room - joined.length);
        memcpy(start + room - joined.length, joined.bytes, joined.length);
    }
    flint_free(joined.bytes);
    return fits;
}

static void join_pieces(char *text)
{
    for (bool goes_on = true; goes_on && (text = strstr(text, "Columns 1 ")) != NULL; text++) {
        pieces found = {0};
        goes_on = find_pieces(&found, text) && write_joined(text, &found);
        flint_free(found.rows);
    }
}

void transcript_to_plain(char *text)
{
    blank_prompts(text);
    blank_types(text);
    blank_indices(text);
    join_pieces(text);
}
