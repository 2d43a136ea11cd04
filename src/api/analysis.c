#include "api/analysis.h"

#include <math.h>

#include "code/refinement.h"
#include "core/members.h"
#include "ensemble/vanishing.h"
#include "noisy/profile.h"
#include "search/type_threshold.h"

enum {
    FEW_SOCKETS = 200, /* in a description that is only approximate */
    LOW_DEGREES = 3,   /* bits of this degree and above need not be told apart */
    FEW_ENDS = 2,
    RARE_ENDS = 50, /* checks to each column of degree 1 */
    COMPARED_DIGITS = 4
};

#define NO_PROTOGRAPH                                                                              \
    "no protograph was found, and a matrix that nearly has one may do better or worse"

/* Two descriptions of one finite matrix differ by about this much in their thresholds, by chance.
 */
static const double SLIGHT_DIFFERENCE = 0.002;

bool takes_types(const channel_spec *over)
{
    return over == NULL || over->facts->is_bec || (over->facts->group & NOISY_CHANNELS) != 0;
}

/* The columns of degree 1, or UINT32_MAX unless each is sent and is alone in its check. */
static uint32_t count_ends(const finite_code *code)
{
    uint32_t count = 0;
    for (uint32_t row = 0; row < code->rows.count; row++) {
        const uint32_t before = count;
        FOR_EACH_ENTRY (column, &code->rows, row) {
            if (line_length(&code->columns, *column) > 1 || code->roles[*column] == COLUMN_PILOT)
                continue;
            if (count++ > before || code->roles[*column] != COLUMN_SENT)
                return UINT32_MAX;
        }
    }
    return count;
}

/* Whether the degrees give the same threshold on the BEC. They are far quicker on noisy channels.
 */
static bool degrees_serve(const code_source *source)
{
    multi_edge plain = {0};
    const bool serve =
        multi_edge_from_ensemble(&plain, source->context, &source->degrees) == LAC_OK &&
        fabs(type_threshold_estimate(source->context, &plain.graph, 0, COMPARED_DIGITS) -
             type_threshold_estimate(source->context, &source->types.graph, 0, COMPARED_DIGITS)) <=
            SLIGHT_DIFFERENCE;
    multi_edge_clear(&plain);
    return serve;
}

static void describe_by_edges(code_source *source, bool closes_ends, int most_sockets)
{
    multi_edge_clear(&source->types);
    code_find_types(&source->types, &source->code, UINT32_MAX, closes_ends, FEW_SOCKETS);
    if (!source_has_types(source))
        code_find_types(&source->types, &source->code, LOW_DEGREES, closes_ends, most_sockets);
}

/* Mixing would spread the floor of a few bits of degree 1, such as an accumulator's last, over all
 * the others. With a target, that floor is part of the question. */
static void find_types(code_source *source, int most_sockets)
{
    const uint32_t ends = count_ends(&source->code);
    describe_by_edges(source, false, most_sockets);
    const bool closes_ends = ends <= FLINT_MAX(source->code.rows.count / RARE_ENDS, FEW_ENDS) &&
                             !option_given(source->options, "target") && source_has_types(source) &&
                             graph_never_finishes(&source->types.graph);
    if (closes_ends)
        describe_by_edges(source, true, most_sockets);
    if (source_has_types(source) &&
        (multi_edge_check(source->context, &source->types.graph, NULL) != LAC_OK ||
         (ends == 0 && degrees_serve(source))))
        multi_edge_clear(&source->types);
    if (!source_has_types(source))
        return;
    source->analysed = "multi-edge";
    add_line(source->notes, "notes",
             "this is the ensemble in which each edge keeps the kind of its bit%s; " NO_PROTOGRAPH,
             closes_ends ? ", and the few bits of degree 1 are known" : "");
}

