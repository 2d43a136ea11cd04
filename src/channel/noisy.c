#include "channel/noisy.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "channel/table.h"
#include "core/number.h"
#include "core/text.h"
#include "formula/compare.h"

static const struct {
    const char *name, *level_name;
    double low, high;
} KINDS[] = {[NOISY_AWGN] = {"awgn", "sigma", 0.05, 50},
             [NOISY_BSC] = {"bsc", "p", 0, 0.5},
             [NOISY_TABLE] = {"table", "t", 0, 1}};

static bool starts_with_word(const char *text, const char *word, const char *followers)
{
    text = text_skip_space(text);
    return strncasecmp(text, word, strlen(word)) == 0 &&
           strchr(followers, *text_skip_space(text + strlen(word))) != NULL;
}

/* COUNT_OF(KINDS) if it is none. */
static size_t kind_of(const char *text)
{
    size_t kind = 0;
    while (kind < COUNT_OF(KINDS) && !starts_with_word(text, KINDS[kind].name, ":"))
        kind++;
    return kind;
}

bool channel_is_noisy(const char *text)
{
    return text != NULL && kind_of(text) < COUNT_OF(KINDS);
}

static const char *after(const char *text, char mark)
{
    const char *found = strchr(text, mark);
    return text_skip_space(found != NULL ? found + 1 : "");
}

/* The ",t=LEVEL" that ends a table's arguments, or their end. */
static const char *table_level(const char *arguments)
{
    const char *comma = strrchr(arguments, ',');
    return comma != NULL && starts_with_word(comma + 1, "t", "=") && strchr(comma, '=') != NULL
               ? comma
               : arguments + strlen(arguments);
}

char *noisy_table_path(const char *text)
{
    const char *arguments = after(text, ':');
    return kind_of(text) == NOISY_TABLE && *arguments != '\0'
               ? text_trimmed(arguments, (size_t)(table_level(arguments) - arguments))
               : NULL;
}

static lac_status read_level(noisy_channel *result, const char *text)
{
    result->level = scope_parse_constant(&(scope){.graph = result->graph}, text);
    return expr_status(result->graph, result->level);
}

/* Es/N0 = 1/(2 sigma^2), and Eb/N0 is that over the rate. */
static lac_status read_sigma(noisy_channel *result, const char *arguments, const fmpq *rate)
{
    expr_graph *graph = result->graph;
    lac_context *context = expr_graph_context(graph);
    const bool per_bit = starts_with_word(arguments, "ebn0", "=");
    const bool in_decibels = per_bit || starts_with_word(arguments, "esn0", "=");
    if (!in_decibels && !starts_with_word(arguments, "sigma", "="))
        return FAIL(context, LAC_BAD_INPUT,
                    "say which measure of noise: awgn:sigma=S, awgn:ebn0=DB or awgn:esn0=DB");
    if (per_bit && (rate == NULL || fmpq_sgn(rate) <= 0))
        return FAIL(
            context, LAC_BAD_INPUT,
            "Eb/N0 depends on a positive code rate, and there is none here; use esn0 or sigma");
    TRY(read_level(result, after(arguments, '=')));
    if (in_decibels) {
        if (!(fabs(constant_approximate(result->level)) <= 100))
            return FAIL(context, LAC_BAD_INPUT, "the ratio must be from -100 to 100 dB");
        const expr *ten = expr_integer(graph, 10);
        const expr *ratio = expr_mul(expr_pow(ten, expr_div(result->level, ten)),
                                     per_bit ? expr_number(graph, rate) : expr_integer(graph, 1));
        result->level = expr_pow(expr_add(ratio, ratio), expr_fraction(graph, -1, 2));
    }
    TRY(constant_require(graph, result->level, POSITIVE, "sigma"));
    const double sigma = constant_approximate(result->level);
    return sigma >= 1e-6 && sigma <= 1e6
               ? LAC_OK
               : FAIL(context, LAC_BAD_INPUT, "sigma must be from 1e-6 to 1e6");
}

static lac_status read_bsc(noisy_channel *result, const char *arguments)
{
    const expr *p = expr_leaf(result->graph, OP_PARAMETER);
    result->outputs = 2;
    result->likelihood[0][1] = result->likelihood[1][0] = p;
    result->likelihood[0][0] = result->likelihood[1][1] = expr_one_minus(p);
    if (*arguments == '\0')
        return LAC_OK;
    TRY(read_level(result,
                   starts_with_word(arguments, "p", "=") ? after(arguments, '=') : arguments));
    return constant_require(result->graph, result->level, CLOSED_UNIT, "the crossover probability");
}

static lac_status read_table(noisy_channel *result, const char *arguments, const char *table)
{
    if (table == NULL)
        return FAIL(expr_graph_context(result->graph), LAC_BAD_INPUT,
                    "name a file, as in table:channel.txt");
    const char *level = table_level(arguments);
    if (*level != '\0')
        TRY(read_level(result, after(level, '=')));
    return table_parse(result, table);
}

lac_status noisy_parse(noisy_channel *result, expr_graph *graph, const char *text,
                       const char *table, const fmpq *rate)
{
    const noisy_kind kind = (noisy_kind)kind_of(text);
    *result = (noisy_channel){
        .kind = kind, .graph = graph, .low = KINDS[kind].low, .high = KINDS[kind].high};
    const char *arguments = after(text, ':');
    const lac_status status = kind == NOISY_TABLE  ? read_table(result, arguments, table)
                              : kind == NOISY_BSC  ? read_bsc(result, arguments)
                              : *arguments != '\0' ? read_sigma(result, arguments, rate)
                                                   : LAC_OK;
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
    double good = scale->low;
    double bad = scale->high;
    for (int i = 0; i < 60; i++) {
        const double middle = (good + bad) / 2;
        const llr_law law = noisy_law(scale, middle);
        *(1 - law_entropy(&law) >= rate ? &good : &bad) = middle;
    }
    return good;
}

double decibels_of_sigma(double sigma)
{
    return -10 * log10(2 * sigma * sigma);
}
