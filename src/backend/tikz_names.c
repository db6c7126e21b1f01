/* The names by which a document refers to the parts of a figure. As in the options, a vertex goes
 * by its id, or by a label that is its alone. */
#include "backend/tikz.h"

#include "base/array.h"
#include "drawing/faces.h"
#include "figure/regions.h"

#include <stdlib.h>
#include <string.h>

typedef enum { BY_ID, BY_LABEL, WAYS } Way;

typedef struct {
    const Tikz *tikz;
    const Graph *graph;
    /* Per way and vertex. Where only one way has a word, both have it; else both have NULL. */
    const char **words[WAYS];
} Namer;

/* TikZ reads a meaning into most other signs, and the first words are its own or ours. */
static bool is_fit_for_name(const char *text)
{
    enum { MOST_BYTES = 64 };
    for (const char *at = text; *at; at = g_utf8_next_char(at))
        if (!g_unichar_isalnum(g_utf8_get_char(at)) && !strchr(" _-'+*/", *at))
            return false;
    return *text && strlen(text) <= MOST_BYTES && *text != ' ' && !g_str_has_suffix(text, " ") &&
           !strstr(text, "  ") && !strstr(text, "--") && !g_str_has_prefix(text, "current ") &&
           !g_str_has_prefix(text, "face ") && !g_str_has_prefix(text, "id ");
}

/* Such names are the coordinates', which count the vertices. */
static bool looks_counted(const char *word)
{
    return word[0] == 'v' && word[1] && !word[1 + strspn(word + 1, G_CSET_DIGITS)];
}

/* Takes over the name. A package may have made any character active that is no plain letter. */
static void put_key(const Tikz *tikz, const char *key, char *name)
{
    bool is_plain = !name[strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS " -")];
    put_format(tikz->sink, is_plain ? "%s%s%s" : "%s%s\\detokenize{%s}", key, tikz->prefix, name);
    g_free(name);
}

static void put_plate_outline(const Tikz *tikz, const Label *label)
{
    Spot size = rect_size(label_rect(tikz->scene, label));
    tikz_put_length(tikz->sink, ", rectangle, minimum width=", size.x);
    tikz_put_length(tikz->sink, ", minimum height=", size.y);
}

/* The node takes the vertex's style, so that its outline follows when a document restyles that. */
static void name_vertex(const Namer *namer, int vertex, const Label *plate)
{
    const Tikz *tikz = namer->tikz;
    const Scene *scene = tikz->scene;
    int ring = scene->ring_paint_id ? scene->ring_paint_id[vertex] : 0;
    put(tikz->sink, "\\node[");
    tikz_put_style_name(tikz->sink, scene, ring ? ring : scene->vertex_paint_id[vertex]);
    put(tikz->sink, ", draw=none, fill=none");
    if (plate)
        put_plate_outline(tikz, plate);
    for (Way way = BY_ID; way < WAYS; way++) {
        const char *word = namer->words[way][vertex];
        if (way == BY_ID || word != namer->words[BY_ID][vertex])
            put_key(tikz, way == BY_ID ? ", name=" : ", alias=",
                    g_strconcat(looks_counted(word) ? "id " : "", word, NULL));
    }
    tikz_put_vertex(tikz, "] at (", vertex);
    put(tikz->sink, " {};\n");
}

static void name_vertices(const Namer *namer)
{
    g_autofree const Label **plates = scene_plates(namer->tikz->scene);
    bool may_mislead = false;
    for (int v = 0; v < namer->graph->vertex_count; v++) {
        if (!namer->words[BY_ID][v])
            continue;
        name_vertex(namer, v, plates[v]);
        for (Way way = BY_ID; way < WAYS; way++)
            may_mislead |= looks_counted(namer->words[way][v]) &&
                           g_ascii_strtoll(namer->words[way][v] + 1, NULL, 10) != v;
    }
    if (may_mislead)
        put(namer->tikz->sink, "\\tikzset{intfary has two namings/.try}"
                               "% (v1) is the second vertex, and (id v1) the one called v1.\n");
}

/* Whether all have a word, and the way gives a name that the one before it did not. */
static bool is_new_way(const Namer *namer, Way way, const int *vertices, int count)
{
    bool differs = way == BY_ID;
    for (int i = 0; i < count; i++) {
        if (!namer->words[way][vertices[i]])
            return false;
        differs |= namer->words[way][vertices[i]] != namer->words[BY_ID][vertices[i]];
    }
    return differs;
}

