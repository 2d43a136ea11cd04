#include "io/trellis_file.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "core/limits.h"
#include "core/number.h"
#include "core/text.h"
#include "input/file.h"
#include "reading/lines.h"
#include "reading/rows.h"

enum {
    MOST_CELLS = TRELLIS_BRANCHES * (3 + MAX_TRELLIS_OUTPUTS) /* a larger table is refused anyway */
};

typedef struct {
    lac_context *context;
    const char *text; /* as it was typed */
    text_buffer table;
    size_t cells;
} table_reading;

/* A heading is not read, but one that names the columns in another order must not pass. */
static lac_status check_heading(lac_context *context, char *const *cells, size_t count)
{
    static const char *const WORDS[][6] = {{"from", "current", "present"},
                                           {"input", "in", "u", "bit"},
                                           {"next", "to", "next_state", "next-state", "nextstate"},
                                           {"output", "outputs", "out", "y"}};
    size_t last = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t column = 0; column < COUNT_OF(WORDS); column++) {
            for (const char *const *word = WORDS[column]; *word != NULL; word++) {
                if (strcmp(cells[i], *word) != 0)
                    continue;
                if (column < last || (i == 0 && column == 1))
                    return FAIL(
                        context, LAC_BAD_INPUT,
                        "the columns must be in the order state, input, next state, outputs");
                last = column;
            }
        }
    }
    return LAC_OK;
}

static bool is_in_word(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

/* A table's reader takes 0,1 for a decimal and ignores case. Either could merge what was meant to
 * differ. */
static lac_status check_spelling(const table_reading *work, const char *cell)
{
    const size_t length = strlen(cell);
    const size_t whole = strcspn(cell, ".");
    const char *first = NULL;
    for (const char *at = work->text; *at != '\0'; at++) {
        if (strncasecmp(at, cell, whole) != 0 || (at > work->text && is_in_word(at[-1])))
            continue;
        if (whole < length && at[whole] == ',' &&
            strncasecmp(at + whole + 1, cell + whole + 1, length - whole - 1) == 0 &&
            strstr(work->text, cell) == NULL)
            return FAIL(work->context, LAC_BAD_INPUT,
                        "'%.*s' may be two outputs or one number; use a space or a point",
                        (int)length, at);
        if (strncasecmp(at, cell, length) != 0 || is_in_word(at[length]))
            continue;
        if (first != NULL && strncmp(first, at, length) != 0)
            return FAIL(work->context, LAC_BAD_INPUT,
                        "'%.*s' and '%.*s' differ only in case; spell them alike, or rename one",
                        (int)length, first, (int)length, at);
        first = at;
    }
    return LAC_OK;
}

/* States may be words, so it is the input that tells a branch from a title. No branch can be lost
 * that way, since each state needs both of its own. */
static lac_status add_branch(void *data, char *const *cells, size_t count)
{
    table_reading *work = data;
    const bool is_branch = count > 3 && (strcmp(cells[1], "0") == 0 || strcmp(cells[1], "1") == 0);
    if (!is_branch && work->table.length == 0 &&
        (!number_starts(cells[0]) || count < 2 || !number_starts(cells[1])))
        return count > 3 && count <= 4 + MAX_TRELLIS_OUTPUTS
                   ? check_heading(work->context, cells, count)
                   : LAC_OK;
    if (!is_branch)
        return FAIL(work->context, LAC_BAD_INPUT,
                    "expected a state, an input that is 0 or 1, the next state, and the outputs");
    for (size_t i = 0; i < count; i++) {
        if (strpbrk(cells[i], " ,;=[]") != NULL)
            return FAIL(work->context, LAC_BAD_INPUT,
                        "'%.20s' is not one number or word; give each output a column", cells[i]);
        if (work->cells++ < MOST_CELLS)
            TRY(check_spelling(work, cells[i]));
        text_append(&work->table, "%s%s",
                    i > 0                    ? " "
                    : work->table.length > 0 ? "; "
                                             : "[",
                    cells[i]);
    }
    return LAC_OK;
}

lac_status trellis_table_parse(char **table, lac_context *context, const char *text)
{
    char *plain = lines_without_comments(text, NULL);
    table_reading work = {context, .text = plain};
    lac_status status = rows_read(context, plain, add_branch, &work);
    flint_free(plain);
    text_append(&work.table, "%s]", work.table.length == 0 ? "[" : "");
    *table = work.table.bytes;
    TRY(status);
    trellis machine;
    return trellis_of_table(&machine, context, *table, NULL);
}

lac_status spec_embed_trellis(channel_spec *spec, lac_context *context)
{
    const char *path = spec->facts->read_trellis != NULL ? spec_value(spec, "file") : NULL;
    if (path == NULL || *path == '\0' || (*path == '[' && path[strlen(path) - 1] == ']'))
        return LAC_OK;
    char *text = NULL;
    char *table = NULL;
    TRY(input_read(context, &text, path, MAX_CHANNEL_TABLE_BYTES));
    lac_status status = trellis_table_parse(&table, context, text);
    if (status == LAC_OK) {
        channel_spec named = *spec;
        status = spec_with(spec, context, &named, 0, table);
        spec_clear(&named);
    } else {
        input_add_place(context, path);
    }
    flint_free(table);
    flint_free(text);
    return status;
}
