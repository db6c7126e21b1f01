/* GML (Himsolt, "GML: A portable Graph File Format"), as leniently as its writers require. Lists
 * that mean nothing here are skipped by counting brackets, so nesting costs no stack. */
#include "read/attributed/yed.h"
#include "read/formats.h"

#include <string.h>

typedef enum { TOKEN_END, TOKEN_OPEN, TOKEN_CLOSE, TOKEN_WORD, TOKEN_STRING } GmlTokenKind;

typedef struct {
    GmlTokenKind kind;
    const char *start, *end;
} GmlToken;

typedef struct {
    GmlToken key, value;
} KeyValue;

typedef struct {
    Source *source;
    Builder builder;
    GString *key, *value;
    GString *ids[2];
    GPtrArray *true_ids; /* per vertex: the id that our own GML keeps beside the integer one */
    GError **error;
    bool has_warned;
    bool is_ours; /* we wrote it, so all text is literal */
} Gml;

static const char *skip_comments(const char *at)
{
    for (at = skip_space(at); *at == '#'; at = skip_space(line_end(at)))
        ;
    return at;
}

/* Some writers escape quotes, others end a string with a backslash, as in "C:\". The second kind
 * is followed by the end of the line or list, and the next quote then opens a new value. */
static bool backslash_ends_string(const char *quote)
{
    const char *next = strchr(quote + 1, '"');
    if (!g_ascii_isspace(quote[1]) && quote[1] != ']')
        return false;
    if (!next)
        return true;
    if (next[-1] == '\\' || !g_ascii_isspace(next[-1]))
        return false;
    const char *key = next - 1;
    while (key > quote && g_ascii_isspace(*key))
        key--;
    return g_ascii_isalnum(*key) && strcspn(quote, "\n]") < (size_t)(next - quote);
}

static const char *closing_quote(const char *at)
{
    for (; *at && *at != '"'; at++)
        if (*at == '\\' && (at[1] == '\\' || (at[1] == '"' && !backslash_ends_string(at + 1))))
            at++;
    return at;
}

static bool ends_word(char byte)
{
    return (unsigned char)byte <= ' ' || byte == '[' || byte == ']' || byte == '"';
}

static Excerpt excerpt_of(const char *at)
{
    enum { SHOWN_CHARACTERS = 20 };
    const char *end = at;
    for (int i = 0; i < SHOWN_CHARACTERS && *end && *end != '\n'; i++)
        end = g_utf8_next_char(end);
    g_autofree char *start = g_strndup(at, (gsize)(end - at));
    return excerpt(start);
}

static bool next_token(Gml *gml, GmlToken *token)
{
    const char *at = skip_comments(gml->source->at);
    *token = (GmlToken){TOKEN_END, at, at};
    if (*at == '[' || *at == ']') {
        token->kind = *at == '[' ? TOKEN_OPEN : TOKEN_CLOSE;
        token->end++;
    } else if (*at == '"') {
        token->kind = TOKEN_STRING;
        token->end = closing_quote(at + 1);
        if (!*token->end++)
            return source_fail(gml->source, at, gml->error,
                               "this string never ends; add its closing quote");
        /* An inner quote ends the string early, and leaves one quote right before the next word. */
        if (g_ascii_isalnum(*token->end) && token->end[strcspn(token->end, "\" \t\n")] == '"' &&
            !gml->has_warned) {
            report_warning(
                gml->source->reporter,
                "%s: the string %s… has quotes within it, and is cut short; write them as &quot;",
                gml->source->name, excerpt_of(at).text);
            gml->has_warned = true;
        }
    } else if (*at) {
        token->kind = TOKEN_WORD;
        for (token->end++; !ends_word(*token->end);)
            token->end++;
    }
    gml->source->at = token->end;
    return true;
}

static const char *token_text(GmlToken token, GString *text)
{
    g_string_truncate(text, 0);
    if (token.kind != TOKEN_STRING)
        return g_string_append_len(text, token.start, token.end - token.start)->str;
    for (const char *at = token.start + 1, *end = token.end - 1; at < end; at++) {
        if (*at == '\\' && at[1] == '\n') {
            at++;
            continue;
        }
        at += *at == '\\' && at[1] == '"' && at + 1 < end;
        g_string_append_c(text, *at);
    }
    decode_entities(text);
    return text->str;
}

/* Bare integers are numbers, so +2 and 02 are the id 2. */
static void read_id(GmlToken token, GString *id)
{
    if (token.kind == TOKEN_WORD && (*token.start == '+' || *token.start == '0') &&
        strspn(token.start + 1, "0123456789") == (size_t)(token.end - token.start - 1))
        while (token.end - token.start > 1 && (*token.start == '+' || *token.start == '0'))
            token.start++;
    token_text(token, id);
}

