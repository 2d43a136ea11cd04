#include "reading/line_stream.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "core/arithmetic.h"
#include "core/clock.h"
#include "core/limits.h"

enum {
    CHUNK_BYTES = 1 << 18,
    BATCH_BYTES = 1 << 26,
    PATIENT_MILLISECONDS = 100 /* between asking whether the work is cancelled */
};

static const double LINGERING_SECONDS = 0.02; /* for more lines, once there is one */

lac_status line_stream_open(line_stream *stream, lac_context *context, const char *path,
                            size_t longest_line)
{
    *stream = (line_stream){context, STDIN_FILENO, .is_own = strcmp(path, "-") != 0,
                            .longest_line = longest_line};
    if (stream->is_own)
        stream->descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    return stream->descriptor >= 0
               ? LAC_OK
               : FAIL(context, LAC_BAD_INPUT, "cannot be read: %s", strerror(errno));
}

void line_stream_close(line_stream *stream)
{
    if (stream->is_own && stream->descriptor >= 0)
        close(stream->descriptor);
    flint_free(stream->bytes);
}

/* By its byte-order mark, or by the zero beside a first character in ASCII. */
static void find_encoding(line_stream *stream)
{
    unsigned char *first = (unsigned char *)stream->bytes;
    if (stream->filled < 2 || (first[0] == 0xef && stream->filled < 3)) {
        stream->unit_bytes = stream->has_ended;
        return;
    }
    const bool is_marked = first[0] >= 0xfe && first[0] + first[1] == 0xfe + 0xff;
    stream->unit_bytes = is_marked || (first[0] == 0) != (first[1] == 0) ? 2 : 1;
    stream->high_byte = is_marked ? first[0] == 0xff : first[1] == 0;
    if (stream->filled >= 3 && memcmp(first, "\xef\xbb\xbf", 3) == 0)
        memset(first, ' ', 3);
}

/* Of UTF-16 beyond ASCII, only the minus sign, the mark and the fixed space can mean anything. */
static void narrow(line_stream *stream)
{
    unsigned char *bytes = (unsigned char *)stream->bytes;
    size_t from = stream->plain;
    for (; from + 2 <= stream->filled; from += 2) {
        const unsigned unit =
            bytes[from + (size_t)stream->high_byte] << 8 | bytes[from + !stream->high_byte];
        bytes[stream->plain++] = unit < 0x80                      ? (unsigned char)unit
                                 : unit == 0x2212                 ? '-'
                                 : unit == 0xfeff || unit == 0xa0 ? ' '
                                                                  : 0xff;
    }
    bytes[stream->plain] = bytes[from];
    stream->filled = stream->plain + (stream->filled - from);
}

static lac_status read_more(line_stream *stream)
{
    if (stream->filled + CHUNK_BYTES + (size_t)2 * LINE_PADDING > stream->room) {
        stream->room = 2 * (stream->filled + CHUNK_BYTES + (size_t)2 * LINE_PADDING);
        if (!memory_allows((double)stream->room))
            return FAIL(stream->context, LAC_SYSTEM_FAILURE, "out of memory");
        stream->bytes = flint_realloc(stream->bytes, stream->room);
    }
    const ssize_t count = read(stream->descriptor, stream->bytes + stream->filled, CHUNK_BYTES);
    if (count < 0)
        return errno == EINTR || errno == EAGAIN
                   ? LAC_OK
                   : FAIL(stream->context, LAC_BAD_INPUT, "cannot be read: %s", strerror(errno));
    stream->has_ended = count == 0;
    stream->filled += (size_t)count;
    memset(stream->bytes + stream->filled, '\n', LINE_PADDING + 1);
    if (stream->unit_bytes == 0)
        find_encoding(stream);
    if (stream->unit_bytes == 2)
        narrow(stream);
    else if (stream->unit_bytes == 1)
        stream->plain = stream->filled;
    if (stream->has_ended) {
        stream->plain = stream->filled + 1;
        stream->bytes[stream->filled++] = '\n';
    }
    return LAC_OK;
}

/* A spreadsheet's error in the first cell, such as #N/A or #DIV/0!, is a frame gone wrong. */
static bool is_comment(const char *start)
{
    if (*start != '#')
        return *start == '%';
    const size_t name = strspn(start + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    return strncmp(start, "#N/A", 4) != 0 &&
           (name == 0 || (start[name + 1] != '!' && start[name + 1] != '?'));
}

/* A line ends in LF, CR or both. Its ends are kept as offsets, since the bytes may move. */
static bool next_span(line_stream *stream, size_t span[2])
{
    while (stream->scanned < stream->plain) {
        const char *from = stream->bytes + stream->scanned;
        const char *feed = memchr(from, '\n', stream->plain - stream->scanned);
        const char *back = memchr(
            from, '\r', feed != NULL ? (size_t)(feed - from) : stream->plain - stream->scanned);
        const char *end = back != NULL ? back : feed;
        stream->scanned = end != NULL ? (size_t)(end - stream->bytes) + 1 : stream->plain;
        if (end == NULL)
            return false;
        const char *start = stream->bytes + stream->taken;
        stream->lines += !(stream->follows_return && end == start && back == NULL);
        stream->follows_return = back != NULL;
        stream->taken = stream->scanned;
        start += strspn(start, " \t");
        span[0] = (size_t)(start - stream->bytes);
        span[1] = stream->taken - 1;
        if (start + strspn(start, " \t,;") < end && !is_comment(start))
            return true;
    }
    return false;
}

static void drop_taken(line_stream *stream)
{
    if (stream->taken == 0)
        return;
    memmove(stream->bytes, stream->bytes + stream->taken, stream->filled - stream->taken);
    stream->scanned -= stream->taken;
    stream->plain -= stream->taken;
    stream->filled -= stream->taken;
    stream->taken = 0;
}

lac_status line_stream_next(line_stream *stream, text_line *lines, size_t most, size_t *count)
{
    size_t(*spans)[2] = flint_malloc(most * sizeof *spans);
    double waited = 0;
    lac_status status = LAC_OK;
    drop_taken(stream);
    for (*count = 0; *count < most && status == LAC_OK;) {
        if (next_span(stream, spans[*count])) {
            lines[(*count)++].number = stream->lines;
            continue;
        }
        const bool is_too_long = stream->plain - stream->taken > stream->longest_line;
        if (stream->has_ended || (*count > 0 && (is_too_long || waited > LINGERING_SECONDS ||
                                                 stream->filled > BATCH_BYTES)))
            break;
        if (*count == 0)
            drop_taken(stream);
        const double start = wall_seconds();
        const int ready = poll(&(struct pollfd){stream->descriptor, POLLIN, 0}, 1,
                               *count > 0 ? 2 : PATIENT_MILLISECONDS);
        waited += *count > 0 ? wall_seconds() - start : 0;
        status = is_too_long ? FAIL(stream->context, LAC_BAD_INPUT,
                                    "line %llu: it is over %zu bytes long, far more than one frame",
                                    (unsigned long long)stream->lines + 1, stream->longest_line)
                 : ready > 0 ? read_more(stream)
                             : context_pulse(stream->context, "waiting for frames", 0);
    }
    for (size_t i = 0; i < *count; i++) {
        lines[i].start = stream->bytes + spans[i][0];
        lines[i].end = stream->bytes + spans[i][1];
    }
    flint_free(spans);
    return status;
}
