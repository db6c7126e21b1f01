#include "drawing/verify.h"

#include "base/random.h"

typedef struct {
    const char *path;
    FaultKind expected;
    int point_count, edge_count;
    Point at[5];
    Edge edges[3];
} Case;

#define BIG (INT64_C(1) << 58)

static const Case cases[] = {
    {"/verify/triangle", FAULT_NONE, 3, 3, {{0, 0}, {4, 0}, {0, 3}}, {{0, 1}, {1, 2}, {2, 0}}},
    {"/verify/straight-path", FAULT_NONE, 3, 2, {{0, 0}, {0, 1}, {0, 2}}, {{0, 1}, {1, 2}}},
    {"/verify/crossing", FAULT_CROSSING, 4, 2, {{0, 0}, {4, 3}, {0, 3}, {4, 0}}, {{0, 1}, {2, 3}}},
    {"/verify/crossing-of-axes",
     FAULT_CROSSING,
     4,
     2,
     {{1, 0}, {1, 2}, {0, 1}, {2, 1}},
     {{0, 1}, {2, 3}}},
    {"/verify/overlap", FAULT_OVERLAP, 3, 2, {{0, 0}, {3, 4}, {6, 8}}, {{0, 1}, {0, 2}}},
    {"/verify/edge-twice", FAULT_OVERLAP, 2, 2, {{0, 0}, {1, 0}}, {{0, 1}, {1, 0}}},
    {"/verify/lone-vertex-on-edge", FAULT_VERTEX_ON_EDGE, 3, 1, {{0, 0}, {6, 8}, {3, 4}}, {{0, 1}}},
    {"/verify/end-on-vertical-edge",
     FAULT_VERTEX_ON_EDGE,
     4,
     2,
     {{1, 0}, {1, 2}, {0, 1}, {1, 1}},
     {{0, 1}, {2, 3}}},
    {"/verify/shared-point", FAULT_SHARED_POINT, 3, 1, {{0, 0}, {1, 0}, {0, 0}}, {{0, 1}}},
    {"/verify/irrational", FAULT_IRRATIONAL, 2, 1, {{0, 0}, {1, 1}}, {{0, 1}}},
    /* Doubles cannot tell the next three from their opposites. */
    {"/verify/huge-exact",
     FAULT_NONE,
     3,
     1,
     {{0, 0}, {6 * BIG, 8 * BIG}, {3 * BIG + 1, 4 * BIG + 1}},
     {{0, 1}}},
    {"/verify/huge-irrational", FAULT_IRRATIONAL, 2, 1, {{0, 0}, {3 * BIG, 4 * BIG + 1}}, {{0, 1}}},
    {"/verify/huge-on-edge",
     FAULT_VERTEX_ON_EDGE,
     3,
     1,
     {{0, 0}, {6 * BIG, 8 * BIG}, {3 * BIG + 3, 4 * BIG + 4}},
     {{0, 1}}},
    {"/verify/out-of-range", FAULT_OUT_OF_RANGE, 2, 1, {{0, 0}, {INT64_MIN, 0}}, {{0, 1}}},
};

static void test_case(const void *data)
{
    const Case *test = data;
    g_assert_cmpint(find_fault(test->at, test->point_count, test->edges, test->edge_count).kind, ==,
                    test->expected);
}

/* Slopes from (m² - 1, 2m) differ by less than a double can tell once m is large. */
static void test_large_fan(void)
{
    enum { LEAVES = 3000 };
    g_autofree Point *at = g_new0(Point, LEAVES + 1);
    g_autofree Edge *edges = g_new0(Edge, LEAVES);
    for (int64_t first = 2; first <= 1 << 30; first += (1 << 30) - 2) {
        for (int i = 0; i < LEAVES; i++) {
            int64_t m = first + i * 7 % LEAVES;
            at[i + 1] = (Point){m * m - 1, 2 * m};
            edges[i] = (Edge){0, i + 1};
        }
        g_assert_cmpint(find_fault(at, LEAVES + 1, edges, LEAVES).kind, ==, FAULT_NONE);
        at[LEAVES] = point_scale(at[1], 2);
        g_assert_cmpint(find_fault(at, LEAVES + 1, edges, LEAVES).kind, ==, FAULT_OVERLAP);
    }
}

static bool lies_inside(Point p, Point a, Point b)
{
    return side(a, b, p) == 0 && dot(point_sub(p, a), point_sub(p, b)) < 0;
}

static bool is_valid_by_brute_force(const Point *at, int point_count, const Edge *edges,
                                    int edge_count)
{
    for (int v = 0; v < point_count; v++)
        for (int w = 0; w < v; w++)
            if (point_equal(at[v], at[w]))
                return false;
    for (int e = 0; e < edge_count; e++) {
        Point a = at[edges[e].source], b = at[edges[e].target];
        for (int v = 0; v < point_count; v++)
            if (lies_inside(at[v], a, b))
                return false;
        for (int f = 0; f < e; f++) {
            Point c = at[edges[f].source], d = at[edges[f].target];
            if (segments_cross(a, b, c, d) || (point_equal(a, c) && point_equal(b, d)) ||
                (point_equal(a, d) && point_equal(b, c)))
                return false;
        }
    }
    return true;
}

/* Each drawing grows by one random edge at a time and keeps only the good ones, so that most
 * verdicts are on a dense drawing with at most one fault. */
static void test_against_brute_force(void)
{
    enum { DRAWINGS = 3000, MOST_POINTS = 24, TRIES = 120 };
    Random dice = {7};
    int verdicts[2] = {0, 0};
    for (int round = 0; round < DRAWINGS; round++) {
        Point at[MOST_POINTS] = {{0, 0}};
        Edge edges[TRIES];
        int point_count = 2 + random_below(&dice, MOST_POINTS - 1), edge_count = 0,
            side = 4 + random_below(&dice, 10);
        for (int v = 0; v < point_count; v++)
            do
                at[v] =
                    (Point){random_below(&dice, side + 1) - 2, random_below(&dice, side + 1) - 2};
            while (round % 50 && !is_valid_by_brute_force(at, v + 1, NULL, 0));
        for (int i = 0; i < TRIES; i++) {
            Edge edge = edges[edge_count] =
                (Edge){random_below(&dice, point_count), random_below(&dice, point_count)};
            if (integer_length(point_sub(at[edge.source], at[edge.target])) < 1)
                continue;
            bool is_valid = is_valid_by_brute_force(at, point_count, edges, edge_count + 1);
            g_assert_cmpint(find_fault(at, point_count, edges, edge_count + 1).kind == FAULT_NONE,
                            ==, is_valid);
            verdicts[is_valid]++;
            edge_count += is_valid;
        }
    }
    g_assert_cmpint(MIN(verdicts[0], verdicts[1]), >, 5000);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        g_test_add_data_func(cases[i].path, &cases[i], test_case);
    g_test_add_func("/verify/large-fan", test_large_fan);
    g_test_add_func("/verify/agrees-with-brute-force", test_against_brute_force);
    return g_test_run();
}
