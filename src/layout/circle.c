/* `circle`. Take the Gaussian integers z of norm N. Their squares lie on a circle of radius N, and
 * |z² - w²| = 2 |Im(z w̄)| is an integer. If N is a product of many primes of the form 4k + 1, there
 * are many such z, since each prime splits into two conjugate factors and either may be taken.
 * Their angles are as good as random, so many N are tried, each with more points than are needed,
 * until some points are evenly spaced. */
#include "layout/circle.h"

#include "base/array.h"
#include "base/sort.h"
#include "layout/layouts.h"
#include "layout/sketch/embed.h"
#include "layout/tangled/ring.h"

#include <math.h>

/* A factor of each prime, and the highest power of that prime that is worth its size. */
static const struct {
    Point factor;
    int most;
} primes[] = {{{2, 1}, 5}, {{3, 2}, 3},  {{4, 1}, 2},  {{5, 2}, 2}, {{6, 1}, 1},
              {{5, 4}, 1}, {{7, 2}, 1},  {{6, 5}, 1},  {{8, 3}, 1}, {{8, 5}, 1},
              {{9, 4}, 1}, {{10, 1}, 1}, {{10, 3}, 1}, {{8, 7}, 1}};

enum { PRIME_COUNT = G_N_ELEMENTS(primes), MOST_POINTS_TRIED = 3 * 1000 * 1000 };

/* Even enough: no point is farther from its place than this share of the gap between two. */
static const double EVEN = 0.06;
/* Ten times the radius must bring the points this much nearer to their places. */
static const double WORTH_A_DIGIT = 0.012;
/* And numbers that doubles do not hold must bring them this much nearer. */
static const double WORTH_INEXACT_READING = 1;

typedef struct {
    int64_t norm;
    int point_count;
    uint8_t power[PRIME_COUNT];
} Circle;

/* Those with at least that many points, and with not far fewer than a smaller one has. */
static GArray *list_circles(int least_count, int64_t largest_norm)
{
    g_autoptr(GArray) all = ARRAY_OF(Circle);
    g_array_append_vals(all, &(Circle){.norm = 1, .point_count = 2}, 1);
    for (int p = 0; p < PRIME_COUNT; p++) {
        int64_t prime = (int64_t)dot(primes[p].factor, primes[p].factor);
        for (int i = 0, count = LENGTH(all); i < count; i++) {
            Circle circle = ITEMS(all, Circle)[i];
            int without = circle.point_count;
            while (circle.power[p] < primes[p].most && circle.norm <= largest_norm / prime) {
                circle.norm *= prime;
                circle.power[p]++;
                circle.point_count += without;
                g_array_append_val(all, circle);
            }
        }
    }
    g_autofree Keyed *order = NEW_ARRAY(Keyed, LENGTH(all));
    for (int i = 0; i < LENGTH(all); i++)
        order[i] = (Keyed){(uint64_t)ITEMS(all, Circle)[i].norm, i};
    sort_keyed(order, LENGTH(all));
    GArray *circles = ARRAY_OF(Circle);
    for (int i = 0, record = 0; i < LENGTH(all); i++) {
        Circle circle = ITEMS(all, Circle)[order[i].index];
        record = MAX(record, circle.point_count);
        /* A circle with far fewer points than a smaller one is not worth a try, least of all where
         * a try is dear. */
        enum { DEAR_POINTS = 200 };
        static const double cheap_share = 0.3, dear_share = 0.74;
        bool is_rich =
            circle.point_count >= record * (record < DEAR_POINTS ? cheap_share : dear_share);
        if (circle.point_count >= least_count && is_rich)
            g_array_append_val(circles, circle);
    }
    return circles;
}

/* The point with N itself is at the top, and all have an odd y and an even x. */
static Point *points_of(const Circle *circle)
{
    Point *points = NEW_ARRAY(Point, circle->point_count);
    int count = 1;
    points[0] = (Point){1, 0};
    for (int p = 0; p < PRIME_COUNT; p++) {
        Point factor = primes[p].factor, conjugate = {factor.x, -factor.y};
        for (int taken = circle->power[p]; taken >= 0; taken--) {
            Point product = {1, 0};
            for (int i = 0; i < circle->power[p]; i++)
                product = point_times(product, i < taken ? factor : conjugate);
            for (int i = 0; i < count; i++)
                points[taken * count + i] = point_times(points[i], product);
        }
        count *= circle->power[p] + 1;
    }
    for (int i = 0; i < count; i++) {
        points[i] = symmetry_apply(SYMMETRY_SWAP, point_times(points[i], points[i]));
        points[count + i] = point_scale(points[i], -1);
    }
    return points;
}

