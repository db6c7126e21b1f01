/* `compact`: known shapes in closed form, a construction for the rest, and a search on top. */
#include "layout/compact/anneal.h"

#include "base/array.h"
#include "layout/compact/construct.h"
#include "layout/compact/known.h"
#include "layout/layouts.h"
#include "layout/packing/pack.h"
#include "layout/wishes/each.h"

#include <math.h>

/* The work of finding a smaller drawing grows about with the square of the vertices. At this many,
 * one round of the search takes the whole effort. */
enum { ONE_ROUND_VERTICES = 130 };
/* But even a tiny graph can hide its best drawing, and a round of this share of the effort takes no
 * time. */
static const double SHORTEST_ROUND = 0.02;
/* Few moves keep a cycle closed and convex, so a round needs more of them. */
static const double ROUND_WITH_CYCLES = 6;
/* Beyond this many vertices the search holds back, because its moves are spread ever more thinly;
 * with fewer moves than these for each vertex it gains nothing. */
enum { FULL_EFFORT_VERTICES = 200, FEWEST_MOVES_PER_VERTEX = 100 };
/* The construction's trials at the default effort, for each of the first vertices. A cycle has many
 * more stances to choose from than an edge. */
enum {
    TRIALS_IN_A_TREE = 14,
    TRIALS_IN_A_CACTUS = 36,
    MOST_VERTICES_WITH_TRIALS = 1000,
    TRIALS_AT_NO_EFFORT = 500
};

/* The construction does best when no branch of the root outweighs the rest. */
static Cactus *rooted_at_centroids(const Request *request)
{
    g_autofree int *weight = ints_filled(request->cactus->vertex_count, 1);
    cactus_accumulate(request->cactus, weight);
    g_autofree int *centroids = cactus_centroids(request->cactus, weight);
    return cactus_new(request->graph, centroids, request->cactus->component_count);
}

static void turn_to_aspect(const Cactus *cactus, int component, double aspect, Point *at)
{
    Point size = box_size(component_box(cactus, component, at));
    if (aspect >= 1 ? size.x >= size.y : size.x <= size.y)
        return;
    for (int i = cactus->component_start[component]; i < cactus->component_start[component + 1];
         i++)
        at[cactus->order[i]] = symmetry_apply(SYMMETRY_SWAP, at[cactus->order[i]]);
}

/* Every vertex needs a point, a triangle needs a side of 4, and the drawing holds a star of each
 * degree. */
static int64_t least_side_of(const Graph *graph, const Cactus *cactus, int component)
{
    enum { SIDE_OF_A_TRIANGLE = 4 };
    int size = cactus_component_size(cactus, component), degree = 0;
    int64_t side = (int64_t)ceil(sqrt(size)) - 1;
    for (int i = 0; i < size; i++) {
        int v = cactus->order[cactus->component_start[component] + i];
        degree = MAX(degree, graph_degree(graph, v));
        if (i > 0 && cactus->blocks[cactus->parent_block[v]].size == 2)
            side = MAX(side, SIDE_OF_A_TRIANGLE);
    }
    g_autoptr(GArray) leaves = smallest_star(degree);
    Box star = box_including(box_of_points(ITEMS(leaves, Point), LENGTH(leaves)), (Point){0, 0});
    return MAX(side, point_reach(box_size(star)));
}

/* The components that are searched share the effort. They have `total` vertices. */
static void search_component(const Request *request, const Cactus *cactus, int component, int total,
                             double aspect, Point *at)
{
    enum { MOVES_WORTH_A_THREAD = 10 * 1000 };
    double effort = (double)request->settings.effort,
           size = cactus_component_size(cactus, component);
    double most_moves = effort * size / total * fmin(1, sqrt((double)FULL_EFFORT_VERTICES / total));
    if (most_moves < FEWEST_MOVES_PER_VERTEX * size)
        return;
    double round_share = fmax(SHORTEST_ROUND, pow(size / ONE_ROUND_VERTICES, 2));
    AnnealOptions options = {.most_moves = most_moves,
                             .round_moves = effort * round_share *
                                            (cactus->cycle_count ? ROUND_WITH_CYCLES : 1),
                             .least_side = least_side_of(request->graph, cactus, component),
                             .aspect = aspect,
                             .reporter = request->reporter};
    g_auto(Lanes) lanes;
    lanes_init(&lanes, &request->settings);
    lanes.may_use_thread &= fmin(most_moves, options.round_moves) > MOVES_WORTH_A_THREAD;
    anneal_component(cactus, component, options, &lanes, at);
    turn_to_aspect(cactus, component, aspect, at);
    report_progress(request->reporter, 1);
}

