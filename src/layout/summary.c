#include "layout/summary.h"

#include "base/array.h"
#include "layout/layout.h"
#include "layout/layouts.h"

#include <math.h>

/* The diameter, from below: the longest shortest path that starts at the root or turns at a vertex.
 * A smaller d only makes the stated bound stricter than the theorem's. */
static int depth_and_diameter(const Cactus *cactus, int *diameter)
{
    g_autofree int *height = NEW_ARRAY(int, cactus->vertex_count);
    *diameter = 0;
    for (int b = cactus->block_count - 1; b >= 0; b--) {
        const Block *block = &cactus->blocks[b];
        int reach = 0;
        for (int i = 0; i < block->size; i++)
            reach =
                MAX(reach, MIN(i + 1, block->size - i) + height[cactus_members(cactus, block)[i]]);
        *diameter = MAX(*diameter, height[block->origin] + reach);
        height[block->origin] = MAX(height[block->origin], reach);
    }
    return height[cactus_root(cactus, 0)];
}

static double cactus_bound(const Cactus *cactus)
{
    g_autofree int *demand = cone_demands(cactus);
    int diameter, depth = depth_and_diameter(cactus, &diameter), triangles = 0;
    for (int b = 0; b < cactus->block_count; b++)
        triangles += cactus->blocks[b].size == 2;
    double unit = G_PI * G_PI / 3 * demand[cactus_root(cactus, 0)];
    int steps = cactus->cycle_count ? diameter + cactus->cycle_count : depth;
    return floor(2 * unit * steps + 2 * unit * unit * triangles);
}

/* The paper's pi^2 t d / 3, with the rounding that its O(1) hides: each quadrant has a fourth of
 * the leaves, and the tree reaches out to both sides. */
static double quadrants_bound(const Cactus *cactus)
{
    g_autofree int *leaves = cone_demands(cactus);
    int diameter, depth = depth_and_diameter(cactus, &diameter);
    int rounded_leaves = (leaves[cactus_root(cactus, 0)] + 3) / 4 * 4;
    return floor(G_PI * G_PI / 3 * rounded_leaves * depth);
}

static void set_biedl_bound(Summary *summary, int vertices)
{
    summary->bound_width = 5.0 * (vertices - 2);
    summary->bound_height = 24.0 * (vertices - 2);
}

static const char *class_of_cactus(const Cactus *cactus)
{
    if (cactus->component_count == 1)
        return cactus->cycle_count ? "cactus" : "tree";
    return cactus->vertex_count == 0 ? "empty" : cactus->cycle_count ? "cactus-forest" : "forest";
}

const char *class_of_graph(const Graph *graph)
{
    g_autoptr(Cactus) cactus = cactus_new(graph, NULL, 0);
    if (cactus)
        return class_of_cactus(cactus);
    g_autoptr(CubicMap) polyhedron = cubic_map_of_polyhedron(graph);
    return polyhedron ? "cubic" : graph_is_planar(graph) ? "planar" : "nonplanar";
}

static void describe_cactus(Summary *summary, const Drawing *drawing, const Cactus *cactus)
{
    const Graph *graph = drawing->graph;
    int n = graph->vertex_count;
    bool has_cycles = cactus->cycle_count > 0;
    summary->graph_class = class_of_cactus(cactus);
    if (cactus->component_count != 1)
        return;
    BoundKind bound = layout_traits(layout_of(drawing)).bound;
    if (bound == BOUND_FOR_HALIN_GRAPHS) {
        int filled = n;
        for (int v = 0; v < n; v++)
            filled += graph_degree(graph, v) == 2;
        set_biedl_bound(summary, MAX(filled, 4));
    } else if (!has_cycles && n > 2 && graph_max_degree(graph) == n - 1 &&
               bound != BOUND_FOR_CONES) {
        summary->bound_width = summary->bound_height = floor((G_PI * G_PI * (n + 2) + 3) / 3);
    } else {
        summary->bound_width = summary->bound_height =
            bound == BOUND_FOR_QUADRANTS ? quadrants_bound(cactus) : cactus_bound(cactus);
    }
}

Summary drawing_summary(const Drawing *drawing)
{
    const Graph *graph = drawing->graph;
    Summary summary = {.graph_class =
                           drawing->crossings && !graph_is_planar(graph) ? "nonplanar" : "planar"};
    g_autoptr(Cactus) cactus =
        cactus_new(graph, ITEMS(drawing->roots, int), LENGTH(drawing->roots));
    g_autoptr(CubicMap) polyhedron = cactus ? NULL : cubic_map_of_polyhedron(graph);
    if (cactus)
        describe_cactus(&summary, drawing, cactus);
    if (polyhedron) {
        summary.graph_class = "cubic";
        set_biedl_bound(&summary, graph->vertex_count);
    }
    return summary;
}
