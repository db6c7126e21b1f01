/* A band is the convex hull of its vertices, widened and rounded, where that takes in no other
 * vertex. Otherwise it follows the edges among them as a wide line, fills the faces that those
 * enclose, and has bridges between its pieces. */
#include "figure/regions.h"

#include "base/array.h"
#include "base/sort.h"
#include "drawing/faces.h"
#include "drawing/nearby.h"
#include "drawing/polygon.h"

/* In points: how far it stands out of its vertices, and of a band within it; the least of that
 * which can be seen; and what it leaves free around another vertex. */
static const double MARGIN = 5, NESTED_MARGIN = 4, LEAST_MARGIN = 2, FREE = 1.5;
/* Of the distance to another vertex, which may have a band too. */
static const double MOST_SHARE = 0.46;

enum { STEPS_PER_TURN = 40, MOST_BRIDGED = 300 };

struct Bands {
    Scene *scene;
    const Plane *plane;
    Nearby *nearby;
    double largest_vertex;      /* radius */
    double *radius_at;          /* per vertex: of the latest band that has it, or 0 */
    int *rank;                  /* per vertex: among those of the band at hand, or -1 */
    int *latest_at_face, count; /* of bands, from 1 */
};

Bands *bands_new(Scene *scene, const Plane *plane)
{
    int n = plane->graph->vertex_count;
    g_autofree Rect *spots = NEW_ARRAY(Rect, n);
    double largest = 0;
    for (int v = 0; v < n; v++) {
        spots[v] = rect_around(scene_vertex(scene, v), 0, 0);
        largest = fmax(largest, scene_vertex_radius(scene, v));
    }
    Bands bands = {scene,
                   plane,
                   nearby_of_rects(spots, n),
                   largest,
                   NEW_ARRAY(double, n),
                   ints_filled(n, -1),
                   NEW_ARRAY(int, plane->face_count),
                   0};
    return g_memdup2(&bands, sizeof bands);
}

void bands_free(Bands *bands)
{
    nearby_free(bands->nearby);
    g_free(bands->radius_at);
    g_free(bands->rank);
    g_free(bands->latest_at_face);
    g_free(bands);
}

typedef struct {
    Scene *scene;
    const Band *band;
    Bands *bands;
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
    Bands *bands = drafter->bands;
    double reach = fmax(radius / MOST_SHARE, radius + bands->largest_vertex + FREE);
    Found found = nearby_find(bands->nearby, rect_widened(rect_of_spots(corners, count), reach));
    for (int i = 0; i < found.vertex_count && radius > 0; i++) {
        int other = found.vertices[i];
        if (bands->rank[other] >= 0 || !scene_shows_vertex(drafter->scene, other))
            continue;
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

/* Straight if it can be, and else with a bend to the side. False if other vertices are in every
 * way. */
static bool find_bridge(const Drafter *drafter, Spot from, Spot to, BandPiece *bridge)
{
    static const double bends[] = {0, 0.25, -0.25, 0.5, -0.5};
    Spot step = spot_sub(to, from), middle = spot_along(from, step, 0.5);
    for (size_t i = 0; i < G_N_ELEMENTS(bends); i++) {
        *bridge = (BandPiece){from, spot_along(middle, (Spot){-step.y, step.x}, bends[i]), to};
        if (radius_along(drafter, *bridge) >= drafter->vertex_radius + LEAST_MARGIN)
            return true;
    }
    return false;
}

/* `piece_of` names the piece of each member by one of its members. Returns whether they were two.
 */
static bool join_pieces(int *piece_of, int count, int first, int second)
{
    int kept = piece_of[first], ended = piece_of[second];
    for (int i = 0; kept != ended && i < count; i++)
        piece_of[i] = piece_of[i] == ended ? kept : piece_of[i];
    return kept != ended;
}

/* Kruskal's algorithm, in which an edge of the graph costs nothing. */
static void add_bridges(const Drafter *drafter, GArray *pieces)
{
    /* A piece that has no way to its nearest neighbours has none. */
    enum { TRIES_PER_MEMBER = 12, KEYS_PER_POINT = 16 };
    const Scene *scene = drafter->scene;
    const Graph *graph = scene->drawing->graph;
    const int *members = ITEMS(drafter->band->vertices, int);
    int count = LENGTH(drafter->band->vertices), apart = count - 1, pair_count = 0;
    g_autofree int *piece_of = NEW_ARRAY(int, count);
    for (int i = 0; i < count; i++)
        piece_of[i] = i;
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < graph_degree(graph, members[i]); k++) {
            int other = drafter->bands->rank[graph_neighbour(graph, members[i], k)];
            apart -= other >= 0 && join_pieces(piece_of, count, i, other);
        }
    }
    g_autofree Keyed *pairs = NEW_ARRAY(Keyed, apart ? count * count / 2 : 0);
    for (int i = 0; apart && i < count; i++) {
        for (int k = 0; k < i; k++) {
            double length =
                spot_distance(scene_vertex(scene, members[i]), scene_vertex(scene, members[k]));
            pairs[pair_count++] = (Keyed){(uint64_t)(KEYS_PER_POINT * length), i * count + k};
        }
    }
    sort_keyed(pairs, pair_count);
    for (int p = 0, tries = TRIES_PER_MEMBER * count; p < pair_count && apart && tries; p++) {
        int i = pairs[p].index / count, k = pairs[p].index % count;
        BandPiece bridge;
        if (piece_of[i] == piece_of[k])
            continue;
        tries--;
        if (!find_bridge(drafter, scene_vertex(scene, members[i]), scene_vertex(scene, members[k]),
                         &bridge))
            continue;
        g_array_append_val(pieces, bridge);
        apart -= join_pieces(piece_of, count, i, k);
    }
}

