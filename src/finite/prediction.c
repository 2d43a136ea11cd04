#include "finite/prediction.h"

#include <math.h>
#include <string.h>

#include "numeric/bisection.h"

enum {
    LOGARITHM_BITS = 1024
};

static const double LONGEST_NEEDED = 1e15;

lac_status predictor_init(predictor *result, lac_context *context, const ensemble *code,
                          slong expurgation)
{
    *result = (predictor){code, .expurgation = expurgation};
    if (strcmp(code->shape->name, "ldpc") != 0 || ensemble_has_pilots(code) ||
        !fmpq_is_zero(code->punctured))
        return FAIL(context, LAC_BAD_INPUT,
                    "the scaling law is for ldpc ensembles with no punctures or pilots, and this "
                    "is %s%s; simulate takes any",
                    code->shape->name, strcmp(code->shape->name, "ldpc") == 0 ? " with some" : "");
    if (!fmpz_is_zero(code->edges[BIT_SIDE]->coeffs))
        return FAIL(context, LAC_BAD_INPUT,
                    "with bits of degree 1 long codes lose nearly every frame, so there is no "
                    "waterfall to predict");
    return scaling_law_find(&result->law, context, code);
}

/* Small stopping sets lie apart, so the series of all is the exponential of that of the minimal
 * ones. Once sets are large enough to meet, its logarithm stops counting anything, and turns
 * negative. */
static void find_minimal_sets(length_model *model)
{
    arb_poly_t series;
    arb_poly_init(series);
    arb_poly_set_fmpq_poly(series, model->expected, LOGARITHM_BITS);
    arb_poly_log_series(series, series, model->largest + 1, LOGARITHM_BITS);
    for (slong size = 1; size <= model->largest; size++) {
        const double count = size < series->length && !arb_contains_zero(series->coeffs + size)
                                 ? arf_get_d(arb_midref(series->coeffs + size), ARF_RND_NEAR)
                                 : 0;
        /* Where no set has this size, the logarithm still takes off unions that cannot exist. */
        const bool has_none =
            size >= model->expected->length || fmpz_is_zero(model->expected->coeffs + size);
        if (count < 0 && !has_none)
            break;
        model->minimal[model->last = size] = has_none ? 0 : count;
    }
    arb_poly_clear(series);
}

/* The median of the least size. A set of one bit needs a repeated edge, which no code is given. */
static slong typical_least_size(const length_model *model)
{
    double expected = 0;
    slong size = 2;
    while (size <= model->last && (expected += model->minimal[size]) < M_LN2)
        size++;
    return size;
}

lac_status length_model_init(length_model *model, lac_context *context, const predictor *laws,
                             uint32_t length)
{
    *model = (length_model){.length = length};
    fmpq_poly_init(model->expected);
    degree_plan plan;
    const lac_status status = degree_plan_init(&plan, context, laws->code, length);
    if (status == LAC_OK) {
        model->largest = expected_stopping_sets(model->expected, &plan);
        find_minimal_sets(model);
        model->first = laws->expurgation > 0 ? laws->expurgation : typical_least_size(model);
    }
    degree_plan_clear(&plan);
    return status;
}

void length_model_clear(length_model *model)
{
    fmpq_poly_clear(model->expected);
}

/* The number of minimal sets that are erased is about Poisson. Where the terms rise again, the sets
 * are those of the waterfall, which overlap and are already counted. Sizes go by twos, since odd
 * ones are rarer among bits of odd degree. */
static double floor_failure(const length_model *model, double erasure)
{
    double terms[LARGEST_COUNTED_SET + 1] = {0};
    double erased = 0;
    for (slong size = 1; size <= model->last; size++) {
        terms[size] = model->minimal[size] * pow(erasure, (double)size);
        if (size > 4 && terms[size - 2] > 0 &&
            terms[size] + terms[size - 1] > terms[size - 2] + terms[size - 3])
            break;
        erased += size >= model->first ? terms[size] : 0;
    }
    return -expm1(-erased);
}

predicted_rate predict_rate(const predictor *laws, const length_model *model, double erasure)
{
    const double waterfall = erasure >= fmin(laws->law.stability_limit, 1)
                                 ? 1
                                 : waterfall_failure(&laws->law, model->length, erasure);
    const double floor = floor_failure(model, erasure);
    return (predicted_rate){waterfall, floor, waterfall + (1 - waterfall) * floor};
}

/* Longer codes are given the floor of this one, which is no lower. */
static double longest_counted(const predictor *laws)
{
    return fmin(8e6, floor(0.96 * MAX_CODE_EDGES / mean_degree(laws->code, BIT_SIDE)));
}

/* A length that cannot hold the degrees fails every frame. */
static predicted_rate rate_at_length(lac_context *context, const predictor *laws, double length,
                                     double erasure)
{
    length_model model;
    predicted_rate rate = {1, 1, 1};
    if (length_model_init(&model, context, laws, (uint32_t)fmin(length, longest_counted(laws))) ==
        LAC_OK) {
        model.length = length;
        rate = predict_rate(laws, &model, erasure);
    }
    length_model_clear(&model);
    return rate;
}

lac_status length_for_target(needed_length *result, lac_context *context, const predictor *laws,
                             double erasure, double target)
{
    *result = (needed_length){.lasting_floor = NAN};
    if (erasure >= fmin(laws->law.stability_limit, 1) ||
        waterfall_failure(&laws->law, LONGEST_NEEDED, erasure) > target)
        return LAC_OK;
    bisection span = {LONGEST_NEEDED, 0, WHOLE_NUMBERS, .steps = 0};
    while (bisection_next(&span))
        bisection_tell(&span, waterfall_failure(&laws->law, span.middle, erasure) <= target);
    result->for_waterfall = (slong)span.holds;
    span.fails = span.holds - 1;
    for (predicted_rate rate;
         (rate = rate_at_length(context, laws, span.holds, erasure)).total > target;) {
        TRY(context_pulse(context, "finding the length", 0));
        if (span.holds >= longest_counted(laws) && rate.floor >= target) {
            result->lasting_floor = rate.floor;
            result->longest_tried = longest_counted(laws);
            return LAC_OK;
        }
        span.fails = span.holds;
        span.holds *= 2;
    }
    while (bisection_next(&span)) {
        TRY(context_pulse(context, "finding the length", 0.5));
        bisection_tell(&span, rate_at_length(context, laws, span.middle, erasure).total <= target);
    }
    result->for_total = (slong)span.holds;
    return LAC_OK;
}
