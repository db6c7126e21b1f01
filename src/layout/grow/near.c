#include "layout/grow/grow.h"

#include "graph/copy.h"
#include "layout/grow/precedent.h"
#include "layout/layouts.h"
#include "layout/sketch/given.h"

#include <string.h>

bool snap_near_precedent(const Request *request, Drawing *drawing, GError **error)
{
    const Precedent *precedent = request->precedent;
    g_autoptr(Graph) sketched = graph_copy(request->graph);
    sketched->is_y_down = false;
    for (int v = 0; v < sketched->vertex_count; v++) {
        Position position = {0};
        if (is_old(precedent, v)) {
            Point place = old_place(precedent, v, 1);
            position = (Position){{place.x, place.y},
                                  {(double)place.x, (double)place.y},
                                  {COORDINATE_INTEGER, COORDINATE_INTEGER}};
        }
        graph_set_position(sketched, v, position);
    }
    graph_finish(sketched);
    Request near = *request;
    near.graph = sketched;
    near.stated = (near.stated & ~WISH_PINS) | WISH_SKETCH;
    near.binding &= ~(WISH_SKETCH | WISH_PINS);
    bool has_drawn = snap_draw(&near, drawing, error);
    /* That would speak of the input's own coordinates. */
    drawing->follows_sketch = false;
    return has_drawn;
}

bool keep_export(const Request *request, Drawing *drawing, GError **error)
{
    for (int v = 0; v < request->graph->vertex_count; v++)
        if (!given_point(request->graph, v, &drawing->at[v]))
            return fail(error, ERROR_DRAWING, "its places are no longer on the grid");
    drawing->follows_sketch = true;
    return true;
}