static void name_edge(const Namer *namer, Edge edge)
{
    const Tikz *tikz = namer->tikz;
    int ends[] = {edge.source, edge.target};
    if (!is_new_way(namer, BY_ID, ends, 2))
        return;
    tikz_put_vertex(tikz, "\\path (", edge.source);
    tikz_put_vertex(tikz, " -- (", edge.target);
    for (Way way = BY_ID; way < WAYS && is_new_way(namer, way, ends, 2); way++) {
        const char *source = namer->words[way][edge.source],
                   *target = namer->words[way][edge.target];
        put_key(tikz, way == BY_ID ? " node[coordinate, midway, name=" : ", alias=",
                g_strconcat(source, "--", target, NULL));
        put_key(tikz, ", alias=", g_strconcat(target, "--", source, NULL));
    }
    put(tikz->sink, "] {};\n");
}

static int compare_ints(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

static void name_face(const Namer *namer, const Plane *plane, int face, int number)
{
    enum { MOST_LISTED = 24 };
    const Tikz *tikz = namer->tikz;
    g_autoptr(GArray) rim = face_vertices(plane, face);
    g_array_sort(rim, compare_ints);
    const int *vertices = ITEMS(rim, int);
    put_key(tikz, "\\node[coordinate, name=", g_strdup_printf("face %d", number));
    for (Way way = BY_ID; way < WAYS && LENGTH(rim) <= MOST_LISTED; way++) {
        if (!is_new_way(namer, way, vertices, LENGTH(rim)))
            continue;
        GString *name = g_string_new("face");
        for (int i = 0; i < LENGTH(rim); i++)
            if (i == 0 || vertices[i] != vertices[i - 1])
                g_string_append_printf(name, " %s", namer->words[way][vertices[i]]);
        put_key(tikz, ", alias=", g_string_free(name, FALSE));
    }
    tikz_put_spot(tikz, "] at ", face_middle(tikz->scene, plane, face));
    put(tikz->sink, " {};\n");
}

void tikz_write_cone(const Tikz *tikz, const Stroke *stroke, const Spot *spots)
{
    const Cone *cone = stroke->cone;
    const char *id = tikz->scene->drawing->graph->id[cone->namesake];
    const char *kind = cone->namesake == cone->apex ? "cone" : "cycle cone";
    bool is_plain =
        is_fit_for_name(id) && !id[strspn(id, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS " -_")];
    g_autofree char *name = is_plain ? g_strdup_printf("%s %s", kind, id)
                                     : g_strdup_printf("%s number %d", kind, cone->namesake);
    put(tikz->sink, "\\path[");
    tikz_put_style_name(tikz->sink, tikz->scene, stroke->paint_id);
    put_format(tikz->sink, ", intfary %s/.try]", name);
    Spot middle = {0, 0};
    for (int i = 0; i < stroke->count; i++) {
        tikz_put_spot(tikz, i ? " -- " : " ", spots[i]);
        middle = spot_along(middle, spots[i], 1.0 / stroke->count);
    }
    put_key(tikz, " -- cycle;\n\\node[coordinate, name=", g_steal_pointer(&name));
    tikz_put_spot(tikz, "] at ", middle);
    put(tikz->sink, " {};\n");
}

void tikz_write_names(const Tikz *tikz)
{
    const Drawing *drawing = tikz->scene->drawing;
    const Graph *graph = drawing->graph;
    g_autofree const char **ids = NEW_ARRAY(const char *, graph->vertex_count),
                          **labels = NEW_ARRAY(const char *, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++) {
        const char *label = graph->label[v];
        bool has_label = label && is_fit_for_name(label) && strcmp(label, graph->id[v]) != 0 &&
                         graph_find_vertex(graph, label, NULL) == v;
        ids[v] = is_fit_for_name(graph->id[v]) ? graph->id[v] : has_label ? label : NULL;
        labels[v] = has_label ? label : ids[v];
    }
    Namer namer = {tikz, graph, {ids, labels}};
    name_vertices(&namer);
    for (int e = 0; e < graph->edge_count; e++)
        name_edge(&namer, graph->edges[e]);
    g_autoptr(Plane) plane = plane_of_points(graph, drawing->at);
    for (int face = 0, number = 0; !drawing->crossings && face < plane->face_count; face++)
        if (!face_is_outer(plane, drawing->at, face))
            name_face(&namer, plane, face, ++number);
}
