/* A report in each form of output. The layout follows from the report's shape alone: a list of
 * objects is a table, and anything else is a labelled line. */
#include <string.h>

#include "core/decimal.h"
#include "core/text.h"
#include "ensemble/ensemble.h"
#include "io/latex.h"
#include "io/script.h"
#include "io/table.h"

/* A fraction gets its decimal value beside it, or in its place if it is too long to read. */
static void write_scalar(FILE *stream, const json_t *value)
{
    char *text = scalar_text(value, LAC_TEXT);
    fmpq_t number;
    fmpq_init(number);
    if (!number_is_fraction(number, text))
        write_plain(stream, json_is_boolean(value) ? json_is_true(value) ? "yes" : "no" : text);
    else if (strlen(text) <= LONGEST_FRACTION)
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
    if (is_table(value) && strcmp(key, "files") != 0) {
        fputc('\n', stream);
        table_write(stream, value, LAC_TEXT);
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

/* What was analysed leads, then the verdict and its statement, and tables come last. */
static int place_of(const char *key, const json_t *value)
{
    if (strcmp(key, "analysed") == 0)
        return -1;
    if (strcmp(key, "verdict") == 0)
        return 0;
    if (strcmp(key, "statement") == 0 || strcmp(key, "reason") == 0)
        return 1;
    return is_table(value) ? 4 : strcmp(key, "notes") == 0 ? 3 : 2;
}

static void write_members(FILE *stream, const json_t *object, int indent)
{
    const char *key = NULL;
    json_t *value = NULL;
    for (int place = -1; place <= 4; place++) {
        json_object_foreach ((json_t *)object, key, value) {
            if (place_of(key, value) == place && !json_is_null(value) &&
                strcmp(key, SWEEP_REPORTS) != 0)
                write_member(stream, key, value, indent);
        }
    }
}

static const json_t *first_table(const json_t *root)
{
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach ((json_t *)root, key, value)
        if (is_table(value))
            return value;
    return NULL;
}

static void write_csv_row(FILE *stream, const json_t *root)
{
    json_t *table = json_pack("[O]", root);
    table_write(stream, table, LAC_CSV);
    json_decref(table);
}

static void write_latex_summary(FILE *stream, const lac_report *report)
{
    json_t *summary = json_copy(report->root);
    for (side of = BIT_SIDE; of <= CHECK_SIDE && report_has_ensemble(report); of++)
        json_object_del(summary, DISTRIBUTION_NAMES[of]);
    table_write_pairs(stream, summary);
    json_decref(summary);
    latex_write_distributions(stream, &report->edges[BIT_SIDE], &report->edges[CHECK_SIDE]);
}

lac_status lac_report_write(const lac_report *report, lac_format format, FILE *stream)
{
    if (report == NULL || stream == NULL)
        return LAC_BAD_INPUT;
    const locale_t callers = use_plain_locale();
    const json_t *table = first_table(report->root);
    if (format == LAC_JSON) {
        json_dumpf(report->root, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(REPORT_DIGITS));
        fputc('\n', stream);
    } else if (format == LAC_GP || format == LAC_PYTHON) {
        script_write(stream, report, format);
    } else if (format != LAC_CSV && format != LAC_LATEX) {
        write_members(stream, report->root, 0);
    } else if (table != NULL) {
        table_write(stream, table, format);
    } else if (format == LAC_CSV) {
        write_csv_row(stream, report->root);
    } else {
        write_latex_summary(stream, report);
    }
    restore_locale(callers);
    return fflush(stream) == 0 && ferror(stream) == 0 ? LAC_OK : LAC_SYSTEM_FAILURE;
}
