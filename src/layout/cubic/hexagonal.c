/* One vertex, the top, is set aside, and one of its faces gives the base path. The other faces are
 * peeled off one by one; each takes a chain of vertices with it. Put back in reverse, every chain
 * is horizontal and hangs on two slanted edges, above exactly one horizontal edge that has been
 * made long enough for it. The result fills a triangle, over which the top is placed. */
#include "layout/cubic/hexagonal.h"

#include "base/array.h"

#include <math.h>
#include <string.h>

typedef struct {
    int first_dart; /* from the left neighbour to the chain's first vertex */
    int last_dart;  /* from the chain's last vertex to the right neighbour */
    int lower_dart; /* from the right neighbour on along the face, under the chain */
} Chain;

typedef struct {
    const CubicMap *map;
    int top_dart; /* from the top to the left end of the base */
    int base_face;
    bool *is_peeled;    /* per face */
    int *exposed_edges; /* per face: how many of its edges lie on the contour */
    int *exposed_runs;  /* and in how many separate pieces */
    int *exposed_dart;  /* and one of them */
    GArray *candidates; /* of int: faces that may have become ready */
    GArray *chains;     /* of Chain, in the order of peeling */
    int *chain_of;      /* per vertex; -1 on the base */
    int64_t *length;    /* per dart, for horizontal edges */
} FacePeeling;

static void peeling_clear(FacePeeling *peeling)
{
    g_free(peeling->is_peeled);
    g_free(peeling->exposed_edges);
    g_free(peeling->exposed_runs);
    g_free(peeling->exposed_dart);
    g_array_unref(peeling->candidates);
    g_array_unref(peeling->chains);
    g_free(peeling->chain_of);
    g_free(peeling->length);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FacePeeling, peeling_clear)

static int previous_dart(const CubicMap *map, int dart)
{
    return cubic_twin(map, cubic_turn(cubic_turn(dart)));
}

static bool is_exposed(const FacePeeling *peeling, int dart)
{
    return peeling->is_peeled[peeling->map->face[cubic_twin(peeling->map, dart)]];
}

static void remove_face(FacePeeling *peeling, int start)
{
    const CubicMap *map = peeling->map;
    peeling->is_peeled[map->face[start]] = true;
    int dart = start;
    do {
        int twin = cubic_twin(map, dart), face = map->face[twin];
        if (!peeling->is_peeled[face] && face != peeling->base_face) {
            peeling->exposed_edges[face]++;
            peeling->exposed_runs[face] += 1 - is_exposed(peeling, previous_dart(map, twin)) -
                                           is_exposed(peeling, cubic_next_dart(map, twin));
            peeling->exposed_dart[face] = twin;
            g_array_append_val(peeling->candidates, face);
        }
        dart = cubic_next_dart(map, dart);
    } while (dart != start);
}

static void peel_chain(FacePeeling *peeling, int face)
{
    const CubicMap *map = peeling->map;
    Chain chain = {.first_dart = peeling->exposed_dart[face]};
    while (is_exposed(peeling, previous_dart(map, chain.first_dart)))
        chain.first_dart = previous_dart(map, chain.first_dart);
    chain.last_dart = chain.first_dart;
    for (chain.lower_dart = cubic_next_dart(map, chain.last_dart);
         is_exposed(peeling, chain.lower_dart);
         chain.lower_dart = cubic_next_dart(map, chain.last_dart)) {
        peeling->chain_of[map->head[chain.last_dart]] = LENGTH(peeling->chains);
        chain.last_dart = chain.lower_dart;
    }
    g_array_append_val(peeling->chains, chain);
    remove_face(peeling, chain.first_dart);
}

static void peel(FacePeeling *peeling)
{
    remove_face(peeling, cubic_turn(peeling->top_dart));
    remove_face(peeling, cubic_turn(cubic_turn(peeling->top_dart)));
    while (peeling->candidates->len) {
        int face = ITEMS(peeling->candidates, int)[peeling->candidates->len - 1];
        g_array_set_size(peeling->candidates, peeling->candidates->len - 1);
        if (!peeling->is_peeled[face] && peeling->exposed_runs[face] == 1 &&
            peeling->exposed_edges[face] > 1)
            peel_chain(peeling, face);
    }
}

static int64_t chain_length(const FacePeeling *peeling, Chain chain)
{
    int64_t total = 0;
    for (int dart = cubic_next_dart(peeling->map, chain.first_dart); dart != chain.last_dart;
         dart = cubic_next_dart(peeling->map, dart))
        total += peeling->length[dart];
    return total;
}

/* `slack` lengthens the edge under the first chain, and with it the base. */
static void size_horizontal_edges(FacePeeling *peeling, int slack)
{
    const CubicMap *map = peeling->map;
    for (int i = 0; i < LENGTH(peeling->chains); i++) {
        Chain chain = ITEMS(peeling->chains, Chain)[i];
        int dart = chain.lower_dart;
        while (peeling->chain_of[dart / 3] != peeling->chain_of[map->head[dart]])
            dart = cubic_next_dart(map, dart);
        peeling->length[dart] = peeling->length[cubic_twin(map, dart)] =
            1 + chain_length(peeling, chain) + (i ? 0 : slack);
    }
}

