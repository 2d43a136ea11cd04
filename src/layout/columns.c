#include "layout/columns.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "core/limits.h"
#include "core/text.h"

enum {
    MOST_SERIES = 64
};

/* A way to look at a block: as series, which are its columns or else its rows, of entries. */
typedef struct {
    const table_block *block;
    bool is_across;
    bool closes_gaps; /* where separators only align it */
    size_t series, entries;
} outlook;

typedef struct {
    label name;
    size_t numbers;
    double sum, least, most;
    bool has_words, has_powers, is_whole, counts_up;
    bool names_power; /* its heading is such as "coefficient of x^k" */
    bool holds_degrees, holds_shares, is_used;
} series_facts;

static const table_cell EMPTY = {.text = ""};

static const table_cell *cell_in(const table_row *row, size_t index, bool closes_gaps)
{
    if (!closes_gaps)
        return index < row->count ? &row->cells[index] : &EMPTY;
    for (const table_cell *cell = row->cells; cell < row->cells + row->count; cell++)
        if (*cell->text != '\0' && index-- == 0)
            return cell;
    return &EMPTY;
}

static size_t width_of(const table_row *row, bool closes_gaps)
{
    size_t width = 0;
    for (size_t i = 0; i < row->count; i++)
        width += !closes_gaps || *row->cells[i].text != '\0';
    return width;
}

static const table_cell *entry_at(const outlook *view, size_t series, size_t entry)
{
    const table_cell *cell = cell_in(&view->block->rows[view->is_across ? series : entry],
                                     view->is_across ? entry : series, view->closes_gaps);
    return cell->text[strspn(cell->text, "-")] == '\0' ? &EMPTY : cell;
}

static outlook outlook_of(const table_block *block, bool is_across, bool closes_gaps)
{
    size_t width = 0;
    for (size_t row = 0; row < block->count; row++)
        width = FLINT_MAX(width, width_of(&block->rows[row], closes_gaps));
    return (outlook){block, is_across, closes_gaps, is_across ? block->count : width,
                     is_across ? width : block->count};
}

/* A heading with one cell too few has none for the rows' numbers. */
static const char *heading_of(const outlook *view, size_t series)
{
    const table_row *heading = view->block->heading;
    const size_t width =
        heading != NULL && !view->is_across ? width_of(heading, view->closes_gaps) : 0;
    if (width == 0 || width > view->series || width + 1 < view->series ||
        series + width < view->series)
        return "";
    return cell_in(heading, series + width - view->series, view->closes_gaps)->text;
}

bool heads_degrees(const table_row *heading)
{
    for (size_t i = 0; heading != NULL && i < heading->count; i++)
        if (label_of_name(heading->cells[i].text, strlen(heading->cells[i].text)).is_degree)
            return true;
    return false;
}

/* With x^{i-1}, the other series holds degrees after all. */
static bool names_power(const char *heading)
{
    const char *power = strstr(heading, "x^");
    if (power == NULL)
        return false;
    power += 2 + (power[2] == '{' || power[2] == '(');
    return isalpha((unsigned char)*power) && strchr("})", power[1]) != NULL;
}

static series_facts facts_of(const outlook *view, size_t series, bool is_first)
{
    const char *heading = heading_of(view, series);
    series_facts found = {.least = INFINITY, .is_whole = true, .counts_up = true};
    for (size_t entry = 0; entry < view->entries; entry++) {
        const table_cell *cell = entry_at(view, series, entry);
        if (!cell->is_number && view->is_across && found.numbers == 0 && *heading == '\0')
            heading = cell->text;
        else if (!cell->is_number)
            found.has_words |= *cell->text != '\0';
        if (!cell->is_number)
            continue;
        found.counts_up &= found.numbers == 0 ? cell->value <= 1 : cell->value == found.most + 1;
        found.numbers++;
        found.sum += cell->value;
        found.least = fmin(found.least, cell->value);
        found.most = fmax(found.most, cell->value);
        found.is_whole &= cell->is_whole;
        found.has_powers |= cell->is_power;
    }
    found.name = label_of_name(heading, strlen(heading));
    found.names_power = names_power(heading);
    if (!view->is_across && !heads_degrees(view->block->heading))
        found.name = (label){found.name.side, .view = label_of_line(heading, strlen(heading)).view};
    if (found.name.is_scaled && !found.is_whole && fabs(found.sum - 1) <= 0.02)
        found.name =
            (label){found.name.side, .view = label_of_title(heading, strlen(heading)).view};
    if (found.has_powers)
        found.name = (label){found.name.side, UNSTATED, .is_degree = true, .is_power = true};
    const bool is_numeric = found.numbers > 0 && !found.has_words;
    found.holds_shares =
        is_numeric && !found.name.is_degree &&
        (found.name.is_scaled || (fabs(found.sum - 1) <= 0.02 &&
                                  !(is_first && found.is_whole && found.name.side == UNSTATED)));
    found.holds_degrees =
        is_numeric && !found.holds_shares && found.is_whole && found.least >= !found.name.is_power;
    return found;
}

