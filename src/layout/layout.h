/* The layouts by name. Every drawing comes from here, and has passed the verifier. */
#pragma once

#include "layout/request.h"

/* Which of the paper's theorems a drawing of a tree or cactus is compared with. */
typedef enum {
    BOUND_FOR_ITS_CLASS,
    BOUND_FOR_CONES,
    BOUND_FOR_QUADRANTS,
    BOUND_FOR_HALIN_GRAPHS
} BoundKind;

typedef struct {
    bool has_cones, has_scaffold; /* to show */
    bool starts_from_root;        /* so the root need not be on top */
    bool is_for_the_eye;          /* its shape was chosen for its looks, or by the author */
    int most_lettered;            /* vertices, up to which it can make room for text */
    BoundKind bound;
} LayoutTraits;

NameTable layout_names(void);
LayoutKind layout_of(const Drawing *drawing);
LayoutTraits layout_traits(LayoutKind layout);

/* With room for the request's text, if it has any. The box starts at the origin, but coordinates
 * that were valid stay. Whether the wishes hold is for the caller to ask. */
Drawing *layout_draw(LayoutKind layout, const Request *request, GError **error);

/* One of those in grow/grow.h. */
typedef bool GrowFunction(const Request *request, Drawing *drawing, GError **error);

/* As layout_draw, from the request's precedent. The drawing goes by the name of that layout. */
Drawing *layout_grow(LayoutKind layout, GrowFunction *grow, const Request *request, GError **error);

/* A copy with the vertex at (0, 0). */
Drawing *layout_with_origin(const Drawing *drawing, int vertex, GError **error);

/* The drawing after that turn. The graph has its vertices, and its edges or the first of them. */
Drawing *layout_finish(const Drawing *drawing, const Graph *graph, Symmetry turn, GError **error);
