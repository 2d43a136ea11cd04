#include <math.h>

#include "api/operations.h"
#include "code/full_diversity.h"
#include "report/outage.h"

static lac_status take_ensemble(const call *in, fmpq_t rate)
{
    const ensemble *code = in->code;
    uint32_t blocks = 2;
    const expr *design_rate = ensemble_rate(in->graph, code);
    TRY(expr_status(in->graph, design_rate));
    if (code->shape->accumulator[BIT_SIDE] || code->shape->accumulator[CHECK_SIDE] ||
        ensemble_has_pilots(code) || !fmpq_is_zero(code->punctured) ||
        fmpq_sgn(design_rate->number) <= 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "outage takes ldpc and root-ldpc ensembles of positive rate, with no pilots or "
                    "punctures");
    fmpq_set(rate, design_rate->number);
    if (code->shape->rootchecks) {
        TRY(require_rate_of_blocks(in->context, code, &blocks));
        fmpq_set_si(rate, 1, 2);
    }
    const double own = fmpq_get_d(rate);
    TRY(read_rate(in, rate));
    if (fabs(fmpq_get_d(rate) / own - 1) > 0.01)
        return FAIL(in->context, LAC_BAD_INPUT, "--rate is not the ensemble's, which is %.6g", own);
    put_text(in->report, "structure", "%s", code->shape->name);
    describe_distributions(in->whole, code);
    return LAC_OK;
}

static lac_status report_outage(const call *in, outage_curve *found, fmpq_t rate,
                                fmpq_t exact_target)
{
    if (in->code == NULL)
        TRY(option_require(in->options, "rate", "1/2"));
    TRY(in->code != NULL ? take_ensemble(in, rate) : read_rate(in, rate));
    TRY(option_rational(in->options, "target", exact_target));
    const double target = fmpq_get_d(exact_target);
    if (in->code != NULL && !(target > 0.999e-10 && target <= 0.01))
        return FAIL(in->context, LAC_BAD_INPUT, "--target must be from 1e-10 to 0.01");
    TRY(outage_curve_find(found, in->context, in->channel, rate, in->code, target));
    put_outage(in->report, found, target);
    return draw_outage(in->context, in->plot, found);
}

lac_status run_outage(const call *in)
{
    outage_curve found = {0};
    fmpq_t rate, target;
    fmpq_init(rate);
    fmpq_init(target);
    const lac_status status = report_outage(in, &found, rate, target);
    outage_curve_clear(&found);
    fmpq_clear(target);
    fmpq_clear(rate);
    return status;
}
