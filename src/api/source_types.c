#include "api/source_types.h"

#include <string.h>
#include <unistd.h>

#include "api/hints.h"
#include "code/typed_build.h"
#include "core/limits.h"
#include "core/members.h"
#include "input/file.h"
#include "io/positions.h"
#include "layout/decision.h"
#include "layout/protograph.h"
#include "layout/typeset.h"

enum {
    SMALL_PROTOGRAPH = 16 /* columns */
};

static lac_status parse_protograph(code_source *source, const char *text, bool is_file)
{
    text_buffer unreported = {0};
    file_reading file = {.graph = &source->types.base,
                         .description = is_file ? &source->format : &unreported,
                         .context = source->context,
                         .notes = source->notes};
    TRY(read_file_hints(&file.hints, source->context, source->options));
    if (file.hints.format != ANY_FORMAT && file.hints.format != PROTOGRAPH)
        return FAIL(source->context, LAC_BAD_INPUT, "give %s by itself, with no --protograph",
                    format_phrase(file.hints.format));
    if (is_file && file_is_json(text, ANY_FORMAT))
        return FAIL(source->context, LAC_BAD_INPUT,
                    "give a JSON file by itself, with no --protograph");
    file.hints.format = PROTOGRAPH;
    file.hints.header = is_file ? file.hints.header : HEADER_ABSENT;
    char *plain = typeset_to_plain(text, ',', source->notes);
    const lac_status status = protograph_read(&file, plain);
    flint_free(plain);
    flint_free(unreported.bytes);
    return status;
}

lac_status source_read_protograph(code_source *source)
{
    const char *given = option_text(source->options, "protograph");
    TRY(options_exclude(
        source->options,
        "file lambda rho grouping structure perspective transpose shifts checks powers column",
        "a protograph"));
    const bool is_file = strcmp(given, "-") == 0 || access(given, F_OK) == 0 ||
                         (strpbrk(given, "./") != NULL && strpbrk(given, " ,;[") == NULL);
    char *text = NULL;
    if (is_file)
        TRY(input_read(source->context, &text, given, MAX_PROTOGRAPH_BYTES));
    const lac_status status = parse_protograph(source, is_file ? text : given, is_file);
    flint_free(text);
    if (status != LAC_OK && is_file)
        input_add_place(source->context, given);
    if (status != LAC_OK)
        context_add_place(source->context, "--protograph");
    return status;
}

/* With g = gcd(l, r), the smallest protograph of the (l, r) ensemble has g edges in each of l/g x
 * r/g entries. */
static lac_status take_regular_protograph(code_source *source)
{
    const ensemble *code = &source->degrees;
    const slong l = code->edges[BIT_SIDE]->length;
    const slong r = code->edges[CHECK_SIDE]->length;
    if (source->is_matrix || strcmp(code->shape->name, "ldpc") != 0 || ensemble_has_pilots(code) ||
        !fmpq_is_zero(code->punctured) || !ensemble_is_regular(code))
        return FAIL(source->context, LAC_BAD_INPUT,
                    "--couple is for regular ldpc ensembles and for protographs");
    const slong edges = (slong)n_gcd((ulong)l, (ulong)r);
    const slong rows = l / edges;
    const slong columns = r / edges;
    TRY(check_graph_size(source->context, (double)(rows + columns),
                         2.0 * (double)(rows * columns)));
    text_buffer entries = {0};
    for (slong i = 0; i < rows * columns; i++)
        text_append(&entries, "%s%ld", i > 0 && i % columns == 0 ? ";" : " ", edges);
    const lac_status status = protograph_parse(&source->types.base, source->context, entries.bytes);
    flint_free(entries.bytes);
    return status;
}

