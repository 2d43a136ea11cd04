#include "layout/wrapping.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/members.h"
#include "core/text.h"
#include "reading/lines.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define ALONE "give the matrix alone"

typedef struct {
    wrapping *found;
    lac_context *context;
    json_t *notes;
    size_t line;
    char name[32]; /* of the matrix, or "" */
} unwrapping;

static bool is_among(const char *word, size_t length, const char *const *words)
{
    while (*words != NULL && (strlen(*words) != length || strncasecmp(word, *words, length) != 0))
        words++;
    return *words != NULL;
}

/* Past the calls that leave a matrix as it is, such as np.array(. */
static const char *skip_calls(const char *text)
{
    static const char *const CALLS[] = {
        "array", "asarray", "matrix", "mat",   "tensor",     "sparse",     "logical", "double",
        "int8",  "uint8",   "int16",  "int32", "csr_matrix", "csc_matrix", "vec",     NULL};
    for (;;) {
        text = text_skip_space(text);
        if (strncmp(text, "new ", 4) == 0) {
            text += 4 + strspn(text + 4, LETTERS);
            while (strncmp(text, "[]", 2) == 0)
                text += 2;
            continue;
        }
        const size_t length = strspn(text, LETTERS DIGITS ".");
        size_t start = length;
        while (start > 0 && text[start - 1] != '.')
            start--;
        if ((text[length] != '(' && text[length] != '!') ||
            !is_among(text + start, length - start, CALLS))
            return text;
        text += length + 1;
        text += strncasecmp(text, "GF(2),", 6) == 0 ? 6 : 0;
    }
}

static bool opens_matrix(const char *text)
{
    if (*text != '[' && *text != '{' && (*text != '(' || *text_skip_space(text + 1) != '('))
        return false;
    text += strspn(text, "[{( \t\n");
    return *text != '\0' && strchr(DIGITS "-.\"']", *text) != NULL;
}

/* Of a statement "NAME = 27", whose number goes to *value; or 0. */
static size_t constant_length(const char *text, slong *value)
{
    const char *at = text + strspn(text, LETTERS DIGITS);
    at += strspn(at, " \t");
    if (!isalpha((unsigned char)*text) || *at != '=')
        return 0;
    at += 1 + strspn(at + 1, " \t");
    const size_t digits = strspn(at, DIGITS);
    if (digits == 0 || digits > 7 ||
        strchr(";,\n", at[digits + strspn(at + digits, " \t")]) == NULL)
        return 0;
    *value = strtol(at, NULL, 10);
    return (size_t)(at - text) + digits;
}

static void find_lift(wrapping *found, const char *text, size_t length)
{
    static const char *const NAMES[] = {"z", "zc", "lift", NULL};
    for (size_t i = 0; i < length; i++) {
        const size_t word = strspn(text + i, LETTERS DIGITS);
        slong value = 0;
        if (is_among(text + i, word, NAMES) && constant_length(text + i, &value) > 0)
            found->lift = value;
        i += word;
    }
}

static bool speaks_of_transpose(const char *text, size_t length)
{
    return mentions(text, length, "transpos") || mentions(text, length, "^t") ||
           mentions(text, length, "^{t") || mentions(text, length, "\\top");
}

static void set_aside(unwrapping *work, char *text, size_t length, const char *role)
{
    wrapping *found = work->found;
    const bool is_punctured = mentions(text, length, "punctur");
    find_lift(found, text, length);
    found->is_punctured |= is_punctured;
    found->is_generator |= mentions(text, length, "generator");
    found->title = has_digit(text, length) ? work->line : found->title;
    if (has_digit(text, length) || is_punctured || speaks_of_transpose(text, length))
        lines_note_unread(work->notes, work->line, role, text, length);
    lines_blank(text, length);
}

