#include "design/subject.h"

#include "core/decimal.h"
#include "core/text.h"
#include "formula/polynomial_text.h"

void subject_clear(subject *what)
{
    pair_clear(&what->pair);
    flint_free(what->erasure);
    scope_clear(&what->names);
    family_clear(&what->member);
}

static void copy_names(scope *names, const scope *from)
{
    for (size_t i = 0; i < from->count; i++)
        scope_bind(names, from->definitions[i].name, from->definitions[i].text,
                   from->definitions[i].value);
}

/* Leaves `erasure` NULL for any channel but the BEC. */
static lac_status read_erasure(subject *what, const channel_spec *spec, const fmpq_t punctured)
{
    if (spec == NULL)
        return LAC_OK;
    expr_graph *graph = what->member.graph;
    scope own;
    scope_init(&own, graph);
    channel over;
    const lac_status status = channel_define(&over, &own, &what->member.outer, spec);
    if (status == LAC_OK && over.facts->is_bec) {
        const expr *p = expr_add(over.parameter, expr_mul(expr_one_minus(over.parameter),
                                                          expr_number(graph, punctured)));
        char *share = decimal_or_fraction(punctured);
        const char *text = own.definitions[0].text;
        what->erasure = p != NULL && p->op == OP_NUMBER ? decimal_or_fraction(p->number)
                        : fmpq_is_zero(punctured)
                            ? text_copy(text)
                            : text_format("1 - (1 - (%s))*(1 - %s)", text, share);
        what->tilt =
            what->kind == SUBJECT_FAMILY && (p == NULL || p->op != OP_NUMBER) ? "p" : what->erasure;
        flint_free(share);
    }
    scope_clear(&own);
    return status;
}

static char *scaled_text(const fmpq_poly_t polynomial, const fmpq_t pilots)
{
    fmpq_poly_t scaled;
    fmpq_poly_init(scaled);
    fmpq_poly_scalar_mul_fmpq(scaled, polynomial, pilots);
    fmpq_poly_sub(scaled, polynomial, scaled);
    char *text = polynomial_text(scaled);
    fmpq_poly_clear(scaled);
    return text;
}

static lac_status load_member(subject *what, lac_context *context, const family_request *request)
{
    TRY(family_init(&what->member, context, request));
    scope_init(&what->names, what->member.graph);
    copy_names(&what->names, &what->member.outer);
    return LAC_OK;
}

lac_status subject_of_family(subject *what, lac_context *context, const family_request *request,
                             const channel_spec *over)
{
    const family *member = &what->member;
    TRY(load_member(what, context, request));
    what->shape = member->shape;
    copy_names(&what->names, &member->names);
    if (member->sides[CHECK_SIDE].nodes == NULL)
        return FAIL(context, LAC_BAD_INPUT, "ldpc-check-poisson needs --alpha here");
    if (member->puncture->op != OP_NUMBER)
        return FAIL(context, LAC_BAD_INPUT, "--puncture must be rational here");
    /* The symmetry of LDPC codes is between matched pairs, which is L with the channel taken
     * out. */
    const bool is_ldpc = family_is_ldpc(member);
    if (is_ldpc)
        scope_define(&what->names, "mean_Q", "l/F(1)");
    const char *bits = is_ldpc ? "Q" : "L";
    pair_set(&what->pair, BIT_SIDE, NODE_PERSPECTIVE, text_copy(bits));
    pair_set(&what->pair, BIT_SIDE, EDGE_PERSPECTIVE, text_format("diff(%s)/mean_%s", bits, bits));
    pair_set(&what->pair, CHECK_SIDE, NODE_PERSPECTIVE, text_copy("R"));
    pair_set(&what->pair, CHECK_SIDE, EDGE_PERSPECTIVE, text_copy("diff(R)/mean_R"));
    return read_erasure(what, over, member->puncture->number);
}

lac_status subject_of_formula(subject *what, lac_context *context, const family_request *request,
                              side of, const channel_spec *over)
{
    const char *text = request->formula;
    TRY(load_member(what, context, request));
    pair_set(&what->pair, of, what->view, text_copy(text));
    if (what->view == EDGE_PERSPECTIVE)
        pair_set(&what->pair, of, NODE_PERSPECTIVE,
                 text_format("integral(%s)/integral(%s, 1)", text, text));
    return read_erasure(what, over, what->member.puncture->number);
}

lac_status subject_of_ensemble(subject *what, lac_context *context, const ensemble *code,
                               const channel_spec *over)
{
    TRY(require_one_variable(context, code->shape));
    TRY(load_member(what, context, &(family_request){.formula = "x"}));
    what->shape = code->shape;
    const fmpq *none = what->member.puncture->number;
    fmpq_poly_t nodes;
    fmpq_poly_init(nodes);
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        distribution_nodes(nodes, code->edges[of]);
        pair_set(&what->pair, of, NODE_PERSPECTIVE,
                 scaled_text(nodes, of == BIT_SIDE ? code->pilot_nodes : none));
        pair_set(&what->pair, of, EDGE_PERSPECTIVE,
                 scaled_text(code->edges[of], of == BIT_SIDE ? code->pilot_edges : none));
    }
    fmpq_poly_clear(nodes);
    return read_erasure(what, over, code->punctured);
}
