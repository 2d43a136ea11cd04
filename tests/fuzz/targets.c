#include "targets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "api/analysis.h"
#include "api/call.h"
#include "check/certificate.h"
#include "check/replay.h"
#include "core/limits.h"
#include "core/text.h"
#include "ensemble/evolution.h"
#include "ensemble/file.h"
#include "ensemble/multi_edge_file.h"
#include "formula/exact.h"
#include "formula/polynomial_text.h"
#include "formula/regular.h"
#include "input/file.h"
#include "io/checkpoint.h"
#include "io/trellis_file.h"
#include "layout/distribution.h"
#include "layout/protograph.h"
#include "layout/typeset.h"
#include "noisy/reading.h"
#include "reading/frame_text.h"
#include "sim/curve.h"

enum {
    TERMS = 9,
    MOST_LINES = 8,
    MOST_ANALYSED = 2000, /* rows and columns */
    HIGHEST_ORDER = 2000  /* more finds no other faults, and slows the search */
};

static const double SECONDS = 0.05;

static void require(bool promise, const char *what)
{
    if (promise)
        return;
    fprintf(stderr, "broken promise: %s\n", what);
    abort();
}

static bool succeeded(const call *in, lac_status status)
{
    require(status == LAC_OK || *lac_context_error(in->context) != '\0', "a refusal has a reason");
    return status == LAC_OK;
}

static void compare_with_exact(const coefficients *c, const expr *regular)
{
    exact_series exact;
    fmpq_t value;
    exact_series_init(&exact, regular, c->length);
    fmpq_init(value);
    for (slong i = 0; i < exact.length; i++)
        require(!field_coefficient_get(value, &exact.terms, i) ||
                    arb_contains_fmpq(c->values + i, value),
                "a ball holds the exact coefficient");
    fmpq_clear(value);
    exact_series_clear(&exact);
}

/* A formula, and then a definition on each line. */
static void feed_formula(const call *in, const char *path, char *text)
{
    (void)path;
    const char *lines[MOST_LINES] = {text};
    size_t count = 1;
    for (char *end = text; count < MOST_LINES && (end = strchr(end, '\n')) != NULL;) {
        *end++ = '\0';
        lines[count] = end;
        count += *end != '\0';
    }
    family member;
    coefficients c;
    coefficients_init(&c);
    const family_request request = {.formula = text, .lets = lines + 1, .let_count = count - 1};
    const expr *regular = succeeded(in, family_init(&member, in->context, &request))
                              ? expr_regular(member.sides[BIT_SIDE].signs)
                              : NULL;
    if (regular != NULL && succeeded(in, coefficients_compute(&c, regular, TERMS, 20, WANT_ALL)))
        compare_with_exact(&c, regular);
    coefficients_clear(&c);
    family_clear(&member);
}

static void feed_channel(const call *in, const char *path, char *text)
{
    (void)path;
    channel_spec spec;
    /* A table would be whichever file the bytes happen to name. */
    if (succeeded(in, spec_parse(&spec, in->context, text)) &&
        spec.facts->group != TABLE_CHANNELS) {
        fmpq_t rate;
        channel_curve curve;
        channel channels;
        expr_graph *graph = expr_graph_new(in->context);
        fmpq_init(rate);
        fmpq_set_si(rate, 1, 2);
        succeeded(in, curve_init(&curve, in->context, &spec, rate));
        succeeded(in, channel_family_from_spec(&channels, graph, &spec));
        curve_clear(&curve);
        fmpq_clear(rate);
        expr_graph_free(graph);
    }
    spec_clear(&spec);
}

static void feed_table(const call *in, const char *path, char *text)
{
    (void)text;
    char *name = text_format("table:%s", path);
    noisy_channel channels;
    expr_graph *graph = expr_graph_new(in->context);
    channel_spec spec;
    if (succeeded(in, spec_parse(&spec, in->context, name)))
        succeeded(in, noisy_from_spec(&channels, graph, &spec, NULL));
    spec_clear(&spec);
    expr_graph_free(graph);
    flint_free(name);
}

static void feed_trellis(const call *in, const char *path, char *text)
{
    (void)text;
    char *name = text_format("trellis:%s,eps=1/2", path);
    channel over;
    channel_spec spec;
    expr_graph *graph = expr_graph_new(in->context);
    if (succeeded(in, spec_parse(&spec, in->context, name)) &&
        succeeded(in, spec_embed_trellis(&spec, in->context)))
        succeeded(in, channel_from_spec(&over, graph, &spec));
    spec_clear(&spec);
    expr_graph_free(graph);
    flint_free(name);
}