/* The sizes of a flat array, as in "[3 * 6]" and Rust's "[u8; 3 * 6]". */
static void find_factors(wrapping *found, const char *text, size_t length)
{
    const char *close = memchr(text, ']', length);
    const char *start = close;
    while (start != NULL && start > text && strchr(DIGITS "* ", start[-1]) != NULL)
        start--;
    if (start == NULL || start == text || strchr("[;", start[-1]) == NULL || close - start > 16)
        return;
    char *end = NULL;
    const slong first = strtol(start, &end, 10);
    end += strspn(end, " ");
    const slong second = *end == '*' ? strtol(end + 1, &end, 10) : 0;
    if (first > 0 && second > 0 && end + strspn(end, " ") == close) {
        found->factors[0] = first;
        found->factors[1] = second;
    }
}

/* What precedes the equals sign, as in "const int H[3][6]". */
static void read_declaration(unwrapping *work, const char *text, size_t length)
{
    const char *sizes = memchr(text, '[', length);
    const char *colon = memchr(text, ':', length);
    const char *end = colon != NULL ? colon : sizes != NULL ? sizes : text + length;
    while (end > text && isspace((unsigned char)end[-1]))
        end--;
    const char *name = end;
    while (name > text && (isalnum((unsigned char)name[-1]) || name[-1] == '_'))
        name--;
    find_factors(work->found, text, length);
    if (speaks_of_transpose(text, length))
        lines_note_unread(work->notes, work->line, "a name", text, length);
    snprintf(work->name, sizeof work->name, "%.*s", (int)(end - name), name);
    work->found->is_generator |=
        strcmp(work->name, "G") == 0 || strncasecmp(work->name, "gen", 3) == 0;
    for (int i = 0; i < 2 && sizes != NULL && colon == NULL && *sizes == '['; i++) {
        const size_t digits = strspn(++sizes, DIGITS);
        if (digits == 0 || digits > 7 || sizes[digits] != ']')
            break;
        work->found->declared[i] = strtol(sizes, NULL, 10);
        sizes += digits + 1;
    }
}

/* Whether the matrix starts after an equals sign on this line, or after calls alone. */
static bool blank_declaration(unwrapping *work, char *line)
{
    const size_t length = strcspn(line, "\n");
    size_t statement = 0;
    const char *start = skip_calls(line);
    if (start != text_skip_space(line) && opens_matrix(start)) {
        lines_blank(line, (size_t)(start - line));
        return true;
    }
    size_t equals = length;
    for (size_t i = 0, latest = 0; i < length && equals == length; i++) {
        if (line[i] == '=' && opens_matrix(start = skip_calls(line + i + 1)))
            equals = i, statement = latest;
        slong unused = 0;
        if (i == latest && isspace((unsigned char)line[i]))
            latest++;
        else if (i == latest && constant_length(line + i, &unused) > 0)
            latest = i + strcspn(line + i, ";,\n") + 1;
        else if (line[i] == ';' && memchr(line + latest, ':', i >= latest ? i - latest : 0) == NULL)
            latest = i + 1;
    }
    if (equals == length || statement > equals)
        return false;
    if (isdigit((unsigned char)line[statement]))
        set_aside(work, line + statement, equals - statement, "a name");
    set_aside(work, line, statement, "a statement");
    read_declaration(work, line + statement, equals - statement);
    lines_blank(line, (size_t)(start - line));
    return true;
}

/* As in "H = 1 0 1", above a row of as many numbers. */
static bool blank_bare_name(unwrapping *work, char *line)
{
    const size_t name = strcspn(line, "=\n");
    if (line[name] != '=' || has_digit(line, name) || line_numbers(line + name + 1) < 2 ||
        line_numbers(line + name + 1) != line_numbers(text_skip_space(line + line_span(line))))
        return false;
    read_declaration(work, line, name);
    lines_blank(line, name + 1);
    return true;
}

