/* Walking around a regular face turns by the same angle at every corner. So one dart's direction
 * gives those of its face and of the face across its edge, and so on through the graph. Edges
 * outside all inner faces share the angle that is left at their vertex. */
#include "layout/sure/tiling.h"

#include "base/array.h"
#include "drawing/verify.h"

enum { TURNS = TILING_VARIANTS / 2 };

typedef struct {
    int corners, direction_count;
    Point directions[6]; /* counter-clockwise; as near to regular as small integers come */
} Tiling;

/* The coarse ones come first. */
static const Tiling tilings[] = {
    {3, 6, {{6, 0}, {3, 4}, {-3, 4}, {-6, 0}, {-3, -4}, {3, -4}}},
    {4, 4, {{1, 0}, {0, 1}, {-1, 0}, {0, -1}}},
    {6, 6, {{4, 3}, {0, 5}, {-4, 3}, {-4, -3}, {0, -5}, {4, -3}}},
    {3, 6, {{16, 0}, {8, 15}, {-8, 15}, {-16, 0}, {-8, -15}, {8, -15}}},
    {6, 6, {{15, 8}, {0, 17}, {-15, 8}, {-15, -8}, {0, -17}, {15, -8}}},
};

typedef struct {
    const Plane *plane;
    const Tiling *tiling;
    int *direction;  /* per dart, or -1 */
    int *queue, end; /* the darts, in the order in which they got theirs */
} Unfolding;

static const Tiling *tiling_of(const Plane *plane, bool is_true)
{
    int corners = 0;
    for (int face = 0; face < plane->face_count; face++) {
        if (face == plane->outer_face)
            continue;
        if (corners && plane->face_size[face] != corners)
            return NULL;
        corners = plane->face_size[face];
    }
    const Tiling *found = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(tilings); i++)
        if (tilings[i].corners == corners && (!found || is_true))
            found = &tilings[i];
    return found && graph_max_degree(plane->graph) <= found->direction_count ? found : NULL;
}

static void direct(Unfolding *unfolding, int dart, int direction)
{
    if (unfolding->direction[dart] >= 0)
        return;
    unfolding->direction[dart] = direction % unfolding->tiling->direction_count;
    unfolding->queue[unfolding->end++] = dart;
}

static void spread_over_faces(Unfolding *unfolding, int dart)
{
    const Plane *plane = unfolding->plane;
    int count = unfolding->tiling->direction_count, own = unfolding->direction[dart];
    direct(unfolding, plane->twin[dart], own + count / 2);
    if (plane->face[dart] != plane->outer_face)
        direct(unfolding, plane_next(plane, dart), own + count / unfolding->tiling->corners);
}

/* Directs the first of the darts without a direction that follow this one around its tail. */
static void share_gap(Unfolding *unfolding, int dart)
{
    const Plane *plane = unfolding->plane;
    int count = unfolding->tiling->direction_count, own = unfolding->direction[dart];
    int next = plane_turn(plane, dart), inner_corners = 0, outer_corners = 1;
    for (; unfolding->direction[next] < 0; next = plane_turn(plane, next)) {
        if (plane->face[next] == plane->outer_face)
            outer_corners++;
        else
            inner_corners++;
    }
    int gap = (unfolding->direction[next] - own + count - 1) % count + 1;
    gap -= inner_corners * (count / 2 - count / unfolding->tiling->corners);
    direct(unfolding, plane_turn(plane, dart), own + MAX(1, gap / outer_corners));
}

/* False if the faces do not close. */
static bool unfold(const Plane *plane, const Tiling *tiling, int first_direction, Point *at)
{
    const Graph *graph = plane->graph;
    g_autofree int *direction = ints_filled(2 * graph->edge_count, -1);
    g_autofree int *queue = NEW_ARRAY(int, 2 * graph->edge_count);
    Unfolding unfolding = {plane, tiling, direction, queue, 0};
    direct(&unfolding, 0, first_direction);
    at[plane_tail(plane, 0)] = (Point){0, 0};
    for (int spread = 0, shared = 0; shared < unfolding.end;) {
        if (spread == unfolding.end) {
            share_gap(&unfolding, queue[shared++]);
            continue;
        }
        int dart = queue[spread++];
        at[plane->head[dart]] =
            point_add(at[plane_tail(plane, dart)], tiling->directions[direction[dart]]);
        spread_over_faces(&unfolding, dart);
    }
    for (int dart = 0; dart < 2 * graph->edge_count; dart++)
        if (!point_equal(point_sub(at[plane->head[dart]], at[plane_tail(plane, dart)]),
                         tiling->directions[direction[dart]]))
            return false;
    return true;
}

bool tiling_draw_variant(const Plane *plane, int variant, Point *at)
{
    const Graph *graph = plane->graph;
    const Tiling *tiling = tiling_of(plane, variant >= TURNS);
    return tiling && unfold(plane, tiling, variant % TURNS, at) &&
           find_fault(at, graph->vertex_count, graph->edges, graph->edge_count).kind == FAULT_NONE;
}

bool tiling_draw(const Plane *plane, Point *at)
{
    const Graph *graph = plane->graph;
    const Tiling *tiling = tiling_of(plane, false);
    if (!tiling)
        return false;
    /* The turn with the shortest sides has the patch lying straight. */
    int best = 0;
    int64_t least = INT64_MAX;
    for (int turn = 0; turn < tiling->direction_count / 2; turn++) {
        if (!unfold(plane, tiling, turn, at))
            return false;
        Point size = box_size(box_of_points(at, graph->vertex_count));
        if (size.x + size.y + point_reach(size) < least) {
            least = size.x + size.y + point_reach(size);
            best = turn;
        }
    }
    return tiling_draw_variant(plane, best, at);
}
