#include "code/code.h"

#include "core/limits.h"

lac_status code_check_size(lac_context *context, double columns, double rows, double edges)
{
    if (columns > MAX_CODE_COLUMNS || rows > MAX_CODE_COLUMNS || edges > MAX_CODE_EDGES)
        return FAIL(context, LAC_BAD_INPUT,
                    "%.0f columns, %.0f rows and %.0f edges are past the limits of %d, %d and %d",
                    columns, rows, edges, MAX_CODE_COLUMNS, MAX_CODE_COLUMNS, MAX_CODE_EDGES);
    if (!memory_allows(40 * edges + 60 * (columns + rows)))
        return FAIL(context, LAC_BAD_INPUT,
                    "a code with %.0f columns needs more memory than this process may use",
                    columns);
    return LAC_OK;
}

void code_from_rows(finite_code *code, sparse_lines *rows, uint32_t columns)
{
    *code = (finite_code){.roles = flags_new(columns)};
    sparse_transpose(&code->columns, rows, columns);
    sparse_transpose(&code->rows, &code->columns, rows->count);
    sparse_clear(rows);
    structure_find(NULL, &code->shape, "ira");
    if (!code_has_its_structure(code))
        structure_find(NULL, &code->shape, "ldpc");
}

void code_clear(finite_code *code)
{
    sparse_clear(&code->rows);
    sparse_clear(&code->columns);
    flint_free(code->roles);
    flint_free(code->carries_information);
    *code = (finite_code){0};
}

void code_transpose(finite_code *code)
{
    sparse_lines rows = code->columns;
    const uint32_t columns = code->rows.count;
    code->columns = (sparse_lines){0};
    code_clear(code);
    code_from_rows(code, &rows, columns);
}

uint32_t code_core_bits(const finite_code *code)
{
    const bool *accumulator = code->shape->accumulator;
    const uint32_t beside_checks =
        code->columns.count - (accumulator[CHECK_SIDE] ? code->rows.count : 0);
    return accumulator[BIT_SIDE] && !accumulator[CHECK_SIDE] ? beside_checks / 2 : beside_checks;
}

uint32_t code_upper_rows(const finite_code *code)
{
    return code->shape->accumulator[BIT_SIDE] ? code_core_bits(code) : 0;
}

static bool line_is(const sparse_lines *lines, uint32_t line, const uint32_t *entries,
                    uint32_t count)
{
    bool same = line_length(lines, line) == count;
    for (uint32_t i = 0; i < count && same; i++)
        same = lines->entries[lines->start[line] + i] == entries[i];
    return same;
}

bool code_has_its_structure(const finite_code *code)
{
    const bool *accumulator = code->shape->accumulator;
    const uint32_t columns = code->columns.count;
    const uint32_t rows = code->rows.count;
    if (accumulator[CHECK_SIDE] && rows >= columns)
        return false;
    const uint32_t core = code_core_bits(code);
    const uint32_t upper = code_upper_rows(code);
    bool found =
        upper < rows && columns == core + upper + (accumulator[CHECK_SIDE] ? rows - upper : 0);
    for (uint32_t i = 0; i < upper && found; i++)
        found = line_is(&code->rows, i, (const uint32_t[]){i - 1, i, core + i} + (i == 0),
                        3 - (i == 0)) &&
                line_length(&code->columns, core + i) == 1;
    for (uint32_t row = upper; row < rows && accumulator[CHECK_SIDE] && found; row++)
        found = line_is(&code->columns, core + row, (const uint32_t[]){row, row + 1},
                        row + 1 < rows ? 2 : 1);
    return found;
}

uint32_t code_count_role(const finite_code *code, column_role role)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < code->columns.count; i++)
        count += code->roles[i] == role;
    return count;
}

uint32_t code_channel_uses(const finite_code *code)
{
    return code_count_role(code, COLUMN_SENT) + code->channel_pilots;
}

/* FNV-1a, on words. */
static uint64_t hashed(uint64_t hash, uint32_t word)
{
    return (hash ^ word) * 0x100000001b3U;
}