static bool key_is(KeyValue pair, const char *word)
{
    size_t length = strlen(word);
    return (size_t)(pair.key.end - pair.key.start) == length &&
           g_ascii_strncasecmp(pair.key.start, word, length) == 0;
}

static bool fail_unclosed(Gml *gml, const GmlToken *list)
{
    return source_fail(gml->source, list->start, gml->error,
                       "the file ends before this list is closed; it is cut off or lacks a ']'");
}

/* At the end of `list`, or of the file if that is NULL, the key is of no kind but TOKEN_END. */
static bool next_pair(Gml *gml, const GmlToken *list, KeyValue *pair)
{
    if (!next_token(gml, &pair->key))
        return false;
    if (pair->key.kind == (list ? TOKEN_CLOSE : TOKEN_END)) {
        pair->key.kind = TOKEN_END;
        return true;
    }
    if (list && pair->key.kind == TOKEN_END)
        return fail_unclosed(gml, list);
    if (pair->key.kind != TOKEN_WORD || strchr("+-.", *pair->key.start))
        return source_fail(gml->source, pair->key.start, gml->error,
                           pair->key.kind == TOKEN_CLOSE
                               ? "this ']' closes no list; remove it"
                               : "expected a key here; a value with spaces needs quotes");
    if (!next_token(gml, &pair->value))
        return false;
    if (list && pair->value.kind == TOKEN_END)
        return fail_unclosed(gml, list);
    if (pair->value.kind == TOKEN_END || pair->value.kind == TOKEN_CLOSE)
        return source_fail(gml->source, pair->key.start, gml->error,
                           "the key '%s' has no value; a value with spaces needs quotes",
                           excerpt(token_text(pair->key, gml->key)).text);
    return true;
}

static bool skip_value(Gml *gml, KeyValue pair)
{
    for (size_t depth = pair.value.kind == TOKEN_OPEN; depth > 0;) {
        GmlToken token;
        if (!next_token(gml, &token))
            return false;
        if (token.kind == TOKEN_END)
            return fail_unclosed(gml, &pair.key);
        depth += token.kind == TOKEN_OPEN;
        depth -= token.kind == TOKEN_CLOSE;
    }
    return true;
}

/* yEd names each head, and older programs the ends that have one. */
static bool take_arrowheads(Attributes *attributes, const char *key, const char *value)
{
    if (word_in_list(key, "sourceArrow targetArrow"))
        yed_take_arrowhead(attributes, g_ascii_tolower(*key) == 's' ? ARROW_BACK : ARROW_FORWARD,
                           value);
    if (word_in_list(key, "arrow") && word_in_list(value, "first last both none")) {
        yed_take_arrowhead(attributes, ARROW_BACK,
                           word_in_list(value, "first both") ? "standard" : "none");
        yed_take_arrowhead(attributes, ARROW_FORWARD,
                           word_in_list(value, "last both") ? "standard" : "none");
    }
    return word_in_list(key, "sourceArrow targetArrow arrow");
}

/* Of a vertex. Returns whether the key is one of yEd's own. */
static bool take_yed_graphics(Gml *gml, const char *key, const char *value)
{
    Attributes *attributes = &gml->builder.attributes;
    if (word_in_list(key, "w h") && gml->source->is_from_yed)
        attributes_take_extent(attributes, word_in_list(key, "h"), value, PIXELS_PER_EM);
    else if (word_in_list(key, "hasFill hasOutline") && !means_true(value))
        attributes_take_for_vertex(attributes, word_in_list(key, "hasFill") ? "fill" : "outline",
                                   "none");
    else if (word_in_list(key, "customconfiguration"))
        yed_take_configuration(attributes, value);
    else
        return false;
    return true;
}

static bool read_graphics(Gml *gml, GmlToken list, TakeAttribute *take)
{
    Attributes *attributes = &gml->builder.attributes;
    bool is_edge = take == attributes_take_for_edge;
    if (is_edge && gml->source->is_from_yed)
        yed_take_arrowhead(attributes, ARROW_FORWARD, "none");
    for (KeyValue pair; next_pair(gml, &list, &pair);) {
        if (pair.key.kind == TOKEN_END)
            return true;
        const char *key = token_text(pair.key, gml->key),
                   *value = token_text(pair.value, gml->value);
        if (!is_edge && word_in_list(key, "type width"))
            key = key_is(pair, "type") ? "shape" : "outlinewidth";
        if (pair.value.kind != TOKEN_OPEN && !(is_edge ? take_arrowheads(attributes, key, value)
                                                       : take_yed_graphics(gml, key, value)))
            take(attributes, key, value);
        if (!skip_value(gml, pair))
            return false;
    }
    return false;
}

