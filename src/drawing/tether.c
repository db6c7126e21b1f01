#include "drawing/tether.h"

#include "base/array.h"

Spot sketched_spot(const Graph *graph, int vertex)
{
    Position position = graph_position(graph, vertex);
    return (Spot){position.real[0], position.real[1]};
}

static Spot shift_of(const Drawing *drawing, double unit, int vertex)
{
    Spot drawn = spot_scale(spot_of(point_sub(drawing->at[vertex], drawing->box.min)), unit);
    return spot_sub(drawn, sketched_spot(drawing->graph, vertex));
}

Spot tether_carry(const Tether *tether, const Drawing *drawing, double unit, Spot spot)
{
    spot = spot_along(spot, shift_of(drawing, unit, tether->ends.source), 1 - tether->share);
    return spot_along(spot, shift_of(drawing, unit, tether->ends.target), tether->share);
}

Spot corner_in_sketch(const Drawing *drawing, double unit)
{
    int count = drawing->graph->vertex_count;
    Spot corner = {0, 0};
    for (int v = 0; v < count; v++)
        corner = spot_along(corner, shift_of(drawing, unit, v), -1.0 / count);
    return corner;
}

char *slides_showing(const GArray *tethers, Edge ends)
{
    GString *list = NULL;
    int latest = 0;
    for (int i = 0; i < LENGTH(tethers); i++) {
        const Tether *tether = &ITEMS(tethers, Tether)[i];
        if (tether->kind != TETHER_SLIDE)
            continue;
        list = list ? list : g_string_new("");
        bool has_source = tether->ends.source == ends.source || tether->ends.target == ends.source;
        bool has_target = tether->ends.source == ends.target || tether->ends.target == ends.target;
        if (has_source && has_target && tether->number != latest) {
            g_string_append_printf(list, latest ? ",%d" : "%d", tether->number);
            latest = tether->number;
        }
    }
    return list ? g_string_free(list, FALSE) : NULL;
}