/* Whether a line would be code whose operand is the matrix, as "B = 2*" and "hstack((" are. */
static bool awaits_operand(const char *line, size_t length)
{
    int depth = 0;
    char last = ' ';
    for (size_t i = 0; i < length; i++) {
        depth += (strchr("([{", line[i]) != NULL) - (strchr(")]}", line[i]) != NULL);
        last = (char)(isspace((unsigned char)line[i]) ? last : line[i]);
    }
    const char *equals = memchr(line, '=', length);
    return (depth > 0 &&
            (strcspn(line, "[{\n") < length || opens_matrix(skip_calls(line + length)))) ||
           (equals != NULL && strchr("*+-@", last) != NULL &&
            opens_matrix(skip_calls(line + length)));
}

/* As in "index,0,1,2", where the numbers are those of the columns. */
static void blank_corner(char *line)
{
    const size_t name = strspn(line, LETTERS "\"");
    const char *first = line + name;
    const char mark = *first;
    if (name > 0 && (mark == ',' || mark == ';' || mark == '\t') && line_numbers(first) > 2 &&
        (first[1] == '0' || first[1] == '1') && first[2] == mark && first[3] == first[1] + 1 &&
        first[4] == mark && first[5] == first[1] + 2)
        lines_blank(line, name);
}

bool heading_puts_columns_first(const char *line, size_t length)
{
    static const char *const BITS[] = {"v", "vn", "vnode", "bit", "bits", "j", NULL};
    static const char *const CHECKS[] = {"c", "cn", "cnode", "chk", "i", NULL};
    if (length >= 40 || has_digit(line, length))
        return false;
    const char *first = line + strspn(line, " \",;\t");
    const size_t name = strspn(first, LETTERS);
    const char *second = first + name + strspn(first + name, " \",;\t");
    return (mentions(first, name, "col") || mentions(first, name, "var") ||
            is_among(first, name, BITS)) &&
           (mentions(line, length, "row") || mentions(line, length, "check") ||
            is_among(second, strspn(second, LETTERS), CHECKS));
}

static void read_heading(wrapping *found, const char *line, size_t length)
{
    const char *first = line + strspn(line, " \"");
    const size_t name = strspn(first, LETTERS);
    found->has_corner = *first != '\0' && strchr(",;\t", *first) != NULL;
    found->columns_first = heading_puts_columns_first(line, length);
    const size_t equals = strcspn(line, "=\n");
    found->is_generator |=
        name == 1 && *first == 'G' && line[equals] == '=' && !has_digit(line, length);
}

/* Leaves *cursor on the line where the numbers start, or at the end. */
static lac_status blank_head(unwrapping *work, char **cursor)
{
    for (; **cursor != '\0'; *cursor += line_span(*cursor), work->line++) {
        char *line = *cursor;
        const size_t length = strcspn(line, "\n");
        if (strspn(line, " \t,;\"") >= length) {
            lines_blank(line, length);
            continue;
        }
        if (blank_declaration(work, line))
            return LAC_OK;
        blank_corner(line);
        const size_t bracket = strcspn(line, "[{\n");
        const bool has_operand = bracket < length && strcspn(line, "=(") < bracket &&
                                 !opens_matrix(line + strspn(line, " \t"));
        const bool is_data = line_numbers(line) > 0 || !line_is_title(line, "") ||
                             (opens_matrix(line + strspn(line, " \t")) && !has_digit(line, length));
        if (!has_operand && (blank_bare_name(work, line) || is_data))
            return LAC_OK;
        if (is_data || awaits_operand(line, length) ||
            (has_operand && *text_skip_space(line + length) == '\0'))
            return FAIL(work->context, LAC_BAD_INPUT,
                        "line %zu: what stands before the first bracket would not be read; " ALONE,
                        work->line);
        if (strspn(line, " \t-+|:=") < length)
            read_heading(work->found, line, length);
        set_aside(work, line, length, "a title");
    }
    return LAC_OK;
}

