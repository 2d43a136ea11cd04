#include "code/full_diversity.h"

#include <math.h>

#include "code/build.h"
#include "code/toggles.h"

enum {
    MOST_ROOTED_BLOCKS = 8
};

/* Printed fractions are rounded. The checks' degrees take up the difference. */
static const double RATE_SLACK = 0.01;

lac_status require_rate_of_blocks(lac_context *context, const ensemble *degrees, uint32_t *blocks)
{
    const double rate = 1 - mean_degree(degrees, BIT_SIDE) / mean_degree(degrees, CHECK_SIDE);
    if (degrees->shape->accumulator[BIT_SIDE] || degrees->shape->accumulator[CHECK_SIDE] ||
        ensemble_has_pilots(degrees) || !fmpq_is_zero(degrees->punctured))
        return FAIL(context, LAC_BAD_INPUT,
                    "full diversity needs an ensemble with no accumulator, pilots or punctures");
    if (*blocks == 0)
        *blocks = (uint32_t)fmin(fmax(round(1 / rate), 2), MOST_ROOTED_BLOCKS);
    if (*blocks < 2 || *blocks > MOST_ROOTED_BLOCKS)
        return FAIL(context, LAC_BAD_INPUT, "these codes are for 2 to %d blocks",
                    MOST_ROOTED_BLOCKS);
    if (fabs(rate * *blocks - 1) > RATE_SLACK)
        return FAIL(
            context, LAC_BAD_INPUT,
            "the ensemble's rate is %.4g, but %s; the nearest valid rate on %u blocks is 1/%u",
            rate,
            rate * *blocks > 1 ? "full diversity needs at most 1/blocks"
                               : "this structure has rate 1/blocks",
            *blocks, *blocks);
    for (slong degree = 1; degree < FLINT_MAX(*blocks - 1, 2); degree++)
        if (degree <= degrees->edges[BIT_SIDE]->length &&
            !fmpz_is_zero(degrees->edges[BIT_SIDE]->coeffs + degree - 1))
            return FAIL(context, LAC_BAD_INPUT, "on %u blocks, bits of degree %ld are too low",
                        *blocks, degree);
    if (!fmpz_is_zero(degrees->edges[CHECK_SIDE]->coeffs))
        return FAIL(context, LAC_BAD_INPUT, "checks of degree 1 are too low for full diversity");
    return LAC_OK;
}

static lac_status check_request(lac_context *context, const diversity_request *request,
                                uint32_t unit)
{
    const uint32_t length = request->length;
    TRY(check_multiple(context, length, unit));
    return code_check_size(context, length, length,
                           length * mean_degree(request->degrees, BIT_SIDE));
}

/* A random part of the matrix. Its first `rooted` columns keep `roots` edges each for elsewhere,
 * and each row has a `share` of its degree in it, less one if there are roots. */
typedef struct {
    matrix_place corner, size;
    uint32_t rooted, roots;
    double share;
} random_part;

static lac_status add_part(toggle_list *list, lac_context *context,
                           const diversity_request *request, random_part part,
                           random_stream *random)
{
    degree_plan plan = {.nodes = {part.size.column, part.size.row},
                        .degrees = {indices_new(part.size.column), indices_new(part.size.row)}};
    uint32_t *bits = plan.degrees[BIT_SIDE];
    uint32_t *checks = plan.degrees[CHECK_SIDE];
    const uint32_t others = part.size.column - part.rooted;
    plan.edges =
        (uint32_t)(assign_degrees(bits, part.rooted, request->degrees, BIT_SIDE) +
                   assign_degrees(bits + part.rooted, others, request->degrees, BIT_SIDE)) -
        part.rooted * part.roots;
    for (uint32_t i = 0; i < part.rooted; i++)
        bits[i] -= part.roots;
    random_shuffle(random, bits, part.rooted);
    assign_degrees(checks, part.size.row, request->degrees, CHECK_SIDE);
    /* An odd degree is split one way in one block, and the other way in the next. */
    double owed = part.corner.column == 0 ? 0 : 0.5;
    int64_t missing = plan.edges;
    for (uint32_t i = 0; i < part.size.row; i++) {
        owed += part.share * checks[i] - (part.roots > 0);
        missing -= checks[i] = (uint32_t)owed;
        owed -= checks[i];
    }
    sparse_lines columns = {0};
    lac_status status = LAC_OK;
    if (bits[part.size.column - 1] > part.size.row || !match_edges(&plan, missing))
        status = FAIL(context, LAC_BAD_INPUT, "length %u is too short for this ensemble's degrees",
                      request->length);
    else
        status = connect_plan(&columns, context, &plan, random, request->method == BY_PEG);
    for (uint32_t column = 0; column < part.size.column && status == LAC_OK; column++)
        FOR_EACH_ENTRY (row, &columns, column)
            toggle(list, part.corner.row + *row, part.corner.column + column);
    sparse_clear(&columns);
    degree_plan_clear(&plan);
    return status;
}

/* The random parts of all blocks grow together, since cycles pass from one to another. An edge
 * outside its block's rows is a root, and stays. */
