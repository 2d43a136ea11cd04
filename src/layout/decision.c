#include "layout/decision.h"

#include <string.h>

#include "input/json.h"
#include "layout/distribution.h"
#include "layout/grid.h"
#include "layout/protograph.h"
#include "layout/typeset.h"
#include "reading/lines.h"

#define BIT(format) (1U << (format))

/* The rows of a matrix in C start with braces too. */
bool file_is_json(const char *text, file_format told)
{
    if (told != ANY_FORMAT)
        return told == OWN_JSON;
    const char *brace = strchr(text, '{');
    return input_is_json(text) && (brace == NULL || strstr(text, "\"format\"") != NULL ||
                                   strchr("\"'}", *text_skip_space(brace + 1)) != NULL);
}

static lac_status refuse_by_name(lac_context *context, const char *text)
{
    text = text_skip_space(text);
    if (text_starts_with_word(text, "version https://git-lfs", "."))
        return FAIL(context, LAC_BAD_INPUT,
                    "is a Git LFS pointer, and not the file that it points to");
    if (text_starts_with_word(text, "<!doctype html", ">pP") ||
        text_starts_with_word(text, "<html", ">lx"))
        return FAIL(context, LAC_BAD_INPUT, "is a web page; save the raw file");
    return LAC_OK;
}

static lac_status refuse_ambiguity(const file_reading *file, unsigned formats, const char *remark)
{
    text_buffer list = {0};
    for (file_format each = ALIST; each < FORMATS; each++) {
        if ((formats & BIT(each)) == 0)
            continue;
        formats &= ~BIT(each);
        const bool lacks_lift = each == BASE_MATRIX && file->hints.lift == 0;
        text_append(&list, "%s%s (--format %s%s)",
                    list.length == 0 ? ""
                    : formats != 0   ? ", "
                                     : " or ",
                    format_phrase(each), format_name(each),
                    lacks_lift          ? " --lift Z"
                    : each == DVB_TABLE ? " --checks M, and --lift for the bits in a group"
                                        : "");
    }
    context_set_error(file->context, "it may be %s%s", list.bytes, remark);
    flint_free(list.bytes);
    return LAC_BAD_INPUT;
}

static unsigned formats_that_fit(const file_reading *file, const sheet *table)
{
    if (dvb_table_fits(file, table))
        return BIT(DVB_TABLE);
    const unsigned lifted = base_fits(file, table);
    const bool wants_lift = file->hints.lift > 1;
    const unsigned generator =
        table->around.is_generator && file->hints.format != GENERATOR ? BIT(GENERATOR) : 0;
    if (lifted != 0 && (wants_lift || sheet_find_header(table).count != 3))
        return lifted | generator |
               (coordinates_fit(file, table) && table->count > 4 ? BIT(COORDINATES) : 0);
    if (dense_fits(file, table))
        return lifted | BIT(DENSE) | generator;
    if (coordinates_fit(file, table)) {
        const unsigned lists = lists_fit(file, table);
        return lifted | BIT(COORDINATES) | ((lists & BIT(COLUMN_LISTS)) == 0 ? lists : 0);
    }
    if (lifted == 0)
        return lists_fit(file, table);
    /* Three sizes could be a list, if what follows is one row, or has shifts past their lift. */
    const sheet body = sheet_after(table, 1);
    const bool is_odd =
        body.count == 1 || sheet_survey(&body).most >= sheet_find_header(table).sizes[2];
    return lifted | (is_odd ? lists_fit(file, table) & BIT(ROW_LISTS) : 0);
}

/* Where nothing fits, the file is a faulty one of the format that it is nearest to. That reader
 * says why. */
