#include "layout/label.h"

#include <ctype.h>
#include <string.h>

#include "core/limits.h"
#include "core/text.h"

#define VIEWS "perspective|point of view|viewpoint|view|fraction|fractions|share|oriented|wise"
#define SHARES_OF "fraction of|fractions of|proportion of|share of|percentage of|percent of"

/* As the F of nodeFraction does. */
static bool starts_inner_word(const char *letter, size_t left)
{
    return left > 1 && islower((unsigned char)letter[-2]) && islower((unsigned char)letter[-1]) &&
           isupper((unsigned char)*letter) && islower((unsigned char)letter[1]);
}

/* In "not the node perspective" and "converted from edge fractions", the word names what the
 * numbers are not. */
static void strike_denied(char *words)
{
    static const char *const DENIALS[] = {" not ", " than ", " instead of ", " converted from "};
    static const char *const FILLERS[] = {"in ", "from ", "the "};
    for (size_t i = 0; i < COUNT_OF(DENIALS); i++) {
        for (char *at = words; (at = strstr(at, DENIALS[i])) != NULL;) {
            at += strlen(DENIALS[i]);
            for (size_t k = 0; k < COUNT_OF(FILLERS); k++)
                at += strncmp(at, FILLERS[k], strlen(FILLERS[k])) == 0 ? strlen(FILLERS[k]) : 0;
            if (strncmp(at, "node", 4) == 0 || strncmp(at, "edge", 4) == 0)
                *at = '-';
        }
    }
}

/* The words in lower case, each between spaces, with Greek letters spelt out. A comma or a line's
 * end becomes a word, so that no phrase spans one. */
static char *words_of(const char *text, size_t length)
{
    text_buffer words = {0};
    text_append_bytes(&words, " ", 1);
    for (size_t i = 0; i < length; i++) {
        const char letter = (char)tolower((unsigned char)text[i]);
        if (i > 1 && starts_inner_word(text + i, length - i))
            text_append_bytes(&words, " ", 1);
        if (strncmp(text + i, "\u03bb", 2) == 0 || strncmp(text + i, "\u039b", 2) == 0)
            text_append(&words, " lambda ");
        else if (strncmp(text + i, "\u03c1", 2) == 0 || strncmp(text + i, "\u03a1", 2) == 0)
            text_append(&words, " rho ");
        else if (strchr(",;|\t\n", letter) != NULL)
            text_append(&words, " , ");
        else if (isalpha((unsigned char)letter))
            text_append_bytes(&words, &letter, 1);
        else if (words.bytes[words.length - 1] != ' ')
            text_append_bytes(&words, " ", 1);
    }
    if (words.bytes[words.length - 1] != ' ')
        text_append_bytes(&words, " ", 1);
    strike_denied(words.bytes);
    return words.bytes;
}

/* Of the phrases, which bars separate. */
static bool says(const char *words, const char *phrases)
{
    while (*phrases != '\0') {
        const size_t length = strcspn(phrases, "|");
        for (const char *at = words; (at = strchr(at + 1, *phrases)) != NULL;)
            if (at[-1] == ' ' && strncmp(at, phrases, length) == 0 && at[length] == ' ')
                return true;
        phrases += length + (phrases[length] == '|');
    }
    return false;
}

static bool starts_with_phrase(const char *words, const char *phrases)
{
    while (*phrases != '\0') {
        const size_t length = strcspn(phrases, "|");
        if (strncmp(words, phrases, length) == 0 && words[length] == ' ')
            return true;
        phrases += length + (phrases[length] == '|');
    }
    return false;
}

/* One of the first phrases, and straight after it one of the second. */
static bool says_in_turn(const char *words, const char *firsts, const char *seconds)
{
    bool found = false;
    while (*firsts != '\0' && !found) {
        const size_t length = strcspn(firsts, "|");
        for (const char *at = words; !found && (at = strchr(at + 1, *firsts)) != NULL;)
            found = at[-1] == ' ' && strncmp(at, firsts, length) == 0 && at[length] == ' ' &&
                    starts_with_phrase(at + length + 1, seconds);
        firsts += length + (firsts[length] == '|');
    }
    return found;
}

static label label_of_words(const char *words)
{
    const bool is_bit =
        says(words, "lambda|lambdas|lam|lmbda|lamda|variable|var|bit|vn|vnd|dv|d v|left");
    const bool is_check = says(words, "rho|rhos|chk|cn|cnd|dc|d c|right") ||
                          (says(words, "check|checks") && !says(words, "parity check"));
    const bool is_node =
        says_in_turn(words, "node|nodes|node s|vertex", VIEWS "|count|counts") ||
        says_in_turn(
            words, SHARES_OF,
            "nodes|variable nodes|check nodes|bit nodes|bits|checks|columns|rows|vns|cns|vertices");
    const bool is_edge =
        says_in_turn(words, "edge|edges|edge s", VIEWS) || says_in_turn(words, SHARES_OF, "edges");
    return (label){.side = is_bit == is_check ? UNSTATED
                           : is_bit           ? BIT_SIDE
                                              : CHECK_SIDE,
                   .view = is_node == is_edge ? UNSTATED
                           : is_node          ? NODE_PERSPECTIVE
                                              : EDGE_PERSPECTIVE};
}