static void search_components(const Request *request, const Cactus *cactus, const bool *is_general,
                              double aspect, Point *at)
{
    int total = 0;
    for (int c = 0; c < cactus->component_count; c++)
        total += is_general[c] ? cactus_component_size(cactus, c) : 0;
    for (int c = 0; c < cactus->component_count; c++) {
        if (!is_general[c])
            continue;
        turn_to_aspect(cactus, c, aspect, at);
        search_component(request, cactus, c, total, aspect, at);
    }
}

/* From the given roots, or else from centres. */
static bool draw_as_cone(const Request *request, Drawing *drawing, GError **error)
{
    g_autoptr(GArray) roots =
        request->is_rooted ? g_array_copy(request->graph->roots) : ARRAY_OF(int);
    if (request->root >= 0)
        g_array_prepend_val(roots, request->root);
    append_centres(request->graph, roots);
    g_autoptr(Cactus) cactus = cactus_new(request->graph, ITEMS(roots, int), LENGTH(roots));
    Request own = *request;
    own.cactus = cactus;
    own.settings.cones = false;
    return cone_draw(&own, drawing, error);
}

/* `cone` needs a longer side than it has directions, so mostly it need not even be run. */
static void take_cone_if_smaller(const Request *request, Drawing *drawing)
{
    g_autofree int *demand = cone_demands(request->cactus);
    int64_t side = drawing_longer_side(drawing);
    for (int c = 0; c < request->cactus->component_count; c++)
        if (demand[cactus_root(request->cactus, c)] > side)
            return;
    g_autoptr(Drawing) cone = drawing_new(request->graph);
    if (draw_as_cone(request, cone, NULL) && drawing_longer_side(cone) < side)
        SWAP(Point *, drawing->at, cone->at);
}

static ConstructOptions construction_for(const Request *request, double aspect,
                                         Opening root_opening)
{
    double trials_per_vertex =
        (request->cactus->cycle_count ? TRIALS_IN_A_CACTUS : TRIALS_IN_A_TREE) *
        (double)request->settings.effort / DEFAULT_EFFORT;
    return (ConstructOptions){
        .aspect = fmax(aspect, 1 / aspect),
        .budget = TRIALS_AT_NO_EFFORT +
                  trials_per_vertex * MIN(request->cactus->vertex_count, MOST_VERTICES_WITH_TRIALS),
        .root_opening = root_opening,
        .seed = (uint64_t)request->settings.seed,
        .may_use_thread = request->settings.threads != 1};
}

/* The vertex that is wished on top leaves half the plane free, so a turn makes it the highest. The
 * search would fill that half. */
static bool draw_beside_top(const Request *request, Drawing *drawing, GError **error)
{
    g_autoptr(Cactus) cactus = cactus_new(request->graph, &request->root, 1);
    g_autofree bool *is_wanted = NEW_ARRAY(bool, cactus->component_count);
    for (int c = 0; c < cactus->component_count; c++)
        is_wanted[c] = true;
    if (!construct_components(cactus, is_wanted, construction_for(request, 1, OPENING_HALF),
                              drawing->at))
        return fail_overflow(error, drawing->layout);
    int count = cactus_component_size(cactus, 0);
    int raising = find_raising_symmetry(drawing->at, cactus->order, count, request->root);
    for (int i = 0; raising >= 0 && i < count; i++)
        drawing->at[cactus->order[i]] =
            symmetry_apply((Symmetry)raising, drawing->at[cactus->order[i]]);
    return pack_components(cactus, drawing, request->settings.aspect, 0) ||
           fail_overflow(error, drawing->layout);
}

bool compact_draw(const Request *request, Drawing *drawing, GError **error)
{
    if (request_has(request, WISH_ROOT))
        return draw_beside_top(request, drawing, error);
    g_autoptr(Cactus) cactus = rooted_at_centroids(request);
    for (int c = 0; !request->is_rooted && c < cactus->component_count; c++)
        ITEMS(drawing->roots, int)[c] = cactus_root(cactus, c);
    double aspect = cactus->component_count == 1 ? request->settings.aspect : 1;
    g_autofree bool *is_general = NEW_ARRAY(bool, cactus->component_count);
    for (int c = 0; c < cactus->component_count; c++)
        is_general[c] = !known_shape_draw(request->graph, cactus, c, aspect, drawing->at);
    if (!construct_components(cactus, is_general, construction_for(request, aspect, OPENING_NONE),
                              drawing->at))
        return draw_as_cone(request, drawing, error);
    search_components(request, cactus, is_general, aspect, drawing->at);
    if (!pack_components(cactus, drawing, request->settings.aspect, -1))
        return fail_overflow(error, drawing->layout);
    take_cone_if_smaller(request, drawing);
    return true;
}
