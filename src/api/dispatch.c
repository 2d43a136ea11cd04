#include "api/dispatch.h"

#include <string.h>
#include <strings.h>

#include "api/analysis.h"
#include "api/flags.h"
#include "api/routes.h"
#include "api/sweep.h"
#include "core/clock.h"
#include "core/limits.h"
#include "io/output.h"
#include "io/trellis_file.h"
#include "reading/shared_file.h"

enum {
    ANY_SUBJECT = NO_ENSEMBLE | CODES
};

static const double QUIET_SECONDS = 0.2; /* before the first pulse */
static const double LEAST_MEMORY = 8e6;  /* for an operation on small things */

/* A set of routes. */
typedef struct {
    const char *command; /* NULL for all */
    unsigned channels, subjects;
} situation;

static const route *next_route(const route *from, situation at)
{
    for (; from->command != NULL; from++)
        if ((at.command == NULL || strcmp(from->command, at.command) == 0) &&
            (from->channels & at.channels) != 0 && (from->subjects & at.subjects) != 0)
            return from;
    return NULL;
}

#define FOR_EACH_ROUTE(each, at)                                                                   \
    for (const route *(each) = next_route(ROUTES, at); (each) != NULL;                             \
         (each) = next_route((each) + 1, at))

/* What follows the option's name in a route that has it, or NULL. */
static const char *listed_option(situation at, const char *name)
{
    FOR_EACH_ROUTE (each, at)
        if (word_in_list(each->options, name) != NULL)
            return word_in_list(each->options, name);
    return NULL;
}

static const route *find_function(situation at)
{
    FOR_EACH_ROUTE (each, at)
        if (each->run != NULL)
            return each;
    return NULL;
}

void offer_options(nearest_name *nearest, const char *command)
{
    for (const flag *each = FLAGS; each->name != NULL; each++)
        if (listed_option((situation){command, ANY_CHANNEL, ANY_SUBJECT}, each->name) != NULL)
            nearest_offer(nearest, each->name);
}

static lac_status refuse_option(lac_context *context, const char *command, const char *name)
{
    nearest_name nearest = {.word = name};
    offer_options(&nearest, command);
    const char *meant = nearest.name;
    return FAIL(context, LAC_BAD_INPUT, "--%.40s is not an option of this command%s%s%s", name,
                meant != NULL ? "; did you mean --" : "", meant != NULL ? meant : "",
                meant != NULL ? "?" : "");
}

/* One would replace the other. */
static lac_status check_distinct_files(lac_context *context, const lac_options *options)
{
    static const char *const WRITTEN[] = {"output", "bound-output", "checkpoint", "plot"};
    const char *paths[COUNT_OF(WRITTEN)] = {0};
    for (size_t i = 0; i < COUNT_OF(WRITTEN); i++) {
        paths[i] = option_text(options, WRITTEN[i]);
        for (size_t k = 0; k < i && paths[i] != NULL; k++)
            if (paths[k] != NULL && strcmp(paths[k], paths[i]) == 0 &&
                strncmp(paths[i], "/dev/", 5) != 0)
                return FAIL(context, LAC_BAD_INPUT, "--%s and --%s name the same file", WRITTEN[k],
                            WRITTEN[i]);
    }
    return LAC_OK;
}

static lac_status check_given(lac_context *context, const lac_options *options, situation at)
{
    const char *name = NULL;
    for (size_t i = 0; (name = option_name_at(options, i)) != NULL; i++) {
        if (listed_option(at, name) == NULL)
            return refuse_option(context, at.command, name);
        for (size_t k = 0; k < i && (flag_named(name) == NULL || !flag_named(name)->repeats); k++)
            if (strcmp(option_name_at(options, k), name) == 0)
                return FAIL(context, LAC_BAD_INPUT, "--%s is given twice", name);
    }
    TRY(check_distinct_files(context, options));
    TRY(output_check(context, option_text(options, "output")));
    TRY(output_check(context, option_text(options, "bound-output")));
    return plot_check(context, option_text(options, "plot"));
}

static unsigned subjects_taken(situation at)
{
    unsigned taken = 0;
    FOR_EACH_ROUTE (each, at)
        taken |= each->subjects;
    return taken;
}

/* Sets *has_subject. */
static lac_status read_subject(bool *has_subject, const call *in, unsigned taken)
{
    *has_subject =
        taken != NO_ENSEMBLE && ((taken & NO_ENSEMBLE) == 0 || option_given(in->options, "file") ||
                                 option_given(in->options, "lambda"));
    if (!*has_subject)
        return LAC_OK;
    if (option_text_at(in->options, "file", 1) != NULL)
        return FAIL(in->context, LAC_BAD_INPUT, "this command takes one file");
    if (option_given(in->options, "file"))
        TRY(options_exclude(in->options, "structure perspective", "a file"));
    return source_read(in->source, option_text(in->options, "file"));
}

