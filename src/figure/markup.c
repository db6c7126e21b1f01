#include "figure/markup.h"

#include "base/array.h"

#include <string.h>

static const Setting keys[] = {
    {"colour", SETTING_COLOUR, .offset = offsetof(Markup, colour)},
    {"color", SETTING_COLOUR, .offset = offsetof(Markup, colour)},
    {"width", SETTING_LENGTH, .offset = offsetof(Markup, width), .least = 0.01, .most = 100},
    {"dash", SETTING_CHOICE, .offset = offsetof(Markup, dash), .choices = dash_names},
    {"text", SETTING_TEXT, .offset = offsetof(Markup, text)},
};

typedef struct {
    Naming naming;
    const char *known_keys;
    bool is_lenient; /* an item that the graph lacks is no error */
    bool needs_all;  /* but then the whole markup is left out */
} MarkupReader;

static void markup_clear(void *data)
{
    Markup *markup = data;
    selection_clear(&markup->selection);
    g_free(markup->text);
}

/* An item such as colour=blue, unless a vertex has that name. */
static bool is_setting(const Graph *graph, const char *item)
{
    g_autofree char *key = g_strndup(item, strcspn(item, "="));
    return strchr(item, '=') &&
           (names_index(NAME_TABLE(keys), key) >= 0 || word_in_list(key, "side at")) &&
           graph_find_vertex(graph, item, NULL) < 0;
}

static bool take_setting(const MarkupReader *reader, const char *item, Markup *markup,
                         GError **error)
{
    g_autofree char *key = g_strndup(item, strcspn(item, "="));
    if (!word_in_list(word_in_list(key, "color") ? "colour" : key, reader->known_keys))
        return fail(error, ERROR_USAGE, "--%s takes no %s; its settings are: %s",
                    reader->naming.verb, key, reader->known_keys);
    const char *value = item + strlen(key) + 1;
    if (word_in_list(key, "side"))
        return label_place_take_side(&markup->place, value) ||
               fail(error, ERROR_USAGE, "side needs " SIDE_FORMS ", not '%s'", excerpt(value).text);
    if (word_in_list(key, "at"))
        return label_place_take_share(&markup->place, value) ||
               fail(error, ERROR_USAGE,
                    "at needs a share of the edge, such as 0.25 or 25%%, not '%s'",
                    excerpt(value).text);
    return setting_apply(&keys[names_index(NAME_TABLE(keys), key)], markup, value, error);
}

static bool add_markup(const MarkupReader *reader, const char *list, GArray *markups,
                       GError **error)
{
    const Graph *graph = reader->naming.graph;
    g_array_append_vals(markups, &(Markup){selection_new(graph), .colour = COLOUR_NONE}, 1);
    Markup *markup = &ITEMS(markups, Markup)[markups->len - 1];
    g_autoptr(GPtrArray) items = split_items(list);
    bool has_all = true;
    for (guint i = 0; i < items->len; i++) {
        const char *item = items->pdata[i];
        if (is_setting(graph, item)) {
            if (!take_setting(reader, item, markup, error))
                return false;
            continue;
        }
        if (reader->is_lenient) {
            g_auto(Selection) trial = selection_new(graph);
            if (!select_item(&reader->naming, item, &trial, NULL)) {
                has_all = false;
                continue;
            }
        }
        if (!select_item(&reader->naming, item, &markup->selection, error))
            return false;
    }
    if (!has_all && reader->needs_all)
        g_array_set_size(markups, markups->len - 1);
    return true;
}

static GArray *list_markups(const MarkupReader *reader, const char *lists, GError **error)
{
    g_autoptr(GArray) markups = ARRAY_OF(Markup);
    g_array_set_clear_func(markups, markup_clear);
    g_auto(GStrv) parts = g_strsplit(lists ? lists : "", MARKUP_SEPARATOR, -1);
    for (char **part = parts; *part; part++)
        if (!add_markup(reader, *part, markups, error))
            return NULL;
    return g_steal_pointer(&markups);
}

static MarkupReader shade_reader(const Graph *graph, const FigureOptions *options)
{
    RouteRules rules = {figure_shows_arrows(graph, options),
                        figure_shows_edge_labels(graph, options)};
    return (MarkupReader){
        {graph, graph->roots, rules, NULL, "shade"}, "colour text", .needs_all = true};
}

GArray *list_shades(const Graph *graph, const FigureOptions *options, GError **error)
{
    MarkupReader reader = shade_reader(graph, options);
    return list_markups(&reader, options->shade, error);
}

static bool check_places(const Graph *graph, const GArray *places, bool is_lenient, GError **error)
{
    for (const Markup *markup = ITEMS(places, Markup); markup < ITEMS(places, Markup) + places->len;
         markup++) {
        bool has_edges =
            graph->edge_count && memchr(markup->selection.edge, true, (size_t)graph->edge_count);
        if (!label_place_is_set(markup->place))
            return fail(error, ERROR_USAGE,
                        "--place needs side= or at=, as in a,side=below or a--b,at=0.25");
        if (markup->place.has_share && !has_edges && !is_lenient)
            return fail(error, ERROR_USAGE,
                        "at= is a share of an edge, so --place must name one, as in a--b,at=0.25");
    }
    return true;
}

bool markups_find(const FigureRequest *request, Markups *markups, GError **error)
{
    const Drawing *drawing = request->drawing;
    const Graph *graph = drawing->graph;
    MarkupReader reader = shade_reader(graph, request->options);
    reader.naming.roots = drawing->roots;
    reader.naming.reporter = request->reporter;
    reader.is_lenient = drawing->series != NULL;
    markups->shades = list_markups(&reader, request->options->shade, error);
    reader = (MarkupReader){reader.naming, "side at", reader.is_lenient, false};
    reader.naming.verb = "place";
    markups->places =
        markups->shades ? list_markups(&reader, request->options->place, error) : NULL;
    if (!markups->places || !check_places(graph, markups->places, reader.is_lenient, error))
        return false;
    reader.known_keys = "colour width dash";
    reader.naming.verb = "highlight";
    markups->highlights = list_markups(&reader, request->options->highlight, error);
    if (!markups->highlights || !markups->highlights->len)
        return markups->highlights != NULL;
    markups->of_vertex = NEW_ARRAY(const Markup *, drawing->point_count);
    markups->of_edge = NEW_ARRAY(const Markup *, graph->edge_count);
    for (int i = 0; i < LENGTH(markups->highlights); i++) {
        const Markup *markup = &ITEMS(markups->highlights, Markup)[i];
        for (int v = 0; v < graph->vertex_count; v++)
            markups->of_vertex[v] = markup->selection.vertex[v] ? markup : markups->of_vertex[v];
        for (int e = 0; e < graph->edge_count; e++)
            markups->of_edge[e] = markup->selection.edge[e] ? markup : markups->of_edge[e];
    }
    return true;
}

void markups_clear(Markups *markups)
{
    g_clear_pointer(&markups->highlights, g_array_unref);
    g_clear_pointer(&markups->shades, g_array_unref);
    g_clear_pointer(&markups->places, g_array_unref);
    g_clear_pointer(&markups->of_vertex, g_free);
    g_clear_pointer(&markups->of_edge, g_free);
}
