#include "noisy/noisy.h"

#include <math.h>
#include <string.h>

#include "channel/symmetric.h"
#include "core/number.h"
#include "core/text.h"
#include "noisy/table.h"
#include "numeric/bisection.h"

static const struct {
    const char *name, *level_name;
    double low, high;
} KINDS[] = {[NOISY_AWGN] = {"awgn", "sigma", 0.05, 50},
             [NOISY_BSC] = {"bsc", "p", 0, 0.5},
             [NOISY_TABLE] = {"table", "t", 0, 1}};

/* COUNT_OF(KINDS) if it is none. */
static size_t kind_of(const char *text)
{
    size_t kind = 0;
    while (kind < COUNT_OF(KINDS) && !text_starts_with_word(text, KINDS[kind].name, ":"))
        kind++;
    return kind;
}

bool channel_is_noisy(const char *text)
{
    return text != NULL && kind_of(text) < COUNT_OF(KINDS);
}

/* The ",t=LEVEL" that ends a table's arguments, or their end. */
static const char *table_level(const char *arguments)
{
    const char *comma = strrchr(arguments, ',');
    return comma != NULL && text_starts_with_word(comma + 1, "t", "=") && strchr(comma, '=') != NULL
               ? comma
               : arguments + strlen(arguments);
}

char *noisy_table_path(const char *text)
{
    const char *arguments = text_after(text, ':');
    return kind_of(text) == NOISY_TABLE && *arguments != '\0'
               ? text_trimmed(arguments, (size_t)(table_level(arguments) - arguments))
               : NULL;
}

static lac_status read_symmetric(noisy_channel *result, const char *text, const fmpq *rate)
{
    symmetric_channel read;
    TRY(symmetric_parse(&read, result->graph, text, rate));
    result->level = read.parameter;
    if (read.is_gaussian)
        return LAC_OK;
    const expr *p = expr_leaf(result->graph, OP_PARAMETER);
    result->outputs = 2;
    result->likelihood[0][1] = result->likelihood[1][0] = p;
    result->likelihood[0][0] = result->likelihood[1][1] = expr_one_minus(p);
    return LAC_OK;
}

static lac_status read_table(noisy_channel *result, const char *arguments, const char *table)
{
    if (table == NULL)
        return FAIL(expr_graph_context(result->graph), LAC_BAD_INPUT,
                    "name a file, as in table:channel.txt");
    const char *level = table_level(arguments);
    if (*level != '\0') {
        result->level =
            scope_parse_constant(&(scope){.graph = result->graph}, text_after(level, '='));
        TRY(expr_status(result->graph, result->level));
    }
    return table_parse(result, table);
}

lac_status noisy_parse(noisy_channel *result, expr_graph *graph, const char *text,
                       const char *table, const fmpq *rate)
{
    const noisy_kind kind = (noisy_kind)kind_of(text);
    *result = (noisy_channel){
        .kind = kind, .graph = graph, .low = KINDS[kind].low, .high = KINDS[kind].high};
    const lac_status status = kind == NOISY_TABLE ? read_table(result, text_after(text, ':'), table)
                                                  : read_symmetric(result, text, rate);
    if (status != LAC_OK)
        context_add_place(expr_graph_context(graph), "channel '%.60s'", text);
    return status;
}

const char *noisy_level_name(const noisy_channel *scale)
{
    return KINDS[scale->kind].level_name;
}

llr_law noisy_law(const noisy_channel *scale, double level)
{
    if (scale->kind == NOISY_AWGN)
        return law_gaussian(2 / (level * level));
    llr_law law = {0};
    for (int y = 0; y < scale->outputs; y++) {
        const double zero = fmax(table_entry(scale, y, 0, level), 0);
        const double one = fmax(table_entry(scale, y, 1, level), 0);
        if (zero + one > 0)
            law_add(&law, log(fmax(zero, one) / fmin(zero, one)), (zero + one) / 2);
    }
    return law;
}

double noisy_shannon_limit(const noisy_channel *scale, double rate)
{
    bisection span = {scale->low, scale->high, .steps = 60};
    while (bisection_next(&span)) {
        const llr_law law = noisy_law(scale, span.middle);
        bisection_tell(&span, 1 - law_entropy(&law) >= rate);
    }
    return span.holds;
}

double decibels_of_sigma(double sigma)
{
    return -10 * log10(2 * sigma * sigma);
}