/* Among the series from `first` up to `end`: the one that is headed so, or the only one, leaving
 * aside the rows' own numbers. -1 if there is none, and -2 if there are several. */
static int degrees_among(const series_facts *facts, int first, int end)
{
    for (int strictness = 2; strictness >= 0; strictness--) {
        int found = -1;
        for (int i = first; i < end; i++)
            if (facts[i].holds_degrees &&
                (strictness == 2 ? facts[i].name.is_degree
                                 : strictness == 0 || !facts[i].counts_up))
                found = found == -1 ? i : -2;
        if (found != -1)
            return found;
    }
    return -1;
}

/* They are to its left, since the last such series; or are those of that one; or else to its right.
 */
static int degrees_for(const series_facts *facts, int count, int shares)
{
    for (int end = shares; end > 0;) {
        int first = end;
        while (first > 0 && !facts[first - 1].holds_shares)
            first--;
        const int found = degrees_among(facts, first, end);
        if (found != -1 && (first > 0 || !facts[found].counts_up ||
                            degrees_among(facts, shares, count) < 0 || facts[found].name.is_degree))
            return found;
        end = first - 1;
    }
    int end = shares + 1;
    while (end < count && facts[end].holds_shares)
        end++;
    while (end < count && !facts[end].holds_shares)
        end++;
    return degrees_among(facts, shares + 1, end);
}

static lac_status read_entry(candidate *to, lac_context *context, const table_cell *degree,
                             const table_cell *share, const series_facts *degrees)
{
    if (!degrees->name.is_power)
        return candidate_add_pair(to, context, degree->text, share->text);
    slong power = 0;
    /* Among x and its powers, 1 is the constant term. */
    if (!degrees->has_powers || degree->is_power)
        TRY(number_parse_integer(context, &power, degree->text, 0, MAX_DEGREE));
    else if (strcmp(degree->text, "1") != 0)
        return FAIL(context, LAC_BAD_INPUT, "'%.40s' stands among powers of x, and is none",
                    degree->text);
    return candidate_add_power(to, context, power, share->text);
}

static lac_status read_series(candidates *all, const outlook *view, const series_facts *facts,
                              size_t degrees, size_t shares, label outer)
{
    candidate *to = NULL;
    const label name = label_within(
        label_within(facts[shares].name, (label){facts[degrees].name.side, .view = UNSTATED}),
        outer);
    TRY(candidate_start(&to, all, name, view->is_across ? "a table by rows" : "a table"));
    series_facts index = facts[degrees];
    index.name.is_power |= facts[shares].names_power;
    for (size_t entry = 0; entry < view->entries; entry++) {
        const table_cell *share = entry_at(view, shares, entry);
        const table_cell *degree = entry_at(view, degrees, entry);
        if (!share->is_number && (view->is_across || *share->text == '\0'))
            continue;
        if (read_entry(to, all->context, degree, share, &index) != LAC_OK) {
            context_add_place(all->context, "line %ld",
                              view->block->rows[view->is_across ? shares : entry].line);
            return LAC_BAD_INPUT;
        }
    }
    return LAC_OK;
}

/* Gives how many series hold shares and have degrees. Beside counts, fractions that do not say what
 * they count are left out, as they may be those counts over their sum. */
static int survey(series_facts *facts, const outlook *view)
{
    const int count = view->series <= MOST_SERIES ? (int)view->series : 0;
    bool has_counts = false;
    for (int i = 0, numeric = 0; i<count; numeric += facts[i++].numbers> 0) {
        facts[i] = facts_of(view, (size_t)i, numeric == 0);
        has_counts |=
            facts[i].holds_shares && facts[i].name.is_scaled && facts[i].name.view != UNSTATED;
    }
    for (int i = 0; i < count && has_counts; i++)
        facts[i].holds_shares &= facts[i].name.view != UNSTATED;
    int found = 0;
    for (int i = 0; i < count; i++)
        found += facts[i].holds_shares && degrees_for(facts, count, i) != -1;
    return found;
}

static lac_status read_surveyed(candidates *all, const outlook *view, series_facts *facts,
                                int found)
{
    const char *const kind = view->is_across ? "row" : "column";
    for (int i = 0; i < (int)view->series; i++) {
        const int degrees = facts[i].holds_shares ? degrees_for(facts, (int)view->series, i) : -1;
        if (degrees == -2)
            return FAIL(all->context, LAC_BAD_INPUT,
                        "more than one %s could hold the degrees; head the right one \"degree\"",
                        kind);
        if (degrees < 0)
            continue;
        facts[i].is_used = facts[degrees].is_used = true;
        TRY(read_series(all, view, facts, (size_t)degrees, (size_t)i,
                        found == 1 ? view->block->name
                                   : (label){view->block->name.side, .view = UNSTATED}));
    }
    for (size_t i = 0; i < view->series; i++)
        if (!facts[i].is_used && facts[i].numbers > 0)
            add_line(
                all->notes, "notes",
                "%s %zu of the table holds neither degrees nor their fractions, and was not read",
                kind, i + 1);
    return LAC_OK;
}

