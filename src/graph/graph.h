/* A simple undirected graph in flat arrays. A reader fills it and calls graph_finish; from then on
 * it is constant, and shared by reference between the drawings made from it. */
#pragma once

#include "base/colour.h"
#include "base/names.h"
#include "graph/emphasis.h"
#include "graph/label_place.h"
#include "graph/ranks.h"

#include <stdint.h>

enum {
    GRAPH_MOST_VERTICES = 10 * 1000 * 1000,
    GRAPH_MOST_EDGES = 30 * 1000 * 1000,
    GRAPH_MOST_TEXT_BYTES = 64 * 1024,
};

typedef enum {
    SHAPE_UNSET,
    SHAPE_CIRCLE,
    SHAPE_SQUARE,
    SHAPE_DIAMOND,
    SHAPE_TRIANGLE,
    SHAPE_CROSS, /* only ever a dot */
    /* Only a vertex that holds its text has these. */
    SHAPE_ELLIPSE,
    SHAPE_BOX,
    SHAPE_ROUNDED_BOX,
    SHAPE_TEXT, /* no outline, as in a syntax tree */
    SHAPE_ROOF, /* a phrase, under a triangle from its parent */
} Shape;

/* What a dot makes of it. */
static inline Shape shape_of_dot(Shape shape)
{
    return shape == SHAPE_ELLIPSE ? SHAPE_CIRCLE
           : shape >= SHAPE_TEXT  ? SHAPE_UNSET
           : shape >= SHAPE_BOX   ? SHAPE_SQUARE
                                  : shape;
}

typedef enum { HEAD_ARROW, HEAD_BAR, HEAD_DOT, HEAD_RING } Head;

typedef enum { DASH_UNSET, DASH_SOLID, DASH_DASHED, DASH_DOTTED } Dash;

/* Indexed by the Shape of a dot, and by Dash. */
NameTable shape_names(void);
NameTable dash_names(void);

/* What the input says about the appearance of one vertex or edge. */
typedef struct {
    Colour fill, stroke, text;
    float width; /* of its line, where a plain one has 1; 0 if it is not given */
    LabelPlace label_place;
    /* Of the labels at the ends of an edge: degrees from it, and distance in DOT's units of 10 pt.
     * The distance is 0 unless either is given. */
    float end_label_angle, end_label_distance;
    float size[2]; /* of a vertex, in ems; 0 where it is not given */
    uint8_t shape, dash;
    uint8_t emphasis; /* of its whole label */
    uint8_t target_head, source_head;
    bool is_hollow;    /* its fill is only for a dot, which could not show a colour otherwise */
    bool is_hidden;    /* it keeps its place, but is not shown */
    bool is_doubled;   /* a vertex with two outlines */
    bool has_category; /* its colour is that of its category */
    bool is_point;     /* a vertex that stays a dot where the others hold labels */
    bool is_bare;      /* a vertex that is only its text */
} Look;

/* Beyond these widths, a line vanishes or hides its vertices. */
#define THINNEST_LINE 0.25
#define THICKEST_LINE 8.0

#define LOOK_UNSET ((Look){.fill = COLOUR_NONE, .stroke = COLOUR_NONE, .text = COLOUR_NONE})

bool look_is_set(Look look);

/* For the edge with its ends swapped. */
Look look_reversed(Look look);

static inline bool look_states_shape(Look look)
{
    return !look.is_point && look.shape != SHAPE_CROSS &&
           (look.shape || look.is_bare || look.size[0] > 0 || look.size[1] > 0);
}

/* A bit for each head: at the target, and at the source. */
typedef enum { ARROW_NONE, ARROW_FORWARD, ARROW_BACK, ARROW_BOTH } Arrow;

/* The texts that a graph may have beside the labels of its vertices. */
typedef enum {
    TEXT_XLABEL,          /* per vertex: a second label */
    TEXT_VERTEX_CATEGORY, /* per vertex: the value of the attribute to colour by */
    TEXT_EMPHASISED,      /* per vertex: its label with the signs of emphasis.h */
    TEXT_FIELDS,          /* per vertex: those of a record, as in figure/text/record.h */
    TEXT_GROUP,           /* per vertex: the id of the vertex that is its group */
    TEXT_EDGE_LABEL,      /* this and all that follow are per edge */
    TEXT_EDGE_WEIGHT,     /* as written */
    TEXT_SOURCE_LABEL,    /* at that end */
    TEXT_TARGET_LABEL,
    TEXT_EDGE_EMPHASISED,
    TEXT_EDGE_CATEGORY,
    TEXT_EDGE_MEASURE, /* the value of the attribute that its length is to follow */
    TEXT_KINDS,
} TextKind;