static lac_status regrow_parts(toggle_list *list, lac_context *context,
                               const diversity_request *request, uint32_t rows)
{
    if (request->method != BY_ACE)
        return LAC_OK;
    finite_code whole;
    toggles_to_code(&whole, list, (matrix_place){0, 0}, (matrix_place){rows, request->length});
    const uint32_t span = request->length / request->blocks;
    uint32_t *types = indices_new(sparse_size(&whole.columns));
    for (uint32_t column = 0; column < request->length; column++)
        FOR_EACH_ENTRY (row, &whole.columns, column)
            types[row - whole.columns.entries] =
                !request->degrees->shape->rootchecks ||
                        *row / (rows / request->blocks) == request->blocks - 1 - column / span
                    ? column / span
                    : NO_INDEX;
    random_stream random = random_open(request->seed, FOR_GRAPH, request->blocks, 0);
    const lac_status status = ace_place_edges(
        (movable_edges){&whole.columns, rows, 0, NULL, types, request->blocks}, context, &random);
    list->count = 0;
    for (uint32_t column = 0; column < request->length && status == LAC_OK; column++)
        FOR_EACH_ENTRY (row, &whole.columns, column)
            toggle(list, *row, column);
    flint_free(types);
    code_clear(&whole);
    return status;
}

/* The rows come in the order of the paper's Figure 10: those that lie in the last block are
 * first. */
static lac_status add_rooted_block(toggle_list *list, lac_context *context,
                                   const diversity_request *request, uint32_t block)
{
    const uint32_t span = request->length / request->blocks;
    const uint32_t information = span / request->blocks;
    const uint32_t parity = span - information;
    const matrix_place corner = {(request->blocks - 1 - block) * parity, block * span};
    random_stream random = random_open(request->seed, FOR_GRAPH, block, 0);
    TRY(add_part(list, context, request,
                 (random_part){corner, {parity, span}, information, request->blocks - 1, 1},
                 &random));
    uint32_t row = corner.row;
    for (uint32_t other = 0; other < request->blocks; other++)
        for (uint32_t i = 0; i < information && other != block; i++)
            toggle(list, row++, other * span + i);
    return LAC_OK;
}

lac_status root_code_build(finite_code *code, lac_context *context, diversity_request request)
{
    *code = (finite_code){0};
    TRY(require_rate_of_blocks(context, request.degrees, &request.blocks));
    TRY(check_request(context, &request, request.blocks * request.blocks));
    const uint32_t span = request.length / request.blocks;
    toggle_list list = {0};
    lac_status status = LAC_OK;
    for (uint32_t block = 0; block < request.blocks && status == LAC_OK; block++)
        status = add_rooted_block(&list, context, &request, block);
    if (status == LAC_OK)
        status = regrow_parts(&list, context, &request, request.length - span);
    const uint32_t parity = span - span / request.blocks;
    for (uint32_t block = 0; block < request.blocks && status == LAC_OK; block++)
        status = toggles_complete_rank(
            &list, context,
            (matrix_place){(request.blocks - 1 - block) * parity, (block + 1) * span - parity},
            parity, request.needs_encoder);
    if (status == LAC_OK) {
        toggles_to_code(code, &list, (matrix_place){0, 0},
                        (matrix_place){request.length - span, request.length});
        structure_find(NULL, &code->shape, "root-ldpc");
        code->carries_information = flags_new(request.length);
        for (uint32_t i = 0; i < request.length; i++)
            code->carries_information[i] = i % span < span / request.blocks;
    }
    flint_free(list.places);
    return status;
}

/* Proposition 3. The halves are invertible but for their first columns and one row. That row makes
 * the left columns even and the right ones odd, and another has ones under the left half. */
static void add_parity_rows(toggle_list *list, uint32_t half)
{
    for (size_t i = list->count; i-- > 0;)
        toggle(list, half - 1, list->places[i].column);
    for (uint32_t i = 0; i < half; i++) {
        toggle(list, half - 1, half + i);
        toggle(list, half, i);
    }
}

/* Proposition 5. Returns how many rows it adds. */
static uint32_t add_hamming_rows(toggle_list *list, uint32_t half)
{
    const uint32_t bits = (uint32_t)FLINT_BIT_COUNT(half);
    for (uint32_t i = 0; i < 2 * half; i++)
        for (uint32_t bit = 0; bit < bits; bit++)
            if (((i % half + 1) >> bit & 1) != 0)
                toggle(list, half + i / half * bits + bit, i);
    return 2 * bits;
}

lac_status ml_designed_code_build(finite_code *code, lac_context *context,
                                  diversity_request request, int weight)
{
    *code = (finite_code){0};
    if (request.blocks > 2 || request.blocks == 1)
        return FAIL(context, LAC_BAD_INPUT, "--block-weight is for 2 blocks");
    request.blocks = 2;
    TRY(require_rate_of_blocks(context, request.degrees, &request.blocks));
    TRY(check_request(context, &request, 2));
    const uint32_t half = request.length / 2;
    const uint32_t size = half - (weight == 2 && half > 1);
    toggle_list list = {0};
    lac_status status = LAC_OK;
    for (uint32_t block = 0; block < 2 && status == LAC_OK; block++) {
        random_stream random = random_open(request.seed, FOR_GRAPH, block, 0);
        const matrix_place corner = {0, (block + 1) * half - size};
        status = add_part(&list, context, &request, (random_part){corner, {size, size}, 0, 0, 0.5},
                          &random);
    }
    if (status == LAC_OK)
        status = regrow_parts(&list, context, &request, size);
    for (uint32_t block = 0; block < 2 && status == LAC_OK; block++)
        status = toggles_complete_rank(&list, context, (matrix_place){0, (block + 1) * half - size},
                                       size, true);
    if (status == LAC_OK) {
        if (weight == 2)
            add_parity_rows(&list, half);
        const uint32_t rows = half + (weight == 3 ? add_hamming_rows(&list, half) : weight == 2);
        toggles_to_code(code, &list, (matrix_place){0, 0}, (matrix_place){rows, request.length});
    }
    flint_free(list.places);
    return status;
}
