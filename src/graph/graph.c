#include "graph/graph.h"

#include "base/array.h"
#include "base/random.h"

#include <string.h>

NameTable shape_names(void)
{
    static const char *const names[] = {"auto", "circle", "square", "diamond", "triangle", "cross"};
    return NAME_TABLE(names);
}

NameTable dash_names(void)
{
    static const char *const names[] = {"auto", "solid", "dashed", "dotted"};
    return NAME_TABLE(names);
}

bool look_is_set(Look look)
{
    return look.fill != COLOUR_NONE || look.stroke != COLOUR_NONE || look.shape || look.dash ||
           look.is_hidden || look.text != COLOUR_NONE || look.width > 0 || look.is_doubled ||
           look.is_point || look.is_bare || label_place_is_set(look.label_place) ||
           look.end_label_distance > 0 || look.size[0] > 0 || look.size[1] > 0 || look.emphasis ||
           look.target_head || look.source_head;
}

Look look_reversed(Look look)
{
    look.label_place = label_place_reversed(look.label_place);
    SWAP(uint8_t, look.target_head, look.source_head);
    return look;
}

static void region_clear(void *region)
{
    g_array_unref(((Region *)region)->vertices);
}

Graph *graph_new(void)
{
    Graph *graph = g_atomic_rc_box_new0(Graph);
    graph->number = 1;
    graph->edges = NEW_ARRAY(Edge, 0);
    graph->roots = ARRAY_OF(int);
    graph->vertex_looks = ARRAY_OF(Look);
    graph->edge_looks = ARRAY_OF(Look);
    graph->positions = ARRAY_OF(Position);
    graph->arcs = ARRAY_OF(Arc);
    graph->categories = ARRAY_OF(Category);
    graph->stated_ranks = stated_ranks_new();
    graph->regions = ARRAY_OF(Region);
    g_array_set_clear_func(graph->regions, region_clear);
    for (int kind = 0; kind < TEXT_KINDS; kind++)
        graph->texts[kind] = g_ptr_array_new();
    graph->strings = g_string_chunk_new(1024);

    return graph;
}

static void graph_clear(void *data)
{
    Graph *graph = data;
    g_free(graph->origin);
    g_free(graph->id);
    g_free(graph->label);
    g_free(graph->edges);
    g_free(graph->arrow);
    g_free(graph->first);
    g_free(graph->incident);
    g_array_unref(graph->roots);
    g_clear_pointer(&graph->embedding, g_array_unref);
    g_array_unref(graph->vertex_looks);
    g_array_unref(graph->edge_looks);
    g_array_unref(graph->positions);
    g_array_unref(graph->arcs);
    g_array_unref(graph->categories);
    g_array_unref(graph->regions);
    stated_ranks_clear(&graph->stated_ranks);
    g_clear_pointer(&graph->outer_face, g_array_unref);
    g_clear_pointer(&graph->tethers, g_array_unref);
    g_free(graph->edge_episodes);
    for (int kind = 0; kind < TEXT_KINDS; kind++)
        g_ptr_array_unref(graph->texts[kind]);
    g_string_chunk_free(graph->strings);
    g_clear_pointer(&graph->index_of_id, g_hash_table_unref);
}

Graph *graph_ref(const Graph *graph)
{
    return g_atomic_rc_box_acquire((Graph *)graph);
}

void graph_unref(Graph *graph)
{
    if (graph)
        g_atomic_rc_box_release_full(graph, graph_clear);
}

static int append_vertex(Graph *graph, const char *id)
{
    if (graph->vertex_count == graph->vertex_capacity) {
        graph->vertex_capacity = 2 * graph->vertex_capacity + 16;
        graph->id = array_resize(graph->id, graph->vertex_capacity, sizeof(const char *));
        graph->label = array_resize(graph->label, graph->vertex_capacity, sizeof(const char *));
    }
    graph->id[graph->vertex_count] = g_string_chunk_insert(graph->strings, id);
    graph->label[graph->vertex_count] = NULL;
    return graph->vertex_count++;
}

