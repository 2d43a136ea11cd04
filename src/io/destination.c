/* For O_TMPFILE. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include "io/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include "core/arithmetic.h"
#include "core/text.h"

enum {
    MOST_LINKS = 40,
    MOST_ATTEMPTS = 100
};

static const char *last_name(const char *path)
{
    return strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : path;
}

/* Free it with flint_free. */
static char *beside(const char *path, const char *name)
{
    return text_format("%.*s%s", (int)(last_name(path) - path), path, name);
}

static bool is_same_file(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

/* Opening /dev/fd/N afresh would lose its place in the file, and whether it appends. */
static int descriptor_named(const char *path)
{
    const char *name = last_name(path);
    char *folder = beside(path, ".");
    struct stat own, given;
    const bool is_descriptor = *name != '\0' && name[strspn(name, "0123456789")] == '\0' &&
                               strlen(name) < 10 && stat("/dev/fd/.", &own) == 0 &&
                               stat(folder, &given) == 0 && is_same_file(&own, &given);
    flint_free(folder);
    return is_descriptor ? (int)strtol(name, NULL, 10) : -1;
}

/* The last link need not lead to anything. */
static void follow_links(destination *place)
{
    for (int links = 0; links < MOST_LINKS; links++) {
        char text[PATH_MAX] = {0};
        place->descriptor = descriptor_named(place->path);
        if (place->descriptor >= 0 || readlink(place->path, text, sizeof text - 1) < 0)
            return;
        char *next = *text == '/' ? text_copy(text) : beside(place->path, text);
        flint_free(place->path);
        place->path = next;
    }
}

/* Replacing the file that a standard stream goes to would lose what is printed there. */
static int stream_into(const struct stat *file)
{
    struct stat stream;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &stream) == 0 && is_same_file(&stream, file))
            return descriptor;
    return -1;
}

static int may_create(const char *path)
{
    if (*last_name(path) == '\0')
        return ENOENT;
    char *folder = beside(path, ".");
    const int error = access(folder, W_OK | X_OK) == 0 ? 0 : errno;
    flint_free(folder);
    return error;
}

int destination_find(destination *result, const char *path)
{
    *result = (destination){text_copy(path), -1, false};
    follow_links(result);
    if (result->descriptor >= 0) {
        const int flags = fcntl(result->descriptor, F_GETFL);
        return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY ? 0 : EBADF;
    }
    struct stat facts;
    if (stat(path, &facts) != 0)
        return errno == ENOENT ? may_create(result->path) : errno;
    result->is_special = !S_ISREG(facts.st_mode);
    result->descriptor = result->is_special ? -1 : stream_into(&facts);
    return S_ISDIR(facts.st_mode) ? EISDIR : access(path, W_OK) == 0 ? 0 : errno;
}

int unnamed_file_beside(const char *path)
{
#ifdef O_TMPFILE
    char *folder = beside(path, ".");
    const int descriptor = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    flint_free(folder);
    return descriptor;
#else
    (void)path;
    return -1;
#endif
}

static int copy_file(int to, int from)
{
    char block[1 << 16];
    for (off_t done = 0;;) {
        const ssize_t count = pread(from, block, sizeof block, done);
        if (count == 0)
            return ftruncate(to, done) == 0 && fsync(to) == 0 ? 0 : errno;
        const ssize_t written = count > 0 ? pwrite(to, block, (size_t)count, done) : -1;
        if (written < 0)
            return errno;
        done += written;
    }
}

/* Room is reserved first, so that a full disk leaves the old content. */
static int overwrite(const char *path, int content)
{
    const int file = open(path, O_WRONLY | O_CLOEXEC);
    if (file < 0)
        return errno;
    const off_t old_size = lseek(file, 0, SEEK_END);
    const off_t growth = lseek(content, 0, SEEK_END) - old_size;
    int error = growth > 0 ? posix_fallocate(file, old_size, growth) : 0;
    if (error != ENOSPC && error != EDQUOT && error != EFBIG)
        error = copy_file(file, content);
    else if (ftruncate(file, old_size) != 0)
        error = errno;
    return close(file) == 0 || error != 0 ? error : errno;
}

/* A descriptor of a new file of that name with the content, or -1 with errno set. */
static int give_name(const char *name, int content)
{
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", content);
    if (linkat(AT_FDCWD, link, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0)
        return fcntl(content, F_DUPFD_CLOEXEC, 0);
    return open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
}

/* An old file's owner and mode are handed on before anything is copied into the new one. */
static int finish_part(int part, int content, const struct stat *old)
{
    struct stat made, source;
    if (fstat(part, &made) != 0 || fstat(content, &source) != 0)
        return errno;
    const bool changes_hands =
        old != NULL && (old->st_uid != made.st_uid || old->st_gid != made.st_gid);
    if ((changes_hands && fchown(part, old->st_uid, old->st_gid) != 0) ||
        (old != NULL && fchmod(part, old->st_mode & 07777) != 0))
        return errno;
    return is_same_file(&made, &source) ? 0 : copy_file(part, content);
}

/* The part's name is short, since the path's own may be as long as a name can be. */
static int replace(const char *path, int content, const struct stat *old)
{
    int error = EEXIST;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && error == EEXIST; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".lacuna-%ld-%d-%d.part", (long)getpid(), content, attempt);
        char *part_path = beside(path, name);
        const int part = give_name(part_path, content);
        error = part >= 0 ? finish_part(part, content, old) : errno;
        if (part >= 0 && (close(part) != 0 || (error == 0 && rename(part_path, path) != 0)))
            error = errno;
        if (part >= 0 && error != 0)
            unlink(part_path);
        flint_free(part_path);
    }
    return error;
}

/* Another file could not have its other names, or its list of who may use it. */
static bool is_irreplaceable(const char *path, const struct stat *old)
{
#ifdef __linux__
    char names[1024];
    const ssize_t size = listxattr(path, names, sizeof names);
    for (const char *name = names; name < names + FLINT_MAX(size, 0); name += strlen(name) + 1)
        if (strcmp(name, "security.selinux") != 0)
            return true;
#endif
    return old->st_nlink > 1;
}

static int place_content(const char *path, int content)
{
    struct stat old;
    if (stat(path, &old) != 0)
        return replace(path, content, NULL);
    const int error = is_irreplaceable(path, &old) ? EPERM : replace(path, content, &old);
    /* A file may be writable where its folder is not, or be another's, or be a mount. */
    const bool must_stay =
        error == EPERM || error == EACCES || error == EBUSY || error == EROFS || error == EINVAL;
    return must_stay ? overwrite(path, content) : error;
}

/* Signals wait for as long as there is a part with a name, or half of a file. */
int destination_fill(const char *path, int content)
{
    if (fsync(content) != 0)
        return errno;
    sigset_t all, earlier;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &earlier);
    const int error = place_content(path, content);
    pthread_sigmask(SIG_SETMASK, &earlier, NULL);
    return error;
}
