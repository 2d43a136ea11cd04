#include "io/script.h"

#include <string.h>

#include "ensemble/ensemble.h"

enum {
    /* GP's parser nests once for each term of a sum. */
    MOST_TERMS_IN_A_SUM = 500,
    /* Python refuses a decimal integer of more than 4300 digits. */
    MOST_DECIMAL_BITS = 14000
};

/* One polynomial, written term by term in rising order. */
typedef struct {
    FILE *stream;
    lac_format format;
    const char *name;
    bool is_long;
    slong terms, next_power;
} definition_writer;

static void write_comment(FILE *stream, lac_format format, const char *key, const char *text)
{
    fprintf(stream, "%s %s: ", format == LAC_GP ? "\\\\" : "#", key);
    for (; *text != '\0'; text++)
        fputc(*text >= ' ' && *text <= '~' && *text != '\\' ? *text : '?', stream);
    fputc('\n', stream);
}

static void write_comments(FILE *stream, lac_format format, json_t *root)
{
    /* Python would take a comment in its first two lines for an encoding, if it named one. */
    if (format == LAC_PYTHON)
        fputs("from fractions import Fraction\n\n", stream);
    static const char *const KEYS[] = {"verdict",   "statement", "reason",  "family",
                                       "formula",   "structure", "channel", "perspective",
                                       "punctured", "rate"};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        if (json_is_string(json_object_get(root, KEYS[i])))
            write_comment(stream, format, KEYS[i], text_in(root, KEYS[i]));
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (json_object_get(root, "pilots"), key, value) {
        char label[32];
        snprintf(label, sizeof label, "pilots.%s", key);
        write_comment(stream, format, label, json_string_value(value));
    }
}

static definition_writer begin_polynomial(FILE *stream, lac_format format, const char *name,
                                          slong most_terms)
{
    const bool is_long = most_terms > MOST_TERMS_IN_A_SUM;
    if (format == LAC_GP)
        fprintf(stream, "%s = %s", name, is_long ? "Polrev([" : "");
    else
        fprintf(stream, "\n%s_terms = {\n", name);
    return (definition_writer){stream, format, name, is_long, 0, 0};
}

static void write_python_number(FILE *stream, const char *number)
{
    fmpq_t value;
    fmpq_init(value);
    if (strpbrk(number, ".e") != NULL || fmpq_set_str(value, number, 10) != 0) {
        fprintf(stream, "Fraction(\"%s\")", number);
    } else {
        const bool is_huge = fmpq_height_bits(value) > MOST_DECIMAL_BITS;
        for (int part = 0; part < 2; part++) {
            char *digits = fmpz_get_str(NULL, is_huge ? 16 : 10,
                                        part == 0 ? fmpq_numref(value) : fmpq_denref(value));
            fprintf(stream, is_huge ? "%sint(\"%s\", 16)" : "%s%s", part == 0 ? "Fraction(" : ", ",
                    digits);
            flint_free(digits);
        }
        fputc(')', stream);
    }
    fmpq_clear(value);
}

/* `number` is a fraction or a decimal. */
static void write_term(definition_writer *out, slong power, const char *number)
{
    if (strcmp(number, "0") == 0)
        return;
    if (out->format == LAC_PYTHON) {
        fprintf(out->stream, "    %ld: ", power);
        write_python_number(out->stream, number);
        fputs(",\n", out->stream);
    } else if (out->is_long) {
        for (; out->next_power <= power; out->next_power++)
            fprintf(out->stream, "%s%s", out->next_power > 0 ? ", " : "",
                    out->next_power < power ? "0" : number);
    } else {
        const bool subtracts = out->terms > 0 && *number == '-';
        const bool is_bare = power > 0 && strcmp(number + subtracts, "1") == 0;
        fprintf(out->stream, "%s%s%s",
                subtracts        ? " - "
                : out->terms > 0 ? " + "
                                 : "",
                is_bare ? "" : number + subtracts,
                power == 0 ? ""
                : is_bare  ? "x"
                           : "*x");
        if (power > 1)
            fprintf(out->stream, "^%ld", power);
    }
    out->terms++;
}

