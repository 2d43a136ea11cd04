#include "io/positions.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "core/arithmetic.h"
#include "core/text.h"

static lac_status read_position(lac_context *context, unsigned long *position, const char **cursor,
                                uint32_t count)
{
    char *end = NULL;
    *position = isdigit((unsigned char)**cursor) ? strtoul(*cursor, &end, 10) : 0;
    if (*position < 1 || *position > count || (end[0] == '.' && end[1] != '.'))
        return FAIL(context, LAC_BAD_INPUT,
                    "expected positions from 1 to %u, as in 1-4,9, at '%.20s'", count, *cursor);
    *cursor = text_skip_space(end);
    return LAC_OK;
}

static lac_status parse_plain(lac_context *context, uint8_t *marks, uint32_t count, uint8_t mark,
                              const char *text)
{
    uint64_t named = 0;
    while (*(text += strspn(text, ",; \t\n")) != '\0') {
        unsigned long first = 0;
        TRY(read_position(context, &first, &text, count));
        unsigned long last = first;
        const size_t dash = strncmp(text, "..", 2) == 0 ? 2 : *text == '-' || *text == ':';
        text = text_skip_space(text + dash);
        if (dash > 0)
            TRY(read_position(context, &last, &text, count));
        if (last < first)
            return FAIL(context, LAC_BAD_INPUT, "the range %lu-%lu runs backward", first, last);
        named += last - first + 1;
        if (named > 2 * (uint64_t)count)
            return FAIL(context, LAC_BAD_INPUT, "the positions repeat themselves");
        for (unsigned long position = first; position <= last; position++) {
            if (marks[position - 1] != 0 && marks[position - 1] != mark)
                return FAIL(context, LAC_BAD_INPUT,
                            "position %lu would be both punctured and a pilot", position);
            marks[position - 1] = mark;
        }
    }
    return LAC_OK;
}

lac_status positions_parse(lac_context *context, uint8_t *marks, uint32_t count, uint8_t mark,
                           const char *text)
{
    char *plain = text_plain(text);
    const lac_status status = parse_plain(context, marks, count, mark, plain);
    flint_free(plain);
    return status;
}

char *positions_text(const uint8_t *marks, uint32_t count, uint8_t mark)
{
    text_buffer text = {0};
    text_append_bytes(&text, "", 0);
    for (uint32_t first = 0; first < count; first++) {
        if (marks[first] != mark)
            continue;
        uint32_t last = first;
        while (last + 1 < count && marks[last + 1] == mark)
            last++;
        text_append(&text, "%s%u", text.length > 0 ? "," : "", first + 1);
        if (last > first)
            text_append(&text, "-%u", last + 1);
        first = last;
    }
    return text.bytes;
}
