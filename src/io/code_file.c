#include "io/code_file.h"

#include "core/text.h"
#include "io/output.h"
#include "io/positions.h"
#include "io/report.h"
#include "reading/scanner.h"

enum {
    VERSION = 1
};

const char *const CODE_KEYS[] = {"format",      "version",        "structure", "origin",
                                 "columns",     "channel_pilots", "punctured", "pilots",
                                 "information", "rows",           NULL};

static lac_status read_row(sparse_lines *rows, uint32_t row, scanner in, uint32_t columns)
{
    uint32_t *entries = rows->entries + rows->start[row];
    for (uint32_t k = 0; k < line_length(rows, row); k++) {
        slong column = 0;
        if (scan_integer(&in, &column, k > 0 ? entries[k - 1] + 2 : 1, columns, "") != LAC_OK)
            return FAIL(in.context, LAC_BAD_INPUT,
                        "row %u must list columns from 1 to %u, in rising order", row + 1, columns);
        entries[k] = (uint32_t)column - 1;
    }
    return scanner_has_more(&in)
               ? FAIL(in.context, LAC_BAD_INPUT, "row %u must be on one line", row + 1)
               : LAC_OK;
}

static lac_status read_matrix(lac_context *context, finite_code *code, const json_t *list,
                              uint32_t columns)
{
    const size_t count = json_array_size(list);
    TRY(code_check_size(context, columns, (double)count, 0));
    uint32_t *lengths = indices_new(count);
    double edges = 0;
    lac_status status = count > 0 ? LAC_OK : LAC_BAD_INPUT;
    for (size_t row = 0; row < count && status == LAC_OK; row++) {
        const char *text = json_string_value(json_array_get(list, row));
        status = text != NULL ? LAC_OK : LAC_BAD_INPUT;
        edges += lengths[row] =
            text != NULL ? (uint32_t)scanner_count_fields((scanner){context, text, .line = 1}) : 0;
    }
    status = status == LAC_OK
                 ? code_check_size(context, columns, (double)count, edges)
                 : FAIL(context, status, "\"rows\" must be a list of strings, such as \"1 5 9\"");
    sparse_lines rows = {0};
    if (status == LAC_OK)
        sparse_init(&rows, (uint32_t)count, lengths);
    for (uint32_t row = 0; row < count && status == LAC_OK; row++)
        status = read_row(
            &rows, row, (scanner){context, json_string_value(json_array_get(list, row)), .line = 1},
            columns);
    if (status == LAC_OK)
        code_from_rows(code, &rows, columns);
    sparse_clear(&rows);
    flint_free(lengths);
    return status;
}

static lac_status read_positions(lac_context *context, uint8_t *marks, uint32_t count, uint8_t mark,
                                 const json_t *document, const char *key)
{
    const char *text = "";
    TRY(document_text(context, &text, document, key));
    const lac_status status = positions_parse(context, marks, count, mark, text);
    if (status != LAC_OK)
        context_add_place(context, "\"%s\"", key);
    return status;
}

lac_status code_from_document(lac_context *context, finite_code *code, const json_t *document)
{
    slong columns = 0;
    slong channel_pilots = 0;
    const char *name = NULL;
    TRY(document_check(context, document, CODE_FORMAT, VERSION));
    TRY(document_require(context, document, "code",
                         (const char *[]){"structure", "columns", "rows", NULL}));
    TRY(document_integer(context, &columns, document, "columns", 1, MAX_CODE_COLUMNS));
    TRY(document_integer(context, &channel_pilots, document, "channel_pilots", 0,
                         MAX_CODE_COLUMNS));
    TRY(document_text(context, &name, document, "structure"));
    TRY(read_matrix(context, code, json_object_get(document, "rows"), (uint32_t)columns));
    code->channel_pilots = (uint32_t)channel_pilots;

    TRY(structure_find(context, &code->shape, name));
    if (!code_has_its_structure(code))
        return FAIL(context, LAC_BAD_INPUT,
                    "the matrix does not have the accumulators of the structure %s",
                    code->shape->name);
    TRY(read_positions(context, code->roles, (uint32_t)columns, COLUMN_PUNCTURED, document,
                       "punctured"));
    TRY(read_positions(context, code->roles, (uint32_t)columns, COLUMN_PILOT, document, "pilots"));
    if (!json_is_string(json_object_get(document, "information")))
        return document_text(context, &name, document, "information");
    code->carries_information = flags_new((size_t)columns);
    return read_positions(context, code->carries_information, (uint32_t)columns, true, document,
                          "information");
}

static void put_positions(json_t *document, const char *key, const uint8_t *marks, uint32_t count,
                          uint8_t mark)
{
    char *text = positions_text(marks, count, mark);
    put_text(document, key, "%s", text);
    flint_free(text);
}

lac_status code_write(lac_context *context, const finite_code *code, const char *origin,
                      const char *path)
{
    const uint32_t columns = code->columns.count;
    json_t *document = document_new(CODE_FORMAT, VERSION);
    put_text(document, "structure", "%s", code->shape->name);
    put_text(document, "origin", "%s", origin);
    put_integer(document, "columns", columns);
    put_integer(document, "channel_pilots", code->channel_pilots);
    put_positions(document, "punctured", code->roles, columns, COLUMN_PUNCTURED);
    put_positions(document, "pilots", code->roles, columns, COLUMN_PILOT);
    if (code->carries_information != NULL)
        put_positions(document, "information", code->carries_information, columns, true);
    json_t *rows = put_list(document, "rows");
    text_buffer line = {0};
    for (uint32_t row = 0; row < code->rows.count; row++) {
        line.length = 0;
        FOR_EACH_ENTRY (column, &code->rows, row)
            text_append(&line, " %u", *column + 1);
        json_array_append_new(rows, json_string_nocheck(line.length > 0 ? line.bytes + 1 : ""));
    }
    flint_free(line.bytes);
    const lac_status status = document_write(context, document, path);
    json_decref(document);
    return status;
}
