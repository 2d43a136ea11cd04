#include "reading/rows.h"

#include <ctype.h>
#include <string.h>

#include "core/arithmetic.h"
#include "core/text.h"

#define DIGITS "0123456789"
#define PLAIN_SEPARATORS ";|:\t"
#define MARGINS PLAIN_SEPARATORS ", \f\v"

enum {
    MOST_CELLS = 1024 /* in one row */
};

typedef struct {
    char *cells[MOST_CELLS];
    size_t count;
} row;

static bool is_between_digits(const char *text, const char *at)
{
    return at > text && isdigit((unsigned char)at[-1]) && isdigit((unsigned char)at[1]);
}

void use_decimal_points(char *text)
{
    for (char *at = text; (at = strchr(at, ',')) != NULL; at++)
        if (is_between_digits(text, at))
            *at = '.';
}

/* The first of the characters that is outside quotes and brackets, or the end. */
static const char *find_outside(const char *text, const char *characters)
{
    bool quoted = false;
    for (int depth = 0; *text != '\0'; text++) {
        if (!quoted && depth <= 0 && strchr(characters, *text) != NULL)
            break;
        quoted ^= *text == '"';
        depth += (*text == '(') - (*text == ')');
    }
    return text;
}

/* Commas separate only if nothing else could. Otherwise they are decimal commas. */
static const char *separators_of(const char *line)
{
    if (*find_outside(line, PLAIN_SEPARATORS) != '\0')
        return PLAIN_SEPARATORS;
    for (const char *at = line; *(at = find_outside(at, ",")) != '\0'; at++)
        if (!is_between_digits(line, at))
            return ",";
    return *find_outside(line, " ") != '\0' ? " " : ",";
}

static char *trimmed_of(const char *text, size_t length, const char *margins)
{
    while (length > 0 && strchr(margins, text[length - 1]) != NULL)
        length--;
    while (length > 0 && strchr(margins, *text) != NULL)
        text++, length--;
    return text_trimmed(text, length);
}

static void row_clear(row *fields)
{
    while (fields->count > 0)
        flint_free(fields->cells[--fields->count]);
}

/* Empty cells are kept if the line is also given with its margins. */
static lac_status row_split(row *fields, lac_context *context, const char *line,
                            const char *untrimmed)
{
    const char *separators = separators_of(line);
    const bool keeps_empty = untrimmed != NULL && *separators != ' ' && *line != '\0';
    for (; keeps_empty && strchr(MARGINS, *untrimmed) != NULL && fields->count < MOST_CELLS;
         untrimmed++)
        if (strchr(separators, *untrimmed) != NULL)
            fields->cells[fields->count++] = text_copy("");
    while (*line != '\0') {
        if (fields->count == MOST_CELLS)
            return FAIL(context, LAC_BAD_INPUT, "more than the limit of %d cells", MOST_CELLS);
        const char *end = find_outside(line, separators);
        char *cell = trimmed_of(line, (size_t)(end - line), "\"', ");
        if (*cell != '\0' || keeps_empty)
            fields->cells[fields->count++] = cell;
        else
            flint_free(cell);
        line = end + (*end != '\0');
    }
    return LAC_OK;
}

typedef lac_status (*row_visitor)(void *data, row *fields, slong line);

static lac_status visit_rows(lac_context *context, const char *text, bool keeps_empty,
                             row_visitor visit, void *data)
{
    row fields = {0};
    for (slong number = 1; *text != '\0'; number++) {
        const size_t length = strcspn(text, "\n");
        char *line = trimmed_of(text, length, MARGINS);
        lac_status status = row_split(&fields, context, line, keeps_empty ? text : NULL);
        if (status == LAC_OK && fields.count > 0)
            status = visit(data, &fields, number);
        row_clear(&fields);
        flint_free(line);
        if (status != LAC_OK) {
            context_add_place(context, "line %ld", number);
            return status;
        }
        text += length + (text[length] == '\n');
    }
    return LAC_OK;
}