static void feed_protograph(const call *in, const char *path, char *text)
{
    (void)path;
    multi_edge read = {0};
    protograph again = {0};
    text_buffer description = {0};
    file_reading file = {.graph = &read.base,
                         .description = &description,
                         .context = in->context,
                         .notes = in->report,
                         .hints.format = PROTOGRAPH};
    char *typed = typeset_to_plain(text, ',', in->report);
    if (succeeded(in, protograph_read(&file, typed))) {
        char *plain = protograph_text(&read.base);
        require(protograph_parse(&again, in->context, plain) == LAC_OK &&
                    again.rows == read.base.rows && again.columns == read.base.columns,
                "a protograph reads back from its text");
        flint_free(plain);
        protograph_couple(&read.base, 3);
        if (succeeded(in, protograph_to_graph(&read.graph, in->context, &read.base)))
            succeeded(in, multi_edge_check(in->context, &read.graph, NULL));
    }
    flint_free(typed);
    flint_free(description.bytes);
    protograph_clear(&again);
    multi_edge_clear(&read);
}

static void read_back_distribution(const call *in, const char *source, int choices)
{
    fmpq_poly_t edges, other, again;
    fmpq_poly_init(edges);
    fmpq_poly_init(other);
    fmpq_poly_init(again);
    text_buffer description = {0};
    distribution_request request = {in->context,
                                    in->report,
                                    &description,
                                    {.powers = (power_order)(choices % 3), .column = choices % 4},
                                    .view = choices % 5 == 0 ? NODE_PERSPECTIVE : EDGE_PERSPECTIVE};
    if (succeeded(in, distribution_parse(&request, edges, other, BIT_SIDE, source))) {
        char *text = polynomial_text(edges);
        request.view = EDGE_PERSPECTIVE;
        require(strlen(text) > 2000 ||
                    (distribution_parse(&request, again, NULL, BIT_SIDE, text) == LAC_OK &&
                     fmpq_poly_equal(edges, again)) ||
                    context_is_overdue(in->context),
                "a distribution reads back from its text");
        flint_free(text);
    }
    flint_free(description.bytes);
    fmpq_poly_clear(again);
    fmpq_poly_clear(other);
    fmpq_poly_clear(edges);
}

static void feed_distribution(const call *in, const char *path, char *text)
{
    const int choices = (int)(strlen(text) % 60);
    read_back_distribution(in, path, choices);
    if (strcmp(text, "-") != 0 && access(text, F_OK) != 0)
        read_back_distribution(in, text, choices);
}

static void require_sound(const finite_code *code)
{
    require(sparse_size(&code->rows) == sparse_size(&code->columns),
            "rows and columns have the same ones");
    for (uint32_t row = 0; row < code->rows.count; row++)
        FOR_EACH_ENTRY (column, &code->rows, row)
            require(*column < code->columns.count &&
                        (column + 1 == column_end || column[0] < column[1]),
                    "a row's columns rise");
}

/* `hints` are names and values in turn, and end with NULL. */
static void read_with(const call *in, const char *path, const char *const *hints)
{
    lac_options *options = options_copy(in->options, in->context);
    for (; *hints != NULL; hints += 2)
        lac_options_add(options, hints[0], hints[1]);
    code_source source;
    source_init(&source, in->context, options, in->report);
    if (succeeded(in, source_read(&source, path))) {
        require(source.format.length > 0, "the decision is reported");
        if (source.is_matrix)
            require_sound(&source.code);
        if (!source.is_matrix || source.code.columns.count + source.code.rows.count < MOST_ANALYSED)
            succeeded(in, source.is_matrix ? source_analyse(&source, NULL, false)
                                           : source_take_degrees(&source, NULL));
    }
    source_clear(&source);
    lac_options_free(options);
}

/* Any file that stands for a code or an ensemble: as its content says, with a lift, and as its
 * length happens to say. */
static void feed_matrix(const call *in, const char *path, char *text)
{
    const size_t choice = strlen(text);
    const file_format format = (file_format)(choice % FORMATS);
    read_with(in, path, (const char *[]){NULL});
    read_with(in, path,
              (const char *[]){"lift", choice % 2 == 0 ? "3" : "24",
                               choice % 7 == 0 ? "shifts" : NULL, "scale:96", NULL});
    const bool is_lifted = format == BASE_MATRIX || format == NR_TABLE || format == DVB_TABLE;
    read_with(in, path,
              (const char *[]){"format", format_name(format), is_lifted ? "lift" : "header",
                               is_lifted         ? "4"
                               : choice % 3 == 0 ? "yes"
                                                 : "no",
                               format == DVB_TABLE ? "checks" : NULL, "8", NULL});
}

