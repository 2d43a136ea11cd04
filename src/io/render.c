/* A report as text, JSON, CSV or LaTeX. The layout follows from the report's shape alone: a list of
 * objects is a table, and anything else is a labelled line. */
#include <string.h>

#include "core/decimal.h"
#include "core/text.h"
#include "io/latex.h"
#include "io/report.h"

#define FOR_EACH_MEMBER(object, key, value)                                                        \
    for (void *at = json_object_iter((json_t *)(object));                                          \
         at != NULL &&                                                                             \
         ((key) = json_object_iter_key(at), (value) = json_object_iter_value(at), 1);              \
         at = json_object_iter_next((json_t *)(object), at))

static bool is_enclosure(const json_t *value)
{
    return json_object_size(value) == 2 && json_object_get(value, "lower") != NULL &&
           json_object_get(value, "upper") != NULL;
}

static bool is_table(const json_t *value)
{
    return json_is_object(json_array_get(value, 0));
}

static char *scalar_text(const json_t *value)
{
    if (json_is_string(value))
        return text_copy(json_string_value(value));
    if (json_is_integer(value))
        return text_format("%" JSON_INTEGER_FORMAT, json_integer_value(value));
    if (json_is_real(value))
        return text_format("%.15g", json_real_value(value));
    return text_copy(json_is_true(value) ? "true" : json_is_false(value) ? "false" : "");
}

/* Adds every single value inside `value` to `flat`, under its dotted path. */
static void flatten(json_t *flat, const char *path, const json_t *value)
{
    const char *key = NULL;
    const json_t *member = NULL;
    FOR_EACH_MEMBER (value, key, member) {
        char *inner = text_format("%s%s%s", path, *path != '\0' ? "." : "", key);
        flatten(flat, inner, member);
        flint_free(inner);
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        char *inner = text_format("%s.%zu", path, i);
        flatten(flat, inner, json_array_get(value, i));
        flint_free(inner);
    }
    if (!json_is_object(value) && !json_is_array(value))
        json_object_set(flat, path, (json_t *)value);
}

/* The columns of all rows, each with the width that it needs. */
static json_t *table_columns(const json_t *table)
{
    json_t *columns = json_object();
    json_t *flat = json_object();
    for (size_t i = 0; i < json_array_size(table); i++) {
        json_object_clear(flat);
        flatten(flat, "", json_array_get(table, i));
        const char *key = NULL;
        const json_t *cell = NULL;
        FOR_EACH_MEMBER (flat, key, cell) {
            const json_int_t width = json_is_string(cell) ? (json_int_t)json_string_length(cell)
                                     : json_is_real(cell) ? 20
                                                          : 8;
            if (FLINT_MAX(width, 1) > json_integer_value(json_object_get(columns, key)))
                put_integer(columns, key, FLINT_MAX(width, (slong)strlen(key)));
        }
    }
    json_decref(flat);
    return columns;
}

/* Quoted where needed, and kept from being a spreadsheet formula unless it is a number. */
static void write_csv_cell(FILE *stream, const char *text)
{
    const bool is_number = text[strspn(text, "0123456789+-./einf")] == '\0' &&
                           (number_starts(text + (*text == '-')) || strcmp(text, "-inf") == 0);
    const bool active = !is_number && *text != '\0' && strchr("=+-@\t\r", *text) != NULL;
    const bool quoted = strpbrk(text, ",\"\n\r") != NULL;
    fputs(quoted ? "\"" : "", stream);
    fputs(active ? "'" : "", stream);
    for (; *text != '\0'; text++) {
        if (*text == '"')
            fputc('"', stream);
        fputc(*text, stream);
    }
    fputs(quoted ? "\"" : "", stream);
}

/* Control characters from a stranger's file must not reach a terminal. */
static void write_plain(FILE *stream, const char *text)
{
    for (; *text != '\0'; text++)
        fputc((unsigned char)*text < ' ' || *text == '\x7f' ? ' ' : *text, stream);
}

/* A NULL row is the header. */
static void write_row(FILE *stream, const json_t *columns, const json_t *row, lac_format format)
{
    json_t *flat = json_object();
    if (row != NULL)
        flatten(flat, "", row);
    const char *key = NULL;
    const json_t *width = NULL;
    size_t left = json_object_size(columns);
    FOR_EACH_MEMBER (columns, key, width) {
        char *text = row != NULL ? scalar_text(json_object_get(flat, key)) : text_copy(key);
        const bool last = --left == 0;
        if (format == LAC_CSV) {
            write_csv_cell(stream, text);
            fputc(last ? '\n' : ',', stream);
        } else if (format == LAC_LATEX) {
            latex_write(stream, text);
            fputs(!last ? " & " : row != NULL ? " \\\\\n" : " \\\\ \\hline\n", stream);
        } else {
            write_plain(stream, text);
            const int padding = (int)json_integer_value(width) - (int)strlen(text) + 2;
            fprintf(stream, "%*s", last ? 0 : FLINT_MAX(padding, 2), last ? "\n" : "");
        }
        flint_free(text);
    }
    json_decref(flat);
}