static lac_status choose_nearest(file_reading *file, const sheet *table)
{
    const sheet_header header = sheet_find_header(table);
    const sheet body = sheet_after(table, header.rows);
    const sheet_census census = sheet_survey(&body);
    const slong field = alist_field_size(table);
    if (field > 0)
        return FAIL(
            file->context, LAC_BAD_INPUT,
            "it is the alist of a non-binary code, over GF(%ld); Lacuna takes binary codes only",
            field);
    if (table->gap_line > 0)
        return sheet_refuse_gaps(table);
    const bool is_narrow = census.uneven_row == 0 && body.rows[0].length <= 3 && body.count > 4;
    if (census.least >= 0 && census.most <= 1 && header.count != 3 && file->hints.lift <= 1)
        file->format = DENSE;
    else if (census.least < 0 ||
             (!is_narrow && (file->hints.lift > 1 || header.count == 3) && census.uneven_row == 0))
        file->format = BASE_MATRIX;
    else if (is_narrow)
        return refuse_ambiguity(file, BIT(COORDINATES) | BIT(ROW_LISTS) | BIT(COLUMN_LISTS),
                                ", but fits none well; values other than 0 and 1 would make a "
                                "non-binary code, which is not taken");
    else if (census.uneven_row == 0)
        return refuse_ambiguity(
            file, BIT(BASE_MATRIX) | BIT(census.most <= 2 * FEW_EDGES ? PROTOGRAPH : ROW_LISTS),
            "; if its entries are those of a non-binary code, it is not taken");
    else
        return ROW_ERROR(&body, census.uneven_row,
                         "%u entries, where the first row has %u; if rows are meant to differ, it "
                         "may be %s (--format row-lists) or %s (--format dvb-s2 --checks M, and "
                         "--lift for the bits in a group)",
                         body.rows[census.uneven_row].length, body.rows[0].length,
                         format_phrase(ROW_LISTS), format_phrase(DVB_TABLE));
    return LAC_OK;
}

static lac_status choose(file_reading *file, const sheet *table)
{
    const unsigned formats = alist_field_size(table) > 0 ? 0 : formats_that_fit(file, table);
    if (formats == 0)
        return choose_nearest(file, table);
    if ((formats & (formats - 1)) != 0)
        return refuse_ambiguity(file, formats, "");
    while (BIT(file->format) != formats)
        file->format++;
    if (file->format == PROTOGRAPH)
        add_line(file->notes, "notes",
                 "the entries are small and none is -1, so they were read as edge counts; --format "
                 "base takes them for shifts");
    return LAC_OK;
}

static bool is_alist(file_format format)
{
    return format == ALIST || format == ALIST_COLUMNS_FIRST || format == ALIST_ROWS_FIRST;
}

static lac_status read_as_decided(file_reading *file, const sheet *table)
{
    switch (file->format) {
    case COORDINATES:
        return coordinates_read(file, table);
    case ROW_LISTS:
    case COLUMN_LISTS:
        return lists_read(file, table);
    case BASE_MATRIX:
        return base_read(file, table);
    case NR_TABLE:
        return nr_table_read(file, table);
    case DVB_TABLE:
        return dvb_table_read(file, table);
    case PROTOGRAPH:
        return protograph_from_sheet(file, table);
    default:
        return dense_read(file, table);
    }
}

/* As a base matrix it would have three columns, and more rows than that. */
static bool holds_shift_list(const file_reading *file, const sheet *table)
{
    if (file->hints.lift <= 1 || file->hints.checks > 0)
        return false;
    if (file->format == COORDINATES)
        return has_listed_shifts(table);
    grid cells;
    return file->format == ANY_FORMAT && shift_list_fits(table) &&
           grid_open(&cells, file, table) == LAC_OK && !cells.has_sizes;
}

/* A banner, an alist's two copies of each entry and the order of a 5G table leave no doubt. Lists
 * and coordinates count up by nature, so only other formats can have their rows and columns
 * numbered. */
static lac_status read_sheet(file_reading *file, const char *text, sheet table)
{
    if (file->format == MATRIX_MARKET ||
        (matrix_market_fits(text) && (file->format == ANY_FORMAT || file->format == COORDINATES))) {
        file->format = MATRIX_MARKET;
        return matrix_market_read(file, text, &table);
    }
    if (file->format == ANY_FORMAT && nr_table_fits(&table))
        file->format = NR_TABLE;
    if ((file->format == ANY_FORMAT || is_alist(file->format)) && alist_field_size(&table) > 0)
        return choose_nearest(file, &table);
    if ((file->format == ANY_FORMAT && !table.has_colons) || is_alist(file->format)) {
        const lac_status status = alist_read(file, &table);
        if (file->format != ANY_FORMAT ||
            (alist_is_likely(&table) && file->hints.checks == 0 && file->hints.lift <= 1))
            return status;
    }
    if (holds_shift_list(file, &table))
        return shift_list_read(file, &table);
    const bool may_be_numbered = file->format == DENSE || file->format == BASE_MATRIX ||
                                 (file->format == ANY_FORMAT && file->hints.checks == 0 &&
                                  (file->hints.lift > 1 || table.around.has_corner ||
                                   table.rows[0].indent > 0 || lists_fit(file, &table) == 0));
    if (table.has_colons || may_be_numbered)
        TRY(numbering_remove(&table, file));
    if (file->format == ANY_FORMAT)
        TRY(choose(file, &table));
    return read_as_decided(file, &table);
}

