#include "api/source.h"

#include <strings.h>

#include "api/source_types.h"
#include "code/build.h"
#include "code/full_diversity.h"
#include "core/limits.h"
#include "core/text.h"
#include "ensemble/file.h"
#include "ensemble/multi_edge_file.h"
#include "input/file.h"
#include "input/json.h"
#include "io/alist.h"
#include "io/base_matrix.h"
#include "io/code_file.h"
#include "io/distribution_text.h"
#include "io/positions.h"
#include "noisy/fading.h"
#include "reading/lines.h"

void source_init(code_source *source, lac_context *context, const lac_options *options,
                 json_t *notes)
{
    *source = (code_source){context, options, .notes = notes};
    ensemble_init(&source->degrees);
}

void source_clear(code_source *source)
{
    encoder_clear(&source->coder);
    code_clear(&source->code);
    ensemble_clear(&source->degrees);
    multi_edge_clear(&source->types);
    base_matrix_clear(&source->lifted);
    flint_free(source->channel_text);
}

static lac_status read_document(code_source *source, const char **claimed, const json_t *document)
{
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

/* An alist starts with two sizes, and a base matrix with three. */
static lac_status parse_matrix(code_source *source, const char *text)
{
    slong lift = 0;
    TRY(option_integer(source->options, "lift", 1, MAX_CODE_COLUMNS, &lift));
    source->is_matrix = true;
    char *plain = lines_without_comments(text);
    lines_blank_titles(plain, "");
    scanner numbers = scanner_open(source->context, plain);
    const slong fields = scanner_count_fields(numbers);
    const lac_status status =
        lift > 0 || fields == 3 ? base_matrix_parse(&source->code, &numbers, lift)
        : fields == 2           ? alist_parse(&source->code, &numbers)
                                : SCAN_ERROR(&numbers,
                                             "found %ld numbers; an ensemble file starts with '{', an alist "
                                                       "with 2 sizes, and a base matrix with 3 unless there is --lift",
                                             fields);
    flint_free(plain);
    return status;
}

static lac_status read_file(code_source *source, const char *path)
{
    TRY(options_exclude(source->options, "lambda rho grouping", "a file"));
    char *text = NULL;
    TRY(input_read(source->context, &text, path, MAX_FILE_BYTES));

    const lac_status status =
        input_is_json(text) ? parse_document(source, text) : parse_matrix(source, text);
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

lac_status read_distribution(const code_source *source, fmpq_poly_t edges, side of)
{
    const char *name = DISTRIBUTION_NAMES[of];
    if (of == CHECK_SIDE && option_given(source->options, "grouping")) {
        slong degree = 0;
        TRY(options_exclude(source->options, "rho", "a check side given by --grouping"));
        TRY(option_integer(source->options, "grouping", 1, MAX_DEGREE, &degree));
        fmpq_poly_set_coeff_si(edges, degree - 1, 1);
        return LAC_OK;
    }
    int view = EDGE_PERSPECTIVE;
    TRY(option_choice(source->options, "perspective", PERSPECTIVE_NAMES, &view));
    TRY(option_require(source->options, name, of == BIT_SIDE ? "'0.3x+0.7x^2'" : "x^5"));
    fmpq_t sum;
    fmpq_init(sum);
    const lac_status status = distribution_parse(
        source->context, edges, sum, option_text(source->options, name), (perspective)view);
    if (status != LAC_OK)
        context_add_place(source->context, "--%s, in the %s perspective", name,
                          PERSPECTIVE_NAMES[view]);
    else if (!fmpq_is_one(sum))
        add_line(source->notes, "notes", "%s summed to %.12g and was normalised", name,
                 fmpq_get_d(sum));
    fmpq_clear(sum);
    return status;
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
    TRY(read_distribution(source, source->degrees.edges[BIT_SIDE], BIT_SIDE));
    return read_distribution(source, source->degrees.edges[CHECK_SIDE], CHECK_SIDE);
}

lac_status source_read(code_source *source, const char *path)
{
    TRY(read_subject(source, path));
    return source_complete_types(source);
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
    return LAC_OK;
}

static lac_status draw_code(code_source *source, uint32_t length, slong blocks)
{
    const placement how = {option_given(source->options, "peg"),
                           option_given(source->options, "sorted")};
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
    const diversity_request request = {&source->degrees,       length,       (uint32_t)blocks,
                                       (uint64_t)source->seed, how.uses_peg, needs_encoder};
    return is_rooted ? root_code_build(&source->code, source->context, request)
                     : ml_designed_code_build(&source->code, source->context, request, (int)weight);
}

lac_status source_make_code(code_source *source, slong blocks)
{
    slong length = 0;
    if (!source->is_matrix)
        TRY(option_integer(source->options, "seed", 0, INT64_MAX, &source->seed));
    if (!source->is_matrix && source_has_types(source)) {
        TRY(source_draw_from_types(source));
    } else if (!source->is_matrix) {
        TRY(option_require(source->options, "length", "10000"));
        TRY(option_integer(source->options, "length", 1, MAX_CODE_COLUMNS, &length));
        TRY(draw_code(source, (uint32_t)length, blocks));
        TRY(apply_punctures(source));
    }
    encoder_init(&source->coder, &source->code);
    return LAC_OK;
}
