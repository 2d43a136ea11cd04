#include "noisy/node_rules.h"

#include <string.h>

/* Beside one for each type of edge. */
enum {
    SQUARE,
    PRODUCT,
    RESULT,
    SPARE_SLOTS
};

void node_rules_init(node_rules *rules, double step, double top, quantiser rule, int most_types)
{
    const size_t slots = (size_t)most_types + SPARE_SLOTS;
    *rules = (node_rules){.most_types = most_types,
                          .densities = flint_malloc(slots * sizeof(double *)),
                          .spectra = flint_malloc(slots * sizeof(spectrum))};
    grid_init(&rules->grid, step, top, true, rule);
    rules->checks = check_rule_new(&rules->grid);
    rules->bits = bit_rule_new(&rules->grid);
    for (size_t i = 0; i < slots; i++) {
        rules->densities[i] = density_new(&rules->grid);
        rules->spectra[i] = spectrum_new(rules->bits);
    }
}

void node_rules_clear(node_rules *rules)
{
    for (int i = 0; i < rules->most_types + SPARE_SLOTS; i++) {
        flint_free(rules->densities[i]);
        flint_free(rules->spectra[i].values);
    }
    flint_free(rules->spectra);
    flint_free((void *)rules->densities);
    bit_rule_free(rules->bits);
    check_rule_free(rules->checks);
    grid_clear(&rules->grid);
}

/* Both kinds of node form products: of densities at a check, and of spectra at a bit. NULL is the
 * empty product. */
typedef struct {
    node_rules *rules;
    const node_type *node;
    double *const *messages;
    const spectrum *heard;
} product_rule;

static const void *input_on(const product_rule *at, int socket)
{
    const int edge_type = at->node->fixed[socket].edge_type;
    return at->messages == NULL ? (const void *)&at->heard[edge_type]
                                : at->messages[2 * edge_type + BIT_SIDE];
}

/* The slot is used only if there are two factors, and may hold either. */
static const void *times(const product_rule *at, int slot, const void *a, const void *b)
{
    node_rules *rules = at->rules;
    if (a == NULL || b == NULL)
        return a != NULL ? a : b;
    if (at->node->kind == BIT_SIDE) {
        spectrum_add(rules->bits, &rules->spectra[slot], a, b);
        return &rules->spectra[slot];
    }
    check_combine(rules->checks, rules->densities[slot], a, b);
    return rules->densities[slot];
}

/* factor * base^exponent, which is never left in SQUARE. */
static const void *times_power(const product_rule *at, int slot, const void *factor,
                               const void *base, int exponent)
{
    if (factor == NULL && exponent > 0) {
        factor = base;
        exponent--;
    }
    for (; exponent > 0; exponent >>= 1) {
        if ((exponent & 1) != 0)
            factor = times(at, slot, factor, base);
        if (exponent > 1)
            base = times(at, SQUARE, base, base);
    }
    return factor;
}

static void set_density(const product_rule *at, double *density, const void *product)
{
    const size_t count = (size_t)at->rules->grid.count;
    const bool is_bit = at->node->kind == BIT_SIDE;
    if (product == NULL || at->node->block == KNOWN_BIT) {
        memset(density, 0, (count + 1) * sizeof(double));
        density[is_bit && at->node->block != KNOWN_BIT ? 0 : count] = 1;
    } else if (is_bit) {
        density_of_spectrum(at->rules->bits, density, product);
    } else {
        memcpy(density, product, (count + 1) * sizeof(double));
    }
}

/* Each output leaves one input out: it is the product of those before, and of those after. */
static void send(const product_rule *at, double *const *sent, const void *channel)
{
    const int count = at->node->fixed_types;
    const void **before = flint_malloc((size_t)count * sizeof(void *));
    for (int i = 0; i < count; i++) {
        const void *earlier =
            i > 0 ? times(at, SPARE_SLOTS + i, before[i - 1], input_on(at, i - 1)) : channel;
        before[i] = times_power(at, SPARE_SLOTS + i, earlier, input_on(at, i),
                                at->node->fixed[i].count - 1);
    }
    const void *after = NULL;
    for (int i = count - 1; i >= 0; i--) {
        set_density(at, sent[i], times(at, RESULT, before[i], after));
        if (i > 0)
            after = times_power(at, PRODUCT, after, input_on(at, i), at->node->fixed[i].count);
    }
    flint_free((void *)before);
}

void check_sends(node_rules *rules, double *const *sent, const node_type *check,
                 double *const *messages, const double *channel)
{
    send(&(product_rule){rules, check, .messages = messages}, sent, channel);
}

void bit_sends(node_rules *rules, double *const *sent, const node_type *bit, const spectrum *heard,
               const spectrum *channel)
{
    send(&(product_rule){rules, bit, .heard = heard}, sent, channel);
}

void bit_posterior(node_rules *rules, double *density, const node_type *bit, const spectrum *heard,
                   const spectrum *channel)
{
    const product_rule at = {rules, bit, .heard = heard};
    const void *product = channel;
    for (int i = 0; i < bit->fixed_types; i++)
        product = times_power(&at, PRODUCT, product, input_on(&at, i), bit->fixed[i].count);
    set_density(&at, density, product);
}
