#include "io/protograph_text.h"

#include <ctype.h>
#include <string.h>

#include "core/number.h"
#include "reading/lines.h"
#include "reading/scanner.h"

typedef struct {
    lac_context *context;
    text_buffer entries; /* in the form that protograph_parse takes */
    char joint;          /* that goes before the next entry */
    bool has_lines;      /* so that a semicolon between two entries is a spreadsheet's */
} transcript;

/* NumPy and MATLAB write 3 as 3.0 or 3.000000e+00. Anything else is left for the parser to refuse.
 */
static void append_entry(transcript *work, const char *text, size_t length)
{
    char *entry = text_trimmed(text, length);
    slong edges = 0;
    text_append(&work->entries, "%c", work->entries.length > 0 ? work->joint : ' ');
    if (strpbrk(entry, ".e") != NULL &&
        number_parse_integer(work->context, &edges, entry, 0, MAX_PARALLEL_EDGES) == LAC_OK)
        text_append(&work->entries, "%ld", edges);
    else
        text_append(&work->entries, "%s", entry);
    flint_free(entry);
}

static void transcribe(transcript *work, const char *text)
{
    const char *const marks = " \t\n,;|[](){}\"";
    for (int depth = 0, deepest = 0; *text != '\0';) {
        depth += (*text == '[' || *text == '{') - (*text == ']' || *text == '}');
        deepest = FLINT_MAX(deepest, depth);
        const size_t length = strcspn(text, marks);
        if (length > 0) {
            append_entry(work, text, length);
            work->joint = ' ';
        } else if (*text == '|' || (deepest > 2 && depth < 2)) {
            work->joint = '|';
        } else if (work->joint == ' ' &&
                   (strchr("\n])}", *text) != NULL || (*text == ';' && !work->has_lines))) {
            work->joint = ';';
        }
        text += FLINT_MAX(length, 1);
    }
}

/* A spreadsheet may leave a zero out. Closing the gap would give another protograph. */
static lac_status refuse_empty_cells(lac_context *context, const char *text)
{
    slong line = 1;
    int marks = -1; /* since the last entry of this line */
    for (; *text != '\0'; text++) {
        if (isdigit((unsigned char)*text) && marks > 1)
            return FAIL(context, LAC_BAD_INPUT, "line %ld has an empty cell; write 0 in it", line);
        line += *text == '\n';
        marks = isdigit((unsigned char)*text) ? 0
                : strchr("\n[(|{", *text) != NULL
                    ? -1
                    : marks + (marks >= 0 && strchr(",;\t", *text) != NULL &&
                               (*text != '\t' || text[-1] == '\t' || marks == 0));
    }
    return LAC_OK;
}

static lac_status read_entries(protograph *result, lac_context *context, const char *text)
{
    TRY(refuse_empty_cells(context, text));
    char *data = text_trimmed(text, strlen(text));
    transcript work = {context, .joint = ' ',
                       .has_lines = strchr(data, '\n') != NULL && strpbrk(data, "[ ") == NULL};
    text_append(&work.entries, "%s", "");
    transcribe(&work, data);
    const lac_status status = protograph_parse(result, context, work.entries.bytes);
    flint_free(work.entries.bytes);
    flint_free(data);
    return status;
}

/* "ROWS COLUMNS", perhaps "transmitted_bits" and their columns, and then "dense" and the entries.
 */
static lac_status read_headed(protograph *result, lac_context *context, char *text, char *dense)
{
    TRY(read_entries(result, context, dense + strlen("dense")));
    *dense = '\0';
    char *sent = strstr(text, "transmitted_bits");
    if (sent != NULL)
        memset(sent, ' ', strlen("transmitted_bits"));
    scanner in = scanner_open(context, text);
    slong number = 0;
    TRY(scan_integer(&in, &number, result->rows, result->rows, "the number of rows"));
    TRY(scan_integer(&in, &number, result->columns, result->columns, "the number of columns"));
    memset(result->is_punctured, sent != NULL, (size_t)result->columns * sizeof(bool));
    while (scanner_has_more(&in)) {
        TRY(scan_integer(&in, &number, 1, result->columns, "a column that is sent"));
        result->is_punctured[number - 1] = false;
    }
    return LAC_OK;
}

static char *line_of_word(char *text, const char *word)
{
    char *found = strstr(text, word);
    const bool starts_line = found != NULL && found > text && isspace((unsigned char)found[-1]);
    return starts_line && isdigit((unsigned char)*text_skip_space(text)) ? found : NULL;
}

static char *before_spaces(const char *text, char *end)
{
    while (end > text && isspace((unsigned char)end[-1]))
        end--;
    return end;
}

static char *line_start(const char *text, char *at)
{
    while (at > text && at[-1] != '\n')
        at--;
    return at;
}

/* Blanks the "B =" and the "np.array(" before a matrix. Any other code there, as in 2*[...] or
 * hstack([...]), makes another matrix of it, and must not pass for a title. */
static lac_status blank_declaration(lac_context *context, char *text)
{
    static const char *const CALLS[] = {"numpy.array(", "np.array(", "np.asarray(", "np.matrix(",
                                        "array(",       "matrix(",   "mat("};
    char *bracket = strchr(text, '[');
    if (bracket == NULL || strcspn(text, "=(") > (size_t)(bracket - text))
        return LAC_OK;
    char *start = before_spaces(text, bracket);
    for (size_t i = 0; i < COUNT_OF(CALLS); i++) {
        const size_t length = strlen(CALLS[i]);
        if ((size_t)(start - text) >= length && strncmp(start - length, CALLS[i], length) == 0) {
            start = before_spaces(text, start - length);
            break;
        }
    }
    if (start > text && start[-1] == '=')
        start = before_spaces(text, line_start(text, start));
    if (start > text && (start[strspn(start, " \t")] != '\n' || strchr("(*+,", start[-1]) != NULL))
        return FAIL(context, LAC_BAD_INPUT,
                    "what stands before the first [ would not be read; give the matrix alone");
    for (; start < bracket; start++)
        *start = *start == '\n' ? '\n' : ' ';
    return LAC_OK;
}

/* MATLAB puts the blocks of [[1 2; 3 4], [5; 6]] side by side, where lists put rows under rows. */
static lac_status refuse_blocks(lac_context *context, const char *text)
{
    for (int depth = 0; *text != '\0'; text++) {
        depth += (*text == '[') - (*text == ']');
        if (*text == ';' && depth > 1)
            return FAIL(context, LAC_BAD_INPUT,
                        "blocks within brackets are not joined; write out each row, with bars "
                        "between the components of a chain");
    }
    return LAC_OK;
}

/* `text` is in lower case, with no comments. */
static lac_status read_plain(protograph *result, lac_context *context, char *text)
{
    if (strstr(text, "punctur") != NULL)
        return FAIL(context, LAC_BAD_INPUT,
                    "its words about puncturing would not be read; make them a comment, and give "
                    "--puncture");
    TRY(blank_declaration(context, text));
    if (strchr(text, '\n') != NULL)
        lines_blank_titles(text, "");
    TRY(refuse_blocks(context, text));
    if (line_of_word(text, "sparse") != NULL)
        return FAIL(context, LAC_BAD_INPUT, "the sparse layout is not read; give the dense one");
    char *dense = line_of_word(text, "dense");
    return dense != NULL ? read_headed(result, context, text, dense)
                         : read_entries(result, context, text);
}

lac_status protograph_read(protograph *result, lac_context *context, const char *text)
{
    char *plain = lines_without_comments(text);
    text_lower_case(plain);
    const lac_status status = read_plain(result, context, plain);
    flint_free(plain);
    return status;
}
