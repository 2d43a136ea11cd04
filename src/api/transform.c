#include <string.h>
#include <unistd.h>

#include "api/operations.h"
#include "io/ensemble_file.h"
#include "report/listing.h"

typedef enum {
    DUAL,
    REDUCE,
    EXPAND,
    MATCH
} transformation;

static const char *const OPERATIONS[] = {"dual", "reduce", "expand", "match", NULL};

enum {
    MAX_TRANSFORM_ORDER = 100000
};

static void put_dual_channel(json_t *report, const subject *what)
{
    if (what->erasure == NULL)
        return;
    const expr *dual = expr_one_minus(scope_parse(&what->member.outer, what->erasure));
    char *text = dual != NULL && dual->op == OP_NUMBER ? fmpq_get_str(NULL, 10, dual->number)
                                                       : text_format("1-(%s)", what->erasure);
    put_text(report, "channel", "bec:%s", text);
    flint_free(text);
}

static lac_status dual_of_ensemble(const call *in, subject *what, const structure *dual)
{
    ensemble *code = &in->source->degrees;
    if (ensemble_has_pilots(code) || !fmpq_is_zero(code->punctured))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "pilots and punctured bits have no dual among these structures; take the dual "
                    "of the family, and construct from that");
    code->shape = dual;
    fmpq_poly_swap(code->edges[BIT_SIDE], code->edges[CHECK_SIDE]);
    TRY(describe_whole_ensemble(in->whole, in->graph, code));
    /* Duality turns a rate below capacity into one above it. */
    if (option_given(in->options, "output") && what->erasure != NULL)
        add_line(in->report, "notes", "the file names no channel: a dual need not decode there");
    return ensemble_write(in->context, code, NULL, "dual", option_text(in->options, "output"));
}

static lac_status take_dual(const call *in, subject *what)
{
    const structure *dual = NULL;
    if (what->shape != NULL && what->shape->dual == NULL)
        return FAIL(in->context, LAC_BAD_INPUT, "the dual of %s is not one of the structures",
                    what->shape->name);
    if (what->shape != NULL) {
        TRY(structure_find(in->context, &dual, what->shape->dual));
        put_text(in->report, "structure", "%s", dual->name);
    }
    pair_dual(&what->pair);
    put_dual_channel(in->report, what);
    const family_kind kind = what->member.kind;
    if (dual != NULL && what->kind == SUBJECT_FAMILY && !family_is_ldpc(&what->member))
        put_text(in->report, "family", "%s-%s", dual->name,
                 kind == SELF_MATCHED  ? "self-matched"
                 : kind == BIT_REGULAR ? "check-regular"
                                       : "bit-regular");
    return what->kind == SUBJECT_ENSEMBLE ? dual_of_ensemble(in, what, dual) : LAC_OK;
}

static lac_status tilt(const call *in, subject *what, transformation operation,
                       const structure *target)
{
    if (what->erasure == NULL)
        return FAIL(in->context, LAC_BAD_INPUT, "%s needs --channel bec:P", OPERATIONS[operation]);
    put_text(in->report, "channel", "bec:%s", what->erasure);
    /* A family or a file holds its own structure's distributions, so expansion starts by
     * reducing. */
    if (operation == REDUCE || what->kind == SUBJECT_FAMILY ||
        (what->kind == SUBJECT_ENSEMBLE && !option_given(in->options, "lambda")))
        pair_reduce(&what->pair, what->shape, what->tilt);
    if (operation == EXPAND)
        pair_expand(&what->pair, target, what->tilt);
    put_text(in->report, "structure", "%s", operation == EXPAND ? target->name : "ldpc");
    if (what->shape->bits_sent || (operation == EXPAND && target->bits_sent))
        add_line(in->report, "notes",
                 "where the core's bits are sent, the channel multiplies lambda by p; that factor "
                 "is no part of these distributions");
    return LAC_OK;
}

