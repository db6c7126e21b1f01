/* A band is the convex hull of its vertices, widened and rounded, where that takes in no other
 * vertex. Otherwise it follows the edges among them as a wide line, fills the faces that those
 * enclose, and has bridges between its pieces. */
#include "figure/regions.h"

#include "base/array.h"
#include "drawing/faces.h"
#include "drawing/polygon.h"

/* In points: how far it stands out of its vertices, and of a band within it; the least of that
 * which can be seen; and what it leaves free around another vertex. */
static const double MARGIN = 5, NESTED_MARGIN = 4, LEAST_MARGIN = 2, FREE = 1.5;
/* Of the distance to another vertex, which may have a band too. */
static const double MOST_SHARE = 0.46;

enum { STEPS_PER_TURN = 40, MOST_BRIDGED = 300 };

typedef struct {
    Scene *scene;
    const Band *band;
    GArray *others; /* of int */
    double vertex_radius, wanted_radius;
} Drafter;

GArray *face_corners(const Scene *scene, const Plane *plane, int face)
{
    g_autoptr(GArray) vertices = face_vertices(plane, face);
    GArray *corners = ARRAY_OF(Spot);
    for (int i = 0; i < LENGTH(vertices); i++) {
        Spot corner = scene_vertex(scene, ITEMS(vertices, int)[i]);
        g_array_append_val(corners, corner);
    }
    return corners;
}

void fill_polygon(Scene *scene, const GArray *corners, Colour colour)
{
    Paint paint = {.role = ROLE_REGION, .fill = colour, .stroke = COLOUR_NONE};
    scene_add_stroke(scene, scene_paint_id(scene, paint), ITEMS(corners, Spot), LENGTH(corners));
}

/* How wide a band around the polygon may be. */
static double radius_around(const Drafter *drafter, const Spot *corners, int count)
{
    double radius = drafter->wanted_radius;
    for (int i = 0; i < LENGTH(drafter->others); i++) {
        int other = ITEMS(drafter->others, int)[i];
        double gap = polygon_gap(corners, count, scene_vertex(drafter->scene, other));
        radius = fmin(radius, fmin(MOST_SHARE * gap,
                                   gap - scene_vertex_radius(drafter->scene, other) - FREE));
    }
    return radius;
}

static void fill_rounded(Scene *scene, const GArray *hull, double radius, Colour colour)
{
    const Spot *corners = ITEMS(hull, Spot);
    int count = LENGTH(hull);
    g_autoptr(GArray) outline = ARRAY_OF(Spot);
    for (int i = 0; i < count; i++) {
        Spot in = spot_sub(corners[i], corners[(i + count - 1) % count]),
             out = spot_sub(corners[(i + 1) % count], corners[i]);
        double start = atan2(in.y, in.x) - G_PI_2;
        double turn = count == 1 ? 2 * G_PI : fabs(atan2(spot_cross(in, out), spot_dot(in, out)));
        int steps = 1 + (int)(STEPS_PER_TURN * turn / (2 * G_PI));
        for (int k = 0; k <= steps; k++) {
            double angle = start + turn * k / steps;
            Spot spot = spot_along(corners[i], heading_at(angle), radius);
            g_array_append_val(outline, spot);
        }
    }
    fill_polygon(scene, outline, colour);
}

typedef struct {
    Spot from, bend, to;
} BandPiece;

static double radius_along(const Drafter *drafter, BandPiece piece)
{
    return fmin(radius_around(drafter, (Spot[]){piece.from, piece.bend}, 2),
                radius_around(drafter, (Spot[]){piece.bend, piece.to}, 2));
}

/* Straight if it can be, and else with a bend to the side. Returns its length; infinite if other
 * vertices are in every way. */
static double find_bridge(const Drafter *drafter, Spot from, Spot to, BandPiece *bridge)
{
    static const double bends[] = {0, 0.25, -0.25, 0.5, -0.5};
    Spot step = spot_sub(to, from), middle = spot_along(from, step, 0.5);
    for (size_t i = 0; i < G_N_ELEMENTS(bends); i++) {
        *bridge = (BandPiece){from, spot_along(middle, (Spot){-step.y, step.x}, bends[i]), to};
        if (radius_along(drafter, *bridge) >= drafter->vertex_radius + LEAST_MARGIN)
            return 2 * spot_distance(from, bridge->bend);
    }
    return INFINITY;
}

/* Prim's algorithm, in which an edge of the graph costs nothing. */
static void add_bridges(const Drafter *drafter, GArray *pieces)
{
    const Scene *scene = drafter->scene;
    const int *members = ITEMS(drafter->band->vertices, int);
    int count = LENGTH(drafter->band->vertices);
    g_autofree double *cost = NEW_ARRAY(double, count);
    g_autofree BandPiece *bridges = NEW_ARRAY(BandPiece, count);
    g_autofree bool *is_joined = NEW_ARRAY(bool, count);
    for (int i = 1; i < count; i++)
        cost[i] = INFINITY;
    for (int round = 0; round < count; round++) {
        int next = -1;
        for (int i = 0; i < count; i++)
            next = !is_joined[i] && (next < 0 || cost[i] < cost[next]) ? i : next;
        is_joined[next] = true;
        if (cost[next] > 0 && isfinite(cost[next]))
            g_array_append_val(pieces, bridges[next]);
        for (int i = 0; i < count; i++) {
            Spot from = scene_vertex(scene, members[next]), to = scene_vertex(scene, members[i]);
            if (graph_edge_between(scene->drawing->graph, members[next], members[i]) >= 0)
                cost[i] = 0;
            BandPiece bridge;
            double length = is_joined[i] || spot_distance(from, to) >= cost[i]
                                ? INFINITY
                                : find_bridge(drafter, from, to, &bridge);
            if (length < cost[i]) {
                cost[i] = length;
                bridges[i] = bridge;
            }
        }
    }
}