static void fill_if_own(const Drafter *drafter, int face)
{
    Bands *bands = drafter->bands;
    const Plane *plane = bands->plane;
    if (bands->latest_at_face[face] == bands->count || drafter->scene->drawing->crossings)
        return;
    bands->latest_at_face[face] = bands->count;
    for (int i = 0, dart = plane->face_dart[face]; i < plane->face_size[face];
         i++, dart = plane_next(plane, dart))
        if (bands->rank[plane->head[dart]] < 0)
            return;
    g_autoptr(GArray) corners = face_corners(drafter->scene, plane, face);
    if (!face_is_outer(plane, drafter->scene->drawing->at, face) &&
        radius_around(drafter, ITEMS(corners, Spot), LENGTH(corners)) > 0)
        fill_polygon(drafter->scene, corners, drafter->band->colour);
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
            bool is_member = drafter->bands->rank[w] >= 0;
            edges += is_member;
            fill_if_own(drafter, drafter->bands->plane->face[graph->first[v] + k]);
            if (is_member && v < w)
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

Rect add_band(Bands *bands, const Band *band, bool *is_tight)
{
    Scene *scene = bands->scene;
    g_autoptr(GArray) spots = ARRAY_OF(Spot);
    Drafter drafter = {scene, band, bands, 0, 0};
    bands->count++;
    for (int i = 0; i < LENGTH(band->vertices); i++) {
        int v = ITEMS(band->vertices, int)[i];
        Spot spot = scene_vertex(scene, v);
        g_array_append_val(spots, spot);
        bands->rank[v] = i;
        drafter.vertex_radius = fmax(drafter.vertex_radius, scene_vertex_radius(scene, v));
    }
    drafter.wanted_radius = drafter.vertex_radius + MARGIN + NESTED_MARGIN * band->depth;
    for (int i = 0; i < LENGTH(band->vertices); i++) {
        double beneath = bands->radius_at[ITEMS(band->vertices, int)[i]];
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
    for (int i = 0; i < LENGTH(band->vertices); i++) {
        bands->radius_at[ITEMS(band->vertices, int)[i]] = radius;
        bands->rank[ITEMS(band->vertices, int)[i]] = -1;
    }
    *is_tight = radius < drafter.wanted_radius - (MARGIN - LEAST_MARGIN);
    return rect_widened(rect_of_spots(ITEMS(hull, Spot), LENGTH(hull)), fmax(0, radius));
}