static lac_status finish_matrix(file_reading *file)
{
    const bool is_lifted =
        file->format == BASE_MATRIX || file->format == NR_TABLE || file->format == DVB_TABLE;
    const bool is_plain = !is_lifted && file->format != PROTOGRAPH && file->format != DISTRIBUTIONS;
    const format_hints *hints = &file->hints;
    const char *misfit =
        hints->transposes && !is_plain                          ? "--transpose"
        : hints->format == GENERATOR && !is_plain && !is_lifted ? "--format generator"
        : hints->lift > 1 && is_plain                           ? "--lift"
        : hints->checks > 0 && file->format != DVB_TABLE        ? "--checks"
        : hints->rule != RULE_UNSTATED && (!is_lifted || file->format == DVB_TABLE) ? "--shifts"
                                                                                    : NULL;
    if (misfit != NULL)
        return FAIL(file->context, LAC_BAD_INPUT, "%s does not apply to %s", misfit,
                    format_phrase(file->format));
    if (hints->transposes) {
        code_transpose(file->code);
        text_append(file->description, ", transposed");
    }
    if (hints->format == GENERATOR)
        TRY(generator_to_checks(file));
    if (file->code->rows.count > file->code->columns.count && is_plain)
        add_line(file->notes, "notes",
                 "it was read with %u checks on %u bits; --transpose swaps them",
                 file->code->rows.count, file->code->columns.count);
    if (file->code->rows.count > file->code->columns.count && file->format == BASE_MATRIX)
        add_line(file->notes, "notes",
                 "the base matrix was read with more rows than columns, so it may be transposed, "
                 "or a table of another kind");
    return LAC_OK;
}

/* Only comments part the variables that Octave saves in one file. */
static lac_status refuse_several_variables(lac_context *context, const char *text)
{
    const char *first = strstr(text, "\n# rows: ");
    const char *second = first != NULL ? strstr(first + 1, "\n# rows: ") : NULL;
    if (second == NULL)
        return LAC_OK;
    return FAIL(context, LAC_BAD_INPUT, "line %zu: there are several matrices; give one alone",
                2 + lines_between(text, second));
}

static lac_status read_numbers(file_reading *file, const char *text)
{
    TRY(refuse_several_variables(file->context, text));
    char *plain = typeset_to_plain(text, ',', file->notes);
    sheet table = {0};
    lac_status status = LAC_OK;
    if (file->format == PROTOGRAPH || (file->format == ANY_FORMAT && protograph_is_headed(plain))) {
        status = protograph_read(file, plain);
    } else {
        const bool has_shifts = file->hints.lift > 1 || file->format == BASE_MATRIX;
        status = sheet_parse(&table, file->context, plain,
                             has_shifts ? SHEET_OF_SHIFTS : PLAIN_SHEET, file->notes);
        char *heading = lines_leading_comment(text);
        table.around.columns_first |= heading_puts_columns_first(heading, strlen(heading));
        flint_free(heading);
        if (status == LAC_OK)
            status = read_sheet(file, text, table);
    }
    sheet_clear(&table);
    flint_free(plain);
    return status;
}

lac_status file_decide(file_reading *file, const char *text)
{
    TRY(refuse_by_name(file->context, text));
    file->format = file->hints.format == GENERATOR ? ANY_FORMAT : file->hints.format;
    const ensemble_evidence evidence =
        file->format == ANY_FORMAT ? ensemble_evidence_in(text, &file->hints) : NO_DISTRIBUTION;
    if (evidence == PLAIN_DISTRIBUTIONS)
        file->format = DISTRIBUTIONS;
    lac_status status =
        file->format == DISTRIBUTIONS ? ensemble_text_read(file, text) : read_numbers(file, text);
    /* Failing a matrix, the file's fault is that of its distributions. */
    if (status != LAC_OK && evidence == SOME_DISTRIBUTION && file->format != ALIST) {
        file->format = DISTRIBUTIONS;
        file->description->length = 0;
        json_object_clear(file->notes);
        status = ensemble_text_read(file, text);
    }
    TRY(status);
    return finish_matrix(file);
}