static bool read_label_graphics(Gml *gml, GmlToken list, TakeAttribute *take)
{
    Attributes *attributes = &gml->builder.attributes;
    g_autofree char *text = NULL;
    bool is_hidden = false;
    for (KeyValue pair; next_pair(gml, &list, &pair);) {
        if (pair.key.kind == TOKEN_END) {
            if (text && is_hidden && strcmp(text, attributes->label->str) == 0)
                g_string_truncate(attributes->label, 0);
            else if (text && !is_hidden)
                yed_take_label(attributes, take == attributes_take_for_edge, text);
            return true;
        }
        const char *value = token_text(pair.value, gml->value);
        if (key_is(pair, "text") && !text && pair.value.kind != TOKEN_OPEN)
            text = g_strdup(value);
        if (key_is(pair, "color") && !word_in_list(value, "#000000"))
            take(attributes, "fontcolor", value);
        if (key_is(pair, "fontStyle"))
            take(attributes, "fontstyle", value);
        is_hidden |= key_is(pair, "visible") && !means_true(value);
        if (!skip_value(gml, pair))
            return false;
    }
    return false;
}

static bool read_attribute(Gml *gml, KeyValue pair, TakeAttribute *take)
{
    if (pair.value.kind != TOKEN_OPEN) {
        const char *key = token_text(pair.key, gml->key),
                   *value = token_text(pair.value, gml->value);
        if (gml->is_ours)
            take(&gml->builder.attributes, key, value);
        else
            yed_take_text(&gml->builder.attributes, take, key, value);
        return true;
    }
    if (key_is(pair, "graphics"))
        return read_graphics(gml, pair.key, take);
    if (key_is(pair, "labelgraphics"))
        return read_label_graphics(gml, pair.key, take);
    return skip_value(gml, pair);
}

static bool finish_node(Gml *gml, const char *id_place, const char *list_place)
{
    Builder *builder = &gml->builder;
    /* igraph reads and writes isolated vertices without an id. */
    if (!id_place)
        g_string_printf(gml->ids[0], "node %d", builder->graph->vertex_count + 1);
    int vertex = builder_declare_vertex(builder, gml->ids[0]->str, id_place ? id_place : list_place,
                                        gml->error);
    return vertex >= 0 && builder_describe_vertex(builder, vertex, list_place, gml->error);
}

static bool read_node(Gml *gml, GmlToken list)
{
    const char *id_place = NULL;
    for (KeyValue pair; next_pair(gml, &list, &pair);) {
        if (pair.key.kind == TOKEN_END)
            return finish_node(gml, id_place, list.start);
        bool is_plain = pair.value.kind != TOKEN_OPEN;
        if (!is_plain && (key_is(pair, "node") || key_is(pair, "edge")))
            return source_fail(gml->source, list.start, gml->error, "this node lacks its ']'");
        if (is_plain && !id_place && key_is(pair, "id")) {
            id_place = pair.value.start;
            read_id(pair.value, gml->ids[0]);
        } else if (is_plain && gml->source->is_from_yed && key_is(pair, "gid")) {
            read_id(pair.value, gml->builder.attributes.texts[TEXT_GROUP]);
        } else if (is_plain && key_is(pair, "intfary_id") &&
                   (int)gml->true_ids->len == gml->builder.graph->vertex_count) {
            g_ptr_array_add(gml->true_ids, g_strdup(token_text(pair.value, gml->value)));
        } else if (!read_attribute(gml, pair, attributes_take_for_vertex)) {
            return false;
        }
    }
    return false;
}

static bool read_edge(Gml *gml, GmlToken list)
{
    const char *places[2] = {NULL, NULL};
    for (KeyValue pair; next_pair(gml, &list, &pair);) {
        if (pair.key.kind == TOKEN_END && (!places[0] || !places[1]))
            return source_fail(gml->source, list.start, gml->error, "this edge has no %s; add one",
                               places[0] ? "target" : "source");
        if (pair.key.kind == TOKEN_END)
            return builder_join_ids(&gml->builder,
                                    (const char *[]){gml->ids[0]->str, gml->ids[1]->str}, places,
                                    gml->error);
        bool is_plain = pair.value.kind != TOKEN_OPEN, is_target = key_is(pair, "target");
        if (!is_plain && (key_is(pair, "node") || key_is(pair, "edge")))
            return source_fail(gml->source, list.start, gml->error, "this edge lacks its ']'");
        if (is_plain && !places[is_target] && (is_target || key_is(pair, "source"))) {
            places[is_target] = pair.value.start;
            read_id(pair.value, gml->ids[is_target]);
        } else if (!read_attribute(gml, pair, attributes_take_for_edge)) {
            return false;
        }
    }
    return false;
}

