#include <math.h>

#include "api/operations.h"
#include "noisy/gain.h"

static lac_status report_coding_gain(const call *in, fmpq_t a, fmpq_t b, fmpq_t level)
{
    TRY(options_exclude(in->options, "first second variance", "F"));
    TRY(option_require(in->options, "level", "0.01"));
    TRY(option_rational(in->options, "weight", a));
    TRY(option_rational(in->options, "level", level));
    fmpq_sub_si(b, a, 1);
    fmpq_neg(b, b);
    if (fmpq_sgn(a) < 0 || fmpq_sgn(b) < 0 || fmpq_sgn(level) <= 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "--weight must be from 0 to 1, and --level positive");
    if (fmpq_cmp(a, b) < 0)
        fmpq_swap(a, b);
    arb_t value;
    arb_init(value);
    unbalanced_chi_square(value, a, b, level);
    put_ball(in->report, "f", value, USUAL_DIGITS);
    arb_clear(value);
    put_integer(in->report, "diversity", fmpq_is_zero(b) ? 1 : 2);
    put_estimate(in->report, "loss_db", 5 * log10(0.25 / (fmpq_get_d(a) * fmpq_get_d(b))));
    return LAC_OK;
}

static lac_status report_comparison(const call *in, fmpq *values)
{
    static const char *const NAMES[] = {"first", "second", "variance"};
    double given[3];
    TRY(options_exclude(in->options, "level", "G"));
    for (int i = 0; i < 3; i++) {
        TRY(option_require(in->options, NAMES[i], "0.5"));
        TRY(option_rational(in->options, NAMES[i], values + i));
        given[i] = fmpq_get_d(values + i);
        if (!(given[i] > 1e-30 && given[i] < 1e30))
            return FAIL(in->context, LAC_BAD_INPUT, "--%s must be between 1e-30 and 1e30",
                        NAMES[i]);
    }
    put_numerical(in->report);
    put_estimate(in->report, "g", first_message_wins(given[0], given[1], given[2]));
    return LAC_OK;
}

lac_status run_gain(const call *in)
{
    if (!option_given(in->options, "weight") && !option_given(in->options, "first"))
        return FAIL(in->context, LAC_BAD_INPUT,
                    "give --weight and --level, or --first, --second and --variance");
    fmpq *values = _fmpq_vec_init(3);
    const lac_status status = option_given(in->options, "weight")
                                  ? report_coding_gain(in, values, values + 1, values + 2)
                                  : report_comparison(in, values);
    _fmpq_vec_clear(values, 3);
    return status;
}
