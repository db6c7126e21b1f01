/* Put three circles that touch each other on the corners of a triangle with integer sides, and fill
 * each gap with the circle that touches its three neighbours. By Descartes' theorem all centres and
 * radii are rational, and an edge is the sum of two radii. So a multiple of the centres is a
 * drawing. Circles shrink fast, so each outer face is tried with many triangles. */
#include "layout/sure/touching.h"

#include "base/array.h"
#include "graph/planar.h"
#include "layout/sketch/sketch.h"

/* Beyond this many vertices, the numbers never fit. */
enum { MOST_VERTICES = 48, LONGEST_OUTER_EDGE = 52 };

/* Of the logarithm of the side, where that of the room has 1. Room is what these drawings lack; but
 * ten times the room is not worth numbers that other programs cannot read. */
static const double SIDE_WEIGHT = 0.1, INEXACT_COST = 2.5;

/* Its curvature, and that times its centre, in a unit that all circles share. */
typedef struct {
    Wide bend, x, y;
} Disc;

/* A vertex in the face of three earlier ones. `across` touches those from the other side; it is -1
 * for the first vertex, which has the outer face there. */
typedef struct {
    int vertex, corner[3], across;
} Insertion;

typedef struct {
    int outer[3];
    int count;
    Insertion steps[MOST_VERTICES];
} Growth;

/* One with three edges left that is not on the outer face; -1 if there is none. */
static int find_removable(const Graph *graph, const Growth *growth, const int *degree)
{
    for (int v = 0; v < graph->vertex_count; v++)
        if (degree[v] == 3 && v != growth->outer[0] && v != growth->outer[1] &&
            v != growth->outer[2])
            return v;
    return -1;
}

static bool has_corner(const Insertion *step, int vertex)
{
    return step->corner[0] == vertex || step->corner[1] == vertex || step->corner[2] == vertex;
}

/* The latest of the corners went into a face with the two others, and the one across. */
static int find_across(const Growth *growth, int index)
{
    const Insertion *step = &growth->steps[index];
    for (const Insertion *earlier = step; earlier-- > growth->steps;)
        for (int i = 0; i < 3 && has_corner(step, earlier->vertex); i++)
            if (!has_corner(step, earlier->corner[i]))
                return earlier->corner[i];
    return -1;
}

/* Takes the triangulation apart, down to its outer face. False if it is no 3-tree. */
static bool find_growth(const Graph *graph, Growth *growth)
{
    int degree[MOST_VERTICES]; /* 0 once it is removed */
    for (int v = 0; v < graph->vertex_count; v++)
        degree[v] = graph_degree(graph, v);
    growth->count = graph->vertex_count - 3;
    for (int index = growth->count - 1; index >= 0; index--) {
        Insertion *step = &growth->steps[index];
        step->vertex = find_removable(graph, growth, degree);
        if (step->vertex < 0)
            return false;
        degree[step->vertex] = 0;
        for (int k = 0, found = 0; k < graph_degree(graph, step->vertex); k++) {
            int neighbour = graph_neighbour(graph, step->vertex, k);
            if (degree[neighbour] > 0) {
                degree[neighbour]--;
                step->corner[found++] = neighbour;
            }
        }
    }
    for (int index = 0; index < growth->count; index++)
        growth->steps[index].across = find_across(growth, index);
    return true;
}

typedef struct {
    Point corner[3];
} Triangle;

/* Those with a level base and no common divisor that are not too flat; one of two mirror images. */
static GArray *list_triangles(void)
{
    GArray *triangles = ARRAY_OF(Triangle);
    for (int64_t base = 1; base <= LONGEST_OUTER_EDGE; base++) {
        for (Point tip = {0, 0}; 2 * tip.x <= base; tip.x++) {
            for (tip.y = (base + 1) / 2; tip.y <= MIN(2 * base, LONGEST_OUTER_EDGE); tip.y++) {
                Triangle triangle = {{{0, 0}, {base, 0}, tip}};
                if (integer_length(tip) > 0 && integer_length((Point){base - tip.x, tip.y}) > 0 &&
                    gcd(base, gcd(tip.x, tip.y)) == 1)
                    g_array_append_val(triangles, triangle);
            }
        }
    }
    return triangles;
}

/* Sets the three outer circles, and returns the one around them that touches all three. That is
 * their sum, less twice the triangle's incircle. */
