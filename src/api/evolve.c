#include "api/describe.h"
#include "api/noisy.h"
#include "api/pictures.h"
#include "core/limits.h"
#include "formula/ball.h"
#include "noisy/messages.h"

/* Below this, 1 - x has too few digits of x left. */
static const double NEGLIGIBLE = 1e-20;

static lac_status trace(const call *in, messages *state, const evolution *maps, slong iterations)
{
    static const char *const NAMES[MESSAGES] = {"x0", "x1", "x2", "x3", "x4", "x5"};
    const bool *present = state->shape->accumulator;
    const bool shown[MESSAGES] = {present[BIT_SIDE],   true, present[CHECK_SIDE],
                                  present[CHECK_SIDE], true, present[BIT_SIDE]};
    json_t *rows = put_list(in->report, "iterations");
    arb_t reduced, answer;
    arb_init(reduced);
    arb_init(answer);
    arb_one(answer);
    lac_status status = LAC_OK;
    for (slong i = 1; i <= iterations && status == LAC_OK; i++) {
        messages_iterate(state);
        ball_value(reduced, maps->bit, answer, NULL, DEFAULT_PRECISION);
        ball_value(answer, maps->check, reduced, NULL, DEFAULT_PRECISION);
        mag_zero(arb_radref(answer));
        json_t *row = add_row(rows);
        put_integer(row, "iteration", i);
        for (int k = 0; k < MESSAGES; k++)
            if (shown[k])
                put_estimate(row, NAMES[k], ball_midpoint(state->x + k));
        put_estimate(row, "reduced_x1",
                     ball_midpoint(reduced) < NEGLIGIBLE ? 0 : ball_midpoint(reduced));
        status = context_progress(in->context, "iterating", (double)i / (double)iterations);
        if (ball_midpoint(state->x + 1) < NEGLIGIBLE)
            break;
    }
    arb_clear(answer);
    arb_clear(reduced);
    return status;
}

static lac_status evolve(const call *in, const ensemble *code, const char *channel_text,
                         expr_graph *graph)
{
    if (channel_is_noisy(channel_text))
        return with_noisy_subject(in, code, channel_text, graph, noisy_evolve_operation);
    slong iterations = USUAL_ITERATIONS;
    channel over;
    evolution maps;
    TRY(option_integer(in->context, in->options, "iterations", 1, MAX_ITERATIONS, &iterations));
    TRY(read_channel(&over, graph, channel_text));
    TRY(evolution_init(&maps, code, &over));
    put_text(in->report, "channel", "%s", channel_text);
    put_numerical(in->report);
    TRY(describe_ensemble(in->report, graph, code));
    describe_distributions(in, code);
    messages state;
    lac_status status = messages_init(&state, code, &over);
    if (status == LAC_OK)
        status = trace(in, &state, &maps, iterations);
    messages_clear(&state);
    return status == LAC_OK ? draw_ensemble(in, code, &over, channel_text) : status;
}

static lac_status run_evolve(const call *in)
{
    return with_ensemble(in, evolve);
}

lac_status lac_evolve(lac_context *context, const lac_options *options, lac_report **report)
{
    return run_operation(context, options, report, EVOLVE_OPTIONS, run_evolve);
}
