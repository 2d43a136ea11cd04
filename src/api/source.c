#include "api/source.h"

#include <math.h>
#include <strings.h>

#include "api/hints.h"
#include "api/information.h"
#include "api/source_types.h"
#include "code/build.h"
#include "code/full_diversity.h"
#include "code/rank.h"
#include "core/limits.h"
#include "core/text.h"
#include "ensemble/file.h"
#include "ensemble/multi_edge_file.h"
#include "finite/diagnosis.h"
#include "input/file.h"
#include "input/json.h"
#include "io/code_file.h"
#include "io/positions.h"
#include "layout/decision.h"
#include "layout/distribution.h"
#include "noisy/fading.h"

void source_init(code_source *source, lac_context *context, const lac_options *options,
                 json_t *notes)
{
    *source = (code_source){context, options, .notes = notes, .small_stopping_set = NO_INDEX};
    ensemble_init(&source->degrees);
}

void source_conclude(const code_source *source)
{
    if (source->small_stopping_set != NO_INDEX)
        add_line(
            source->notes, "notes",
            "the code has a stopping set with %u of the bits sent, and so a high error floor; %s",
            source->small_stopping_set,
            source->method != BY_ACE ? "--construction ace avoids most"
                                     : "fewer bits of low degree, or a greater length, would help");
    if (source->format.length > 0)
        put_text(source->notes, "format", "%s", source->format.bytes);
}

void source_clear(code_source *source)
{
    flint_free(source->format.bytes);
    encoder_clear(&source->coder);
    code_clear(&source->code);
    ensemble_clear(&source->degrees);
    multi_edge_clear(&source->types);
    base_matrix_clear(&source->lifted);
    flint_free(source->channel_text);
}

static lac_status read_document(code_source *source, const char **claimed, const json_t *document)
{
    text_append(&source->format, "Lacuna's %s file",
                document_has_format(document, MULTI_EDGE_FORMAT) ? "multi-edge-type"
                : document_has_format(document, CODE_FORMAT)     ? "code"
                                                                 : "ensemble");
    TRY(options_exclude(source->options, "header transpose shifts checks powers column",
                        "a JSON file"));
    if (document_has_format(document, MULTI_EDGE_FORMAT))
        return multi_edge_from_document(source->context, &source->types, claimed, document);
    if (!option_given(source->options, "couple"))
        TRY(options_exclude(source->options, "lift", "a JSON file"));
    source->is_matrix = document_has_format(document, CODE_FORMAT);
    note_unread_keys(source->notes, document, source->is_matrix ? CODE_KEYS : ENSEMBLE_KEYS);
    return source->is_matrix
               ? code_from_document(source->context, &source->code, document)
               : ensemble_from_document(source->context, &source->degrees, claimed, document);
}

static lac_status parse_document(code_source *source, const char *text)
{
    json_t *document = NULL;
    TRY(input_parse_json(source->context, &document, text));
    const char *claimed = NULL;
    const lac_status status = read_document(source, &claimed, document);
    if (status == LAC_OK && claimed != NULL)
        source->channel_text = text_copy(claimed);
    json_decref(document);
    return status;
}

static lac_status parse_text(code_source *source, const format_hints *hints, const char *text)
{
    file_reading file = {&source->code,   &source->types.base, &source->degrees, &source->format,
                         source->context, json_object(),       .hints = *hints};
    const lac_status status = file_decide(&file, text);
    const json_t *notes = json_object_get(file.notes, "notes");
    if (notes != NULL)
        json_array_extend(put_list(source->notes, "notes"), (json_t *)notes);
    json_decref(file.notes);
    TRY(status);
    source->is_matrix = file.format != PROTOGRAPH && file.format != DISTRIBUTIONS;
    /* A file and --lift give a code, whether the file holds shifts or edge counts. */
    source->awaits_lift =
        file.format == PROTOGRAPH && hints->lift > 0 && !option_given(source->options, "length");
    if (file.format != DISTRIBUTIONS)
        return options_exclude(source->options, "powers column", "a matrix");
    return options_exclude(source->options,
                           option_given(source->options, "couple") ? "header" : "header lift",
                           "an ensemble");
}

static lac_status read_file(code_source *source, const char *path)
{
    TRY(options_exclude(source->options, "lambda rho grouping", "a file"));
    format_hints hints;
    TRY(read_file_hints(&hints, source->context, source->options));
    char *text = NULL;
    TRY(input_read(source->context, &text, path, MAX_FILE_BYTES));

    const lac_status status = file_is_json(text, hints.format) ? parse_document(source, text)
                                                               : parse_text(source, &hints, text);
    if (status != LAC_OK)
        input_add_place(source->context, path);
    flint_free(text);
    return status;
}