static lac_status puncture_columns(code_source *source)
{
    protograph *base = &source->types.base;
    const char *text = option_text(source->options, "puncture");
    if (text == NULL)
        return LAC_OK;
    uint8_t *marks = flags_new((size_t)base->columns);
    const lac_status status =
        positions_parse(source->context, marks, (uint32_t)base->columns, true, text);
    for (int column = 0; column < base->columns; column++)
        base->is_punctured[column] = base->is_punctured[column] || marks[column];
    flint_free(marks);
    if (status != LAC_OK)
        context_add_place(source->context, "--puncture, of the protograph's columns");
    return status;
}

lac_status source_complete_types(code_source *source)
{
    multi_edge *types = &source->types;
    slong positions = 0;
    TRY(option_integer(source->options, "couple", 1, MAX_NODE_TYPES, &positions));
    if (types->base.rows == 0 && source_has_types(source)) {
        source->analysed = "multi-edge";
        return options_exclude(source->options, "puncture couple lift",
                               "a multi-edge-type ensemble");
    }
    if (types->base.rows == 0 && positions == 0)
        return LAC_OK;
    if (types->base.rows == 0)
        TRY(take_regular_protograph(source));
    if (types->base.positions > 0)
        TRY(options_exclude(source->options, "couple", "a chain"));
    TRY(puncture_columns(source));
    if (positions > 0)
        protograph_couple(&types->base, (int)positions);
    source->analysed = "protograph";
    graph_clear(&types->graph);
    TRY(protograph_to_graph(&types->graph, source->context, &types->base));
    return multi_edge_check(source->context, &types->graph, NULL);
}

static lac_status lift_protograph(code_source *source, slong length)
{
    const ensemble_graph *graph = &source->types.graph;
    slong size = 0;
    slong sent = 0;
    TRY(option_integer(source->options, "lift", 1, MAX_CODE_COLUMNS, &size));
    FOR_EACH_NODE (node, graph)
        sent += node->block == 0;
    sent = FLINT_MAX(sent, 1);
    TRY(code_check_size(source->context, (double)(sent * size), 0, 0));
    if (length > 0)
        TRY(check_multiple(source->context, (uint32_t)length,
                           (uint32_t)(sent * FLINT_MAX(size, 1))));
    const uint32_t lift = (uint32_t)(length > 0 ? length / sent : size);
    const uint32_t copies = size > 0 ? lift / (uint32_t)size : choose_copies(graph, lift);
    TRY(protograph_lift(&source->lifted, source->context, graph, copies, lift / copies,
                        (uint64_t)source->seed, source->method));
    base_matrix_expand(&source->code, &source->lifted);
    if (copies == 1 && source->types.base.columns < SMALL_PROTOGRAPH &&
        choose_copies(graph, 2 * lift) > 1 && (size > 0 || n_is_prime(lift)))
        add_line(source->notes, "notes",
                 "it was lifted by circulants alone, which on a small protograph force short "
                 "cycles and light codewords; a --length that is a larger multiple of the "
                 "circulants' size avoids that");
    return LAC_OK;
}

lac_status source_draw_from_types(code_source *source)
{
    slong length = 0;
    if (!option_given(source->options, "lift"))
        TRY(option_require(source->options, "length", "10000"));
    TRY(option_integer(source->options, "length", 1, MAX_CODE_COLUMNS, &length));
    if (source->types.base.rows > 0)
        return lift_protograph(source, length);
    if (source->method == BY_PEG)
        return FAIL(source->context, LAC_BAD_INPUT,
                    "multi-edge types take --construction random or ace");
    return typed_code_build(&source->code, source->context, &source->types.graph, (uint32_t)length,
                            (uint64_t)source->seed, source->method);
}

lac_status source_lift_to_matrix(code_source *source)
{
    source->seed = 1;
    TRY(option_integer(source->options, "seed", 0, INT64_MAX, &source->seed));
    TRY(source_read_construction(source));
    TRY(lift_protograph(source, 0));
    text_append(&source->format, ", lifted by %u with the seed %ld", source->lifted.size,
                source->seed);
    multi_edge_clear(&source->types);
    source->analysed = NULL;
    source->is_matrix = true;
    return LAC_OK;
}