/* What a matrix stands for depends on the channel. */
static lac_status choose_subject(call *in, situation *at, unsigned taken)
{
    code_source *source = in->source;
    at->subjects = MATRIX;
    if (source->is_matrix && (taken & MATRIX) != 0)
        return LAC_OK;
    if (!source->is_matrix)
        TRY(options_exclude(in->options, "ensemble", "anything but a matrix"));
    /* Only a threshold's report has the same keys for every structure. */
    if (source->is_matrix && (taken & TYPED_ENSEMBLE) != 0)
        TRY(source_analyse(source, in->channel, strcmp(at->command, "threshold") != 0));
    else if (source_has_types(source) ? (taken & TYPED_ENSEMBLE) == 0 : (taken & MATRIX) == 0)
        TRY(source_take_degrees(source, NULL));
    in->code = source->is_matrix || !source_has_types(source) ? &source->degrees : NULL;
    in->types = source_has_types(source) ? &source->types : NULL;
    at->subjects = in->types != NULL                   ? TYPED_ENSEMBLE
                   : source->degrees.shape->rootchecks ? ROOTED_ENSEMBLE
                                                       : PLAIN_ENSEMBLE;
    if (in->types != NULL && (taken & MATRIX) == 0) {
        TRY(source->is_matrix ? LAC_OK
                              : options_exclude(in->options, "lift",
                                                "a protograph, unless a code is drawn from it"));
        if (!takes_types(in->channel))
            return FAIL(in->context, LAC_BAD_INPUT,
                        "protographs and multi-edge types are analysed on bec, bsc, awgn and "
                        "channel tables");
        TRY(options_exclude(in->options, "map",
                            source->is_matrix
                                ? "the structure that was found; add --ensemble degrees"
                                : subjects_name(TYPED_ENSEMBLE)));
    }
    return (taken & at->subjects) != 0 ? LAC_OK
                                       : require_one_variable(in->context, source->degrees.shape);
}

/* Names the channels that the command takes, and the commands that take the channel. */
static lac_status refuse_channel(const call *in, situation at)
{
    if (at.subjects == ROOTED_ENSEMBLE && in->channel != NULL &&
        find_function((situation){at.command, at.channels, PLAIN_ENSEMBLE}) != NULL)
        return require_one_variable(in->context, in->code->shape);
    const char *commands[32] = {0};
    size_t count = 0;
    unsigned groups = 0;
    FOR_EACH_ROUTE (each, ((situation){at.command, ANY_CHANNEL, at.subjects}))
        groups |= each->run != NULL ? each->channels : 0;
    FOR_EACH_ROUTE (each, ((situation){NULL, at.channels, ANY_SUBJECT}))
        if (each->run != NULL && count + 1 < COUNT_OF(commands) &&
            (count == 0 || strcmp(commands[count - 1], each->command) != 0))
            commands[count++] = each->command;
    char *forms = channel_forms(groups);
    char *others = text_list(commands, "", " and ");

    if (in->channel == NULL)
        context_set_error(in->context, "--channel is missing; give %s", forms);
    else
        context_set_error(in->context, "channel '%.60s': %s are for %s; %s is for %s%s",
                          in->channel->text, channels_name(at.channels), others, at.command,
                          (groups & ALL_CHANNELS) == ERASURE_CHANNELS ? "erasures only: " : "",
                          forms);
    flint_free(others);
    flint_free(forms);
    return LAC_BAD_INPUT;
}

static lac_status check_applicable(const call *in, situation at)
{
    const char *name = NULL;
    for (size_t i = 0; (name = option_name_at(in->options, i)) != NULL; i++) {
        const bool suits_subject =
            listed_option((situation){at.command, ANY_CHANNEL, at.subjects}, name) != NULL;
        if (listed_option(at, name) == NULL)
            return options_exclude(in->options, name,
                                   suits_subject ? channels_name(at.channels)
                                                 : subjects_name(at.subjects));
    }
    return LAC_OK;
}

static void set_defaults(lac_options *options, situation at)
{
    for (const flag *each = FLAGS; each->name != NULL; each++) {
        char *usual = route_default(listed_option(at, each->name), each);
        if (usual != NULL)
            options_set_default(options, each->name, usual);
        flint_free(usual);
    }
}

/* Only nsira has a receiver of its own for modulation. */
static bool is_nsira(const call *in, bool has_subject)
{
    const code_source *source = in->source;
    const char *name = "ldpc";
    if (has_subject && source->is_matrix)
        name = source->code.shape->name;
    else if (has_subject && !source_has_types(source))
        name = source->degrees.shape->name;
    else if (!has_subject && option_given(in->options, "structure"))
        name = option_text(in->options, "structure");
    return strcasecmp(name, "nsira") == 0;
}

