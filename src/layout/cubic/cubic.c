/* `cubic`, and `halin`, which closes a tree into a cubic polyhedron as the paper's Theorem on
 * binary trees does. */
#include "layout/cubic/hexagonal.h"
#include "layout/layouts.h"
#include "layout/packing/pack.h"

#include "base/array.h"

bool cubic_draw(const Request *request, Drawing *drawing, GError **error G_GNUC_UNUSED)
{
    hexagonal_draw(request->polyhedron, request->settings.effort > 0, drawing->at);
    return true;
}

/* One tree, closed. Its own vertices come first, in the order of the cactus. */
typedef struct {
    int own_count, count;
    int *rotation; /* a leaf's first neighbour is its parent, the other two are leaves */
    bool *is_leaf;
} Halin;

static void fill_inner_vertices(Halin *halin, const Graph *graph, const int *vertices,
                                const int *local)
{
    for (int i = 0; i < halin->own_count; i++) {
        int degree = graph_degree(graph, vertices[i]);
        for (int k = 0; k < degree; k++)
            halin->rotation[3 * i + k] = local[graph_neighbour(graph, vertices[i], k)];
        /* A tree of one or two vertices has no inner one, so its root becomes that. */
        halin->is_leaf[i] = degree == 1 && (i > 0 || halin->own_count > 2);
        for (int k = degree; k < 3 && !halin->is_leaf[i]; k++) {
            int added = halin->count++;
            halin->rotation[3 * i + k] = added;
            halin->rotation[3 * (size_t)added] = i;
            halin->is_leaf[added] = true;
        }
    }
}

/* Walks around the tree and joins each leaf to the next. */
static void join_leaves(Halin *halin)
{
    const CubicMap tree = {.head = halin->rotation};
    for (int leaf = 0; leaf < halin->count; leaf++) {
        if (!halin->is_leaf[leaf])
            continue;
        int dart = 3 * leaf;
        while (!halin->is_leaf[tree.head[dart]])
            dart = cubic_next_dart(&tree, dart);
        halin->rotation[3 * leaf + 2] = tree.head[dart];
        halin->rotation[3 * tree.head[dart] + 1] = leaf;
    }
}

static int point_index(const Halin *halin, const int *vertices, int first_added, int local)
{
    return local < halin->own_count ? vertices[local] : first_added + local - halin->own_count;
}

static void record_scaffold(const Halin *halin, const int *vertices, const Point *at, GArray *added,
                            Drawing *drawing)
{
    int first_added = drawing->point_count + LENGTH(added);
    g_array_append_vals(added, at + halin->own_count, (guint)(halin->count - halin->own_count));
    for (int leaf = 0; leaf < halin->count; leaf++) {
        for (int k = leaf < halin->own_count ? 2 : 0; halin->is_leaf[leaf] && k < 3; k += 2) {
            Edge edge = {point_index(halin, vertices, first_added, leaf),
                         point_index(halin, vertices, first_added, halin->rotation[3 * leaf + k])};
            g_array_append_val(drawing->scaffold_edges, edge);
        }
    }
}

/* Returns the box of what is shown of the component. */
static Box draw_tree(const Request *request, int component, int *local, GArray *added,
                     Drawing *drawing)
{
    const int *vertices = request->cactus->order + request->cactus->component_start[component];
    int size = cactus_component_size(request->cactus, component), most = 2 * size + 2;
    for (int i = 0; i < size; i++)
        local[vertices[i]] = i;
    g_autofree bool *is_leaf = NEW_ARRAY(bool, most);
    Halin halin = {size, size, ints_filled(3 * most, -1), is_leaf};
    fill_inner_vertices(&halin, request->graph, vertices, local);
    join_leaves(&halin);
    g_autoptr(CubicMap) map = cubic_map_new(halin.count, halin.rotation);
    g_autofree Point *at = NEW_ARRAY(Point, halin.count);
    hexagonal_draw(map, request->settings.effort > 0 && request->graph->vertex_count <= 1000, at);
    for (int i = 0; i < size; i++)
        drawing->at[vertices[i]] = at[i];
    if (request->settings.scaffold)
        record_scaffold(&halin, vertices, at, added, drawing);
    return box_of_points(at, request->settings.scaffold ? halin.count : size);
}

bool halin_draw(const Request *request, Drawing *drawing, GError **error)
{
    enum { GAP = 6 };
    const Cactus *cactus = request->cactus;
    int count = cactus->component_count;
    g_autofree int *local = NEW_ARRAY(int, cactus->vertex_count);
    g_autofree int *added_before = NEW_ARRAY(int, count + 1);
    g_autofree Box *boxes = NEW_ARRAY(Box, count);
    g_autoptr(GArray) added = ARRAY_OF(Point);
    for (int c = 0; c < count; c++) {
        boxes[c] = draw_tree(request, c, local, added, drawing);
        added_before[c + 1] = LENGTH(added);
    }
    g_autofree Point *shifts =
        pack_boxes(boxes, count, (Packing){GAP, request->settings.aspect, -1});
    if (!shifts)
        return fail_overflow(error, drawing->layout);
    drawing->point_count += LENGTH(added);
    drawing->at = g_renew(Point, drawing->at, (gsize)drawing->point_count + 1);
    for (int c = 0; c < count; c++) {
        for (int i = cactus->component_start[c]; i < cactus->component_start[c + 1]; i++)
            drawing->at[cactus->order[i]] = point_add(drawing->at[cactus->order[i]], shifts[c]);
        for (int i = added_before[c]; i < added_before[c + 1]; i++)
            drawing->at[cactus->vertex_count + i] = point_add(ITEMS(added, Point)[i], shifts[c]);
    }
    return true;
}
