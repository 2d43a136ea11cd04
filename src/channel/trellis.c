#include "channel/trellis.h"

#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "formula/rational.h"
#include "formula/scope.h"

enum {
    MAX_MEMORY = 4, /* of 2^4 states */
    FIRST_OUTPUT = 3,
    MOST_CELLS = FIRST_OUTPUT + MAX_TRELLIS_OUTPUTS
};

branch_set branches_entering(const trellis *machine, state_set states)
{
    branch_set branches = 0;
    for (int branch = 0; branch < TRELLIS_BRANCHES; branch++)
        branches |= (branch_set)(states >> machine->next[branch] & 1) << branch;
    return branches & branches_leaving(every_state(machine));
}

state_set states_entered(const trellis *machine, branch_set branches)
{
    unsigned states = 0;
    for (int branch = 0; branch < TRELLIS_BRANCHES; branch++)
        states |= (branches >> branch & 1) << machine->next[branch];
    return (state_set)states;
}

branch_set branches_alike(const trellis *machine, int branch, unsigned erased)
{
    branch_set branches = branches_leaving(every_state(machine));
    for (int k = 0; k < machine->outputs; k++)
        if ((erased >> k & 1) == 0)
            branches &= machine->alike[branch][k];
    return branches;
}

/* The same, before outputs are compared. Each is owned text. */
typedef struct {
    int states, outputs;
    int next[TRELLIS_BRANCHES];
    char *labels[TRELLIS_BRANCHES][MAX_TRELLIS_OUTPUTS];
    char *names[MAX_TRELLIS_STATES];
} labelled_trellis;

static void labelled_clear(labelled_trellis *given)
{
    for (int branch = 0; branch < TRELLIS_BRANCHES; branch++)
        for (int k = 0; k < MAX_TRELLIS_OUTPUTS; k++)
            flint_free(given->labels[branch][k]);
    for (int state = 0; state < MAX_TRELLIS_STATES; state++)
        flint_free(given->names[state]);
}

static lac_status refuse_states(lac_context *context)
{
    return FAIL(context, LAC_BAD_INPUT, "it is past the limit of %d states, or of degree %d in D",
                MAX_TRELLIS_STATES, MAX_MEMORY);
}

static bool parse_in_delay(fmpz_poly_q_t function, lac_context *context, const char *text)
{
    char *in_x = text_copy(text);
    for (char *c = in_x; *c != '\0'; c++)
        if (*c == 'D' || *c == 'd')
            *c = 'x';
    expr_graph *graph = expr_graph_new(context);
    const expr *formula = scope_parse(&(scope){.graph = graph}, in_x);
    const bool is_rational = formula != NULL && expr_as_rational_function(function, formula);
    expr_graph_free(graph);
    flint_free(in_x);
    return is_rational;
}

/* Bit k of *taps is the coefficient of D^(k + 1). */
static lac_status read_precoder(unsigned *taps, lac_context *context, const char *text)
{
    fmpz_poly_q_t function;
    fmpz_poly_q_init(function);
    const bool is_parsed = parse_in_delay(function, context, text != NULL ? text : "1");
    if (fmpz_poly_is_unit(function->num))
        fmpz_poly_swap(function->num, function->den);
    const fmpz_poly_struct *feedback = function->num;
    lac_status status = LAC_OK;
    if (!is_parsed || !fmpz_poly_is_unit(function->den) || feedback->length == 0 ||
        fmpz_is_zero(feedback->coeffs) || FLINT_ABS(fmpz_poly_max_bits(feedback)) > 1)
        status = FAIL(context, LAC_BAD_INPUT,
                      "a precoder is a sum of powers of D that starts with 1, as in precoder=1+D");
    else if (feedback->length > MAX_MEMORY + 1)
        status = refuse_states(context);
    for (slong k = 1; k < feedback->length && status == LAC_OK; k++)
        *taps |= (unsigned)!fmpz_is_zero(feedback->coeffs + k) << (k - 1);
    fmpz_poly_q_clear(function);
    return status;
}

/* A state of the channel, with the last bits that went into it. */
typedef struct {
    int state;
    unsigned history;
} precoded_state;

static precoded_state advance(const labelled_trellis *given, precoded_state from, int bit,
                              unsigned taps)
{
    const unsigned remembered = (1U << FLINT_BIT_COUNT(taps)) - 1;
    return (precoded_state){given->next[branch_of(from.state, bit)],
                            (from.history << 1 | (unsigned)bit) & remembered};
}

