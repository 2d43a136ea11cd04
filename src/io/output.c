#include "io/output.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "core/arithmetic.h"
#include "io/destination.h"

/* A failed write raises one of these, and they would end the host. */
static const int WRITE_SIGNALS[] = {SIGPIPE, SIGXFSZ};

static lac_status cannot_write(lac_context *context, const char *path, int error)
{
    return FAIL(context, LAC_SYSTEM_FAILURE, "%s: cannot be written: %s", path, strerror(error));
}

static void hold_write_signals(output_file *file)
{
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(WRITE_SIGNALS); i++)
        sigaddset(&held, WRITE_SIGNALS[i]);
    pthread_sigmask(SIG_BLOCK, &held, &file->earlier_mask);
}

static void drop_write_signals(const output_file *file)
{
    for (size_t i = 0; i < COUNT_OF(WRITE_SIGNALS); i++) {
        sigset_t raised;
        sigemptyset(&raised);
        sigaddset(&raised, WRITE_SIGNALS[i]);
        if (!sigismember(&file->earlier_mask, WRITE_SIGNALS[i]))
            sigtimedwait(&raised, NULL, &(struct timespec){0});
    }
    pthread_sigmask(SIG_SETMASK, &file->earlier_mask, NULL);
}

static FILE *stream_on(int descriptor)
{
    return descriptor >= 0 ? fdopen(descriptor, "w") : NULL;
}

/* Returns 0, or an error number. */
static int open_stream(output_file *file)
{
    destination place;
    int error = destination_find(&place, file->path);
    if (error == 0 && place.descriptor >= 0) {
        file->stream = stream_on(fcntl(place.descriptor, F_DUPFD_CLOEXEC, 0));
    } else if (error == 0 && place.is_special) {
        file->stream = stream_on(open(file->path, O_WRONLY | O_CLOEXEC | O_NOCTTY));
    } else if (error == 0) {
        file->stream = stream_on(unnamed_file_beside(place.path));
        file->stream = file->stream != NULL ? file->stream : tmpfile();
        file->target = place.path;
        place.path = NULL;
    }
    error = error == 0 && file->stream == NULL ? errno : error;
    flint_free(place.path);
    return error;
}

static lac_status start_file(lac_context *context, output_file *file, const char *path)
{
    *file = (output_file){.path = path};
    file->error = open_stream(file);
    if (file->error != 0)
        file->stream = fopen("/dev/null", "we");
    if (file->stream == NULL) {
        flint_free(file->target);
        return cannot_write(context, path, file->error);
    }
    hold_write_signals(file);
    return LAC_OK;
}

lac_status output_open(lac_context *context, output_file *file, const char *path)
{
    TRY(context_unless_stopped(context, LAC_OK));
    return start_file(context, file, path);
}

lac_status output_close(lac_context *context, output_file *file, lac_status status)
{
    int error = file->error;
    if (error == 0 && (fflush(file->stream) != 0 || ferror(file->stream) != 0))
        error = errno != 0 ? errno : EIO;
    if (error == 0 && status == LAC_OK && file->target != NULL)
        error = destination_fill(file->target, fileno(file->stream));
    if (fclose(file->stream) != 0 && error == 0)
        error = errno;
    drop_write_signals(file);
    flint_free(file->target);
    return error != 0 && status == LAC_OK
               ? context_set_aside(context, cannot_write(context, file->path, error))
               : status;
}

lac_status output_check(lac_context *context, const char *path)
{
    if (path == NULL)
        return LAC_OK;
    if (strcmp(path, "-") == 0)
        return FAIL(context, LAC_BAD_INPUT, "standard output holds the report; name a file");
    destination place;
    const int error = destination_find(&place, path);
    flint_free(place.path);
    return error == 0 ? LAC_OK : cannot_write(context, path, error);
}

json_t *document_new(const char *format, int version)
{
    return json_pack("{sssi}", "format", format, "version", version);
}

lac_status document_rescue(lac_context *context, const json_t *document, const char *path)
{
    output_file file;
    TRY(start_file(context, &file, path));
    /* In ASCII, which reading leaves as it is. A failed write shows when the stream is closed. */
    json_dumpf(document, file.stream, JSON_INDENT(1) | JSON_ENSURE_ASCII);
    fputc('\n', file.stream);
    return output_close(context, &file, LAC_OK);
}

lac_status document_write(lac_context *context, const json_t *document, const char *path)
{
    TRY(context_unless_stopped(context, LAC_OK));
    return document_rescue(context, document, path);
}
