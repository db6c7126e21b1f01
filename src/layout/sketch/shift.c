/* The shift method of de Fraysseix, Pach and Pollack, with the offsets of Chrobak and Payne. The
 * mesh is closed to a triangulation, and taken apart from the top, always at a vertex of the upper
 * boundary that has no chord. Put back in reverse, each vertex stands on a stretch of that
 * boundary, which is kept to slopes of 1 and -1 by shifting all to its right. */
#include "layout/sketch/shift.h"

#include "base/array.h"
#include "graph/parts.h"
#include "graph/planar.h"

typedef struct {
    int left, right; /* on the boundary; for a vertex that is taken off, as they were then */
    int chords;
    bool is_on_boundary, is_gone;
} Corner;

typedef struct {
    const Plane *plane;
    Corner *corners;
    GArray *ready; /* vertices that had no chord when they were put here */
} Shelling;

static void enter_boundary(Shelling *shelling, int vertex, int next)
{
    const Plane *plane = shelling->plane;
    Corner *own = &shelling->corners[vertex];
    own->is_on_boundary = true;
    for (int dart = plane->graph->first[vertex]; dart < plane->graph->first[vertex + 1]; dart++) {
        int other = plane->head[dart];
        if (shelling->corners[other].is_on_boundary && other != own->left && other != next) {
            own->chords++;
            shelling->corners[other].chords++;
        }
    }
    g_array_append_val(shelling->ready, vertex);
}

static void take_off(Shelling *shelling, int vertex)
{
    const Plane *plane = shelling->plane;
    Corner *corners = shelling->corners, *own = &corners[vertex];
    own->is_gone = true;
    own->is_on_boundary = false;
    int dart = plane->graph->first[vertex], previous = own->left;
    while (plane->head[dart] != own->left)
        dart++;
    while (previous != own->right) {
        dart = plane_turn(plane, dart);
        int lower = plane->head[dart];
        corners[previous].right = lower;
        corners[lower].left = previous;
        if (lower != own->right)
            enter_boundary(shelling, lower, plane->head[plane_turn(plane, dart)]);
        previous = lower;
    }
    /* With nothing under it, the chord between its neighbours has become boundary. */
    if (corners[own->left].right == own->right) {
        corners[own->left].chords--;
        corners[own->right].chords--;
        g_array_append_vals(shelling->ready, (int[]){own->left, own->right}, 2);
    }
}

/* Returns the vertices in the order in which they are put back; the first two are the base. */
static int *shell(const Plane *plane, int top, Corner *corners)
{
    int n = plane->graph->vertex_count, dart = plane->graph->first[top];
    int *order = NEW_ARRAY(int, n);
    order[1] = plane->head[dart];
    order[0] = plane->head[plane_turn(plane, dart)];
    corners[order[0]] = (Corner){.right = top, .is_on_boundary = true};
    corners[order[1]] = (Corner){.left = top, .is_on_boundary = true};
    corners[top] = (Corner){.left = order[0], .right = order[1], .is_on_boundary = true};
    g_autoptr(GArray) ready = g_array_append_val(ARRAY_OF(int), top);
    Shelling shelling = {plane, corners, ready};
    for (int next = n - 1; next >= 2;) {
        int v = ITEMS(ready, int)[ready->len - 1];
        g_array_set_size(ready, ready->len - 1);
        if (!corners[v].is_gone && corners[v].chords == 0 && v != order[0] && v != order[1]) {
            take_off(&shelling, v);
            order[next--] = v;
        }
    }
    return order;
}

/* Each vertex keeps its x as an offset from another: from its left neighbour while it is on the
 * boundary, and afterwards from the vertex that covered it. */
static void stack_up(const int *order, int count, const Corner *corners, Spot *at)
{
    g_autofree int *right = NEW_ARRAY(int, count), *cover = ints_filled(count, -1);
    right[order[0]] = order[1];
    for (int i = 2; i < count; i++) {
        int v = order[i], left = corners[v].left, end = corners[v].right;
        at[right[left]].x++;
        at[end].x++;
        double width = 0;
        for (int w = left; w != end; w = right[w])
            width += at[right[w]].x;
        at[v] = (Spot){(width + at[end].y - at[left].y) / 2, (width + at[end].y + at[left].y) / 2};
        double offset = -at[v].x;
        for (int w = right[left]; w != end; w = right[w]) {
            offset += at[w].x;
            at[w].x = offset;
            cover[w] = v;
        }
        at[end].x = width - at[v].x;
        right[left] = v;
        right[v] = end;
    }
    for (int v = order[0]; v != order[1]; v = right[v])
        at[right[v]].x += at[v].x;
    for (int i = count - 1; i >= 2; i--)
        if (cover[order[i]] >= 0)
            at[order[i]].x += at[cover[order[i]]].x;
}

Spot *shift_sketch(const Mesh *mesh)
{
    int top = mesh->vertex_count;
    g_autoptr(GArray) edges = g_array_copy(mesh->edges);
    for (int i = 0; i < LENGTH(mesh->rim); i++)
        g_array_append_vals(edges, &(Edge){ITEMS(mesh->rim, int)[i], top}, 1);
    g_autoptr(Graph) closed = graph_of_edges(top + 1, ITEMS(edges, Edge), LENGTH(edges));
    g_autoptr(Plane) plane = plane_new(closed, planar_embed(closed, NULL));
    g_autofree Corner *corners = NEW_ARRAY(Corner, top + 1);
    g_autofree int *order = shell(plane, top, corners);
    Spot *at = NEW_ARRAY(Spot, top + 1);
    stack_up(order, top + 1, corners, at);
    return at;
}
