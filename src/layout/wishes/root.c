/* The root is to come first in the drawing's direction, which is on top unless that says otherwise.
 *
 * A finished drawing can often be made to have it there. Multiplying all points by a Gaussian
 * integer of integer length turns the drawing and keeps its lengths integers, so any corner of its
 * hull can be the top. A vertex on a side of the hull is lifted out of it instead. */
#include "base/array.h"
#include "layout/sketch/sketch.h"
#include "layout/triples.h"
#include "layout/wishes/each.h"

char *find_root_breach(const Request *request, const Drawing *drawing)
{
    Point ahead = direction_step(drawing->direction);
    for (int v = 0; v < request->graph->vertex_count; v++) {
        Wide lead = dot(point_sub(drawing->at[v], drawing->at[request->root]), ahead);
        /* The roots of a forest share the first level. */
        if (v != request->root && (lead < 0 || (lead == 0 && !drawing->has_levels)))
            return g_strdup_printf("the %s layout does not have the root %s on top",
                                   drawing->layout,
                                   graph_vertex_name(request->graph, request->root).text);
    }
    return NULL;
}

char *find_upright_breach(const Request *request, const Drawing *drawing)
{
    if (drawing->direction == DIRECTION_DOWN)
        return NULL;
    return g_strdup_printf("to fit the page, the root %s is at the side and not on top",
                           graph_vertex_name(request->graph, request->root).text);
}

static const Symmetry SIDES_UP[] = {0, SYMMETRY_FLIP_Y, SYMMETRY_SWAP,
                                    SYMMETRY_SWAP | SYMMETRY_FLIP_Y};

int find_raising_symmetry(const Point *at, const int *vertices, int count, int root)
{
    int best = -1;
    double least = INFINITY;
    for (size_t t = 0; t < G_N_ELEMENTS(SIDES_UP); t++) {
        bool is_highest = true;
        double lean = 0;
        for (int i = 0; i < count; i++) {
            int v = vertices ? vertices[i] : i;
            Point offset = symmetry_apply(SIDES_UP[t], point_sub(at[v], at[root]));
            is_highest &= v == root || offset.y < 0;
            lean += (double)offset.x;
        }
        if (is_highest && fabs(lean) < least) {
            least = fabs(lean);
            best = SIDES_UP[t];
        }
    }
    return best;
}

/* In edges: how far the root must stand out to be seen as the top. */
static const double CLEAR_LEAD = 0.3;

/* The turn is chosen to have the root over the middle, with short numbers. */
static bool turn_corner_up(const Graph *graph, int root, double edge, Point *at)
{
    enum { LONGEST_LEG = 21 };
    /* Twice the numbers are worth leaning two degrees less. */
    static const double size_weight = 0.05;
    g_autoptr(GArray) turns = directions_within(LONGEST_LEG);
    Point best = {0, 0};
    double least = INFINITY;
    for (int i = 0; i < LENGTH(turns); i++) {
        Point turn = ITEMS(turns, Point)[i];
        double length = spot_length(spot_of(turn)), highest = -INFINITY;
        Spot sum = {0, 0};
        for (int v = 0; v < graph->vertex_count; v++) {
            Spot offset = spot_of(point_times(turn, point_sub(at[v], at[root])));
            sum = spot_add(sum, offset);
            highest = v == root ? highest : fmax(highest, offset.y / length);
        }
        double cost = fabs(sum.x / sum.y) + size_weight * log(length);
        if (highest <= -CLEAR_LEAD * edge && cost < least) {
            least = cost;
            best = turn;
        }
    }
    for (int v = 0; isfinite(least) && v < graph->vertex_count; v++)
        at[v] = point_times(best, at[v]);
    return isfinite(least);
}

/* To a point within an edge of where it is, from the lowest and the middle outwards. */
static bool lift_above_all(const Graph *graph, int root, double edge, Point *at)
{
    enum { MOST_CHECKS = 10 };
    Point from = at[root];
    int64_t reach = llround(edge), checks = 0;
    int64_t lowest =
        box_of_points(at, graph->vertex_count).max.y + llround(ceil(CLEAR_LEAD * edge));
    for (int64_t y = lowest; y <= from.y + reach + reach / 2 && checks < MOST_CHECKS; y++) {
        for (int64_t i = 0; i <= reach && checks < MOST_CHECKS; i++) {
            at[root] = (Point){from.x + (i % 2 ? i / 2 + 1 : -i / 2), y};
            bool is_exact = true;
            for (int k = 0; k < graph_degree(graph, root) && is_exact; k++)
                is_exact =
                    integer_length(point_sub(at[root], at[graph_neighbour(graph, root, k)])) > 0;
            checks += is_exact;
            if (is_exact && !find_contact(at, graph).kind)
                return true;
        }
    }
    return false;
}

void raise_root(const Graph *graph, int root, Point *at)
{
    enum { MOST_FACTOR = 12, LONGEST_LIFTED_EDGE = 200 };
    int n = graph->vertex_count;
    if (find_raising_symmetry(at, NULL, n, root) >= 0 || longer_side_of(at, n) > G_MAXINT)
        return;
    g_autofree Spot *spots = sketch_of_points(at, n);
    double edge = sketch_mean_edge(graph, spots);
    if (turn_corner_up(graph, root, edge, at))
        return;
    g_autofree Point *finer = NEW_ARRAY(Point, n);
    for (int factor = 1; factor <= MOST_FACTOR && factor * edge <= LONGEST_LIFTED_EDGE; factor++) {
        for (size_t t = 0; t < G_N_ELEMENTS(SIDES_UP); t++) {
            for (int v = 0; v < n; v++)
                finer[v] = point_scale(symmetry_apply(SIDES_UP[t], at[v]), factor);
            if (lift_above_all(graph, root, factor * edge, finer)) {
                memcpy(at, finer, (size_t)n * sizeof *at);
                return;
            }
        }
    }
}