uint64_t code_fingerprint(const finite_code *code)
{
    uint64_t hash = hashed(hashed(0xcbf29ce484222325U, code->channel_pilots), code_core_bits(code));
    for (uint32_t i = 0; i < code->columns.count; i++) {
        hash = hashed(
            hash, NO_INDEX - code->roles[i] -
                      (code->carries_information != NULL ? 4U * code->carries_information[i] : 0));
        FOR_EACH_ENTRY (row, &code->columns, i)
            hash = hashed(hash, *row);
    }
    return hash;
}

static uint32_t core_degree(const finite_code *code, side of, uint32_t node, uint32_t core,
                            uint32_t upper)
{
    uint32_t degree = 0;
    FOR_EACH_ENTRY (other, of == BIT_SIDE ? &code->columns : &code->rows, node)
        degree += of == BIT_SIDE ? *other >= upper : *other < core;
    return degree;
}

static void set_share(fmpq_t share, uint32_t part, uint32_t whole)
{
    fmpq_set_ui(share, part, FLINT_MAX(whole, 1));
}

/* Checks with no core edges say nothing about the core's bits, and are left out. */
static lac_status count_degrees(lac_context *context, ensemble *result, const finite_code *code,
                                side of)
{
    const uint32_t core = code_core_bits(code);
    const uint32_t upper = code_upper_rows(code);
    const slong length = (slong)longest_line(of == BIT_SIDE ? &code->columns : &code->rows) + 1;
    fmpz *counts = _fmpz_vec_init(length);
    uint32_t edges[2] = {0, 0}; /* at pilots, and elsewhere */
    uint32_t isolated = NO_INDEX;
    for (uint32_t node = of == BIT_SIDE ? 0 : upper;
         node < (of == BIT_SIDE ? core : code->rows.count); node++) {
        const uint32_t degree = core_degree(code, of, node, core, upper);
        const bool counted = of == CHECK_SIDE || code->roles[node] != COLUMN_PILOT;
        edges[counted] += degree;
        fmpz_add_ui(counts + degree, counts + degree, counted);
        isolated = degree == 0 && counted && of == BIT_SIDE ? node : isolated;
    }
    if (edges[true] > 0)
        distribution_from_node_counts(result->edges[of], counts, length);
    _fmpz_vec_clear(counts, length);
    if (of == BIT_SIDE)
        set_share(result->pilot_edges, edges[false], edges[false] + edges[true]);
    if (isolated != NO_INDEX || edges[true] == 0)
        return FAIL(context, LAC_BAD_INPUT,
                    "column %u is in no check, so the matrix has no degree distribution",
                    isolated + 1);
    return distribution_check_size(context, result->edges[of]);
}

lac_status code_to_ensemble(lac_context *context, ensemble *result, const finite_code *code)
{
    const uint32_t core = code_core_bits(code);
    uint32_t pilots = 0;
    uint32_t punctured = 0;
    for (uint32_t i = 0; i < code->columns.count; i++) {
        pilots += i < core && code->roles[i] == COLUMN_PILOT;
        punctured += (i >= core || code->shape->bits_sent) && code->roles[i] == COLUMN_PUNCTURED;
    }
    const uint32_t sent = code_count_role(code, COLUMN_SENT);
    result->shape = code->shape;
    set_share(result->pilot_nodes, pilots, core);
    set_share(result->punctured, punctured, punctured + sent);
    set_share(result->channel_pilots, code->channel_pilots, sent);
    TRY(count_degrees(context, result, code, BIT_SIDE));
    TRY(count_degrees(context, result, code, CHECK_SIDE));
    return ensemble_check(context, result);
}

lac_status check_multiple(lac_context *context, uint32_t length, uint32_t unit)
{
    if (length % unit == 0)
        return LAC_OK;
    return FAIL(context, LAC_BAD_INPUT,
                "the length is %u, and must be a multiple of %u; the nearest is %u", length, unit,
                FLINT_MAX((length + unit / 2) / unit, 1) * unit);
}
