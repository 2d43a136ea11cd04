#include "io/checkpoint.h"

#include <string.h>
#include <unistd.h>

#include "io/output.h"
#include "io/report.h"

#define CHECKPOINT_FORMAT "lacuna-checkpoint"

enum {
    VERSION = 1
};

static const char *const COUNT_NAMES[] = {"frames", "frame_errors", "bit_errors", "iterations",
                                          NULL};

static lac_status read_tally(lac_context *context, tally *counts, const json_t *object)
{
    slong values[4];
    TRY(document_require(context, object, "points", COUNT_NAMES));
    for (int i = 0; i < 4; i++)
        TRY(document_integer(context, &values[i], object, COUNT_NAMES[i], 0, (slong)1 << 62));
    if (values[1] > values[0] || values[1] > values[2])
        return FAIL(context, LAC_BAD_INPUT, "it has more frame errors than frames or bit errors");
    double sums[4];
    for (size_t i = 0; i < COUNT_OF(sums); i++) {
        const json_t *sum = json_array_get(json_object_get(object, "weights"), i);
        sums[i] = json_number_value(sum);
        if (json_object_get(object, "weights") != NULL && !(json_is_number(sum) && sums[i] > 0))
            return FAIL(context, LAC_BAD_INPUT, "\"weights\" must be a list of 4 positive numbers");
    }
    *counts = (tally){(uint64_t)values[0],
                      (uint64_t)values[1],
                      (uint64_t)values[2],
                      (uint64_t)values[3],
                      sums[0],
                      sums[1],
                      sums[2],
                      sums[3]};
    return LAC_OK;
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
    return LAC_OK;
}

lac_status checkpoint_read(lac_context *context, tally *counts, size_t points,
                           const json_t *settings, const char *path)
{
    if (strcmp(path, "-") == 0 || access(path, F_OK) != 0)
        return LAC_OK;
    json_t *document = NULL;
    TRY(document_read(context, &document, path));
    const lac_status status = read_counts(context, counts, points, settings, document);
    if (status != LAC_OK)
        context_add_place(context, "%s", path);
    json_decref(document);
    return status;
}

lac_status checkpoint_write(lac_context *context, const tally *counts, size_t points,
                            json_t *settings, const char *path)
{
    json_t *document = document_new(CHECKPOINT_FORMAT, VERSION);
    json_object_set(document, "settings", settings);
    for (size_t i = 0; i < points; i++) {
        const uint64_t values[] = {counts[i].frames, counts[i].frame_errors, counts[i].bit_errors,
                                   counts[i].iterations};
        json_t *row = add_row(put_list(document, "points"));
        for (size_t k = 0; k < COUNT_OF(values); k++)
            put_integer(row, COUNT_NAMES[k], (slong)values[k]);
        if (counts[i].weights > 0)
            json_object_set_new(row, "weights",
                                json_pack("[ffff]", counts[i].weights, counts[i].squared_weights,
                                          counts[i].weighted_bits, counts[i].squared_bits));
    }
    const lac_status status = document_write(context, document, path);
    json_decref(document);
    return status;
}
