/* All that a figure shows. Places are in PostScript points from the lower left corner of the
 * drawing's box, with y up. backend/walk.c has the order, from back to front. A Scene keeps its
 * drawing alive and borrows its style and symbol. */
#pragma once

#include "drawing/drawing.h"
#include "drawing/spot.h"
#include "figure/artwork.h"
#include "figure/shapes.h"
#include "figure/style.h"

/* PDF viewers and TeX hold pages of about five metres. */
#define LARGEST_PAGE 14400.0

typedef enum {
    ROLE_REGION,
    ROLE_CONE,
    ROLE_GRID,
    ROLE_TRIANGLE,
    ROLE_AXIS,
    ROLE_SCAFFOLD,
    ROLE_HALO, /* under a highlighted edge that keeps its colour */
    ROLE_EDGE,
    ROLE_ARROW,
    ROLE_KEY, /* of the legend */
    ROLE_ADDED_VERTEX,
    ROLE_RING, /* a second outline or the halo of a vertex; as a stroke, a line within it */
    ROLE_VERTEX,
    ROLE_PLATE,
    ROLE_LABEL,
    ROLE_XLABEL,
    ROLE_EDGE_LABEL,
    ROLE_END_LABEL,
    ROLE_REGION_LABEL,
    ROLE_LENGTH,
    ROLE_COORDINATE,
    ROLE_NOTE,
    ROLE_COUNT,
} Role;

/* As the SVG class and the TikZ style are called. */
const char *role_name(Role role);

/* Whether the owner of such a label is an edge. */
static inline bool role_names_edge(int role)
{
    return role == ROLE_EDGE_LABEL || role == ROLE_LENGTH;
}

/* How something looks. It is compared as bytes, so it has no padding. */
typedef struct {
    double width;             /* of the stroke */
    double dash_on, dash_off; /* both 0 for a solid line */
    double size;              /* a vertex's diameter, or the font size */
    double height, drop;      /* of a Body, whose width is the size; else 0 */
    int32_t role;
    Colour fill, stroke;
    int8_t shape, is_highlighted;
    /* The input gave that colour, so it wins over a document's even where it equals the style's. */
    bool has_given_fill, has_given_stroke;
} Paint;

/* A polyline, closed if its paint has a fill. */
typedef struct {
    int paint_id, first, count;
    const Cone *cone; /* that it shows, or NULL */
} Stroke;

/* How badly a label lacks room. A cramped one may mislead, or hides edges. */
typedef enum { WANT_NONE, WANT_CRAMPED, WANT_COLLIDING } Want;

typedef struct {
    const char *text;
    Spot middle;
    float width, height; /* of the text, before it is turned */
    int owner;           /* the vertex or edge; -1 for a note, and less for one with berths */
    int paint_id, plate_paint_id;
    int8_t align;        /* -1 or 1 if its left or right end is the one next to what it names */
    bool is_turned : 1;  /* a quarter turn counter-clockwise */
    bool is_far_off : 1; /* from its vertex, for want of a nearer place */
    uint8_t want : 2;    /* a Want */
    bool is_inside : 1;  /* its vertex */
    bool has_plate : 1;  /* a rounded box that stands in for its vertex, or lies beside it over its
                            edges */
    bool is_in_body : 1; /* which then takes its room among the labels */
    bool is_pinned : 1;  /* its place is given, and the others make way */
    bool is_beside : 1;  /* such a plate; it has no outline */
} Label;

/* The places for a label that names no plain vertex or edge, the best first. */
enum { MOST_BERTHS = 10 };
typedef struct {
    Spot middle[MOST_BERTHS];
    int count;
} Berths;

typedef struct {
    Drawing *drawing;
    const Style *style;
    const Artwork *symbol;
    double unit;                 /* points per grid unit, on both axes */
    Rect bounds;                 /* of the whole figure */
    int colliding;               /* labels */
    int shrinks, needed_shrinks; /* the most steps by which a dot has shrunk, and would have to */

    GArray *paints; /* by id; the id of a role's plain paint is that Role */
    GHashTable *id_of_paint;
    int *vertex_paint_id, *edge_paint_id;
    int *ring_paint_id; /* NULL, or per vertex; 0 where it has none */
    double *spread; /* NULL, or per edge: how far aside the lines lie that stand in for it; or 0 */
    const Body *bodies; /* NULL, or per vertex; only while it is built */
    double *cuts;       /* NULL, or per edge and end: how far from its vertex the line starts */
    GArray *arcs;       /* of Arc: those that it shows */
    GArray *obstacles;  /* of Rect: what labels keep clear of, besides vertices and edges */
    GArray *berths;
    GArray *strokes, *stroke_spots;
    int first_raised;
    GArray *labels;
    GStringChunk *strings, *label_strings; /* the text of notes, and of the other labels */
} Scene;

