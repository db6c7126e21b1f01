/* All that is asked of one drawing. Layouts read this, and never an option. */
#pragma once

#include "drawing/drawing.h"
#include "graph/cactus.h"
#include "graph/parts.h"
#include "graph/planar.h"
#include "layout/grow/precedent.h"
#include "layout/ranking.h"

enum { DEFAULT_EFFORT = 1000 * 1000, DEFAULT_SPACING = 2 };

typedef enum {
    LAYOUT_AUTO,
    LAYOUT_BALANCED,
    LAYOUT_CONE,
    LAYOUT_RADIAL,
    LAYOUT_COMPACT,
    LAYOUT_TIDY,
    LAYOUT_CUBIC,
    LAYOUT_HALIN,
    LAYOUT_KEEP,
    LAYOUT_PLANAR,
    LAYOUT_SNAP,
    LAYOUT_CIRCLE,
    LAYOUT_LEAST,
    LAYOUT_SCALE,
    LAYOUT_LEVELS,
} LayoutKind;

/* A set of wishes. Where two cannot both hold, one from an option comes before one from the file,
 * and of two from one source the later in this list. */
typedef enum {
    WISH_UPRIGHT = 1 << 0, /* a tree in levels has its root on top, and not at the side */
    WISH_CLUSTERS = 1 << 1,
    /* These two are binding, unless the author allows otherwise. */
    WISH_EXACT = 1 << 2,
    WISH_UNCROSSED = 1 << 3,
    WISH_DIRECTION = 1 << 4,
    WISH_RANKS = 1 << 5, /* all that a Ranking says */
    WISH_LEVELS = 1 << 6,
    WISH_SKETCH = 1 << 7,
    WISH_PINS = 1 << 8,
    WISH_ROOT = 1 << 9,
    WISH_STEADY = 1 << 10, /* the places of an exact drawing are kept */
    WISH_OUTER = 1 << 11,
    WISH_EMBEDDING = 1 << 12,
    WISH_SCALE = 1 << 13,
} Wishes;
enum { WISH_COUNT = 14 };

/* What tunes a layout, and is no wish. */
typedef struct {
    int64_t effort, seed, threads;
    double aspect;         /* width over height that a layout aims for */
    double printable_side; /* where the grid is shown, the most lines that can be printed; else 0 */
    int64_t spacing;
    double tolerance; /* of `snap`, as a share of the longer side; 0 lets it choose */
    bool scaffold, cones;
    int *cancelled; /* NULL, or a flag that another thread may set */
} LayoutSettings;

/* A plain copy may have other wishes and settings. It borrows the rest, and is not cleared. */
typedef struct {
    Graph *graph;
    const Reporter *reporter;
    LayoutSettings settings;
    LayoutKind layout;     /* that the author named, or LAYOUT_AUTO */
    Wishes stated;         /* for any other, the fields below hold a default */
    Wishes by_option;      /* the others are from the file */
    Wishes binding;        /* no drawing is better than one without these */
    Wishes allowed;        /* of WISH_EXACT and WISH_UNCROSSED: those that may be given up */
    bool could_be_inexact; /* the author allows that, so a later strategy will */
    int root;              /* that an option names, or -1 */
    GArray *outer;         /* NULL, or of int: vertices for the outer face */
    Direction direction;
    /* NULL unless a direction is stated. Of Edge: each from the end that is to come first, or with
     * one end twice if neither is. A component has only those with a first end. */
    GArray *flows;
    Ranking *ranking;       /* NULL unless there are flows or ranks; a component has none */
    bool implies_direction; /* it comes with the levels, and means nothing without them */
    Precedent *precedent;   /* NULL unless places are to be kept */
    bool shows_names;
    Symmetry turn;   /* of the finished drawing */
    double patience; /* the share of its usual work after which `snap` gives up; 0 for all */

    Cactus *cactus;       /* NULL unless the graph is a forest of cacti */
    CubicMap *polyhedron; /* NULL unless it is cubic, planar and 3-connected */
    bool is_rooted;       /* by an option or by the file */
    int nesting;          /* how many times bundles were taken out to get this graph */

    /* NULL, or the text to make room for and the drawing that was made without it. */
    const Lettering *lettering;
    const Drawing *plain;
} Request;

void request_clear(Request *request);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static inline bool request_has(const Request *request, Wishes any)
{
    return request->stated & any;
}

static inline bool may_cross(const Request *request)
{
    return request->allowed & WISH_UNCROSSED;
}

static inline bool may_be_inexact(const Request *request)
{
    return request->allowed & WISH_EXACT;
}

static inline void wish_by_option(Request *request, Wishes wish)
{
    request->stated |= wish;
    request->by_option |= wish;
}

/* The vertex that is to be the highest, or -1. */
static inline int request_top(const Request *request)
{
    return request_has(request, WISH_ROOT) ? request->root : -1;
}

static inline bool is_forest(const Request *request)
{
    return request->cactus && request->cactus->cycle_count == 0;
}

static inline bool is_rooted_forest(const Request *request)
{
    return is_forest(request) && request->is_rooted;
}

static inline bool is_cancelled(const int *flag)
{
    return flag && g_atomic_int_get(flag);
}

/* Of int: the wished outer vertices and the top. */
GArray *list_outside(const Request *request);

/* The components of the graph, each with the wishes that concern it. Each is to hang downwards,
 * since only the whole is turned to a direction. */
typedef struct {
    Parts parts;
    Request *requests; /* vertex i of one is member i of its part */
    int rooted;        /* the part with the top, or -1 */
} Components;

Components request_split(const Request *request);
void components_clear(Components *components);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Components, components_clear)

/* With all vertices at the origin, and the roots of the request's cactus. */
Drawing *blank_drawing(const Request *request, const char *layout);

bool fail_overflow(GError **error, const char *layout);
