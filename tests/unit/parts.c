/* The small exact parts that the layouts and backends rest on. */
#include "backend/digits.h"
#include "base/array.h"
#include "base/random.h"
#include "base/sort.h"
#include "graph/generate.h"
#include "layout/compact/known.h"
#include "layout/sketch/relax.h"
#include "layout/tidy/offsets.h"
#include "layout/triples.h"

static void test_order_of_triples(void)
{
    static const Point expected[] = {{3, 4},  {4, 3},  {5, 12},  {12, 5},  {15, 8}, {8, 15},
                                     {7, 24}, {24, 7}, {21, 20}, {20, 21}, {9, 40}, {40, 9}};
    g_autoptr(GArray) triples = first_triples(G_N_ELEMENTS(expected));
    g_assert_cmpmem(triples->data, LENGTH(triples) * (int)sizeof(Point), expected, sizeof expected);
}

static void test_many_triples(void)
{
    g_autoptr(GArray) triples = first_triples(50000);
    Point *legs = ITEMS(triples, Point);
    for (int k = 1; k <= LENGTH(triples); k++) {
        g_assert_cmpint(gcd(legs[k - 1].x, legs[k - 1].y), ==, 1);
        g_assert_cmpint(integer_length(legs[k - 1]), >, 0);
        g_assert_cmpfloat((double)integer_length(legs[k - 1]), <=, 2 * G_PI * G_PI * k / 3);
    }
    sort_by_angle(legs, LENGTH(triples));
    for (int k = 1; k < LENGTH(triples); k++)
        g_assert_true(cross(legs[k - 1], legs[k]) > 0);
}

static bool is_direction(int x, int y)
{
    return gcd(x, y) == 1 && integer_length((Point){x, y}) > 0;
}

static int most_leaves_by_brute_force(int side)
{
    int most = 0;
    for (int centre = 0; centre < (side / 2 + 1) * (side / 2 + 1); centre++) {
        int count = 0;
        for (int point = 0; point < (side + 1) * (side + 1); point++)
            count += is_direction(point % (side + 1) - centre % (side / 2 + 1),
                                  point / (side + 1) - centre / (side / 2 + 1));
        most = MAX(most, count);
    }
    return most;
}

static void test_stars_are_smallest(void)
{
    for (int side = 2, leaves = 3; side <= 70; side++) {
        for (int most = most_leaves_by_brute_force(side); leaves <= most; leaves++) {
            g_autoptr(GArray) star = smallest_star(leaves);
            g_assert_cmpint(LENGTH(star), ==, leaves);
            Box box = box_including(box_of_points(ITEMS(star, Point), leaves), (Point){0, 0});
            g_assert_cmpint(point_reach(box_size(box)), ==, side);
        }
    }
}

static void test_offsets(void)
{
    static const int64_t of_24[] = {7, 10, 18, 32, 45, 70, 143};
    g_auto(Ladder) ladder = {{0}};
    Offsets offsets = ladder_offsets(&ladder, ladder_rung_above(24));
    g_assert_cmpmem(offsets.base, offsets.count * (int)sizeof(int64_t), of_24, sizeof of_24);
    for (int rung = 0; ladder_gap(rung) < INT64_C(1) << 42; rung++) {
        offsets = ladder_offsets(&ladder, rung);
        g_assert_cmpint(offsets.count, >, 0);
        for (int i = 0; i < offsets.count; i++)
            g_assert_cmpint(integer_length((Point){offset_at(&offsets, i), offsets.gap}), >,
                            offsets.gap);
    }
}

static void test_symmetries_compose(void)
{
    Point point = {2, 7};
    for (int pair = 0; pair < SYMMETRY_COUNT * SYMMETRY_COUNT; pair++) {
        Symmetry outer = (Symmetry)(pair / SYMMETRY_COUNT),
                 inner = (Symmetry)(pair % SYMMETRY_COUNT);
        g_assert_true(point_equal(symmetry_apply(symmetry_compose(outer, inner), point),
                                  symmetry_apply(outer, symmetry_apply(inner, point))));
    }
}

static void test_overflow_is_noticed(void)
{
    Point sum;
    g_assert_true(point_step((Point){1, 0}, (Point){COORDINATE_LIMIT - 1, 0}, 1, &sum));
    g_assert_false(point_step((Point){1, 0}, (Point){COORDINATE_LIMIT, 0}, 1, &sum));
    g_assert_false(point_step((Point){0, 0}, (Point){0, INT64_C(1) << 32}, INT64_C(1) << 32, &sum));
}

static void test_sort_is_stable(void)
{
    Random dice = {3};
    for (int count = 0; count < 3000; count += 1 + count / 2) {
        g_autofree Keyed *items = NEW_ARRAY(Keyed, count);
        for (int i = 0; i < count; i++)
            items[i] = (Keyed){mix_bits((uint64_t)random_below(&dice, 50)), i};
        sort_keyed(items, count);
        for (int i = 1; i < count; i++)
            g_assert_true(items[i - 1].key < items[i].key || (items[i - 1].key == items[i].key &&
                                                              items[i - 1].index < items[i].index));
    }
}

static void test_numbers(void)
{
    g_assert_cmpstr(format_number(-0.001, 2).text, ==, "0");
    g_assert_cmpstr(format_number(-0.049, 2).text, ==, "-0.05");
    g_assert_cmpstr(format_number(1200, 2).text, ==, "1200");
    g_assert_cmpstr(format_decimal(120, 15).text, ==, "0.00000000000012");
    g_assert_cmpstr(format_decimal(INT64_MIN, 0).text, ==, "-9223372036854775808");
}

/* Rounding can bring a vertex of a deeply nested sketch onto an edge, or onto another vertex. */
static void test_forces_on_a_closed_gap(void)
{
    g_autoptr(Graph) graph = graph_generate("path:60", NULL);
    g_autoptr(Stress) stress = stress_new(graph);
    g_autofree Spot *at = NEW_ARRAY(Spot, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++)
        at[v].x = v % 7;
    int64_t work = 0;
    relax_sketch(graph, stress, 20, at, &work);
    for (int v = 0; v < graph->vertex_count; v++)
        g_assert_true(isfinite(at[v].x) && isfinite(at[v].y));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/triples/order", test_order_of_triples);
    g_test_add_func("/triples/primitive-bounded-and-sorted", test_many_triples);
    g_test_add_func("/star/smallest", test_stars_are_smallest);
    g_test_add_func("/sketch/closed-gap", test_forces_on_a_closed_gap);
    g_test_add_func("/tidy/offsets", test_offsets);
    g_test_add_func("/geometry/symmetries", test_symmetries_compose);
    g_test_add_func("/geometry/overflow", test_overflow_is_noticed);
    g_test_add_func("/sort/stable", test_sort_is_stable);
    g_test_add_func("/sink/numbers", test_numbers);
    return g_test_run();
}
