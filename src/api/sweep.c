#include "api/sweep.h"

#include <string.h>

#include "report/family.h"

enum {
    MOST_SWEPT_OPTIONS = 100
};

typedef struct {
    const route *chosen;
    const char *option; /* that is swept */
    char *table, *title;
    channel_sweep channels;
    number_sequence others;
    const number_sequence *values; /* of either */
    sweep_plot picture;
    json_t *notes; /* that every run with an answer has made so far; NULL before the first */
    size_t refused;
    char first_refusal[ERROR_BYTES];
} sweep_state;

static lac_status run_once(call in, const route *chosen)
{
    in.graph = expr_graph_new(in.context);
    const lac_status status = chosen->run(&in);
    expr_graph_free(in.graph);
    return status;
}

/* A key may be OUTER.INNER, which is copied under the second name. */
static void copy_keys(json_t *to, const json_t *from, const char *keys)
{
    for (; *keys != '\0'; keys = text_skip_space(keys + strcspn(keys, " "))) {
        char *key = text_trimmed(keys, strcspn(keys, " "));
        char *inner = strchr(key, '.');
        if (inner != NULL)
            *inner++ = '\0';
        json_t *value = inner != NULL ? json_object_get(json_object_get(from, key), inner)
                                      : json_object_get(from, key);
        if (value != NULL)
            json_object_set(to, inner != NULL ? inner : key, value);
        flint_free(key);
    }
}

/* The table has the main results, and "reports" all the rest. */
static void add_rows(json_t *report, const sweep_state *work, const char *name, json_t *run)
{
    const json_t *own_rows = json_object_get(run, work->table);
    const char *columns = text_skip_space(work->chosen->sweep + strlen(work->table));
    const bool is_result = word_in_list(columns, work->option) != NULL;
    for (size_t i = 0; i < FLINT_MAX(json_array_size(own_rows), 1); i++) {
        json_t *row = add_row(put_list(report, work->table));
        if (!is_result)
            put_text(row, work->option, "%s", name);
        if (own_rows != NULL)
            json_object_update(row, json_array_get(own_rows, i));
        copy_keys(row, run, columns);
        copy_keys(row, run, "reason");
        if (is_result)
            put_text(row, "asked", "%s", name);
    }
    json_object_del(run, work->table);
    json_array_append(put_list(report, SWEEP_REPORTS), run);
}

static void keep_common_notes(sweep_state *work, const json_t *run)
{
    const json_t *own = json_object_get(run, "notes");
    if (work->notes == NULL)
        work->notes = own != NULL ? json_deep_copy(own) : json_array();
    for (size_t i = json_array_size(work->notes); i-- > 0;) {
        bool is_shared = false;
        for (size_t k = 0; k < json_array_size(own); k++)
            is_shared =
                is_shared || json_equal(json_array_get(own, k), json_array_get(work->notes, i));
        if (!is_shared)
            json_array_remove(work->notes, i);
    }
}

/* A value that cannot be answered gets a row that says why, and the others go on. */
static lac_status run_point(const call *in, lac_options *options, sweep_state *work, size_t index)
{
    call one = *in;
    const bool is_channel = work->values != &work->others;
    const char *name = is_channel ? work->channels.points[index].text : work->values->texts[index];
    options_replace(options, work->option, name);
    one.whole = report_new();
    one.report = in->source->notes = one.whole->root;
    one.channel = is_channel ? &work->channels.points[index] : in->channel;
    one.plot = NULL;
    one.sweep = &work->picture;
    work->picture.run = index;
    work->picture.run_name = name;
    lac_status status = run_once(one, work->chosen);
    if (status == LAC_BAD_INPUT) {
        if (work->refused++ == 0)
            snprintf(work->first_refusal, ERROR_BYTES, "%s", lac_context_error(in->context));
        json_object_clear(one.report);
        status = LAC_UNDECIDED;
    }
    status = report_conclude(one.report, in->context, status);
    if (status == LAC_OK)
        keep_common_notes(work, one.report);
    copy_keys(in->report, one.report, "family structure method perspective order");
    report_merge(in->report, one.report);
    add_rows(in->report, work, name, one.report);
    lac_report_free(one.whole);
    in->source->notes = in->report;
    return is_verdict(status) ? LAC_OK : status;
}

