#include "layout/grow/precedent.h"

#include "base/array.h"
#include "graph/parts.h"
#include "layout/sketch/given.h"

#include <stdlib.h>
#include <string.h>

/* It leaves room for a finer grid within the range of coordinates. */
#define FARTHEST_PLACE (INT64_C(1) << 54)

bool has_exact_places(const Graph *graph)
{
    for (int v = 0; v < graph->vertex_count; v++) {
        Point point;
        if (!given_point(graph, v, &point) || MAX(point.x, point.y) > FARTHEST_PLACE ||
            MIN(point.x, point.y) < -FARTHEST_PLACE)
            return false;
    }
    return true;
}

void precedent_free(Precedent *precedent)
{
    graph_unref(precedent->graph);
    g_free(precedent->at);
    g_free(precedent->twin);
    g_array_unref(precedent->lines);
    g_free(precedent);
}

/* Takes over the twins. */
static Precedent *precedent_new(const Graph *graph, const Graph *earlier, int *twin)
{
    Precedent *precedent = g_new0(Precedent, 1);
    *precedent = (Precedent){.graph = graph_ref(earlier),
                             .at = NEW_ARRAY(Point, earlier->vertex_count),
                             .lines = ARRAY_OF(int64_t)};
    precedent->twin = twin;
    for (int v = 0; v < graph->vertex_count; v++)
        precedent->new_count += twin[v] < 0;
    precedent->is_same_graph = !precedent->new_count && graph->edge_count == earlier->edge_count &&
                               graph->vertex_count == earlier->vertex_count;
    for (int e = 0; e < graph->edge_count && precedent->is_same_graph; e++)
        precedent->is_same_graph =
            is_old_edge(precedent, graph->edges[e].source, graph->edges[e].target);
    return precedent;
}

/* To vertices that count from 1; 0 for a name that several have. */
static GHashTable *index_names(const char **names, int count)
{
    GHashTable *index = g_hash_table_new(g_str_hash, g_str_equal);
    for (int v = 0; v < count; v++)
        if (names[v] && *names[v])
            g_hash_table_insert(
                index, (char *)names[v],
                GINT_TO_POINTER(g_hash_table_contains(index, names[v]) ? 0 : v + 1));
    return index;
}

static int *match_ids(const Graph *graph, const Graph *earlier)
{
    g_autoptr(GHashTable) index = g_hash_table_new(g_str_hash, g_str_equal);
    for (int v = 0; v < earlier->vertex_count; v++)
        g_hash_table_insert(index, (char *)earlier->id[v], GINT_TO_POINTER(v + 1));
    int *twin = NEW_ARRAY(int, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++)
        twin[v] = GPOINTER_TO_INT(g_hash_table_lookup(index, graph->id[v])) - 1;
    return twin;
}

/* -1 unless there is just one. */
static int only_unmatched_neighbour(const Graph *graph, int vertex, const int *partner)
{
    int found = -1;
    for (int k = 0; k < graph_degree(graph, vertex); k++) {
        int neighbour = graph_neighbour(graph, vertex, k);
        if (partner[neighbour] < 0 && found >= 0)
            return -1;
        found = partner[neighbour] < 0 ? neighbour : found;
    }
    return found;
}

/* A vertex without a name, as within a phylogeny, is known by its neighbours. */
static int *match_labels(const Graph *graph, const Graph *earlier)
{
    g_autoptr(GHashTable) own = index_names(graph->label, graph->vertex_count),
                          other = index_names(earlier->label, earlier->vertex_count);
    int *twin = ints_filled(graph->vertex_count, -1);
    g_autofree int *heir = ints_filled(earlier->vertex_count, -1);
    g_autoptr(GArray) matched = ARRAY_OF(int);
    for (int v = 0; v < graph->vertex_count; v++) {
        if (graph->label[v] && g_hash_table_lookup(own, graph->label[v]))
            twin[v] = GPOINTER_TO_INT(g_hash_table_lookup(other, graph->label[v])) - 1;
        if (twin[v] >= 0) {
            heir[twin[v]] = v;
            g_array_append_val(matched, v);
        }
    }
    for (int i = 0; i < LENGTH(matched); i++) {
        int v = ITEMS(matched, int)[i], next = only_unmatched_neighbour(graph, v, twin),
            earlier_next = only_unmatched_neighbour(earlier, twin[v], heir);
        if (next < 0 || earlier_next < 0)
            continue;
        twin[next] = earlier_next;
        heir[earlier_next] = next;
        g_array_append_val(matched, next);
    }
    return twin;
}

/* Where the input has no ids, one more vertex renumbers those behind it. */
static bool are_ids_shifted(const Graph *graph, const Graph *earlier)
{
    if (!graph->has_counted_ids || graph->vertex_count == earlier->vertex_count)
        return false;
    for (int v = 0; v < MIN(graph->vertex_count, earlier->vertex_count); v++)
        if (strcmp(graph_label_or_id(graph, v), graph_label_or_id(earlier, v)) != 0)
            return true;
    return false;
}

Precedent *precedent_of_export(const Graph *graph, const Graph *earlier, Symmetry turn)
{
    Precedent *precedent =
        precedent_new(graph, earlier,
                      (are_ids_shifted(graph, earlier) ? match_labels : match_ids)(graph, earlier));
    for (int v = 0; v < earlier->vertex_count; v++) {
        given_point(earlier, v, &precedent->at[v]);
        precedent->at[v] = symmetry_apply(symmetry_inverse(turn), precedent->at[v]);
    }
    if (precedent->new_count == graph->vertex_count)
        g_clear_pointer(&precedent, precedent_free);
    return precedent;
}

