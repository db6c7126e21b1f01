#include "layout/connected/beauty.h"

#include "layout/sketch/isometries.h"
#include "layout/sketch/sketch.h"
#include "layout/sketch/weights.h"

/* These are for measures that only this judge has, beside GOOD_LOOKS. Each is from 0 to about 1. */
static const double UNEVEN_WEIGHT = 0.8;
/* For inner faces: corners that are not regular, those that are flat or reflex, and lost area. */
static const double CORNER_WEIGHT = 0.8, DENT_WEIGHT = 0.7, AREA_WEIGHT = 1.5;
/* In edges: more clearance than this is no gain, or a graph would curl up for it. */
static const double AMPLE_CLEARANCE = 0.7;

/* Of the logarithm of a rotation's order. An inexact symmetry, and a mirror whose axis is slanted,
 * count by a share. */
static const double ROTATION_BONUS = 0.55;
/* A half turn is hardly seen; any higher rotation makes the figure that a reader knows, unless it
 * is cramped: with less than this room, where a square grid graph has 1. */
static const double ROSETTE_BONUS = 2.7, ROSETTE_ROOMINESS = 0.3;
static const double INEXACT_SHARE = 0.55, SLANTED_SHARE = 0.4;

/* Where the grid is shown, printing its every line comes even before a rosette, and a coarse grid
 * keeps the figure small. */
static const double FINE_GRID_COST = 4.5, SHOWN_SIDE_WEIGHT = 0.2;
/* A slight bend in a chain looks like a slip of the hand. */
static const double KINK_WEIGHT = 0.6, KINK_ANGLE = 0.3;
/* A drawing that is this much worse than the best sketch is worth a longer search. */
static const double POOR = 0.9;

/* An angle beyond this is straight, but for rounding. */
static const double FLAT = G_PI - 1e-9;

static double diameter_of(const Spot *at, int count)
{
    Spot centroid = sketch_centroid(at, count), from = centroid;
    double diameter = 0;
    for (int sweep = 0; sweep < 2; sweep++) {
        Spot farthest = from;
        for (int v = 0; v < count; v++)
            if (spot_distance(at[v], from) > spot_distance(farthest, from))
                farthest = at[v];
        diameter = spot_distance(farthest, from);
        from = farthest;
    }
    return diameter;
}

/* Laying a drawing across the page's diagonal is no gain. */
static double room_cost(const Criteria *criteria, const Spot *at)
{
    const Graph *graph = criteria->graph;
    double stretch = sqrt(fmax(criteria->aspect, 1 / criteria->aspect));
    double size = fmax(size_on_page(at, graph->vertex_count, criteria->aspect),
                       diameter_of(at, graph->vertex_count) / stretch);
    double ample = AMPLE_CLEARANCE * sketch_mean_edge(graph, at);
    return GOOD_LOOKS.room * log(size / sketch_clearance(graph, at, ample, NULL));
}

