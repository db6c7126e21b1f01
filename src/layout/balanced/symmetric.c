/* Tutte's sketch has every symmetry of its embedding, and forces are made to keep them all. So what
 * decides is the choice of the embedding and of its outer face. */
#include "layout/balanced/symmetric.h"

#include "layout/sketch/embed.h"
#include "layout/sketch/mirrored.h"
#include "layout/sketch/relax.h"
#include "layout/sketch/tutte.h"

/* How often a mirror is sought, and how often the outer face is then chosen anew. */
static const double MIRRORED_SHARE = 0.7, NEW_FACE_SHARE = 0.5;
/* Tutte's sketch is this exact, over its radius. */
static const double ROUNDING = 1e-4;

static Plane *embed(const Graph *graph, double variety, bool keeps_given_order, Lane *lane)
{
    Random *random = &lane->random;
    if (keeps_given_order && graph->embedding)
        return embed_as_given(graph, variety, random);
    bool seeks_mirror = variety == 0 ? lane->index == 0 : random_unit(random) < MIRRORED_SHARE;
    g_auto(Reflection) reflection =
        seeks_mirror ? reflection_find(graph, random, &lane->work) : (Reflection){0};
    Plane *plane = reflection.image ? embed_mirrored(graph, &reflection, variety, random) : NULL;
    return plane ? plane : embed_graph(graph, variety, random);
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

Spot *balanced_sketch(const Criteria *criteria, double variety, bool keeps_given_order, Lane *lane)
{
    const Graph *graph = criteria->graph;
    g_autoptr(Plane) plane = embed(graph, variety, keeps_given_order, lane);
    if (variety == 0 || random_unit(&lane->random) < NEW_FACE_SHARE)
        choose_outer_face(plane, variety, &lane->random);
    plane = with_wished_outer(plane, variety, &lane->random);
    Spot *at = first_sketch(plane, &lane->work);
    g_auto(Isometries) isometries = isometries_of_sketch(graph, at, ROUNDING, ROUNDING);
    balance_sketch(graph, criteria->stress, &isometries, at, &lane->work);
    return at;
}
