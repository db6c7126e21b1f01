#include "graph/planar.h"

#include "base/array.h"
#include "graph/planarity_versions.h"

static Kuratowski read_kuratowski(const Graph *graph, graphP subgraph)
{
    Kuratowski found = {0};
    for (int v = 0; v < graph->vertex_count && found.count < MOST_BRANCH_VERTICES; v++)
        if (gp_GetVertexDegree(subgraph, v + gp_GetFirstVertex(subgraph)) > 2)
            found.vertices[found.count++] = v;
    return found;
}

static int *read_rotation(const Graph *graph, graphP plane)
{
    int base = gp_GetFirstVertex(plane), count = 0;
    int *rotation = NEW_ARRAY(int, 2 * graph->edge_count);
    for (int v = base; v < base + graph->vertex_count; v++)
        for (int arc = gp_GetFirstArc(plane, v); IS_ARC(plane, arc);
             arc = gp_GetNextArc(plane, arc))
            rotation[count++] = gp_GetNeighbor(plane, arc) - base;
    return rotation;
}

/* Returns the result of libplanarity; the caller frees `plane`. There are three vertices or more.
 */
static int embed_edges(int n, const Edge *edges, int edge_count, graphP *plane)
{
    *plane = gp_New();
    bool built = *plane && gp_InitGraph(*plane, n) == OK;
    /* Any 3n - 5 edges already hold an obstacle, and libplanarity has room for just 3n. */
    for (int e = 0; built && e < MIN(edge_count, 3 * n - 5); e++) {
        int base = gp_GetFirstVertex((*plane));
        built = gp_AddEdge(*plane, edges[e].source + base, 0, edges[e].target + base, 0) == OK;
    }
    return built ? gp_Embed(*plane, EMBEDFLAGS_PLANAR) : NOTOK;
}

bool edges_are_planar(int vertex_count, const Edge *edges, int edge_count)
{
    graphP plane = NULL;
    bool is_planar = vertex_count < 3 || embed_edges(vertex_count, edges, edge_count, &plane) == OK;
    gp_Free(&plane);
    return is_planar;
}

int *planar_embed(const Graph *graph, Kuratowski *obstacle)
{
    int n = graph->vertex_count;
    if (n < 3)
        return graph->edge_count ? g_memdup2((int[]){1, 0}, 2 * sizeof(int)) : g_new0(int, 1);
    graphP plane = NULL;
    int result = embed_edges(n, graph->edges, graph->edge_count, &plane);
    int *rotation = NULL;
    if (result != NOTOK && gp_SortVertices(plane) == OK) {
        if (result == OK)
            rotation = read_rotation(graph, plane);
        else if (obstacle)
            *obstacle = read_kuratowski(graph, plane);
    }
    gp_Free(&plane);
    return rotation;
}

bool graph_is_planar(const Graph *graph)
{
    return edges_are_planar(graph->vertex_count, graph->edges, graph->edge_count);
}

bool fail_not_planar(const Graph *graph, GError **error)
{
    Kuratowski obstacle = {0};
    g_free(planar_embed(graph, &obstacle));
    g_autoptr(GString) list = g_string_new(NULL);
    for (int i = 0; i < obstacle.count; i++)
        g_string_append_printf(list, "%s%s", i ? ", " : "",
                               graph_vertex_name(graph, obstacle.vertices[i]).text);
    return fail(error, ERROR_NOT_PLANAR,
                "the graph is not planar, so it has no drawing without crossings: it holds a "
                "subdivision of %s with the branch vertices %s; --allow crossings draws it with "
                "auto, balanced, levels, circle or snap",
                obstacle.count == MOST_BRANCH_VERTICES ? "K3,3" : "K5", list->str);
}

CubicMap *cubic_map_new(int vertex_count, int *rotation)
{
    CubicMap *map = g_new0(CubicMap, 1);
    map->vertex_count = vertex_count;
    map->head = rotation;
    map->face = ints_filled(3 * vertex_count, -1);
    for (int start = 0; start < 3 * vertex_count; start++) {
        if (map->face[start] >= 0)
            continue;
        for (int dart = start; map->face[dart] < 0; dart = cubic_next_dart(map, dart))
            map->face[dart] = map->face_count;
        map->face_count++;
    }
    return map;
}

void cubic_map_free(CubicMap *map)
{
    if (!map)
        return;
    g_free(map->head);
    g_free(map->face);
    g_free(map);
}

/* A cubic plane graph is 3-connected exactly if it is connected and its dual is simple. */
static bool is_three_connected(const CubicMap *map)
{
    if (map->face_count != map->vertex_count / 2 + 2)
        return false;
    g_autofree int *last_beside = ints_filled(map->face_count, -1);
    for (int start = 0, face = 0; face < map->face_count; start++) {
        if (map->face[start] != face)
            continue;
        last_beside[face] = face;
        int dart = start;
        do {
            int beside = map->face[cubic_twin(map, dart)];
            if (last_beside[beside] == face)
                return false;
            last_beside[beside] = face;
            dart = cubic_next_dart(map, dart);
        } while (dart != start);
        face++;
    }
    return true;
}

CubicMap *cubic_map_of_polyhedron(const Graph *graph)
{
    if (graph->vertex_count == 0 || 2 * graph->edge_count != 3 * graph->vertex_count ||
        graph_max_degree(graph) != 3)
        return NULL;
    int *rotation = planar_embed(graph, NULL);
    if (!rotation)
        return NULL;
    g_autoptr(CubicMap) map = cubic_map_new(graph->vertex_count, rotation);
    return is_three_connected(map) ? g_steal_pointer(&map) : NULL;
}
