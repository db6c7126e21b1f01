#include "layout/sketch/given.h"

#include "base/array.h"
#include "drawing/tether.h"
#include "graph/parts.h"
#include "layout/sketch/sketch.h"

bool is_pinned(const Graph *graph, int vertex)
{
    Position position = graph_position(graph, vertex);
    return position.kind[0] != COORDINATE_MISSING || position.kind[1] != COORDINATE_MISSING;
}

bool has_pins(const Graph *graph)
{
    int count = 0;
    for (int v = 0; v < MIN(graph->vertex_count, LENGTH(graph->positions)); v++)
        count += is_pinned(graph, v);
    return count > 1 && count < graph->vertex_count;
}

static bool check_numbers(const Graph *graph, GError **error)
{
    bool may_lack = has_pins(graph);
    for (int v = 0; v < graph->vertex_count; v++) {
        Position position = graph_position(graph, v);
        for (int axis = 0; axis < 2 && (!may_lack || is_pinned(graph, v)); axis++) {
            if (position.kind[axis] == COORDINATE_MISSING)
                return fail(error, ERROR_DRAWING, "the vertex %s has no %c coordinate",
                            graph_vertex_name(graph, v).text, "xy"[axis]);
            if (position.kind[axis] == COORDINATE_NO_NUMBER || !isfinite(position.real[axis]))
                return fail(error, ERROR_DRAWING, "the %c coordinate of the vertex %s is no number",
                            "xy"[axis], graph_vertex_name(graph, v).text);
        }
    }
    return true;
}

bool check_sketch(const Graph *graph, const Spot *at, GError **error)
{
    Fault fault = sketch_fault(graph, at);
    if (fault.kind == FAULT_NONE)
        return true;
    if (fault.kind == FAULT_TOO_LARGE)
        return fail(error, ERROR_DRAWING,
                    "a sketch with crossings may have at most %d vertices and as many edges",
                    MOST_CROSSED);
    if (fault.kind == FAULT_SHARED_POINT)
        return fail(error, ERROR_DRAWING, "in the sketch, the vertices %s and %s share a point",
                    graph_vertex_name(graph, fault.first).text,
                    graph_vertex_name(graph, fault.second).text);
    g_autofree char *second = graph_edge_name(graph, fault.second);
    if (fault.kind == FAULT_VERTEX_ON_EDGE)
        return fail(error, ERROR_DRAWING, "in the sketch, the vertex %s lies on %s",
                    graph_vertex_name(graph, fault.first).text, second);
    g_autofree char *first = graph_edge_name(graph, fault.first);
    bool crosses = fault.kind == FAULT_CROSSING;
    return fail(error, ERROR_DRAWING, "in the sketch, %s %s %s%s", first,
                crosses ? "crosses" : "overlaps", second,
                crosses ? ", which needs --allow crossings" : "");
}

/* A power of two brings coordinates of any size near 1, where squares neither overflow nor vanish.
 */
static void normalise(Spot *at, int count)
{
    double reach = 0;
    for (int v = 0; v < count; v++)
        reach = fmax(reach, fmax(fabs(at[v].x), fabs(at[v].y)));
    int exponent;
    frexp(reach, &exponent);
    for (int v = 0; v < count; v++)
        at[v] = (Spot){ldexp(at[v].x, -exponent), ldexp(at[v].y, -exponent)};
}

/* Of the pinned vertices and the edges among them. */
static bool check_pins(const Graph *graph, const Spot *at, GError **error)
{
    g_autoptr(GArray) pins = ARRAY_OF(int), spots = ARRAY_OF(Spot);
    for (int v = 0; v < graph->vertex_count; v++) {
        if (is_pinned(graph, v)) {
            g_array_append_val(pins, v);
            g_array_append_val(spots, at[v]);
        }
    }
    g_autofree int *rank = ints_filled(graph->vertex_count, -1);
    g_autoptr(Graph) pinned = graph_induced(graph, ITEMS(pins, int), LENGTH(pins), rank);
    for (int i = 0; i < LENGTH(pins); i++)
        graph_set_label(pinned, i, graph_label_or_id(graph, ITEMS(pins, int)[i]));
    return check_sketch(pinned, ITEMS(spots, Spot), error);
}

/* NULL unless they are numbers. */
static Spot *given_spots(const Graph *graph, GError **error)
{
    if (!check_numbers(graph, error))
        return NULL;
    Spot *at = NEW_ARRAY(Spot, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++) {
        Position position = graph_position(graph, v);
        at[v] = (Spot){position.real[0], graph->is_y_down ? -position.real[1] : position.real[1]};
    }
    normalise(at, graph->vertex_count);
    return at;
}

Spot *given_sketch(const Graph *graph, GError **error)
{
    g_autofree Spot *at = given_spots(graph, error);
    if (!at || !(has_pins(graph) ? check_pins(graph, at, error) : check_sketch(graph, at, error)))
        return NULL;
    return g_steal_pointer(&at);
}

bool given_places_cross(const Graph *graph)
{
    g_autofree Spot *at = given_spots(graph, NULL);
    return at && sketch_fault(graph, at).kind >= FAULT_VERTEX_ON_EDGE;
}

Spot *given_places_near(const Graph *graph, const Spot *spots)
{
    g_autofree Spot *given = given_spots(graph, NULL);
    if (!given)
        return NULL;
    int n = graph->vertex_count, count = 0;
    g_autofree Spot *goals = NEW_ARRAY(Spot, n);
    for (int v = 0; v < n; v++) {
        given[count] = given[v];
        goals[count] = spots[v];
        count += is_pinned(graph, v);
    }
    g_autofree Spot *fitted = sketch_fitted_to(given, goals, count);
    Spot *places = NEW_ARRAY(Spot, n);
    for (int v = 0, i = 0; v < n; v++)
        places[v] = is_pinned(graph, v) ? fitted[i++] : spots[v];
    return places;
}

/* A centre that was worked out from a corner is known only as a real number. */
static bool take_integer(Position position, int axis, int64_t *value)
{
    double real = position.real[axis];
    bool is_as_written =
        position.kind[axis] == COORDINATE_INTEGER && (double)position.value[axis] == real;
    bool is_whole = position.kind[axis] != COORDINATE_MISSING &&
                    position.kind[axis] != COORDINATE_NO_NUMBER && fabs(real) < 0x1p53 &&
                    real == floor(real);
    if (is_as_written || is_whole)
        *value = is_as_written ? position.value[axis] : (int64_t)real;
    return is_as_written || is_whole;
}

bool given_point(const Graph *graph, int vertex, Point *point)
{
    Position position = graph_position(graph, vertex);
    if (!take_integer(position, 0, &point->x) || !take_integer(position, 1, &point->y))
        return false;
    point->y = graph->is_y_down ? -point->y : point->y;
    return true;
}

bool given_drawing(const Graph *graph, Point *at)
{
    for (int v = 0; v < graph->vertex_count; v++)
        if (!given_point(graph, v, &at[v]))
            return false;
    return find_fault_in_graph(at, graph).kind == FAULT_NONE;
}

double unit_of_sketch(const Drawing *drawing)
{
    int n = drawing->graph->vertex_count;
    if (n < 2)
        return 1;
    g_autofree Spot *sketch = NEW_ARRAY(Spot, n);
    for (int v = 0; v < n; v++)
        sketch[v] = sketched_spot(drawing->graph, v);
    g_autofree Spot *fitted = sketch_fitted(sketch, drawing->at, n);
    double side = rect_longer_side(rect_of_spots(fitted, n));
    return side > 0 ? rect_longer_side(rect_of_spots(sketch, n)) / side : 1;
}