static lac_status read_values(const call *in, sweep_state *work)
{
    const bool is_channel = in->channel != NULL && in->channel->swept >= 0;
    TRY(options_exclude(in->options, "output bound-output", "a list or a range"));
    work->values = is_channel ? &work->channels.values : &work->others;
    if (is_channel && strcmp(work->option, "channel") != 0)
        return FAIL(in->context, LAC_BAD_INPUT,
                    "the channel or --%s may be a list or a range, but not both", work->option);
    lac_status status =
        is_channel ? sweep_init(&work->channels, in->context, in->channel)
                   : sequence_parse(in->context, &work->others,
                                    option_text(in->options, work->option), MOST_SWEPT_OPTIONS);
    for (size_t i = 0;
         i < work->values->count && status == LAC_OK && !work->channels.is_of_formulas; i++) {
        const double value = work->values->values[i];
        if (is_channel ? in->channel->facts->by_probability && (value < 0 || value > 1)
                       : value <= 0 || value >= 1)
            status = FAIL(in->context, LAC_BAD_INPUT, "%.40s is not %sbetween 0 and 1",
                          work->values->texts[i], is_channel ? "" : "strictly ");
    }
    if (status != LAC_OK)
        context_add_place(in->context, "--%s", work->option);
    return status;
}

static char *title_of(const call *in)
{
    const lac_options *options = in->options;
    if (!option_given(options, "family"))
        return text_copy(in->channel->text);
    return subject_title(&(family_request){.name = option_text(options, "family"),
                                           .channel = in->channel->text,
                                           .degree = option_text(options, "degree"),
                                           .alpha = option_text(options, "alpha"),
                                           .shape = option_text(options, "shape"),
                                           .b = option_text(options, "b"),
                                           .puncture = option_text(options, "puncture")});
}

static lac_status run_points(const call *in, lac_options *options, sweep_state *work)
{
    TRY(read_values(in, work));
    work->picture.title = work->title = title_of(in);
    work->picture.axis =
        work->values == &work->others ? work->option : sweep_axis_name(&work->channels);
    work->picture.count = work->values->count;
    put_text(in->report, "channel", "%s", in->channel->text);
    for (size_t i = 0; i < work->values->count; i++) {
        TRY(context_unless_stopped(in->context, LAC_OK));
        TRY(context_pulse(in->context, "sweeping", (double)i / (double)work->values->count));
        TRY(run_point(in, options, work, i));
    }
    for (size_t i = 0; i < json_array_size(work->notes); i++)
        json_array_append(put_list(in->report, "notes"), json_array_get(work->notes, i));
    return work->refused < work->values->count
               ? LAC_OK
               : FAIL(in->context, LAC_BAD_INPUT, "%s", work->first_refusal);
}

lac_status run_or_sweep(const call *in, lac_options *options, const route *chosen)
{
    const char *other =
        chosen->also_swept != NULL ? option_text(options, chosen->also_swept) : NULL;
    const bool sweeps_other = other != NULL && text_is_sequence(other);
    if (chosen->sweep == NULL || (!sweeps_other && (in->channel == NULL || in->channel->swept < 0)))
        return run_once(*in, chosen);
    sweep_state *work = flint_calloc(1, sizeof(sweep_state));
    work->chosen = chosen;
    work->option = sweeps_other ? chosen->also_swept : "channel";
    work->table = text_trimmed(chosen->sweep, strcspn(chosen->sweep, " "));
    lac_status status = run_points(in, options, work);
    lac_status drawn =
        sweep_plot_finish(&work->picture, in->context, status == LAC_OK ? in->plot : NULL,
                          status == LAC_OK ? work->values->values : NULL);
    if (drawn == LAC_BAD_INPUT) {
        add_line(in->report, "notes", "no picture was drawn: %s", lac_context_error(in->context));
        drawn = LAC_OK;
    }
    json_decref(work->notes);
    sequence_clear(&work->others);
    sweep_clear(&work->channels);
    flint_free(work->title);
    flint_free(work->table);
    flint_free(work);
    TRY(status);
    TRY(drawn);
    return report_merge(in->report, NULL);
}
