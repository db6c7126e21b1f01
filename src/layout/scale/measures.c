#include "layout/scale/scale.h"

#include "base/array.h"

#include <string.h>

/* digits · 10^exponent, exactly. */
typedef struct {
    int64_t digits;
    int exponent;
} Decimal;

/* False unless it is a positive number of at most 18 digits. */
static bool parse_decimal(const char *text, Decimal *number)
{
    enum { MOST_EXPONENT = 400 };
    const char *at = text + strspn(text, " +");
    int zeros = 0;
    bool has_point = false;
    *number = (Decimal){0, 0};
    for (; g_ascii_isdigit(*at) || (*at == '.' && !has_point); at++) {
        number->exponent -= has_point;
        has_point |= *at == '.';
        zeros += *at != '.';
        for (; *at > '0' && zeros > 0; zeros--) {
            if (number->digits > COORDINATE_LIMIT / 10)
                return false;
            number->digits *= 10;
        }
        number->digits += *at > '0' ? *at - '0' : 0;
    }
    char *end = (char *)at;
    gint64 power = g_ascii_tolower(*at) == 'e' ? g_ascii_strtoll(at + 1, &end, 10) : 0;
    number->exponent += zeros + (int)CLAMP(power, -MOST_EXPONENT, MOST_EXPONENT);
    return number->digits > 0 && end != at + 1 && !end[strspn(end, " ")];
}

static int64_t *refuse_edge(const Graph *graph, int edge, const char *reason, GError **error)
{
    g_autofree char *name = graph_edge_name(graph, edge);
    fail(error, ERROR_DRAWING, "%s cannot be drawn to scale: its length '%s' %s", name,
         excerpt(graph_text(graph, TEXT_EDGE_MEASURE, edge)).text, reason);
    return NULL;
}

int64_t *read_measures(const Graph *graph, GError **error)
{
    g_autofree Decimal *numbers = NEW_ARRAY(Decimal, graph->edge_count);
    int least_exponent = G_MAXINT;
    for (int e = 0; e < graph->edge_count; e++) {
        const char *text = graph_text(graph, TEXT_EDGE_MEASURE, e);
        if (text && !parse_decimal(text, &numbers[e]))
            return refuse_edge(graph, e, "is no number above 0 with at most 18 digits", error);
        least_exponent = text ? MIN(least_exponent, numbers[e].exponent) : least_exponent;
    }
    if (least_exponent == G_MAXINT && graph->edge_count) {
        fail(error, ERROR_DRAWING,
             "no edge has a length to draw to scale; --to-scale names its attribute");
        return NULL;
    }
    g_autofree int64_t *measures = NEW_ARRAY(int64_t, graph->edge_count);
    int64_t common = 0;
    for (int e = 0; e < graph->edge_count; e++) {
        measures[e] = numbers[e].digits;
        for (int i = least_exponent; measures[e] && i < numbers[e].exponent; i++) {
            if (measures[e] > COORDINATE_LIMIT / 10)
                return refuse_edge(graph, e, "passes 2^61 in units of the finest one; round them",
                                   error);
            measures[e] *= 10;
        }
        common = gcd(common, measures[e]);
    }
    for (int e = 0; e < graph->edge_count; e++)
        measures[e] /= common;
    return g_steal_pointer(&measures);
}

/* Heron's formula gives 16 times the square of the area. On the grid, twice the area is whole. */
static const char *find_flaw_in_triangle(int64_t a, int64_t b, int64_t c)
{
    static const int64_t largest_checked = INT64_C(1) << 29;
    if (2 * MAX(a, MAX(b, c)) >= a + b + c)
        return "one side is as long as the two others together, or longer";
    if (MAX(a, MAX(b, c)) > largest_checked)
        return NULL;
    Wide product = (Wide)(a + b + c) * (b + c - a) * (a + c - b) * (a + b - c);
    return exact_root(product) < 0
               ? "its area is irrational, and every triangle on the grid has a rational one"
               : NULL;
}

bool check_measures(const Graph *graph, const int64_t *measures, GError **error)
{
    for (int e = 0; e < graph->edge_count; e++) {
        int a = graph->edges[e].source, b = graph->edges[e].target;
        if (graph_degree(graph, a) > graph_degree(graph, b))
            SWAP(int, a, b);
        for (int i = graph->first[a]; measures[e] && i < graph->first[a + 1]; i++) {
            int second = graph->incident[i], c = graph_other_end(graph, second, a);
            int third = graph_edge_between(graph, b, c);
            const char *flaw =
                third >= 0 && measures[second] && measures[third]
                    ? find_flaw_in_triangle(measures[e], measures[second], measures[third])
                    : NULL;
            if (flaw)
                return fail(error, ERROR_DRAWING,
                            "the triangle %s, %s, %s cannot be drawn to scale: %s",
                            graph_vertex_name(graph, a).text, graph_vertex_name(graph, b).text,
                            graph_vertex_name(graph, c).text, flaw);
        }
    }
    return true;
}

/* From pointing left. */
static int compare_directions(const void *a, const void *b)
{
    return compare_angles(point_scale(*(const Point *)a, -1), point_scale(*(const Point *)b, -1));
}

/* Each vector gives three that are p times as long. Equal ones are dropped. */
static void multiply_by_prime(GArray *vectors, Point factor)
{
    Point square = point_times(factor, factor), mirrored = {square.x, -square.y};
    for (int i = 0, count = LENGTH(vectors); i < count; i++) {
        Point own = ITEMS(vectors, Point)[i];
        g_array_append_vals(vectors,
                            (Point[]){point_times(own, square), point_times(own, mirrored)}, 2);
        ITEMS(vectors, Point)[i] = point_scale(own, (int64_t)dot(factor, factor));
    }
    g_array_sort(vectors, compare_directions);
    Point *all = ITEMS(vectors, Point);
    guint kept = 1;
    for (guint i = 1; i < vectors->len; i++)
        if (!point_equal(all[i], all[kept - 1]))
            all[kept++] = all[i];
    g_array_set_size(vectors, kept);
}

/* A prime 4k + 1 is the norm of a Gaussian integer, whose square has that prime for its length.
 * Only the small primes are looked for. */
GArray *vectors_of_length(int64_t length)
{
    enum { LARGEST_PART = 24 };
    GArray *vectors = ARRAY_OF(Point);
    g_array_append_vals(vectors, (Point[]){{-1, 0}, {0, -1}, {1, 0}, {0, 1}}, 4);
    int64_t rest = length;
    for (Point factor = {2, 1}; factor.x <= LARGEST_PART; factor.x++) {
        for (factor.y = 1 + factor.x % 2; factor.y < factor.x; factor.y += 2) {
            int64_t norm = (int64_t)dot(factor, factor);
            for (; gcd(factor.x, factor.y) == 1 && rest % norm == 0; rest /= norm)
                multiply_by_prime(vectors, factor);
        }
    }
    for (int i = 0; i < LENGTH(vectors); i++)
        ITEMS(vectors, Point)[i] = point_scale(ITEMS(vectors, Point)[i], rest);
    return vectors;
}