/* `sources` receives the given branch that each new one follows. The start comes after enough
 * zeros to fill the precoder, so that it recurs. */
static lac_status precode(trellis *result, int *sources, lac_context *context,
                          const labelled_trellis *given, unsigned taps)
{
    precoded_state states[MAX_TRELLIS_STATES + 1] = {{0}};
    for (unsigned left = taps; left != 0; left >>= 1)
        states[0] = advance(given, states[0], 0, taps);
    *result = (trellis){.states = 1, .outputs = given->outputs};
    for (int s = 0; s < result->states; s++) {
        for (int input = 0; input <= 1; input++) {
            const int bit = input ^ __builtin_parity(states[s].history & taps);
            const precoded_state to = states[result->states] = advance(given, states[s], bit, taps);
            int next = 0;
            while (states[next].state != to.state || states[next].history != to.history)
                next++;
            if (next == MAX_TRELLIS_STATES)
                return refuse_states(context);
            result->states += next == result->states;
            result->next[branch_of(s, input)] = (uint8_t)next;
            sources[branch_of(s, input)] = branch_of(states[s].state, bit);
        }
    }
    return LAC_OK;
}

/* By Wielandt's bound, so many steps lead everywhere if any number does. */
static bool is_primitive(const trellis *machine)
{
    for (int state = 0; state < machine->states; state++) {
        state_set reached = (state_set)(1U << state);
        for (int step = 0; step < machine->states * machine->states; step++)
            reached = states_entered(machine, branches_leaving(reached));
        if (reached != every_state(machine))
            return false;
    }
    return true;
}

static lac_status assemble(trellis *result, lac_context *context, const labelled_trellis *given,
                           const char *precoder)
{
    unsigned taps = 0;
    int sources[TRELLIS_BRANCHES] = {0};
    TRY(read_precoder(&taps, context, precoder));
    TRY(precode(result, sources, context, given, 0));
    if (result->states < given->states || !is_primitive(result))
        return FAIL(context, LAC_BAD_INPUT,
                    "no one number of steps leads from every state to every other, so it has no "
                    "steady state");
    TRY(precode(result, sources, context, given, taps));
    const branch_set all = branches_leaving(every_state(result));
    for (int a = 0; a < TRELLIS_BRANCHES; a++)
        for (int b = 0; b < TRELLIS_BRANCHES; b++)
            for (int k = 0; k < result->outputs && (all >> a & all >> b & 1) != 0; k++)
                if (strcmp(given->labels[sources[a]][k], given->labels[sources[b]][k]) == 0)
                    result->alike[a][k] |= (branch_set)1 << b;
    return LAC_OK;
}

/* Bit k of a state is the input of k + 1 steps ago. */
static void label_by_response(labelled_trellis *given, const fmpz_poly_t response)
{
    fmpz_t level;
    fmpz_init(level);
    given->states = 1 << (response->length - 1);
    given->outputs = 1;
    for (int inputs = 0; inputs < 2 * given->states; inputs++) {
        const int branch = branch_of(inputs >> 1, inputs & 1);
        fmpz_zero(level);
        for (slong k = 0; k < response->length; k++)
            fmpz_addmul_ui(level, response->coeffs + k, (ulong)(inputs >> k & 1));
        given->next[branch] = inputs % given->states;
        given->labels[branch][0] = fmpz_get_str(NULL, 10, level);
    }
    fmpz_clear(level);
}

lac_status trellis_of_response(trellis *result, lac_context *context, const char *response,
                               const char *precoder)
{
    labelled_trellis given = {0};
    fmpz_poly_q_t function;
    fmpz_poly_q_init(function);
    lac_status status = LAC_OK;
    if (!parse_in_delay(function, context, response) || function->den->length != 1 ||
        function->num->length == 0)
        status = FAIL(context, LAC_BAD_INPUT,
                      "the response must be a polynomial in D, other than 0, with rational "
                      "coefficients, as in isi:1+D-D^2-D^3,eps=0.5");
    else if (function->num->length > MAX_MEMORY + 1)
        status = refuse_states(context);
    if (status == LAC_OK) {
        label_by_response(&given, function->num);
        status = assemble(result, context, &given, precoder);
    }
    fmpz_poly_q_clear(function);
    labelled_clear(&given);
    return status;
}

