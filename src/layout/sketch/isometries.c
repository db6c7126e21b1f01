/* A symmetry of a connected plane graph is fixed by the image of one dart, and by whether it keeps
 * or reverses the order of edges. So each dart of the outer face is tried as the image of one, and
 * geometry only has to say how well the sketch follows. */
#include "layout/sketch/isometries.h"

#include "base/array.h"
#include "layout/sketch/sketch.h"

typedef struct {
    const Plane *plane;
    int *image;      /* per dart, or -1 */
    int *queue, end; /* the darts that have one */
} Mapping;

static Mapping mapping_new(const Plane *plane)
{
    int darts = 2 * plane->graph->edge_count;
    return (Mapping){plane, ints_filled(darts, -1), NEW_ARRAY(int, darts), 0};
}

static void mapping_clear(Mapping *mapping)
{
    g_free(mapping->image);
    g_free(mapping->queue);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Mapping, mapping_clear)

static bool map_dart(Mapping *mapping, int dart, int image)
{
    const Plane *plane = mapping->plane;
    if (mapping->image[dart] >= 0)
        return mapping->image[dart] == image;
    mapping->image[dart] = image;
    mapping->queue[mapping->end++] = dart;
    return graph_degree(plane->graph, plane->head[dart]) ==
           graph_degree(plane->graph, plane->head[image]);
}

/* Whether some symmetry takes the dart to this image. */
static bool map_plane(Mapping *mapping, int dart, int image, bool reflects)
{
    const Plane *plane = mapping->plane;
    while (mapping->end > 0)
        mapping->image[mapping->queue[--mapping->end]] = -1;
    bool fits = map_dart(mapping, dart, image);
    for (int next = 0; fits && next < mapping->end; next++) {
        int own = mapping->queue[next], other = mapping->image[own];
        int turned = reflects ? plane_next(plane, plane->twin[other]) : plane_turn(plane, other);
        fits = map_dart(mapping, plane->twin[own], plane->twin[other]) &&
               map_dart(mapping, plane_turn(plane, own), turned);
    }
    return fits;
}

static int *vertex_images(const Mapping *mapping)
{
    const Plane *plane = mapping->plane;
    int *images = NEW_ARRAY(int, plane->graph->vertex_count);
    for (int v = 0; v < plane->graph->vertex_count; v++)
        images[v] = plane_tail(plane, mapping->image[plane->graph->first[v]]);
    return images;
}

int *count_symmetries_of_faces(const Plane *plane)
{
    g_auto(Mapping) mapping = mapping_new(plane);
    int *counts = NEW_ARRAY(int, plane->face_count);
    for (int face = 0; face < plane->face_count; face++) {
        int first = plane->face_dart[face], dart = first;
        for (int i = 0; i < plane->face_size[face]; i++, dart = plane_next(plane, dart)) {
            counts[face] += i == 0 || map_plane(&mapping, first, dart, false);
            counts[face] += map_plane(&mapping, first, plane->twin[dart], true);
        }
    }
    return counts;
}

static Spot reflect(Spot spot, Spot across)
{
    return spot_along(spot, across, -2 * spot_dot(spot, across));
}

/* A sketch with its centroid at the origin and a radius of 1, and a dart of its outer face. */
typedef struct {
    Mapping mapping;
    const Spot *at;
    int count, outer_dart, outer_size;
} UnitSketch;

/* Any outline is nearly itself after a very small turn, so the distance from the exactly symmetric
 * sketch counts too. It is about two thirds of the error of one large turn. */
static double rotation_error(const UnitSketch *specimen, const Isometries *rotation)
{
    static const double error_per_distance = 1.5;
    const Spot *at = specimen->at;
    g_autofree Spot *exact = sketch_copy(at, specimen->count);
    isometries_enforce(rotation, exact, specimen->count);
    Spot heading = heading_at(2 * G_PI / rotation->order);
    double error = 0;
    for (int v = 0; v < specimen->count; v++) {
        error =
            fmax(error, spot_distance(spot_turn_back(at[v], heading), at[rotation->rotated[v]]));
        error = fmax(error, error_per_distance * spot_distance(at[v], exact[v]));
    }
    return error;
}