static lac_status take_match(const call *in, subject *what)
{
    if (what->kind == SUBJECT_FAMILY) {
        add_line(in->report, "notes", "a family's reduced sides are each other's match");
        pair_reduce(&what->pair, what->shape, what->tilt);
        pair_dual(&what->pair);
        return LAC_OK;
    }
    if (what->kind == SUBJECT_FORMULA && what->view != EDGE_PERSPECTIVE)
        return FAIL(in->context, LAC_BAD_INPUT, "T acts on the edge perspective");
    if (ensemble_has_pilots(&in->source->degrees))
        return FAIL(in->context, LAC_BAD_INPUT, "an ensemble with pilots has no match");
    if (option_given(in->options, "channel") || option_given(in->options, "structure"))
        add_line(in->report, "notes", "the channel and the structure have no effect on this match");
    what->view = EDGE_PERSPECTIVE;
    pair_match(&what->pair);
    return LAC_OK;
}

/* Only expansion promises a degree distribution, so only there is a sign a verdict. */
static lac_status list_expansion(const call *in, subject *what, const structure *target,
                                 listing *table)
{
    claim signs = {.kind = CLAIM_EXPANSION, .structure = target->name, .order = table->order};
    if (what->kind == SUBJECT_ENSEMBLE)
        signs.code = &in->source->degrees;
    else
        signs.request = what->member.request;
    if (what->kind != SUBJECT_FAMILY)
        signs.channel = in->channel->text;
    if (what->kind == SUBJECT_FORMULA) {
        signs.perspective = PERSPECTIVE_NAMES[what->view];
        table->only_side =
            what->pair.formulas[BIT_SIDE][what->view] != NULL ? BIT_SIDE : CHECK_SIDE;
    }
    signs.only_side = table->only_side >= 0 ? SIDE_NAMES[table->only_side] : NULL;
    /* Distributions that were typed are the reduced ones, whatever --structure says. */
    if (option_given(in->options, "lambda"))
        TRY(structure_find(in->context, &in->source->degrees.shape, "ldpc"));
    verdict *answer = NULL;
    lac_status status = check(&answer, in->context, &signs);
    if (answer != NULL) {
        table->signs = verdict_evidence(answer)->signs;
        table->is_checked = status != LAC_UNDECIDED;
        status = list_sides(in->report, what, table);
    }
    if (status == LAC_OK)
        status = report_verdict(in, &signs, answer);
    verdict_free(answer);
    return status;
}

static lac_status list_result(const call *in, subject *what, transformation operation,
                              const structure *target)
{
    listing table = {.only_side = -1, .swapped = operation == DUAL || operation == MATCH};
    for (side of = BIT_SIDE; of <= CHECK_SIDE && what->shape != NULL; of++)
        table.unchanged[of] =
            operation == DUAL ||
            what->shape->accumulator[of] == (operation == EXPAND && target->accumulator[of]);
    TRY(option_integer(in->options, "order", 1, MAX_TRANSFORM_ORDER, &table.order));
    TRY(option_integer(in->options, "digits", 1, 100, &table.digits));
    if (what->kind != SUBJECT_FORMULA)
        TRY(option_choice(in->options, "side", SIDE_NAMES, &table.only_side));
    return operation == EXPAND ? list_expansion(in, what, target, &table)
                               : list_sides(in->report, what, &table);
}

