#include "noisy/table.h"

#include <math.h>

#include "core/number.h"
#include "formula/ball.h"
#include "formula/compare.h"
#include "reading/lines.h"
#include "reading/rows.h"

enum {
    RANGE_SAMPLES = 200
};

static const double LARGEST_MISS = 1e-3; /* of a sum, by a table's rounding */
static const double NEGLIGIBLE = 1e-12;

typedef struct {
    scope names;
    const expr *entries[2 * MAX_CHANNEL_OUTPUTS];
    int count, columns;
} table_reader;

static lac_status read_row(void *data, char *const *cells, size_t count)
{
    table_reader *in = data;
    lac_context *context = expr_graph_context(in->names.graph);
    if (in->columns == 0)
        in->columns = (int)count;
    if ((int)count != in->columns)
        return FAIL(context, LAC_BAD_INPUT, "%zu entries, where the first row has %d", count,
                    in->columns);
    if (in->count + in->columns > 2 * MAX_CHANNEL_OUTPUTS)
        return FAIL(context, LAC_BAD_INPUT, "more than the limit of %d outputs",
                    MAX_CHANNEL_OUTPUTS);
    for (size_t i = 0; i < count; i++) {
        in->entries[in->count] = scope_parse_constant(&in->names, cells[i]);
        TRY(expr_status(in->names.graph, in->entries[in->count++]));
    }
    return LAC_OK;
}

static lac_status arrange(noisy_channel *result, const table_reader *in)
{
    const bool across = in->columns > 2 && in->count == 2 * in->columns;
    if (in->count < 4 || (in->columns != 2 && !across))
        return FAIL(expr_graph_context(result->graph), LAC_BAD_INPUT,
                    "expected two columns, P(y|0) and P(y|1), with a row for each output y");
    result->outputs = in->count / 2;
    result->parameter_erases = true;
    for (int i = 0; i < in->count; i++) {
        result->likelihood[across ? i % result->outputs : i / 2]
                          [across ? i / result->outputs : i % 2] = in->entries[i];
        result->parameter_erases = result->parameter_erases && !in->entries[i]->has_parameter;
    }
    return LAC_OK;
}

static bool is_mirror(const double *one, const double *other)
{
    return fabs(one[0] - other[1]) <= NEGLIGIBLE && fabs(one[1] - other[0]) <= NEGLIGIBLE;
}

static lac_status check_at(const noisy_channel *channels, double parameter)
{
    lac_context *context = expr_graph_context(channels->graph);
    double rows[MAX_CHANNEL_OUTPUTS + 1][2];
    for (int input = 0; input < 2; input++) {
        double sum = 0;
        for (int y = 0; y < channels->outputs; y++) {
            sum += rows[y][input] = table_entry(channels, y, input, parameter);
            if (!(rows[y][input] >= -NEGLIGIBLE))
                return FAIL(context, LAC_BAD_INPUT, "output %d has the probability %.6g", y + 1,
                            rows[y][input]);
        }
        if (!(fabs(sum - 1) <= LARGEST_MISS))
            return FAIL(context, LAC_BAD_INPUT, "P(y|%d) sums to %.9g, and not to 1", input, sum);
    }
    for (int y = 0; y < channels->outputs; y++) {
        int balance = 0;
        for (int other = 0; other < channels->outputs; other++)
            balance += is_mirror(rows[y], rows[other]) -
                       is_mirror((const double[]){rows[y][1], rows[y][0]}, rows[other]);
        if (balance != 0)
            return FAIL(context, LAC_BAD_INPUT,
                        "the channel is not symmetric: output %d has no mirror image", y + 1);
    }
    return LAC_OK;
}

/* Divides out what rounding left of the sum. With no t, the parameter becomes a chance of erasure.
 */
static lac_status normalise(noisy_channel *channels)
{
    const expr *t = expr_leaf(channels->graph, OP_PARAMETER);
    const expr *sum = expr_integer(channels->graph, 0);
    for (int y = 0; y < channels->outputs; y++)
        sum = expr_add(sum, channels->likelihood[y][0]);
    const expr *factor = expr_div(
        channels->parameter_erases ? expr_one_minus(t) : expr_integer(channels->graph, 1), sum);
    for (int i = 0; i < 2 * channels->outputs; i++) {
        const expr **entry = &channels->likelihood[i / 2][i % 2];
        *entry = expr_mul(*entry, factor);
        TRY(expr_status(channels->graph, *entry));
    }
    if (channels->parameter_erases) {
        channels->likelihood[channels->outputs][0] = channels->likelihood[channels->outputs][1] = t;
        channels->outputs++;
        if (channels->parameter == NULL)
            channels->parameter = expr_integer(channels->graph, 0);
    }
    return LAC_OK;
}

/* The last sample up to which the table is a channel, and keeps getting worse. */
static double worsens_until(const noisy_channel *channels, double low, double high)
{
    double reached = low;
    double entropy = 0;
    for (int i = 0; i <= RANGE_SAMPLES; i++) {
        const double parameter = i == RANGE_SAMPLES ? high : low + (high - low) * i / RANGE_SAMPLES;
        if (check_at(channels, parameter) != LAC_OK)
            break;
        const llr_law law = noisy_law(channels, parameter);
        if (law_entropy(&law) < entropy - NEGLIGIBLE)
            break;
        entropy = law_entropy(&law);
        reached = parameter;
    }
    return reached;
}

lac_status table_set_range(noisy_channel *channels, double low, double high)
{
    channels->low = low;
    channels->high = worsens_until(channels, low, high);
    if (channels->high == high)
        return LAC_OK;
    return FAIL(expr_graph_context(channels->graph), LAC_BAD_INPUT,
                "past t = %.6g the table is not a symmetric channel that worsens with t",
                channels->high);
}

lac_status table_parse(noisy_channel *result, const char *text)
{
    table_reader in = {0};
    scope_init(&in.names, result->graph);
    scope_bind(&in.names, "t", "t", expr_leaf(result->graph, OP_PARAMETER));
    char *plain = lines_without_comments(text, NULL);
    const size_t title = lines_blank_titles(plain, "t");
    lac_status status = rows_read(expr_graph_context(result->graph), plain, read_row, &in);
    flint_free(plain);
    scope_clear(&in.names);
    TRY(status);
    status = arrange(result, &in);
    if (status == LAC_OK)
        status =
            check_at(result, result->parameter != NULL ? constant_approximate(result->parameter)
                                                       : result->low);
    if (status != LAC_OK) {
        lines_mention_title(expr_graph_context(result->graph), title);
        return status;
    }
    TRY(normalise(result));
    if (result->parameter != NULL)
        TRY(check_at(result, constant_approximate(result->parameter)));
    result->high = worsens_until(result, result->low, result->high);
    return LAC_OK;
}

void table_note_titles(json_t *notes, const char *text)
{
    char *plain = lines_without_comments(text, notes);
    size_t number = 1;
    for (const char *line = plain; *line != '\0' && line_is_title(line, "t");
         line += line_span(line), number++)
        if (has_digit(line, strcspn(line, "\n")) && !mentions(line, strcspn(line, "\n"), "y|0"))
            lines_note_unread(notes, number, "a title", line, strcspn(line, "\n"));
    flint_free(plain);
}