static lac_status apply_punctures(code_source *source)
{
    finite_code *code = &source->code;

    const char *text = option_text(source->options, "puncture");
    if (text == NULL)
        return LAC_OK;
    lac_status status =
        positions_parse(source->context, code->roles, code->columns.count, COLUMN_PUNCTURED, text);
    if (status == LAC_OK && code_count_role(code, COLUMN_SENT) == 0)
        status = FAIL(source->context, LAC_BAD_INPUT, "nothing would be left to send");
    if (status != LAC_OK)
        context_add_place(source->context, "--puncture");
    return status;
}

/* With `other`, the text may give the other side too. */
static lac_status read_side(code_source *source, fmpq_poly_t edges, fmpq_poly_struct *other,
                            side of)
{
    const char *name = DISTRIBUTION_NAMES[of];
    int view = EDGE_PERSPECTIVE;
    TRY(option_choice(source->options, "perspective", PERSPECTIVE_NAMES, &view));
    TRY(option_require(source->options, name, of == BIT_SIDE ? "'0.3x+0.7x^2'" : "x^5"));
    distribution_request request = {source->context, source->notes, &source->format,
                                    .view = (perspective)view,
                                    .view_is_given = option_given(source->options, "perspective")};
    TRY(read_distribution_hints(&request.hints, source->options));
    const lac_status status =
        distribution_parse(&request, edges, other, of, option_text(source->options, name));
    if (status != LAC_OK)
        context_add_place(source->context, "--%s, in the %s perspective", name,
                          PERSPECTIVE_NAMES[view]);
    return status;
}

lac_status read_check_side(code_source *source, fmpq_poly_t edges)
{
    if (!option_given(source->options, "grouping"))
        return read_side(source, edges, NULL, CHECK_SIDE);
    slong degree = 0;
    TRY(options_exclude(source->options, "rho", "a check side given by --grouping"));
    TRY(option_integer(source->options, "grouping", 1, MAX_DEGREE, &degree));
    fmpq_poly_set_coeff_si(edges, degree - 1, 1);
    return LAC_OK;
}

static lac_status read_subject(code_source *source, const char *path)
{
    if (option_given(source->options, "protograph"))
        return source_read_protograph(source);
    if (path != NULL) {
        TRY(read_file(source, path));
        if (source->is_matrix && code_count_role(&source->code, COLUMN_SENT) == 0)
            return FAIL(source->context, LAC_BAD_INPUT, "%s: no column is sent", path);
        return source->is_matrix ? apply_punctures(source) : LAC_OK;
    }
    if (!option_given(source->options, "lambda"))
        return FAIL(source->context, LAC_BAD_INPUT, "give a file, or --lambda and --rho");
    if (!option_given(source->options, "couple"))
        TRY(options_exclude(source->options, "lift", "an ensemble"));
    const char *name = option_text(source->options, "structure");
    TRY(structure_find(source->context, &source->degrees.shape, name != NULL ? name : "ldpc"));
    TRY(options_exclude(source->options, "format header transpose shifts checks",
                        option_given(source->options, "output")
                            ? "--lambda and --rho; what build writes is named by --output-format"
                            : "--lambda and --rho"));
    ensemble *code = &source->degrees;
    const bool lacks_checks =
        !option_given(source->options, "rho") && !option_given(source->options, "grouping");
    TRY(read_side(source, code->edges[BIT_SIDE], lacks_checks ? code->edges[CHECK_SIDE] : NULL,
                  BIT_SIDE));
    return has_checks(code) ? LAC_OK : read_check_side(source, code->edges[CHECK_SIDE]);
}

lac_status source_read(code_source *source, const char *path)
{
    TRY(read_subject(source, path));
    TRY(source_complete_types(source));
    return source->awaits_lift ? source_lift_to_matrix(source) : LAC_OK;
}