label label_of_title(const char *text, size_t length)
{
    char *words = words_of(text, length);
    const label found = label_of_words(words);
    flint_free(words);
    return found;
}

/* The number that ends a symbol, as in lambda_2, L_{12} and rho6; or 0. */
static slong subscript_of(const char *name)
{
    const char *at = name + (*name == '\\');
    while (isalpha((unsigned char)*at) || ((unsigned char)*at >= 0x80 && *at != '\xe2'))
        at++;
    at += strspn(at, "_{");
    slong number = 0;
    for (; number <= MAX_DEGREE; at++) {
        const bool is_lowered = strncmp(at, "\xe2\x82", 2) == 0 && (unsigned char)at[2] >= 0x80 &&
                                (unsigned char)at[2] <= 0x89;
        if (!is_lowered && !isdigit((unsigned char)*at))
            break;
        at += is_lowered ? 2 : 0;
        number = 10 * number + (*at & 0x0f);
    }
    return at[strspn(at, "}")] == '\0' ? number : 0;
}

/* As in Richardson and Urbanke, Modern Coding Theory: L, R and the capital Greek letters count
 * nodes. */
static void read_symbol(label *found, const char *name, const char *words)
{
    const bool is_letter = *name != '\0' && !isalpha((unsigned char)name[1]) &&
                           strchr("(_0123456789\xe2", name[1]) != NULL &&
                           strlen(words) <= strlen(" L x ");
    if (is_letter && strchr("LlRrP", *name) != NULL)
        found->side = tolower((unsigned char)*name) == 'l' ? BIT_SIDE : CHECK_SIDE;
    if ((is_letter && strchr("LR", *name) != NULL) || strstr(name, "\u039b") != NULL ||
        strstr(name, "\u03a1") != NULL || strstr(name, "\\Lambda") != NULL)
        found->view = found->view == UNSTATED ? NODE_PERSPECTIVE : found->view;
    found->is_doubtful = found->view == UNSTATED && ((is_letter && strchr("lrP", *name) != NULL) ||
                                                     says(words, "tilde|widetilde|hat|bar"));
}

/* As "i-1" and "degree - 1" are, which head the powers of an edge distribution. */
static bool is_one_less(const char *name, const char *words)
{
    const char *minus = strchr(name, '-');
    return minus != NULL && strcmp(text_skip_space(minus + 1), "1") == 0 &&
           says(words, "degree|deg|d|i|j|k") && strchr(words + 1, ' ') == words + strlen(words) - 1;
}

label label_of_name(const char *text, size_t length)
{
    char *name = text_trimmed(text, length);
    char *words = words_of(name, strlen(name));
    label found = label_of_words(words);
    found.is_power = says(words, "power|powers|exponent|exponents") || is_one_less(name, words);
    const bool is_share = says(words, "fraction|fractions|distribution|dist|pmf|prob|probability|"
                                      "share|coefficient|coefficients|count|counts|number");
    found.is_degree = found.is_power ||
                      (!is_share && (says(words, "degree|degrees|deg|degs|dv|dc|d v|d c|weight") ||
                                     (strlen(words) == 3 && says(words, "d|i|j"))));
    const bool is_count = says(words, "count|counts|number|num");
    if (found.view == UNSTATED && says(words, "edge|edges"))
        found.view = EDGE_PERSPECTIVE;
    else if (found.view == UNSTATED && !found.is_degree &&
             (is_count || (says(words, "node|nodes") && !says(words, "variable|check|bit|var"))))
        found.view = NODE_PERSPECTIVE;
    found.is_scaled = is_count || says(words, "percent|percentage") || strchr(name, '%') != NULL ||
                      strcmp(words, " nodes ") == 0 || strcmp(words, " edges ") == 0;
    read_symbol(&found, name, words);
    found.subscript = found.side != UNSTATED && !found.is_degree ? subscript_of(name) : 0;
    flint_free(words);
    flint_free(name);
    return found;
}

label label_of_line(const char *text, size_t length)
{
    char *line = text_trimmed(text, length);
    line[strcspn(line, ":")] = '\0';
    const label name = label_of_name(line, strlen(line));
    const bool is_name = strpbrk(line, " ,;|\t") == NULL && name.side != UNSTATED;
    flint_free(line);
    return is_name ? (label){name.side, .view = name.view} : label_of_title(text, length);
}

label label_within(label own, label outer)
{
    own.side = own.side != UNSTATED ? own.side : outer.side;
    own.view = own.view != UNSTATED ? own.view : outer.view;
    own.is_doubtful = own.view == UNSTATED && (own.is_doubtful || outer.is_doubtful);
    return own;
}