static void fill_own_faces(const Drafter *drafter)
{
    const Plane *plane = drafter->band->plane;
    for (int face = 0; face < plane->face_count; face++) {
        g_autoptr(GArray) vertices = face_vertices(plane, face);
        bool is_own = !face_is_outer(plane, drafter->scene->drawing->at, face);
        for (int i = 0; i < LENGTH(vertices); i++)
            is_own &= drafter->band->is_member[ITEMS(vertices, int)[i]];
        g_autoptr(GArray) corners = is_own ? face_corners(drafter->scene, plane, face) : NULL;
        if (corners && radius_around(drafter, ITEMS(corners, Spot), LENGTH(corners)) > 0)
            fill_polygon(drafter->scene, corners, drafter->band->colour);
    }
}

/* Returns its radius. */
static double follow_edges(const Drafter *drafter)
{
    Scene *scene = drafter->scene;
    const Band *band = drafter->band;
    const Graph *graph = scene->drawing->graph;
    g_autoptr(GArray) pieces = ARRAY_OF(BandPiece);
    for (int i = 0; i < LENGTH(band->vertices); i++) {
        int v = ITEMS(band->vertices, int)[i], edges = 0;
        Spot own = scene_vertex(scene, v);
        for (int k = 0; k < graph_degree(graph, v); k++) {
            int w = graph_neighbour(graph, v, k);
            edges += band->is_member[w];
            if (band->is_member[w] && v < w)
                g_array_append_vals(pieces, &(BandPiece){own, own, scene_vertex(scene, w)}, 1);
        }
        if (edges == 0)
            g_array_append_vals(pieces, &(BandPiece){own, own, own}, 1);
    }
    if (LENGTH(band->vertices) <= MOST_BRIDGED)
        add_bridges(drafter, pieces);
    double radius = drafter->wanted_radius;
    for (int i = 0; i < LENGTH(pieces); i++)
        radius = fmin(radius, radius_along(drafter, ITEMS(pieces, BandPiece)[i]));
    fill_own_faces(drafter);
    Paint line = {.role = ROLE_REGION,
                  .fill = COLOUR_NONE,
                  .stroke = band->colour,
                  .width = 2 * fmax(0, radius)};
    for (int i = 0; i < LENGTH(pieces); i++) {
        BandPiece piece = ITEMS(pieces, BandPiece)[i];
        Spot spots[] = {piece.from, piece.bend, piece.to};
        bool is_straight = spot_distance(piece.from, piece.bend) == 0;
        scene_add_stroke(scene, scene_paint_id(scene, line), spots + is_straight, 3 - is_straight);
    }
    return radius;
}

Rect add_band(Scene *scene, const Band *band, bool *is_tight)
{
    g_autoptr(GArray) others = ARRAY_OF(int), spots = ARRAY_OF(Spot);
    Drafter drafter = {scene, band, others, 0, 0};
    for (int v = 0; v < scene->drawing->graph->vertex_count; v++) {
        Spot spot = scene_vertex(scene, v);
        if (band->is_member[v]) {
            g_array_append_val(spots, spot);
            drafter.vertex_radius = fmax(drafter.vertex_radius, scene_vertex_radius(scene, v));
        } else if (scene_shows_vertex(scene, v)) {
            g_array_append_val(others, v);
        }
    }
    drafter.wanted_radius = drafter.vertex_radius + MARGIN + NESTED_MARGIN * band->depth;
    for (int i = 0; i < LENGTH(band->vertices); i++) {
        double beneath = band->radius_at[ITEMS(band->vertices, int)[i]];
        if (beneath > 0)
            drafter.wanted_radius =
                CLAMP(beneath - LEAST_MARGIN, drafter.vertex_radius + LEAST_MARGIN,
                      drafter.wanted_radius);
    }
    g_autoptr(GArray) hull = convex_hull(ITEMS(spots, Spot), LENGTH(spots));
    double radius = radius_around(&drafter, ITEMS(hull, Spot), LENGTH(hull));
    if (radius >= drafter.vertex_radius + LEAST_MARGIN)
        fill_rounded(scene, hull, radius, band->colour);
    else
        radius = follow_edges(&drafter);
    for (int i = 0; i < LENGTH(band->vertices); i++)
        band->radius_at[ITEMS(band->vertices, int)[i]] = radius;
    *is_tight = radius < drafter.wanted_radius - (MARGIN - LEAST_MARGIN);
    return rect_widened(rect_of_spots(ITEMS(hull, Spot), LENGTH(hull)), fmax(0, radius));
}