/* Numbers are the same if their values are. */
static char *label_of(lac_context *context, const char *cell)
{
    fmpq_t value;
    fmpq_init(value);
    char *label = number_parse(context, value, cell) == LAC_OK ? fmpq_get_str(NULL, 10, value)
                                                               : text_copy(cell);
    fmpq_clear(value);
    return label;
}

static lac_status find_state(int *state, lac_context *context, labelled_trellis *given,
                             const char *name)
{
    for (*state = 0; *state < given->states; (*state)++)
        if (strcmp(given->names[*state], name) == 0)
            return LAC_OK;
    if (given->states == MAX_TRELLIS_STATES)
        return refuse_states(context);
    given->names[given->states++] = text_copy(name);
    return LAC_OK;
}

/* *is_packed stays true while every output is a word of two or more bits. */
static lac_status read_branch(labelled_trellis *given, bool *is_packed, lac_context *context,
                              char *row)
{
    const char *cells[MOST_CELLS + 1];
    int count = 0;
    char *rest = NULL;
    for (char *cell = strtok_r(row, " \t\n", &rest); cell != NULL && count <= MOST_CELLS;
         cell = strtok_r(NULL, " \t\n", &rest))
        cells[count++] = cell;
    if (count <= FIRST_OUTPUT || count > MOST_CELLS)
        return FAIL(context, LAC_BAD_INPUT,
                    "expected a state, an input, the next state, and 1 to %d outputs",
                    MAX_TRELLIS_OUTPUTS);
    if (given->outputs != 0 && given->outputs != count - FIRST_OUTPUT)
        return FAIL(context, LAC_BAD_INPUT, "it has %d outputs, and the first has %d",
                    count - FIRST_OUTPUT, given->outputs);
    if (strcmp(cells[1], "0") != 0 && strcmp(cells[1], "1") != 0)
        return FAIL(context, LAC_BAD_INPUT, "the input must be 0 or 1, and is '%.20s'", cells[1]);
    int state = 0;
    TRY(find_state(&state, context, given, cells[0]));
    const int branch = branch_of(state, cells[1][0] - '0');
    if (given->labels[branch][0] != NULL)
        return FAIL(context, LAC_BAD_INPUT, "state %.20s has input %s twice", cells[0], cells[1]);
    given->outputs = count - FIRST_OUTPUT;
    for (int k = 0; k < given->outputs; k++) {
        const char *cell = cells[FIRST_OUTPUT + k];
        given->labels[branch][k] = label_of(context, cell);
        *is_packed = *is_packed && strlen(cell) > 1 && strspn(cell, "01") == strlen(cell);
    }
    return find_state(&given->next[branch], context, given, cells[2]);
}

static lac_status read_branches(labelled_trellis *given, lac_context *context, char *rows)
{
    bool is_packed = true;
    char *rest = NULL;
    int count = 0;
    for (char *row = strtok_r(rows, ";", &rest); row != NULL; row = strtok_r(NULL, ";", &rest)) {
        const lac_status status =
            *text_skip_space(row) != '\0' ? read_branch(given, &is_packed, context, row) : LAC_OK;
        count++;
        if (status != LAC_OK) {
            context_add_place(context, "branch %d", count);
            return status;
        }
    }
    if (given->states == 0)
        return FAIL(context, LAC_BAD_INPUT, "the table has no branches");
    for (int state = 0; state < given->states; state++)
        for (int input = 0; input <= 1; input++)
            if (given->labels[branch_of(state, input)][0] == NULL)
                return FAIL(context, LAC_BAD_INPUT, "state %.20s has no branch for input %d",
                            given->names[state], input);
    if (is_packed)
        return FAIL(context, LAC_BAD_INPUT,
                    "an output such as 01 may be two bits or one symbol; put spaces between bits "
                    "that are erased on their own, or name the symbols 0, 1, 2, 3");
    return LAC_OK;
}

lac_status trellis_of_table(trellis *result, lac_context *context, const char *table,
                            const char *precoder)
{
    const size_t length = strlen(table);
    if (length < 2 || table[0] != '[' || table[length - 1] != ']')
        return FAIL(context, LAC_BAD_INPUT,
                    "a claim holds its trellis in full, and names no file; 'lacuna capacity' "
                    "prints the channel in that form");
    labelled_trellis given = {0};
    char *rows = text_trimmed(table + 1, length - 2);
    lac_status status = read_branches(&given, context, rows);
    if (status == LAC_OK)
        status = assemble(result, context, &given, precoder);
    flint_free(rows);
    labelled_clear(&given);
    return status;
}