static double unevenness(const Graph *graph, const Spot *at)
{
    double mean = sketch_mean_edge(graph, at), squares = 0;
    for (const Edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        squares += pow(spot_distance(at[edge->source], at[edge->target]) / mean - 1, 2);
    return sqrt(squares / graph->edge_count);
}

/* The narrowest angle at each vertex, and kinks in chains. */
static double angle_cost(const Plane *plane, const Spot *at)
{
    const Graph *graph = plane->graph;
    int forks = 0;
    double sum = 0;
    for (int v = 0; v < graph->vertex_count; v++) {
        int degree = graph_degree(graph, v), first = graph->first[v];
        if (degree < 2)
            continue;
        double least = 2 * G_PI;
        for (int dart = first; dart < first + degree; dart++)
            least = fmin(least, sketch_angle(plane, at, dart));
        bool is_chain = degree == 2 && plane->face[first] == plane->face[first + 1];
        bool is_kink = is_chain && least < FLAT && least > G_PI - KINK_ANGLE;
        sum += GOOD_LOOKS.angles * (1 - least * degree / (2 * G_PI)) + KINK_WEIGHT * is_kink;
        forks++;
    }
    return sum / MAX(1, forks);
}

/* How far an inner face is from a regular polygon, summed over its corners. */
static double face_cost(const Plane *plane, const Spot *at, int face)
{
    int size = plane->face_size[face], dart = plane->face_dart[face];
    double regular = G_PI - 2 * G_PI / size, sum = 0, area = 0, perimeter = 0;
    Spot origin = at[plane->head[dart]];
    for (int i = 0; i < size; i++, dart = plane_next(plane, dart)) {
        double angle = sketch_angle(plane, at, dart);
        sum += CORNER_WEIGHT * fmin(1, fabs(angle - regular)) + DENT_WEIGHT * (angle > FLAT);
        Spot from = spot_sub(at[plane_tail(plane, dart)], origin),
             to = spot_sub(at[plane->head[dart]], origin);
        area += spot_cross(from, to) / 2;
        perimeter += spot_distance(from, to);
    }
    double most_area = perimeter * perimeter / (4 * size * tan(G_PI / size));
    /* The more corners a face has, the less it takes to make it look angular. */
    static const double usual_size = 8, most_severity = 40;
    double severity = CLAMP(size / usual_size, 1, most_severity);
    return sum + AREA_WEIGHT * size * fmin(1, severity * (1 - area / most_area));
}

static double corner_cost(const Graph *graph, const Spot *at)
{
    g_autoptr(Plane) plane = sketch_plane(graph, at);
    int outer = sketch_outer_face(plane, at);
    double in_faces = 0;
    for (int face = 0; face < plane->face_count; face++)
        in_faces += face == outer ? 0 : face_cost(plane, at, face);
    return angle_cost(plane, at) +
           in_faces / MAX(1, 2 * graph->edge_count - plane->face_size[outer]);
}

/* A small error is not seen at all. */
static double share_for_error(double error, double most)
{
    return 1 - (1 - INEXACT_SHARE) * pow(error / most, 3);
}

static double symmetry_bonus(const Graph *graph, const Spot *at, const Isometries *shown,
                             bool minds_axis)
{
    double roominess =
        shown->order > 2 ? sketch_roominess(graph, at) * sqrt(graph->vertex_count) : 0;
    static const double on_axis = 0.01;
    double bonus = (ROTATION_BONUS * log(shown->order) +
                    ROSETTE_BONUS * fmin(1, roominess / ROSETTE_ROOMINESS)) *
                   share_for_error(shown->rotation_error, SHOWN_ROTATION);
    if (!shown->reflected)
        return bonus;
    bool is_slanted = minds_axis && fabs(shown->across.x * shown->across.y) > on_axis;
    return bonus + GOOD_LOOKS.mirror * share_for_error(shown->mirror_error, SHOWN_MIRROR) *
                       (is_slanted ? SLANTED_SHARE : 1);
}

static double shape_cost(const Criteria *criteria, const Spot *at)
{
    return room_cost(criteria, at) + GOOD_LOOKS.stress * stress_of(criteria->stress, at) +
           UNEVEN_WEIGHT * unevenness(criteria->graph, at) + corner_cost(criteria->graph, at);
}

double rate_sketch_by_eye(const Criteria *criteria, const Spot *at)
{
    g_auto(Isometries) shown = isometries_shown(criteria->graph, at);
    return shape_cost(criteria, at) - symmetry_bonus(criteria->graph, at, &shown, false);
}

static double number_cost(const Criteria *criteria, double side)
{
    /* Nobody reads the numbers of a large graph. */
    static const double fully_read_vertices = 20;
    double interest = fmin(1, pow(fully_read_vertices / criteria->graph->vertex_count, 1.5));
    double cost = GOOD_LOOKS.side * log(side);
    if (side > criteria->short_side)
        cost += GOOD_LOOKS.long_number * interest * (1 + log10(side / criteria->short_side));
    if (criteria->printable_side > 0)
        cost +=
            SHOWN_SIDE_WEIGHT * log(side) + (side > criteria->printable_side ? FINE_GRID_COST : 0);
    return cost;
}

Rating rate_drawing_by_eye(const Criteria *criteria, const Pose *pose G_GNUC_UNUSED,
                           const Point *at)
{
    const Graph *graph = criteria->graph;
    int n = graph->vertex_count;
    /* A mirror's axis need not stay on a grid line. */
    g_autofree Point *reduced = g_memdup2(at, (size_t)n * sizeof *at);
    reduce_drawing(reduced, n, true);
    g_autofree Spot *spots = sketch_of_points(reduced, n);
    g_auto(Isometries) shown = isometries_shown(graph, spots);
    Spot size = rect_size(rect_of_spots(spots, n));
    double shape = shape_cost(criteria, spots);
    bool is_poor =
        shape - symmetry_bonus(graph, spots, &shown, false) > criteria->sketch_score + POOR;
    double score = shape - symmetry_bonus(graph, spots, &shown, true) +
                   number_cost(criteria, fmax(size.x, size.y)) +
                   GOOD_LOOKS.tilt * fmin(size.x, size.y) / diameter_of(spots, n);
    score += cost_of_slants(&GOOD_LOOKS, graph, spots);
    return (Rating){score, .is_makeshift = is_poor};
}
