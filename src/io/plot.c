#include "io/plot.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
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

/* gnuplot refuses a logarithmic axis with nothing on it, as when every value has underflowed. */
static void close_panel(plot *picture)
{
    if (picture->log_y && picture->has_positive)
        text_append(&picture->commands, "set logscale y\nset format y '10^{%%T}'\n");
    if (picture->panel.length > 0)
        text_append_bytes(&picture->commands, picture->panel.bytes, picture->panel.length);
    picture->panel.length = 0;
    picture->has_positive = false;
}

void plot_panel(plot *picture, const plot_axes *axes)
{
    text_buffer *script = &picture->commands;
    close_panel(picture);
    picture->log_y = axes->log_y;
    picture->panels++;
    picture->curves_in_panel = 0;
    append_setting(script, "title", axes->title);
    append_setting(script, "xlabel", axes->x_label);
    append_setting(script, "ylabel", axes->y_label);
    text_append(script, "\nunset logscale\nset format xy '%%h'\n");
    if (axes->log_x)
        text_append(script, "set logscale x\n");
}

void plot_curve(plot *picture, const char *label, plot_style style, const double *x,
                const double *y, size_t count)
{
    static const char *const STYLES[] = {[PLOT_LINE] = "lines lw 2",
                                         [PLOT_DASHES] = "lines lw 2 dt 2",
                                         [PLOT_POINTS] = "points pt 7 ps 0.8",
                                         [PLOT_JOINED_POINTS] = "linespoints lw 2 pt 7 ps 0.8",
                                         [PLOT_THIN_LINE] = "lines lw 1",
                                         [PLOT_REGION] =
                                             "filledcurves closed fs transparent solid 0.25",
                                         [PLOT_THEORY] = "lines lw 1.5",
                                         [PLOT_THEORY_DOTS] = "lines lw 1.5 dt 3"};
    /* Okabe and Ito's colours, which stay apart for colour-blind readers. */
    static const char *const COLOURS[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7"};
    bool started = false;
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(x[i]) || !isfinite(y[i]))
            continue;
        if (!started)
            text_append(&picture->data, "$curve%d << END\n", picture->curves);
        started = true;
        picture->has_positive = picture->has_positive || y[i] > 0;
        text_append(&picture->data, "%.12g %.12g\n", x[i], y[i]);
    }
    if (!started)
        return;
    text_append(&picture->data, "END\n");
    text_append(&picture->panel, "%s $curve%d %swith %s lc rgb '%s' title ",
                picture->curves_in_panel == 0 ? "plot" : ",", picture->curves++,
                style == PLOT_JOINED_POINTS ? "smooth unique " : "", STYLES[style],
                style >= PLOT_THEORY
                    ? "black"
                    : COLOURS[(size_t)picture->curves_in_panel % COUNT_OF(COLOURS)]);
    picture->curves_in_panel++;
    append_quoted(&picture->panel, label);
    text_append(&picture->panel, " noenhanced");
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

/* As posix_spawnp will look for it. */
static bool has_gnuplot(void)
{
    const char *folders = getenv("PATH");
    for (folders = folders != NULL ? folders : "/bin:/usr/bin";; folders++) {
        const int length = (int)strcspn(folders, ":");
        char *program = text_format("%.*s%sgnuplot", length, folders, length > 0 ? "/" : "");
        const bool is_there = access(program, X_OK) == 0;
        flint_free(program);
        folders += length;
        if (is_there || *folders == '\0')
            return is_there;
    }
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
    TRY(output_check(context, path));
    return has_gnuplot()
               ? LAC_OK
               : FAIL(
                     context, LAC_SYSTEM_FAILURE,
                     "--plot needs gnuplot, which is not in PATH; install it, or leave --plot out");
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

static lac_status copy_picture(lac_context *context, FILE *to, int from)
{
    for (size_t total = 0;;) {
        TRY(context_pulse(context, "drawing", 0));
        if (poll(&(struct pollfd){from, POLLIN, 0}, 1, 100) <= 0)
            continue;
        char block[1 << 14];
        const ssize_t count = read(from, block, sizeof block);
        if (count == 0 || (count < 0 && errno != EINTR))
            return count == 0 && total > 0 ? LAC_OK : LAC_SYSTEM_FAILURE;
        fwrite(block, 1, (size_t)FLINT_MAX(count, 0), to);
        total += (size_t)FLINT_MAX(count, 0);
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
    const lac_status copied = copy_picture(context, picture, ends[0]);
    close(ends[0]);
    if (error != 0)
        return FAIL(context, LAC_SYSTEM_FAILURE, "--plot needs gnuplot, which did not start: %s",
                    strerror(error));
    if (copied == LAC_CANCELLED)
        kill(child, SIGKILL);
    /* A host that ignores SIGCHLD leaves no outcome to be had. */
    int outcome = 0;
    while (waitpid(child, &outcome, 0) < 0 && errno == EINTR)
        continue;
    return copied == LAC_CANCELLED || (copied == LAC_OK && outcome == 0)
               ? copied
               : FAIL(context, LAC_SYSTEM_FAILURE, "--plot: gnuplot could not draw it");
}

static lac_status draw(lac_context *context, const char *path)
{
    FILE *script = tmpfile();
    if (script == NULL)
        return FAIL(context, LAC_SYSTEM_FAILURE, "--plot: no temporary file: %s", strerror(errno));
    output_file file;
    lac_status status = output_open(context, &file, path);
    if (status == LAC_OK) {
        fputs(context->plot_script, script);
        status = fseek(script, 0, SEEK_SET) == 0 && ferror(script) == 0
                     ? run_gnuplot(context, script, file.stream)
                     : FAIL(context, LAC_SYSTEM_FAILURE, "--plot: no room for a temporary file");
        status = output_close(context, &file, status);
    }
    fclose(script);
    return status;
}

void plot_draw(lac_context *context, const char *path)
{
    if (path != NULL && context->plot_script != NULL)
        context_set_aside(context, draw(context, path));
    flint_free(context->plot_script);
    context->plot_script = NULL;
}

void plot_clear(plot *picture)
{
    flint_free(picture->data.bytes);
    flint_free(picture->commands.bytes);
    flint_free(picture->panel.bytes);
}

lac_status plot_write(lac_context *context, plot *picture, const char *path)
{
    const bool has_long_key = picture->curves_in_panel > 5;
    close_panel(picture);
    char *terminal = terminal_for(path, picture->panels);
    plot_draw(context, NULL);
    if (picture->curves == 0)
        context_set_aside(context, FAIL(context, LAC_BAD_INPUT, NOTHING_TO_DRAW));
    else
        context->plot_script = text_format(
            "set terminal %s\n%sset grid lc rgb '#dddddd' lt 1\nset border 3\nset tics nomirror\n"
            "set bmargin %d\nset key at graph 0.5, character %s center center horizontal\n"
            "set multiplot layout 1,%d%s\nunset multiplot\n",
            terminal, picture->data.bytes, has_long_key ? 8 : 6, has_long_key ? "2.3" : "1.3",
            picture->panels, picture->commands.bytes);
    flint_free(terminal);
    plot_clear(picture);
    return LAC_OK;
}
