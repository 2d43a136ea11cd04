#include "ensemble/file.h"

#include "core/limits.h"

const char *const ENSEMBLE_KEYS[] = {"format",    "version", "structure", "origin",
                                     "channel",   "lambda",  "rho",       "pilots",
                                     "punctured", "margin",  NULL};

static lac_status read_fractions(lac_context *context, degree_table *table, fmpq_t fraction,
                                 const json_t *fractions)
{
    if (!json_is_object(fractions))
        return FAIL(context, LAC_BAD_INPUT, "expected an object such as {\"3\": \"1\"}");
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach ((json_t *)fractions, key, value) {
        slong degree = 0;
        TRY(number_parse_integer(context, &degree, key, 1, MAX_DEGREE));
        TRY(document_rational(context, fraction, fractions, key));
        TRY(degree_table_add(context, table, degree, fraction));
    }
    return LAC_OK;
}

static lac_status refuse_sum(lac_context *context, fmpq_t sum)
{
    const double total = fmpq_get_d(sum);
    fmpq_sub_si(sum, sum, 1);
    return FAIL(context, LAC_BAD_INPUT,
                "the fractions sum to %.15g, which misses 1 by %.3g; they must sum to exactly 1",
                total, fmpq_get_d(sum));
}

static lac_status read_side(lac_context *context, fmpq_poly_t edges, const json_t *document,
                            const char *name)
{
    degree_table table;
    fmpq_t number;
    degree_table_init(&table);
    fmpq_init(number);
    lac_status status = read_fractions(context, &table, number, json_object_get(document, name));
    if (status == LAC_OK)
        status = distribution_from_table(context, edges, &table, EDGE_PERSPECTIVE);
    if (status == LAC_OK) {
        degree_table_sum(number, &table);
        status = fmpq_is_one(number) ? LAC_OK : refuse_sum(context, number);
    }
    if (status != LAC_OK)
        context_add_place(context, "\"%s\"", name);
    fmpq_clear(number);
    degree_table_clear(&table);
    return status;
}

lac_status ensemble_from_object(lac_context *context, ensemble *code, const json_t *document)
{
    static const char *const PILOT_KEYS[] = {"channel", "nodes", "edges", NULL};
    const char *structure_name = "";

    TRY(document_require(context, document, "ensemble", (const char *[]){"structure", NULL}));
    TRY(document_text(context, &structure_name, document, "structure"));
    TRY(structure_find(context, &code->shape, structure_name));

    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        TRY(read_side(context, code->edges[of], document, DISTRIBUTION_NAMES[of]));
    const json_t *pilots = json_object_get(document, "pilots");
    if (pilots != NULL && !json_is_null(pilots)) {
        TRY(document_check_keys(context, pilots, "pilots", PILOT_KEYS));
        TRY(document_rational(context, code->channel_pilots, pilots, "channel"));
        TRY(document_rational(context, code->pilot_nodes, pilots, "nodes"));
        TRY(document_rational(context, code->pilot_edges, pilots, "edges"));
    }
    TRY(document_rational(context, code->punctured, document, "punctured"));
    return ensemble_check(context, code);
}

lac_status ensemble_from_document(lac_context *context, ensemble *code, const char **channel,
                                  const json_t *document)
{
    *channel = NULL;
    TRY(document_check(context, document, ENSEMBLE_FORMAT, ENSEMBLE_VERSION));
    TRY(ensemble_from_object(context, code, document));
    return document_text(context, channel, document, "channel");
}