Precedent *precedent_of_pins(const Graph *graph)
{
    g_autoptr(GArray) pins = ARRAY_OF(int);
    int *twin = ints_filled(graph->vertex_count, -1);
    for (int v = 0; v < graph->vertex_count; v++) {
        if (is_pinned(graph, v)) {
            twin[v] = LENGTH(pins);
            g_array_append_val(pins, v);
        }
    }
    g_autofree int *rank = ints_filled(graph->vertex_count, -1);
    g_autoptr(Graph) pinned = graph_induced(graph, ITEMS(pins, int), LENGTH(pins), rank);
    pinned->is_y_down = graph->is_y_down;
    for (int i = 0; i < LENGTH(pins); i++)
        graph_set_position(pinned, i, graph_position(graph, ITEMS(pins, int)[i]));
    Precedent *precedent = precedent_new(graph, pinned, twin);
    if (precedent->new_count > LENGTH(pins) || !has_exact_places(pinned) ||
        !given_drawing(pinned, precedent->at))
        g_clear_pointer(&precedent, precedent_free);
    return precedent;
}

Point precedent_hanging(const Precedent *precedent, int earlier_vertex)
{
    return symmetry_apply(symmetry_inverse(symmetry_from_down(precedent->direction)),
                          precedent->at[earlier_vertex]);
}

static int compare_depths(const void *a, const void *b)
{
    int64_t first = *(const int64_t *)a, second = *(const int64_t *)b;
    return (first > second) - (first < second);
}

int precedent_level(const Precedent *precedent, int earlier_vertex)
{
    int64_t depth = -precedent_hanging(precedent, earlier_vertex).y;
    const int64_t *lines = ITEMS(precedent->lines, int64_t),
                  *line =
                      bsearch(&depth, lines, precedent->lines->len, sizeof depth, compare_depths);
    return (int)(line - lines);
}

static void list_lines(Precedent *precedent)
{
    int count = 0;
    g_array_set_size(precedent->lines, (guint)precedent->graph->vertex_count);
    int64_t *lines = ITEMS(precedent->lines, int64_t);
    for (int v = 0; v < precedent->graph->vertex_count; v++)
        lines[v] = -precedent_hanging(precedent, v).y;
    g_array_sort(precedent->lines, compare_depths);
    for (int i = 0; i < LENGTH(precedent->lines); i++)
        if (count == 0 || lines[i] != lines[count - 1])
            lines[count++] = lines[i];
    g_array_set_size(precedent->lines, (guint)count);
}

/* Each edge joins two lines that follow each other, and no vertex has two edges upwards. */
static bool hangs_in_levels(const Precedent *precedent)
{
    const Graph *graph = precedent->graph;
    g_autofree bool *has_parent = NEW_ARRAY(bool, graph->vertex_count);
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        int drop =
            precedent_level(precedent, edge->target) - precedent_level(precedent, edge->source);
        int child = drop > 0 ? edge->target : edge->source;
        if (ABS(drop) != 1 || has_parent[child])
            return false;
        has_parent[child] = true;
    }
    return graph->edge_count > 0;
}

/* A path is in levels both ways. The forest tells which is meant, though some of it may have been
 * turned over. */
static bool hangs_like(const Precedent *precedent, const Cactus *forest)
{
    int agreeing = 0, upside_down = 0;
    for (int v = 0; v < forest->vertex_count; v++) {
        int parent = cactus_parent(forest, v);
        if (parent < 0 || !is_old_edge(precedent, v, parent))
            continue;
        bool agrees = precedent_level(precedent, precedent->twin[v]) >
                      precedent_level(precedent, precedent->twin[parent]);
        agreeing += agrees;
        upside_down += !agrees;
    }
    return upside_down <= agreeing;
}

void precedent_find_levels(Precedent *precedent, const Cactus *forest, Direction likely)
{
    const Direction directions[] = {likely, DIRECTION_RIGHT, DIRECTION_DOWN, DIRECTION_UP,
                                    DIRECTION_LEFT};
    for (size_t i = 0; i < G_N_ELEMENTS(directions) && !precedent->has_levels; i++) {
        precedent->direction = directions[i];
        list_lines(precedent);
        precedent->has_levels = hangs_in_levels(precedent) && hangs_like(precedent, forest);
    }
}

void precedent_find_lines(Precedent *precedent, const GArray *flows, Direction direction)
{
    /* A few edges close cycles, or have given way. */
    enum { EDGES_PER_STRAY = 3 };
    int ahead = 0, strays = 0;
    precedent->direction = direction;
    for (int e = 0; flows && e < LENGTH(flows); e++) {
        Edge flow = ITEMS(flows, Edge)[e];
        if (flow.source == flow.target || !is_old_edge(precedent, flow.source, flow.target))
            continue;
        bool leads_ahead = precedent_hanging(precedent, precedent->twin[flow.source]).y >
                           precedent_hanging(precedent, precedent->twin[flow.target]).y;
        ahead += leads_ahead;
        strays += !leads_ahead;
    }
    list_lines(precedent);
    precedent->has_lines = ahead > 0 && ahead >= EDGES_PER_STRAY * strays;
}