Scene *scene_new(const Drawing *drawing, const Style *style, double unit);
void scene_free(Scene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scene, scene_free)

/* The id of an equal paint, added if need be. */
int scene_paint_id(Scene *scene, Paint paint);
void paint_set_dash(Paint *paint, Dash dash);

/* These widen the bounds. */
void scene_include(Scene *scene, Rect rect);
void scene_add_stroke(Scene *scene, int paint_id, const Spot *spots, int count);

/* Adds a label, which is still to take one of these places. */
void scene_add_berthed(Scene *scene, Label label, const Berths *berths);

/* NULL for a label that has none. */
static inline const Berths *label_berths(const Scene *scene, const Label *label)
{
    return label->owner < -1 ? &g_array_index(scene->berths, Berths, -2 - label->owner) : NULL;
}

static inline const Paint *scene_paint(const Scene *scene, int paint_id)
{
    return &g_array_index(scene->paints, Paint, paint_id);
}

static inline Spot scene_spot(const Scene *scene, Point point)
{
    Point offset = point_sub(point, scene->drawing->box.min);
    return (Spot){(double)offset.x * scene->unit, (double)offset.y * scene->unit};
}

static inline Spot scene_vertex(const Scene *scene, int vertex)
{
    return scene_spot(scene, scene->drawing->at[vertex]);
}

static inline bool scene_shows_vertex(const Scene *scene, int vertex)
{
    return !graph_vertex_look(scene->drawing->graph, vertex).is_hidden;
}

static inline bool scene_shows_edge(const Scene *scene, int edge)
{
    return !graph_edge_look(scene->drawing->graph, edge).is_hidden;
}

/* All vertices, those of one paint together, for backends that put them into one path. */
int *scene_vertices_by_paint(const Scene *scene);

/* Per vertex of the graph: the label whose plate covers it, or NULL. */
const Label **scene_plates(const Scene *scene);

/* The unit vector of an edge, seen from one of its ends. */
Spot scene_heading(const Scene *scene, int edge, int from);

/* The outline of a vertex around (0, 0); no corners for a circle. Returns their number. */
int paint_corners(const Paint *paint, Spot corners[MOST_CORNERS]);

/* The same in all backends that have them: a circle, or a box with its sides along the axes. */
static inline bool paint_is_circle(const Paint *paint)
{
    return paint->shape == SHAPE_CIRCLE;
}

static inline bool paint_is_box(const Paint *paint)
{
    return paint->shape == SHAPE_SQUARE || paint->shape == SHAPE_BOX;
}

/* It has no shape for a dot. */
static inline Body paint_body(const Paint *paint)
{
    return (Body){paint->height > 0 ? (Shape)paint->shape : SHAPE_UNSET,
                  {paint->size, paint->height},
                  paint->drop};
}

static inline Body scene_body(const Scene *scene, int vertex)
{
    return paint_body(scene_paint(scene, scene->vertex_paint_id[vertex]));
}

/* How far a line that starts this far aside from a vertex runs until it leaves its outline or ring.
 */
double scene_rim(const Scene *scene, int vertex, Spot aside, Spot heading);

/* Makes the line of an edge start at least this far from that end. */
void scene_cut_edge(Scene *scene, int edge, int vertex, double distance);

/* Where its line starts and ends. False if nothing of it is left. */
bool scene_edge_ends(const Scene *scene, int edge, Spot ends[2]);

static inline bool scene_cuts_edge(const Scene *scene, int edge)
{
    return scene->cuts && scene->cuts[2 * edge] + scene->cuts[2 * edge + 1] > 0;
}

/* The radius of a circle around the whole of a vertex. */
double vertex_radius(const Paint *paint);

/* The same with its ring. */
static inline double scene_vertex_radius(const Scene *scene, int vertex)
{
    int ring = scene->ring_paint_id ? scene->ring_paint_id[vertex] : 0;
    return vertex_radius(scene_paint(scene, ring ? ring : scene->vertex_paint_id[vertex]));
}

static inline bool scene_spreads_edge(const Scene *scene, int edge)
{
    return scene->spread && scene->spread[edge] > 0;
}

/* How far its ink reaches to either side. */
static inline double scene_edge_reach(const Scene *scene, int edge)
{
    return scene_paint(scene, scene->edge_paint_id[edge])->width / 2 +
           (scene->spread ? scene->spread[edge] : 0);
}

/* The label's text or plate, or the core of its body. */
Rect label_rect(const Scene *scene, const Label *label);
#define PLATE_PADDING 0.25 /* in ems */
