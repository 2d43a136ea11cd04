#include "api/subject.h"

#include <string.h>
#include <unistd.h>

#include "api/source.h"
#include "core/decimal.h"
#include "core/text.h"
#include "formula/polynomial_text.h"

void subject_clear(subject *what)
{
    pair_clear(&what->pair);
    flint_free(what->erasure);
    flint_free(what->channel);
    scope_clear(&what->names);
    ensemble_clear(&what->code);
    family_clear(&what->member);
    family_options_clear(&what->given);
}

static void copy_names(scope *names, const scope *from)
{
    for (size_t i = 0; i < from->count; i++)
        scope_bind(names, from->definitions[i].name, from->definitions[i].text,
                   from->definitions[i].value);
}

/* Leaves `erasure` NULL for any channel but the BEC. */
static lac_status read_erasure(subject *what, const char *channel_text, const fmpq_t punctured)
{
    if (channel_text == NULL)
        return LAC_OK;
    what->channel = text_copy(channel_text);
    expr_graph *graph = what->member.graph;
    scope own;
    scope_init(&own, graph);
    channel over;
    const lac_status status = channel_parse(&over, &own, &what->member.outer, channel_text);
    if (status == LAC_OK && over.kind == CHANNEL_BEC) {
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

static lac_status load_family(subject *what, const call *in)
{
    family *member = &what->member;
    what->shape = member->shape;
    copy_names(&what->names, &member->names);
    if (member->sides[CHECK_SIDE].nodes == NULL)
        return FAIL(in->context, LAC_BAD_INPUT, "ldpc-check-poisson needs --alpha here");
    if (member->puncture->op != OP_NUMBER)
        return FAIL(in->context, LAC_BAD_INPUT, "--puncture must be rational here");
    /* The symmetry of LDPC codes is between matched pairs, which is L with the channel taken
     * out. */
    const bool is_ldpc = family_is_ldpc(member);
    if (is_ldpc) {
        add_line(in->report, "notes", "the bit side is Q, the distribution matched to rho");
        scope_define(&what->names, "mean_Q", "l/F(1)");
    }
    const char *bits = is_ldpc ? "Q" : "L";
    pair_set(&what->pair, BIT_SIDE, NODE_PERSPECTIVE, text_copy(bits));
    pair_set(&what->pair, BIT_SIDE, EDGE_PERSPECTIVE, text_format("diff(%s)/mean_%s", bits, bits));
    pair_set(&what->pair, CHECK_SIDE, NODE_PERSPECTIVE, text_copy("R"));
    pair_set(&what->pair, CHECK_SIDE, EDGE_PERSPECTIVE, text_copy("diff(R)/mean_R"));
    return read_erasure(what, member->request.channel, member->puncture->number);
}

static lac_status load_formula(subject *what, const call *in)
{
    int of = CHECK_SIDE;
    TRY(option_choice(in->context, in->options, "side", SIDE_NAMES, &of));
    const char *text = what->member.request.formula;
    pair_set(&what->pair, (side)of, what->view, text_copy(text));
    if (what->view == EDGE_PERSPECTIVE)
        pair_set(&what->pair, (side)of, NODE_PERSPECTIVE,
                 text_format("integral(%s)/integral(%s, 1)", text, text));
    return read_erasure(what, option_text(in->options, "channel"), what->code.punctured);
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

static lac_status load_ensemble(subject *what, const call *in, const char *path)
{
    const ensemble *code = &what->code;
    char *channel_text = NULL;
    lac_status status = read_ensemble(in, &what->code, &channel_text, path);
    if (status == LAC_OK)
        status = read_erasure(what, channel_text, code->punctured);
    flint_free(channel_text);
    TRY(status);
    what->shape = code->shape;
    fmpq_poly_t nodes;
    fmpq_t none;
    fmpq_poly_init(nodes);
    fmpq_init(none);
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        distribution_nodes(nodes, code->edges[of]);
        pair_set(&what->pair, of, NODE_PERSPECTIVE,
                 scaled_text(nodes, of == BIT_SIDE ? code->pilot_nodes : none));
        pair_set(&what->pair, of, EDGE_PERSPECTIVE,
                 scaled_text(code->edges[of], of == BIT_SIDE ? code->pilot_edges : none));
    }
    fmpq_clear(none);
    fmpq_poly_clear(nodes);
    return LAC_OK;
}

/* The one bare word is a family unless it looks like a file. */
static const char *file_named(const lac_options *options)
{
    const char *word = option_text(options, "family");
    if (word != NULL && (strcmp(word, "-") == 0 || strpbrk(word, "./") != NULL ||
                         (strchr(word, '-') == NULL && access(word, F_OK) == 0)))
        return word;
    return option_text(options, "file");
}

lac_status subject_init(subject *result, const call *in, perspective usual)
{
    const lac_options *options = in->options;
    const char *path = file_named(options);
    *result = (subject){.kind = path != NULL || option_given(options, "lambda") ? SUBJECT_ENSEMBLE
                                : option_given(options, "formula")              ? SUBJECT_FORMULA
                                                                                : SUBJECT_FAMILY};
    ensemble_init(&result->code);
    int view = (int)(result->kind == SUBJECT_ENSEMBLE ? EDGE_PERSPECTIVE : usual);
    TRY(option_choice(in->context, options, "perspective", PERSPECTIVE_NAMES, &view));
    result->view = (perspective)view;
    if (result->kind == SUBJECT_ENSEMBLE) {
        TRY(options_exclude(in->context, options, "degree alpha b puncture formula let",
                            "a finite ensemble"));
        result->given.request.formula = "x";
    } else {
        TRY(options_exclude(in->context, options, "grouping", "a family or a formula"));
        TRY(family_options_init(&result->given, in));
    }
    if (result->kind == SUBJECT_FORMULA)
        result->given.request.channel = NULL;
    TRY(family_init(&result->member, in->context, &result->given.request));
    scope_init(&result->names, result->member.graph);
    copy_names(&result->names, &result->member.outer);
    if (result->kind == SUBJECT_ENSEMBLE)
        return load_ensemble(result, in, path);
    return result->kind == SUBJECT_FORMULA ? load_formula(result, in) : load_family(result, in);
}
