/* Picks a layout for a graph, runs it and verifies the result. */
#pragma once

#include "drawing/drawing.h"
#include "graph/cactus.h"
#include "graph/planar.h"

enum { DEFAULT_EFFORT = 1000 * 1000, DEFAULT_SPACING = 2, DIRECTION_UNSET = -1 };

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
} LayoutKind;

/* Which of the paper's theorems a drawing of a tree or cactus is compared with. */
typedef enum { BOUND_FOR_ITS_CLASS, BOUND_FOR_CONES, BOUND_FOR_HALIN_GRAPHS } BoundKind;

typedef struct {
    bool has_cones, has_scaffold; /* to show */
    bool heeds_tolerance;
    bool is_for_the_eye; /* its shape was chosen for its looks, or by the author */
    BoundKind bound;
} LayoutTraits;

typedef struct {
    int layout; /* a LayoutKind */
    char *root, *outer;
    int quarter_turns; /* counter-clockwise; the finished drawing is turned, and then flipped */
    bool flips;
    bool is_to_scale;
    int64_t effort, seed, threads;
    double aspect;         /* width over height that a layout aims for */
    double printable_side; /* where the grid is shown, the most lines that can be printed; else 0 */
    int direction;         /* a Direction, or DIRECTION_UNSET */
    int64_t spacing;
    double tolerance; /* of `snap`, as a share of the longer side; 0 lets it choose */
    bool scaffold, cones;
    int *cancelled; /* NULL, or a flag that another thread may set */
} LayoutOptions;

static inline bool is_cancelled(const int *flag)
{
    return flag && g_atomic_int_get(flag);
}

/* What is known of one graph on its way to a Drawing. It borrows the graph and the options. */
typedef struct {
    const Graph *graph;
    const LayoutOptions *options;
    Direction direction; /* of a tree: the user's, or else the input's */
    const Reporter *reporter;
    int layout;
    Cactus *cactus;       /* NULL unless the graph is a forest of cacti */
    CubicMap *polyhedron; /* NULL unless it is cubic, planar and 3-connected */
    bool is_rooted;
    bool is_automatic; /* `auto` chose the layout */
    /* Only within layout_draw_lettered. */
    const Lettering *lettering;
    const Drawing *plain;
} LayoutPlan;

NameTable layout_names(void);
NameTable direction_names(void);
NameTable rotation_names(void);

/* Those of the layout that made the drawing. */
LayoutTraits layout_traits(const Drawing *drawing);

LayoutPlan *layout_plan(const Graph *graph, const LayoutOptions *options, const Reporter *reporter,
                        GError **error);
void layout_plan_free(LayoutPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LayoutPlan, layout_plan_free)

/* Whether they name a root, a direction or a spacing. */
bool options_ask_for_levels(const LayoutOptions *options);

/* A verified drawing, moved so that its box starts at the origin; but coordinates that were valid
 * stay. */
Drawing *layout_draw(const LayoutPlan *plan, GError **error);

/* The finished drawing, turned and flipped as the options say, and verified again. The graph has
 * its vertices, and its edges or the first of them. */
Drawing *layout_finish(const Drawing *drawing, const Graph *graph, const LayoutOptions *options,
                       GError **error);

/* Whether the layout that made this drawing can make another, with room for text. */
bool layout_heeds_text(const LayoutPlan *plan, const Drawing *plain);

/* That other drawing, verified too; NULL if none was found. One that fails the verifier is
 * reported as a bug. */
Drawing *layout_draw_lettered(const LayoutPlan *plan, const Drawing *plain,
                              const Lettering *lettering);