static lac_status read_as_vector(candidates *all, const outlook *view)
{
    char **entries = flint_malloc(view->entries * sizeof(char *));
    for (size_t i = 0; i < view->entries; i++)
        entries[i] = entry_at(view, 0, i)->text;
    const lac_status status = vector_read(all, view->block->name, entries, view->entries);
    flint_free(entries);
    return status;
}

/* Nothing sums to 1, so two rows hold counts, or are faulty. Degrees are whole, and smaller than
 * counts. */
static lac_status find_direction(bool *is_across, lac_context *context, const outlook *down,
                                 const outlook *across)
{
    const series_facts row = facts_of(across, 0, true);
    const series_facts column = facts_of(down, 0, true);
    if (row.has_powers && column.has_powers) {
        *is_across = entry_at(across, 0, 1)->is_power;
        return LAC_OK;
    }
    if (across->entries > 2) {
        *is_across = facts_of(across, 1, false).least > 0 && row.least > 0;
        return LAC_OK;
    }
    *is_across = row.is_whole && (!column.is_whole || 2 * row.most < column.most);
    const bool may_be_across = row.is_whole && row.most <= 2 * column.most &&
                               entry_at(across, 0, 0)->value < entry_at(across, 0, 1)->value;
    if (!*is_across && may_be_across && !heads_degrees(down->block->heading))
        return FAIL(
            context, LAC_BAD_INPUT,
            "the degrees may be in the first column or in the first row; head them \"degree\"");
    return LAC_OK;
}

static lac_status read_as_pairs(candidates *all, const outlook *down, const outlook *across)
{
    const table_block *block = down->block;
    bool is_across = false;
    if (block->count == 2)
        TRY(find_direction(&is_across, all->context, down, across));
    for (size_t row = 0; row < block->count && !is_across; row++) {
        const size_t width = width_of(&block->rows[row], true);
        if (width != 2)
            return FAIL(all->context, LAC_BAD_INPUT,
                        "line %ld: expected a degree and a fraction, and found %zu cells from "
                        "'%.40s' on%s%s",
                        block->rows[row].line, width, cell_in(&block->rows[row], 0, true)->text,
                        width > 2 ? ", and no column sums to 1" : "",
                        width == 3 ? "; a decimal comma needs a semicolon between the cells" : "");
    }
    const outlook *view = is_across ? across : down;
    const series_facts facts[] = {facts_of(view, 0, true), facts_of(view, 1, false)};
    return read_series(all, view, facts, facts[1].has_powers, !facts[1].has_powers, block->name);
}

/* A word among numbers is what spoilt a sum. */
static lac_status refuse_slips(lac_context *context, const outlook *down)
{
    for (size_t series = 0; series < down->series && series < MOST_SERIES; series++) {
        const bool is_mixed = facts_of(down, series, false).numbers > 0;
        for (size_t entry = 0; entry < down->entries && is_mixed; entry++) {
            const table_cell *cell = entry_at(down, series, entry);
            if (!cell->is_number && *cell->text != '\0')
                return FAIL(context, LAC_BAD_INPUT, "line %ld: '%.40s' is not a number",
                            down->block->rows[entry].line, cell->text);
        }
    }
    return LAC_OK;
}

lac_status columns_read(candidates *all, const table_block *block)
{
    const outlook views[] = {outlook_of(block, false, false), outlook_of(block, false, true),
                             outlook_of(block, true, false), outlook_of(block, true, true)};
    series_facts facts[MOST_SERIES];
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        const int found = survey(facts, &views[i]);
        if (found > 0)
            return read_surveyed(all, &views[i], facts, found);
    }
    if ((views[1].series == 1 && facts_of(&views[1], 0, true).has_powers) ||
        (block->count == 1 && views[3].entries > 2 && facts_of(&views[3], 0, true).has_powers))
        return FAIL(all->context, LAC_BAD_INPUT,
                    "line %ld: expected a power of x beside each fraction, on a line for each",
                    block->rows->line);
    if (views[1].series == 1)
        return read_as_vector(all, &views[1]);
    TRY(refuse_slips(all->context, &views[0]));
    if (block->count == 1 && (views[3].entries > 2 || !entry_at(&views[3], 0, 0)->is_whole ||
                              entry_at(&views[3], 0, 0)->value == 0))
        return read_as_vector(all, &views[3]);
    return read_as_pairs(all, &views[1], &views[3]);
}