static Disc start_circles(const Triangle *triangle, const int outer[3], Disc *circles)
{
    const Point *corner = triangle->corner;
    int64_t opposite[3], half_perimeter = 0;
    for (int i = 0; i < 3; i++) {
        opposite[i] = integer_length(point_sub(corner[(i + 1) % 3], corner[(i + 2) % 3]));
        half_perimeter += opposite[i];
    }
    half_perimeter /= 2;
    Wide area = ABS(cross(point_sub(corner[1], corner[0]), point_sub(corner[2], corner[0]))) / 2;
    Wide radii = 1;
    for (int i = 0; i < 3; i++)
        radii *= half_perimeter - opposite[i];
    Disc around = {0, 0, 0};
    for (int i = 0; i < 3; i++) {
        Wide bend = area * radii / (half_perimeter - opposite[i]);
        circles[outer[i]] = (Disc){bend, bend * corner[i].x, bend * corner[i].y};
        Wide share = bend - radii * opposite[i];
        around = (Disc){around.bend + share, around.x + share * corner[i].x,
                        around.y + share * corner[i].y};
    }
    return around;
}

/* The two circles that touch three others add up to twice their sum. False on overflow. */
static bool fill_gaps(const Growth *growth, Disc around, Disc *circles)
{
    for (const Insertion *step = growth->steps; step < growth->steps + growth->count; step++) {
        Disc across = step->across < 0 ? around : circles[step->across];
        Disc own = {-across.bend, -across.x, -across.y};
        for (int i = 0; i < 3; i++) {
            Disc other = circles[step->corner[i]];
            own = (Disc){own.bend + 2 * other.bend, own.x + 2 * other.x, own.y + 2 * other.y};
        }
        if (own.bend > COORDINATE_LIMIT / LONGEST_OUTER_EDGE)
            return false;
        circles[step->vertex] = own;
    }
    return true;
}

/* The least multiple of the centres that lies on the grid. False on overflow. */
static bool put_on_grid(const Disc *circles, int count, Point *at)
{
    Wide scale = 1;
    for (const Disc *circle = circles; circle < circles + count; circle++) {
        int64_t bend = (int64_t)circle->bend;
        int64_t denominator = bend / gcd(bend, gcd((int64_t)circle->x, (int64_t)circle->y));
        scale *= denominator / gcd((int64_t)scale, denominator);
        if (scale > COORDINATE_LIMIT / LONGEST_OUTER_EDGE)
            return false;
    }
    for (int v = 0; v < count; v++)
        at[v] = (Point){(int64_t)(circles[v].x * scale / circles[v].bend),
                        (int64_t)(circles[v].y * scale / circles[v].bend)};
    return true;
}

typedef struct {
    const Graph *graph;
    const GArray *triangles;
    Point *best;
    double least_cost;
} BestPacking;

static void try_triangles(BestPacking *best_packing, const Growth *growth)
{
    int n = best_packing->graph->vertex_count;
    for (int t = 0; t < LENGTH(best_packing->triangles); t++) {
        Disc circles[MOST_VERTICES] = {0};
        Point at[MOST_VERTICES];
        Disc around =
            start_circles(&ITEMS(best_packing->triangles, Triangle)[t], growth->outer, circles);
        if (!fill_gaps(growth, around, circles) || !put_on_grid(circles, n, at))
            continue;
        g_autofree Spot *spots = sketch_of_points(at, n);
        int64_t side = longer_side_of(at, n);
        double cost = SIDE_WEIGHT * log((double)side) -
                      log(sketch_roominess(best_packing->graph, spots)) +
                      (side > EXACT_IN_DOUBLES / 2 ? INEXACT_COST : 0);
        if (cost < best_packing->least_cost) {
            best_packing->least_cost = cost;
            g_free(best_packing->best);
            best_packing->best = g_memdup2(at, (size_t)n * sizeof *at);
        }
    }
}

Point *draw_by_touching_circles(const Graph *graph)
{
    int n = graph->vertex_count;
    if (n < 4 || n > MOST_VERTICES || graph->edge_count != 3 * n - 6)
        return NULL;
    g_autoptr(Plane) plane = plane_new(graph, planar_embed(graph, NULL));
    g_autoptr(GArray) triangles = list_triangles();
    BestPacking best_packing = {graph, triangles, NULL, INFINITY};
    for (int dart = 0; dart < 2 * graph->edge_count; dart++) {
        Growth growth = {.outer = {plane_tail(plane, dart), plane->head[dart],
                                   plane->head[plane_next(plane, dart)]}};
        if (!find_growth(graph, &growth))
            break;
        try_triangles(&best_packing, &growth);
        SWAP(int, growth.outer[0], growth.outer[1]);
        try_triangles(&best_packing, &growth);
    }
    return best_packing.best;
}