static bool is_quick(const certificate *read)
{
    slong highest = FLINT_MAX(read->what.order, read->what.degree);
    for (int i = 0; i < read->tails.count; i++)
        highest = FLINT_MAX(highest, read->tails.series[i].order);
    highest = FLINT_MAX(highest, FLINT_MAX(read->code.edges[BIT_SIDE]->length,
                                           read->code.edges[CHECK_SIDE]->length));
    return highest <= HIGHEST_ORDER;
}

static void check_ensemble(const call *in, const json_t *document)
{
    ensemble code;
    verdict *answer = NULL;
    const char *channel_text = NULL;
    ensemble_init(&code);

    expr_graph *graph = expr_graph_new(in->context);
    if (succeeded(in, ensemble_from_document(in->context, &code, &channel_text, document)) &&
        channel_text != NULL &&
        FLINT_MAX(code.edges[BIT_SIDE]->length, code.edges[CHECK_SIDE]->length) <= HIGHEST_ORDER) {
        check(&answer, in->context,
              &(claim){.kind = CLAIM_DECODES,
                       .code = &code,
                       .channel = channel_text,
                       .precision = DEFAULT_PRECISION});
        ensemble_complexity(graph, &code);
    }
    expr_graph_free(graph);
    verdict_free(answer);
    ensemble_clear(&code);
}

/* Certificates and ensembles, with their checks; and checkpoints. */
static void feed_document(const call *in, const char *path, char *text)
{
    (void)text;
    json_t *document = NULL;
    if (!succeeded(in, document_read(in->context, &document, path)))
        return;
    certificate read;
    verdict *answer = NULL;
    if (succeeded(in, certificate_from_document(in->context, &read, document)) && is_quick(&read))
        succeeded(in, check(&answer, in->context, &read.what));
    verdict_free(answer);
    certificate_clear(&read);
    check_ensemble(in, document);
    if (document_has_format(document, MULTI_EDGE_FORMAT))
        succeeded(in, replay_document(in->report, in->context, &(replay_request){0}, document));
    tally counts;
    succeeded(
        in, checkpoint_read(in->context, &counts, 1, json_object_get(document, "settings"), path));
    json_decref(document);
}

static void feed_frames(const call *in, const char *path, char *text)
{
    (void)text;
    line_stream stream;
    text_line lines[2];
    size_t count = succeeded(in, line_stream_open(&stream, in->context, path, 500));
    while (count > 0 && succeeded(in, line_stream_next(&stream, lines, COUNT_OF(lines), &count))) {
        for (const text_line *line = lines; line < lines + count; line++) {
            uint8_t bits[3];
            float ratios[3];
            frame_fault fault;
            if (frame_parse_bits(bits, 3, line, &fault))
                require((bits[0] | bits[1] | bits[2]) <= 1, "a bit is 0 or 1");
            else
                succeeded(in, frame_refuse(in->context, line, &fault, "3 bits"));
            if (frame_parse_ratios(ratios, (const uint32_t[]){2, 0, 1}, 3, line, &fault))
                require(!isnan(ratios[0]) && !isnan(ratios[1]) && !isnan(ratios[2]),
                        "no ratio is NaN");
            else
                succeeded(in, frame_refuse(in->context, line, &fault, "3 ratios"));
        }
    }
    line_stream_close(&stream);
}

static const struct {
    const char *name;
    void (*feed)(const call *in, const char *path, char *text);
} TARGETS[] = {{"formula", feed_formula}, {"channel", feed_channel},
               {"table", feed_table},     {"distribution", feed_distribution},
               {"matrix", feed_matrix},   {"document", feed_document},
               {"trellis", feed_trellis}, {"protograph", feed_protograph},
               {"frames", feed_frames}};

bool fuzz_file(const char *target, const char *path)
{
    size_t index = 0;
    while (index < COUNT_OF(TARGETS) && strcmp(TARGETS[index].name, target) != 0)
        index++;
    if (index == COUNT_OF(TARGETS))
        return false;
    lac_options *options = lac_options_new();
    const call in = {lac_context_new(), options, .report = json_object()};
    char *text = NULL;
    context_limit_time(in.context, SECONDS);
    if (succeeded(&in, input_read(in.context, &text, path, MAX_FILE_BYTES)))
        TARGETS[index].feed(&in, path, text);
    flint_free(text);
    json_decref(in.report);
    lac_context_free(in.context);
    lac_options_free(options);
    return true;
}
