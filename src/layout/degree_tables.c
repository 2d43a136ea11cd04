/* Tables of degree distributions: which lines are titles, and which belong together. */
#include <stdlib.h>
#include <string.h>

#include "core/text.h"
#include "layout/columns.h"
#include "reading/lines.h"
#include "reading/rows.h"

enum {
    MOST_TABLE_CELLS = 1 << 22,
    MOST_COUNTED_DEGREES = 1024 /* as many as a row may have cells */
};

typedef struct {
    candidates *all;
    table_row *rows;
    size_t count, cells;
    const char *text; /* from the line numbered next on */
    slong line;
} table;

static void row_clear(table_row *row)
{
    for (size_t i = 0; i < row->count; i++)
        flint_free(row->cells[i].text);
    flint_free(row->cells);
}

/* Of x, x^3, x^{3}, x**3 or x3; or -1. */
static slong power_in(const char *text)
{
    if (*text != 'x' && *text != 'X')
        return -1;
    if (*++text == '\0')
        return 1;
    text += strspn(text, "^*{");
    const size_t digits = strspn(text, "0123456789");
    return digits > 0 && digits < 8 && text[digits + (text[digits] == '}')] == '\0'
               ? strtol(text, NULL, 10)
               : -1;
}

/* With no mark of a power, x and x2 may be headings, so they need a number beside them. */
static void read_powers(table_row *row)
{
    bool has_mark = false;
    bool has_number = false;
    bool has_word = false;
    for (const table_cell *cell = row->cells; cell < row->cells + row->count; cell++) {
        const bool is_power = power_in(cell->text) >= 0;
        has_mark |= is_power && strpbrk(cell->text, "^*") != NULL;
        has_number |= cell->is_number;
        has_word |= !is_power && !cell->is_number && cell->text[strspn(cell->text, "-")] != '\0';
    }
    if (!has_mark && (!has_number || has_word))
        return;
    for (table_cell *cell = row->cells; cell < row->cells + row->count; cell++) {
        const slong power = power_in(cell->text);
        if (power < 0)
            continue;
        flint_free(cell->text);
        *cell = (table_cell){text_format("%ld", power), (double)power, true, true, true};
    }
}

static lac_status keep_row(void *data, char *const *cells, size_t count, slong line)
{
    table *to = data;
    to->cells += count;
    if (to->cells > MOST_TABLE_CELLS)
        return FAIL(to->all->context, LAC_BAD_INPUT, "it is past the limit of %d cells",
                    MOST_TABLE_CELLS);
    if ((to->count & (to->count - 1)) == 0)
        to->rows = flint_realloc(to->rows, (2 * to->count + 1) * sizeof(table_row));
    table_row *row = &to->rows[to->count];
    *row = (table_row){flint_calloc(count, sizeof(table_cell)), count, line};
    bool is_rule = true;
    fmpq_t value;
    fmpq_init(value);
    for (size_t i = 0; i < count; i++) {
        const bool is_number = fraction_parse(to->all->context, value, cells[i]);
        row->cells[i] =
            (table_cell){text_copy(cells[i]), is_number ? fmpq_get_d(value) : 0, is_number,
                         is_number && fmpz_is_one(fmpq_denref(value)), false};
        is_rule &= cells[i][strspn(cells[i], "-=+ ")] == '\0';
    }
    fmpq_clear(value);
    read_powers(row);
    to->count++;
    if (is_rule)
        row_clear(&to->rows[--to->count]);
    return LAC_OK;
}

static void table_clear(table *whole)
{
    while (whole->count > 0)
        row_clear(&whole->rows[--whole->count]);
    flint_free(whole->rows);
}

/* Rows must be asked for in order. */
static const char *text_of_row(table *whole, const table_row *row)
{
    for (; whole->line < row->line; whole->line++)
        whole->text += line_span(whole->text);
    return whole->text;
}

static void set_aside(table *whole, const table_row *row)
{
    const char *line = text_of_row(whole, row);
    candidates_set_aside(whole->all, (size_t)row->line, line, strcspn(line, "\n"));
}

typedef struct {
    size_t filled, numbers;
    const table_cell *first, *second;
} row_census;

static row_census census_of(const table_row *row)
{
    row_census found = {0, 0, row->cells, NULL};
    for (const table_cell *cell = row->cells; cell < row->cells + row->count; cell++) {
        if (cell->text[strspn(cell->text, "-")] == '\0')
            continue;
        found.first = found.filled == 0 ? cell : found.first;
        found.second = found.filled++ == 1 ? cell : found.second;
        found.numbers += cell->is_number;
    }
    return found;
}

static label label_of_cell(const table_cell *cell)
{
    return cell->is_number ? NO_LABEL : label_of_name(cell->text, strlen(cell->text));
}

static bool is_named_row(const table *whole, size_t index)
{
    if (index >= whole->count)
        return false;
    const row_census own = census_of(&whole->rows[index]);
    return !own.first->is_number && own.numbers >= 2 && own.second->is_number;
}