/* For any other code, BPSK in Gaussian noise is the channel awgn. */
static lac_status take_bpsk_as_awgn(const call *in, channel_spec *spec, situation at,
                                    bool has_subject)
{
    at.channels = SYMMETRIC_CHANNELS;
    if (spec->facts->point_bits != 1 || spec_value(spec, "labeling") != NULL ||
        listed_option(at, "structure") == NULL || find_function(at) == NULL ||
        is_nsira(in, has_subject))
        return LAC_OK;
    char *text = text_format("awgn%s", spec->text + strcspn(spec->text, ":"));
    spec_clear(spec);
    const lac_status status = spec_parse(spec, in->context, text);
    flint_free(text);
    add_line(in->report, "notes", "for this code, bpsk is the channel awgn");
    return status;
}

/* What a route allows may still have no part in some of its cases. */
static void note_unread_options(const call *in)
{
    for (size_t i = 0; option_name_at(in->options, i) != NULL; i++)
        if (!option_was_read(in->options, i))
            add_line(in->report, "notes", "--%s has no effect here",
                     option_name_at(in->options, i));
}

lac_status call_conclude(const call *in, lac_status status)
{
    lac_context *context = in->context;
    if (in->whole->is_concluded)
        return status;
    status = context_unless_stopped(context, status);
    if (in->names_analysis)
        describe_analysis(in->report, in->source);
    if (status == LAC_OK)
        note_unread_options(in);
    status = report_conclude(in->report, context, status);
    source_conclude(in->source);
    in->whole->is_concluded = is_verdict(status);
    context->deadline = 0;
    if (is_verdict(status) && context->show != NULL)
        context->show(context->show_user, in->whole, true);
    return status;
}

static lac_status route_call(call *in, lac_options *options, channel_spec *spec, situation at)
{
    TRY(check_given(in->context, options, at));
    const unsigned taken = subjects_taken(at);
    bool has_subject = false;
    TRY(read_subject(&has_subject, in, taken));
    const char *text = option_given(options, "channel")       ? option_text(options, "channel")
                       : listed_option(at, "channel") != NULL ? in->source->channel_text
                                                              : NULL;
    if (text != NULL) {
        TRY(spec_parse(spec, in->context, text));
        TRY(take_bpsk_as_awgn(in, spec, at, has_subject));
        TRY(spec_embed_trellis(spec, in->context));
        if (option_given(options, "channel"))
            options_replace(options, "channel", spec->text);
        in->channel = spec;
    }
    at.subjects = NO_ENSEMBLE;
    if (has_subject)
        TRY(choose_subject(in, &at, taken));
    at.channels = text != NULL ? spec->facts->group : NO_CHANNEL;
    const route *chosen = find_function(at);
    if (chosen == NULL)
        return refuse_channel(in, at);
    TRY(check_applicable(in, at));
    set_defaults(options, at);
    in->plot = option_text(options, "plot");
    in->names_analysis = (taken & MATRIX) == 0 || in->plot != NULL;
    return run_or_sweep(in, options, chosen);
}

static void forget_last_operation(lac_context *context)
{
    context->error[0] = '\0';
    context->cancelled = false;
    context->deadline = 0;
    context->disagreement = context->breakdown = NULL;
    context->setback = LAC_OK;
    context->fraction = 0;
    context->next_pulse = wall_seconds() + QUIET_SECONDS;
    context->has_agreed = false;
    shared_file_forget(context);
}

/* The results stand, but the status is that of what else failed. */
static lac_status admit_setback(lac_context *context, lac_status status)
{
    if (context->setback == LAC_OK)
        return status;
    if (is_verdict(status))
        return FAIL(context, context->setback, "%s", context->setback_reason);
    return FAIL(context, status, "%s; and %s", context->error, context->setback_reason);
}

static lac_status run_command(lac_context *context, const char *command, const lac_options *options,
                              lac_report **report)
{
    lac_options *own = options_copy(options, context);
    lac_report *result = report_new();
    code_source source;
    channel_spec spec = {0};
    source_init(&source, context, own, result->root);
    call in = {context, own, result, result->root, .source = &source};
    const lac_status status = call_conclude(
        &in, route_call(&in, own, &spec, (situation){command, ANY_CHANNEL, ANY_SUBJECT}));
    plot_draw(context, is_verdict(status) ? in.plot : NULL);
    spec_clear(&spec);
    source_clear(&source);
    lac_options_free(own);
    *report = is_verdict(status) ? result : NULL;
    if (*report == NULL)
        lac_report_free(result);
    return admit_setback(context, status);
}

lac_status dispatch_command(lac_context *context, const char *command, const lac_options *options,
                            lac_report **report)
{
    if (report != NULL)
        *report = NULL;
    if (context == NULL)
        return LAC_BAD_INPUT;
    forget_last_operation(context);
    if (options == NULL || report == NULL)
        return FAIL(context, LAC_BAD_INPUT, "%s is NULL",
                    options == NULL ? "the set of options" : "the place for the report");
    if (!memory_allows(LEAST_MEMORY))
        return FAIL(context, LAC_SYSTEM_FAILURE, "out of memory");
    const locale_t callers = use_plain_locale();
    const lac_status status = run_command(context, command, options, report);
    restore_locale(callers);
    return status;
}