enum {
    POINT,
    COMMA
};

/* What a table shows of each mark: that it is a decimal one, or a cell where it might not be. */
typedef struct {
    bool is_decimal;
    slong doubtful_line;
    char doubtful[8];
} mark_evidence;

static bool may_group_thousands(const char *cell)
{
    const size_t whole = strspn(cell, DIGITS);
    return whole >= 1 && whole <= 3 && *cell != '0' && cell[whole] != '\0' &&
           strspn(cell + whole + 1, DIGITS) == 3 && cell[whole + 4] == '\0';
}

static lac_status gather_evidence(void *data, row *fields, slong line)
{
    for (size_t i = 0; i < fields->count; i++) {
        const char *cell = fields->cells[i];
        const char *mark = strpbrk(cell, ".,");
        if (mark == NULL)
            continue;
        mark_evidence *evidence = (mark_evidence *)data + (*mark == ',' ? COMMA : POINT);
        if (!may_group_thousands(cell)) {
            evidence->is_decimal = true;
        } else if (evidence->doubtful_line == 0) {
            evidence->doubtful_line = line;
            snprintf(evidence->doubtful, sizeof evidence->doubtful, "%s", cell);
        }
    }
    return LAC_OK;
}

/* 1.000 is one, unless the table has decimal commas. 1,000 is one only if it has those alone. */
static lac_status refuse_ambiguity(lac_context *context, const char *text)
{
    mark_evidence marks[2] = {{0}};
    TRY(visit_rows(context, text, false, gather_evidence, marks));
    const bool has_commas_alone = marks[COMMA].is_decimal && !marks[POINT].is_decimal;
    const mark_evidence *doubt = marks[COMMA].doubtful_line > 0 && !has_commas_alone ? &marks[COMMA]
                                 : marks[POINT].doubtful_line > 0 && marks[COMMA].is_decimal
                                     ? &marks[POINT]
                                     : NULL;
    if (doubt == NULL)
        return LAC_OK;
    return FAIL(context, LAC_BAD_INPUT,
                "line %ld: the mark in '%s' could be a decimal one, or could group thousands; use "
                "one decimal mark throughout, and no groups",
                doubt->doubtful_line, doubt->doubtful);
}

typedef struct {
    placed_row_reader reader;
    void *data;
} delivery;

typedef struct {
    row_reader reader;
    void *data;
} lowered_delivery;

static void make_plain(char **cell)
{

    if (strchr(*cell, '(') == NULL || *find_outside(*cell, ",") != '\0')
        use_decimal_points(*cell);
    const size_t length = strspn(*cell, DIGITS ".");
    if (length > 0 && strcmp(*cell + length, "%") == 0) {
        char *fraction = text_format("%.*se-2", (int)length, *cell);
        flint_free(*cell);
        *cell = fraction;
    }
}

static lac_status deliver(void *data, row *fields, slong line)
{
    const delivery *to = data;
    for (size_t i = 0; i < fields->count; i++)
        make_plain(&fields->cells[i]);
    return to->reader(to->data, fields->cells, fields->count, line);
}

static lac_status deliver_lowered(void *data, char *const *cells, size_t count, slong line)
{
    (void)line;
    const lowered_delivery *to = data;
    for (size_t i = 0; i < count; i++)
        text_lower_case(cells[i]);
    return to->reader(to->data, cells, count);
}

lac_status rows_read(lac_context *context, const char *text, row_reader reader, void *data)
{
    TRY(refuse_ambiguity(context, text));
    return visit_rows(context, text, false, deliver,
                      &(delivery){deliver_lowered, &(lowered_delivery){reader, data}});
}

lac_status rows_read_in_place(lac_context *context, const char *text, placed_row_reader reader,
                              void *data)
{
    TRY(refuse_ambiguity(context, text));
    return visit_rows(context, text, true, deliver, &(delivery){reader, data});
}