/* A row that starts with a word is a title, unless its neighbour is of the same make. */
static bool is_data(const table *whole, size_t index)
{
    const row_census own = census_of(&whole->rows[index]);
    const table_row *above = index > 0 ? &whole->rows[index - 1] : NULL;
    const bool follows_data =
        above != NULL &&
        (census_of(above).first->is_number ? census_of(above).numbers == census_of(above).filled
                                           : heads_degrees(above));
    if (own.first->is_number)
        return (follows_data && own.first->is_whole && own.filled <= above->count) ||
               own.second == NULL || own.second->is_number ||
               (own.numbers > 1 && own.filled == 3 && own.first->is_whole &&
                own.first->value < 1000);
    const bool is_below_corner = above != NULL && above->count == whole->rows[index].count &&
                                 census_of(above).filled == own.numbers;
    return is_named_row(whole, index) &&
           (is_below_corner || is_named_row(whole, index - 1) || is_named_row(whole, index + 1));
}

/* "lambda_2", and then a cell for each ensemble. More names may follow on the line. */
static lac_status read_subscripted_row(candidates *all, const table_row *row, size_t *width)
{
    label name = NO_LABEL;
    int column = 0;
    for (const table_cell *cell = row->cells; cell < row->cells + row->count; cell++) {
        const label own = label_of_cell(cell);
        if (own.subscript > 0) {
            name = own;
            column = 0;
        } else if (name.subscript > 0) {
            TRY(candidates_add_subscripted(all, name, ++column, cell->text));
        }
    }
    *width = (size_t)column;
    return LAC_OK;
}

/* The names head the columns, and each row is an ensemble. */
static lac_status read_below_subscripts(candidates *all, const table_row *names,
                                        const table_row *row, int column)
{
    for (size_t i = 0; i < names->count; i++) {
        const label name = label_of_cell(&names->cells[i]);
        if (name.subscript > 0)
            TRY(candidates_add_subscripted(all, name, column,
                                           i < row->count ? row->cells[i].text : ""));
    }
    return LAC_OK;
}

static size_t count_subscripts(const table_row *row)
{
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++)
        count += label_of_cell(&row->cells[i]).subscript > 0;
    return count;
}

/* As Richardson, Shokrollahi and Urbanke print them. Where only spaces separate the cells, nothing
 * shows which are empty. */
static lac_status read_subscripted(table *whole)
{
    const table_row *names = NULL;
    size_t widest = 0;
    size_t narrowest_spaced = SIZE_MAX;
    int below = 0;
    for (const table_row *row = whole->rows; row < whole->rows + whole->count; row++) {
        const row_census own = census_of(row);
        size_t width = 0;
        lac_status status = LAC_OK;
        if (own.numbers == 0 && count_subscripts(row) > 1) {
            names = row;
            below = 0;
        } else if (label_of_cell(own.first).subscript > 0) {
            status = read_subscripted_row(whole->all, row, &width);
            const char *line = text_of_row(whole, row);
            narrowest_spaced = strchr("\n", line[strcspn(line, "|;,\t\n")]) != NULL
                                   ? FLINT_MIN(narrowest_spaced, width)
                                   : narrowest_spaced;
        } else if (names != NULL && own.numbers > 1) {
            status = read_below_subscripts(whole->all, names, row, ++below);
        } else {
            set_aside(whole, row);
        }
        widest = FLINT_MAX(widest, width);
        if (status == LAC_OK && narrowest_spaced < widest && narrowest_spaced > 0)
            status = FAIL(whole->all->context, LAC_BAD_INPUT,
                          "the rows differ in length, and spaces do not show which cells are "
                          "empty; write 0 in those");
        if (status != LAC_OK) {
            context_add_place(whole->all->context, "line %ld", row->line);
            return status;
        }
    }
    return LAC_OK;
}

/* The degrees of the bits, their fractions, and the same for the checks, on a line each; perhaps
 * below how many there are. */
static bool holds_both_sides(const table_block *block)
{
    if (block->count != 4 && (block->count != 5 || census_of(block->rows).filled != 2))
        return false;
    bool fits = true;
    for (const table_row *rows = block->rows + block->count - 4; rows < block->rows + block->count;
         rows += 2) {
        double sum = 0;
        for (size_t i = 0; i < rows[1].count; i++)
            sum += rows[1].cells[i].value;
        for (size_t i = 0; i < rows->count; i++)
            fits &=
                !rows->cells[i].is_number || (rows->cells[i].is_whole && rows->cells[i].value >= 1);
        const size_t numbers = census_of(rows).numbers;
        fits &= numbers == census_of(rows + 1).numbers && sum > 0.5 && sum < 1.5;
    }
    return fits;
}

static lac_status read_both_sides(candidates *all, const table_block *block)
{
    all->is_named |= block->count == 5;
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        const table_row *rows = block->rows + block->count - (of == BIT_SIDE ? 4 : 2);
        const row_census counts = census_of(block->rows);
        const table_cell *stated = of == BIT_SIDE ? counts.first : counts.second;
        if (block->count == 5 && stated->value != (double)census_of(rows).numbers)
            return FAIL(all->context, LAC_BAD_INPUT,
                        "line %ld gives the number of %s degrees as %.20s, and line %ld has %zu",
                        block->rows->line, SIDE_NAMES[of], stated->text, rows->line,
                        census_of(rows).numbers);
        const int before = all->count;
        TRY(columns_read(all, &(table_block){rows, 2, NULL, {(int)of, .view = block->name.view}}));
        if (all->count != before + 1)
            return FAIL(all->context, LAC_BAD_INPUT,
                        "line %ld: expected a row of degrees, and then one of fractions",
                        rows->line);
    }
    return LAC_OK;
}