/* Past what closes the calls and the statement, and what NumPy and PyTorch say of an array. */
static char *skip_closing(char *text)
{
    for (;;) {
        text += strspn(text, " \t\n)]},;");
        if (*text == '.' && strchr(" \n", text[1]) != NULL) {
            text++;
            continue;
        }
        if (strncmp(text, "dtype", 5) != 0 && strncmp(text, ".astype(", 8) != 0 &&
            strncmp(text, "shape=(", 7) != 0 && strncmp(text, "device=", 7) != 0)
            return text;
        text += strcspn(text, ")");
    }
}

static bool is_harmless(const unwrapping *work, const char *line, size_t length)
{
    static const char *const SHOWING[] = {"print", "disp", "size", "spy", NULL};
    const size_t call = strspn(line, LETTERS);
    if (is_among(line, call, SHOWING) && line[call] == '(') {
        const size_t end = call + 1 + strspn(line + call + 1, LETTERS DIGITS ".");
        return end + strspn(line + end, "); \t") >= length;
    }
    slong unused = 0;
    const size_t constant = constant_length(line, &unused);
    if (constant > 0)
        return constant + strspn(line + constant, " \t;") >= length &&
               !is_among(line, strspn(line, LETTERS DIGITS), (const char *[]){work->name, NULL});
    return line_is_prose(line) && strcspn(line, "=([{*'\n") >= length &&
           !mentions(line, length, ".t");
}

static bool opens_another(const char *text)
{
    text += strspn(text, " \t\n,;");
    return *text != '\0' && strchr("[{(|", *text) != NULL;
}

static lac_status refuse_what_follows(const unwrapping *work, const char *rest)
{
    return FAIL(work->context, LAC_BAD_INPUT,
                "line %zu: '%.*s' follows the matrix, and would not be read; " ALONE, work->line,
                (int)FLINT_MIN(strcspn(rest, "\n"), 20), rest);
}

/* Whatever follows the last bracket may change the matrix, as ' and .T do. */
static lac_status blank_after_brackets(unwrapping *work, char *text)
{
    char *end = text;
    for (int depth = 0; *(end += strcspn(end, "[{()}]")) != '\0'; end++) {
        if (*end == '[' || *end == '{' || *end == '(')
            depth++;
        else if (--depth <= 0 && !opens_another(end + 1))
            break;
    }
    if (*end == '\0')
        return LAC_OK;
    char *rest = skip_closing(++end);
    const bool is_ended = strcspn(end, ";\n") < (size_t)(rest - end);
    work->line += lines_between(text, rest);
    lines_blank(end, (size_t)(rest - end));
    if (is_ended && line_numbers(rest) > 1 && isdigit((unsigned char)*rest))
        return LAC_OK;
    while (*rest != '\0') {
        const size_t length = line_span(rest);
        if (!is_ended || *rest == '^' ||
            !is_harmless(work, rest, length - (rest[length - 1] == '\n')))
            return refuse_what_follows(work, rest);
        set_aside(work, rest, length, "a remark");
        const size_t blank = (size_t)(text_skip_space(rest) - rest);
        work->line += lines_between(rest, rest + blank);
        rest += blank;
    }
    return LAC_OK;
}

/* The start of the last line before `end` that has anything in it; or NULL. */
static char *line_before(const char *text, char *end)
{
    while (end > text && strchr(" \t\n,;\"", end[-1]) != NULL)
        end--;
    if (end == text)
        return NULL;
    while (end > text && end[-1] != '\n')
        end--;
    return end;
}

static lac_status blank_footer(unwrapping *work, char *text)
{
    char *footer = text + strlen(text);
    for (char *line = footer;
         (line = line_before(text, line)) != NULL && line > text && line_is_prose(line);)
        footer = line;
    if (*footer == '\0')
        return LAC_OK;
    work->line += lines_between(text, footer);
    /* An exponent, as after LaTeX's \end{bmatrix}, reads as a word. */
    if (*text_skip_space(footer) == '^')
        return refuse_what_follows(work, text_skip_space(footer));
    for (; *footer != '\0'; footer += line_span(footer), work->line++)
        set_aside(work, footer, strcspn(footer, "\n"), "a remark");
    return LAC_OK;
}