typedef struct {
    int source, target;
} Edge;

/* For a GHashTable of pointers: the same for both orders, and for no other two vertices. */
void *key_of_ends(Edge ends);

static inline Arrow arrow_reversed(Arrow arrow)
{
    return arrow == ARROW_FORWARD || arrow == ARROW_BACK ? arrow ^ ARROW_BOTH : arrow;
}

/* An edge of the input that a simple graph cannot hold: a loop, or one of several edges
 * between two vertices. */
typedef struct {
    Edge ends;
    int edge; /* that it was merged into; -1 for a loop */
    Arrow arrow;
    Look look;
    const char *label, *weight, *category; /* NULL where there is none */
} Arc;

/* Vertices that the input shows as belonging together: a cluster, or a filled or named face. */
typedef struct {
    GArray *vertices; /* of int; for the outer face, none */
    const char *text; /* or NULL */
    Colour fill, text_colour;
    bool is_face;
} Region;

/* In a graph's `edge_episodes`. */
enum { EPISODES_PER_WORD = 64 };

/* A value of the attribute to colour by. */
typedef struct {
    const char *value;
    Colour colour;
    bool is_of_vertices, is_of_edges;
} Category;

/* The way that edges point, and that levels follow each other. */
typedef enum { DIRECTION_DOWN, DIRECTION_UP, DIRECTION_LEFT, DIRECTION_RIGHT } Direction;
NameTable direction_names(void);

typedef enum {
    COORDINATE_MISSING,
    COORDINATE_INTEGER,
    COORDINATE_REAL,
    COORDINATE_NO_NUMBER
} CoordinateKind;

/* The input's own position of a vertex, x then y. */
typedef struct {
    int64_t value[2]; /* of an integer, exactly */
    double real[2];   /* of any number; the centre, where the file gives a corner */
    uint8_t kind[2];
} Position;

typedef struct {
    char *origin;                         /* the input's name, for messages */
    uint64_t origin_device, origin_inode; /* of its file, so that no output replaces it; or 0 */
    int number;                           /* among the graphs of that input, from 1 */
    int vertex_count, edge_count;
    const char **id;
    const char **label; /* NULL where the input gives none */
    Edge *edges;
    uint8_t *arrow;
    /* The edges at v, in input order, are incident[first[v]] up to incident[first[v + 1]]. */
    int *first, *incident;
    GArray *roots; /* of int: the roots that the input implies, at most one per component */
    GArray *vertex_looks, *edge_looks, *positions; /* each only as long as its last entry needs */
    GPtrArray *texts[TEXT_KINDS];                  /* likewise */
    bool shows_labels, shows_edge_labels;          /* it was read from a picture that has them */
    bool shows_arrows;                             /* likewise */
    bool is_ranked;    /* each source is above its target, with or without an arrowhead */
    bool is_hierarchy; /* its format has trees, whose edges lead to children and are no arrows */
    bool has_support_names; /* see support.h */
    bool has_direction;     /* the input states one */
    Direction direction;    /* in which edges are to point */
    StatedRanks stated_ranks;
    const char *title;    /* NULL, or the label of the graph as a whole */
    const char *preamble; /* NULL, or the LaTeX that its labels need */
    bool has_tex_labels;  /* its format holds TeX and not plain text */
    bool is_y_down;       /* in the positions, as on a screen */
    /* NULL, or the input's own order of the neighbours of each vertex, clockwise, laid out like
     * `incident`. */
    GArray *embedding;
    const char *format; /* of the input; NULL for a graph that was not read */
    int merged_edges, dropped_loops;
    GArray *arcs;         /* of Arc; those of one edge follow each other */
    GArray *categories;   /* of Category, in the order of their values */
    GArray *regions;      /* of Region */
    GArray *outer_face;   /* NULL, or of int: the vertices that a picture had outside */
    bool binds_embedding; /* no drawing may differ from it */
    GArray *tethers;      /* NULL unless it was read from the trace of a TikZ picture; of Tether */
    /* Of the whole of a series: for each edge, `episode_words` words with a bit for each episode
     * that has it. NULL for any other graph. */
    uint64_t *edge_episodes;
    int episode_words;
    bool may_cross;       /* only in a copy for a layout that the author allows crossings */
    bool is_export;       /* we wrote it, so its places are meant exactly */
    bool has_counted_ids; /* the input has no ids, so they count the vertices */

    GStringChunk *strings;
    GHashTable *index_of_id; /* until graph_finish; NULL while the ids count up from first_number */
    int first_number;
    int vertex_capacity, edge_capacity;
} Graph;

