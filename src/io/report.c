#include "io/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/decimal.h"
#include "core/text.h"

lac_report *report_new(void)
{
    lac_report *report = flint_malloc(sizeof(lac_report));
    *report = (lac_report){.root = json_object(), .lent = json_array()};
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        fmpq_poly_init(&report->edges[of]);
    return report;
}

void lac_report_free(lac_report *report)
{
    if (report == NULL)
        return;
    json_decref(report->root);
    json_decref(report->lent);
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        fmpq_poly_clear(&report->edges[of]);
    flint_free(report);
}

bool report_has_ensemble(const lac_report *report)
{
    return !fmpq_poly_is_zero(&report->edges[BIT_SIDE]);
}

const char *text_in(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text != NULL ? text : "";
}

void put_estimate(json_t *object, const char *key, double value)
{
    json_object_set_new(object, key, isfinite(value) ? json_real(value) : json_null());
}

slong digits_worth_giving(double value, double error)
{
    return (slong)fmin(fmax(3 + log10(fabs(value) / error), 3), 14);
}

void put_with_error(json_t *object, const char *key, double value, double error)
{
    arb_t ball;
    arb_init(ball);
    arb_set_d(ball, value);
    mag_set_d(arb_radref(ball), error);
    put_ball(object, key, ball, digits_worth_giving(value, error));
    arb_clear(ball);
}

void put_chances(json_t *object, const char *key, double lower, double upper, slong digits)
{
    arb_t low, high;
    arb_init(low);
    arb_init(high);
    arb_set_d(low, fmax(lower, 0));
    arb_set_d(high, fmin(upper, 1));
    put_enclosure(object, key, decimal_bound(low, digits, ROUND_DOWN),
                  decimal_bound(high, digits, ROUND_UP));
    arb_clear(high);
    arb_clear(low);
}

static const json_t *follow(const lac_report *report, const char *path)
{
    const json_t *value = report != NULL && path != NULL ? report->root : NULL;
    while (value != NULL && *path != '\0') {
        const size_t length = strcspn(path, ".");
        if (json_is_array(value) && length > 0 && strspn(path, "0123456789") == length)
            value = json_array_get(value, strtoul(path, NULL, 10));
        else
            value = json_object_getn(value, path, length);
        path += length + (path[length] == '.' ? 1 : 0);
    }
    return value;
}

const char *lac_report_get(lac_report *report, const char *path)
{
    const json_t *value = follow(report, path);
    if (json_is_boolean(value))
        return json_is_true(value) ? "true" : "false";
    if (!json_is_number(value))
        return json_string_value(value);
    char digits[40] = {0};
    const locale_t callers = use_plain_locale();
    json_dumpb(value, digits, sizeof digits - 1,
               JSON_ENCODE_ANY | JSON_REAL_PRECISION(REPORT_DIGITS));
    restore_locale(callers);
    json_t *text = json_string(digits);
    json_array_append_new(report->lent, text);
    return json_string_value(text);
}

size_t lac_report_count(const lac_report *report, const char *path)
{
    return json_array_size(follow(report, path));
}
