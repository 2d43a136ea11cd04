/* The area-theorem bound on an LDPC ensemble's MAP threshold, on the BEC. */
#include "check/inquiry.h"
#include "core/limits.h"
#include "ensemble/evolution.h"
#include "formula/compare.h"

/* LAC_OK if the trial entropy is negative on all of (0, 1], and LAC_REFUTED if it is positive
 * somewhere. */
static lac_status entropy_is_negative(const inquiry *work, const trial_entropy *parts,
                                      const expr *t)
{
    TRY(constant_require(work->graph, t, CLOSED_UNIT, "an end of the MAP bound"));
    const expr *deficit = expr_sub(parts->cost, expr_mul(t, parts->nodes));
    TRY(expr_status(work->graph, deficit));
    const slong least = FLINT_MIN(2 * (slong)fmpz_bits(fmpq_denref(t->number)) + DEFAULT_PRECISION,
                                  MAX_PRECISION / 8);
    positivity seen;
    positivity_init(&seen);
    lac_status status = LAC_UNDECIDED;
    FOR_RISING_PRECISION (precision, least, 8 * least)
        if (status == LAC_UNDECIDED)
            status = prove_positive(&seen, deficit, precision, "bounding the MAP threshold");
    if (status == LAC_REFUTED && seen.is_zero)
        status = FAIL(work->context, LAC_UNDECIDED, "the trial entropy is exactly 0 at x = 1");
    positivity_clear(&seen);
    return status;
}

/* The trial entropy rises with t, so the bound is where it first has a positive value. */
lac_status decide_map_bound(inquiry *work, const channel *channels)
{
    const claim *what = work->what;
    if (what->code == NULL || what->target != NULL || what->map_lower == NULL ||
        what->map_upper == NULL || channels->f->op != OP_PARAMETER)
        return FAIL(work->context, LAC_BAD_INPUT,
                    "the MAP bound has two ends and no target, and is for an ldpc ensemble on bec");
    trial_entropy parts;
    TRY(trial_entropy_init(&parts, work->graph, what->code));
    const expr *lower = inquiry_number(work, what->map_lower);
    const expr *upper = inquiry_number(work, what->map_upper);
    const lac_status below = entropy_is_negative(work, &parts, lower);
    if (below == LAC_REFUTED)
        return FAIL(work->context, LAC_REFUTED, "the MAP bound is below %.60s", what->map_lower);
    TRY(below);
    const lac_status above = entropy_is_negative(work, &parts, upper);
    if (above == LAC_OK)
        return FAIL(work->context, LAC_REFUTED, "the MAP bound is above %.60s", what->map_upper);
    TRY(above == LAC_REFUTED ? LAC_OK : above);
    put_between(work->findings, "map_threshold", lower->number, upper->number);
    put_text(work->findings, "map_is", "%s",
             ensemble_is_regular(what->code) ? "exact, as the ensemble is regular"
                                             : "an upper bound");
    return LAC_OK;
}
