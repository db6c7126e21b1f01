/* A symmetry of a connected plane graph is fixed by the image of one dart, and by whether it keeps
 * or reverses the order of edges. So a few darts are tried as the image of one, and geometry only
 * has to say how well the sketch follows. A mirror may also exchange whole components. */
#include "layout/sketch/isometries.h"

#include "base/array.h"
#include "base/sort.h"
#include "drawing/nearby.h"
#include "graph/parts.h"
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

/* For the vertices of the component that is mapped. */
static void store_images(const Mapping *mapping, int *images)
{
    for (const int *dart = mapping->queue; dart < mapping->queue + mapping->end; dart++)
        images[mapping->plane->head[*dart]] = mapping->plane->head[mapping->image[*dart]];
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

struct Matcher {
    const Spot *at;
    int count;
    Plane *plane;
    Mapping mapping;
    Parts components;
    Nearby *nearby;
    int *farthest; /* per component: its vertex that is farthest from the origin */
};

static int farthest_of(const Spot *at, const int *vertices, int count)
{
    int farthest = vertices[0];
    for (const int *v = vertices; v < vertices + count; v++) {
        double gain = spot_length(at[*v]) - spot_length(at[farthest]);
        farthest = gain > 0 || (gain == 0 && *v < farthest) ? *v : farthest;
    }
    return farthest;
}

Matcher *matcher_new(const Graph *graph, const Spot *at)
{
    Matcher *matcher = g_new0(Matcher, 1);
    Plane *plane = sketch_plane(graph, at);
    Parts parts = graph_components(graph);
    *matcher = (Matcher){at,
                         graph->vertex_count,
                         plane,
                         mapping_new(plane),
                         parts,
                         nearby_of_spots(graph, at, 0),
                         NEW_ARRAY(int, parts.count)};
    for (int c = 0; c < parts.count; c++)
        matcher->farthest[c] = farthest_of(at, part_members(&parts, c), part_size(&parts, c));
    return matcher;
}

void matcher_free(Matcher *matcher)
{
    mapping_clear(&matcher->mapping);
    plane_free(matcher->plane);
    parts_clear(&matcher->components);
    nearby_free(matcher->nearby);
    g_free(matcher->farthest);
    g_free(matcher);
}

/* Whether some reflection of its component takes the vertex to the partner, and all others to
 * within the tolerance of their mirror images. */
static bool pair_component(Matcher *matcher, Edge pair, Spot across, double tolerance, int *image)
{
    const Plane *plane = matcher->plane;
    const int *first = plane->graph->first;
    if (graph_degree(plane->graph, pair.source) != graph_degree(plane->graph, pair.target))
        return false;
    bool fits = graph_degree(plane->graph, pair.source) == 0;
    Mapping *mapping = &matcher->mapping;
    for (int dart = first[pair.target]; !fits && dart < first[pair.target + 1]; dart++) {
        fits = map_plane(mapping, first[pair.source], dart, true);
        for (const int *own = mapping->queue; fits && own < mapping->queue + mapping->end; own++)
            fits = spot_distance(reflect(matcher->at[plane->head[*own]], across),
                                 matcher->at[plane->head[mapping->image[*own]]]) <= tolerance;
        if (fits)
            store_images(mapping, image);
    }
    image[pair.source] = fits ? pair.target : -1;
    return fits;
}

int *matcher_find_images(Matcher *matcher, Spot across, double tolerance)
{
    g_autofree int *image = ints_filled(matcher->count, -1);
    g_autofree Keyed *order = NEW_ARRAY(Keyed, matcher->count);
    for (int c = 0; c < matcher->components.count; c++) {
        int vertex = matcher->farthest[c], count = 0;
        Spot goal = reflect(matcher->at[vertex], across);
        Found found = nearby_find(matcher->nearby, rect_around(goal, tolerance, tolerance));
        for (const int *w = found.vertices; w < found.vertices + found.vertex_count; w++) {
            double share = spot_distance(matcher->at[*w], goal) / tolerance;
            if (share <= 1)
                order[count++] = (Keyed){(uint64_t)(0x1p40 * share), *w};
        }
        sort_keyed(order, count);
        int next = 0;
        while (next < count && !pair_component(matcher, (Edge){vertex, order[next].index}, across,
                                               tolerance, image))
            next++;
        if (next == count)
            return NULL;
    }
    for (int v = 0; v < matcher->count; v++)
        if (image[image[v]] != v)
            return NULL;
    return g_steal_pointer(&image);
}

/* A mirror takes the vertex farthest from the origin to another one about as far, or to itself. */
GArray *matcher_guess_axes(const Matcher *matcher, double tolerance)
{
    const Spot *at = matcher->at;
    Spot far = at[farthest_of(at, matcher->farthest, matcher->components.count)];
    GArray *axes = ARRAY_OF(Spot);
    for (int v = 0; v < matcher->count; v++) {
        if (spot_length(at[v]) < spot_length(far) - tolerance)
            continue;
        Spot across = spot_distance(far, at[v]) == 0
                          ? (Spot){-far.y, far.x}
                          : spot_along(far, at[v], -spot_length(far) / spot_length(at[v]));
        across = spot_scale(across, 1 / spot_length(across));
        /* A vertex on the ray to the farthest, or at the origin, gives none. */
        if (isfinite(across.x))
            g_array_append_val(axes, across);
    }
    return axes;
}

/* Any outline is nearly itself after a very small turn, so the distance from the exactly symmetric
 * sketch counts too. It is about two thirds of the error of one large turn. */
static double rotation_error(const Matcher *matcher, const Isometries *rotation)
{
    static const double error_per_distance = 1.5;
    const Spot *at = matcher->at;
    g_autofree Spot *exact = sketch_copy(at, matcher->count);
    isometries_enforce(rotation, exact, matcher->count);
    Spot heading = heading_at(2 * G_PI / rotation->order);
    double error = 0;
    for (int v = 0; v < matcher->count; v++) {
        error =
            fmax(error, spot_distance(spot_turn_back(at[v], heading), at[rotation->rotated[v]]));
        error = fmax(error, error_per_distance * spot_distance(at[v], exact[v]));
    }
    return error;
}

/* It takes the outer face of a connected graph to itself. */
static void find_rotation(Matcher *matcher, double most_error, Isometries *found)
{
    const Plane *plane = matcher->plane;
    int outer = sketch_outer_face(plane, matcher->at), size = plane->face_size[outer];
    int dart = plane->face_dart[outer];
    for (int shift = 1; 2 * shift <= size && !found->rotated; shift++) {
        dart = plane_next(plane, dart);
        if (size % shift || !map_plane(&matcher->mapping, plane->face_dart[outer], dart, false))
            continue;
        g_auto(Isometries)
            rotation = {.order = size / shift, .rotated = NEW_ARRAY(int, matcher->count)};
        store_images(&matcher->mapping, rotation.rotated);
        rotation.rotation_error = rotation_error(matcher, &rotation);
        if (rotation.rotation_error <= most_error)
            SWAP(Isometries, *found, rotation);
    }
}

/* As complex numbers, a vertex times its image has twice the angle of the axis. */
static Spot best_mirror(const Matcher *matcher, const int *image)
{
    Spot sum = {0, 0};
    for (int v = 0; v < matcher->count; v++) {
        Spot a = matcher->at[v], b = matcher->at[image[v]];
        sum = spot_add(sum, (Spot){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x});
    }
    return heading_at((atan2(sum.y, sum.x) + G_PI) / 2);
}

/* Of two that are as true, the one whose axis is less slanted. */
static void find_mirror(Matcher *matcher, double most_error, Isometries *found)
{
    /* An axis that is guessed from one pair may add that pair's error to any other. */
    static const double guessing_error = 2.2, slant_weight = 1e-9;
    g_autoptr(GArray) guesses = matcher_guess_axes(matcher, most_error);
    double least = INFINITY;
    for (int i = 0; i < LENGTH(guesses); i++) {
        g_autofree int *image =
            matcher_find_images(matcher, ITEMS(guesses, Spot)[i], guessing_error * most_error);
        if (!image)
            continue;
        Spot across = best_mirror(matcher, image);
        double error = 0;
        for (int v = 0; v < matcher->count; v++)
            error =
                fmax(error, spot_distance(reflect(matcher->at[v], across), matcher->at[image[v]]));
        double cost = error + slant_weight * slope_to_axis(across);
        if (error <= most_error && cost < least) {
            least = cost;
            SWAP(int *, found->reflected, image);
            found->across = across;
            found->mirror_error = error;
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
    g_autoptr(Matcher) matcher = matcher_new(graph, unit);
    Isometries found = {.order = 1};
    if (matcher->components.count == 1)
        find_rotation(matcher, most_rotation_error, &found);
    find_mirror(matcher, most_mirror_error, &found);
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