/* Of the name that starts a row of numbers, if it has those letters and then a number; or 0. */
static size_t row_name_length(const char *line, const char *stem, size_t letters)
{
    const size_t indent = strspn(line, " \"|");
    if (strncmp(line + indent, stem, letters) != 0)
        return 0;
    size_t length = indent + letters + (line[indent + letters] == ' ');
    const size_t digits = strspn(line + length, DIGITS);
    length += digits + (line[length + digits] == '"');
    if (digits == 0 || (line[indent + letters] == ' ' && strchr(":,;\t", line[length]) == NULL))
        return 0;
    length += line[length] == ':';
    return line_numbers(line + length) > 1 ? length : 0;
}

/* As in "c1,0,1,1" and "row 2: 4 7 9", down to the last line. */
static void blank_row_names(unwrapping *work, char *text)
{
    char *line = line_before(text, text + strlen(text));
    if (line == NULL)
        return;
    const char *first = line + strspn(line, " \"|");
    char *stem = text_trimmed(first, strspn(first, LETTERS));
    const size_t letters = strlen(stem);
    const char *above = letters > 0 ? line_before(text, line) : NULL;
    work->found->names_rows = above != NULL && row_name_length(line, stem, letters) > 0 &&
                              row_name_length(above, stem, letters) > 0;
    for (; work->found->names_rows && line != NULL && row_name_length(line, stem, letters) > 0;
         line = line_before(text, line))
        lines_blank(line, row_name_length(line, stem, letters));
    if (work->found->names_rows)
        add_line(work->notes, "notes", "the rows' names, such as %.20s1, were not read", stem);
    flint_free(stem);
}

static void blank_rules(char *text)
{
    for (; *text != '\0'; text += line_span(text)) {
        const size_t length = strspn(text, " \t-+|:=");
        if (strchr("\n", text[length]) != NULL &&
            (mentions(text, length, "--") || mentions(text, length, "==")))
            lines_blank(text, length);
    }
}

/* NumPy and pandas write a boolean matrix in words. */
static void spell_truth_in_digits(char *text)
{
    static const char *const WORDS[][2] = {
        {"False", "0    "}, {"True", "1   "}, {"FALSE", "0    "}, {"TRUE", "1   "}};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        if (i % 2 == 0 && strstr(text, WORDS[i][0]) == NULL) {
            i++;
            continue;
        }
        for (char *at = text; (at = strstr(at, WORDS[i][0])) != NULL;)
            memcpy(at, WORDS[i][1], strlen(WORDS[i][1]));
    }
}

static bool is_printed_entry(const char *line)
{
    int length = 0;
    sscanf(line, " (%*[0-9],%*[ 0-9])%*[ \t>-]%*[0-9.]%n", &length);
    return length > 0 && strchr("\n", line[length + strspn(line + length, " \t")]) != NULL;
}

/* SciPy and MATLAB print a sparse matrix as lines such as "(1, 2) 1", and Octave with an arrow. */
static void blank_brackets_of_entries(char *text)
{
    text += text_skip_space(text) - text;
    if (*text != '(' || !is_printed_entry(text) || !is_printed_entry(text + line_span(text)))
        return;
    for (char *at = text; (at = strpbrk(at, "(,)")) != NULL;)
        *at = ' ';
    for (char *at = text; (at = strstr(at, "->")) != NULL;)
        lines_blank(at, 2);
}

lac_status wrapping_remove(wrapping *found, lac_context *context, char *text, json_t *notes)
{
    unwrapping work = {found, context, notes, .line = 1};
    spell_truth_in_digits(text);
    blank_rules(text);
    blank_row_names(&work, text);
    TRY(blank_head(&work, &text));
    if (opens_matrix(text_skip_space(text)))
        return blank_after_brackets(&work, text);
    blank_brackets_of_entries(text);
    return blank_footer(&work, text);
}
