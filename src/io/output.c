#include "io/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/arithmetic.h"
#include "core/text.h"

static lac_status cannot_write(lac_context *context, const char *path, int error)
{
    return FAIL(context, LAC_SYSTEM_FAILURE, "%s: cannot be written: %s", path, strerror(error));
}

static bool is_special(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && !S_ISREG(facts.st_mode) && !S_ISDIR(facts.st_mode);
}

/* Returns a descriptor, or -1 with errno set. */
static int create_beside(output_file *file)
{
    struct stat facts;
    const bool exists = stat(file->path, &facts) == 0;
    if (file->path[0] == '\0' || (exists && S_ISDIR(facts.st_mode))) {
        errno = exists ? EISDIR : ENOENT;
        return -1;
    }
    if (exists && access(file->path, W_OK) != 0)
        return -1;
    int descriptor = -1;
    errno = EEXIST;
    for (int attempt = 0; attempt < 100 && descriptor < 0 && errno == EEXIST; attempt++) {
        flint_free(file->temporary);
        file->temporary = text_format("%s.%ld-%d.part", file->path, (long)getpid(), attempt);
        descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                          exists ? facts.st_mode & 0777 : 0666);
    }
    return descriptor;
}

lac_status output_open(lac_context *context, output_file *file, const char *path)
{
    if (strcmp(path, "-") == 0)
        return FAIL(context, LAC_BAD_INPUT, "standard output holds the report; name a file");
    const bool special = is_special(path);
    /* Renaming onto a symbolic link would replace the link. */
    char *target = special ? NULL : realpath(path, NULL);
    *file = (output_file){.path = text_copy(target != NULL ? target : path)};
    free(target);
    const int descriptor = special ? open(path, O_WRONLY | O_CLOEXEC) : create_beside(file);
    file->stream = descriptor >= 0 ? fdopen(descriptor, "w") : NULL;
    if (file->stream != NULL)
        return LAC_OK;
    const lac_status status = cannot_write(context, path, errno);
    flint_free(file->temporary);
    flint_free(file->path);
    return status;
}

lac_status output_close(lac_context *context, output_file *file, lac_status status)
{
    const bool replaces = file->temporary != NULL;
    if (status == LAC_OK && (fflush(file->stream) != 0 || ferror(file->stream) != 0 ||
                             (replaces && fsync(fileno(file->stream)) != 0)))
        status = cannot_write(context, file->path, errno);
    if (fclose(file->stream) != 0 && status == LAC_OK)
        status = cannot_write(context, file->path, errno);
    if (replaces && status == LAC_OK && rename(file->temporary, file->path) != 0)
        status = cannot_write(context, file->path, errno);
    if (replaces && status != LAC_OK)
        unlink(file->temporary);
    flint_free(file->temporary);
    flint_free(file->path);
    return status;
}

lac_status output_check(lac_context *context, const char *path)
{
    if (path == NULL || is_special(path))
        return LAC_OK;
    output_file file;
    TRY(output_open(context, &file, path));
    output_close(context, &file, LAC_CANCELLED);
    return LAC_OK;
}

json_t *document_new(const char *format, int version)
{
    return json_pack("{sssi}", "format", format, "version", version);
}

lac_status document_write(lac_context *context, const json_t *document, const char *path)
{
    output_file file;
    TRY(output_open(context, &file, path));
    /* In ASCII, which reading leaves as it is. A failed write shows when the stream is closed. */
    json_dumpf(document, file.stream, JSON_INDENT(1) | JSON_ENSURE_ASCII);
    fputc('\n', file.stream);
    return output_close(context, &file, LAC_OK);
}
