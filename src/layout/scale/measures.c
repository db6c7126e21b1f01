#include "layout/scale/scale.h"

#include "base/array.h"

#include <string.h>

/* digits · 10^exponent, exactly. */
typedef struct {
    int64_t digits;
    int exponent;
    double value;
} Decimal;

/* False unless it is a number. It has no digits if it is not positive, and -1 if it has too many.
 */
static bool parse_decimal(const char *text, Decimal *number)
{
    enum { MOST_EXPONENT = 400 };
    const char *start = text + strspn(text, " "),
               *digits = start + (*start == '+' || *start == '-'), *at = digits;
    int zeros = 0;
    bool has_point = false;
    *number = (Decimal){0, 0, g_ascii_strtod(start, NULL)};
    for (; g_ascii_isdigit(*at) || (*at == '.' && !has_point); at++) {
        number->exponent -= has_point;
        has_point |= *at == '.';
        zeros += *at != '.';
        for (; *at > '0' && zeros > 0 && number->digits >= 0; zeros--)
            number->digits = number->digits > COORDINATE_LIMIT / 10 ? -1 : number->digits * 10;
        number->digits += *at > '0' && number->digits >= 0 ? *at - '0' : 0;
    }
    char *end = (char *)at;
    gint64 power = g_ascii_tolower(*at) == 'e' ? g_ascii_strtoll(at + 1, &end, 10) : 0;
    number->exponent += zeros + (int)CLAMP(power, -MOST_EXPONENT, MOST_EXPONENT);
    number->digits = *start == '-' ? 0 : number->digits;
    return at > digits + has_point && end != at + 1 && !end[strspn(end, " ")];
}

static bool refuse_edge(const Graph *graph, int edge, const char *reason, GError **error)
{
    g_autofree char *name = graph_edge_name(graph, edge);
    return fail(error, ERROR_DRAWING, "%s cannot be drawn to scale: its length '%s' %s", name,
                excerpt(graph_text(graph, TEXT_EDGE_MEASURE, edge)).text, reason);
}

/* Merging lists the texts of parallel edges. */
static const char *why_no_number(const Graph *graph, int edge)
{
    bool is_list = graph->merged_edges && strstr(graph_text(graph, TEXT_EDGE_MEASURE, edge), ", ");
    return is_list ? "is no number; parallel edges must have the same length" : "is no number";
}

static Decimal decimal_near(double value, int exponent)
{
    return (Decimal){MAX(1, llround(value / pow(10, exponent))), exponent, value};
}

/* At about this length a tip clears the dot of its parent; a tree with many is printed larger. */
static Decimal least_length(const Request *request, const Decimal *numbers)
{
    static const double share_of_depth = 0.025, share_of_a_line = 0.4;
    const Cactus *forest = request->cactus;
    g_autofree double *depth = NEW_ARRAY(double, forest->vertex_count);
    double deepest = 0, leaves = 0;
    for (const int *v = forest->order; v < forest->order + forest->vertex_count; v++) {
        int parent = cactus_parent(forest, *v);
        if (parent >= 0)
            depth[*v] = depth[parent] +
                        fmax(0, numbers[graph_edge_between(request->graph, parent, *v)].value);
        deepest = fmax(deepest, depth[*v]);
        leaves += forest->child_count[*v] == 0;
    }
    double least = deepest * fmin(share_of_depth, share_of_a_line / leaves);
    if (!(least > 0 && isfinite(least)))
        return (Decimal){0};
    /* One digit is easy to tell the author. */
    Decimal number = decimal_near(least, (int)floor(log10(least)));
    number.value = (double)number.digits * pow(10, number.exponent);
    return number;
}

static void take_liberties(const Request *request, Liberty liberty, Decimal *numbers,
                           Measures *measures)
{
    const Graph *graph = request->graph;
    Decimal least = liberty.has_least ? least_length(request, numbers) : (Decimal){0};
    double longest = 0;
    measures->least = least.value;
    for (int e = 0; e < graph->edge_count; e++)
        longest = fmax(longest, numbers[e].value);
    for (int e = 0; e < graph->edge_count; e++) {
        bool has_none = numbers[e].digits == 0;
        if (!graph_text(graph, TEXT_EDGE_MEASURE, e))
            continue;
        if (least.digits &&
            (has_none || (liberty.raises_short && numbers[e].value < least.value))) {
            bool is_first =
                measures->raised == 0 || (has_none && measures->raised_from_nothing == 0);
            measures->first_raised = is_first ? e : measures->first_raised;
            measures->raised++;
            measures->raised_from_nothing += has_none;
            numbers[e] = least;
        }
        int exponent =
            longest > 0 && isfinite(longest) ? (int)floor(log10(longest)) + 1 - liberty.digits : 0;
        if (liberty.digits && numbers[e].digits && isfinite(numbers[e].value) &&
            (numbers[e].digits < 0 || numbers[e].exponent < exponent)) {
            numbers[e] = decimal_near(numbers[e].value, exponent);
            measures->is_rounded = true;
        }
    }
}

bool read_measures(const Request *request, Liberty liberty, Measures *measures, GError **error)
{
    const Graph *graph = request->graph;
    g_autofree Decimal *numbers = NEW_ARRAY(Decimal, graph->edge_count);
    *measures = (Measures){NEW_ARRAY(int64_t, graph->edge_count), .unit = 1};
    for (int e = 0; e < graph->edge_count; e++)
        if (graph_text(graph, TEXT_EDGE_MEASURE, e) &&
            !parse_decimal(graph_text(graph, TEXT_EDGE_MEASURE, e), &numbers[e]))
            return refuse_edge(graph, e, why_no_number(graph, e), error);
    take_liberties(request, liberty, numbers, measures);
    int least_exponent = G_MAXINT;
    for (int e = 0; e < graph->edge_count; e++) {
        if (graph_text(graph, TEXT_EDGE_MEASURE, e) && numbers[e].digits <= 0)
            return refuse_edge(graph, e, "is no number above 0 with at most 18 digits", error);
        least_exponent =
            numbers[e].digits ? MIN(least_exponent, numbers[e].exponent) : least_exponent;
    }
    if (least_exponent == G_MAXINT && graph->edge_count)
        return fail(error, ERROR_DRAWING,
                    "no edge has a length to draw to scale; --to-scale names its attribute");
    int64_t common = 0, *measure = measures->of_edge;
    for (int e = 0; e < graph->edge_count; e++) {
        measure[e] = numbers[e].digits;
        for (int i = least_exponent; measure[e] && i < numbers[e].exponent; i++) {
            if (measure[e] > COORDINATE_LIMIT / 10)
                return refuse_edge(graph, e, "passes 2^61 in units of the finest one; round them",
                                   error);
            measure[e] *= 10;
        }
        common = gcd(common, measure[e]);
    }
    for (int e = 0; e < graph->edge_count; e++)
        measure[e] /= common;
    measures->unit = (double)common * pow(10, least_exponent);
    return true;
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

int64_t usual_measure(const Graph *graph, const int64_t *measures)
{
    double sum = 0, count = 0;
    for (int e = 0; e < graph->edge_count; e++) {
        sum += (double)measures[e];
        count += measures[e] > 0;
    }
    return MAX(1, llround(sum / fmax(1, count)));
}
