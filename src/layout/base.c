/* A quasi-cyclic code, by its base matrix of shifts. */
#include "layout/circulants.h"
#include "layout/grid.h"

enum {
    USUAL_EDGES = 3,
    LEAST_STAND_IN = 99,
    SPARSE_SHIFTS = 8 /* no design uses only the lowest eighth of its shifts */
};

static bool has_empty_line(const grid *cells)
{
    uint8_t *is_used = flags_new(cells->columns);
    bool found = false;
    for (uint32_t row = 0; row < cells->body.count; row++) {
        bool is_empty = true;
        for (uint32_t column = 0; column < cells->columns; column++) {
            const bool has_edge = sheet_cells(&cells->body, row)[column] > 0;
            is_used[column] |= has_edge;
            is_empty &= !has_edge;
        }
        found |= is_empty;
    }
    for (uint32_t column = 0; column < cells->columns; column++)
        found |= !is_used[column];
    flint_free(is_used);
    return found;
}

/* With entries from 0 to FEW_EDGES, two rows have few differences, and must repeat one if they are
 * long. */
static bool closes_four_cycles(const grid *cells, slong lift)
{
    const sheet *body = &cells->body;
    if (FLINT_MAX(body->count, cells->columns) > 2 * FEW_EDGES + 1)
        return true;
    for (uint32_t one = 0; one < body->count; one++)
        for (uint32_t other = 0; other < one; other++)
            for (uint32_t i = 0; i < cells->columns; i++)
                for (uint32_t k = 0; k < i; k++)
                    if ((sheet_cells(body, one)[i] - sheet_cells(body, other)[i] -
                         sheet_cells(body, one)[k] + sheet_cells(body, other)[k]) %
                            lift ==
                        0)
                        return true;
    return false;
}

/* Edge counts are small whatever the lift, and as shifts they close cycles of length 4. */
unsigned base_fits(const file_reading *file, const sheet *table)
{
    grid cells;
    const slong lift = file->hints.lift > 0 ? file->hints.lift : table->around.lift;
    if ((lift == 0 && sheet_find_header(table).count != 3) ||
        grid_open(&cells, file, table) != LAC_OK)
        return 0;
    const slong most = cells.census.most;
    if (cells.third_size > 0 || file->hints.rule != RULE_UNSTATED ||
        (lift > 0 && cells.census.least < 0))
        return 1U << BASE_MATRIX;
    if (lift <= 1)
        return 0;
    if (most > FEW_EDGES || has_empty_line(&cells))
        return 1U << BASE_MATRIX;
    const bool has_cycles = closes_four_cycles(&cells, lift);
    if (2 * most + 1 >= lift && (!has_cycles || most > USUAL_EDGES))
        return 1U << BASE_MATRIX;
    const bool is_plainly_counts = has_cycles && lift >= SPARSE_SHIFTS * most && !table->has_bars;
    return 1U << PROTOGRAPH | (is_plainly_counts ? 0 : 1U << BASE_MATRIX);
}

static lac_status gather_row(circulant_list *list, const sheet *body, uint32_t row)
{
    for (uint32_t column = 0; column < list->base.columns; column++) {
        const int32_t alone[] = {sheet_cells(body, row)[column], NO_BLOCK};
        for (const int32_t *shift = *alone < NO_BLOCK ? sheet_terms(body, *alone) : alone;
             *shift >= 0; shift++)
            TRY(circulants_add(list, body->context, row, column, *shift));
    }
    return LAC_OK;
}

static void note_doubts(const file_reading *file, const sheet *table, const grid *cells)
{
    const slong stated = table->around.lift;
    if (stated > 0 && file->hints.lift > 0 && stated != file->hints.lift)
        add_line(file->notes, "notes", "the file gives the lift %ld, and --lift %ld was used",
                 stated, file->hints.lift);
    if (cells->census.least == 0 && cells->body.count > 2 &&
        2 * cells->census.zeros > cells->census.cells)
        add_line(file->notes, "notes",
                 "each 0 was read as an identity block; a block of zeros is written -1");
    const int32_t *first = sheet_cells(table, 0);
    if (!cells->has_sizes && cells->columns == 3 && file->hints.header == HEADER_UNSTATED &&
        (slong)first[0] * first[1] == 3 * ((slong)table->count - 1) &&
        (first[0] == 3 || first[1] == 3))
        add_line(file->notes, "notes",
                 "line %u was read as a row; --header yes takes it for the sizes",
                 table->rows[0].line);
}

/* An array of unsigned numbers has 255, 9999 or the like where there is no block. */
static lac_status refuse_stand_in(const circulant_list *list, const grid *cells)
{
    const int32_t most = cells->census.most;
    if (cells->census.least < 0 || most < LEAST_STAND_IN || (uint32_t)most < list->base.size ||
        list->rule != RULE_UNSTATED)
        return LAC_OK;
    size_t count = 0;
    for (uint32_t row = 0; row < cells->body.count; row++)
        for (uint32_t column = 0; column < cells->columns; column++)
            count += sheet_cells(&cells->body, row)[column] == most;
    if (count < 3 || 8 * count < cells->census.cells)
        return LAC_OK;
    return FAIL(cells->body.context, LAC_BAD_INPUT,
                "%zu entries are %d, which may stand for a block of zeros; write -1 for that, or "
                "give --shifts modulo if it is a shift",
                count, most);
}

lac_status base_read(file_reading *file, const sheet *table)
{
    grid cells;
    TRY(grid_open(&cells, file, table));
    TRY(grid_refuse_tab_gaps(&cells, NO_BLOCK));
    const slong lift = file->hints.lift;
    if (cells.third_size > 0 && lift > 0 && lift != cells.third_size &&
        file->hints.rule == RULE_UNSTATED)
        return ROW_ERROR(table, 0,
                         "the header gives the lift %ld, and --lift another; to change it, give "
                         "--shifts modulo or --shifts scale",
                         cells.third_size);
    TRY(grid_weigh_groups(&cells, file));
    circulant_list list;
    TRY(circulants_start(&list, file,
                         cells.third_size > 0 ? cells.third_size : table->around.lift));
    TRY(refuse_stand_in(&list, &cells));
    list.base.rows = cells.body.count;
    list.base.columns = cells.columns;
    text_append(file->description, "a base matrix of %u x %u shifts%s", list.base.rows,
                list.base.columns, cells.has_sizes ? ", below its sizes" : "");
    note_doubts(file, table, &cells);
    lac_status status = LAC_OK;
    for (uint32_t row = 0; row < cells.body.count && status == LAC_OK; row++) {
        status = gather_row(&list, &cells.body, row);
        if (status != LAC_OK)
            context_add_place(file->context, "line %u", cells.body.rows[row].line);
    }
    return circulants_finish(&list, status, file, cells.sent);
}