/* Keys are shares of a turn, clockwise from the top. */
static const double WHOLE_TURN = 0x1p40;

static Keyed *sort_by_turn(const Point *points, int count)
{
    Keyed *order = NEW_ARRAY(Keyed, count);
    for (int i = 0; i < count; i++) {
        double turn = atan2((double)points[i].x, (double)points[i].y) / (2 * G_PI);
        order[i] = (Keyed){(uint64_t)llround(WHOLE_TURN * (turn < 0 ? turn + 1 : turn)), i};
    }
    sort_keyed(order, count);
    return order;
}

/* Picks the nearest point for each place that leaves enough for the rest. Place i is `offset` + i
 * gaps from the top. Returns the farthest that a point is from its place, in gaps. */
static double pick_points(const Keyed *order, int available, int count, double offset, int *picked)
{
    double worst = 0, gap = WHOLE_TURN / count;
    for (int i = 0, next = 0; i < count; i++, next++) {
        double place = (offset + i) * gap;
        while (available - next > count - i &&
               fabs((double)order[next + 1].key - place) < fabs((double)order[next].key - place))
            next++;
        picked[i] = order[next].index;
        worst = fmax(worst, fabs((double)order[next].key - place) / gap);
    }
    return worst;
}

/* Points on a circle, all at integer distances from each other, as evenly spread as can be found.
 * They run clockwise from the top; with `has_peak`, the first is above all others. NULL if there
 * are not so many within that side. */
static Point *points_within(int count, bool has_peak, int64_t largest_side, double *cost_of_best)
{
    g_autoptr(GArray) circles = list_circles(count, largest_side);
    if (!circles->len)
        return NULL;
    g_autofree Point *best = NEW_ARRAY(Point, count);
    g_autofree int *picked = NEW_ARRAY(int, count);
    double least_cost = INFINITY;
    /* Where the work does not reach all circles, it goes to the largest, which have the most
     * points. */
    int first = LENGTH(circles);
    for (int64_t tried = 0; first > 0 && (count < 100 || tried < MOST_POINTS_TRIED);)
        tried += ITEMS(circles, Circle)[--first].point_count;
    for (int c = first; c < LENGTH(circles); c++) {
        const Circle *circle = &ITEMS(circles, Circle)[c];
        double size_cost = WORTH_A_DIGIT * log10((double)circle->norm);
        if (EVEN + size_cost >= least_cost)
            break;
        g_autofree Point *points = points_of(circle);
        g_autofree Keyed *order = sort_by_turn(points, circle->point_count);
        /* With a point at the top, or a gap; either way the drawing is mirror-symmetric. */
        for (int half = 0; half < 2; half++) {
            double cost = size_cost + fmax(EVEN, pick_points(order, circle->point_count, count,
                                                             half / 2.0, picked));
            if (has_peak && count > 1 && points[picked[0]].y <= points[picked[count - 1]].y)
                continue;
            for (int i = 0; cost < least_cost && i < count; i++)
                best[i] = (Point){points[picked[i]].x / 2, (points[picked[i]].y + 1) / 2};
            least_cost = fmin(least_cost, cost);
        }
    }
    *cost_of_best = least_cost;
    return isinf(least_cost) ? NULL : g_steal_pointer(&best);
}

/* The same for a drawing that will be multiplied by `factor`. It passes what doubles hold only
 * where the picture would suffer without. */
static Point *circle_points(int count, bool has_peak, int factor)
{
    double exact_cost = INFINITY, long_cost = INFINITY;
    g_autofree Point *exact =
        points_within(count, has_peak, EXACT_IN_DOUBLES / factor, &exact_cost);
    if (exact_cost < EVEN + WORTH_INEXACT_READING)
        return g_steal_pointer(&exact);
    g_autofree Point *longer =
        points_within(count, has_peak, COORDINATE_LIMIT / factor, &long_cost);
    return long_cost + WORTH_INEXACT_READING < exact_cost ? g_steal_pointer(&longer)
                                                          : g_steal_pointer(&exact);
}

