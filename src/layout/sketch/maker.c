/* A sketch comes about in four steps, and each wish enters the one that owns it. The graph is
 * embedded, an outer face is chosen, Tutte's method places the vertices, and forces relax them.
 *
 * Tutte's sketch has every symmetry of its embedding, and forces can keep them all. So for the eye,
 * what decides is the choice of the embedding and of its outer face. */
#include "layout/sketch/maker.h"

#include "layout/sketch/embed.h"
#include "layout/sketch/mirrored.h"
#include "layout/sketch/relax.h"
#include "layout/sketch/sketch.h"
#include "layout/sketch/tutte.h"

/* How often a mirror is sought, and how often the outer face is then chosen anew. */
static const double MIRRORED_SHARE = 0.7, NEW_FACE_SHARE = 0.5;
/* Tutte's sketch is this exact, over its radius. */
static const double ROUNDING = 1e-4;

static Plane *embed(const Request *request, SketchStyle style, Lane *lane)
{
    const Graph *graph = request->graph;
    Random *random = &lane->random;
    if (graph->embedding && (style.keeps_given_order || request_has(request, WISH_EMBEDDING)))
        return embed_as_given(graph, style.variety, random);
    bool seeks_mirror =
        style.is_for_the_eye &&
        (style.variety == 0 ? lane->index == 0 : random_unit(random) < MIRRORED_SHARE);
    g_auto(Reflection) reflection =
        seeks_mirror ? reflection_find(graph, random, &lane->work) : (Reflection){0};
    Plane *plane =
        reflection.image ? embed_mirrored(graph, &reflection, style.variety, random) : NULL;
    return plane ? plane : embed_graph(graph, style.variety, random);
}

/* Twice the symmetries are worth half as many edges again. */
static void choose_outer_face(Plane *plane, double variety, Random *random)
{
    static const double symmetry_power = 0.6;
    g_autofree int *symmetries = count_symmetries_of_faces(plane);
    double best = 0;
    for (int face = 0; face < plane->face_count; face++) {
        double worth = plane->face_size[face] * pow(symmetries[face], symmetry_power) *
                       (1 - variety * random_unit(random));
        plane->outer_face = worth > best ? face : plane->outer_face;
        best = fmax(best, worth);
    }
}

Spot *make_sketch(const Request *request, const Stress *stress, SketchStyle style, Lane *lane)
{
    enum { EMBEDDING_WORK_PER_EDGE = 4000 };
    const Graph *graph = request->graph;
    lane->work += (int64_t)EMBEDDING_WORK_PER_EDGE * graph->edge_count;
    g_autoptr(Plane) plane = embed(request, style, lane);
    if (style.is_for_the_eye && (style.variety == 0 || random_unit(&lane->random) < NEW_FACE_SHARE))
        choose_outer_face(plane, style.variety, &lane->random);
    g_autoptr(GArray) outside = list_outside(request);
    plane = with_wished_outer(plane, outside, style.variety, &lane->random);
    Spot *at = first_sketch(plane, &lane->work);
    if (style.is_for_the_eye) {
        g_auto(Isometries) isometries = isometries_of_sketch(graph, at, ROUNDING, ROUNDING);
        int rounds = relaxing_rounds(graph);
        balance_sketch(graph, stress, (Balancing){2 * rounds / 3, rounds / 2, &isometries, NULL},
                       at, &lane->work);
    } else {
        relax_sketch(graph, stress, relaxing_rounds(graph), at, &lane->work);
    }
    if (request_has(request, WISH_ROOT | WISH_DIRECTION) && !sketch_fault(graph, at).kind)
        hang_sketch(request, stress, at, &lane->work);
    return at;
}