/* How many degrees there are, the degrees, and their fractions. The PEG program of Hu, Eleftheriou
 * and Arnold counts nodes so, and others may not. */
static lac_status read_counted(candidates *all, const table_row rows[2], label name)
{
    TRY(columns_read(all, &(table_block){rows, 2, NULL, name}));
    candidate *read = &all->items[all->count - 1];
    read->lacks_view = read->name.view == UNSTATED;
    return LAC_OK;
}

/* The same, with long lines broken anywhere. Gives the cells, which are borrowed, or NULL. Free
 * them with flint_free. */
static table_cell *unbroken_cells(const table_block *block, size_t degrees)
{
    table_cell *cells = flint_malloc(2 * degrees * sizeof(table_cell));
    size_t count = 0;
    bool fits = true;
    for (const table_row *row = block->rows + 1; row < block->rows + block->count; row++) {
        for (const table_cell *cell = row->cells; cell < row->cells + row->count && fits; cell++) {
            if (*cell->text == '\0')
                continue;
            fits = count < 2 * degrees && cell->is_number &&
                   (count < degrees ? cell->is_whole && cell->value >= 1 : cell->value < 1);
            if (fits)
                cells[count++] = *cell;
        }
    }
    if (fits && count == 2 * degrees)
        return cells;
    flint_free(cells);
    return NULL;
}

static lac_status read_block(candidates *all, const table_block *block)
{
    const row_census first = census_of(block->rows);
    const double stated = first.first->value;
    if (holds_both_sides(block))
        return read_both_sides(all, block);
    if (block->count < 3 || first.filled != 1 || stated < 2 || stated > MOST_COUNTED_DEGREES ||
        !first.first->is_whole)
        return columns_read(all, block);
    if (block->count == 3 && stated == (double)census_of(block->rows + 1).numbers)
        return read_counted(all, block->rows + 1, block->name);
    const size_t degrees = (size_t)stated;
    table_cell *cells = unbroken_cells(block, degrees);
    if (cells == NULL)
        return columns_read(all, block);
    const table_row rows[] = {{cells, degrees, block->rows[1].line},
                              {cells + degrees, degrees, block->rows[block->count - 1].line}};
    const lac_status status = read_counted(all, rows, block->name);
    flint_free(cells);
    return status;
}

/* The first cell of each row may name its side, and a block then ends where that changes. */
static int side_of_row(const table_row *row)
{
    const row_census own = census_of(row);
    const label name = label_of_cell(own.first);
    return own.numbers == 2 && own.second->is_whole && own.second->value >= 1 && !name.is_degree
               ? name.side
               : UNSTATED;
}

static lac_status read_blocks(table *whole, label outer, const table_row *comment)
{
    table_block block = {.heading = comment, .name = outer};
    for (size_t next = 0; next < whole->count;) {
        const table_row *row = &whole->rows[next];
        if (!is_data(whole, next)) {
            const char *line = text_of_row(whole, row);
            const size_t length = strcspn(line, "\n");
            block.name = label_within(label_of_line(line, length), block.name);
            block.heading = row;
            set_aside(whole, row);
            next++;
            continue;
        }
        const int of = side_of_row(row);
        for (block.rows = row;
             next < whole->count && is_data(whole, next) && side_of_row(&whole->rows[next]) == of;
             next++)
            block.count++;
        block.name.side = of != UNSTATED ? of : block.name.side;
        TRY(read_block(whole->all, &block));
        block = (table_block){.heading = of != UNSTATED ? block.heading : NULL, .name = outer};
    }
    return LAC_OK;
}

/* A line such as "R1 2019" is a title if plain rows of numbers follow it. */
static bool has_subscripts(const table *whole)
{
    bool found = false;
    for (size_t i = 0; i < whole->count; i++) {
        const row_census own = census_of(&whole->rows[i]);
        if (own.numbers == 0 && count_subscripts(&whole->rows[i]) > 2)
            return true;
        if (found && own.numbers == own.filled)
            return false;
        found |=
            label_of_cell(own.first).subscript > 0 && own.second != NULL && own.second->is_number;
    }
    return found;
}

lac_status tables_read(candidates *all, label name, const char *text, const char *heading)
{
    table whole = {all, .text = text, .line = 1};
    table comment = {.all = all};
    if (heading != NULL)
        rows_read_in_place(all->context, heading, keep_row, &comment);
    lac_status status = rows_read_in_place(all->context, text, keep_row, &whole);
    if (status == LAC_OK)
        status = has_subscripts(&whole)
                     ? read_subscripted(&whole)
                     : read_blocks(&whole, name, comment.count > 0 ? comment.rows : NULL);
    table_clear(&comment);
    table_clear(&whole);
    return status;
}
