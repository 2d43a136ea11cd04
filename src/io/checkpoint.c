#include "io/checkpoint.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

#include "io/output.h"
#include "io/report.h"

#define CHECKPOINT_FORMAT "lacuna-checkpoint"
#define SQUARES "squared_bit_errors"
#define BOUND "squares_are_a_bound"

enum {
    VERSION = 1
};

static const double ROUNDING = 1 + 1e-3; /* more than 10^12 additions can gather */

static const char *const COUNT_NAMES[] = {"frames", "frame_errors", "bit_errors", "iterations",
                                          NULL};

/* FNV-1a. */
static int add_to_hash(const char *bytes, size_t count, void *data)
{
    uint64_t *hash = data;
    for (size_t i = 0; i < count; i++)
        *hash = (*hash ^ (unsigned char)bytes[i]) * 0x100000001b3U;
    return 0;
}

/* Of the values, so that it does not matter how a program lays them out. */
static json_t *checksum_of(const json_t *settings, const tally *counts, size_t points)
{
    uint64_t hash = 0xcbf29ce484222325U;
    json_dump_callback(settings, add_to_hash, &hash, JSON_COMPACT | JSON_SORT_KEYS);
    for (const tally *each = counts; each < counts + points; each++) {
        char line[256];
        snprintf(line, sizeof line,
                 "\n%" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64
                 " %.17g %.17g %.17g %.17g %" PRIu64,
                 each->frames, each->frame_errors, each->bit_errors, each->iterations,
                 each->weights, each->squared_weights, each->weighted_bits, each->squared_bits,
                 each->has_bound_for_squares);
        add_to_hash(line, strlen(line), &hash);
    }
    return json_sprintf("%016" PRIx64, hash);
}

static lac_status refuse_damaged(lac_context *context, const char *sign)
{
    return FAIL(context, LAC_BAD_INPUT, "it is damaged: %s; name a new file, or remove it", sign);
}

static double setting(const json_t *settings, const char *key)
{
    return json_number_value(json_object_get(settings, key));
}

/* Each frame in error has from 1 to `bits` errors, so (errors - 1) (bits - errors) is not negative.
 */
static void bound_squares(tally *counts, double bits)
{
    counts->squared_bits =
        (bits + 1) * (double)counts->bit_errors - bits * (double)counts->frame_errors;
    counts->has_bound_for_squares = counts->frame_errors > 0;
}

static lac_status read_tally(lac_context *context, tally *counts, const json_t *object)
{
    slong values[4];
    TRY(document_require(context, object, "points", COUNT_NAMES));
    for (int i = 0; i < 4; i++)
        TRY(document_integer(context, &values[i], object, COUNT_NAMES[i], 0, (slong)1 << 62));
    const json_t *weights = json_object_get(object, "weights");
    double sums[4];
    for (size_t i = 0; i < COUNT_OF(sums); i++) {
        sums[i] = json_number_value(json_array_get(weights, i));
        if (weights != NULL && !(json_is_number(json_array_get(weights, i)) && sums[i] >= 0))
            return FAIL(context, LAC_BAD_INPUT, "\"weights\" must be a list of 4 positive numbers");
    }
    *counts =
        (tally){(uint64_t)values[0],
                (uint64_t)values[1],
                (uint64_t)values[2],
                (uint64_t)values[3],
                sums[0],
                sums[1],
                sums[2],
                weights != NULL ? sums[3] : json_number_value(json_object_get(object, SQUARES)),
                json_is_true(json_object_get(object, BOUND))};
    return LAC_OK;
}

/* Squares of positive terms lie between the square of their sum, and that over their number. */
static bool fits_sum(double squares, double sum, double terms)
{
    return sum < 1e-140 ||
           (squares <= sum * sum * ROUNDING && sum * sum <= squares * terms * ROUNDING);
}

/* What no simulation could have counted, or NULL. It is all that guards a file with no checksum. */
static const char *impossibility(const tally *counts, const json_t *settings)
{
    const double bits = setting(settings, "counted_bits");
    const double errors = (double)counts->frame_errors;
    const double most_iterations = setting(settings, "iterations");
    if (counts->frame_errors > counts->frames || counts->frame_errors > counts->bit_errors)
        return "it has more frame errors than frames or bit errors";
    if ((double)counts->bit_errors > errors * bits)
        return "it has more bit errors than its frames in error have bits";
    if ((double)counts->iterations > (double)counts->frames * most_iterations)
        return "it has more iterations than its frames may take";
    if (json_object_get(settings, "schedule") != NULL &&
        json_object_get(settings, "receiver") == NULL && counts->iterations < counts->frames)
        return "it has fewer iterations than frames";
    const bool has_weights = json_is_true(json_object_get(settings, "importance")) && errors > 0;
    if (has_weights != (counts->weights > 0) ||
        counts->weights > counts->weighted_bits * ROUNDING ||
        counts->weighted_bits > counts->weights * bits * ROUNDING ||
        !fits_sum(counts->squared_weights, counts->weights, errors) ||
        !fits_sum(counts->squared_bits, counts->weighted_bits, errors))
        return "its weights do not fit its counts";
    return NULL;
}