static lac_status transform(const call *in, subject *what, transformation operation)
{
    const char *name = option_text(in->options, "structure");
    const structure *target = what->shape;
    const bool tilts = operation == REDUCE || operation == EXPAND;
    if (name != NULL || (target == NULL && tilts)) {
        TRY(structure_find(in->context, &target, name != NULL ? name : "ara"));
        TRY(require_one_variable(in->context, target));
    }
    if (what->shape == NULL)
        what->shape = target;
    if (operation != EXPAND && target != what->shape)
        return FAIL(in->context, LAC_BAD_INPUT, "the structure is %s already", what->shape->name);
    if (operation != EXPAND && (operation != DUAL || what->kind != SUBJECT_ENSEMBLE))
        TRY(options_exclude(in->options, "output", "a result with no highest degree"));
    put_text(in->report, "operation", "%s", OPERATIONS[operation]);
    if (tilts)
        TRY(tilt(in, what, operation, target));
    else
        TRY(operation == DUAL ? take_dual(in, what) : take_match(in, what));
    if (operation == DUAL && what->kind == SUBJECT_ENSEMBLE)
        return LAC_OK;
    return list_result(in, what, operation, target);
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

static lac_status transform_ensemble(call in, subject *what, const char *path,
                                     transformation operation)
{
    code_source source;
    channel_spec own = {0};
    source_init(&source, in.context, in.options, in.report);
    in.source = &source;
    lac_status status = source_read(&source, path);
    if (status == LAC_OK)
        status = source_take_degrees(&source, NULL);
    if (status == LAC_OK && in.channel == NULL && source.channel_text != NULL) {
        status = spec_parse(&own, in.context, source.channel_text);
        in.channel = &own;
    }
    if (status == LAC_OK)
        status = subject_of_ensemble(what, in.context, &source.degrees, in.channel);
    if (status == LAC_OK)
        status = transform(&in, what, operation);
    source_conclude(&source);
    spec_clear(&own);
    source_clear(&source);
    return status;
}

static lac_status transform_series(const call *in, subject *what, family_options *given,
                                   transformation operation)
{
    int of = CHECK_SIDE;
    TRY(options_exclude(in->options, "grouping", "a family or a formula"));
    TRY(family_options_init(given, in));
    TRY(family_options_choose_shape(given, in, 0));
    if (what->kind == SUBJECT_FORMULA) {
        given->request.channel = NULL;
        TRY(option_choice(in->options, "side", SIDE_NAMES, &of));
        TRY(subject_of_formula(what, in->context, &given->request, (side)of, in->channel));
    } else {
        TRY(subject_of_family(what, in->context, &given->request, in->channel));
    }
    if (family_is_ldpc(&what->member))
        add_line(in->report, "notes", "the bit side is Q, the distribution matched to rho");
    return transform(in, what, operation);
}

lac_status run_transform(const call *in)
{
    int operation = -1;
    if (option_choice(in->options, "operation", OPERATIONS, &operation) != LAC_OK || operation < 0)
        return FAIL(in->context, LAC_BAD_INPUT, "say which: dual, reduce, expand or match");
    if (in->sweep != NULL && operation != REDUCE && operation != EXPAND)
        return FAIL(in->context, LAC_BAD_INPUT, "only reduce and expand take a list or a range");
    const char *path = file_named(in->options);
    const bool is_ensemble = path != NULL || option_given(in->options, "lambda");
    int view = is_ensemble || operation == MATCH ? EDGE_PERSPECTIVE : NODE_PERSPECTIVE;
    TRY(option_choice(in->options, "perspective", PERSPECTIVE_NAMES, &view));
    if (is_ensemble)
        TRY(options_exclude(in->options, "degree alpha shape b puncture formula let",
                            "a finite ensemble"));
    if (is_ensemble && option_given(in->options, "family") &&
        path != option_text(in->options, "family"))
        add_line(in->report, "notes", "the family has no effect here; this is about the ensemble");
    subject what = {is_ensemble                            ? SUBJECT_ENSEMBLE
                    : option_given(in->options, "formula") ? SUBJECT_FORMULA
                                                           : SUBJECT_FAMILY,
                    .view = (perspective)view};
    family_options given = {0};
    const lac_status status = is_ensemble
                                  ? transform_ensemble(*in, &what, path, (transformation)operation)
                                  : transform_series(in, &what, &given, (transformation)operation);
    subject_clear(&what);
    family_options_clear(&given);
    return status;
}