static lac_status find_structure(code_source *source, const channel_spec *over,
                                 bool keeps_accumulators)
{
    const structure *shape = source->code.shape;
    const int most_sockets = over == NULL || over->facts->is_bec ? MAX_SOCKETS : MAX_NOISY_SOCKETS;
    TRY(code_to_ensemble(source->context, &source->degrees, &source->code));
    TRY(code_find_protograph(&source->types, source->context, &source->code, true, most_sockets));
    if (source_has_types(source)) {
        source->analysed = "protograph";
        add_line(
            source->notes, "notes",
            "this is the ensemble of the lifts of the protograph that was found in the matrix");
        /* One class on each side is the regular ensemble. */
        if (source->types.graph.node_types == SIDES)
            multi_edge_clear(&source->types);
        return LAC_OK;
    }
    if (code_count_role(&source->code, COLUMN_SENT) < source->code.columns.count)
        TRY(code_find_protograph(&source->types, source->context, &source->code, false,
                                 most_sockets));
    if (source_has_types(source)) {
        source->analysed = "multi-edge";
        add_line(source->notes, "notes",
                 "this is the protograph that was found in the matrix, with each class punctured "
                 "or fixed at random");
        return LAC_OK;
    }
    /* Only a file of Lacuna's own can name such a structure, and its code was drawn from that. */
    const bool is_named = shape->accumulator[BIT_SIDE] || !shape->bits_sent;
    if (!is_named && !(keeps_accumulators && shape->accumulator[CHECK_SIDE]))
        find_types(source, most_sockets);
    return LAC_OK;
}

lac_status source_analyse(code_source *source, const channel_spec *over, bool keeps_accumulators)
{
    int wants_degrees = false;
    TRY(option_choice(source->options, "ensemble", (const char *[]){"structure", "degrees", NULL},
                      &wants_degrees));
    const char *obstacle = !takes_types(over)                        ? "this channel"
                           : source->code.shape->rootchecks          ? "root-ldpc"
                           : option_given(source->options, "method") ? "--method"
                                                                     : NULL;
    if (!wants_degrees && obstacle == NULL) {
        source->analysed = NULL;
        TRY(find_structure(source, over, keeps_accumulators));
        if (source->analysed == NULL)
            return source_take_degrees(source, NO_PROTOGRAPH);
        source_compare_rates(source);
        return LAC_OK;
    }
    if (!wants_degrees && option_given(source->options, "ensemble"))
        return FAIL(source->context, LAC_BAD_INPUT, "--ensemble structure does not apply to %s",
                    obstacle);
    return source_take_degrees(
        source, wants_degrees
                    ? NULL
                    : "structure is not looked for here, and degrees misjudge a structured matrix");
}

/* Two bits of degree 1 in one check can be told apart by the channel alone. */
static bool shares_a_check(const ensemble_graph *graph)
{
    bool *is_lone = flint_calloc((size_t)graph->edge_types, sizeof(bool));
    FOR_EACH_NODE (node, graph)
        if (node->kind == BIT_SIDE && node->block != KNOWN_BIT && node_degree(node) == 1)
            is_lone[node->fixed->edge_type] = true;
    bool shares = false;
    FOR_EACH_NODE (node, graph) {
        slong count = 0;
        FOR_EACH_SOCKET (each, node)
            count += node->kind == CHECK_SIDE && is_lone[each->edge_type] ? each->count : 0;
        shares = shares || count > 1;
    }
    flint_free(is_lone);
    return shares;
}

void describe_analysis(json_t *report, const code_source *source)
{
    const ensemble_graph *graph = &source->types.graph;
    if (source->analysed == NULL)
        return;
    put_text(report, "analysed", "%s", source->analysed);
    if (!source_has_types(source))
        return;
    put_integer(report, "bit_types", count_types(graph, BIT_SIDE));
    put_integer(report, "check_types", count_types(graph, CHECK_SIDE));
    put_integer(report, "edge_types", graph->edge_types);
    const judged_bits which = bits_to_judge(graph, option_given(source->options, "target"));
    if (which != ALL_BITS)
        put_text(report, "must_recover", "%s", judged_bits_name(which));
    if (which == BITS_ABOVE_DEGREE_ONE && shares_a_check(graph))
        add_line(report, "notes",
                 "bits of degree 1 share a check, so they carry information that is not recovered, "
                 "and the rate and the gap flatter the code");
}
