/* The tables of DVB-S2, ETSI EN 302 307, annexes B and C: a line for each group of information
 * bits, with the checks of its first. The parity bits are an accumulator's. */
#include "layout/entries.h"
#include "layout/layouts.h"

enum {
    STANDARD_GROUP = 360
};

typedef struct {
    slong group, checks;
    uint32_t skipped; /* a count at the start of each line */
    int32_t padding;
} frame;

/* The checks of the standard's frame whose addresses end about where the table's do; or 0. */
static slong standard_checks(const sheet *table)
{
    static const slong LENGTHS[] = {16200, 32400, 64800};
    const slong most = sheet_survey(table).most;
    for (size_t i = 0; i < COUNT_OF(LENGTHS); i++) {
        const slong checks = LENGTHS[i] - (slong)table->count * STANDARD_GROUP;
        if (most < checks && 10 * most >= 9 * checks)
            return checks;
    }
    return 0;
}

static frame frame_of(const file_reading *file, const sheet *table)
{
    const slong group = file->hints.lift > 0 ? file->hints.lift : STANDARD_GROUP;
    const slong checks = file->hints.checks > 0 || group != STANDARD_GROUP ? file->hints.checks
                                                                           : standard_checks(table);
    /* An address may be 0, but is hardly the last of many lines of one length. */
    uint32_t ending_in_zero = 0;
    for (uint32_t line = 0; line < table->count; line++)
        ending_in_zero += table->rows[line].length > 1 && sheet_end(table, line)[-1] == 0;
    const bool is_padded = ending_in_zero > 2 && sheet_survey(table).uneven_row == 0;
    const bool is_counted = rows_are_counted(table);
    return (frame){group, checks, is_counted, is_padded && !is_counted ? 0 : NO_BLOCK};
}

bool dvb_table_fits(const file_reading *file, const sheet *table)
{
    if (file->hints.checks == 0 && table->rows[0].length > STANDARD_GROUP)
        return false;
    const sheet_census census = sheet_survey(table);
    const frame found = frame_of(file, table);
    return file->hints.checks > 0 ||
           (found.checks > 0 && !table->has_sums && table->count > 8 &&
            (size_t)census.most > census.cells &&
            (census.uneven_row > 0 || found.skipped > 0 || found.padding == 0 ||
             sheet_end(table, table->count - 1)[-1] == NO_BLOCK));
}

/* Bit m of a group is in the check (x + m q) mod M for each address x of its line, where q is M
 * over the group's size. */
static lac_status gather(entry_list *ones, const sheet *table, const frame *sizes)
{
    const slong step = sizes->checks / sizes->group;
    for (uint32_t line = 0; line < table->count; line++) {
        const int32_t *start = sheet_cells(table, line) + sizes->skipped;
        const int32_t *end = sizes->skipped > 0 ? start + start[-1] : sheet_end(table, line);
        while (end > start + 1 && end[-1] == sizes->padding)
            end--;
        for (const int32_t *address = start; address < end; address++) {
            if (*address < 0 || *address >= sizes->checks)
                return ROW_ERROR(table, line, "an address must be from 0 to %ld",
                                 sizes->checks - 1);
            for (slong m = 0; m < sizes->group; m++)
                entries_add(ones, (uint32_t)((*address + m * step) % sizes->checks),
                            (uint32_t)(line * sizes->group + m));
        }
    }
    const uint32_t information = table->count * (uint32_t)sizes->group;
    for (uint32_t row = 0; row < sizes->checks; row++) {
        entries_add(ones, row, information + row);
        if (row > 0)
            entries_add(ones, row, information + row - 1);
    }
    return LAC_OK;
}

/* A lost line gives the frame a group of checks more, which no address reaches. By chance,
 * addresses that are spread evenly stop so far short once in a thousand tables. */
static void note_early_end(const file_reading *file, const sheet *table, slong checks)
{
    const sheet_census census = sheet_survey(table);
    const slong unused = checks - 1 - census.most;
    if (unused >= STANDARD_GROUP && unused * (slong)census.cells > 7 * checks)
        add_line(file->notes, "notes",
                 "the addresses end at %d, well short of the %ld checks, so lines may be missing",
                 census.most, checks);
}

lac_status dvb_table_read(file_reading *file, const sheet *table)
{
    const frame sizes = frame_of(file, table);
    TRY(sheet_refuse_gaps(table));
    if (sizes.checks == 0)
        return FAIL(file->context, LAC_BAD_INPUT,
                    "the table fits no frame of the standard; give --checks, and --lift unless its "
                    "groups have %d bits",
                    STANDARD_GROUP);
    if (sizes.checks % sizes.group != 0)
        return FAIL(
            file->context, LAC_BAD_INPUT,
            "the %ld checks must be a multiple of the %ld bits in a group, which --lift gives",
            sizes.checks, sizes.group);
    const slong columns = table->count * sizes.group + sizes.checks;
    TRY(code_check_size(file->context, (double)columns, (double)sizes.checks,
                        (double)sheet_survey(table).cells * (double)sizes.group));
    text_append(file->description, "a DVB table of addresses%s, in groups of %ld, with %ld checks",
                sizes.skipped > 0 ? ", each line after its length" : "", sizes.group, sizes.checks);
    if (file->hints.checks == 0)
        note_early_end(file, table, sizes.checks);
    entry_list ones = {0};
    const lac_status status = gather(&ones, table, &sizes);
    return entries_finish(&ones, status, file->code, file->context, sizes.checks, columns, 0);
}
