/* DOT, through Graphviz's cgraph. Its parser lives in global variables, so one lock guards it and
 * all graphs of a text are read in one go. */
#include "read/dot/dot_graph.h"
#include "read/dot/dot_survey.h"
#include "read/formats.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *at, *end;
    long lines_fed, lines_before; /* in all, and before the graph at hand */
} Feed;

/* From version 13 on, cgraph forgets what it has read beyond the end of a graph, so it gets nothing
 * past a closing brace. */
static int feed_parser(void *channel, char *buffer, int size)
{
    Feed *feed = channel;
    size_t length = MIN((size_t)size, (size_t)(feed->end - feed->at));
    const char *brace = memchr(feed->at, '}', length);
    length = brace ? (size_t)(brace - feed->at) + 1 : length;
    memcpy(buffer, feed->at, length);
    for (size_t i = 0; i < length; i++)
        feed->lines_fed += buffer[i] == '\n';
    feed->at += length;
    return (int)length;
}

/* Its lines count from where this call starts. Before version 13, cgraph must be told so. */
static Agraph_t *read_next(Feed *feed, Agdisc_t *discipline)
{
#ifdef HAVE_AGREADLINE
    agreadline(1);
#endif
    feed->lines_before = feed->lines_fed;
    return agread(feed, discipline);
}

/* cgraph words it as "syntax error in line 3 near 'x'". */
static bool fail_as_cgraph_says(const Source *source, const Feed *feed, GError **error)
{
    char *said = aglasterr();
    g_autofree char *message = g_strdup(said ? said : "");
    free(said);
    const char *line = strstr(message, "in line "), *near = strstr(message, "near '");
    if (!line || !near)
        return source_fail(source, source_end(source), error,
                           "the DOT ends too early: it is cut off, or lacks a closing bracket");
    near += strlen("near '");
    g_autofree char *token = g_strndup(near, strcspn(near, "'\n"));
    long number = feed->lines_before + strtol(line + strlen("in line "), NULL, 10);
    const char *where = find_in_line(source_line(source, number), token);
    if (strstr(message, "memory exhausted"))
        return source_fail(
            source, where, error,
            "this edge chain or nesting is too long for Graphviz's parser; split it");
    return source_fail(source, where, error, "DOT syntax error near '%s'; %s", excerpt(token).text,
                       word_in_list(token, "-- ->") ? "a graph takes --, a digraph takes ->"
                                                    : "names with punctuation need double quotes");
}

/* A syntax error can stop the scanner within a comment or string, where it would stay for the next
 * input of this process. Each of these texts ends one of them, and is harmless otherwise. */
static void leave_comment_or_string(Agdisc_t *discipline)
{
    static const char *const endings[] = {"#*/", "#\"", "#>"};
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++) {
        Feed feed = {.at = endings[i], .end = endings[i] + strlen(endings[i])};
        for (Agraph_t *dot; (dot = agread(&feed, discipline));)
            agclose(dot);
    }
}

/* Past a quoted string or an HTML label. */
static const char *skip_string(const char *at)
{
    bool is_html = *at++ == '<';
    for (long depth = 1; *at && depth > 0; at++) {
        depth += is_html ? (*at == '<') - (*at == '>') : -(*at == '"');
        at += !is_html && *at == '\\' && at[1];
    }
    return at;
}

/* cgraph gives every node an empty label once one of them has any. With Graphviz's own default
 * stated in each graph, an empty label is one that the author wrote. */
static GString *with_default_labels(const char *text)
{
    GString *whole = g_string_new("");
    const char *copied = text;
    int depth = 0;
    for (const char *at = dot_skip_comments(text); *at; at = dot_skip_comments(at)) {
        depth += (*at == '{') - (*at == '}');
        bool opens_graph = *at == '{' && depth == 1;
        at = *at == '"' || *at == '<' ? skip_string(at) : at + 1;
        if (opens_graph) {
            g_string_append(g_string_append_len(whole, copied, at - copied),
                            "node[label=\"\\N\"];");
            copied = at;
        }
    }
    return g_string_append(whole, copied);
}

/* Graphviz warns of this too, but only on its own standard error. */
static void warn_of_split_number(const Source *source)
{
    for (const char *at = dot_skip_comments(source->text->str); *at; at = dot_skip_comments(at)) {
        const char *end = at;
        while (g_ascii_isalnum(*end) || *end == '_' || *end == '.' || *end & 0x80)
            end++;
        if (g_ascii_isdigit(*at) && at + strspn(at, G_CSET_DIGITS ".") < end) {
            g_autofree char *word = g_strndup(at, (gsize)(end - at));
            report_warning(source->reporter,
                           "%s: the badly delimited number '%s' splits into two names, as in "
                           "Graphviz; put it in double quotes",
                           source->name, excerpt(word).text);
            return;
        }
        at = *at == '"' || *at == '<' ? skip_string(at) : MAX(end, at + 1);
    }
}

bool dot_read(Source *source, GError **error)
{
    static GMutex parser_lock;
    if (!*source->at)
        return true;
    source->at = source_end(source);
    g_autofree char *tamed = NULL;
    if (!dot_survey(source, &tamed, error))
        return false;
    const char *text = tamed ? tamed : source->text->str;
    g_autoptr(GString) labelled = strstr(text, "label") ? with_default_labels(text) : NULL;
    text = labelled ? labelled->str : text;
    Feed feed = {.at = text, .end = text + strlen(text)};
    Agiodisc_t input = {.afread = feed_parser};
    Agdisc_t discipline = {.id = &AgIdDisc, .io = &input};
    g_mutex_lock(&parser_lock);
    agerrlevel_t printed_level = agseterr(AGMAX);
    agreseterrors();
    bool ok = true;
    /* After a failure the rest is still parsed, so that none of it stays in cgraph's buffer. */
    for (Agraph_t *dot; (dot = read_next(&feed, &discipline)); agclose(dot))
        ok = ok && (agerrors() < AGERR ? dot_deliver(source, dot, error)
                                       : fail_as_cgraph_says(source, &feed, error));
    if (ok && agerrors() >= AGERR)
        ok = fail_as_cgraph_says(source, &feed, error);
    if (!ok)
        leave_comment_or_string(&discipline);
    agreseterrors();
    agseterr(printed_level);
    g_mutex_unlock(&parser_lock);
    if (ok)
        warn_of_split_number(source);
    return ok;
}

Likeness dot_sniff(const char *text)
{
    const char *at = dot_skip_comments(text);
    if (starts_with_word(at, "strict"))
        at = dot_skip_comments(at + strlen("strict"));
    if (!starts_with_word(at, "graph") && !starts_with_word(at, "digraph"))
        return LIKENESS_NONE;
    at =
        dot_skip_comments(at + (g_ascii_tolower(*at) == 'd' ? strlen("digraph") : strlen("graph")));
    if (*at == '"')
        at = skip_string(at);
    else
        at += strcspn(at, " \t\n{[");
    return *dot_skip_comments(at) == '{' ? LIKENESS_CERTAIN : LIKENESS_NONE;
}