Graph *graph_new(void);
Graph *graph_ref(const Graph *graph);
void graph_unref(Graph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Graph, graph_unref)

/* Building. The caller keeps within the limits above and gives each vertex a new id. */
int graph_add_vertex(Graph *graph, const char *id);
/* Adds a vertex whose id is its index. */
int graph_add_numbered_vertex(Graph *graph);
int graph_lookup(const Graph *graph, const char *id);
int graph_add_edge(Graph *graph, int source, int target, Arrow arrow);
void graph_set_label(Graph *graph, int vertex, const char *label);
/* A blank one is none. */
void graph_set_title(Graph *graph, const char *title);
/* NULL takes the text away. */
void graph_set_text(Graph *graph, TextKind kind, int index, const char *text);
void graph_set_vertex_look(Graph *graph, int vertex, Look look);
void graph_set_edge_look(Graph *graph, int edge, Look look);
void graph_set_position(Graph *graph, int vertex, Position position);
/* Takes over the vertices, and copies the text. */
void graph_add_region(Graph *graph, Region region);
/* Whether the edge leads from its source to its target, wherever its head is. */
static inline bool graph_has_one_way(const Graph *graph, int edge)
{
    Arrow arrow = graph->arrow[edge];
    return arrow != ARROW_BOTH && (arrow != ARROW_NONE || graph->is_ranked);
}

/* Drops loops, merges parallel edges, builds the incidence lists and finds the roots. O(n + m). */
void graph_finish(Graph *graph);

/* Allocates lists like a Graph's `first` and `incident` for any edges. */
void list_incident_edges(const Edge *edges, int edge_count, int vertex_count, int **starts,
                         int **lists);

/* NULL where there is none. */
const char *graph_text(const Graph *graph, TextKind kind, int index);
Look graph_vertex_look(const Graph *graph, int vertex);
Look graph_edge_look(const Graph *graph, int edge);
Position graph_position(const Graph *graph, int vertex);
bool graph_is_directed(const Graph *graph);

static inline bool graph_states_arrows(const Graph *graph)
{
    return !graph->is_hierarchy && graph_is_directed(graph);
}

/* The vertex with this id, or else the only one with this label. O(n). */
int graph_find_vertex(const Graph *graph, const char *name, GError **error);

/* For a message: its label, with its id where the label does not tell it apart. O(n). */
Excerpt graph_vertex_name(const Graph *graph, int vertex);

/* The same as "the edge a -- b". */
char *graph_edge_name(const Graph *graph, int edge);

static inline const char *graph_label_or_id(const Graph *graph, int vertex)
{
    return graph->label[vertex] ? graph->label[vertex] : graph->id[vertex];
}

static inline int graph_degree(const Graph *graph, int vertex)
{
    return graph->first[vertex + 1] - graph->first[vertex];
}

static inline int graph_other_end(const Graph *graph, int edge, int vertex)
{
    return graph->edges[edge].source ^ graph->edges[edge].target ^ vertex;
}

static inline int graph_neighbour(const Graph *graph, int vertex, int rank)
{
    return graph_other_end(graph, graph->incident[graph->first[vertex] + rank], vertex);
}

/* -1 if there is none. */
int graph_edge_between(const Graph *graph, int a, int b);

/* False only for two edges of a series that no episode has both of. They may cross. */
bool graph_edges_coexist(const Graph *graph, int a, int b);

int graph_max_degree(const Graph *graph);