/* In coordinates where a horizontal unit is (2, 0) and the slants are (1, 1) and (-1, 1). */
static void place_chains(const FacePeeling *peeling, Point *at)
{
    const CubicMap *map = peeling->map;
    int dart = peeling->top_dart;
    at[map->head[dart]] = (Point){0, 0};
    for (dart = cubic_next_dart(map, dart); map->head[dart] != peeling->top_dart / 3;
         dart = cubic_next_dart(map, dart))
        at[map->head[dart]] = (Point){at[dart / 3].x + 2 * peeling->length[dart], 0};
    for (int i = LENGTH(peeling->chains) - 1; i >= 0; i--) {
        Chain chain = ITEMS(peeling->chains, Chain)[i];
        Point left = at[chain.first_dart / 3], right = at[map->head[chain.last_dart]];
        int64_t rise = (right.x - left.x + right.y - left.y) / 2 - chain_length(peeling, chain);
        Point point = {left.x + rise, left.y + rise};
        at[map->head[chain.first_dart]] = point;
        for (dart = cubic_next_dart(map, chain.first_dart); dart != chain.last_dart;
             dart = cubic_next_dart(map, dart)) {
            point.x += 2 * peeling->length[dart];
            at[map->head[dart]] = point;
        }
    }
}

/* How the triangle with base 2L is stretched to make its slants 3-4-5, and where the top goes. */
typedef struct {
    int slack;
    Point scale;
    int64_t top_height;
} Stretch;

/* The top's two long edges need a Pythagorean triple with half the base as a leg. The smallest
 * figure has the lowest top that still leaves the inner triangle in view. */
static Stretch choose_stretch(int64_t units)
{
    Stretch best = {0};
    double best_size = INFINITY;
    for (int choice = 0; choice < 8; choice++) {
        Stretch stretch = {choice / 2, choice % 2 ? (Point){3, 4} : (Point){4, 3}, 0};
        int64_t length = units + stretch.slack, half = stretch.scale.x * length,
                apex = stretch.scale.y * length;
        int64_t highest = MIN(15 * length / 2, 15 * units);
        for (stretch.top_height = apex + apex / 4 + 1; stretch.top_height <= highest;
             stretch.top_height++)
            if (integer_length((Point){half, stretch.top_height}) > 0)
                break;
        double size = (double)MAX(2 * half, stretch.top_height) + 0.01 * (double)stretch.top_height;
        if (stretch.top_height <= highest && half <= 8 * units && size < best_size) {
            best = stretch;
            best_size = size;
        }
    }
    return best;
}

static void draw_from(const CubicMap *map, int top_dart, Stretch stretch, Point *at)
{
    g_auto(FacePeeling) peeling = {.map = map,
                                   .top_dart = top_dart,
                                   .base_face = map->face[top_dart],
                                   .is_peeled = NEW_ARRAY(bool, map->face_count),
                                   .exposed_edges = NEW_ARRAY(int, map->face_count),
                                   .exposed_runs = NEW_ARRAY(int, map->face_count),
                                   .exposed_dart = NEW_ARRAY(int, map->face_count),
                                   .candidates = ARRAY_OF(int),
                                   .chains = ARRAY_OF(Chain),
                                   .chain_of = ints_filled(map->vertex_count, -1),
                                   .length = g_new0(int64_t, 3 * (gsize)map->vertex_count)};
    peel(&peeling);
    size_horizontal_edges(&peeling, stretch.slack);
    place_chains(&peeling, at);
    int top = top_dart / 3, apex = map->head[cubic_turn(top_dart)];
    if (peeling.chain_of[apex] < 0)
        apex = map->head[cubic_turn(cubic_turn(top_dart))];
    for (int v = 0; v < map->vertex_count; v++)
        if (v != top)
            at[v] = (Point){at[v].x * stretch.scale.x, at[v].y * stretch.scale.y};
    at[top] = (Point){at[apex].x, stretch.top_height};
}

/* Every choice gives the same box, so the best is the one that fills it most evenly. */
static double unevenness(const CubicMap *map, const Point *at)
{
    double sum = 0;
    for (int dart = 0; dart < 3 * map->vertex_count; dart++) {
        Point edge = point_sub(at[dart / 3], at[map->head[dart]]);
        sum += (double)dot(edge, edge);
    }
    return sum;
}

void hexagonal_draw(const CubicMap *map, bool may_search, Point *at)
{
    enum { MOST_SEARCHED_VERTICES = 500 };
    /* Each face but the three at the top adds one unit to the base. */
    Stretch stretch = choose_stretch(map->face_count - 3);
    int choices =
        may_search && map->vertex_count <= MOST_SEARCHED_VERTICES ? 3 * map->vertex_count : 0;
    int best = 0;
    double least = INFINITY;
    for (int dart = 0; dart < choices; dart++) {
        draw_from(map, dart, stretch, at);
        if (unevenness(map, at) < least) {
            least = unevenness(map, at);
            best = dart;
        }
    }
    draw_from(map, best, stretch, at);
}