/* The kept ids count only while every vertex has one of its own, which an edit can undo. */
static void restore_true_ids(Graph *graph, const GPtrArray *ids)
{
    if ((int)ids->len != graph->vertex_count)
        return;
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint v = 0; v < ids->len; v++)
        if (!g_hash_table_add(seen, ids->pdata[v]))
            return;
    for (guint v = 0; v < ids->len; v++)
        graph->id[v] = g_string_chunk_insert(graph->strings, ids->pdata[v]);
}

/* GML does not say which way y points, so the program that wrote the file decides. */
static void note_creator(Gml *gml, KeyValue pair)
{
    static const char *const screen_programs[] = {"yfiles", "yed", "cytoscape", "ogdf", "graphlet"};
    if (pair.value.kind == TOKEN_OPEN || !key_is(pair, "creator"))
        return;
    g_autofree char *creator = g_ascii_strdown(token_text(pair.value, gml->value), -1);
    for (size_t i = 0; i < G_N_ELEMENTS(screen_programs); i++)
        gml->source->is_y_down |= starts_with_word(creator, screen_programs[i]);
    gml->source->is_from_yed |=
        starts_with_word(creator, "yfiles") || starts_with_word(creator, "yed");
}

static bool read_graph(Gml *gml, GmlToken list)
{
    for (KeyValue pair; next_pair(gml, &list, &pair);) {
        if (pair.key.kind == TOKEN_END) {
            restore_true_ids(gml->builder.graph, gml->true_ids);
            return builder_deliver(&gml->builder, gml->error);
        }
        bool is_list = pair.value.kind == TOKEN_OPEN;
        note_creator(gml, pair);
        gml->is_ours |= key_is(pair, "intfary_version");
        gml->builder.attributes.is_ours = gml->is_ours;
        if (!is_list && key_is(pair, "label"))
            graph_set_title(gml->builder.graph, token_text(pair.value, gml->value));
        if (!is_list && key_is(pair, "directed"))
            gml->builder.is_directed = means_true(token_text(pair.value, gml->value));
        if (!(is_list && key_is(pair, "node")   ? read_node(gml, pair.key)
              : is_list && key_is(pair, "edge") ? read_edge(gml, pair.key)
                                                : skip_value(gml, pair)))
            return false;
    }
    return false;
}

static bool read_next_graph(Gml *gml)
{
    for (KeyValue pair; next_pair(gml, NULL, &pair);) {
        if (pair.key.kind == TOKEN_END)
            return true;
        bool is_list = pair.value.kind == TOKEN_OPEN;
        note_creator(gml, pair);
        if (is_list && key_is(pair, "graph")) {
            if (!read_graph(gml, pair.key))
                return false;
            /* A stray ']' closes the graph early; the rest must not be lost in silence. */
            const char *rest = skip_comments(gml->source->at);
            return (!starts_with_word(rest, "node") && !starts_with_word(rest, "edge")) ||
                   source_fail(gml->source, rest, gml->error,
                               "this stands outside the graph; remove the extra ']' before it");
        }
        if (!skip_value(gml, pair))
            return false;
    }
    return false;
}

bool gml_read(Source *source, GError **error)
{
    g_autoptr(GString) key = g_string_new(""), value = g_string_new("");
    g_autoptr(GString) first_id = g_string_new(""), second_id = g_string_new("");
    g_autoptr(GPtrArray) true_ids = g_ptr_array_new_with_free_func(g_free);
    Gml gml = {
        source, builder_new(source), key, value, {first_id, second_id}, true_ids, error, false,
        false};
    bool ok = read_next_graph(&gml);
    builder_clear(&gml.builder);
    return ok;
}

Likeness gml_sniff(const char *text)
{
    enum { MOST_TOKENS = 2000 };
    bool after_graph = false;
    const char *at = skip_comments(text);
    if (!g_ascii_isalpha(*at))
        return LIKENESS_NONE;
    for (int i = 0; i < MOST_TOKENS && *at && *at != '{'; i++, at = skip_comments(at)) {
        /* Mathematica's Graph[{…}] starts the same way. */
        if (*at == '[' && after_graph)
            return *skip_space(at + 1) == '{' ? LIKENESS_NONE : LIKENESS_CERTAIN;
        after_graph = starts_with_word(at, "graph") && ends_word(at[strlen("graph")]);
        if (*at == '"') {
            at = closing_quote(at + 1);
            at += *at != 0;
        } else if (ends_word(*at++) == false) {
            while (!ends_word(*at) && *at != '{')
                at++;
        }
    }
    return LIKENESS_NONE;
}