/* The number that an id spells in plain digits; -1 for any other id. */
static int spelled_number(const char *id)
{
    int number = 0, digits = 0;
    for (; g_ascii_isdigit(id[digits]) && digits < 9; digits++)
        number = 10 * number + id[digits] - '0';
    return id[digits] || digits == 0 || (id[0] == '0' && digits > 1) ? -1 : number;
}

/* Most files number their vertices in order. Until one does not, ids need no table. */
int graph_add_vertex(Graph *graph, const char *id)
{
    int vertex = append_vertex(graph, id), unlisted = vertex;
    if (vertex == 0)
        graph->first_number = MAX(0, spelled_number(id));
    if (!graph->index_of_id && spelled_number(id) != graph->first_number + vertex) {
        graph->index_of_id = g_hash_table_new(g_str_hash, g_str_equal);
        unlisted = 0;
    }
    for (; graph->index_of_id && unlisted <= vertex; unlisted++)
        g_hash_table_insert(graph->index_of_id, (char *)graph->id[unlisted],
                            GINT_TO_POINTER(unlisted + 1));
    return vertex;
}

int graph_add_numbered_vertex(Graph *graph)
{
    char id[16];
    g_snprintf(id, sizeof id, "%d", graph->vertex_count);
    graph->has_counted_ids = true;
    return graph_add_vertex(graph, id);
}

int graph_lookup(const Graph *graph, const char *id)
{
    if (graph->index_of_id)
        return GPOINTER_TO_INT(g_hash_table_lookup(graph->index_of_id, id)) - 1;
    int vertex = spelled_number(id) - graph->first_number;
    return vertex >= 0 && vertex < graph->vertex_count ? vertex : -1;
}

int graph_add_edge(Graph *graph, int source, int target, Arrow arrow)
{
    if (graph->edge_count == graph->edge_capacity) {
        graph->edge_capacity = 2 * graph->edge_capacity + 16;
        graph->edges = array_resize(graph->edges, graph->edge_capacity, sizeof(Edge));
        graph->arrow = array_resize(graph->arrow, graph->edge_capacity, sizeof(uint8_t));
    }
    graph->edges[graph->edge_count] = (Edge){source, target};
    graph->arrow[graph->edge_count] = (uint8_t)arrow;
    return graph->edge_count++;
}

void graph_set_label(Graph *graph, int vertex, const char *label)
{
    graph->label[vertex] = g_string_chunk_insert(graph->strings, label);
}

void graph_set_title(Graph *graph, const char *title)
{
    bool is_blank = !title || !title[strspn(title, " \t\n")];
    graph->title = is_blank ? NULL : g_string_chunk_insert(graph->strings, title);
}

void graph_set_text(Graph *graph, TextKind kind, int index, const char *text)
{
    GPtrArray *texts = graph->texts[kind];
    if (text && LENGTH(texts) <= index)
        g_ptr_array_set_size(texts, index + 1);
    if (index < LENGTH(texts))
        texts->pdata[index] = text ? g_string_chunk_insert(graph->strings, text) : NULL;
}

const char *graph_text(const Graph *graph, TextKind kind, int index)
{
    return index < LENGTH(graph->texts[kind]) ? graph->texts[kind]->pdata[index] : NULL;
}

static Look look_at(const GArray *looks, int index)
{
    return index < LENGTH(looks) ? ITEMS(looks, Look)[index] : LOOK_UNSET;
}

static void set_look(GArray *looks, int index, Look look)
{
    Look unset = LOOK_UNSET;
    while (look_is_set(look) && LENGTH(looks) <= index)
        g_array_append_val(looks, unset);
    if (index < LENGTH(looks))
        ITEMS(looks, Look)[index] = look;
}

void graph_set_vertex_look(Graph *graph, int vertex, Look look)
{
    set_look(graph->vertex_looks, vertex, look);
}

void graph_set_edge_look(Graph *graph, int edge, Look look)
{
    set_look(graph->edge_looks, edge, look);
}

Look graph_vertex_look(const Graph *graph, int vertex)
{
    return look_at(graph->vertex_looks, vertex);
}

Look graph_edge_look(const Graph *graph, int edge)
{
    return look_at(graph->edge_looks, edge);
}

