#include "api/analysis.h"

#include <math.h>

#include "code/refinement.h"
#include "core/members.h"
#include "noisy/profile.h"
#include "search/type_threshold.h"

enum {
    FEW_SOCKETS = 200, /* in a description that is only approximate */
    LOW_DEGREES = 3,   /* bits of this degree and above need not be told apart */
    RARE_ENDS = 100,   /* columns to each of degree 1 */
    COMPARED_DIGITS = 4
};

/* Two descriptions of one finite matrix differ by about this much in their thresholds, by chance.
 */
static const double SLIGHT_DIFFERENCE = 0.002;

bool takes_types(const channel_spec *over)
{
    return over == NULL || over->facts->is_bec || (over->facts->group & NOISY_CHANNELS) != 0;
}

static uint32_t count_ends(const finite_code *code)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < code->columns.count; i++)
        count += line_length(&code->columns, i) == 1 && code->roles[i] != COLUMN_PILOT;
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

/* Mixing would spread the floor of a few bits of degree 1, such as an accumulator's last, over all
 * the others. */
static void find_types(code_source *source, int most_sockets)
{
    const finite_code *code = &source->code;
    const uint32_t ends = count_ends(code);
    const bool closes_ends = ends > 0 && (ends == 1 || ends <= code->columns.count / RARE_ENDS);
    code_find_types(&source->types, code, UINT32_MAX, closes_ends, FEW_SOCKETS);
    if (!source_has_types(source))
        code_find_types(&source->types, code, LOW_DEGREES, closes_ends, most_sockets);
    if (source_has_types(source) &&
        (multi_edge_check(source->context, &source->types.graph, NULL) != LAC_OK ||
         (ends == 0 && degrees_serve(source))))
        multi_edge_clear(&source->types);
    if (!source_has_types(source))
        return;
    source->analysed = "multi-edge";
    add_line(source->notes, "notes",
             "no protograph was found within the limits, so this is the ensemble in which each "
             "edge keeps the kind of its bit");
    if (closes_ends)
        add_line(source->notes, "notes", "its %u column%s of degree 1 %s taken as known", ends,
                 ends == 1 ? "" : "s", ends == 1 ? "is" : "are");
}

static lac_status find_structure(code_source *source, const channel_spec *over,
                                 bool keeps_accumulators)
{
    const structure *shape = source->code.shape;
    const int most_sockets = over == NULL || over->facts->is_bec ? MAX_SOCKETS : MAX_NOISY_SOCKETS;
    TRY(code_to_ensemble(source->context, &source->degrees, &source->code));
    TRY(code_find_protograph(&source->types, source->context, &source->code, most_sockets));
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
    /* Only a file of Lacuna's own can name such a structure, and its code was drawn from that. */
    const bool is_named = shape->accumulator[BIT_SIDE] || !shape->bits_sent;
    if (!is_named && !(keeps_accumulators && shape->accumulator[CHECK_SIDE]))
        find_types(source, most_sockets);
    if (source_has_types(source))
        return LAC_OK;
    add_line(source->notes, "notes", "no protograph was found within the limits");
    return source_take_degrees(source);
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
    if (!wants_degrees && obstacle == NULL)
        return find_structure(source, over, keeps_accumulators);
    if (!wants_degrees && option_given(source->options, "ensemble"))
        return FAIL(source->context, LAC_BAD_INPUT, "--ensemble structure does not apply to %s",
                    obstacle);
    if (!wants_degrees)
        add_line(source->notes, "notes",
                 "%s takes only degrees, which misjudge a structured matrix", obstacle);
    return source_take_degrees(source);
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
}
