/* The input's own coordinates, if they are valid. */
#include "layout/layouts.h"

#include "drawing/verify.h"

bool keep_draw(const Request *request, Drawing *drawing, GError **error)
{
    const Graph *graph = request->graph;
    drawing->keeps_origin = drawing->follows_sketch = true;
    for (int v = 0; v < graph->vertex_count; v++) {
        Position position = graph_position(graph, v);
        for (int axis = 0; axis < 2; axis++) {
            if (position.kind[axis] == COORDINATE_MISSING)
                return fail(error, ERROR_DRAWING,
                            "the vertex %s has no %c coordinate to keep; -T gml, dot and json show "
                            "how to write one",
                            graph_vertex_name(graph, v).text, "xy"[axis]);
            if (position.kind[axis] != COORDINATE_INTEGER)
                return fail(error, ERROR_DRAWING,
                            "the drawing is not valid: the %c coordinate of the vertex %s is not "
                            "an integer; " SNAP_HINT,
                            "xy"[axis], graph_vertex_name(graph, v).text);
        }
        drawing->at[v] = (Point){position.value[0], position.value[1]};
    }
    g_autoptr(GError) problem = NULL;
    if (drawing_verify(drawing, &problem))
        return true;
    FaultKind contact = find_contact(drawing->at, graph).kind;
    bool is_inexact = !may_be_inexact(request) &&
                      find_fault_in_graph(drawing->at, graph).kind == FAULT_IRRATIONAL;
    const char *hint = contact == FAULT_NONE ? "; " SNAP_HINT ", and --allow inexact accepts it"
                       : contact != FAULT_CROSSING ? ""
                       : is_inexact                ? "; see --allow crossings,inexact"
                                                   : "; see --allow crossings";
    return fail(error, ERROR_DRAWING, "%s%s", problem->message, hint);
}
