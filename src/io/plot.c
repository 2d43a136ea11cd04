#include "io/plot.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <spawn.h>
#include <string.h>
#include <strings.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/arithmetic.h"
#include "io/output.h"

extern char **environ;

/* Between single quotes gnuplot expands nothing, so only the quote and line ends need care. */
static void append_quoted(text_buffer *script, const char *text)
{
    text_append(script, "'");
    for (size_t i = 0; text[i] != '\0' && i < 120; i++) {
        const bool harmless = text[i] >= ' ' && text[i] <= '~' && strchr("'`\\", text[i]) == NULL;
        text_append_bytes(script, harmless ? text + i : "?", 1);
    }
    text_append(script, "'");
}

static void append_setting(text_buffer *script, const char *name, const char *text)
{
    text_append(script, "\nset %s ", name);
    append_quoted(script, text);
    text_append(script, " noenhanced");
}

void plot_panel(plot *picture, const plot_axes *axes)
{
    text_buffer *script = &picture->commands;
    picture->panels++;
    picture->curves_in_panel = 0;
    append_setting(script, "title", axes->title);
    append_setting(script, "xlabel", axes->x_label);
    append_setting(script, "ylabel", axes->y_label);
    text_append(script, "\nunset logscale\nset format xy '%%h'\n");
    if (axes->log_x)
        text_append(script, "set logscale x\n");
    if (axes->log_y)
        text_append(script, "set logscale y\nset format y '10^{%%T}'\n");
}

void plot_curve(plot *picture, const char *label, plot_style style, const double *x,
                const double *y, size_t count)
{
    static const char *const STYLES[] = {[PLOT_LINE] = "lines lw 2",
                                         [PLOT_DASHES] = "lines lw 2 dt 2",
                                         [PLOT_POINTS] = "points pt 7 ps 0.8",
                                         [PLOT_JOINED_POINTS] = "linespoints lw 2 pt 7 ps 0.8",
                                         [PLOT_THIN_LINE] = "lines lw 1"};
    /* Okabe and Ito's colours, which stay apart for colour-blind readers. */
    static const char *const COLOURS[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7"};
    bool started = false;
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(x[i]) || !isfinite(y[i]))
            continue;
        if (!started)
            text_append(&picture->data, "$curve%d << END\n", picture->curves);
        started = true;
        text_append(&picture->data, "%.12g %.12g\n", x[i], y[i]);
    }
    if (!started)
        return;
    text_append(&picture->data, "END\n");
    text_append(&picture->commands, "%s $curve%d %swith %s lc rgb '%s' title ",
                picture->curves_in_panel == 0 ? "plot" : ",", picture->curves++,
                style == PLOT_JOINED_POINTS ? "smooth unique " : "", STYLES[style],
                COLOURS[(size_t)picture->curves_in_panel % COUNT_OF(COLOURS)]);
    picture->curves_in_panel++;
    append_quoted(&picture->commands, label);
    text_append(&picture->commands, " noenhanced");
}

/* NULL for an unknown ending. Free it with flint_free. */
static char *terminal_for(const char *path, int panels)
{
    const char *ending = strrchr(path, '.');
    if (ending != NULL && strcasecmp(ending, ".svg") == 0)
        return text_format("svg size %d,440 font 'sans,13' background 'white'", 600 * panels);
    if (ending != NULL && strcasecmp(ending, ".png") == 0)
        return text_format("pngcairo size %d,520 font 'sans,11'", 700 * panels);
    if (ending != NULL && strcasecmp(ending, ".pdf") == 0)
        return text_format("pdfcairo size %din,3.7in font 'sans,11'", 5 * panels);
    return NULL;
}

lac_status plot_check(lac_context *context, const char *path)
{
    if (path == NULL)
        return LAC_OK;
    char *terminal = terminal_for(path, 1);
    const bool known = terminal != NULL;
    flint_free(terminal);
    if (!known)
        return FAIL(context, LAC_BAD_INPUT, "--plot: '%s' must end in .svg, .pdf or .png", path);
    return output_check(context, path);
}

/* Returns 0, or an error number. */
static int start_gnuplot(pid_t *child, int script, int picture)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, script, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, picture, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    char name[] = "gnuplot";
    char no_start_files[] = "-d";
    char *const arguments[] = {name, no_start_files, NULL};
    const int error = posix_spawnp(child, name, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static bool copy_all(FILE *to, int from)
{
    for (;;) {
        char block[1 << 14];
        const ssize_t count = read(from, block, sizeof block);
        if (count > 0)
            fwrite(block, 1, (size_t)count, to);
        else if (count == 0 || errno != EINTR)
            return count == 0;
    }
}

/* The script comes from a file, so that a gnuplot which stops early cannot break a pipe. The
 * picture passes through here, since gnuplot does not notice a full disk. */
static lac_status run_gnuplot(lac_context *context, FILE *script, FILE *picture)
{
    int ends[2];
    if (pipe(ends) != 0)
        return FAIL(context, LAC_SYSTEM_FAILURE, "no pipe for gnuplot: %s", strerror(errno));
    for (int i = 0; i < 2; i++)
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    pid_t child = 0;
    const int error = start_gnuplot(&child, fileno(script), ends[1]);
    close(ends[1]);
    const bool copied = copy_all(picture, ends[0]);
    close(ends[0]);
    if (error != 0)
        return FAIL(context, LAC_SYSTEM_FAILURE, "--plot needs gnuplot, which did not start: %s",
                    strerror(error));
    int outcome = -1;
    while (waitpid(child, &outcome, 0) < 0 && errno == EINTR)
        continue;
    return copied && outcome == 0 ? LAC_OK
                                  : FAIL(context, LAC_SYSTEM_FAILURE, "gnuplot could not draw it");
}

static lac_status draw(lac_context *context, const plot *picture, const char *path)
{
    if (picture->curves == 0)
        return FAIL(context, LAC_BAD_INPUT, "--plot: there is nothing to draw");
    FILE *script = tmpfile();
    if (script == NULL)
        return FAIL(context, LAC_SYSTEM_FAILURE, "no temporary file: %s", strerror(errno));
    char *terminal = terminal_for(path, picture->panels);
    fprintf(script,
            "set terminal %s\n%sset grid lc rgb '#dddddd' lt 1\nset border 3\nset tics nomirror\n"
            "set bmargin 6\nset key at graph 0.5, character 1.3 center center horizontal\n"
            "set multiplot layout 1,%d%s\nunset multiplot\n",
            terminal, picture->data.bytes, picture->panels, picture->commands.bytes);
    flint_free(terminal);
    output_file file;
    lac_status status = fseek(script, 0, SEEK_SET) == 0 && ferror(script) == 0
                            ? output_open(context, &file, path)
                            : FAIL(context, LAC_SYSTEM_FAILURE, "no room for a temporary file");
    if (status == LAC_OK)
        status = output_close(context, &file, run_gnuplot(context, script, file.stream));
    fclose(script);
    return status;
}

lac_status plot_write(lac_context *context, plot *picture, const char *path)
{
    lac_status status = plot_check(context, path);
    if (status == LAC_OK)
        status = draw(context, picture, path);
    flint_free(picture->data.bytes);
    flint_free(picture->commands.bytes);
    return status;
}