bool place_on_circle(const int *order, int count, int top, Point *at, GError **error)
{
    int first = 0;
    g_autofree Point *points = circle_points(count, top >= 0, 1);
    if (!points)
        return fail(
            error, ERROR_DRAWING,
            "no circle within the coordinate limit of 2^61 has %d points at integer distances; "
            "try --layout planar",
            count);
    while (first < count && order[first] != MAX(0, top))
        first++;
    int step = count > 0 && order[(first + 1) % count] > order[(first + count - 1) % count]
                   ? count - 1
                   : 1;
    for (int i = 0; i < count; i++)
        at[order[(first + (int64_t)i * step) % count]] = points[i];
    reduce_drawing(at, count, true);
    return true;
}

/* Returns the largest error in radians; infinite if two vertices get one point. */
static double pick_nearest(const Circle *circle, const double *turns, int count, Point *at)
{
    g_autofree Point *points = points_of(circle);
    g_autofree bool *is_taken = NEW_ARRAY(bool, circle->point_count);
    double worst = 0;
    for (int v = 0; v < count; v++) {
        Spot heading = {sin(turns[v]), cos(turns[v])};
        int nearest = 0;
        for (int i = 1; i < circle->point_count; i++)
            nearest =
                spot_dot(spot_of(points[i]), heading) > spot_dot(spot_of(points[nearest]), heading)
                    ? i
                    : nearest;
        worst = is_taken[nearest] ? INFINITY
                                  : fmax(worst, spot_distance(spot_scale(spot_of(points[nearest]),
                                                                         1 / (double)circle->norm),
                                                              heading));
        is_taken[nearest] = true;
        at[v] = (Point){points[nearest].x / 2, (points[nearest].y + 1) / 2};
    }
    return worst;
}

bool place_at_turns(const double *turns, int count, Point *at)
{
    static const double most_error = 0.035;
    g_autoptr(GArray) circles = list_circles(count, G_MAXINT);
    for (int c = 0; c < LENGTH(circles); c++) {
        if (pick_nearest(&ITEMS(circles, Circle)[c], turns, count, at) <= most_error) {
            reduce_drawing(at, count, true);
            return true;
        }
    }
    return false;
}

bool circle_draw(const Request *request, Drawing *drawing, GError **error)
{
    g_autofree int *order = outerplanar_order(request->graph);
    if (!order)
        order = order_with_few_crossings(request->graph, &request->settings);
    return place_on_circle(order, request->graph->vertex_count, request_top(request), drawing->at,
                           error);
}

/* The neighbour on the rim that the walk did not come from. */
static int next_on_rim(const Graph *graph, int hub, int before, int vertex)
{
    int k = 0;
    while (graph_neighbour(graph, vertex, k) == hub || graph_neighbour(graph, vertex, k) == before)
        k++;
    return graph_neighbour(graph, vertex, k);
}

Point *wheel_points(const Graph *graph, int top)
{
    int n = graph->vertex_count, hub = 0;
    for (int v = 0; v < n; v++)
        hub = graph_degree(graph, v) > graph_degree(graph, hub) ? v : hub;
    for (int v = 0; v < n; v++)
        if (graph_degree(graph, v) != (v == hub ? n - 1 : 3))
            return NULL;
    bool has_peak = top >= 0 && top != hub;
    g_autofree Point *rim = circle_points(n - 1, has_peak, 2);
    if (!rim)
        return NULL;
    g_autofree Point *at = NEW_ARRAY(Point, n);
    int first = has_peak ? top : graph_neighbour(graph, hub, 0);
    for (int i = 0, vertex = first, before = -1; i < n - 1; i++) {
        /* The rim closes early if it is several cycles. */
        if (i > 0 && vertex == first)
            return NULL;
        /* The centre of the circle is at (0, 1/2), so all is doubled. */
        at[vertex] = (Point){2 * rim[i].x, 2 * rim[i].y - 1};
        int next = next_on_rim(graph, hub, before, vertex);
        before = vertex;
        vertex = next;
    }
    return g_steal_pointer(&at);
}
