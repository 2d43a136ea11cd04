/* The lines of a file or a pipe of any length, some at a time. */
#ifndef LACUNA_READING_LINE_STREAM_H
#define LACUNA_READING_LINE_STREAM_H

#include "core/context.h"

enum {
    LINE_PADDING = 16
};

/* At `end` is a line break, and LINE_PADDING bytes from there may be read. */
typedef struct {
    const char *start, *end;
    uint64_t number; /* from 1 */
} text_line;

typedef struct {
    lac_context *context;
    int descriptor;
    bool is_own, has_ended;
    int unit_bytes, high_byte; /* 1, or 2 for UTF-16, or 0 until that is known */
    char *bytes;
    size_t room, longest_line;
    size_t taken, scanned, plain, filled; /* what was handed out, searched, narrowed and read */
    bool follows_return;
    uint64_t lines;
} line_stream;

/* "-" is standard input. Close the stream whatever the status. */
lac_status line_stream_open(line_stream *stream, lac_context *context, const char *path,
                            size_t longest_line);
void line_stream_close(line_stream *stream);

/* Up to `most` lines, which last until the next call; none only at the end. It waits for the first,
 * but only a moment for more. Blank lines and comments are passed over. */
lac_status line_stream_next(line_stream *stream, text_line *lines, size_t most, size_t *count);

#endif