static void find_rotation(UnitSketch *specimen, double most_error, Isometries *found)
{
    int dart = specimen->outer_dart;
    for (int shift = 1; 2 * shift <= specimen->outer_size && !found->rotated; shift++) {
        dart = plane_next(specimen->mapping.plane, dart);
        if (specimen->outer_size % shift ||
            !map_plane(&specimen->mapping, specimen->outer_dart, dart, false))
            continue;
        g_auto(Isometries) rotation = {.order = specimen->outer_size / shift,
                                       .rotated = vertex_images(&specimen->mapping)};
        rotation.rotation_error = rotation_error(specimen, &rotation);
        if (rotation.rotation_error <= most_error)
            SWAP(Isometries, *found, rotation);
    }
}

/* As complex numbers, a vertex times its image has twice the angle of the axis. */
static Spot best_mirror(const UnitSketch *specimen, const int *image)
{
    Spot sum = {0, 0};
    for (int v = 0; v < specimen->count; v++) {
        Spot a = specimen->at[v], b = specimen->at[image[v]];
        sum = spot_add(sum, (Spot){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x});
    }
    return heading_at((atan2(sum.y, sum.x) + G_PI) / 2);
}

static void find_mirror(UnitSketch *specimen, double most_error, Isometries *found)
{
    const Plane *plane = specimen->mapping.plane;
    const Spot *at = specimen->at;
    double radius = spot_length(at[plane->head[specimen->outer_dart]]);
    int dart = specimen->outer_dart;
    for (int i = 0; i < specimen->outer_size; i++, dart = plane_next(plane, dart)) {
        if (fabs(spot_length(at[plane_tail(plane, dart)]) - radius) > most_error ||
            !map_plane(&specimen->mapping, specimen->outer_dart, plane->twin[dart], true))
            continue;
        g_autofree int *image = vertex_images(&specimen->mapping);
        Spot across = best_mirror(specimen, image);
        double error = 0;
        for (int v = 0; v < specimen->count; v++)
            error = fmax(error, spot_distance(reflect(at[v], across), at[image[v]]));
        if (error <= most_error) {
            SWAP(int *, found->reflected, image);
            found->across = across;
            found->mirror_error = most_error = error;
        }
    }
}

Isometries isometries_of_sketch(const Graph *graph, const Spot *at, double most_rotation_error,
                                double most_mirror_error)
{
    int n = graph->vertex_count;
    g_autofree Spot *unit = sketch_copy(at, n);
    sketch_centre(unit, n);
    double radius = 0;
    for (int v = 0; v < n; v++)
        radius = fmax(radius, spot_length(unit[v]));
    for (int v = 0; v < n; v++)
        unit[v] = spot_scale(unit[v], 1 / radius);
    g_autoptr(Plane) plane = sketch_plane(graph, at);
    int outer = sketch_outer_face(plane, at);
    UnitSketch specimen = {mapping_new(plane), unit, n, plane->face_dart[outer],
                           plane->face_size[outer]};
    Isometries found = {.order = 1};
    find_rotation(&specimen, most_rotation_error, &found);
    find_mirror(&specimen, most_mirror_error, &found);
    mapping_clear(&specimen.mapping);
    return found;
}

void isometries_clear(Isometries *isometries)
{
    g_clear_pointer(&isometries->rotated, g_free);
    g_clear_pointer(&isometries->reflected, g_free);
    isometries->order = 1;
}

static void enforce_rotation(const Isometries *isometries, Spot *at, int count)
{
    Spot heading = heading_at(2 * G_PI / isometries->order);
    g_autofree bool *is_done = NEW_ARRAY(bool, count);
    for (int start = 0; start < count; start++) {
        if (is_done[start])
            continue;
        /* The sum travels around with the orbit, and so arrives at its start again. */
        Spot sum = {0, 0};
        for (int i = 0, v = start; i < isometries->order; i++, v = isometries->rotated[v])
            sum = spot_turn_back(spot_along(sum, at[v], 1.0 / isometries->order), heading);
        for (int v = start; !is_done[v]; v = isometries->rotated[v]) {
            is_done[v] = true;
            at[v] = sum;
            sum = spot_turn_back(sum, heading);
        }
    }
}

void isometries_enforce(const Isometries *isometries, Spot *at, int count)
{
    sketch_centre(at, count);
    if (isometries->rotated)
        enforce_rotation(isometries, at, count);
    for (int v = 0; isometries->reflected && v < count; v++) {
        int image = isometries->reflected[v];
        if (image < v)
            continue;
        at[v] = spot_scale(spot_add(at[v], reflect(at[image], isometries->across)), 0.5);
        at[image] = reflect(at[v], isometries->across);
    }
}