static lac_status check_sum(lac_context *context, const tally *counts, size_t points,
                            const json_t *document)
{
    const json_t *stated = json_object_get(document, "checksum");
    json_t *found = checksum_of(json_object_get(document, "settings"), counts, points);
    /* Files with no checksum have no such sums either. */
    bool is_sound = stated == NULL || json_equal(stated, found);
    for (size_t i = 0; i < points && stated == NULL; i++)
        is_sound =
            is_sound && json_object_get(json_array_get(json_object_get(document, "points"), i),
                                        SQUARES) == NULL;
    json_decref(found);
    return is_sound ? LAC_OK : refuse_damaged(context, "its checksum does not match");
}

static lac_status read_counts(lac_context *context, tally *counts, size_t points,
                              const json_t *settings, const json_t *document)
{
    TRY(document_check(context, document, CHECKPOINT_FORMAT, VERSION));
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach ((json_t *)settings, key, value)
        if (!json_equal(value, json_object_get(json_object_get(document, "settings"), key)))
            return FAIL(
                context, LAC_BAD_INPUT,
                "it belongs to a simulation with another \"%s\"; name a new file, or remove it",
                key);
    const json_t *list = json_object_get(document, "points");
    if (json_array_size(list) != points)
        return FAIL(context, LAC_BAD_INPUT, "\"points\" must be a list of %zu", points);
    for (size_t i = 0; i < points; i++)
        TRY(read_tally(context, &counts[i], json_array_get(list, i)));
    TRY(check_sum(context, counts, points, document));
    for (size_t i = 0; i < points; i++) {
        if (impossibility(&counts[i], settings) != NULL)
            return refuse_damaged(context, impossibility(&counts[i], settings));
        if (json_object_get(document, "checksum") == NULL && counts[i].weights == 0)
            bound_squares(&counts[i], setting(settings, "counted_bits"));
    }
    return LAC_OK;
}

lac_status checkpoint_read(lac_context *context, tally *counts, size_t points,
                           const json_t *settings, const char *path)
{
    struct stat facts;
    if (strcmp(path, "-") == 0 || stat(path, &facts) != 0)
        return LAC_OK;
    /* Reading a pipe or a terminal would wait for ever, and neither keeps what it is given. */
    if (!S_ISREG(facts.st_mode))
        return FAIL(context, LAC_BAD_INPUT, "%s: a checkpoint must be an ordinary file", path);
    json_t *document = NULL;
    const lac_status reading = document_read(context, &document, path);
    if (reading == LAC_BAD_INPUT)
        context_set_error(context,
                          "%s; it cannot be resumed, so name a new file for the checkpoint",
                          lac_context_error(context));
    TRY(reading);
    const lac_status status = read_counts(context, counts, points, settings, document);
    if (status != LAC_OK)
        context_add_place(context, "%s", path);
    json_decref(document);
    return status;
}

static void put_tally(json_t *row, const tally *counts)
{
    const uint64_t values[] = {counts->frames, counts->frame_errors, counts->bit_errors,
                               counts->iterations};
    for (size_t k = 0; k < COUNT_OF(values); k++)
        put_integer(row, COUNT_NAMES[k], (slong)values[k]);
    if (counts->weights > 0)
        json_object_set_new(row, "weights",
                            json_pack("[ffff]", counts->weights, counts->squared_weights,
                                      counts->weighted_bits, counts->squared_bits));
    else
        put_estimate(row, SQUARES, counts->squared_bits);
    if (counts->has_bound_for_squares)
        put_flag(row, BOUND, true);
}

void checkpoint_write(lac_context *context, const tally *counts, size_t points, json_t *settings,
                      const char *path)
{
    json_t *document = document_new(CHECKPOINT_FORMAT, VERSION);
    json_object_set(document, "settings", settings);
    for (size_t i = 0; i < points; i++)
        put_tally(add_row(put_list(document, "points")), &counts[i]);
    json_object_set_new(document, "checksum", checksum_of(settings, counts, points));
    context_set_aside(context, document_rescue(context, document, path));
    json_decref(document);
}
