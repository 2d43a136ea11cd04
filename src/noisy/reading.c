#include "noisy/reading.h"

#include "channel/symmetric.h"
#include "core/limits.h"
#include "noisy/table.h"
#include "reading/shared_file.h"

static const double LEAST_SIGMA = 0.05;
static const double MOST_SIGMA = 50;

static lac_status read_symmetric(noisy_channel *result, const channel_spec *spec, const fmpq *rate)
{
    symmetric_channel read;
    TRY(symmetric_from_spec(&read, result->graph, spec, rate));
    result->parameter = read.parameter;
    result->low = read.is_gaussian ? LEAST_SIGMA : 0;
    result->high = read.is_gaussian ? MOST_SIGMA : 0.5;
    if (read.is_gaussian)
        return LAC_OK;
    const expr *p = expr_leaf(result->graph, OP_PARAMETER);
    result->outputs = 2;
    result->likelihood[0][1] = result->likelihood[1][0] = p;
    result->likelihood[0][0] = result->likelihood[1][1] = expr_one_minus(p);
    return LAC_OK;
}

static lac_status read_table(noisy_channel *result, const channel_spec *spec)
{
    lac_context *context = expr_graph_context(result->graph);
    const char *path = spec_value(spec, "file");
    const char *t = spec_value(spec, "t");
    const char *table = NULL;
    if (path == NULL)
        return FAIL(context, LAC_BAD_INPUT, "name a file, as in table:channel.txt");
    TRY(shared_file_read(context, &table, path, MAX_CHANNEL_TABLE_BYTES));
    if (t != NULL) {
        result->parameter = scope_parse_constant(&(scope){.graph = result->graph}, t);
        TRY(expr_status(result->graph, result->parameter));
    }
    return table_parse(result, table);
}

lac_status noisy_from_spec(noisy_channel *result, expr_graph *graph, const channel_spec *spec,
                           const fmpq *rate)
{
    *result = (noisy_channel){.facts = spec->facts, .graph = graph, .high = 1};
    return spec_blame(spec, expr_graph_context(graph),
                      spec->facts->group == TABLE_CHANNELS ? read_table(result, spec)
                                                           : read_symmetric(result, spec, rate));
}