void graph_set_position(Graph *graph, int vertex, Position position)
{
    if (position.kind[0] == COORDINATE_MISSING && position.kind[1] == COORDINATE_MISSING)
        return;
    if (LENGTH(graph->positions) <= vertex)
        g_array_set_size(graph->positions, (guint)vertex + 1);
    ITEMS(graph->positions, Position)[vertex] = position;
}

void graph_add_region(Graph *graph, Region region)
{
    region.text = region.text ? g_string_chunk_insert(graph->strings, region.text) : NULL;
    g_array_append_val(graph->regions, region);
}

Position graph_position(const Graph *graph, int vertex)
{
    return vertex < LENGTH(graph->positions) ? ITEMS(graph->positions, Position)[vertex]
                                             : (Position){0};
}

bool graph_is_directed(const Graph *graph)
{
    for (int e = 0; e < graph->edge_count; e++)
        if (graph->arrow[e] != ARROW_NONE)
            return true;
    for (int i = 0; i < LENGTH(graph->arcs); i++)
        if (ITEMS(graph->arcs, Arc)[i].arrow != ARROW_NONE)
            return true;
    return false;
}

int graph_edge_between(const Graph *graph, int a, int b)
{
    if (graph_degree(graph, a) > graph_degree(graph, b))
        SWAP(int, a, b);
    for (int i = graph->first[a]; i < graph->first[a + 1]; i++)
        if (graph_other_end(graph, graph->incident[i], a) == b)
            return graph->incident[i];
    return -1;
}

bool graph_edges_coexist(const Graph *graph, int a, int b)
{
    int words = graph->episode_words;
    for (int i = 0; i < words; i++)
        if (graph->edge_episodes[(ptrdiff_t)a * words + i] &
            graph->edge_episodes[(ptrdiff_t)b * words + i])
            return true;
    return words == 0;
}

int graph_max_degree(const Graph *graph)
{
    int most = 0;
    for (int v = 0; v < graph->vertex_count; v++)
        most = MAX(most, graph_degree(graph, v));
    return most;
}

int graph_find_vertex(const Graph *graph, const char *name, GError **error)
{
    int labelled = -1, matches = 0;
    for (int v = 0; v < graph->vertex_count; v++) {
        if (strcmp(graph->id[v], name) == 0)
            return v;
        if (graph->label[v] && strcmp(graph->label[v], name) == 0) {
            labelled = v;
            matches++;
        }
    }
    if (matches == 1)
        return labelled;
    if (matches)
        fail(error, ERROR_DRAWING, "%d vertices have the label '%s'; give an id, such as '%s'",
             matches, excerpt(name).text, excerpt(graph->id[labelled]).text);
    else
        fail(error, ERROR_DRAWING, "no vertex has the id or label '%s'; -T json lists them",
             excerpt(name).text);
    return -1;
}

Excerpt graph_vertex_name(const Graph *graph, int vertex)
{
    const char *label = graph->label[vertex];
    if (!label || !label[strspn(label, " \t\n")])
        return excerpt(graph->id[vertex]);
    if (graph_find_vertex(graph, label, NULL) == vertex)
        return excerpt(label);
    g_autofree char *both =
        g_strdup_printf("%s (id %s)", excerpt(label).text, excerpt(graph->id[vertex]).text);
    return excerpt(both);
}

char *graph_edge_name(const Graph *graph, int edge)
{
    return g_strdup_printf("the edge %s -- %s",
                           graph_vertex_name(graph, graph->edges[edge].source).text,
                           graph_vertex_name(graph, graph->edges[edge].target).text);
}

/* The table hashes only the low half of a pointer, and mixing loses nothing. */
void *key_of_ends(Edge ends)
{
    uint64_t low = (uint64_t)MIN(ends.source, ends.target),
             high = (uint64_t)MAX(ends.source, ends.target);
    return GSIZE_TO_POINTER(mix_bits(low << 32 | high));
}

NameTable direction_names(void)
{
    static const char *const names[] = {"down", "up", "left", "right"};
    return NAME_TABLE(names);
}