void source_compare_rates(const code_source *source)
{
    const finite_code *code = &source->code;
    const slong dependent = count_dependent_rows(code, source->context);
    const slong designed =
        (slong)code->columns.count - code_count_role(code, COLUMN_PILOT) - code->rows.count;
    if (dependent < 0 && !code->shape->accumulator[CHECK_SIDE])
        add_line(source->notes, "notes",
                 "the ensemble's rate counts every check; info finds the code's own, which is "
                 "higher if some are dependent");
    if (dependent <= 0)
        return;
    fmpq_t rate;
    fmpq_init(rate);
    fmpq_set_si(rate, designed + dependent, code_channel_uses(code));
    char *own = fmpq_get_str(NULL, 10, rate);
    char *decibels =
        designed > 0 ? text_format(", and an Eb/N0 at that rate is %.3f dB lower",
                                   10 * log10((double)(designed + dependent) / (double)designed))
                     : text_copy("");
    add_line(source->notes, "notes",
             "the ensemble's rate counts every check, but %ld of the matrix's %s dependent; the "
             "code's own rate is %s%s",
             dependent, dependent == 1 ? "is" : "are", own, decibels);
    flint_free(decibels);
    flint_free(own);
    fmpq_clear(rate);
}

lac_status source_take_degrees(code_source *source, const char *remark)
{
    if (!source->is_matrix && source_has_types(source))
        return FAIL(source->context, LAC_BAD_INPUT,
                    "a protograph or a multi-edge-type ensemble is only for threshold, evolve, "
                    "exit, info, verify, build and simulate");
    if (!source->is_matrix)
        return options_exclude(source->options, "puncture", "an ensemble, which has no positions");
    TRY(code_to_ensemble(source->context, &source->degrees, &source->code));
    source->analysed = "degrees";
    add_line(source->notes, "notes", "this is the %s ensemble with the matrix's degrees%s%s%s",
             source->degrees.shape->name,
             fmpq_is_zero(source->degrees.punctured) ? "" : ", punctured at random",
             remark != NULL ? "; " : "", remark != NULL ? remark : "");
    source_compare_rates(source);
    return LAC_OK;
}

lac_status source_read_construction(code_source *source)
{
    int method = AT_RANDOM;
    TRY(option_choice(source->options, "construction", CONSTRUCTION_NAMES, &method));
    if (option_given(source->options, "peg") && method != BY_PEG)
        TRY(options_exclude(source->options, "construction", "a code that is built with --peg"));
    source->method = option_given(source->options, "peg") ? BY_PEG : (placement_rule)method;
    return LAC_OK;
}

static lac_status draw_code(code_source *source, uint32_t length, slong blocks)
{
    const placement how = {source->method, option_given(source->options, "sorted")};
    const bool is_rooted = source->degrees.shape->rootchecks;

    slong weight = 0;
    TRY(option_integer(source->options, "block-weight", 1, 3, &weight));
    if (!is_rooted && weight == 0)
        return code_build(&source->code, source->context, &source->degrees, length,
                          (uint64_t)source->seed, how);
    TRY(options_exclude(source->options, is_rooted ? "sorted block-weight" : "sorted",
                        "this structure"));
    TRY(option_integer(source->options, "blocks", 1, MAX_BLOCKS, &blocks));
    const char *codewords = option_text(source->options, "codewords");
    const bool needs_encoder = option_given(source->options, "output") ||
                               (codewords != NULL && strcasecmp(codewords, "random") == 0);
    const diversity_request request = {&source->degrees,       length,     (uint32_t)blocks,
                                       (uint64_t)source->seed, how.method, needs_encoder};
    return is_rooted ? root_code_build(&source->code, source->context, request)
                     : ml_designed_code_build(&source->code, source->context, request, (int)weight);
}

lac_status source_make_code(code_source *source, slong blocks)
{
    slong length = 0;
    if (source->is_matrix && source->lifted.size == 0)
        TRY(options_exclude(source->options, "construction", "a matrix"));
    if (!source->is_matrix) {
        TRY(option_integer(source->options, "seed", 0, INT64_MAX, &source->seed));
        TRY(source_read_construction(source));
    }
    if (!source->is_matrix && source_has_types(source)) {
        TRY(source_draw_from_types(source));
    } else if (!source->is_matrix) {
        TRY(option_require(source->options, "length", "10000"));
        TRY(option_integer(source->options, "length", 1, MAX_CODE_COLUMNS, &length));
        TRY(draw_code(source, (uint32_t)length, blocks));
        TRY(apply_punctures(source));
    }
    if (!source->is_matrix || source->lifted.size > 0)
        source->small_stopping_set = glance_at_floor(&source->code, source->context);
    if (option_given(source->options, "information"))
        return source_choose_information(source);
    encoder_init_with_progress(&source->coder, &source->code, source->context);
    return context_unless_stopped(source->context, LAC_OK);
}
