#include "io/table.h"

#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "io/latex.h"

bool is_enclosure(const json_t *value)
{
    return json_object_size(value) == 2 && json_object_get(value, "lower") != NULL &&
           json_object_get(value, "upper") != NULL;
}

bool is_table(const json_t *value)
{
    return json_is_object(json_array_get(value, 0));
}

char *scalar_text(const json_t *value, lac_format format)
{
    if (json_is_string(value))
        return text_copy(json_string_value(value));
    if (json_is_integer(value))
        return text_format("%" JSON_INTEGER_FORMAT, json_integer_value(value));
    if (json_is_real(value))
        return text_format("%.*g", format == LAC_LATEX ? 6 : REPORT_DIGITS, json_real_value(value));
    return text_copy(json_is_true(value) ? "true" : json_is_false(value) ? "false" : "");
}

/* Adds every single value inside `value` to `flat`, under its dotted path. On a page, an enclosure
 * is one. */
static void flatten(json_t *flat, const char *path, const json_t *value, lac_format format)
{
    if (format == LAC_LATEX && is_enclosure(value)) {
        put_text(flat, path, "[%s, %s]", text_in(value, "lower"), text_in(value, "upper"));
        return;
    }
    fmpq_t rate;
    fmpq_init(rate);
    const bool is_long_rate = format == LAC_TEXT && strcmp(path, "rate") == 0 &&
                              json_string_length(value) > LONGEST_FRACTION &&
                              number_is_fraction(rate, json_string_value(value));
    if (is_long_rate)
        put_text(flat, path, "%.12g", fmpq_get_d(rate));
    fmpq_clear(rate);
    /* In text, reasons go under the table. */
    if (is_long_rate || (format == LAC_TEXT && strcmp(path, "reason") == 0))
        return;
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach ((json_t *)value, key, member) {
        char *inner = text_format("%s%s%s", path, *path != '\0' ? "." : "", key);
        flatten(flat, inner, member, format);
        flint_free(inner);
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        char *inner = text_format("%s.%zu", path, i);
        flatten(flat, inner, json_array_get(value, i), format);
        flint_free(inner);
    }
    if (!json_is_object(value) && !json_is_array(value))
        json_object_set(flat, path, (json_t *)value);
}

/* The columns of all rows, each with the width that it needs. */
static json_t *table_columns(const json_t *table, lac_format format)
{
    json_t *columns = json_object();
    json_t *flat = json_object();
    for (size_t i = 0; i < json_array_size(table); i++) {
        json_object_clear(flat);
        flatten(flat, "", json_array_get(table, i), format);
        const char *key = NULL;
        json_t *cell = NULL;
        json_object_foreach (flat, key, cell) {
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

static const char *skip_digits(const char *text)
{
    return text + strspn(text, "0123456789");
}

/* One decimal or fraction, with no arithmetic after it. */
static bool is_negative_number(const char *text)
{
    if (*text != '-' || !number_starts(text + 1))
        return strcmp(text, "-inf") == 0;
    text = skip_digits(text + 1);
    if (*text == '/' && skip_digits(text + 1) != text + 1)
        return *skip_digits(text + 1) == '\0';
    text = *text == '.' ? skip_digits(text + 1) : text;
    if (*text != 'e')
        return *text == '\0';
    text += text[1] == '-' || text[1] == '+' ? 2 : 1;
    return *text != '\0' && *skip_digits(text) == '\0';
}

/* Quoted where needed, and kept from being a spreadsheet formula unless it is a number. */
static void write_csv_cell(FILE *stream, const char *text)
{
    const bool active =
        *text != '\0' && strchr("=+-@\t\r", *text) != NULL && !is_negative_number(text);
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

void write_plain(FILE *stream, const char *text)
{
    for (; *text != '\0'; text++)
        fputc((unsigned char)*text < ' ' || *text == '\x7f' ? ' ' : *text, stream);
}

/* A NULL row is the header. */
static void write_row(FILE *stream, const json_t *columns, const json_t *row, lac_format format)
{
    json_t *flat = json_object();
    if (row != NULL)
        flatten(flat, "", row, format);
    const char *key = NULL;
    json_t *width = NULL;
    size_t left = json_object_size(columns);
    json_object_foreach ((json_t *)columns, key, width) {
        char *text = row != NULL ? scalar_text(json_object_get(flat, key), format) : text_copy(key);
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

static void write_reason(FILE *stream, json_t *row)
{
    if (json_object_get(row, "reason") == NULL)
        return;
    fputc('\n', stream);
    write_plain(stream, text_in(row, json_object_iter_key(json_object_iter(row))));
    fputs(": ", stream);
    write_plain(stream, text_in(row, "reason"));
    fputc('\n', stream);
}

void table_write(FILE *stream, const json_t *table, lac_format format)
{
    json_t *columns = table_columns(table, format);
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
    for (size_t i = 0; i < json_array_size(table) && format == LAC_TEXT; i++)
        write_reason(stream, json_array_get(table, i));
    json_decref(columns);
}

void table_write_pairs(FILE *stream, const json_t *object)
{
    json_t *flat = json_object();
    flatten(flat, "", object, LAC_LATEX);
    fputs("\\begin{tabular}{lp{0.55\\linewidth}}\n", stream);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (flat, key, value) {
        char *text = scalar_text(value, LAC_LATEX);
        latex_write(stream, key);
        fputs(" & ", stream);
        latex_write(stream, text);
        fputs(" \\\\\n", stream);
        flint_free(text);
    }
    fputs("\\end{tabular}\n", stream);
    json_decref(flat);
}
