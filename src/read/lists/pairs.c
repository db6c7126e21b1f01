/* Edges as programs print them: Python's and Sage's [(0, 1), (1, 2, None)], one tuple a line, or
 * Mathematica's {1 <-> 2, DirectedEdge[2, 3]}. */
#include "read/doubts/doubts.h"
#include "read/formats.h"

#include <string.h>

#define OPENERS "([{"
#define CLOSERS ")]}"

typedef struct {
    const char *start, *end;
} Span;

typedef struct {
    Span ends[2], extra;
    Arrow arrow;
} Pair;

static Span trimmed(const char *start, const char *end)
{
    start = MIN(skip_space(start), end);
    while (end > start && g_ascii_isspace(end[-1]))
        end--;
    return (Span){start, end};
}

/* The first of `stops` outside brackets and quotes, or a closer without an opener, or the end. */
static const char *find_outside(Span span, const char *stops)
{
    long depth = 0;
    for (const char *at = span.start; at < span.end; at++) {
        if (depth == 0 && (strchr(stops, *at) || strchr(CLOSERS, *at)))
            return at;
        depth += (strchr(OPENERS, *at) != NULL) - (strchr(CLOSERS, *at) != NULL);
        if (*at != '"' && *at != '\'')
            continue;
        for (char quote = *at++; at < span.end - 1 && *at != quote; at++)
            at += *at == '\\';
    }
    return span.end;
}

/* What is within the brackets of "name(…)" or "[…]"; false if the span is anything else. */
static bool find_inside(Span span, Span *inside)
{
    const char *opener = span.start;
    while (opener < span.end && g_ascii_isalpha(*opener))
        opener++;
    if (span.end - opener < 2 || !strchr(OPENERS, *opener) ||
        find_outside((Span){opener + 1, span.end}, "") != span.end - 1)
        return false;
    *inside = trimmed(opener + 1, span.end - 1);
    return true;
}

static bool parse_operator(Span item, Pair *pair)
{
    /* The last two are the characters that Mathematica copies. */
    static const struct {
        const char *text;
        Arrow arrow;
    } operators[] = {{"<->", ARROW_NONE},
                     {"->", ARROW_FORWARD},
                     {"\\[UndirectedEdge]", ARROW_NONE},
                     {"\\[DirectedEdge]", ARROW_FORWARD},
                     {"\uf3d4", ARROW_NONE},
                     {"\uf3d5", ARROW_FORWARD}};
    for (const char *at = item.start;
         (at = find_outside((Span){at, item.end}, "<-\\\xef")) < item.end; at++) {
        for (size_t i = 0; i < G_N_ELEMENTS(operators); i++) {
            if (!g_str_has_prefix(at, operators[i].text) ||
                at + strlen(operators[i].text) > item.end)
                continue;
            *pair = (Pair){.ends = {trimmed(item.start, at),
                                    trimmed(at + strlen(operators[i].text), item.end)},
                           .arrow = operators[i].arrow};
            return find_outside(pair->ends[1], "<>\\\xef") == pair->ends[1].end;
        }
    }
    return false;
}

/* Only a tuple may have a third part: three numbers in square brackets may be a row of a matrix. */
static bool parse_tuple(Span item, Pair *pair)
{
    Span inside;
    bool is_directed = g_str_has_prefix(item.start, "DirectedEdge[");
    bool is_named = is_directed || g_str_has_prefix(item.start, "UndirectedEdge[");
    if ((!is_named && !strchr(OPENERS, *item.start)) || !find_inside(item, &inside))
        return false;
    const char *first = find_outside(inside, ",");
    if (first == inside.end)
        return false;
    const char *second = find_outside((Span){first + 1, inside.end}, ",");
    *pair = (Pair){.ends = {trimmed(inside.start, first), trimmed(first + 1, second)},
                   .arrow = is_directed ? ARROW_FORWARD : ARROW_NONE};
    if (second == inside.end)
        return true;
    pair->extra = trimmed(second + 1, inside.end);
    return *item.start == '(' && find_outside(pair->extra, ",") == inside.end;
}

static bool parse_pair(Span item, bool is_in_list, Pair *pair)
{
    return item.start < item.end &&
           (parse_tuple(item, pair) || (is_in_list && parse_operator(item, pair))) &&
           pair->ends[0].start < pair->ends[0].end && pair->ends[1].start < pair->ends[1].end;
}

static char *unquoted(Span span)
{
    bool is_quoted =
        span.end - span.start > 1 && strchr("'\"", *span.start) && span.end[-1] == *span.start;
    GString *text = g_string_new("");
    for (const char *at = span.start + is_quoted; at < span.end - is_quoted; at++) {
        at += is_quoted && *at == '\\' && strchr("\\'\"", at[1]);
        g_string_append_c(text, *at);
    }
    return g_string_free(text, FALSE);
}

