#include "layout/sketch/mesh.h"

#include "base/array.h"

static void join(Mesh *mesh, int a, int b)
{
    g_array_append_vals(mesh->edges, &(Edge){a, b}, 1);
}

/* `seen_in` holds for each vertex the latest face that met it. */
static bool repeats_a_vertex(const Plane *plane, int face, int *seen_in)
{
    int dart = plane->face_dart[face];
    for (int i = 0; i < plane->face_size[face]; i++, dart = plane_next(plane, dart)) {
        if (seen_in[plane->head[dart]] == face)
            return true;
        seen_in[plane->head[dart]] = face;
    }
    return false;
}

/* An inner face gets a vertex in its centre. A face that passes a vertex twice is first lined with
 * a ring, which has a vertex for each dart. */
static void triangulate_face(Mesh *mesh, const Plane *plane, int face, bool needs_ring)
{
    int size = plane->face_size[face], dart = plane->face_dart[face];
    bool is_outer = face == plane->outer_face;
    if (size == 3 && !is_outer)
        return;
    int ring = mesh->vertex_count;
    mesh->vertex_count += needs_ring ? size : 0;
    int centre = is_outer ? -1 : mesh->vertex_count++;
    for (int i = 0; i < size; i++, dart = plane_next(plane, dart)) {
        int corner = needs_ring ? ring + i : plane->head[dart];
        if (needs_ring) {
            join(mesh, corner, plane_tail(plane, dart));
            join(mesh, corner, plane->head[dart]);
            join(mesh, corner, ring + (i + 1) % size);
        }
        if (is_outer)
            g_array_append_val(mesh->rim, corner);
        else
            join(mesh, corner, centre);
    }
}

Mesh mesh_new(const Plane *plane)
{
    const Graph *graph = plane->graph;
    Mesh mesh = {graph->vertex_count, ARRAY_OF(Edge), ARRAY_OF(int)};
    g_array_append_vals(mesh.edges, graph->edges, (guint)graph->edge_count);
    g_autofree int *seen_in = ints_filled(graph->vertex_count, -1);
    for (int face = 0; face < plane->face_count; face++)
        triangulate_face(&mesh, plane, face, repeats_a_vertex(plane, face, seen_in));
    return mesh;
}

void mesh_clear(Mesh *mesh)
{
    g_array_unref(mesh->edges);
    g_array_unref(mesh->rim);
}