static void write_table(FILE *stream, const json_t *table, lac_format format)
{
    json_t *columns = table_columns(table);
    if (format == LAC_LATEX) {
        fputs("\\begin{tabular}{", stream);
        for (size_t i = 0; i < json_object_size(columns); i++)
            fputc('l', stream);
        fputs("}\n", stream);
    }
    write_row(stream, columns, NULL, format);
    for (size_t i = 0; i < json_array_size(table) && ferror(stream) == 0; i++)
        write_row(stream, columns, json_array_get(table, i), format);
    if (format == LAC_LATEX)
        fputs("\\end{tabular}\n", stream);
    json_decref(columns);
}

/* A fraction gets its decimal value beside it, or in its place if it is too long to read. */
static void write_scalar(FILE *stream, const json_t *value)
{
    char *text = scalar_text(value);
    fmpq_t number;
    fmpq_init(number);
    const bool is_fraction = strchr(text, '/') != NULL && number_starts(text + (*text == '-')) &&
                             text[strspn(text, "0123456789-/")] == '\0' &&
                             fmpq_set_str(number, text, 10) == 0 &&
                             fmpz_sgn(fmpq_denref(number)) > 0;
    if (!is_fraction)
        write_plain(stream, json_is_boolean(value) ? json_is_true(value) ? "yes" : "no" : text);
    else if (strlen(text) <= 30)
        fprintf(stream, "%s  (%.12g)", text, fmpq_get_d(number));
    else
        fprintf(stream, "%.12g  (exact in --json)", fmpq_get_d(number));
    fmpq_clear(number);
    flint_free(text);
}

static void write_members(FILE *stream, const json_t *object, int indent);

static void write_member(FILE *stream, const char *key, const json_t *value, int indent)
{
    const int label_width = 22;
    if (is_table(value) && json_object_get(json_array_get(value, 0), "verdict") == NULL) {
        fputc('\n', stream);
        write_table(stream, value, LAC_TEXT);
        return;
    }
    if (is_table(value)) {
        for (size_t i = 0; i < json_array_size(value); i++) {
            fputc('\n', stream);
            write_members(stream, json_array_get(value, i), indent);
        }
        return;
    }
    fprintf(stream, "%*s", indent, "");
    for (const char *c = key; *c != '\0'; c++)
        fputc(*c == '_' ? ' ' : *c, stream);
    if (json_is_object(value) && !is_enclosure(value)) {
        fputc('\n', stream);
        write_members(stream, value, indent + 2);
        return;
    }
    fprintf(stream, "%*s", FLINT_MAX(label_width - indent - (int)strlen(key), 2), "");
    if (is_enclosure(value))
        fprintf(stream, "[%s, %s]", json_string_value(json_object_get(value, "lower")),
                json_string_value(json_object_get(value, "upper")));
    else if (!json_is_array(value))
        write_scalar(stream, value);
    for (size_t i = 0; i < json_array_size(value); i++) {
        fprintf(stream, "%s%*s", i > 0 ? "\n" : "", i > 0 ? label_width : 0, "");
        write_scalar(stream, json_array_get(value, i));
    }
    fputc('\n', stream);
}

/* The verdict and its statement lead, and tables come last. */
static int place_of(const char *key, const json_t *value)
{
    if (strcmp(key, "verdict") == 0)
        return 0;
    if (strcmp(key, "statement") == 0 || strcmp(key, "reason") == 0)
        return 1;
    return is_table(value) ? 4 : strcmp(key, "notes") == 0 ? 3 : 2;
}

static void write_members(FILE *stream, const json_t *object, int indent)
{
    const char *key = NULL;
    const json_t *value = NULL;
    for (int place = 0; place <= 4; place++) {
        FOR_EACH_MEMBER (object, key, value) {
            if (place_of(key, value) == place && !json_is_null(value))
                write_member(stream, key, value, indent);
        }
    }
}

static json_t *as_two_columns(const json_t *root)
{
    json_t *flat = json_object();
    json_t *table = json_array();
    flatten(flat, "", root);
    const char *key = NULL;
    const json_t *value = NULL;
    FOR_EACH_MEMBER (flat, key, value)
        json_array_append_new(table, json_pack("{sssO}", "quantity", key, "value", value));
    json_decref(flat);
    return table;
}

/* The first table if there is one, else the whole report: as one row, or for a page as two columns.
 */
static void write_as_table(FILE *stream, const json_t *root, lac_format format)
{
    for (void *at = json_object_iter((json_t *)root); at != NULL;
         at = json_object_iter_next((json_t *)root, at)) {
        const json_t *value = json_object_iter_value(at);
        if (is_table(value)) {
            write_table(stream, value, format);
            return;
        }
    }
    json_t *table = format == LAC_CSV ? json_pack("[O]", root) : as_two_columns(root);
    write_table(stream, table, format);
    json_decref(table);
}

lac_status lac_report_write(const lac_report *report, lac_format format, FILE *stream)
{
    if (format == LAC_JSON) {
        json_dumpf(report->root, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
        fputc('\n', stream);
    } else if (format != LAC_TEXT) {
        write_as_table(stream, report->root, format);
    } else {
        write_members(stream, report->root, 0);
    }
    return fflush(stream) == 0 && ferror(stream) == 0 ? LAC_OK : LAC_SYSTEM_FAILURE;
}
