#include "report/code.h"

#include <string.h>

#include "io/positions.h"

enum {
    LONGEST_POSITIONS = 200 /* characters, in a note */
};

void describe_code(json_t *report, const encoder *coder)
{
    const finite_code *code = coder->code;
    const bool exact = coder->information != NULL;
    put_text(report, "structure", "%s", code->shape->name);
    put_integer(report, "length", code_count_role(code, COLUMN_SENT));
    put_integer(report, "columns", code->columns.count);
    put_integer(report, "checks", code->rows.count);
    put_integer(report, "edges", sparse_size(&code->rows));
    put_integer(report, "punctured_columns", code_count_role(code, COLUMN_PUNCTURED));
    put_integer(report, "pilot_columns", code_count_role(code, COLUMN_PILOT));
    put_integer(report, "channel_pilots", code->channel_pilots);
    if (exact)
        put_integer(report, "rank", encoder_rank(coder));
    put_integer(report, exact ? "dimension" : "dimension_at_least", encoder_least_dimension(coder));
    fmpq_t rate;
    fmpq_init(rate);
    fmpq_set_si(rate, encoder_least_dimension(coder), code_channel_uses(code));
    put_rational(report, exact ? "rate" : "rate_at_least", rate);
    fmpq_clear(rate);
    put_integer(report, "encoder_gap", encoder_gap(coder));
}

static void put_weights(json_t *report, const char *key, const sparse_lines *lines)
{
    const uint32_t longest = longest_line(lines);
    uint32_t *counts = indices_new(longest);
    for (uint32_t i = 0; i < lines->count; i++)
        counts[line_length(lines, i)]++;
    for (uint32_t degree = 0; degree <= longest; degree++) {
        char name[16];
        snprintf(name, sizeof name, "%u", degree);
        if (counts[degree] > 0)
            put_integer(put_object(report, key), name, counts[degree]);
    }
    flint_free(counts);
}

void put_girth(json_t *report, girth shortest)
{
    if (shortest.length > 0)
        put_integer(report, shortest.complete ? "girth" : "girth_at_most", shortest.length);
    else
        add_line(report, "notes",
                 shortest.complete ? "the graph has no cycle"
                                   : "no cycle was found in the time allowed");
}

void describe_graph(json_t *report, const finite_code *code)
{
    put_weights(report, "columns_by_degree", &code->columns);
    put_weights(report, "checks_by_degree", &code->rows);
    if (code->rows.count > code->columns.count)
        add_line(report, "notes",
                 "there are more checks than columns, so the file may hold the transpose");
}

void note_what_alist_loses(json_t *report, const finite_code *code)
{
    const uint32_t pilots = code_count_role(code, COLUMN_PILOT);
    if (pilots > 0)
        add_line(report, "notes", "the alist leaves out the %u pilot columns", pilots);
    if (code_count_role(code, COLUMN_PUNCTURED) + code->channel_pilots == 0)
        return;
    add_line(report, "notes",
             "an alist cannot hold punctures or channel pilots; a .json file does");
    char *positions = positions_text(code->roles, code->columns.count, COLUMN_PUNCTURED);
    if (pilots == 0 && *positions != '\0' && strlen(positions) <= LONGEST_POSITIONS)
        add_line(report, "notes", "use it with --puncture %s", positions);
    flint_free(positions);
}