static bool add_pair(void *context, Pair pair, GError **error)
{
    Builder *builder = context;
    int ends[2];
    for (int i = 0; i < 2; i++) {
        g_autofree char *id = unquoted(pair.ends[i]);
        ends[i] = builder_find_or_declare(builder, id, pair.ends[i].start, error);
        if (ends[i] < 0)
            return false;
    }
    g_autofree char *extra = pair.extra.start ? unquoted(pair.extra) : NULL;
    if (extra && *extra == '{')
        attributes_take_dictionary(&builder->attributes, extra);
    else if (extra && strcmp(extra, "None") != 0)
        attributes_take_for_edge(&builder->attributes,
                                 strchr("'\"", *pair.extra.start) ? "label" : "weight", extra);
    builder->attributes.arrow = (int)pair.arrow;
    return builder_join(builder, ends[0], ends[1], pair.ends[0].start, error);
}

/* The items of the list, within any "EdgeView(…)" or "Graph[…]". Without a list, they are lines. */
static Span find_items(const char *text, bool *is_in_list)
{
    text = skip_space(text);
    while (*text == '#')
        text = skip_space(line_end(text));
    Span whole = trimmed(text, text + strlen(text)), inside;
    if (g_ascii_isalpha(*whole.start) && find_inside(whole, &inside))
        whole = inside;
    *is_in_list =
        whole.start < whole.end && strchr("[{", *whole.start) && find_inside(whole, &inside);
    return *is_in_list ? inside : whole;
}

/* Takes an edge, and returns false to stop. */
typedef bool (*Visit)(void *context, Pair pair, GError **error);

/* Returns the place of the first item that is no edge, or at which the visit stops; or NULL. */
static const char *walk_items(const char *text, Visit visit, void *context, GError **error)
{
    bool is_in_list;
    Span rest = find_items(text, &is_in_list);
    while (rest.start < rest.end) {
        const char *end = find_outside(rest, is_in_list ? "," : "\n");
        Span item = trimmed(rest.start, end);
        item.end -= !is_in_list && item.end > item.start && item.end[-1] == ',';
        Pair pair;
        if (!parse_pair(item, is_in_list, &pair) || (end < rest.end && strchr(CLOSERS, *end)) ||
            !visit(context, pair, error))
            return item.start;
        rest = trimmed(MIN(end + 1, rest.end), rest.end);
    }
    return NULL;
}

/* What the items are like. */
typedef struct {
    int64_t count;
    bool has_list_first, has_list_second;
    GString *triples; /* the first ones, as rows with tabs; or NULL */
} PairSurvey;

static bool survey_pair(void *context, Pair pair, GError **error G_GNUC_UNUSED)
{
    PairSurvey *survey = context;
    survey->count++;
    survey->has_list_first |= strchr(OPENERS, *pair.ends[0].start) != NULL;
    survey->has_list_second |= strchr(OPENERS, *pair.ends[1].start) != NULL;
    if (!survey->triples || !pair.extra.start || survey->count > MOST_SAMPLED_ROWS)
        return true;
    const Span parts[] = {pair.ends[0], pair.ends[1], pair.extra};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        g_autofree char *text = g_strdelimit(unquoted(parts[i]), "\t\n\"", ' ');
        g_string_append_printf(survey->triples, "%s%c", text, i < 2 ? '\t' : '\n');
    }
    return true;
}

bool pairs_read(Source *source, GError **error)
{
    const char *text = skip_space(source->at);
    source->at = source_end(source);
    if (!*text)
        return true;
    g_autoptr(GString) triples = g_string_new("");
    PairSurvey survey = {.triples = triples};
    const char *fault = walk_items(text, survey_pair, &survey, NULL);
    if (fault)
        return source_fail(source, fault, error,
                           "expected an edge here, such as (1, 2) or 1 <-> 2");
    bool has_lists = survey.has_list_second && !survey.has_list_first;
    if (!source->options->format && (has_lists || !are_plain_triples(source, triples)))
        return source_fail(
            source, text, error,
            "these may be lists of neighbours, faces, or edges after a weight; " AS_ROWS
            "; if each is one edge after all, say --from pairs");
    g_auto(Builder) builder = builder_new(source);
    return !walk_items(text, add_pair, &builder, error) && builder_deliver(&builder, error);
}

/* One tuple alone is a tree in Newick, and objects in a list are JSON. */
Likeness pairs_sniff(const char *text)
{
    bool is_in_list;
    Span items = find_items(text, &is_in_list);
    if (*items.start == '{' && *skip_space(items.start + 1) == '"' &&
        *find_outside((Span){items.start + 1, items.end}, ":,") == ':')
        return LIKENESS_NONE;
    PairSurvey survey = {0};
    bool is_sound = !walk_items(text, survey_pair, &survey, NULL);
    return is_sound && survey.count > !is_in_list ? LIKENESS_CERTAIN : LIKENESS_NONE;
}