static void end_polynomial(const definition_writer *out)
{
    if (out->format == LAC_GP)
        fputs(out->is_long ? "]);\n" : out->terms > 0 ? ";\n" : "0;\n", out->stream);
    else
        fprintf(out->stream,
                "}\n\n\ndef %s%s(x):\n    return sum(c * x**k for k, c in %s_terms.items())\n\n",
                out->name, strcmp(out->name, "lambda") == 0 ? "_" : "", out->name);
}

static void write_distribution(FILE *stream, lac_format format, const char *name,
                               const fmpq_poly_t edges)
{
    slong terms = 0;
    for (slong power = 0; power < edges->length; power++)
        terms += !fmpz_is_zero(edges->coeffs + power);
    definition_writer out = begin_polynomial(stream, format, name, terms);
    fmpq_t fraction;
    fmpq_init(fraction);
    for (slong power = 0; power < edges->length; power++) {
        fmpq_poly_get_coeff_fmpq(fraction, edges, power);
        char *number = fmpq_get_str(NULL, 10, fraction);
        write_term(&out, power, number);
        flint_free(number);
    }
    fmpq_clear(fraction);
    end_polynomial(&out);
}

/* Writes the rows from `first` that are of one side, and returns the index after them. */
static size_t write_series(FILE *stream, lac_format format, const json_t *root, size_t first)
{
    const json_t *rows = json_object_get(root, "coefficients");
    const char *own_side = text_in(json_array_get(rows, first), "side");
    const char *side_name = *own_side != '\0' ? own_side : text_in(root, "side");
    const side of = strcmp(side_name, SIDE_NAMES[CHECK_SIDE]) == 0 ? CHECK_SIDE : BIT_SIDE;
    const bool counts_edges = strcmp(text_in(root, "perspective"), "edge") == 0;
    const char *name = *side_name == '\0' ? "f"
                       : counts_edges     ? DISTRIBUTION_NAMES[of]
                       : of == BIT_SIDE   ? "L"
                                          : "R";
    size_t end = first;
    bool is_exact = true;
    for (; end < json_array_size(rows) &&
           strcmp(text_in(json_array_get(rows, end), "side"), own_side) == 0;
         end++)
        is_exact = is_exact && json_object_get(json_array_get(rows, end), "exact") != NULL;
    write_comment(stream, format, name,
                  is_exact ? "the first terms of a series, exactly"
                           : "the first terms of a series; each is the lower end of its enclosure");
    definition_writer out = begin_polynomial(stream, format, name, (slong)(end - first));
    for (size_t i = first; i < end; i++) {
        const json_t *row = json_array_get(rows, i);
        write_term(&out, (slong)json_integer_value(json_object_get(row, "degree")) - counts_edges,
                   is_exact ? text_in(row, "exact")
                            : text_in(json_object_get(row, "value"), "lower"));
    }
    end_polynomial(&out);
    return end;
}

void script_write(FILE *stream, const lac_report *report, lac_format format)
{
    write_comments(stream, format, report->root);
    if (json_object_get(report->root, SWEEP_REPORTS) != NULL) {
        write_comment(stream, format, "note",
                      "a sweep has no polynomials of its own; run one of its values");
        return;
    }
    const size_t rows = lac_report_count(report, "coefficients");
    for (size_t next = 0; next < rows;)
        next = write_series(stream, format, report->root, next);
    for (side of = BIT_SIDE; of <= CHECK_SIDE && report_has_ensemble(report); of++)
        write_distribution(stream, format, DISTRIBUTION_NAMES[of], &report->edges[of]);
    if (rows == 0 && !report_has_ensemble(report))
        write_comment(stream, format, "note", "this result has no polynomials");
}
